package cmd

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline/assist"
	"studio/pipeline/requirements"
)

func newSyncRequirements(a *app) *cobra.Command {
	var options writeOptions
	command := &cobra.Command{
		Use:   "sync-requirements",
		Short: "Bring the requirements in step with the GDDs",
		Long: "Registers the statements of each GDD that matter technically, in the GDD's own words and\n" +
			"under permanent IDs. studio revises and deprecates only its own entries; about one that a\n" +
			"person wrote or edited it warns, or asks.",
		Example: "  studio sync-requirements --dry-run --diff\n  studio sync-requirements\n  studio sync-requirements --include-drafts --yes",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return runSyncRequirements(command.Context(), a, options)
		},
	}
	options.register(command)
	options.registerDrafts(command)
	return command
}

type requirementsDocument struct {
	writerDocument
	Requirements []requirements.Change `json:"requirements"`
}

func runSyncRequirements(ctx context.Context, a *app, options writeOptions) error {
	w, err := a.newWriter(options, gates.Lean)
	if err != nil {
		return err
	}
	if len(w.project.GDDs) == 0 {
		return noGDDs(w.project)
	}
	w.sayDrafts(w.atlas())
	changes, err := syncRequirements(ctx, w)
	if err != nil {
		return err
	}
	if err := w.commit(ctx, func() string { return "the registry" }); err != nil {
		return err
	}
	err = w.finish(requirementsDocument{w.document(), list(changes)})
	if w.wrote {
		w.suggest("Bring the rest in step", "plan")
	}
	return err
}

// stageRequirements plans the registry, and prints a summary.
func stageRequirements(ctx context.Context, w *writer) error {
	_, err := syncRequirements(ctx, w)
	return err
}

func syncRequirements(ctx context.Context, w *writer) ([]requirements.Change, error) {
	w.heading("Requirements")
	result, err := requirements.Sync(w.project, requirements.Options{
		IncludeDrafts: w.includeDrafts,
		Ask:           func(question requirements.Question) requirements.Answer { return w.askAboutRequirement(ctx, question) },
	})
	if err != nil {
		return nil, err
	}
	for _, system := range w.atlas().Planned() {
		w.failed = w.failed || len(w.project.Damage(system.GDD.Path)) > 0
	}
	if err := w.stage(result.Plan); err != nil {
		return nil, err
	}
	missed, err := w.stageMissedRequirements(ctx, result.Changes)
	changes := slices.Concat(result.Changes, missed)
	if err == nil && !w.json {
		w.previewRequirements(changes)
	}
	return changes, err
}

// stageMissedRequirements adds a model's picks after the rules' own, which it cannot displace.
func (w *writer) stageMissedRequirements(ctx context.Context, made []requirements.Change) ([]requirements.Change, error) {
	if w.model == nil {
		return nil, nil
	}
	picked, warnings := assist.Requirements(ctx, w.model, w.atlas(), made)
	if w.plan.Warn(warnings...); len(picked) == 0 || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	result, err := requirements.Sync(w.project, requirements.Options{IncludeDrafts: w.includeDrafts, Extra: picked})
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(result.Changes, func(c requirements.Change) bool { return c.Op == requirements.Keep }), w.stage(result.Plan)
}

func (w *writer) askAboutRequirement(ctx context.Context, question requirements.Question) requirements.Answer {
	if !w.interactive() || w.unanswered != nil {
		return requirements.Unanswered
	}
	now, follow := question.Now, "Take the GDD's words"
	if now == "" {
		now, follow = "(no longer there)", "Deprecate it"
	}
	w.say("%s: you edited this entry, and the GDD has changed.", question.ID)
	w.Wrapped("  Yours: ", "         ", question.Theirs)
	w.Wrapped("  GDD:   ", "         ", now)
	picked, err := w.Prompter().Select(ctx, "Which should stand?", []string{"Keep mine", follow, "Decide later"})
	if w.unanswered = err; err != nil {
		return requirements.Unanswered
	}
	return []requirements.Answer{requirements.KeepTheirs, requirements.FollowGDD, requirements.Unanswered}[picked]
}

// previewRequirements counts the new entries by system, and spells out each change to an old one.
func (w *writer) previewRequirements(changes []requirements.Change) {
	var systems []string
	added := map[string][]requirements.Change{}
	for _, change := range changes {
		switch change.Op {
		case requirements.Keep:
		case requirements.Add, requirements.Register:
			if added[change.System] == nil {
				systems = append(systems, change.System)
			}
			added[change.System] = append(added[change.System], change)
		default:
			w.printRequirementChange(change)
		}
	}
	if len(systems) > 0 {
		w.Table([]string{"System", "New", "IDs"}, lists.Map(systems, func(system string) []string {
			ids := slices.Compact([]string{string(added[system][0].ID), string(added[system][len(added[system])-1].ID)})
			return []string{system, strconv.Itoa(len(added[system])), strings.Join(ids, " to ")}
		}))
	}
	for _, change := range changes {
		if change.ChosenBy != "" {
			w.Wrapped("", "  ", fmt.Sprintf("%s, chosen by %s from %s: %s", change.ID, change.ChosenBy, change.Where(), change.Text))
		}
	}
	if cited := countOf(changes, func(c requirements.Change) bool { return c.Op == requirements.Register }); cited > 0 {
		w.say("Registered with the text of the document that cites them: %s.", words.Count(cited, "ID"))
	}
	if kept := countOf(changes, func(c requirements.Change) bool { return c.Op == requirements.Keep }); kept > 0 {
		w.say("Unchanged: %s.", words.Count(kept, "requirement"))
	} else if len(changes) == 0 {
		w.say("No planned GDD states one.")
	}
}

func (w *writer) printRequirementChange(change requirements.Change) {
	w.say("%s %s", change.ID, map[requirements.Op]string{
		requirements.Revise:    "is revised:",
		requirements.Deprecate: "is deprecated, since the GDD no longer says:",
		requirements.Supersede: fmt.Sprintf("is superseded by %s; it said:", change.SupersededBy),
		requirements.Restore:   "is active again:",
		requirements.Move:      fmt.Sprintf("is now in %s.", change.Path),
	}[change.Op])
	if change.Was != "" {
		w.Wrapped("  Was: ", "       ", change.Was)
		w.Wrapped("  Now: ", "       ", change.Text)
	} else if change.Op != requirements.Move {
		w.Wrapped("  ", "  ", change.Text)
	}
}
