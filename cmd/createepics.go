package cmd

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"studio/design"
	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/epics"
)

type createEpicsOptions struct {
	writeOptions
	system, layer string
}

func newCreateEpics(a *app) *cobra.Command {
	var options createEpicsOptions
	command := &cobra.Command{
		Use:   "create-epics [all|SYSTEM]",
		Short: "Write an epic for each system, and the index",
		Long: "Gives each system with a GDD an epic: its layer, module, governing ADRs, requirement\n" +
			"coverage and definition of done. An epic that a person wrote is kept, unless you name\n" +
			"its system or give --force.",
		Example: "  studio create-epics\n  studio create-epics --layer foundation\n  studio create-epics combat --dry-run --diff",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			options.system = strings.Join(args, "")
			return runCreateEpics(command.Context(), a, options)
		},
	}
	options.register(command)
	options.registerDrafts(command)
	command.Flags().StringVar(&options.layer, "layer", "", "only the systems of one `LAYER`: foundation, core, feature or presentation")
	return command
}

func runCreateEpics(ctx context.Context, a *app, options createEpicsOptions) error {
	w, err := a.newWriter(options.writeOptions, gates.Lean)
	if err != nil {
		return err
	}
	mapped := w.atlas()
	systems, err := chooseSystems(mapped, options)
	if err != nil {
		return err
	}
	w.sayReview(w.review)
	named := options.system != "" && options.system != "all"
	if !named {
		w.sayDrafts(mapped)
	}
	if err := stageEpics(ctx, w, mapped, systems, named); err != nil {
		return err
	}
	if err := w.commit(ctx, func() string { return "the epics" }); err != nil {
		return err
	}
	err = w.finish(w.document())
	if w.wrote {
		w.suggest("Break them into stories", "create-stories --all")
	}
	return err
}

func chooseSystems(a *atlas.Atlas, options createEpicsOptions) ([]*atlas.System, error) {
	systems := a.Planned()
	if options.system != "" && options.system != "all" {
		s, err := findSystem(a, options.system)
		if err != nil {
			return nil, err
		}
		systems = []*atlas.System{s}
	} else if len(a.Project.GDDs) == 0 {
		return nil, noGDDs(a.Project)
	}
	if options.layer == "" {
		return systems, nil
	}
	layer := design.ParseLayer(options.layer)
	if layer == design.NoLayer {
		return nil, problem.New(fmt.Sprintf("--layer %q is not a layer", options.layer), "Use foundation, core, feature or presentation.")
	}
	return slices.DeleteFunc(systems, func(s *atlas.System) bool { return s.Layer != layer }), nil
}

func noGDDs(p *pipeline.Project) error {
	return problem.New(fmt.Sprintf("there is no GDD in %s to plan from", p.Config.Paths.GDDs), "Write one for each system; `studio inspect` says why a file is skipped.")
}

func findSystem(a *atlas.Atlas, typed string) (*atlas.System, error) {
	slugs := lists.Map(a.Systems, func(s *atlas.System) string { return s.Slug })
	s := a.Named(typed)
	if at := slices.Index(slugs, typed); at >= 0 {
		s = a.Systems[at]
	}
	switch {
	case s == nil:
		return nil, problem.New(fmt.Sprintf("there is no system %q", typed), didYouMean(typed, slugs, "systems"))
	case slices.Contains(a.Drafts(), s):
		return nil, problem.New(fmt.Sprintf("%s:%d: the GDD's status is %s", s.GDD.Path, s.GDD.StatusLine, s.GDD.Status), "Change the status once it is designed, or give --include-drafts.")
	}
	return s, nil
}

// stageEpics plans the systems' epics. One that a person wrote is replaced only
// if it was asked for by name, or with --force.
func stageEpics(ctx context.Context, w *writer, a *atlas.Atlas, systems []*atlas.System, named bool) error {
	planner := epics.NewPlanner(a)
	var drafts []*epics.Draft
	var kept []string
	for _, s := range systems {
		d := planner.Draft(s)
		// An epic that serves several GDDs is no one system's to replace.
		shared := d.Existing != nil && len(w.project.GDDsOf(d.Existing.GDDs)) > 1
		switch damage := w.damageOf(s, d.Path); {
		case len(damage) > 0:
			w.plan.Warn(damage...)
			w.failed = true
		case d.HandWritten && (shared || !named && !w.force):
			kept = append(kept, d.Folder())
		case !w.record(w.judge(ctx, w.project).Epic(gates.JudgeEpic(w.review.Mode, a, d), s)):
		case s.GDD == nil:
			return pipeline.Refusal(gates.EpicWithoutGDD(s))
		default:
			drafts = append(drafts, d)
		}
	}
	plan, err := planner.Plan(drafts, w.decider(ctx))
	if err != nil {
		return err
	}
	w.previewEpics(drafts, slices.Compact(slices.Sorted(slices.Values(kept))))
	return w.stage(plan)
}

func (w *writer) damageOf(s *atlas.System, epicPath string) []finding.Finding {
	if s.GDD == nil {
		return nil
	}
	return slices.Concat(w.project.Damage(s.GDD.Path), w.project.Damage(epicPath))
}

func (w *writer) previewEpics(drafts []*epics.Draft, kept []string) {
	w.heading("Epics")
	if len(drafts) > 0 && !w.json {
		w.Table([]string{"Epic", "Layer", "Criteria", "ADRs", "Requirements with an ADR"}, lists.Map(drafts, func(d *epics.Draft) []string {
			covered := countOf(d.Requirements, func(r *atlas.Requirement) bool { return len(r.ADRs) > 0 })
			return []string{d.Folder(), string(d.Layer), strconv.Itoa(len(d.GDD.Criteria)), strconv.Itoa(len(d.Governing)), fmt.Sprintf("%d of %d", covered, len(d.Requirements))}
		}))
	}
	if len(kept) > 0 {
		w.say("Kept as a person wrote them: %s.", words.List(kept))
	} else if len(drafts) == 0 {
		w.say("No system is ready for one.")
	}
}
