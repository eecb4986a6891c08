package cmd

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/problem"
	"studio/pipeline"
	"studio/templates/demo"
)

type demoOptions struct {
	folder      string
	sourcesOnly bool
}

func newDemo(a *app) *cobra.Command {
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
			return runDemo(command.Context(), a, options)
		},
	}
	command.Flags().BoolVar(&options.sourcesOnly, "sources-only", false, "write only the design documents, and do not plan")
	return command
}

func runDemo(ctx context.Context, a *app, options demoOptions) error {
	if !filepath.IsAbs(options.folder) {
		options.folder = filepath.Join(a.directory, options.folder)
	}
	if entries, _ := os.ReadDir(options.folder); len(entries) > 0 {
		return problem.New(options.folder+" already holds files", "Name a new folder, as in `studio demo another-try`, or delete that one.")
	}
	if err := os.MkdirAll(options.folder, 0o777); err != nil {
		return problem.Wrap(err, "the demo's folder cannot be made", "Name a folder that you can write to.")
	}
	a.directory, a.root = options.folder, options.folder
	empty, err := a.loadRoot(0)
	if err != nil {
		return err
	}
	w, err := a.writerOn(empty, writeOptions{yes: true}, gates.Full)
	if err != nil {
		return err
	}
	var sources pipeline.Plan
	files := demo.Files()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sources.Write(empty, name, files[name])
	}
	if err := w.stage(sources); err != nil {
		return err
	}
	w.say("Lantern Ferry is a small game about a night ferry on a tidal river. Its design documents go to %s.", options.folder)
	if !options.sourcesOnly {
		if _, err := stageEverything(ctx, w); err != nil {
			return err
		}
	}
	if err := w.commit(ctx, nil); err != nil {
		return err
	}
	err = w.finish(w.document())
	if options.sourcesOnly {
		w.suggest("Plan it", "plan")
	} else {
		w.suggest("See which stories are ready", "story-readiness all")
	}
	return err
}
