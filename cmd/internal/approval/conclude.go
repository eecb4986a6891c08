package approval

import (
	"cmp"
	"context"
	"slices"

	"studio/cmd/internal/cli"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/merge"
	"studio/internal/txn"
	"studio/internal/words"
	"studio/pipeline"
)

// Ending is what a command brings to the end of its run. Any part may be nil.
type Ending struct {
	// What names the result, as in "Write 3 stories?". Without it the files are counted.
	What    func() string
	Choices []Choice
	// Open has a person shown the Choices even while there is nothing to write.
	Open bool
	// Document adds the command's own fields to the JSON.
	Document func(Document) cli.AnyDocument
	// Verify and Next run only once files are written, before and after the result is reported.
	Verify func() error
	Next   func()
	// Otherwise runs in place of Next where a run that was not held wrote nothing.
	Otherwise func()
	// Step is the step of a whole plan that the command is, where the later ones may be approved with it.
	Step func() cli.Step
	// Omitted says, after the result, what the person chose not to have written.
	Omitted func()
	// Left is what check would fail on in the project as the run leaves it. It is named after the result.
	Left func(*pipeline.Project) ([]finding.Finding, error)
}

// leftover is what a run leaves to be settled.
type leftover struct {
	failures []finding.Finding
	choices  []followUpChoice
}

// Named is an Ending's What that no choice changes.
func Named(what string) func() string { return func() string { return what } }

// Suggesting is an Ending's Next that suggests one command.
func (w *Writer) Suggesting(purpose, arguments string) func() {
	return func() { w.Suggest(purpose, arguments) }
}

// Conclude previews the plan, gets approval, applies it and reports the result.
func (w *Writer) Conclude(ctx context.Context, e Ending) error {
	if w.Waiting() {
		return w.awaitAnswers()
	}
	if e.What == nil {
		e.What = w.CountFiles
	}
	err := w.commit(ctx, e)
	if err == nil && w.Wrote && e.Verify != nil {
		err = e.Verify()
	}
	if err != nil {
		return err
	}
	left, own := w.left(e), w.document()
	if e.Left != nil && !w.held {
		own.Left = cli.WithRemedies(left.failures)
	}
	var doc cli.AnyDocument = own
	if e.Document != nil {
		doc = e.Document(own)
	}
	if w.held {
		w.sayRefused()
		return w.finish(doc)
	}
	if err = w.finish(doc); err == nil && w.goingOn {
		return w.planRest(ctx, e.Step())
	}
	w.sayLastWords(e, left)
	return err
}

func (w *Writer) sayLastWords(e Ending, left leftover) {
	if !w.JSON {
		w.sayLeft(left)
	}
	next := e.Otherwise
	if w.Wrote {
		if next = e.Next; e.Omitted != nil {
			e.Omitted()
		}
	}
	if w.sayRefused(); next != nil {
		next()
	}
}

// left never fails a run that has already written: a project or a baseline that cannot be read is for check to report.
func (w *Writer) left(e Ending) leftover {
	if e.Left == nil || w.held {
		return leftover{}
	}
	after, err := w.Read.AfterStaged(w.Plan, w.Project)
	if err != nil {
		return leftover{}
	}
	failures, _ := e.Left(after)
	return leftover{failures, w.followUpChoices(after, failures)}
}

// Abandon ends a run that will write nothing, and asks nothing.
func (w *Writer) Abandon() error {
	if w.Waiting() {
		return w.awaitAnswers()
	}
	return w.finish(w.document())
}

// CountFiles is the size of the plan, as in "3 files".
func (w *Writer) CountFiles() string { return words.Count(len(w.Plan.Changes), "file") }

func (w *Writer) commit(ctx context.Context, e Ending) error {
	if err := cmp.Or(w.Unanswered, ctx.Err()); err != nil {
		return err
	}
	writes := len(w.Plan.Changes) > 0 && !w.DryRun
	if w.held = writes && len(w.pending()) > 0; w.held || !writes && (!e.Open || !w.Interactive()) {
		w.PreviewPlan()
		if err := w.checkWritable(); err != nil {
			w.Notef("Warning: %s.\n", err.Error())
		}
		return nil
	}
	if err := w.checkWritable(); err != nil {
		return err
	}
	if err := w.Page(ctx, w.PreviewPlan); err != nil {
		return err
	}
	approved := w.Yes && (w.Force || !w.replacesWholeFile())
	if !approved && w.CanPrompt() {
		var err error
		if approved, err = w.askApproval(ctx, e); err != nil {
			return err
		}
	}
	if !approved {
		w.held = !e.Open || len(w.Plan.Changes) > 0
		return nil
	}
	var err error
	w.backups, err = pipeline.Apply(ctx, w.Root, w.Read, w.Plan)
	w.Wrote = err == nil
	return err
}

func (w *Writer) checkWritable() error {
	return txn.CheckWritable(w.Root, lists.Map(w.Plan.Changes, func(c pipeline.Change) string { return c.Path }))
}

func (w *Writer) overwrites() bool {
	return slices.ContainsFunc(w.Plan.Changes, func(c pipeline.Change) bool { return c.Overwrites })
}

// replacesWholeFile is true where a hand-written document would be overwritten.
// A passage of a generated one is replaced only by the answer to its own question.
func (w *Writer) replacesWholeFile() bool {
	return slices.ContainsFunc(w.Plan.Changes, func(c pipeline.Change) bool { return c.Overwrites && !merge.Generated(c.Old) })
}

// finish reports how the run ended, as doc or as text, and gives its exit code.
func (w *Writer) finish(doc cli.AnyDocument) error {
	if err := w.settlePause(); err != nil {
		return err
	}
	if w.JSON {
		if err := w.PrintJSON(doc); err != nil {
			return err
		}
	}
	w.PrintModelUse()
	files := w.CountFiles()
	switch {
	case w.held:
		w.explainHold()
	case w.Wrote:
		w.Say("\nWrote %s.", files)
		w.sayBackups(w.backups)
	case len(w.Plan.Changes) > 0:
		w.Say("\nDry run: %s would be written.", files)
	case w.Failed:
		w.Say("\nNothing was written.")
	default:
		w.Say("\nEverything is up to date; nothing to write.")
	}
	switch {
	case w.held:
		return cli.ExitNotWritten
	case w.Failed:
		return cli.ExitNegative
	}
	return nil
}

// SaveSoFar applies a plan whose parts a person has already approved, and reads the project again.
func (w *Writer) SaveSoFar(ctx context.Context) error {
	if len(w.Plan.Changes) == 0 {
		return nil
	}
	backups, err := pipeline.Apply(ctx, w.Root, w.Read, w.Plan)
	if err != nil {
		return err
	}
	w.Say("Saved %s.", words.List(lists.Map(w.Plan.Changes, func(c pipeline.Change) string { return c.Path })))
	w.sayBackups(backups)
	w.edited = false
	w.Read, err = w.LoadRoot(0)
	w.Project, w.Plan = w.Read, pipeline.Plan{Findings: w.Plan.Findings}
	return err
}

func (w *Writer) sayBackups(backups []string) {
	for _, backup := range backups {
		w.Say("Backup: %s", backup)
	}
}
