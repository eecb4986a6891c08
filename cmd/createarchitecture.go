package cmd

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/problem"
	"studio/internal/strictyaml"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/pipeline/architecture"
	"studio/pipeline/assist"
	"studio/pipeline/atlas"
)

// architectureFocuses are the modes that write one section.
var architectureFocuses = map[string]architecture.Section{
	"layers": architecture.Layers, "data-flow": architecture.DataFlow, "api-boundaries": architecture.Boundaries, "adr-audit": architecture.Audit,
}

func newCreateArchitecture(a *app) *cobra.Command {
	var options writeOptions
	modes := append([]string{"full"}, slices.Sorted(maps.Keys(architectureFocuses))...)
	command := &cobra.Command{
		Use:   "create-architecture [full|layers|data-flow|api-boundaries|adr-audit]",
		Short: "Write the master architecture document",
		Long: "Draws the layers, ownership, data flow and API boundaries from the GDDs and ADRs, audits\n" +
			"the ADRs and lists those still to write. On a terminal each section is shown, can be\n" +
			"corrected, and is saved once you approve it. A focus mode touches only its section.",
		Example:   "  studio create-architecture\n  studio create-architecture layers\n  studio create-architecture --review full --dry-run --diff",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: modes,
		RunE: func(command *cobra.Command, args []string) error {
			mode := append(args, "full")[0]
			if !slices.Contains(modes, mode) {
				return problem.New(fmt.Sprintf("%q is not a focus mode", mode), didYouMean(mode, modes, "modes"))
			}
			return runCreateArchitecture(command.Context(), a, options, architectureFocuses[mode])
		},
	}
	options.register(command)
	options.registerDrafts(command)
	return command
}

// runCreateArchitecture writes one section, or with no focus the whole document.
func runCreateArchitecture(ctx context.Context, a *app, options writeOptions, focus architecture.Section) error {
	w, err := a.newWriter(options, gates.Lean)
	if err != nil {
		return err
	}
	if err := architecture.NoEngine(w.project); err != nil {
		return err
	}
	w.sayReview(w.review)
	if (focus == "" || focus == architecture.Audit) && len(w.project.GDDs) > 0 && len(w.atlas().Requirements()) == 0 {
		if err := stageRequirements(ctx, w); err != nil {
			return err
		}
	}
	if focus != "" {
		return w.writeArchitectureSection(ctx, focus)
	}
	if !w.interactive() || w.project.HandWritten(architecture.Path(w.project)) {
		return w.finishArchitecture(ctx)
	}
	pending, err := architecture.Draw(w.project).Pending()
	if err != nil {
		return err
	}
	if len(pending) == 0 {
		return w.offerArchitectureWalk(ctx)
	}
	return walkArchitecture(ctx, w, pending[0])
}

// stageArchitecture plans the document and the handoff without asking about
// sections. One that a person wrote is replaced only with --force.
func stageArchitecture(ctx context.Context, w *writer) error {
	if path := architecture.Path(w.project); w.project.HandWritten(path) && !w.force {
		w.heading("Architecture")
		w.say("Kept as a person wrote it: %s.", path)
		return nil
	}
	_, err := w.stageWholeArchitecture(ctx)
	return err
}

// stageWholeArchitecture stages nothing where a gate rejects the blueprint.
func (w *writer) stageWholeArchitecture(ctx context.Context) (*architecture.Blueprint, error) {
	before := w.checkpoint()
	b, err := w.blueprint()
	if err != nil {
		return nil, err
	}
	w.heading("Architecture")
	w.say("%s", b.Summary())
	director, programmer := gates.JudgeArchitecture(w.review.Mode, b), gates.JudgeFeasibility(w.review.Mode, b)
	signOff := architecture.SignOff{Director: director.String(), Programmer: programmer.String(), ProgrammerSkipped: programmer.Skipped}
	judge := w.judge(ctx, w.project)
	director, programmer = judge.Architecture(director, b), judge.Architecture(programmer, b)
	rejected := director.Rejected() || programmer.Rejected()
	if rejected {
		w.restore(before)
	}
	w.record(director)
	w.record(programmer)
	if rejected {
		return b, nil
	}
	plan, err := b.Plan(w.project, signOff, w.decider(ctx))
	if err != nil {
		return nil, err
	}
	plan.Append(b.Handoff(w.project))
	if err := w.stage(plan); err != nil {
		return nil, err
	}
	return b, w.stageDrafts(ctx, b, "")
}

