// Package stories is the stage that turns an epic into story files.
package stories

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"sync"

	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/merge"
	"studio/internal/parallel"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/bearing"
	"studio/pipeline/drift"
	"studio/pipeline/internal/derived"
	"studio/pipeline/stories/internal/glossary"
	"studio/pipeline/stories/qa"
	"studio/pipeline/stories/study"
	"studio/pipeline/stories/title"
	"studio/production/epic"
	"studio/production/story"
)

// Options steer a Planner.
type Options struct {
	Mode Mode
	// PlanUncertain also plans the criteria that a person's story may already cover.
	PlanUncertain bool
	// Reword also lays out afresh the unstarted stories that an earlier studio wrote.
	Reword bool
	// Ask and Decide may be nil, which leaves every question unanswered.
	Ask    Ask
	Decide merge.Decide
}

// Planner drafts the stories of a project's epics.
type Planner struct {
	project  *pipeline.Project
	options  Options
	library  *study.Library
	rules    *bearing.Rules
	tracer   *drift.Tracer
	router   *router
	glossary *glossary.Glossary
	owners   *owners
	// carried is the requirements of the stories on disk.
	carried func() map[registry.ID]bool
	// warnings are the points of an ADR's engine field, by its text.
	warnings parallel.Memo[string, []warning]
	wordings parallel.Memo[string, words.Set]
	// drafted are the drafts already planned, which later epics may depend on.
	drafted map[string]*Draft
}

// NewPlanner prepares to plan a project.
func NewPlanner(p *pipeline.Project, options Options) *Planner {
	if options.Ask == nil {
		options.Ask = func(Question) string { return "" }
	}
	if options.Decide == nil {
		options.Decide = func(merge.Conflict) merge.Choice { return merge.Undecided }
	}
	pl := &Planner{project: p, options: options, library: study.NewLibrary(p), rules: bearing.NewRules(p), tracer: drift.New(p)}
	pl.router, pl.glossary, pl.owners = newRouter(pl), glossary.New(lists.Where(p.GDDs, func(g *gdd.GDD) bool { return !g.Ordinary })), newOwners(p, pl.library)
	pl.carried = sync.OnceValue(func() map[registry.ID]bool { return carriedIn(p) })
	return pl
}

// Draft is the plan for one epic. A person may change its new stories before it
// becomes a Plan.
type Draft struct {
	Epic *epic.Epic
	GDDs []*gdd.GDD
	Mode Mode
	// Existing are the stories on disk, by number.
	Existing []*Story
	// Stories are the new ones, in the order in which to build them.
	Stories []*Story
	// LeftOut are new stories that the user does not want written. Their criteria stay unplanned.
	LeftOut []*Story
	// Uncertain counts the criteria left unplanned because a story may cover them.
	Uncertain int
	// Gate is the outcome to record in each story, by its Number.
	Gate map[int]string
	// Suggestions are a model's words for what a criterion leaves open in its test.
	Suggestions map[*study.Criterion]string

	planner    *Planner
	study      *study.Study
	boundaries *qa.Boundaries
	uses       parallel.Memo[*study.Criterion, []glossary.Use]
	warnings   []finding.Finding
	// wholeGrouping is that of all the criteria, where it was worked out ahead.
	wholeGrouping [][]*study.Criterion
	// reopened are the existing stories that may be regrouped, as they stood before any edit.
	reopened []*Story
}

// Story is a story as the plan would have it.
type Story struct {
	Op Op
	// File is the story on disk; nil for a new one.
	File *story.Story
	// Reasons say why it is updated or obsolete.
	Reasons      []string
	Number       int
	Title, Path  string
	Type         story.Type
	Status       story.Status
	Criteria     []*study.Criterion
	Requirements []study.RequirementLink
	ADRs         []study.DecisionLink
	// PlannedBy says what a model chose; it is "" where the rules chose everything.
	PlannedBy string

	proposal   *Proposal
	renewal    *Renewal
	guidance   []study.ScoredGuidance
	dependsOn  []dependency
	asProvider *provider
	candidates candidates
	// open is true of an existing story that may be rewritten; regrouped, once it
	// has gained or lost a criterion.
	open, regrouped bool
	// reworded is true of one whose page, links and dependencies are all made afresh.
	reworded bool
	// outdated are the fingerprints of the advice that gives a figure which a quoted passage has lost.
	outdated []words.Fingerprint
	// changed are a started story's criteria that need a follow-up, and replaces
	// the fingerprints of their old words.
	changed   []*study.Criterion
	replaces  []words.Fingerprint
	followsUp *Story
	// mergedInto is the story that took most criteria of one that an edit left obsolete.
	mergedInto *Story
	// neededBy are the stories that depended on this one when it was left out.
	neededBy []dependent
	// The user's own choices outlast a regrouping.
	chosenTitle string
	chosenType  story.Type
	heldAsDraft bool
	// keptTitle is the one that the user has seen, which only a change of its criteria unsettles.
	keptTitle string
}

// Label is how other documents refer to the story.
func (s *Story) Label() string {
	if s.File != nil {
		return s.File.Label()
	}
	return fmt.Sprintf("Story %03d", s.Number)
}

