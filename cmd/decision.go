package cmd

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"studio/design/adr"
	"studio/design/registry"
	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/assist"
	"studio/pipeline/decision"
	"studio/production/story"
	"studio/templates"
)

type decisionOptions struct {
	writeOptions
	title  string
	covers []string
	option int
}

func newArchitectureDecision(a *app) *cobra.Command {
	var options decisionOptions
	command := &cobra.Command{
		Use:   "architecture-decision TITLE",
		Short: "Start a Proposed ADR, or accept one",
		Long:  "Writes the next numbered ADR, filled in with the engine and the requirements it is to\nanswer. The decision itself is yours to write.",
		Example: "  studio architecture-decision \"Save file format\" --covers TR-save-001,TR-save-002\n" +
			"  studio architecture-decision accept ADR-0004",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			options.title = strings.Join(args, " ")
			return runStartDecision(command.Context(), a, options)
		},
	}
	options.register(command)
	command.Flags().StringSliceVar(&options.covers, "covers", nil, "the requirements that it answers (`TR-ID,...`)")
	command.Flags().IntVar(&options.option, "option", 0, "with --llm, make option `N` the decision")
	command.AddCommand(a.assisted(newAcceptDecision(a)))
	return command
}

func newAcceptDecision(a *app) *cobra.Command {
	var options writeOptions
	command := &cobra.Command{
		Use:     "accept ADR",
		Short:   "Accept a Proposed ADR, and say which stories that unblocks",
		Example: "  studio architecture-decision accept ADR-0004 --review full",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return runAcceptDecision(command.Context(), a, options, args[0])
		},
	}
	options.register(command)
	return command
}

type decisionDocument struct {
	writerDocument
	ADR adr.ID `json:"adr"`
	// Unblocks are the paths of the stories that only this ADR held up.
	Unblocks []string `json:"unblocks"`
}

func runStartDecision(ctx context.Context, a *app, options decisionOptions) error {
	w, err := a.newWriter(options.writeOptions, gates.Lean)
	if err != nil {
		return err
	}
	var covers []registry.ID
	for _, typed := range options.covers {
		refs := registry.RefsIn(typed, finding.Span{})
		if len(refs) == 0 {
			return problem.New(fmt.Sprintf("--covers: %q is not a TR-ID", typed), "Give IDs such as TR-combat-001, separated by commas.")
		}
		covers = append(covers, lists.Map(refs, func(ref registry.Ref) registry.ID { return ref.ID })...)
	}
	draft, err := decision.Start(w.atlas(), options.title, covers)
	if err != nil {
		return err
	}
	if err := w.offerOptions(ctx, draft, options.option); err != nil {
		return err
	}
	plan, err := draft.Plan(w.project)
	if err != nil {
		return err
	}
	w.plan.Append(plan)
	w.say("%s: %s, Proposed, covering %s.", draft.Page.ID, draft.Page.Title, words.Count(len(covers), "requirement"))
	if err := w.commit(ctx, func() string { return draft.Page.ID }); err != nil {
		return err
	}
	err = w.finish(decisionDocument{w.document(), adr.ID(draft.Page.ID), []string{}})
	if w.wrote {
		w.suggest("Replace each [TODO] in it, then", "architecture-decision accept "+draft.Page.ID)
	}
	return err
}