// stageDrafts has a model draft what a section leaves open, or with no focus all of them.
func (w *writer) stageDrafts(ctx context.Context, b *architecture.Blueprint, focus architecture.Section) error {
	if w.model == nil {
		return nil
	}
	gaps := slices.DeleteFunc(b.Gaps(), func(gap architecture.Gap) bool { return focus != "" && gap.Within != focus })
	plan, drafts := assist.Drafts(ctx, w.model, w.project, gaps)
	for _, draft := range drafts {
		if !w.json {
			w.Printf("\n%s", draft)
		}
	}
	return cmp.Or(ctx.Err(), w.stage(plan))
}

// blueprint draws the architecture for a run that replaces the layer map. Layers
// that only a hand-written document states are first kept in studio.yaml.
func (w *writer) blueprint() (*architecture.Blueprint, error) {
	path := architecture.Path(w.project)
	if w.project.Architecture == nil || !w.project.HandWritten(path) {
		return architecture.Draw(w.project), nil
	}
	for _, s := range w.atlas().Systems {
		if s.Evidence[0].Source.Path == path && w.configFile == "" {
			if err := w.rememberLayer(s, string(s.Layer)); err != nil {
				return nil, err
			}
		}
	}
	var removal pipeline.Plan
	removal.Remove(w.project, path)
	without, err := w.project.After(removal)
	if err != nil {
		return nil, err
	}
	return architecture.Draw(without), nil
}

func (w *writer) rememberLayer(s *atlas.System, layer string) error {
	return w.remember(func(file *textfile.File) (string, error) {
		return strictyaml.Set(file, []string{"layers", s.Slug}, layer)
	})
}

// finishArchitecture is the sign-off and the handoff.
func (w *writer) finishArchitecture(ctx context.Context) error {
	before := w.checkpoint()
	b, err := w.stageWholeArchitecture(ctx)
	if err != nil {
		return err
	}
	if w.failed && !before.failed {
		w.project, w.plan = w.read, pipeline.Plan{}
	}
	if err := w.commit(ctx, func() string { return "the architecture document" }); err != nil {
		return err
	}
	err = w.finish(w.document())
	if w.wrote {
		for _, required := range b.Next() {
			w.suggest("Decide next", required.Arguments())
		}
		w.suggest("See whether the project is ready to build on", "gate-check pre-production")
	}
	return err
}

// writeArchitectureSection is a focus mode. The gates judge a whole document, so
// here they only keep a section from being drawn of what they would reject.
func (w *writer) writeArchitectureSection(ctx context.Context, section architecture.Section) error {
	draw := func() (*architecture.Blueprint, error) {
		if section == architecture.Layers {
			return w.blueprint()
		}
		return architecture.Draw(w.project), nil
	}
	b, err := draw()
	if err != nil {
		return err
	}
	judge := w.judge(ctx, w.project)
	if !w.record(judge.Architecture(gates.JudgeArchitecture(w.review.Mode, b), b)) || !w.record(judge.Architecture(gates.JudgeFeasibility(w.review.Mode, b), b)) {
		w.plan = pipeline.Plan{}
		w.previewPlan()
		return w.finish(w.document())
	}
	if w.interactive() {
		if b, err = w.reviewSection(ctx, section, draw, "Go on", ""); err != nil {
			return err
		}
	}
	plan, err := b.PlanSection(w.project, section, w.decider(ctx))
	if err != nil {
		return err
	}
	if err := w.stage(plan); err != nil {
		return err
	}
	if err := w.stageDrafts(ctx, b, section); err != nil {
		return err
	}
	if err := w.commit(ctx, func() string { return fmt.Sprintf("the section %q", section) }); err != nil {
		return err
	}
	return w.finish(w.document())
}
