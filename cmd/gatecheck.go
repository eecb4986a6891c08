package cmd

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/pipeline/atlas"
)

func newGateCheck(a *app) *cobra.Command {
	var review string
	command := &cobra.Command{
		Use:   "gate-check pre-production|production",
		Short: "Say whether the project is ready for its next phase",
		Long: "Runs the technical director's and the producer's phase gates, and names what a person must\n" +
			"still judge. It changes nothing, and exits 1 if either says NOT READY.",
		Example:   "  studio gate-check pre-production\n  studio gate-check production --json",
		ValidArgs: []string{string(gates.PreProduction), string(gates.Production)},
		Args:      cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
		RunE: func(command *cobra.Command, args []string) error {
			return runGateCheck(command.Context(), a, gates.Phase(args[0]), review)
		},
	}
	registerReview(command, &review)
	return command
}

type gateCheckDocument struct {
	document
	Phase   gates.Phase     `json:"phase"`
	Verdict gates.Verdict   `json:"verdict"`
	Gates   []gates.Outcome `json:"gates"`
	Review  gates.Review    `json:"review"`
	// Unchecked is what a person must still judge.
	Unchecked []string `json:"unchecked"`
}

func runGateCheck(ctx context.Context, a *app, phase gates.Phase, mode string) error {
	const findingsPerRule = 12
	p, err := a.load(0)
	if err != nil {
		return err
	}
	review, err := gates.ReviewOf(p, mode, gates.Lean)
	if err != nil {
		return err
	}
	mapped := atlas.New(p, false)
	outcomes := lists.Map(gates.JudgePhase(review.Mode, mapped, phase), func(o gates.Outcome) gates.Outcome { return a.judge(ctx, p).Phase(o, mapped) })
	if ctx.Err() != nil {
		return ctx.Err()
	}
	findings := slices.Concat(outcomes[0].Findings, outcomes[1].Findings)
	result := gateCheckDocument{a.assistedDocument(findings), phase, gates.TechnicalPhase.VerdictOn(findings), outcomes, review, gates.LeftToPeople(phase)}
	if outcomes[0].Skipped {
		result.Verdict = outcomes[0].Verdict
	}
	if a.json {
		err = a.printJSON(result)
	} else {
		a.sayReview(review)
		a.printGrouped(findings, findingsPerRule)
		a.printPhaseVerdict(result)
		a.printModelUse()
	}
	if err == nil && (finding.Worst(findings) == finding.Blocker || slices.ContainsFunc(outcomes, gates.Outcome.Unfinished)) {
		return exitNegative
	}
	return err
}

func (a *app) printPhaseVerdict(result gateCheckDocument) {
	a.say("")
	for _, outcome := range result.Gates {
		a.say("%s", outcome)
	}
	if result.Gates[0].Skipped {
		a.suggest("Nothing was checked. To run the gates", "gate-check "+string(result.Phase)+" --review lean")
		return
	}
	a.say("\nFor %s: %s. A person must still judge:", result.Phase, result.Verdict)
	for _, question := range result.Unchecked {
		a.Wrapped("  - ", "    ", question)
	}
}
