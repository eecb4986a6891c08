package report

import (
	"cmp"
	"slices"
	"strings"

	"studio/gates/progress"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/pipeline"
	"studio/production/sprint"
	"studio/production/story"
)

type sprintView struct {
	Name  string       `json:"name"`
	Goal  string       `json:"goal"`
	Start string       `json:"start"`
	End   string       `json:"end"`
	Items []sprintItem `json:"items"`
}

type sprintItem struct {
	// Path is the story's, or "" for a task that has none.
	Path     string          `json:"path"`
	Title    string          `json:"title"`
	Priority sprint.Priority `json:"priority"`
	Owner    string          `json:"owner"`
	// Status is the sprint's own word, and Column the state that it stands for, if any.
	Status string         `json:"status"`
	Column progress.State `json:"column"`
}

// sprintOf has the stories by priority, and then the tasks that lead to no story.
func sprintOf(p *pipeline.Project) *sprintView {
	if p.Sprint == nil {
		return nil
	}
	view := &sprintView{cmp.Or(p.Sprint.Name, "The sprint"), markdown.Plain(p.Sprint.Goal), p.Sprint.Start, p.Sprint.End, []sprintItem{}}
	add := func(item sprint.Item, path string) {
		view.Items = append(view.Items, sprintItem{path, markdown.Plain(cmp.Or(item.Name, item.ID, item.Story, item.File)), item.Priority, item.Owner, item.Status, columnOf(item)})
	}
	stories, unmatched := readiness.SprintStories(p)
	for _, s := range stories {
		if s.Story.Status != story.Obsolete {
			add(s.Item, s.Story.Path)
		}
	}
	for _, item := range p.Sprint.Items {
		if slices.ContainsFunc(unmatched, func(f finding.Finding) bool { return f.Span == item.Span }) && story.ParseStatus(item.Status) != story.Obsolete {
			add(item, "")
		}
	}
	return view
}

func columnOf(item sprint.Item) progress.State {
	switch status := story.ParseStatus(item.Status); {
	case status == story.Blocked:
		return progress.StateOf(status, readiness.Blocked)
	case status.Started():
		return progress.StateOf(status, readiness.Ready)
	}
	return ""
}

// next is the answer of `next`.
type next struct {
	// Path is "" where no story can be taken.
	Path   string `json:"path"`
	Reason string `json:"reason"`
	// Steps are the command that follows from it, and what `status` advises for the plan as a whole.
	Steps []progress.Step `json:"steps"`
}

func nextOf(p *pipeline.Project, queue *progress.Queue, state progress.Progress) next {
	s, why := queue.Next()
	n, advice := next{Reason: why, Steps: []progress.Step{}}, state.Next
	if s != nil {
		n.Path = s.Path
	}
	// Which story to take is the queue's to say, so advice about stories is given only where it has none.
	aboutStories := advice.Arguments == "next" || strings.HasPrefix(advice.Arguments, "story-readiness ") ||
		slices.ContainsFunc(p.Stories, func(s *story.Story) bool { return strings.HasSuffix(advice.Arguments, " "+s.ID()) })
	switch {
	case len(queue.Open) == 0 && state.Total.Stories > state.Total.Done:
		// The advice would be to take a story that the queue calls done; its reason says why the two differ.
	case s == nil:
		n.Steps = []progress.Step{advice}
	case aboutStories:
		n.Steps = []progress.Step{queue.StepFor(s)}
	default:
		n.Steps = []progress.Step{queue.StepFor(s), advice}
	}
	return n
}
