// Package approval is the path that every writing command takes: stages add to
// a plan, gates judge it, and one approval applies it or pauses the run.
package approval

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"studio/cmd/internal/cli"
	"studio/gates"
	"studio/internal/finding"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/drift"
	"studio/pipeline/pause"
	"studio/production/story"
)

// Writer is one run of a writing command.
type Writer struct {
	*cli.App
	Options
	Review gates.Review
	// Read is the project as it was read; Project is as the plan would leave it.
	Read, Project *pipeline.Project
	Plan          pipeline.Plan
	Outcomes      gates.Outcomes
	// Failed is true once a gate rejected a unit, or one could not be planned.
	Failed bool
	// Preview, unless nil, prints the command's own part of the preview, which comes first.
	Preview func()
	// SummedUp is true once the command has said all that changes in a story. A person at the menu gets its diff only by asking.
	SummedUp bool
	// edited is true while the plan holds changes that a person made in a menu.
	edited bool
	// held is true where there were changes and no approval.
	held    bool
	backups []string
	// answers are the decisions made so far, by the ID of their question.
	answers map[string]string
	// Unanswered is why a question in the middle of a stage got no answer.
	Unanswered error
	// questions are those that nobody was there to answer.
	questions []pause.Question
	// brief is nil where the run says everything.
	brief *brief
	// guessing and goingOn are true once a person has approved the remaining questions, or steps.
	guessing, goingOn bool
}

// Start loads the project and chooses the review mode. usual is one of the gates.UsualFor modes.
func Start(a *cli.App, options Options, usual gates.Mode) (*Writer, error) {
	p, err := a.Load(0)
	if err != nil {
		return nil, err
	}
	return StartOn(a, p, options, usual)
}

// StartOn is Start for a project that is already loaded.
func StartOn(a *cli.App, p *pipeline.Project, options Options, usual gates.Mode) (*Writer, error) {
	review, err := gates.ReviewOf(p, options.ReviewFlag, usual)
	if err != nil {
		return nil, err
	}
	w := &Writer{App: a, Options: options, Review: review, Read: p, Project: p, answers: map[string]string{}}
	maps.Copy(w.answers, a.Resumed)
	return w, nil
}

// Atlas maps the project as the plan so far would leave it.
func (w *Writer) Atlas() *atlas.Atlas { return atlas.New(w.Project, w.IncludeDrafts) }

// Interactive is true where decisions are put to a person.
func (w *Writer) Interactive() bool { return w.CanPrompt() && !w.Yes && !w.DryRun }

// Stage adds to the plan, so that later stages see its files.
func (w *Writer) Stage(plan pipeline.Plan) (err error) {
	w.Plan.Append(plan)
	w.Project, err = w.Project.After(plan)
	return err
}

// FollowDesign takes the plan along after GDDs were renamed, split, merged or renumbered.
func (w *Writer) FollowDesign(willing ...*story.Story) error {
	following := drift.Follow(w.Project, willing...)
	if steps := following.Steps; len(steps) > 0 {
		const mostNamed = 3
		if named := slices.Clone(steps); w.IsBrief() {
			if len(steps) > mostNamed+1 {
				named = append(named[:mostNamed], fmt.Sprintf("… and %d more such changes.", len(steps)-mostNamed))
			}
			w.Say("%s", strings.Join(named, "\n"))
		}
		w.Detail(func() {
			w.Heading("Following the design")
			w.Say("%s", strings.Join(steps, "\n"))
		})
	}
	return w.Stage(following.Plan)
}

// Record notes the gates' outcomes on a unit, and reports whether it may be written.
func (w *Writer) Record(outcomes ...gates.Outcome) bool {
	rejected := gates.Outcomes(outcomes).Rejected()
	w.Outcomes, w.Failed = append(w.Outcomes, outcomes...), w.Failed || rejected
	return !rejected
}

func (w *Writer) findings() []finding.Finding {
	return finding.Distinct(slices.Concat(w.Plan.Findings, w.Outcomes.Findings()))
}

// Stage is one command's part of a whole plan.
type Stage func(context.Context, *Writer) error

// Checkpoint is a writer's progress, to go back to.
type Checkpoint struct {
	project  *pipeline.Project
	plan     pipeline.Plan
	outcomes gates.Outcomes
	failed   bool
}

func (w *Writer) Checkpoint() Checkpoint {
	return Checkpoint{w.Project, w.Plan.Clone(), slices.Clone(w.Outcomes), w.Failed}
}

func (w *Writer) Restore(c Checkpoint) {
	w.Project, w.Plan, w.Outcomes, w.Failed = c.project, c.plan.Clone(), slices.Clone(c.outcomes), c.failed
}
