package cmd

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/pipeline/architecture"
	"studio/pipeline/stories"
)

func newPlan(a *app) *cobra.Command {
	var options writeOptions
	command := &cobra.Command{
		Use:   "plan",
		Short: "Build everything, from the GDDs down to the stories",
		Long: "Runs sync-requirements, create-architecture, create-control-manifest, create-epics and\n" +
			"create-stories in order, with one preview and one approval. An architecture document,\n" +
			"manifest or epic that a person wrote is kept and built on.",
		Example: "  studio plan --dry-run\n  studio plan\n  studio plan --include-drafts --yes",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return runPlan(command.Context(), a, options) },
	}
	options.register(command)
	options.registerDrafts(command)
	return command
}

func runPlan(ctx context.Context, a *app, options writeOptions) error {
	w, err := a.newWriter(options, gates.Lean)
	if err != nil {
		return err
	}
	w.sayReview(w.review)
	stage, err := stageEverything(ctx, w)
	if err != nil {
		return err
	}
	if err := w.commit(ctx, func() string { return "the plan" }, stage.choices()...); err != nil {
		return err
	}
	if err := stage.selfCheck(); err != nil {
		return err
	}
	err = w.finish(stage.document())
	if w.wrote {
		w.suggest("See which stories are ready", "story-readiness all")
	}
	return err
}

// stageEverything runs the five writing stages, each on what those before it leave.
func stageEverything(ctx context.Context, w *writer) (*storyStage, error) {
	if len(w.project.GDDs) == 0 {
		return nil, noGDDs(w.project)
	}
	if err := architecture.NoEngine(w.project); err != nil {
		return nil, err
	}
	w.sayDrafts(w.atlas())
	for _, stage := range []func(context.Context, *writer) error{stageRequirements, stageArchitecture, stageManifest, stageAllEpics} {
		if err := cmp.Or(stage(ctx, w), w.unanswered, ctx.Err()); err != nil {
			return nil, err
		}
	}
	stage := newStoryStage(w, w.project.Epics, true)
	stage.options.Mode = stories.Replan
	if err := stage.run(ctx); err != nil {
		return nil, err
	}
	stage.preview()
	return stage, nil
}

func stageAllEpics(ctx context.Context, w *writer) error {
	mapped := w.atlas()
	return stageEpics(ctx, w, mapped, mapped.Planned(), false)
}
