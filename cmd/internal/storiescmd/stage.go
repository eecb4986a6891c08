package storiescmd

import (
	"context"
	"errors"
	"slices"

	"studio/cmd/internal/approval"
	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/assist"
	"studio/pipeline/stories"
	"studio/production/epic"
)

// storyStage drafts, judges and plans the stories of some epics.
type storyStage struct {
	*approval.Writer
	slugs []string
	// several is true where an epic that cannot be planned does not stop the rest.
	several bool
	// reopen is true where the unstarted stories may be regrouped too.
	reopen bool

	options stories.Options

	planner *stories.Planner
	drafts  []*stories.Draft
	skipped []finding.Finding
	// opinions and unassisted are what a model said of each draft, and where it failed.
	opinions   map[*stories.Draft]*gates.Opinion
	unassisted []finding.Finding
	coverage   coverage
	// before is the run as it stood without the stories, which an edit plans again from.
	before approval.Checkpoint
}

func newStoryStage(w *approval.Writer, epics []*epic.Epic, several bool) *storyStage {
	return &storyStage{Writer: w, slugs: lists.Map(epics, func(e *epic.Epic) string { return e.Slug }), several: several}
}

// Stage brings every epic's stories up to date, as the last part of a whole plan.
func Stage(ctx context.Context, w *approval.Writer) (approval.Ending, error) {
	s := newStoryStage(w, w.Project.Epics, true)
	s.options.Mode = stories.Replan
	if err := s.run(ctx); err != nil {
		return approval.Ending{}, err
	}
	return s.ending(), nil
}

func (s *storyStage) ending() approval.Ending {
	return approval.Ending{What: s.summary, Choices: s.choices(), Open: s.reopen && len(s.draftsWith(editable)) > 0, Document: s.document, Verify: s.selfCheck, Omitted: s.sayLeftOut, Next: s.suggestNext, Step: s.step}
}

// errReworded starts the drafting again, since a GDD changed under it.
var errReworded = errors.New("a criterion was reworded")

func (s *storyStage) run(ctx context.Context) error {
	s.options.Ask, s.options.Decide = s.Asker(ctx), s.Decider(ctx)
	err := errReworded
	for errors.Is(err, errReworded) {
		err = s.draft(ctx)
	}
	if err != nil {
		return err
	}
	s.before, s.Preview = s.Checkpoint(), s.preview
	return s.replan()
}

func (s *storyStage) draft(ctx context.Context) error {
	s.planner, s.drafts, s.skipped = stories.NewPlanner(s.Project, s.options), nil, nil
	s.opinions, s.unassisted = map[*stories.Draft]*gates.Opinion{}, nil
	epics := lists.Map(s.slugs, s.Project.Epic)
	drafts, errs := s.planner.Draft(epics...)
	if staged, err := s.askCoverage(ctx, drafts); err != nil {
		return err
	} else if staged {
		return s.draft(ctx)
	}
	for i, e := range epics {
		d, err := drafts[i], errs[i]
		if skipped, skippable := gates.SkippedEpic(s.Project, e, err); skippable && s.several {
			s.skipped = append(s.skipped, skipped...)
			continue
		}
		if err == nil && s.reopen {
			d.Reopen()
		}
		if err == nil && s.Model != nil && !s.coverage.waiting[e.Slug] {
			s.consult(ctx, d)
		}
		if err == nil && s.Interactive() {
			err = s.settleRejection(ctx, d)
		}
		if err = errors.Join(err, s.Unanswered, ctx.Err()); err != nil {
			return err
		}
		s.drafts = append(s.drafts, d)
	}
	return nil
}

// consult has the model regroup a draft, and then judge it. One that the rules
// reject is not regrouped, since that could spread its faults thin enough to pass.
func (s *storyStage) consult(ctx context.Context, d *stories.Draft) {
	outcome := gates.JudgeDraft(s.Review.Mode, d, nil)
	if !outcome.Rejected() {
		open := len(s.Model.Open())
		s.unassisted = slices.Concat(s.unassisted, assist.Renewals(ctx, s.Model, d), assist.Stories(ctx, s.Model, d))
		if len(s.Model.Open()) > open {
			return // the opinion is of the stories as answered
		}
		outcome = gates.JudgeDraft(s.Review.Mode, d, nil)
	}
	s.opinions[d] = s.Judge(ctx, s.Project).Draft(outcome, d)
}

// replan judges the drafts as they now stand, and stages those that pass.
func (s *storyStage) replan() error {
	s.Restore(s.before)
	s.Failed = s.Failed || gates.Blocks(s.skipped)
	var passed []*stories.Draft
	for _, d := range s.drafts {
		if len(d.Written()) == 0 || s.Record(gates.JudgeDraft(s.Review.Mode, d, s.opinionOf(d))) {
			passed = append(passed, d)
		}
	}
	plan, err := s.planner.Plan(passed)
	if err != nil {
		return err
	}
	plan.Warn(slices.Concat(s.skipped, s.coverage.warnings, s.unassisted)...)
	s.Plan.Append(plan)
	return nil
}

// planned is the new stories that no gate rejected.
func (s *storyStage) planned() []*stories.Story {
	var all []*stories.Story
	for _, d := range s.drafts {
		if !s.rejected(d) {
			all = append(all, d.Stories...)
		}
	}
	return all
}

func (s *storyStage) rejected(d *stories.Draft) bool {
	return s.Outcomes.Rejects(gates.StoryReady, d.Epic.Slug)
}

// summary names what approval writes, which may be no more than an amended GDD.
func (s *storyStage) summary() string {
	if count := len(s.changed()); count > 0 {
		return words.Count(count, "story")
	}
	return s.CountFiles()
}

// changed is the stories that the plan creates, updates or marks obsolete.
func (s *storyStage) changed() []*stories.Story {
	var all []*stories.Story
	for _, d := range s.drafts {
		if !s.rejected(d) {
			all = append(all, slices.DeleteFunc(d.All(), func(one *stories.Story) bool { return one.Op == stories.Keep })...)
		}
	}
	return all
}

// selfCheck reads the project again after a write, and holds it against the plan.
func (s *storyStage) selfCheck() error {
	if len(s.changed()) == 0 {
		return nil
	}
	written, err := s.LoadRoot(pipeline.EngineReference)
	if err != nil {
		return err
	}
	count, err := stories.SelfCheck(written, slices.DeleteFunc(slices.Clone(s.drafts), s.rejected))
	if err == nil && count > 0 && !s.IsBrief() {
		s.Say("\nSelf-check: %s planned, %d written, each as its template asks.", words.Count(count, "story"), count)
	}
	return err
}
