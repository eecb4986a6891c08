package progress

import (
	"cmp"
	"fmt"
	"slices"

	"studio/design/adr"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/trace"
	"studio/production/story"
)

// Queue is the order in which to take a project's stories. It goes by statuses, dependencies and
// the sprint, and reads no GDD: the project need hold only its production.
type Queue struct {
	// Open are the stories that are not closed: the sprint's by priority, then the rest in build order.
	Open []*story.Story

	project *pipeline.Project
	graph   *story.Graph
	cited   func([]adr.Ref) []*adr.ADR
	sprint  map[*story.Story]readiness.SprintStory
}

// NewQueue lines up the open stories.
func NewQueue(p *pipeline.Project) *Queue {
	q := &Queue{project: p, graph: story.NewGraph(p.Stories, p.Epics), cited: p.CitedLazily(), sprint: map[*story.Story]readiness.SprintStory{}}
	items, _ := readiness.SprintStories(p)
	for _, item := range items {
		q.sprint[item.Story], q.Open = item, append(q.Open, item.Story)
	}
	q.Open = append(q.Open, lists.Where(p.InBuildOrder(), func(s *story.Story) bool { return q.sprint[s].Story == nil })...)
	q.Open = slices.DeleteFunc(q.Open, func(s *story.Story) bool { return q.Status(s).Closed() })
	return q
}

// Status is the story's own. One that has no such field goes by the sprint, or else by its epic's table.
func (q *Queue) Status(s *story.Story) story.Status {
	if s.StatusLine > 0 {
		return s.Status
	}
	status := story.ParseStatus(q.sprint[s].Item.Status)
	if e := q.project.Epic(s.Epic); e != nil && status == story.Unknown {
		for _, row := range e.Stories {
			if row.Number == s.Number && row.Suffix == s.Suffix {
				return story.ParseStatus(row.Status)
			}
		}
	}
	return status
}

// InSprint is a story's place in the sprint, if it has one.
func (q *Queue) InSprint(s *story.Story) (readiness.SprintStory, bool) {
	item, listed := q.sprint[s]
	return item, listed
}

// WaitsFor is the open stories that must come before one.
func (q *Queue) WaitsFor(s *story.Story) []*story.Story {
	return lists.Where(trace.Prerequisites(q.project, q.graph, s), func(needed *story.Story) bool { return !q.Status(needed).Closed() })
}

// Obstacle is what keeps a story from starting, other than the stories that it waits for; or "".
// It completes a sentence about the story.
func (q *Queue) Obstacle(s *story.Story) string {
	if underway(q.Status(s)) {
		return ""
	}
	for _, a := range q.cited(s.ADRs) {
		if a.Status != adr.Accepted && a.Status != adr.Unknown {
			return fmt.Sprintf("rests on %s, which is %s", a.ID, a.Status)
		}
	}
	for _, d := range s.DependsOn {
		if q.graph.Resolve(s, d).Outcome == story.Missing {
			return fmt.Sprintf("depends on %s, which does not exist", d.Text)
		}
	}
	switch q.Status(s) {
	case story.Ready:
		return ""
	case story.Unknown:
		return "has no status that can be read"
	}
	return "is marked " + q.Status(s).Label()
}

// Hold is all that keeps a story from starting, in a few words; or "".
func (q *Queue) Hold(s *story.Story) string {
	if waits := q.WaitsFor(s); len(waits) > 0 && q.Status(s) == story.Ready {
		return WaitingFor(waits)
	}
	return q.Obstacle(s)
}

// WaitingFor is "waits for combat/001 and combat/002".
func WaitingFor(stories []*story.Story) string {
	const most = 3
	return "waits for " + words.Some(lists.Map(stories, (*story.Story).ID), most)
}

