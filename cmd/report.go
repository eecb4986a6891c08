package cmd

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"studio/gates/report"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
)

const reportFile = "studio-report.html"

func newReport(a *app) *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:     "report",
		Short:   "Write the plan as one HTML page that works offline",
		Example: "  studio report\n  studio report -o ../plan.html",
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return runReport(a, output) },
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` instead of "+reportFile+" in the project")
	return command
}

type reportDocument struct {
	document
	Path string `json:"path"`
}

func runReport(a *app, output string) error {
	p, err := a.load(pipeline.EngineReference)
	if err != nil {
		return err
	}
	in, formats, err := readScope(p, reviewScope{now: p.Disk()})
	if err != nil {
		return err
	}
	in.All = true
	review := reviewBible(p, in, formats)
	page, err := report.Of(p, filepath.Base(a.root), &review).HTML()
	if err != nil {
		return err
	}
	if output == standardOutput && !a.json {
		_, err = a.Out.Write(page)
		return err
	}
	file := filepath.Join(a.root, reportFile)
	if output != "" && output != standardOutput {
		file = a.typedPath(output)
	} else if info, err := os.Lstat(file); err == nil && !info.Mode().IsRegular() {
		// Only a path that the user typed may lead out of the project.
		return problem.New(reportFile+" is not a plain file", "Delete it, or give -o.")
	}
	if err := writeOutput(file, page, report.Marker); err != nil {
		return err
	}
	if a.json {
		return a.printJSON(reportDocument{newDocument(nil), filepath.ToSlash(file)})
	}
	a.Printf("Wrote a report on %s to:\n  %s\n", words.Count(len(p.Stories), "story"), file)
	return nil
}
