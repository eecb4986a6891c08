package cmd

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/gates"
	"studio/internal/lists"
	"studio/internal/strictyaml"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/architecture"
	"studio/pipeline/architecture/contract"
	"studio/pipeline/atlas"
	"studio/pipeline/pause"
)

// errWalkStopped is a person's wish to leave the remaining sections for later.
var errWalkStopped = errors.New("stopped")

func (w *writer) offerArchitectureWalk(ctx context.Context) error {
	picked, err := w.Prompter().Select(ctx, "Every section follows its sources.", []string{"Go on to the sign-off", "Go through the sections again"})
	if err != nil {
		return err
	}
	if picked == 0 {
		return w.finishArchitecture(ctx)
	}
	return walkArchitecture(ctx, w, architecture.Sections()[0])
}

// walkArchitecture puts each section to a person, starting with from, and saves
// it once approved. It ends with the sign-off, and finishes the run.
func walkArchitecture(ctx context.Context, w *writer, from architecture.Section) error {
	sound, err := w.settleRejections(ctx)
	if err != nil {
		return err
	}
	sections := architecture.Sections()
	for at := max(slices.Index(sections, from), 0); sound && at < len(sections); at++ {
		// Saved before asking, so that even a killed run can be resumed.
		if err := w.pause([]pause.Question{{ID: approvalID, Text: fmt.Sprintf("Approve %q and the sections after it?", sections[at]), Options: []string{"yes", "no"}}}, string(sections[at])); err != nil {
			return err
		}
		w.heading(fmt.Sprintf("Section %d of %d", at+1, len(sections)))
		b, err := w.reviewSection(ctx, sections[at], w.blueprint, "Approve and save", "Stop here")
		if errors.Is(err, errWalkStopped) {
			w.Notef("Stopped before %q. The approved sections are saved; run `%s` to go on.\n", sections[at], w.command("resume"))
			return exitNotWritten
		}
		if err != nil {
			return err
		}
		if err := w.saveSection(ctx, b, sections[at]); err != nil {
			return err
		}
	}
	return w.finishArchitecture(ctx)
}

// settleRejections reports whether sections may be saved, which they may not of
// a document that a gate will reject. Choosing an owner can lift a rejection.
func (w *writer) settleRejections(ctx context.Context) (bool, error) {
	b := architecture.Draw(w.project)
	if gates.JudgeArchitecture(w.review.Mode, b).Rejected() {
		return false, nil
	}
	if !gates.JudgeFeasibility(w.review.Mode, b).Rejected() {
		return true, nil
	}
	if err := w.chooseOwners(ctx, b.OpenDisputes()); err != nil {
		return false, err
	}
	return !gates.JudgeFeasibility(w.review.Mode, architecture.Draw(w.project)).Rejected(), nil
}

// saveSection applies the plan so far with one section, and reads the project again.
func (w *writer) saveSection(ctx context.Context, b *architecture.Blueprint, section architecture.Section) error {
	plan, err := b.PlanSection(w.project, section, w.decider(ctx))
	if err = errors.Join(err, w.unanswered); err != nil {
		return err
	}
	if w.plan.Append(plan); len(w.plan.Changes) == 0 {
		return nil
	}
	backups, err := pipeline.Apply(ctx, w.root, w.read, w.plan)
	if err != nil {
		return err
	}
	w.say("Saved %s.", words.List(lists.Map(w.plan.Changes, func(c pipeline.Change) string { return c.Path })))
	for _, backup := range backups {
		w.say("Backup: %s", backup)
	}
	w.read, err = w.loadRoot(0)
	w.project, w.plan = w.read, pipeline.Plan{Findings: w.plan.Findings}
	return err
}

// reviewSection shows a section, again after each correction, until the person
// picks approve. The menu offers stop unless that is "".
func (w *writer) reviewSection(ctx context.Context, section architecture.Section, draw func() (*architecture.Blueprint, error), approve, stop string) (*architecture.Blueprint, error) {
	for {
		b, err := draw()
		if err != nil {
			return nil, err
		}
		text, err := b.Text(section)
		if err != nil {
			return nil, err
		}
		w.Printf("\n%s\n", forTerminal(text))
		menu := w.corrections(b, section)
		if len(menu) == 0 && stop == "" {
			return b, nil
		}
		if stop != "" {
			menu = append(menu, choice{stop, func(context.Context) error { return errWalkStopped }})
		}
		picked, err := w.Prompter().Select(ctx, string(section), append([]string{approve}, lists.Map(menu, func(c choice) string { return c.label })...))
		if err != nil || picked == 0 {
			return b, err
		}
		if err := menu[picked-1].do(ctx); err != nil {
			return nil, err
		}
	}
}

