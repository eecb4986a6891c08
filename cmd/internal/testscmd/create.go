// Package testscmd is create-tests, which gives each criterion of a story a pending test.
package testscmd

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/gates"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/suite"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/story"
)

type createOptions struct {
	approval.Options
	framework string
}

// New is create-tests.
func New(a *cli.App) *cobra.Command {
	var options createOptions
	command := &cobra.Command{
		Use:   "create-tests STORY",
		Short: "Write a pending test for each criterion of a story",
		Long: "Writes a test file for the framework that the repository uses, where that framework will find\n" +
			"it, and puts its path in the story. A second run only adds tests for new criteria.",
		Example: "  studio create-tests combat/002\n  studio create-tests combat/002 --framework gut",
		Args:    cobra.ExactArgs(1),
		RunE:    func(command *cobra.Command, args []string) error { return run(command.Context(), a, options, args[0]) },
	}
	options.Register(command)
	command.Flags().StringVar(&options.framework, "framework", "", "the `NAME` of the framework, in place of the one found: "+cli.Joined(suite.Frameworks()))
	return command
}

type document struct {
	approval.Document
	Story     string          `json:"story"`
	Framework suite.Framework `json:"framework"`
	Path      string          `json:"path"`
	Tests     []testJSON      `json:"tests"`
}

func run(ctx context.Context, a *cli.App, options createOptions, typed string) error {
	w, err := approval.Start(a, options.Options, gates.UsualForPlanning)
	if err != nil {
		return err
	}
	s, err := w.FindStory(w.Project, typed)
	if err != nil {
		return err
	}
	name := s.ID()
	switch {
	case s.Status == story.Obsolete:
		return problem.New(name+" is obsolete, so it needs no tests", "See `studio list "+s.Epic+"` for the stories that do.")
	case len(s.Criteria) == 0:
		return problem.New(s.Path+" has no criteria to test", "List them under `## Acceptance Criteria`.")
	}
	setup, err := chooseSetup(w.Project, options.framework)
	if err != nil {
		return err
	}
	d, err := newDraft(w.Project, s, setup)
	if err != nil {
		return err
	}
	w.Plan.Append(d.plan)
	w.Preview = func() { d.preview(w) }
	return w.Conclude(ctx, approval.Ending{
		What: approval.Named(words.Count(d.created(), "pending test")),
		Document: func(written approval.Document) cli.AnyDocument {
			return document{written, name, setup.Framework, d.file.Path, d.tests}
		},
		Next: w.Suggesting("Write the tests and make them pass, then", "done "+name),
	})
}

func chooseSetup(p *pipeline.Project, typed string) (suite.Setup, error) {
	known := lists.Map(suite.Frameworks(), func(f suite.Framework) string { return string(f) })
	if typed != "" {
		if !slices.Contains(known, strings.ToLower(typed)) {
			return suite.Setup{}, problem.New(fmt.Sprintf("--framework: there is no framework %q", typed), cli.DidYouMean(typed, known, "frameworks"))
		}
		return p.Tests().With(suite.Framework(strings.ToLower(typed))), nil
	}
	fix := "Name one with --framework: " + cli.Joined(known) + "."
	switch setup := p.TestSetup(); setup.Framework {
	case suite.Unknown:
		return setup, problem.New("neither the repository nor the technical preferences show a test framework", fix)
	case suite.Own:
		return setup, problem.New(fmt.Sprintf("the tests here, such as %s, are for a runner of the project's own, whose form studio does not know", setup.Sign), fix)
	default:
		return setup, nil
	}
}

func (d *draft) preview(w *approval.Writer) {
	why := "which the repository does not have yet"
	if d.layout.Sign != "" {
		why = "as " + d.layout.Sign + " shows"
	}
	w.Say("%s: %s", d.story.ID(), d.story.Title)
	w.Say("For %s, %s.\n", d.layout.Framework.Title(), why)
	for _, t := range d.tests {
		if !w.JSON {
			w.Printf("  %s  %s\n", map[string]string{"create": "new ", "keep": "kept"}[t.Op], words.Shorten(t.Name, w.Width()-8))
		}
	}
	for i, c := range d.story.Criteria {
		if c.Aside != "" {
			w.Say("%s is set aside, and needs no test: %s.", d.story.CriterionLabel(i), strings.TrimSuffix(c.Aside, "."))
		}
	}
	if len(d.manual) > 0 {
		w.Say("No automated test for %s, which only a person can judge.", words.List(d.manual))
	}
	switch {
	case d.created() == 0:
	case !d.layout.Finds(d.file.Path):
		w.Say("\nAs it is configured, %s may not find %s.", d.layout.Framework.Title(), d.file.Path)
	case d.outdated != nil && d.outdated.Pattern != d.file.Path:
		w.Say("\nThe story names %s, which %s would not run; it gets the new path.", d.outdated.Text, d.layout.Framework.Title())
	}
	if assembly, _ := d.layout.Assembly(d.file.Path); assembly != "" && d.created() > 0 {
		w.Say("Add the game's own assemblies to the references of %s.", assembly)
	}
}