// Next is the story to take now, and why; or nil, and why none can be taken.
func (q *Queue) Next() (*story.Story, string) {
	inSprintAs := func(s *story.Story) story.Status { return story.ParseStatus(q.sprint[s].Item.Status) }
	free := func(s *story.Story) bool { return q.Status(s) == story.Ready && q.Hold(s) == "" }
	for _, choice := range []struct {
		fits func(*story.Story) bool
		why  func(*story.Story) string
	}{
		{func(s *story.Story) bool { return q.Status(s) == story.InProgress }, func(*story.Story) string { return "It is in progress." }},
		{func(s *story.Story) bool { return q.Status(s) == story.Ready && inSprintAs(s) == story.InProgress }, q.disagreement},
		{func(s *story.Story) bool { return !inSprintAs(s).Closed() && inSprintAs(s) != story.Blocked && free(s) }, q.whyFirst},
		{func(s *story.Story) bool { return q.Status(s) == story.Review }, func(*story.Story) string { return "It is in review, and no other story can start." }},
		{free, q.disagreement},
	} {
		if at := slices.IndexFunc(q.Open, choice.fits); at >= 0 {
			return q.Open[at], choice.why(q.Open[at])
		}
	}
	switch {
	case len(q.project.Stories) == 0:
		return nil, "There are no stories yet."
	case len(q.Open) == 0:
		return nil, "Every story is done." + q.closedElsewhere()
	}
	return nil, "No story can start."
}

// closedElsewhere says which stories are closed only by the word of the sprint or their epic, or is "".
func (q *Queue) closedElsewhere() string {
	silent := lists.Where(q.project.Stories, func(s *story.Story) bool { return !s.Status.Closed() })
	if len(silent) == 0 {
		return ""
	}
	return fmt.Sprintf(" For %s with no Status line (%s), that is the word of the sprint or the epic's table; `status` and `list` go by a story's own line.",
		words.Count(len(silent), "story"), words.Some(lists.Map(silent, (*story.Story).ID), 3))
}

// StepFor is the command that follows from Next's story, which may be nil. It is empty where every story is done.
func (q *Queue) StepFor(next *story.Story) Step {
	switch {
	case next != nil && q.Status(next).Started():
		return Step{"done " + next.ID(), "When it is finished"}
	case next != nil:
		return Step{"start " + next.ID(), "To take it"}
	case len(q.project.Stories) == 0:
		return Step{"plan", "To plan them"}
	case len(q.Open) > 0:
		return Step{"story-readiness all", "To see how to unblock them"}
	}
	return Step{}
}

func (q *Queue) disagreement(s *story.Story) string {
	return fmt.Sprintf("The sprint has it as %s, though its file says Ready.", q.sprint[s].Item.Status)
}

func (q *Queue) whyFirst(s *story.Story) string {
	why := "It is marked Ready and depends on no story"
	if needs := trace.Prerequisites(q.project, q.graph, s); len(needs) > 0 {
		why = "It is marked Ready, and all that it depends on is done"
	}
	switch item, listed := q.sprint[s]; {
	case listed:
		return fmt.Sprintf("%s. It is the first such %s in %s.", why, cmp.Or(string(item.Priority), "story"), cmp.Or(q.project.Sprint.Name, "the sprint"))
	case len(q.sprint) > 0:
		return why + ". Nothing in the sprint can start, so it is the first such story in build order."
	}
	return why + ". It is the first such story in build order."
}

// Unblocks is the stories that wait for no other than this one.
func (q *Queue) Unblocks(finished *story.Story) []*story.Story {
	return lists.Where(q.Open, func(s *story.Story) bool {
		return s != finished && !underway(q.Status(s)) && slices.Equal(q.WaitsFor(s), []*story.Story{finished})
	})
}

var ruleWaits = finding.Define("dependency-unfinished", finding.Issue, "Stories taken before those that they depend on",
	"Reported when a story is started or finished while one that it depends on is still open. It is a question, not a stop.")

// Early reports a story that is taken while others that it depends on are open.
func (q *Queue) Early(s *story.Story) []finding.Finding {
	waits := q.WaitsFor(s)
	if len(waits) == 0 {
		return nil
	}
	return []finding.Finding{ruleWaits.At(finding.LineOf(s.Path, max(s.Parts.Dependencies.Line, 1)), "the story "+WaitingFor(waits), "Finish that work first, unless this can do without it.")}
}

// AgainstStarting is what blocks a story, what it waits for, and where it is behind its sources.
func AgainstStarting(judge *readiness.Judge, q *Queue, s *story.Story) []finding.Finding {
	blockers := lists.Where(judge.Story(s).Findings, func(f finding.Finding) bool { return f.Severity == finding.Blocker })
	return slices.Concat(blockers, q.Early(s), Behind(judge, s))
}

// Behind is where a story that is being worked on no longer says what its sources say.
func Behind(judge *readiness.Judge, s *story.Story) []finding.Finding {
	stale := judge.Stale(s)
	for i, f := range stale {
		if s.Stamp != nil || drift.IsChangedCriterion(f) {
			stale[i].Fix = drift.RefreshFix(s)
		}
	}
	return stale
}
