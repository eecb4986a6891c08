// Package stories is the stage that turns an epic into story files.
package stories

import (
	"fmt"
	"path"
	"slices"

	"studio/design/adr"
	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/bearing"
	"studio/pipeline/drift"
	"studio/pipeline/stories/qa"
	"studio/pipeline/stories/study"
	"studio/pipeline/stories/title"
	"studio/production/epic"
	"studio/production/story"
)

// Planner drafts the stories of a project's epics.
type Planner struct {
	project *pipeline.Project
	library *study.Library
	rules   *bearing.Rules
	tracer  *drift.Tracer
	// drafted are the drafts already planned, which later epics may depend on.
	drafted []*Draft
}

// NewPlanner prepares to plan a project.
func NewPlanner(p *pipeline.Project) *Planner {
	return &Planner{project: p, library: study.NewLibrary(p), rules: bearing.NewRules(p), tracer: drift.New(p)}
}

// Draft is the stories proposed for one epic. A person may change it before it
// becomes a Plan.
type Draft struct {
	Epic *epic.Epic
	GDDs []*gdd.GDD
	// Stories are the new ones, in the order in which to build them.
	Stories []*Story
	// Gate is the outcome to record in each story, by its Number.
	Gate map[int]string

	planner    *Planner
	study      *study.Study
	boundaries *qa.Boundaries
	knobs      []gdd.Statement
	existing   []*story.Story
}

// Story is a story that is yet to be written.
type Story struct {
	Number       int
	Title, Path  string
	Type         story.Type
	Status       story.Status
	Criteria     []*study.Criterion
	Requirements []study.RequirementLink
	ADRs         []study.DecisionLink

	guidance   []study.ScoredGuidance
	dependsOn  []dependency
	titleWords words.Set
	// The user's own choices outlast a regrouping.
	chosenTitle string
	chosenType  story.Type
	heldAsDraft bool
}

// Label is how other documents refer to the story.
func (s *Story) Label() string { return fmt.Sprintf("Story %03d", s.Number) }

// Draft proposes stories for the criteria of an epic that no story has yet.
func (pl *Planner) Draft(e *epic.Epic) (*Draft, error) {
	p := pl.project
	d := &Draft{Epic: e, GDDs: p.GDDsOf(e.GDDs), Gate: map[int]string{}, planner: pl, existing: p.StoriesOf(e.Slug)}
	if err := d.checkSources(); err != nil {
		return nil, err
	}
	d.study, d.boundaries = study.New(pl.library, e, d.GDDs), qa.NewBoundaries(d.GDDs)
	for _, g := range d.GDDs {
		d.knobs = append(d.knobs, g.Statements(gdd.TuningKnobs)...)
	}
	for _, group := range d.study.Group(d.unplanned()) {
		d.Stories = append(d.Stories, &Story{Criteria: group})
	}
	d.refresh()
	return d, nil
}

func (d *Draft) unplanned() []*study.Criterion {
	planned := map[*gdd.Criterion]bool{}
	for _, s := range d.existing {
		for _, link := range d.planner.tracer.Links(s) {
			planned[link.Source] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(d.study.Criteria), func(c *study.Criterion) bool { return planned[c.Criterion] })
}

// refresh works out everything that follows from how the criteria are grouped.
func (d *Draft) refresh() {
	var taken []string
	number := 0
	for _, s := range d.existing {
		taken, number = append(taken, s.Title), max(number, s.Number)
	}
	for _, s := range d.Stories {
		taken = append(taken, s.chosenTitle)
		if s.Type = s.chosenType; s.Type == story.NoType {
			s.Type = study.TypeOf(s.Criteria)
		}
	}
	d.order()
	namer := title.NewNamer(d.study, taken)
	for i, s := range d.Stories {
		d.link(s)
		if s.Title = s.chosenTitle; s.Title == "" {
			s.Title = namer.Name(s.Criteria, s.Requirements)
		}
		s.Number, s.titleWords = number+i+1, words.SetOf(s.Title)
		s.Path = path.Join(path.Dir(d.Epic.Path), fmt.Sprintf("story-%03d-%s.md", s.Number, words.Slug(s.Title)))
	}
}

func (d *Draft) link(s *Story) {
	s.Requirements = d.study.RequirementsOf(s.Criteria)
	s.guidance = d.study.GuidanceFor(s.Criteria, s.Requirements)
	s.ADRs = d.study.DecisionsOf(s.Criteria, s.Requirements, s.guidance)
	switch {
	case len(s.blockers()) > 0:
		s.Status = story.Blocked
	case s.heldAsDraft:
		s.Status = story.Draft
	default:
		s.Status = story.Ready
	}
}

// blockers say which of the story's ADRs are not Accepted, and what to do.
func (s *Story) blockers() []string {
	var reasons []string
	for _, link := range s.ADRs {
		if link.Status != adr.Accepted {
			reason, remedy := whyBlocked(link.ADR)
			reasons = append(reasons, reason+" — "+remedy)
		}
	}
	return reasons
}

func whyBlocked(a *adr.ADR) (reason, remedy string) {
	switch {
	case a.Status == adr.Proposed:
		return fmt.Sprintf("%s is Proposed", a.ID), fmt.Sprintf("run `studio architecture-decision accept %s` once it is decided", a.ID)
	case len(a.SupersededBy) > 0:
		return fmt.Sprintf("%s is superseded by %s", a.ID, a.SupersededBy[0].Text), "name that one in the epic"
	case a.Status == adr.Unknown:
		return fmt.Sprintf("%s has no status that can be read", a.ID), fmt.Sprintf("set it in `%s`", a.Path)
	}
	return fmt.Sprintf("%s is %s", a.ID, a.Status), "name the decision that replaces it in the epic"
}

// HeldAsDraft reports whether the user chose to write the story as a Draft.
func (s *Story) HeldAsDraft() bool { return s.heldAsDraft }

// Span is the place of the story's first criterion, for findings about a story
// that has no file yet.
func (s *Story) Span() finding.Span { return s.Criteria[0].Span }
