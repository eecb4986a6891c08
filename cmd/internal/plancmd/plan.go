// Package plancmd is the commands that run every stage: plan and demo.
package plancmd

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/pipeline"
	"studio/production/story"
)

// Stages are the other commands' parts of a whole plan, which the root supplies.
type Stages struct {
	// Design has a stage for each cli.Step before the stories. It runs in order, each stage on what those before it leave.
	Design []approval.Stage
	// Stories comes last, and decides how the run ends.
	Stories func(context.Context, *approval.Writer) (approval.Ending, error)
	// Failures is what check would fail on.
	Failures func(*cli.App, *pipeline.Project) ([]finding.Finding, error)
}

const inFullFlags = " --dry-run --details"

type planOptions struct {
	approval.Options
	details bool
}

func NewPlan(a *cli.App, all Stages) *cobra.Command {
	var options planOptions
	command := &cobra.Command{
		Use:   "plan [FILE]",
		Short: "Build everything, from the GDDs down to the stories",
		Long: "Runs sync-requirements, create-architecture, create-control-manifest, create-epics and\n" +
			"create-stories in order, with one preview and one approval. An architecture document,\n" +
			"manifest or epic that a person wrote is kept and built on. A game with one ordinary\n" +
			"design document, found by its name or given as FILE, gets epics and stories from its sections.",
		Example: "  studio plan\n  studio plan --dry-run --details\n  studio plan docs/my-game.md\n  studio plan --include-drafts --yes",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return runPlan(command.Context(), a, options, all, strings.Join(args, ""))
		},
	}
	options.Register(command)
	options.RegisterDrafts(command)
	command.Flags().BoolVar(&options.details, "details", false, "show every stage, story and file instead of one screen")
	return command
}

func runPlan(ctx context.Context, a *cli.App, options planOptions, all Stages, file string) error {
	load := a.Load
	if file != "" {
		load = a.LoadAnywhere
	}
	p, err := load(0)
	if err != nil {
		return err
	}
	w, err := approval.StartOn(a, p, options.Options, gates.UsualForPlanning)
	if err != nil {
		return err
	}
	if err := chooseDesign(ctx, w, file); err != nil {
		return err
	}
	if err := cmp.Or(w.Project.CheckPaths(), checkDesigns(w.Project)); err != nil {
		return err
	}
	w.SayReview(w.Review)
	sections := &sectionStage{Writer: w}
	if err := sections.consult(ctx); err != nil {
		return err
	}
	for err = errResorted; errors.Is(err, errResorted); {
		// A person who is asked to approve a model's words is shown them.
		if !options.details && !w.ShowDiff && (w.Model == nil || !w.Interactive()) {
			beBrief(w, w.Again()+inFullFlags)
		}
		err = all.conclude(ctx, sections)
	}
	return err
}

// conclude plans from the sections as they are sorted, and asks for approval.
func (all Stages) conclude(ctx context.Context, sections *sectionStage) error {
	w := sections.Writer
	sections.sorted = w.Checkpoint()
	sections.preview()
	if err := nothingToBuild(w.Project); err != nil && !w.Waiting() {
		return err
	}
	end, err := all.run(ctx, w)
	if err != nil {
		return err
	}
	end.What, end.Choices = approval.Named("the plan"), append(end.Choices, sections.choice())
	return w.Conclude(ctx, all.ending(w, end, w.Again()))
}

// ending has a plan end with the next command. again is the line that plans once more.
func (all Stages) ending(w *approval.Writer, end approval.Ending, again string) approval.Ending {
	end.Next = func() {
		switch {
		case w.Failed:
			w.Suggest("Once that is mended, plan again", again)
		case w.DryRun && len(w.Plan.Changes) > 0:
			w.Suggest("To write the plan", again)
		case len(w.Project.Stories) == 0 && !slices.ContainsFunc(w.Plan.Changes, func(c pipeline.Change) bool { return story.IsFile(c.Path) }):
			w.Suggest("There are no stories yet. See what comes first", "status")
		default:
			sayWhatAnADRAdds(w)
			w.Suggest("See which story to take", "next")
		}
	}
	end.Otherwise, end.Step = end.Next, nil
	end.Left = func(p *pipeline.Project) ([]finding.Finding, error) { return all.Failures(w.App, p) }
	return end
}

// beBrief keeps a run to one screen, which still names whatever the plan goes without.
func beBrief(w *approval.Writer, inFull string) {
	unread := lists.Map(w.Project.Unreadable(), func(f finding.Finding) string { return f.Rule })
	w.BeBrief(append(unread, "requirement-in-no-story", "adr-in-no-story", "criterion-set-aside", "epic-skipped", "advice-lapsed"), inFull)
}

// Rest is the App's PlanRest. The stories meet the gate that create-stories would have held them to.
func (all Stages) Rest(a *cli.App) func(context.Context, cli.Rest) error {
	return func(ctx context.Context, rest cli.Rest) error {
		w, err := approval.Start(a, approval.Options{Yes: true, ReviewFlag: rest.Review, IncludeDrafts: rest.IncludeDrafts}, gates.UsualForPlanning)
		if err != nil {
			return err
		}
		later := all
		later.Design = all.Design[min(int(rest.After), len(all.Design)):]
		later.Stories = func(ctx context.Context, w *approval.Writer) (_ approval.Ending, err error) {
			if w.Review, err = gates.ReviewOf(w.Project, rest.Review, gates.UsualForStories); err != nil {
				return approval.Ending{}, err
			}
			return all.Stories(ctx, w)
		}
		beBrief(w, "plan"+inFullFlags)
		end, err := later.run(ctx, w)
		if err != nil {
			return err
		}
		return w.Conclude(ctx, all.ending(w, end, "plan --review "+string(w.Review.Mode)))
	}
}

func (all Stages) run(ctx context.Context, w *approval.Writer) (approval.Ending, error) {
	if len(w.Project.GDDs) == 0 {
		return approval.Ending{}, cli.NoGDDs(w.Project)
	}
	if index := w.Project.Systems; index != nil && len(w.Project.Damage(index.Path)) > 0 {
		return approval.Ending{}, pipeline.Refusal(w.Project.Damage(index.Path)[0])
	}
	w.Plan.Warn(w.Project.Unreadable()...)
	if err := w.FollowDesign(); err != nil {
		return approval.Ending{}, err
	}
	if w.SayDrafts(w.Atlas()); w.IsBrief() {
		w.Say("")
	}
	for _, stage := range all.Design {
		if err := cmp.Or(stage(ctx, w), w.Unanswered, ctx.Err()); err != nil {
			return approval.Ending{}, err
		}
	}
	return all.Stories(ctx, w)
}
