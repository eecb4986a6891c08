package cmd

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"studio/design/bible"
	"studio/gates/baseline"
	"studio/gates/check"
	"studio/internal/finding"
	"studio/internal/problem"
	"studio/internal/txn"
	"studio/internal/words"
	"studio/pipeline"
)

type checkOptions struct {
	all, writeBaseline, noBaseline bool
}

func newCheck(a *app) *cobra.Command {
	var options checkOptions
	command := &cobra.Command{
		Use:   "check",
		Short: "Report all that is broken or stale",
		Long: "Follows every reference, compares stories with their sources and tables with the stories.\n" +
			"It changes no document, and exits 1 on a blocker or an issue that is not in " + baseline.File + ".",
		Example: "  studio check\n  studio check --all\n  studio check --write-baseline",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return runCheck(command.Context(), a, options) },
	}
	flags := command.Flags()
	flags.BoolVar(&options.all, "all", false, "list every finding, not a few of each cause")
	flags.BoolVar(&options.writeBaseline, "write-baseline", false, "record today's findings in "+baseline.File+", so that only new ones fail")
	flags.BoolVar(&options.noBaseline, "no-baseline", false, "report the findings that the baseline records too")
	command.MarkFlagsMutuallyExclusive("write-baseline", "no-baseline")
	return command
}

func runCheck(ctx context.Context, a *app, options checkOptions) error {
	p, err := a.load(0)
	if err != nil {
		return err
	}
	// Without a base branch, no file counts as new.
	base, _ := a.layeredAtBase(ctx, p, "")
	findings := finding.Distinct(slices.Concat(check.Run(p), check.Formats(p, base, func() *bible.Bible { return p.Bible(p.Disk()) })))
	finding.Sort(findings)
	var known baseline.Baseline
	switch {
	case options.writeBaseline:
		known = baseline.Of(findings, subjectsIn(p))
		err = a.writeBaseline(ctx, known)
	case !options.noBaseline:
		known, err = a.readBaseline()
	}
	if err != nil {
		return err
	}
	return a.concludeCheck(p, findings, known, options)
}

// concludeCheck sets the findings against the baseline, prints them and gives the verdict.
func (a *app) concludeCheck(p *pipeline.Project, findings []finding.Finding, known baseline.Baseline, options checkOptions) (err error) {
	sifted := known.Sift(findings, subjectsIn(p))
	if a.json {
		err = a.printJSON(checkDocument{newDocument(sifted.New), baselineJSON{list(sifted.Known), sifted.Fixed}})
	} else {
		a.printCheck(p, sifted, options)
	}
	if err == nil && failsCheck(sifted.New) {
		return exitNegative
	}
	return err
}

func failsCheck(findings []finding.Finding) bool {
	return finding.Worst(findings).AtLeast(finding.Issue)
}

func subjectsIn(p *pipeline.Project) baseline.Subjects {
	return func(f finding.Finding) []string { return check.Subjects(p, f) }
}

type checkDocument struct {
	document
	Baseline baselineJSON `json:"baseline"`
}

type baselineJSON struct {
	Known []finding.Finding `json:"known"`
	Fixed int               `json:"fixed"`
}

// baselineBytes is nil where the project has no baseline.
func (a *app) baselineBytes() ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(a.root, baseline.File))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, problem.Wrap(err, baseline.File+" cannot be read", "Make it a readable file, or pass --no-baseline.")
	}
	return data, nil
}

func (a *app) readBaseline() (baseline.Baseline, error) {
	data, err := a.baselineBytes()
	if data == nil {
		return nil, err
	}
	return baseline.Parse(data)
}

func (a *app) writeBaseline(ctx context.Context, known baseline.Baseline) error {
	old, err := a.baselineBytes()
	if err != nil {
		return err
	}
	write := txn.Write{Path: baseline.File, Data: known.Bytes()}
	if old != nil {
		was := txn.Sum(old)
		write.Was = &was
	}
	_, err = txn.Apply(ctx, a.root, []txn.Write{write}, nil)
	a.wrote = err == nil
	return err
}

func (a *app) printCheck(p *pipeline.Project, sifted baseline.Sifted, options checkOptions) {
	if options.writeBaseline {
		a.say("Recorded %s in %s. Commit it, and only new findings will fail the check.", tallyFindings(sifted.Known), baseline.File)
		return
	}
	abridged := a.printCauses(sifted.New, options.all)
	a.say("Checked %s, %s, %s and %s: %s.", words.Count(len(p.GDDs), "GDD"), words.Count(len(p.ADRs.All), "ADR"),
		words.Count(len(p.Epics), "epic"), words.Count(len(p.Stories), "story"), tallyFindings(sifted.New))
	if len(sifted.Known) > 0 || sifted.Fixed > 0 {
		a.say("Passed over %s in %s; %d fixed by now.", words.Count(len(sifted.Known), "known finding"), baseline.File, sifted.Fixed)
	}
	if abridged {
		a.suggest("To list every finding", "check --all")
	}
	if sifted.Fixed > 0 && !failsCheck(sifted.New) {
		a.suggest("To keep what is fixed from coming back", "check --write-baseline")
	} else if abridged && len(sifted.Known) == 0 && failsCheck(sifted.New) {
		a.suggest("To fail only on new findings from now on", "check --write-baseline")
	}
}

// printCauses prints a few causes of each rule, and reports whether it left any finding out.
func (a *app) printCauses(findings []finding.Finding, all bool) (abridged bool) {
	// The more rules there are to report, the fewer examples each gets.
	const manyRules = 6
	groups, examples := groupByRule(findings), 3
	if len(groups) > manyRules {
		examples = 2
	}
	for _, group := range groups {
		if all {
			a.printGrouped(group, showAll)
			continue
		}
		limit := examples
		if group[0].Severity == finding.Suggestion {
			limit = 1
		}
		causes := check.ByCause(group)
		a.printGrouped(causes, limit)
		abridged = abridged || len(causes) < len(group) || len(causes) > limit+1
	}
	if len(findings) > 0 {
		a.Printf("\n")
	}
	return abridged
}
