package plancmd

import (
	"context"
	"maps"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/cmd/internal/workday"
	"studio/gates"
	"studio/gates/progress"
	"studio/internal/problem"
	"studio/pipeline"
	"studio/templates/demo"
)

type demoOptions struct {
	folder      string
	sourcesOnly bool
}

func NewDemo(a *cli.App, all Stages) *cobra.Command {
	options := demoOptions{folder: "studio-demo"}
	command := &cobra.Command{
		Use:     "demo [DIR]",
		Short:   "Write an example game into a new folder and plan it",
		Example: "  studio demo\n  studio demo my-try --sources-only",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) > 0 {
				options.folder = args[0]
			}
			return runDemo(command.Context(), a, options, all)
		},
	}
	command.Flags().BoolVar(&options.sourcesOnly, "sources-only", false, "write only the design documents, and do not plan")
	return command
}

func runDemo(ctx context.Context, a *cli.App, options demoOptions, all Stages) error {
	options.folder = a.TypedPath(options.folder)
	if entries, _ := os.ReadDir(options.folder); len(entries) > 0 {
		return problem.New(options.folder+" already holds files", "Name a new folder, as in `studio demo another-try`, or delete that one.")
	}
	if err := os.MkdirAll(options.folder, 0o777); err != nil {
		return problem.Wrap(err, "the demo's folder cannot be made", "Name a folder that you can write to.")
	}
	a.Directory, a.Root = options.folder, options.folder
	empty, err := a.LoadRoot(0)
	if err != nil {
		return err
	}
	w, err := approval.StartOn(a, empty, approval.Options{Yes: true}, gates.UsualForDemo)
	if err != nil {
		return err
	}
	var sources pipeline.Plan
	files := demo.Files()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sources.Write(empty, name, files[name])
	}
	if err := w.Stage(sources); err != nil {
		return err
	}
	w.Say("Lantern Ferry is a small game about a night ferry on a tidal river. Its design documents go to %s.", options.folder)
	if !options.sourcesOnly {
		beBrief(w, "")
		if _, err := all.run(ctx, w); err != nil {
			return err
		}
		if err := addSprint(w); err != nil {
			return err
		}
	}
	if err = w.Conclude(ctx, approval.Ending{}); !w.Wrote {
		return err
	}
	if options.sourcesOnly {
		w.Suggest("Plan it", "plan")
	} else {
		w.Suggest("See which story to take", "next")
	}
	return err
}

// addSprint plans the demo's first week. It has no status file, so that trying a status by hand fails no check.
func addSprint(w *approval.Writer) error {
	const hours = 30
	planned, err := w.Project.After(w.Plan)
	if err != nil {
		return err
	}
	plan, err := workday.Fill(planned, progress.NewQueue(planned), hours).Plan(planned)
	plan.Changes = slices.DeleteFunc(plan.Changes, func(c pipeline.Change) bool { return c.Path == string(planned.Config.Paths.SprintStatus) })
	w.Plan.Append(plan)
	return err
}
