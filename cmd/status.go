package cmd

import (
	"github.com/spf13/cobra"

	"studio/gates/progress"
	"studio/internal/finding"
	"studio/pipeline"
	"studio/pipeline/pause"
)

func newStatus(a *app) *cobra.Command {
	var all bool
	command := &cobra.Command{
		Use:   "status",
		Short: "Show where the project stands, and what to do next",
		Long: "Shows a paused run, progress by layer and epic, what is blocked by what, the stories that\n" +
			"can start now, and the one next command. It changes nothing.",
		Example: "  studio status\n  studio status --all",
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return runStatus(a, all) },
	}
	command.Flags().BoolVar(&all, "all", false, "do not shorten long lists")
	return command
}

type statusDocument struct {
	document
	progress.Progress
	Paused   *pausedJSON `json:"paused,omitempty"`
	Warnings []string    `json:"warnings"`
}

type pausedJSON struct {
	Command   string           `json:"command"`
	Arguments []string         `json:"arguments"`
	Phase     string           `json:"phase"`
	Questions []pause.Question `json:"questions"`
}

func runStatus(a *app, all bool) error {
	root, isProject, err := a.findRoot()
	if err != nil {
		return err
	}
	result := statusDocument{document: newDocument(nil), Progress: progress.Empty(), Warnings: []string{}}
	if a.root = root; isProject {
		p, err := a.loadRoot(pipeline.EngineReference)
		if err != nil {
			return err
		}
		var damage []finding.Finding
		for _, file := range p.Files() {
			damage = append(damage, p.Damage(file)...)
		}
		result.document, result.Progress = newDocument(damage), progress.Of(p)
	}
	if paused, err := pause.Load(a.root); err != nil {
		result.Warnings = append(result.Warnings, err.Error()+". `"+a.command("resume --discard")+"` forgets it.")
	} else if paused != nil {
		result.Paused = &pausedJSON{paused.Command, list(paused.Arguments), paused.Phase, list(paused.Questions)}
		result.Next = progress.Resume()
	}
	if a.json {
		return a.printJSON(result)
	}
	a.printStatus(result, listLimit(all))
	return nil
}