// forTerminal leaves out what only a Markdown viewer can show: diagrams and folds.
func forTerminal(text string) string {
	var out strings.Builder
	until := ""
	for line := range strings.Lines(text) {
		summary, folded := strings.CutPrefix(line, "<details><summary>")
		switch {
		case until != "":
			if line == until {
				until = ""
			}
		case line == "```mermaid\n":
			out.WriteString("(a diagram, in the document)\n")
			until = "```\n"
		case folded:
			out.WriteString("▸ " + strings.Replace(summary, "</summary>", "", 1))
			until = "</details>\n"
		default:
			out.WriteString(line)
		}
	}
	return out.String()
}

func (w *writer) corrections(b *architecture.Blueprint, section architecture.Section) []choice {
	var menu []choice
	if section == architecture.Layers {
		if unclear := slices.DeleteFunc(slices.Clone(b.Systems), func(s *atlas.System) bool { return !s.LayerIsUnclear() }); len(unclear) > 0 {
			menu = append(menu, choice{"Settle " + words.Count(len(unclear), "unclear layer"), func(ctx context.Context) error { return w.chooseLayers(ctx, unclear) }})
		}
		menu = append(menu, choice{"Move a system to another layer", func(ctx context.Context) error {
			picked, err := w.Prompter().Select(ctx, "Which system?", lists.Map(b.Systems, func(s *atlas.System) string { return fmt.Sprintf("%s (%s)", s.Name, s.Layer) }))
			if err != nil {
				return err
			}
			return w.chooseLayers(ctx, b.Systems[picked:picked+1])
		}})
	}
	if section == architecture.Ownership {
		if open := b.OpenDisputes(); len(open) > 0 {
			menu = append(menu, choice{"Settle " + words.Count(len(open), "unclear owner"), func(ctx context.Context) error { return w.chooseOwners(ctx, open) }})
		}
		menu = append(menu, choice{"Give a piece of state to a system", func(ctx context.Context) error { return w.giveState(ctx, b.Systems) }})
	}
	return menu
}

// chooseLayers offers each system's present layer first, and every layer with what speaks for it.
func (w *writer) chooseLayers(ctx context.Context, systems []*atlas.System) error {
	for _, s := range systems {
		layers := append([]design.Layer{s.Layer}, slices.DeleteFunc(design.Layers(), func(l design.Layer) bool { return l == s.Layer })...)
		picked, err := w.Prompter().Select(ctx, fmt.Sprintf("Which layer is %s in?", s.Name), lists.Map(layers, func(layer design.Layer) string {
			reasons := slices.DeleteFunc(slices.Clone(s.Evidence), func(e atlas.Evidence) bool { return e.Layer != layer })
			return strings.TrimSuffix(string(layer)+": "+strings.Join(lists.Map(reasons, func(e atlas.Evidence) string { return e.Why }), "; "), ": ")
		}))
		if err != nil {
			return err
		}
		if err := w.rememberLayer(s, string(layers[picked])); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) chooseOwners(ctx context.Context, disputes []contract.Dispute) error {
	for _, dispute := range disputes {
		candidates := lists.Map(dispute.Claims, func(c contract.Claim) string {
			return fmt.Sprintf("%s: “%s” (%s)", c.Owner.Name, words.Shorten(c.Quote, 80), c.Source.Where())
		})
		picked, err := w.Prompter().Select(ctx, fmt.Sprintf("Who owns %s?", dispute.State), append(candidates, "Leave it open"))
		if err == nil && picked < len(candidates) {
			err = w.rememberOwner(dispute.State, dispute.Claims[picked].Owner)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) giveState(ctx context.Context, systems []*atlas.System) error {
	state, err := w.Prompter().Input(ctx, "The name of the state (nothing to go back)", "", nil)
	if state = strings.ReplaceAll(state, "`", ""); err != nil || state == "" {
		return err
	}
	picked, err := w.Prompter().Select(ctx, fmt.Sprintf("Who owns %s?", state), lists.Map(systems, func(s *atlas.System) string { return s.Name }))
	if err != nil {
		return err
	}
	return w.rememberOwner(state, systems[picked])
}

func (w *writer) rememberOwner(state string, owner *atlas.System) error {
	return w.remember(func(file *textfile.File) (string, error) {
		return strictyaml.Set(file, []string{"owners", state}, owner.Slug)
	})
}
