package cmd

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/merge"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/pause"
)

// writeOptions are the flags of every command that changes planning documents.
type writeOptions struct {
	dryRun, diff, yes, force bool
	review                   string
	includeDrafts            bool
}

func (o *writeOptions) register(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVar(&o.dryRun, "dry-run", false, "show the plan and write nothing")
	flags.BoolVar(&o.diff, "diff", false, "also show the changes line by line")
	flags.BoolVarP(&o.yes, "yes", "y", false, "approve the write and accept a gate's concerns")
	flags.BoolVar(&o.force, "force", false, "replace text that a person wrote, keeping a backup")
	registerReview(command, &o.review)
}

func (o *writeOptions) registerDrafts(command *cobra.Command) {
	command.Flags().BoolVar(&o.includeDrafts, "include-drafts", false, "also plan the GDDs whose status is Draft, Not Started or Needs Revision")
}

func registerReview(command *cobra.Command, review *string) {
	command.Flags().StringVar(review, "review", "", "which gates run: full, lean or solo (`MODE`)")
	_ = command.RegisterFlagCompletionFunc("review", cobra.FixedCompletions([]string{"full", "lean", "solo"}, cobra.ShellCompDirectiveNoFileComp))
}

// writer carries one run along the path that every writing command takes: stages
// add to a plan, gates judge it, and one approval applies it.
type writer struct {
	*app
	writeOptions
	review gates.Review
	// read is the project as it was read; project is as the plan would leave it.
	read, project *pipeline.Project
	plan          pipeline.Plan
	outcomes      []gates.Outcome
	// failed is true once a gate rejected a unit, or one could not be planned.
	failed bool
	// held is true where there were changes and no approval.
	held    bool
	backups []string
	// answers are the decisions made so far, by the ID of their question.
	answers map[string]string
	// unanswered is why a question in the middle of a stage got no answer.
	unanswered error
	// questions are those that nobody was there to answer.
	questions []pause.Question
}

func (a *app) newWriter(options writeOptions, usual gates.Mode) (*writer, error) {
	p, err := a.load(0)
	if err != nil {
		return nil, err
	}
	return a.writerOn(p, options, usual)
}

func (a *app) writerOn(p *pipeline.Project, options writeOptions, usual gates.Mode) (*writer, error) {
	review, err := gates.ReviewOf(p, options.review, usual)
	if err != nil {
		return nil, err
	}
	w := &writer{app: a, writeOptions: options, review: review, read: p, project: p, answers: map[string]string{}}
	maps.Copy(w.answers, a.resumed)
	return w, nil
}

func (a *app) sayReview(review gates.Review) {
	a.say("Review mode: %s (%s).", review.Mode, review.Origin)
}

// atlas maps the project as the plan so far would leave it.
func (w *writer) atlas() *atlas.Atlas { return atlas.New(w.project, w.includeDrafts) }

// interactive is true where decisions are put to a person.
func (w *writer) interactive() bool { return w.CanPrompt() && !w.yes && !w.dryRun }

// stage adds to the plan, so that later stages see its files.
func (w *writer) stage(plan pipeline.Plan) (err error) {
	w.plan.Append(plan)
	w.project, err = w.project.After(plan)
	return err
}

// record notes a gate's outcome, and reports whether its unit may be written.
func (w *writer) record(outcome gates.Outcome) bool {
	w.outcomes = append(w.outcomes, outcome)
	w.failed = w.failed || outcome.Rejected()
	return !outcome.Rejected()
}

func (w *writer) findings() []finding.Finding {
	findings := slices.Clone(w.plan.Findings)
	for _, outcome := range w.outcomes {
		findings = append(findings, outcome.Findings...)
	}
	return finding.Distinct(findings)
}

// choice is an entry of the approval menu besides writing and declining.
type choice struct {
	label string
	// do may change the plan; the menu is then shown again.
	do func(context.Context) error
}

// commit previews the plan, gets approval and applies it. what names the result,
// as in "Write 3 stories?".
func (w *writer) commit(ctx context.Context, what func() string, choices ...choice) error {
	if err := cmp.Or(w.unanswered, ctx.Err()); err != nil {
		return err
	}
	w.previewPlan()
	if len(w.plan.Changes) == 0 || w.dryRun {
		return nil
	}
	if w.held = len(w.pending()) > 0; w.held {
		return nil
	}
	approved := w.yes && (w.force || !w.replacesWholeFile())
	if !approved && w.CanPrompt() {
		var err error
		if approved, err = w.askApproval(ctx, what, choices); err != nil {
			return err
		}
	}
	if w.held = !approved; w.held {
		return nil
	}
	var err error
	w.backups, err = pipeline.Apply(ctx, w.root, w.read, w.plan)
	w.wrote = err == nil
	return err
}

