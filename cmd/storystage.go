package cmd

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/assist"
	"studio/pipeline/stories"
	"studio/production/epic"
)

var ruleEpicSkipped = finding.Define("epic-skipped", finding.Blocker, "Epics that could not be planned",
	"When several epics are planned at once, one whose GDD or governing ADR is missing or damaged is left out and the rest go on.")

// storyStage drafts, judges and plans the stories of some epics.
type storyStage struct {
	*writer
	slugs []string
	// several is true where an epic that cannot be planned does not stop the rest.
	several bool

	options stories.Options

	planner *stories.Planner
	drafts  []*stories.Draft
	skipped []finding.Finding
	// opinions and unassisted are what a model said of each draft, and where it failed.
	opinions   map[*stories.Draft]*gates.Opinion
	unassisted []finding.Finding
	// before is the run as it stood without the stories, which an edit plans again from.
	before checkpoint
}

func newStoryStage(w *writer, epics []*epic.Epic, several bool) *storyStage {
	return &storyStage{writer: w, slugs: lists.Map(epics, func(e *epic.Epic) string { return e.Slug }), several: several}
}

// errReworded starts the drafting again, since a GDD changed under it.
var errReworded = errors.New("a criterion was reworded")

func (s *storyStage) run(ctx context.Context) error {
	s.options.Ask, s.options.Decide = s.asker(ctx), s.decider(ctx)
	err := errReworded
	for errors.Is(err, errReworded) {
		err = s.draft(ctx)
	}
	if err != nil {
		return err
	}
	s.before = s.checkpoint()
	return s.replan()
}

func (s *storyStage) draft(ctx context.Context) error {
	s.planner, s.drafts, s.skipped = stories.NewPlanner(s.project, s.options), nil, nil
	s.opinions, s.unassisted = map[*stories.Draft]*gates.Opinion{}, nil
	epics := lists.Map(s.slugs, s.project.Epic)
	drafts, errs := s.planner.Draft(epics...)
	for i, e := range epics {
		slug, d, err := e.Slug, drafts[i], errs[i]
		if cause, explained := errors.AsType[*problem.Error](err); explained && s.several {
			skipped := ruleEpicSkipped.At(e.Span(1, 1), fmt.Sprintf("%s was not planned: %s", e.Slug, cause.Message), cause.Fix)
			switch empty, hasStories := errors.Is(err, stories.ErrNothingToPlan), len(s.project.StoriesOf(slug)) > 0; {
			case empty && hasStories:
				continue // its stories were written by hand, and there is nothing to hold them against
			case empty || hasStories:
				skipped = skipped.As(finding.Issue)
			}
			s.skipped = append(s.skipped, skipped)
			continue
		}
		if err == nil && s.model != nil {
			s.consult(ctx, d)
		}
		if err == nil && s.interactive() {
			err = s.settleRejection(ctx, d)
		}
		if err = errors.Join(err, s.unanswered, ctx.Err()); err != nil {
			return err
		}
		s.drafts = append(s.drafts, d)
	}
	return nil
}

// consult has the model regroup a draft, and then judge it. One that the rules
// reject is not regrouped, since that could spread its faults thin enough to pass.
func (s *storyStage) consult(ctx context.Context, d *stories.Draft) {
	if !gates.JudgeDraft(s.review.Mode, d, nil).Rejected() {
		s.unassisted = append(s.unassisted, assist.Stories(ctx, s.model, d)...)
	}
	s.opinions[d] = s.judge(ctx, s.project).Draft(gates.JudgeDraft(s.review.Mode, d, nil), d)
}

// replan judges the drafts as they now stand, and stages those that pass.
func (s *storyStage) replan() error {
	s.restore(s.before)
	s.failed = s.failed || finding.Worst(s.skipped) == finding.Blocker
	var passed []*stories.Draft
	for _, d := range s.drafts {
		if len(d.Written()) == 0 || s.record(gates.JudgeDraft(s.review.Mode, d, s.opinions[d])) {
			passed = append(passed, d)
		}
	}
	plan, err := s.planner.Plan(passed)
	if err != nil {
		return err
	}
	plan.Warn(slices.Concat(s.skipped, s.unassisted)...)
	s.plan.Append(plan)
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
	return slices.ContainsFunc(s.outcomes, func(o gates.Outcome) bool {
		return o.ID == gates.StoryReady.ID && o.Unit == d.Epic.Slug && o.Rejected()
	})
}

// summary names what approval writes, which may be no more than an amended GDD.
func (s *storyStage) summary() string {
	if count := len(s.changed()); count > 0 {
		return words.Count(count, "story")
	}
	return words.Count(len(s.plan.Changes), "file")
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
	if !s.wrote || len(s.changed()) == 0 {
		return nil
	}
	written, err := s.loadRoot(pipeline.EngineReference)
	if err != nil {
		return err
	}
	count, err := stories.SelfCheck(written, slices.DeleteFunc(slices.Clone(s.drafts), s.rejected))
	if err == nil && count > 0 {
		s.say("\nSelf-check: %s planned, %d written, each as its template asks.", words.Count(count, "story"), count)
	}
	return err
}
