// Package progress says where a project stands, what holds it up, and what to do next.
package progress

import (
	"cmp"
	"slices"

	"studio/design"
	"studio/design/gdd"
	"studio/gates/readiness"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/trace"
	"studio/production/sprint"
	"studio/production/story"
)

// Progress is where a project stands. Obsolete stories are left out.
type Progress struct {
	Total  Counts  `json:"total"`
	Layers []Layer `json:"layers"`
	// Blockers are those that hold up the most stories first.
	Blockers []Blocker `json:"blockers"`
	// Underway are the stories in progress or in review.
	Underway []Story `json:"underway"`
	// CanStart are READY, marked Ready, and wait for no story. They are in build
	// order, the sprint's must-haves first.
	CanStart []Story `json:"can_start"`
	// Stale are the open stories that no longer say what their sources say.
	Stale []Story `json:"stale"`
	// FinishedBehind are the finished stories whose design has changed, where no follow-up has the change.
	FinishedBehind []Story `json:"finished_behind"`
	Next           Step    `json:"next"`
}

// Counts is how many stories are in each state. A Ready one may still wait for another story.
type Counts struct {
	Stories    int `json:"stories"`
	Done       int `json:"done"`
	InProgress int `json:"in_progress"`
	Ready      int `json:"ready"`
	NeedsWork  int `json:"needs_work"`
	Blocked    int `json:"blocked"`
}

// Layer is the epics of one layer.
type Layer struct {
	Layer design.Layer `json:"layer"`
	Counts
	Epics []Epic `json:"epics"`
}

// Epic is the progress of one folder of stories.
type Epic struct {
	Slug string `json:"slug"`
	Counts
	// Unplanned counts the criteria of its GDDs that no story speaks of. One that
	// several epics share counts for the first.
	Unplanned int `json:"unplanned_criteria"`
}

// Story is a story in a list.
type Story struct {
	Name     string `json:"name"`
	Path     string `json:"path"`
	Title    string `json:"title"`
	Epic     string `json:"epic"`
	MustHave bool   `json:"must_have"`
}

// survey is the work of Of.
type survey struct {
	Progress
	project      *pipeline.Project
	tracer       *drift.Tracer
	dependencies *story.Graph
	reports      map[*story.Story]readiness.Report
	mustHave     map[*story.Story]bool
	blockerAt    map[string]int
	// unready are the stories that wait for nothing but an edit.
	unready []Story
	// behind is the first epic with a story that studio wrote and a replan would update.
	behind string
}

// Of surveys a project.
func Of(p *pipeline.Project) Progress { return OfJudged(p, readiness.New(p).Stories(p.Stories, false)) }

// OfJudged is Of for a caller that has the readiness of every story.
func OfJudged(p *pipeline.Project, reports []readiness.Report) Progress {
	v := &survey{Progress: Empty(), project: p, tracer: drift.New(p), dependencies: story.NewGraph(p.Stories, p.Epics),
		reports: map[*story.Story]readiness.Report{}, mustHave: map[*story.Story]bool{}, blockerAt: map[string]int{}}
	for _, report := range reports {
		v.reports[report.Story] = report
	}
	if p.Sprint != nil {
		items, _ := readiness.SprintStories(p)
		for _, item := range items {
			v.mustHave[item.Story] = item.Priority == sprint.MustHave
		}
	}
	unplanned := v.unplanned()
	for _, e := range p.Epics {
		v.addEpic(Epic{Slug: e.Slug, Unplanned: unplanned[e.Slug]}, e.Layer)
	}
	for i, s := range p.Stories {
		if (i == 0 || p.Stories[i-1].Epic != s.Epic) && p.Epic(s.Epic) == nil {
			v.addEpic(Epic{Slug: s.Epic}, s.Layer)
		}
	}
	slices.SortStableFunc(v.Blockers, func(a, b Blocker) int { return cmp.Compare(len(b.Stories), len(a.Stories)) })
	v.CanStart, v.unready = mustHavesFirst(v.CanStart), mustHavesFirst(v.unready)
	v.Next = v.next()
	return v.Progress
}

