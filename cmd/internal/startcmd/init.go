// Package startcmd is the commands that set a project up: init.
package startcmd

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/design/engine"
	"studio/gates"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline/starter"
)

type initOptions struct {
	approval.Options
	engine, language string
}

func NewInit(a *cli.App) *cobra.Command {
	var options initOptions
	command := &cobra.Command{
		Use:   "init",
		Short: "Start a project here, or adopt the one that is here",
		Long: "Asks for the engine, the language and the review mode, and writes starter files that teach\n" +
			"the formats. In a project that has documents it adds only the settings that are missing,\nand changes no file.",
		Example: "  studio init\n  studio init --engine \"Godot 4.4\" --language GDScript --review lean --yes",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return runInit(command.Context(), a, options) },
	}
	options.Register(command)
	command.Flags().StringVar(&options.engine, "engine", "", "the `ENGINE` and its version, such as \"Godot 4.4\"")
	command.Flags().StringVar(&options.language, "language", "", "the programming `LANGUAGE`")
	return command
}

func runInit(ctx context.Context, a *cli.App, options initOptions) error {
	p, err := a.LoadAnywhere(0)
	if err != nil {
		return err
	}
	w, err := approval.StartOn(a, p, options.Options, gates.UsualForPlanning)
	if err != nil {
		return err
	}
	answers := starter.Answers{Engine: options.engine, Language: options.language, Review: strings.ToLower(options.ReviewFlag)}
	if answers.Engine != "" && engine.Parse(answers.Engine).Name == "" {
		return problem.New("--engine does not name an engine", `Give its name and version, such as "Godot 4.4".`)
	}
	if starter.IsNew(p) {
		w.Say("Starting a project in %s.", a.Root)
	} else {
		w.Say("Adopting this project as it is, with %s, %s, %s and %s:\n  %s", words.Count(len(p.GDDs), "GDD"), words.Count(len(p.ADRs.All), "ADR"),
			words.Count(len(p.Epics), "epic"), words.Count(len(p.Stories), "story"), a.Root)
	}
	if w.Interactive() {
		if err := askSettings(ctx, w, &answers); err != nil {
			return err
		}
	}
	w.Plan = starter.Plan(p, answers)
	err = w.Conclude(ctx, approval.Ending{})
	switch {
	case err != nil || w.DryRun:
	case starter.IsNew(p):
		w.Suggest("Write a GDD like "+p.Config.Paths.GDDs.Join("health.md")+" for each system, or try that one", "plan --include-drafts --dry-run")
	default:
		w.Suggest("See what studio understood", "inspect")
	}
	return err
}

// askSettings asks for what neither a flag nor the project has settled.
func askSettings(ctx context.Context, w *approval.Writer, answers *starter.Answers) (err error) {
	if answers.Engine == "" && w.Project.Engine.Name == "" {
		answers.Engine, err = w.Prompter().Input(ctx, "Which engine and version? For example Godot 4.4, Unity 6 or Unreal 5.5", "", func(text string) error {
			if engine.Parse(text).Name == "" {
				return errors.New("name an engine")
			}
			return nil
		})
	}
	if err == nil && answers.Engine != "" && answers.Language == "" {
		answers.Language, err = w.Prompter().Input(ctx, "Which programming language?", engine.Parse(answers.Engine).UsualLanguage(), func(string) error { return nil })
	}
	if err != nil || answers.Review != "" || w.Review.Chosen() {
		return err
	}
	purposes := map[gates.Mode]string{gates.Lean: "only the phase gates", gates.Full: "every gate", gates.Solo: "no gates"}
	mode, err := cli.Pick(ctx, w.App, "How much review?", []gates.Mode{gates.Lean, gates.Full, gates.Solo}, func(m gates.Mode) string { return string(m) + ": " + purposes[m] })
	answers.Review = string(mode)
	return err
}
