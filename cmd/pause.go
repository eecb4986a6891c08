package cmd

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/words"
	"studio/pipeline/pause"
	"studio/pipeline/stories"
)

// approvalID is the question that every write ends with.
const approvalID = "approve"

// resumableFlags are those that a paused run keeps. The saved file is no more
// trusted than the repository, so nothing that overwrites or connects is among them.
var resumableFlags = []string{"yes", "review", "include-drafts", "all", "add", "replan", "plan-uncertain", "layer", "covers", "engine", "language",
	"option", "id", "kind", "pov", "act", "location"}

// invocationOf is a command line as a paused run keeps it.
func (a *app) invocationOf(command *cobra.Command, arguments []string) pause.Run {
	run := pause.Run{Command: strings.TrimPrefix(command.CommandPath(), "studio "), Arguments: list(arguments), Flags: map[string]string{}}
	for name, given := range a.repeatedFlags() {
		if given != "" {
			run.Flags[name] = "true"
		}
	}
	command.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(resumableFlags, flag.Name) {
			return
		}
		run.Flags[flag.Name] = flag.Value.String()
		if values, several := flag.Value.(pflag.SliceValue); several {
			run.Flags[flag.Name] = strings.Join(values.GetSlice(), ",")
		}
	})
	return run
}

// asker puts the planner's questions to a person. With nobody there a question
// holds the write, unless it is safe to guess at and --yes was given.
func (w *writer) asker(ctx context.Context) stories.Ask {
	return func(q stories.Question) string {
		switch answer := w.answers[q.ID]; {
		case slices.Contains(q.Options, answer):
			return answer
		case q.Guessable && (w.yes || w.dryRun):
		case !w.CanPrompt() || w.dryRun || w.unanswered != nil:
			if !slices.ContainsFunc(w.questions, func(asked pause.Question) bool { return asked.ID == q.ID }) {
				w.questions = append(w.questions, pause.Question{ID: q.ID, Text: q.Text, Options: q.Options})
			}
		default:
			picked, err := w.Prompter().Select(ctx, q.Text, q.Options)
			if w.unanswered = err; err == nil {
				w.answers[q.ID] = q.Options[picked]
			}
		}
		return w.answers[q.ID]
	}
}

// pending is the decisions that the plan waits for, besides approval.
func (w *writer) pending() []pause.Question {
	return slices.Concat(w.questions, lists.Map(w.plan.Conflicts, func(c merge.Conflict) pause.Question {
		return pause.Question{ID: c.ID, Options: []string{string(merge.KeepMine), string(merge.TakeNew), string(merge.KeepBoth)},
			Text: fmt.Sprintf("%s: you wrote %q, and the source now says %q. Which should stand?", c.Where(), markdown.Gist(c.Mine, 200), markdown.Gist(c.New, 200))}
	}))
}

// waitingFor is what a held run asks, and the phase that it stopped in.
func (w *writer) waitingFor() (questions []pause.Question, phase string) {
	if questions = w.pending(); len(questions) > 0 {
		return questions, "planning"
	}
	return []pause.Question{{ID: approvalID, Text: fmt.Sprintf("Write %s?", words.Count(len(w.plan.Changes), "file")), Options: []string{"yes", "no"}}}, "approval"
}

// pause saves the run for `studio resume`.
func (w *writer) pause(questions []pause.Question, phase string) error {
	run := w.invocation
	run.Phase, run.Questions, run.Answers, run.Sources = phase, questions, w.answers, w.read.Digest()
	return pause.Save(w.root, run)
}

// settlePause saves a run that is held with nobody to ask, and forgets a paused
// run once the same command has come to an end.
func (w *writer) settlePause() error {
	if w.dryRun {
		return nil
	}
	if w.held && !w.CanPrompt() {
		return w.pause(w.waitingFor())
	}
	// An unreadable pause is for status and resume to report; this run has done its work.
	if paused, _ := pause.Load(w.root); paused != nil && paused.Command == w.invocation.Command && slices.Equal(paused.Arguments, w.invocation.Arguments) {
		return pause.Clear(w.root)
	}
	return nil
}

// explainHold says why nothing was written, and how to go on.
func (w *writer) explainHold() {
	switch pending := w.pending(); {
	case len(pending) > 0:
		w.Notef("Nothing was written: %s, and there is no terminal to ask on.\n", words.Count(len(pending), "decision")+" to make")
		for _, q := range pending {
			w.Notef("  [%s] %s (%s)\n", q.ID, q.Text, strings.Join(q.Options, ", "))
		}
		w.Notef("  Run `%s` on a terminal, or `%s`.\n", w.resumeCommand(""), w.resumeCommand("--yes --answer "+pending[0].Options[0]))
	case w.CanPrompt():
		w.Notef("Declined; nothing was written.\n")
	case w.overwrites() && !w.force:
		w.Notef("Nothing was written: this would replace text that a person wrote.\n  Run again with --force --yes to replace it and keep a backup.\n")
	default:
		w.Notef("Nothing was written: there is no terminal to ask on.\n  Run again with --yes to approve, or `%s`.\n", w.resumeCommand("--yes"))
	}
}

// repeatedFlags are those that shape a plan and are never taken from the saved
// file, so that resume must be given them again. One that was not given is "".
func (a *app) repeatedFlags() map[string]string {
	flags := map[string]string{"llm": "", "config": ""}
	if a.wanted {
		flags["llm"] = "--llm"
	}
	if a.configFile != "" {
		flags["config"] = "--config " + a.configFile
	}
	return flags
}

func (w *writer) resumeCommand(flags string) string {
	repeated := w.repeatedFlags()
	return w.command(markdown.OneLine(strings.Join([]string{"resume", repeated["config"], repeated["llm"], flags}, " ")))
}
