package cmd

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/design/entry"
	"studio/gates"
	"studio/gates/entrycheck"
	"studio/gates/narrative"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/entries"
)

func newNarrative(a *app) *cobra.Command {
	return group("narrative", "Write, validate and accept story entries",
		"  studio narrative new \"The Keeper's Letter\"\n  studio narrative validate\n  studio narrative accept the-keepers-letter",
		newNarrativeNew(a), a.checking(newNarrativeValidate(a)), a.assisted(newNarrativeAccept(a)))
}

// group is a command that only holds others.
func group(name, short, example string, commands ...*cobra.Command) *cobra.Command {
	parent := &cobra.Command{Use: name, Short: short, Example: example, Args: cobra.ArbitraryArgs}
	parent.RunE = func(_ *cobra.Command, arguments []string) error {
		if len(arguments) == 0 {
			return parent.Help()
		}
		return problem.New(fmt.Sprintf("%s has no command %q", name, arguments[0]), didYouMean(arguments[0], lists.Map(commands, (*cobra.Command).Name), "commands"))
	}
	parent.AddCommand(commands...)
	return parent
}

func newNarrativeNew(a *app) *cobra.Command {
	var options writeOptions
	var draft entries.Draft
	command := &cobra.Command{
		Use:     "new TITLE",
		Short:   "Start a draft entry, and the indexes if they are missing",
		Example: "  studio narrative new \"The Keeper's Letter\" --kind letter --pov \"Old Hobb\" --act \"Act II\"",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			draft.Title = strings.Join(arguments, " ")
			return runNarrativeNew(command.Context(), a, options, draft)
		},
	}
	options.register(command)
	flags := command.Flags()
	flags.StringVar(&draft.ID, "id", "", "the entry's `ID`; by default it is made from the title")
	flags.StringVar(&draft.Format, "kind", "", "its format field: diary-entry, letter, report, inscription… (`FORMAT`)")
	flags.StringVar(&draft.POV, "pov", "", "who tells it (`NAME`)")
	flags.StringVar(&draft.Act, "act", "", "the `ACT` that it belongs to")
	flags.StringVar(&draft.Location, "location", "", "its `PLACE`")
	return command
}

func runNarrativeNew(ctx context.Context, a *app, options writeOptions, draft entries.Draft) error {
	w, err := a.newWriter(options, gates.Full)
	if err != nil {
		return err
	}
	plan, file, err := entries.New(w.project, draft)
	if err == nil {
		err = w.stage(plan)
	}
	if err == nil {
		err = w.commit(ctx, func() string { return "the draft" })
	}
	if err != nil {
		return err
	}
	if err = w.finish(w.document()); w.wrote {
		w.suggest("Write the entry, and then check it", "narrative validate "+file)
	}
	return err
}

func newNarrativeValidate(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "validate [ENTRY]",
		Short:   "Check entries against their lore and the indexes",
		Example: "  studio narrative validate\n  studio narrative validate the-keepers-letter",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			p, err := a.load(onlyNarrative)
			if err != nil {
				return err
			}
			findings, checked := entrycheck.Check(p.Entries), words.Count(len(p.Entries.Entries), "entry")
			if len(arguments) > 0 {
				e, err := a.findEntry(p, arguments[0])
				if err != nil {
					return err
				}
				findings, checked = touching(findings, e.Path), e.Path
			}
			return a.concludeLint(findings, checked)
		},
	}
}

// touching keeps the findings that lie in, or point to, one of the files or folders.
func touching(findings []finding.Finding, paths ...string) []finding.Finding {
	inside := func(span finding.Span) bool {
		return slices.ContainsFunc(paths, func(path string) bool { return within(span.Path, path) })
	}
	return slices.DeleteFunc(findings, func(f finding.Finding) bool { return !inside(f.Span) && !slices.ContainsFunc(f.Related, inside) })
}

// concludeLint prints all findings of a check, and gives its verdict.
func (a *app) concludeLint(findings []finding.Finding, checked string) (err error) {
	if a.json {
		err = a.printJSON(newDocument(findings))
	} else if a.printGrouped(findings, showAll); len(findings) > 0 {
		a.Printf("\n")
	}
	a.say("Checked %s: %s.", checked, tallyFindings(findings))
	if err == nil && failsCheck(findings) {
		return exitNegative
	}
	return err
}

func (a *app) findEntry(p *pipeline.Project, name string) (*entry.Entry, error) {
	all, file := p.Entries.Entries, a.projectPath(name)
	if at := slices.IndexFunc(all, func(e *entry.Entry) bool { return e.Path == file || e.ID == "" && path.Base(e.Path) == name+".md" }); at >= 0 {
		return all[at], nil
	}
	if e := p.Entries.Entry(name); e != nil {
		return e, nil
	}
	if len(all) == 0 {
		return nil, problem.New("there is no story entry in "+p.Entries.Folder, "Start one with `studio narrative new TITLE`.")
	}
	return nil, problem.New(fmt.Sprintf("there is no entry %q", name), didYouMean(name, lists.Map(all, func(e *entry.Entry) string { return cmp.Or(e.ID, e.Path) }), "entries"))
}

func newNarrativeAccept(a *app) *cobra.Command {
	var options writeOptions
	command := &cobra.Command{
		Use:   "accept ENTRY",
		Short: "Index an audited draft, move it and mend its links",
		Long: "The draft must be valid, with its three audits passed. In full review mode the narrative\n" +
			"passes run on it too. All files change or none does, and lore is never edited.",
		Example: "  studio narrative accept the-keepers-letter --dry-run --diff",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			return runNarrativeAccept(command.Context(), a, options, arguments[0])
		},
	}
	options.register(command)
	return command
}

func runNarrativeAccept(ctx context.Context, a *app, options writeOptions, name string) error {
	w, err := a.newWriter(options, gates.Full)
	if err != nil {
		return err
	}
	e, err := a.findEntry(w.project, name)
	if err != nil {
		return err
	}
	if obstacles := entrycheck.ForAcceptance(w.project.Entries, e); failsCheck(obstacles) {
		w.plan.Warn(obstacles...)
		if w.failed = true; !w.json {
			w.say("%s cannot be accepted yet.", e.Path)
			w.printGrouped(obstacles, showAll)
		}
		return w.finish(w.document())
	}
	w.sayReview(w.review)
	b := w.project.Bible(w.project.Disk())
	outcome := gates.Consistency.Run(w.review.Mode, e.Path, func() []finding.Finding {
		in := narrative.Input{Bible: b, Changed: []string{e.Path}}
		result := narrative.Review(in)
		err = a.readByModel(ctx, in, &result)
		return result.Plain()
	})
	if err != nil {
		return err
	}
	if w.record(outcome) {
		plan, err := entries.Accept(w.project, e, b)
		if err == nil {
			err = w.stage(plan)
		}
		if err != nil {
			return err
		}
	}
	if err := w.commit(ctx, func() string { return "the acceptance of " + e.ID }); err != nil {
		return err
	}
	return w.finish(w.document())
}
