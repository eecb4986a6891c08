package cmd

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"studio/design"
	"studio/design/manifest"
	"studio/gates"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/rulesheet"
)

func newCreateManifest(a *app) *cobra.Command {
	var options writeOptions
	command := &cobra.Command{
		Use:   "create-control-manifest [update]",
		Short: "Write the sheet of rules that programmers follow",
		Long: "Lists what is required and forbidden in each layer, in the words of the Accepted ADRs, with\n" +
			"the global rules of the technical preferences and the engine reference. A second run shows\n" +
			"what changed; \"update\" says the same.",
		Example:   "  studio create-control-manifest\n  studio create-control-manifest update --dry-run --diff\n  studio create-control-manifest --review full --yes",
		Args:      cobra.MatchAll(cobra.MaximumNArgs(1), cobra.OnlyValidArgs),
		ValidArgs: []string{"update"},
		RunE: func(command *cobra.Command, _ []string) error {
			return runCreateManifest(command.Context(), a, options)
		},
	}
	options.register(command)
	return command
}

type manifestDocument struct {
	writerDocument
	Rules       []rulesheet.Rule   `json:"rules"`
	RuleChanges []rulesheet.Change `json:"rule_changes"`
}

func runCreateManifest(ctx context.Context, a *app, options writeOptions) error {
	w, err := a.newWriter(options, gates.Lean)
	if err != nil {
		return err
	}
	stage := newManifestStage(w)
	if stage.isEmpty() && w.project.Manifest == nil {
		return problem.New("there are no rules to list: no ADR is Accepted, and no technical preferences are set",
			"Accept an ADR with `studio architecture-decision accept`, or set the preferences with `studio init`.")
	}
	w.sayReview(w.review)
	if err := stage.run(ctx); err != nil {
		return err
	}
	stage.preview()
	if err := w.commit(ctx, func() string { return "the manifest, with " + words.Count(len(stage.sheet.Rules), "rule") }, stage.choices()...); err != nil {
		return err
	}
	err = w.finish(manifestDocument{w.document(), list(stage.sheet.Rules), list(stage.changes)})
	switch {
	case !w.wrote:
	case len(w.read.Stories) > 0:
		w.suggest("See which stories the rules affect", "story-readiness all")
	case len(w.read.Epics) > 0:
		w.suggest("Next, write the stories", "create-stories --all")
	default:
		w.suggest("Next, write the epics", "create-epics")
	}
	return err
}

// stageManifest is the manifest's part of a whole plan.
func stageManifest(ctx context.Context, w *writer) error {
	path := string(w.project.Config.Paths.Manifest)
	if w.project.HandWritten(path) && !w.force {
		w.say("Kept %s, which a person wrote; --force replaces it.", path)
		w.plan.Warn(rulesheet.Behind(w.project)...)
		return nil
	}
	stage := newManifestStage(w)
	if stage.isEmpty() && (w.project.Manifest == nil || w.project.HandWritten(path)) {
		w.say("No control manifest to write: no ADR is Accepted, and no technical preferences are set.")
		return nil
	}
	if err := stage.run(ctx); err != nil {
		return err
	}
	w.say("%s", stage.summary())
	stage.printChangedRules()
	return nil
}

// manifestStage builds, judges and plans the manifest.
type manifestStage struct {
	*writer
	sheet   *rulesheet.Sheet
	changes []rulesheet.Change
	// before is the run as it stood without the manifest, which a choice plans again from.
	before checkpoint
}

func newManifestStage(w *writer) *manifestStage {
	return &manifestStage{writer: w, sheet: rulesheet.Build(w.atlas())}
}

func (s *manifestStage) isEmpty() bool {
	return len(s.sheet.Rules)+len(s.sheet.Dropped)+len(s.sheet.Unsourced) == 0
}

func (s *manifestStage) run(ctx context.Context) error {
	// A damaged ADR may hide its status, and its rules would vanish without a word.
	for _, decision := range s.project.ADRs.All {
		if damage := s.project.Damage(decision.Path); len(damage) > 0 {
			return pipeline.Refusal(damage[0])
		}
	}
	s.before, s.changes = s.checkpoint(), s.sheet.Changes()
	outcome := gates.JudgeManifest(s.review.Mode, s.project, s.sheet)
	if !s.record(s.judge(ctx, s.project).Manifest(outcome, s.sheet)) {
		return nil
	}
	plan, err := s.sheet.Plan(outcome.String(), s.decider(ctx))
	if err != nil {
		return err
	}
	return s.stage(plan)
}

func (s *manifestStage) summary() string {
	summary := fmt.Sprintf("Control manifest: %s; %s", words.Count(len(s.sheet.Rules), "rule"), words.Count(len(s.project.ADRs.Accepted()), "Accepted ADR"))
	if dropped := len(s.sheet.Dropped); dropped > 0 {
		summary += fmt.Sprintf("; %d dropped in studio.yaml", dropped)
	}
	return summary + "."
}

var manifestKinds = []manifest.Kind{manifest.Required, manifest.Forbidden, manifest.Guardrail, manifest.Engine}

func ruleScope(layer design.Layer) string {
	if layer == design.NoLayer {
		return "Global"
	}
	return string(layer)
}

func (s *manifestStage) preview() {
	if s.json {
		return
	}
	s.heading(s.summary())
	if s.project.Engine.Name != "" {
		s.say("Engine: %s.", s.project.Engine)
	}
	var rows [][]string
	for _, layer := range append(design.Layers(), design.NoLayer) {
		if slices.ContainsFunc(s.sheet.Rules, func(r rulesheet.Rule) bool { return r.Layer == layer }) {
			rows = append(rows, append([]string{ruleScope(layer)}, lists.Map(manifestKinds, func(kind manifest.Kind) string { return fmt.Sprint(s.sheet.Count(layer, kind)) })...))
		}
	}
	if len(rows) > 0 {
		s.say("")
		s.Table([]string{"Layer", "Required", "Forbidden", "Guardrails", "Engine"}, rows)
	}
	s.printChangedRules()
}

func (s *manifestStage) printChangedRules() {
	last := ""
	for _, change := range s.changes {
		title, sign := "Rules that go", "  - "
		switch {
		case s.json:
			return
		case change.New && change.Kind == manifest.Forbidden:
			title, sign = "New prohibitions", "  + "
		case change.New:
			title, sign = "New rules", "  + "
		}
		if title != last {
			s.heading(title)
		}
		last = title
		s.Wrapped(sign, "    ", ruleLine(change.Text, change.Layer, change.Source))
	}
}
