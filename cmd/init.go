package cmd

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"studio/design/engine"
	"studio/gates"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline/starter"
)

type initOptions struct {
	writeOptions
	engine, language string
}

func newInit(a *app) *cobra.Command {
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
	options.register(command)
	command.Flags().StringVar(&options.engine, "engine", "", "the `ENGINE` and its version, such as \"Godot 4.4\"")
	command.Flags().StringVar(&options.language, "language", "", "the programming `LANGUAGE`")
	return command
}

func runInit(ctx context.Context, a *app, options initOptions) error {
	var err error
	if a.root, _, err = a.findRoot(); err != nil {
		return err
	}
	p, err := a.loadRoot(0)
	if err != nil {
		return err
	}
	w, err := a.writerOn(p, options.writeOptions, gates.Lean)
	if err != nil {
		return err
	}
	answers := starter.Answers{Engine: options.engine, Language: options.language, Review: strings.ToLower(options.review)}
	if answers.Engine != "" && engine.Parse(answers.Engine).Name == "" {
		return problem.New("--engine does not name an engine", `Give its name and version, such as "Godot 4.4".`)
	}
	if starter.IsNew(p) {
		w.say("Starting a project in %s.", a.root)
	} else {
		w.say("Adopting the project in %s as it is: %s, %s, %s and %s.", a.root, words.Count(len(p.GDDs), "GDD"), words.Count(len(p.ADRs.All), "ADR"),
			words.Count(len(p.Epics), "epic"), words.Count(len(p.Stories), "story"))
	}
	if w.interactive() {
		if err := w.askSettings(ctx, &answers); err != nil {
			return err
		}
	}
	w.plan = starter.Plan(p, answers)
	if err := w.commit(ctx, func() string { return words.Count(len(w.plan.Changes), "file") }); err != nil {
		return err
	}
	err = w.finish(w.document())
	switch {
	case err != nil || w.dryRun:
	case starter.IsNew(p):
		w.suggest("Write a GDD like "+p.Config.Paths.GDDs.Join("health.md")+" for each system, or try that one", "plan --include-drafts --dry-run")
	default:
		w.suggest("See what studio understood", "inspect")
	}
	return err
}

// askSettings asks for what neither a flag nor the project has settled.
func (w *writer) askSettings(ctx context.Context, answers *starter.Answers) (err error) {
	if answers.Engine == "" && w.project.Engine.Name == "" {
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
	if err != nil || answers.Review != "" || w.review.Origin != "default" {
		return err
	}
	purposes := map[gates.Mode]string{gates.Lean: "only the phase gates", gates.Full: "every gate", gates.Solo: "no gates"}
	mode, err := pick(ctx, w.app, "How much review?", []gates.Mode{gates.Lean, gates.Full, gates.Solo}, func(m gates.Mode) string { return string(m) + ": " + purposes[m] })
	answers.Review = string(mode)
	return err
}