func (w *writer) overwrites() bool {
	return slices.ContainsFunc(w.plan.Changes, func(c pipeline.Change) bool { return c.Overwrites })
}

// replacesWholeFile is true where a hand-written document would be overwritten.
// A passage of a generated one is replaced only by the answer to its own question.
func (w *writer) replacesWholeFile() bool {
	return slices.ContainsFunc(w.plan.Changes, func(c pipeline.Change) bool { return c.Overwrites && !merge.Generated(c.Old) })
}

func (w *writer) askApproval(ctx context.Context, what func() string, choices []choice) (bool, error) {
	for {
		write := "Yes, write"
		menu := slices.Clone(choices)
		if slices.ContainsFunc(w.outcomes, gates.Outcome.Concerned) {
			write = "Yes, accept the concerns and write"
		}
		if w.overwrites() {
			write += ", replacing hand-written text (a backup is kept)"
		}
		if len(w.findings()) > 0 {
			menu = append(menu, choice{"See every finding in detail", func(context.Context) error { w.printGrouped(w.findings(), showAll); return nil }})
		}
		menu = append(menu, choice{"Show the diff", func(context.Context) error { w.printDiff(func(pipeline.Change) bool { return true }); return nil }})
		labels := slices.Concat([]string{write}, lists.Map(menu, func(c choice) string { return c.label }), []string{"No, I will revise first"})
		picked, err := w.Prompter().Select(ctx, fmt.Sprintf("Write %s?", what()), labels)
		if err != nil || picked == 0 || picked == len(labels)-1 {
			return picked == 0 && err == nil, err
		}
		if err := menu[picked-1].do(ctx); err != nil {
			return false, err
		}
		if len(w.plan.Changes) == 0 {
			return false, nil
		}
	}
}

// writerDocument is what every writer's JSON has.
type writerDocument struct {
	document
	Changes []changeJSON    `json:"changes"`
	Gates   []gates.Outcome `json:"gates"`
	Review  gates.Review    `json:"review"`
	// Written is false for a dry run, without approval, or with nothing to do.
	Written bool     `json:"written"`
	Backups []string `json:"backups"`
	// Questions are the decisions that the plan waits for.
	Questions []pause.Question `json:"questions"`
}

type changeJSON struct {
	Path string      `json:"path"`
	Op   pipeline.Op `json:"op"`
	Diff string      `json:"diff,omitempty"`
}

func (w *writer) document() writerDocument {
	changes := lists.Map(w.plan.Changes, func(c pipeline.Change) changeJSON {
		change := changeJSON{Path: c.Path, Op: c.Op()}
		if w.diff {
			change.Diff = c.Diff()
		}
		return change
	})
	return writerDocument{w.assistedDocument(w.findings()), changes, list(w.outcomes), w.review, w.wrote, list(w.backups), list(w.pending())}
}

// finish reports how the run ended, as doc or as text, and gives its exit code.
func (w *writer) finish(doc jsonDocument) error {
	if err := w.settlePause(); err != nil {
		return err
	}
	if w.json {
		if err := w.printJSON(doc); err != nil {
			return err
		}
	}
	w.printModelUse()
	files := words.Count(len(w.plan.Changes), "file")
	switch {
	case w.held:
		w.explainHold()
	case w.wrote:
		w.say("\nWrote %s.", files)
		for _, backup := range w.backups {
			w.say("Backup: %s", backup)
		}
	case len(w.plan.Changes) > 0:
		w.say("\nDry run: %s would be written.", files)
	case w.failed:
		w.say("\nNothing was written.")
	default:
		w.say("\nEverything is up to date; nothing to write.")
	}
	switch {
	case w.held:
		return exitNotWritten
	case w.failed:
		return exitNegative
	}
	return nil
}

// checkpoint is a writer's progress, to go back to.
type checkpoint struct {
	project  *pipeline.Project
	plan     pipeline.Plan
	outcomes []gates.Outcome
	failed   bool
}

func (w *writer) checkpoint() checkpoint {
	return checkpoint{w.project, w.plan.Clone(), slices.Clone(w.outcomes), w.failed}
}

func (w *writer) restore(c checkpoint) {
	w.project, w.plan, w.outcomes, w.failed = c.project, c.plan.Clone(), slices.Clone(c.outcomes), c.failed
}
