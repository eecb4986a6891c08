package cmd

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/lists"
	"studio/internal/merge"
	"studio/internal/problem"
	"studio/pipeline/pause"
)

type resumeOptions struct {
	writeOptions
	answers []string
	discard bool
}

// resumable are the commands that can pause.
var resumable = []string{"init", "plan", "sync-requirements", "create-architecture", "architecture-decision", "architecture-decision accept",
	"create-control-manifest", "create-epics", "create-stories", "narrative new", "narrative accept"}

func newResume(a *app) *cobra.Command {
	var options resumeOptions
	command := &cobra.Command{
		Use:   "resume",
		Short: "Go on with a run that paused for a decision",
		Long: "A run that needs a decision with nobody to ask saves its question and exits 3; `status`\n" +
			"shows it. resume asks on a terminal, or takes the answer as a flag. If the sources have\nchanged meanwhile, it plans afresh.",
		Example: "  studio resume\n  studio resume --yes\n  studio resume --answer both --yes\n  studio resume --answer mode-combat=add --yes",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return runResume(command.Context(), a, options) },
	}
	options.register(command)
	command.Flags().StringArrayVar(&options.answers, "answer", nil, "an `OPTION` for every question that offers it, or ID=OPTION for one")
	command.Flags().BoolVar(&options.discard, "discard", false, "forget the paused run")
	return command
}

func runResume(ctx context.Context, a *app, options resumeOptions) error {
	var err error
	if a.root, _, err = a.findRoot(); err != nil {
		return err
	}
	if options.discard {
		return a.discardPause(options.dryRun)
	}
	paused, err := pause.Load(a.root)
	if err != nil {
		return err
	}
	if paused == nil || !slices.Contains(resumable, paused.Command) {
		return problem.New("no run is paused", "See `studio status` for what to do next.")
	}
	for _, name := range slices.Sorted(maps.Keys(a.repeatedFlags())) {
		if paused.Flags[name] != "" && a.repeatedFlags()[name] == "" {
			return problem.New("the paused run had --"+name, "Give it again, or run `"+a.command(paused.Command)+"` afresh.")
		}
	}
	p, err := a.loadRoot(0)
	if err != nil {
		return err
	}
	given, err := answersTo(paused.Questions, options.answers)
	if err != nil {
		return err
	}
	if given[approvalID] == "no" {
		return cmp.Or[error](a.discardPause(options.dryRun), exitNotWritten)
	}
	options.yes = options.yes || given[approvalID] == "yes"
	a.Notef("Resuming `studio %s`, paused in its %s phase.\n", strings.Join(append([]string{paused.Command}, paused.Arguments...), " "), paused.Phase)
	// A saved answer replaces a person's text only where the user is still answering, or forces it.
	maps.DeleteFunc(paused.Answers, func(_, answer string) bool {
		return answer == string(merge.TakeNew) && !options.force && len(given) == 0
	})
	if p.Digest() != paused.Sources {
		a.Notef("The sources have changed since, so it is planned afresh.\n")
		paused.Answers = nil
	}
	a.resumed = map[string]string{}
	maps.Copy(a.resumed, paused.Answers)
	maps.Copy(a.resumed, given)
	return a.dispatch(ctx, resumedArguments(paused, options))
}

func (a *app) discardPause(dryRun bool) error {
	if !dryRun {
		if err := pause.Clear(a.root); err != nil {
			return err
		}
		a.say("No run is paused any more.")
	}
	if a.json {
		return a.printJSON(writerDocument{document: newDocument(nil), Changes: []changeJSON{}, Gates: []gates.Outcome{}, Backups: []string{}, Questions: []pause.Question{}})
	}
	return nil
}

// answersTo matches the typed answers with the questions that they fit.
func answersTo(questions []pause.Question, typed []string) (map[string]string, error) {
	answers := map[string]string{}
	for _, answer := range typed {
		id, option, forOne := strings.Cut(answer, "=")
		if !forOne {
			option = answer
		}
		fits := false
		for _, q := range questions {
			if (!forOne || q.ID == id) && slices.Contains(q.Options, option) {
				if fits = true; forOne || answers[q.ID] == "" {
					answers[q.ID] = option
				}
			}
		}
		if !fits {
			return nil, problem.New(fmt.Sprintf("--answer %q answers none of the questions", answer), "The questions and their options are: "+
				strings.Join(lists.Map(questions, func(q pause.Question) string { return q.ID + " (" + strings.Join(q.Options, ", ") + ")" }), "; ")+".")
		}
	}
	return answers, nil
}

func resumedArguments(paused *pause.Run, options resumeOptions) []string {
	arguments := strings.Fields(paused.Command)
	for _, name := range resumableFlags {
		if value, given := paused.Flags[name]; given {
			arguments = append(arguments, "--"+name+"="+value)
		}
	}
	for flag, given := range map[string]bool{"--yes": options.yes, "--force": options.force, "--dry-run": options.dryRun, "--diff": options.diff, "--review=" + options.review: options.review != ""} {
		if given {
			arguments = append(arguments, flag)
		}
	}
	return slices.Concat(arguments, []string{"--"}, paused.Arguments)
}

// dispatch runs another command under the same global flags.
func (a *app) dispatch(ctx context.Context, arguments []string) error {
	given := *a
	root := newRoot(a) // defining the flags resets them
	*a = given
	root.SetArgs(arguments)
	return root.ExecuteContext(ctx)
}