// Empty is the progress of a folder that holds no project.
func Empty() Progress {
	return Progress{Layers: []Layer{}, Blockers: []Blocker{}, Underway: []Story{}, CanStart: []Story{}, Stale: []Story{}, FinishedBehind: []Story{},
		Next: Step{"init", "There is no game project here yet"}}
}

func mustHavesFirst(stories []Story) []Story {
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(stories, func(a, b Story) int { return rank[a.MustHave] - rank[b.MustHave] })
	return stories
}

func (v *survey) unplanned() map[string]int {
	counts, counted := map[string]int{}, map[*gdd.Criterion]bool{}
	for _, e := range v.project.Epics {
		for _, g := range v.project.GDDsOf(e.GDDs) {
			for _, c := range v.project.CriteriaFor(e, g) {
				if !counted[c] && v.tracer.Unplanned(c) {
					counts[e.Slug]++
				}
				counted[c] = true
			}
		}
	}
	return counts
}

func (v *survey) addEpic(e Epic, layer design.Layer) {
	at := slices.IndexFunc(v.Layers, func(l Layer) bool { return l.Layer == layer })
	if at < 0 {
		at, v.Layers = len(v.Layers), append(v.Layers, Layer{Layer: layer})
	}
	for _, s := range v.project.StoriesOf(e.Slug) {
		if s.Status == story.Obsolete {
			continue
		}
		for _, counts := range []*Counts{&e.Counts, &v.Layers[at].Counts, &v.Total} {
			counts.add(s.Status, v.reports[s].Verdict)
		}
		if s.Status != story.Done {
			v.place(s)
		} else {
			v.placeFinished(s)
		}
	}
	v.Layers[at].Epics = append(v.Layers[at].Epics, e)
}

func underway(status story.Status) bool { return status == story.InProgress || status == story.Review }

// State is the column of a board that a story stands in, named as in Counts.
type State string

const (
	done       State = "done"
	inProgress State = "in_progress"
	blocked    State = "blocked"
	ready      State = "ready"
	needsWork  State = "needs_work"
)

// StateOf is where a story stands, by its status and its readiness.
func StateOf(status story.Status, verdict readiness.Verdict) State {
	switch {
	case status == story.Done:
		return done
	case underway(status):
		return inProgress
	case verdict == readiness.Blocked:
		return blocked
	case verdict == readiness.Ready && status == story.Ready:
		return ready
	}
	return needsWork
}

func (c *Counts) add(status story.Status, verdict readiness.Verdict) {
	c.Stories++
	switch StateOf(status, verdict) {
	case done:
		c.Done++
	case inProgress:
		c.InProgress++
	case blocked:
		c.Blocked++
	case ready:
		c.Ready++
	case needsWork:
		c.NeedsWork++
	}
}

func (v *survey) listed(s *story.Story) Story {
	return Story{trace.StoryName(s), s.Path, s.Title, s.Epic, v.mustHave[s]}
}

func (v *survey) placeFinished(s *story.Story) {
	changes := v.tracer.SinceFinished(s)
	if len(changes) > 0 {
		v.FinishedBehind = append(v.FinishedBehind, v.listed(s))
	}
	if s.Stamp != nil && slices.ContainsFunc(changes, drift.IsFollowUpDue) {
		v.behind = cmp.Or(v.behind, s.Epic)
	}
}

// place puts an open story in the lists that it belongs to.
func (v *survey) place(s *story.Story) {
	listed := v.listed(s)
	if len(v.tracer.Stale(s)) > 0 {
		v.Stale = append(v.Stale, listed)
		if s.Stamp != nil && !underway(s.Status) {
			v.behind = cmp.Or(v.behind, s.Epic)
		}
	}
	switch {
	case underway(s.Status):
		v.Underway = append(v.Underway, listed)
	case v.holdUp(s):
	case v.reports[s].Verdict == readiness.Ready && s.Status == story.Ready:
		v.CanStart = append(v.CanStart, listed)
	default:
		v.unready = append(v.unready, listed)
	}
}