// Draft plans epics: it builds each one's ideal stories, and compares them with those
// that are there. Only the step that may ask a question runs in turn.
func (pl *Planner) Draft(epics ...*epic.Epic) ([]*Draft, []error) {
	drafts, errs := make([]*Draft, len(epics)), make([]error, len(epics))
	parallel.Each(epics, func(i int, e *epic.Epic) { drafts[i], errs[i] = pl.begin(e) })
	begun := lists.Where(drafts, func(d *Draft) bool { return d != nil })
	for _, d := range begun {
		d.compare(pl.options.Mode)
	}
	carried := pl.carriedWith(parallel.Map(begun, (*Draft).prepare))
	for _, d := range begun {
		d.derive(carried)
	}
	pl.deriveDropped(begun)
	parallel.Each(begun, func(_ int, d *Draft) {
		for _, s := range d.Existing {
			d.relink(s)
		}
		for _, s := range d.Written() {
			if s.Op == Update {
				d.warnings = append(d.warnings, d.retitle(s)...)
			}
		}
		d.refresh()
	})
	for i, d := range drafts {
		if d != nil && len(d.GDDs) == 0 && len(d.All()) == 0 {
			drafts[i], errs[i] = nil, d.noSource()
		}
	}
	return drafts, errs
}

// prepare does side by side what derive would do in turn, and gives the requirements that the new stories answer.
func (d *Draft) prepare() []registry.ID {
	for _, a := range d.study.Governing() {
		for _, c := range derived.OfADR(d.planner.project, a).Criteria {
			if a.Status == adr.Accepted && !d.planner.tracer.Planned(c) && d.extends() {
				d.planner.owners.of(a, c)
			}
		}
	}
	return d.linked()
}

// carriedWith is the requirements of the stories on disk, and some more.
func (pl *Planner) carriedWith(linked [][]registry.ID) map[registry.ID]bool {
	carried := maps.Clone(pl.carried())
	for _, id := range slices.Concat(linked...) {
		carried[id] = true
	}
	return carried
}

// linked is the requirements that the new stories answer.
func (d *Draft) linked() (linked []registry.ID) {
	for _, s := range d.Stories {
		linked = append(linked, lists.Map(d.candidatesOf(s), func(link study.RequirementLink) registry.ID { return link.ID })...)
	}
	return linked
}

func (pl *Planner) begin(e *epic.Epic) (*Draft, error) {
	d := &Draft{Epic: e, GDDs: pl.router.gddsOf(e), Gate: map[int]string{}, Suggestions: map[*study.Criterion]string{}, planner: pl}
	if err := d.checkSources(); err != nil {
		return nil, err
	}
	d.study = study.NewOfPart(pl.library, e, d.GDDs, func(g *gdd.GDD) []*gdd.Criterion { return pl.router.criteriaOf(e, g) })
	d.boundaries = qa.NewBoundaries(d.GDDs)
	d.reviewExisting()
	if len(d.Existing) == 0 {
		d.wholeGrouping = d.study.Group(d.study.Criteria)
	}
	return d, nil
}

// All is the existing stories, then the new ones.
func (d *Draft) All() []*Story { return slices.Concat(d.Existing, d.Stories) }

// Written is the stories whose text is to be generated: new or updated.
func (d *Draft) Written() []*Story {
	return slices.DeleteFunc(d.All(), func(s *Story) bool { return s.Op != New && s.Op != Update })
}

// lastNumber is the highest that the epic has ever used: its table remembers
// stories whose files were deleted.
func (d *Draft) lastNumber() int {
	number := 0
	for _, s := range d.Existing {
		number = max(number, s.Number)
	}
	for _, row := range d.Epic.Stories {
		if len(d.Existing) > 0 || row.File != "" {
			number = max(number, row.Number)
		}
	}
	return number
}

// refresh works out everything that follows from how the criteria are grouped.
func (d *Draft) refresh() {
	d.inherit()
	d.followNeighbours()
	defer d.explainMerges()
	var taken []string
	number := d.lastNumber()
	for _, s := range slices.Concat(d.Existing, d.LeftOut) {
		taken = append(taken, s.Title)
	}
	for _, s := range d.Stories {
		taken = append(taken, s.settledTitle())
		if s.Type = s.chosenType; s.Type == story.NoType {
			s.Type = study.TypeOf(s.Criteria)
		}
	}
	d.order()
	namer := title.NewNamer(d.study, taken)
	for i, s := range d.Stories {
		d.link(s)
		if s.Title = s.settledTitle(); s.Title == "" && len(s.replaces) > 0 {
			s.Title = d.followUpTitle(namer, s)
		} else if s.Title == "" {
			s.Title = namer.Name(s.Criteria, s.Requirements)
		}
		s.Number = number + i + 1
		s.Path = path.Join(path.Dir(d.Epic.Path), fmt.Sprintf("story-%03d-%s.md", s.Number, words.Slug(s.Title)))
	}
	d.findValidated()
}

func (d *Draft) link(s *Story) {
	s.Requirements = d.requirementsOf(s)
	s.guidance = d.study.GuidanceFor(s.Criteria, s.Requirements)
	s.ADRs = d.study.DecisionsOf(s.Criteria, s.Requirements, s.guidance)
	d.linkAsProposed(s)
	s.settleStatus()
}

func (s *Story) settleStatus() {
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
