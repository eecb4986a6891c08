// Package epicscmd is create-epics, and its stage of a whole plan.
package epicscmd

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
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

// Stage is the epics' part of a whole plan.
func Stage(ctx context.Context, w *approval.Writer) error {
	mapped := w.Atlas()
	return stageEpics(ctx, w, mapped, epics.Wanted(mapped), false)
}

type createEpicsOptions struct {
	approval.Options
	system, layer string
}

func New(a *cli.App) *cobra.Command {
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
	options.Register(command)
	options.RegisterDrafts(command)
	command.Flags().StringVar(&options.layer, "layer", "", "only the systems of one `LAYER`: foundation, core, feature or presentation")
	return command
}

func runCreateEpics(ctx context.Context, a *cli.App, options createEpicsOptions) error {
	w, err := approval.Start(a, options.Options, gates.UsualForPlanning)
	if err != nil {
		return err
	}
	if err := w.FollowDesign(); err != nil {
		return err
	}
	mapped := w.Atlas()
	systems, err := chooseSystems(mapped, options)
	if err != nil {
		return err
	}
	w.SayReview(w.Review)
	byName := options.system != "" && options.system != "all"
	if !byName {
		w.SayDrafts(mapped)
	}
	if err := stageEpics(ctx, w, mapped, systems, byName); err != nil {
		return err
	}
	end := approval.Ending{What: approval.Named("the epics"), Next: w.Suggesting("Break them into stories", "create-stories --all")}
	if !byName && options.layer == "" {
		end.Step = approval.AtStep(cli.EpicsStep)
	}
	return w.Conclude(ctx, end)
}

func chooseSystems(a *atlas.Atlas, options createEpicsOptions) ([]*atlas.System, error) {
	systems := epics.Wanted(a)
	if options.system != "" && options.system != "all" {
		s, err := findSystem(a, options.system)
		if err != nil {
			return nil, err
		}
		systems = []*atlas.System{s}
	} else if len(a.Project.GDDs) == 0 {
		return nil, cli.NoGDDs(a.Project)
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

func findSystem(a *atlas.Atlas, typed string) (*atlas.System, error) {
	all := slices.Concat(a.Systems, a.Features())
	slugs := lists.Map(all, func(s *atlas.System) string { return s.Slug })
	s := a.Named(typed)
	if at := slices.Index(slugs, typed); at >= 0 {
		s = all[at]
	}
	switch {
	case s == nil:
		return nil, problem.New(fmt.Sprintf("there is no system %q", typed), cli.DidYouMean(typed, slugs, "systems"))
	case slices.Contains(a.Drafts(), s):
		return nil, problem.New(fmt.Sprintf("%s:%d: the GDD's status is %s", s.GDD.Path, s.GDD.StatusLine, s.GDD.Status), "Change the status once it is designed, or give --include-drafts.")
	}
	return s, nil
}

// stageEpics plans the systems' epics. One that a person wrote is replaced only
// if it was asked for by name, or with --force.
func stageEpics(ctx context.Context, w *approval.Writer, a *atlas.Atlas, systems []*atlas.System, named bool) error {
	planner := epics.NewPlanner(a)
	var drafts []*epics.Draft
	var kept []string
	for _, s := range systems {
		d := planner.Draft(s)
		// An epic that serves several GDDs is no one system's to replace.
		shared := d.Existing != nil && len(w.Project.GDDsOf(d.Existing.GDDs)) > 1
		switch damage := damageOf(w, s, d.Path); {
		case slices.ContainsFunc(drafts, func(other *epics.Draft) bool { return other.Path == d.Path }):
		case len(damage) > 0:
			w.Plan.Warn(damage...)
			w.Failed = true
		case d.HandWritten && (shared || !named && !w.Force):
			kept = append(kept, d.Folder())
		case !w.Record(w.Judge(ctx, w.Project).Epic(gates.JudgeEpic(w.Review.Mode, a, d), s)):
		case s.GDD == nil:
			return pipeline.Refusal(gates.EpicWithoutGDD(s))
		default:
			drafts = append(drafts, d)
		}
	}
	plan, err := planner.Plan(drafts, w.Decider(ctx))
	if err != nil {
		return err
	}
	kept = slices.Compact(slices.Sorted(slices.Values(kept)))
	w.Detail(func() { previewEpics(w, drafts, kept) })
	w.Row("Epics", "%s.", tally(drafts, kept))
	return w.Stage(plan)
}

// tally is "2 new, 1 hand-written and kept".
func tally(drafts []*epics.Draft, kept []string) string {
	fresh := cli.Count(drafts, func(d *epics.Draft) bool { return d.Existing == nil })
	retitled := cli.Count(drafts, (*epics.Draft).Retitled)
	parts := []string{fmt.Sprint(fresh, " new"), fmt.Sprint(retitled, " retitled"), fmt.Sprint(len(drafts)-fresh-retitled, " in step with the design"), fmt.Sprint(len(kept), " hand-written and kept")}
	return cmp.Or(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part[0] == '0' }), ", "), "No system is ready for one")
}

func damageOf(w *approval.Writer, s *atlas.System, epicPath string) []finding.Finding {
	if s.GDD == nil {
		return nil
	}
	return slices.Concat(w.Project.Damage(s.GDD.Path), w.Project.Damage(epicPath))
}

func previewEpics(w *approval.Writer, drafts []*epics.Draft, kept []string) {
	w.Heading("Epics")
	switch {
	case len(drafts) == 0, w.JSON:
	case w.Project.IsOrdinary():
		w.Table([]string{"Epic", "Statements"}, lists.Map(drafts, func(d *epics.Draft) []string { return []string{d.Folder(), strconv.Itoa(len(d.Criteria()))} }))
	default:
		w.Table([]string{"Epic", "Layer", "Criteria", "ADRs", "Requirements with an ADR"}, lists.Map(drafts, func(d *epics.Draft) []string {
			covered := cli.Count(d.Standings, func(r *atlas.Standing) bool { return len(r.Answering()) > 0 })
			return []string{d.Folder(), string(d.Layer), strconv.Itoa(len(d.Criteria())), strconv.Itoa(len(d.Governing)), fmt.Sprintf("%d of %d", covered, len(d.Standings))}
		}))
	}
	if len(kept) > 0 {
		w.Say("Kept as a person wrote them: %s.", words.List(kept))
	} else if len(drafts) == 0 {
		w.Say("No system is ready for one.")
	}
}
