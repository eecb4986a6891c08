package cmd

import (
	"context"
	"fmt"

	"studio/internal/merge"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/pipeline/config"
)

// remember stages an edit of studio.yaml, so that a choice lasts and the stages
// that follow see it.
func (w *writer) remember(edit func(*textfile.File) (string, error)) error {
	if w.configFile != "" {
		return problem.New("a lasting choice cannot be saved while --config is given", "Run without --config, or edit "+w.configFile+" yourself.")
	}
	file := w.project.File(config.FileName)
	if file == nil {
		file = textfile.New(config.FileName, "# studio's configuration, and the choices that are to last.\n")
	}
	text, err := edit(file)
	if err != nil {
		return problem.Wrap(err, config.FileName+" cannot be edited", "Correct its YAML.")
	}
	var plan pipeline.Plan
	plan.Write(w.project, config.FileName, text)
	return w.stage(plan)
}

// decider settles the passages that a person and a source have both changed: by
// an earlier answer, by --force, or by asking. What it cannot settle stays in the
// plan as a conflict, and holds the write.
func (w *writer) decider(ctx context.Context) merge.Decide {
	return func(conflict merge.Conflict) merge.Choice {
		switch answer := w.answers[conflict.ID]; {
		case answer != "":
			return merge.Choice(answer)
		case w.force:
			return merge.TakeNew
		case !w.CanPrompt() || w.dryRun || w.unanswered != nil:
			return merge.Undecided
		}
		w.printConflict(conflict)
		choices := []merge.Choice{merge.KeepMine, merge.TakeNew, merge.KeepBoth}
		picked, err := w.Prompter().Select(ctx, "Which should stand?", []string{"Keep mine", "Take the new text (a backup is kept)", "Keep both"})
		if w.unanswered = err; err != nil {
			return merge.Undecided
		}
		w.answers[conflict.ID] = string(choices[picked])
		return choices[picked]
	}
}

func (a *app) printConflict(conflict merge.Conflict) {
	if a.json {
		return
	}
	a.heading(fmt.Sprintf("%s: you and the source both changed this", conflict.Where()))
	a.Wrapped("  Yours: ", "         ", conflict.Mine)
	a.Wrapped("  New:   ", "         ", conflict.New)
}
