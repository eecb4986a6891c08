package cmd

import (
	"bytes"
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
		Example: "  studio report\n  studio report -o /tmp/plan.html",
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
	file := filepath.Join(a.root, reportFile)
	if output != "" {
		file = a.typedPath(output)
	} else if info, err := os.Lstat(file); err == nil && !info.Mode().IsRegular() {
		// Only a path that the user typed may lead out of the project.
		return problem.New(reportFile+" is not a plain file", "Delete it, or give -o.")
	}
	if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
		if old, _ := os.ReadFile(file); len(old) > 0 && !bytes.Contains(old, []byte(report.Marker)) {
			return problem.New(file+" exists, and is not a report", "Give -o another name, or delete it.")
		}
	}
	if err := writeOutput(file, page); err != nil {
		return err
	}
	if a.json {
		return a.printJSON(reportDocument{newDocument(nil), filepath.ToSlash(file)})
	}
	a.Printf("Wrote a report on %s to:\n  %s\n", words.Count(len(p.Stories), "story"), file)
	return nil
}

// typedPath is a file that the user named, which -C moves as it does in git.
func (a *app) typedPath(typed string) string {
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(a.directory, typed)
}

func writeOutput(file string, data []byte) error {
	err := os.MkdirAll(filepath.Dir(file), 0o777)
	if err == nil {
		err = os.WriteFile(file, data, 0o666)
	}
	if err != nil {
		return problem.Wrap(err, file+" cannot be written", "Give -o a file in a folder that you can write to.")
	}
	return nil
}
