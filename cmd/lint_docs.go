package cmd

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"studio/design/layered"
	"studio/gates/doclint"
	"studio/internal/words"
	"studio/pipeline"
)

func newLintDocs(a *app) *cobra.Command {
	var base string
	command := &cobra.Command{
		Use:   "lint-docs",
		Short: "Check documents against the file conventions",
		Long: "Checks names, folders, front matter and references between layers. A file with no prefix\n" +
			"is reported only if it is new against the base branch. Nothing is renamed.",
		Example: "  studio lint-docs\n  studio lint-docs --base origin/main",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return runLintDocs(command.Context(), a, base) },
	}
	command.Flags().StringVar(&base, "base", "", "take files for new against `REF` instead of the detected base branch")
	return command
}

func runLintDocs(ctx context.Context, a *app, base string) (err error) {
	var isProject bool
	if a.root, isProject, err = a.findRoot(); err != nil {
		return err
	}
	p, err := a.loadRoot(onlyNarrative)
	if err != nil {
		return err
	}
	if !p.Layered.InUse() {
		if !isProject {
			_, err = a.load(onlyNarrative)
			return err
		}
		a.say("This project does not use the file conventions. To opt in, set conventions.enabled in studio.yaml.")
		return a.concludeLint(nil, "nothing")
	}
	before, err := a.layeredAtBase(ctx, p, base)
	if err != nil && base != "" {
		return err
	}
	if before == nil {
		a.progress("There is no base branch to compare with, so files without a prefix are passed over.")
	}
	prefixed := countOf(p.Layered.Documents, func(d *layered.Document) bool { return d.Prefix != "" })
	return a.concludeLint(doclint.Check(p.Layered, before), words.Count(prefixed, "prefixed document"))
}

// layeredAtBase is the documents as the base branch has them. It is nil where the
// conventions are not in use, and where there is no such branch.
func (a *app) layeredAtBase(ctx context.Context, p *pipeline.Project, base string) (*layered.Tree, error) {
	if !p.Layered.InUse() {
		return nil, nil
	}
	scope, err := a.localScope(ctx, base)
	if err != nil || scope.before == nil {
		return nil, err
	}
	before, err := p.At(scope.before)
	if err := errors.Join(err, scope.finishReading()); err != nil {
		return nil, err
	}
	return before.Layered, nil
}