// offerOptions shows a model's options, and takes the user's choice among them.
func (w *writer) offerOptions(ctx context.Context, draft *decision.Draft, chosen int) error {
	if w.model != nil {
		w.plan.Warn(assist.Options(ctx, w.model, w.project, draft)...)
	}
	offered := draft.Page.Options
	for i, o := range offered {
		w.heading(fmt.Sprintf("Option %d: %s", i+1, o.Name))
		w.say("%s", o.Description)
		w.say("Pros: %s", o.Pros)
		w.say("Cons: %s\n", o.Cons)
	}
	if chosen == 0 && len(offered) > 0 && w.interactive() {
		picked, err := w.Prompter().Select(ctx, "Which is the decision?", append([]string{"None yet; list them all"}, lists.Map(offered, func(o templates.ADROption) string { return o.Name })...))
		if chosen = picked; err != nil {
			return err
		}
	}
	switch {
	case ctx.Err() != nil || chosen == 0:
		return ctx.Err()
	case chosen < 0 || chosen > len(offered):
		return problem.New(fmt.Sprintf("--option %d, but a model has given %s", chosen, words.Count(len(offered), "option")), "Run it with --llm and no --option to see them.")
	}
	draft.Choose(chosen - 1)
	return nil
}

func runAcceptDecision(ctx context.Context, a *app, options writeOptions, typed string) error {
	w, err := a.newWriter(options, gates.Lean)
	if err != nil {
		return err
	}
	record, err := w.findADR(w.project, typed)
	if err != nil {
		return err
	}
	doc := decisionDocument{ADR: record.ID, Unblocks: []string{}}
	if record.Status == adr.Accepted {
		w.say("%s is already Accepted.", record.ID)
	} else if doc.Unblocks, err = stageAcceptance(ctx, w, record); err != nil {
		return err
	}
	if err := w.commit(ctx, func() string { return string(record.ID) + " as Accepted" }); err != nil {
		return err
	}
	doc.writerDocument = w.document()
	err = w.finish(doc)
	if w.wrote {
		w.suggest("Carry the decision into the manifest and the stories", "plan")
	}
	return err
}

func stageAcceptance(ctx context.Context, w *writer, record *adr.ADR) (unblocks []string, err error) {
	w.sayReview(w.review)
	outcome, recorded := w.judge(ctx, w.project).Decision(gates.JudgeDecision(w.review.Mode, w.project, record), record), ""
	if !outcome.Skipped {
		recorded = outcome.String()
	}
	plan, err := decision.Accept(w.project, record, recorded)
	if err != nil || !w.record(outcome) {
		return []string{}, err
	}
	if outcome.Skipped {
		// Even without the gate, nobody means to accept a blank form.
		plan.Warn(lists.Map(gates.Undecided(record), func(f finding.Finding) finding.Finding { return f.As(finding.Issue) })...)
	}
	w.plan.Append(plan)
	freed, stillBlocked := decision.Waiting(w.project, record)
	w.listStories(fmt.Sprintf("Accepting %s unblocks %s", record.ID, words.Count(len(freed), "story")), freed)
	if len(stillBlocked) > 0 {
		w.listStories("Still waiting for another ADR", stillBlocked)
	}
	return lists.Map(freed, func(s *story.Story) string { return s.Path }), nil
}

func (a *app) listStories(title string, stories []*story.Story) {
	if len(stories) == 0 {
		a.say("%s.", title)
		return
	}
	a.say("%s:", title)
	for _, s := range stories {
		if !a.json {
			a.Printf("  %s\n", s.Path)
		}
	}
}

// findADR takes an ID, a number, a file name or a path.
func (a *app) findADR(p *pipeline.Project, typed string) (*adr.ADR, error) {
	for _, record := range p.ADRs.All {
		if record.Path == a.projectPath(typed) {
			return record, nil
		}
	}
	if ref, ok := adr.ParseRef(typed, finding.Span{}); ok {
		found, candidates := p.ADRs.Resolve(ref)
		if found != nil {
			return found, nil
		}
		if len(candidates) > 0 {
			return nil, problem.New(fmt.Sprintf("%s could be any of %s", typed, words.List(lists.Map(candidates, func(c *adr.ADR) string { return c.Path }))), "Give the ADR's path.")
		}
	}
	return nil, problem.New(fmt.Sprintf("there is no ADR %q", typed), "The ADRs are: "+joined(lists.Map(p.ADRs.All, func(record *adr.ADR) adr.ID { return record.ID }))+".")
}
