package stories

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/engine"
	"studio/design/manifest"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories/study"
	"studio/production/epic"
	"studio/production/story"
)

// listing is the epic's own row for an ADR, which may be empty.
func (d *Draft) listing(a *adr.ADR) epic.Governing {
	for _, listed := range d.Epic.ADRs {
		if found, _ := d.planner.project.ADR(listed.Ref); found == a {
			return listed
		}
	}
	return epic.Governing{}
}

// plannedADRs are those that the epic says are yet to be written.
func (d *Draft) plannedADRs() []epic.Governing {
	return slices.DeleteFunc(slices.Clone(d.Epic.ADRs), func(listed epic.Governing) bool {
		found, _ := d.planner.project.ADR(listed.Ref)
		return found != nil
	})
}

func (d *Draft) riskOf(a *adr.ADR) engine.Risk { return cmp.Or(a.Engine.Risk, d.listing(a).Risk) }

// engineNotes quotes the main ADR's warnings, and the engine reference on the
// APIs that the story names.
func (w *pageWriter) engineNotes() {
	const mostFromReference, widest = 3, 420
	p := w.planner.project
	w.page.Engine, w.page.NoEngineNotes = p.Engine.String(), "neither its ADR nor the engine reference warns of anything that it uses"
	touched := strings.Join(w.said, "\n")
	if len(w.story.ADRs) > 0 {
		main := w.story.ADRs[0]
		for _, field := range []struct {
			label string
			design.Passage
		}{{"Post-cutoff APIs", main.Engine.PostCutoffAPIs}, {"To verify", main.Engine.ToVerify}} {
			if field.Text = words.Lead(markdown.OneLine(field.Text), widest); field.Text != "" {
				w.page.EngineNotes = append(w.page.EngineNotes, fmt.Sprintf("%s: %s (%s)", field.label, field.Text, main.ID))
				w.quote(field.Passage)
			}
		}
	}
	notes, deprecations := p.Reference.About(touched)
	var research []string
	for _, old := range deprecations {
		research = append(research, fmt.Sprintf("Deprecated: %s; use %s (%s)", old.Old, old.New, path.Base(old.Path)))
	}
	wording := words.SetOf(touched)
	for _, note := range notes {
		// Naming a class is not enough: the note must be about what the story does with it.
		if words.SetOf(note.Text).Within(wording) >= 0.5 && words.Width(note.Text) <= widest && !note.IsCode() {
			research = append(research, fmt.Sprintf("%s (%s)", markdown.OneLine(note.Text), path.Base(note.Path)))
		}
	}
	w.page.EngineNotes = append(w.page.EngineNotes, research[:min(len(research), mostFromReference)]...)
}

// budget gives a story that runs every frame the tightest limit that its sources set.
func (w *pageWriter) budget() {
	if !slices.ContainsFunc(w.page.Criteria, func(text string) bool { return story.FrameWork(text) != "" }) {
		return
	}
	p := w.planner.project
	if slices.ContainsFunc(w.story.Criteria, func(c *study.Criterion) bool { return c.Kind.Performance }) {
		w.page.Budget = "as the criteria below set it"
		return
	}
	for _, rule := range w.page.Rules {
		if strings.EqualFold(rule.Kind, string(manifest.Guardrail)) {
			w.page.Budget = "the guardrail above"
			return
		}
	}
	if p.Preferences == nil {
		return
	}
	for _, setting := range p.Preferences.Budgets {
		if markdown.Named(setting.Name, "frame budget", "frame time") {
			w.page.Budget = fmt.Sprintf("none of its own; the whole frame has %s (%s)", strings.TrimRight(words.Lead(markdown.OneLine(setting.Value), 0), "."), path.Base(setting.Path))
		}
	}
}
