package stories

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/pipelinetest"
)

// Each shape takes a word that no other line has, by which its criterion is found again.
var (
	bulletShapes = []string{"max 12 %s", "%s", "dry %s", "%s: 3 hours", "TODO: %s?? maybe they crack", "%s cool after 2 days", "The %s cracks at 900 degrees.",
		"no %s in the rain", "Each of the %s gains a mark on every turn that the door is shut"}
	sentenceShapes = []string{"The %s holds 6 pots.", "Rain cools the %s.", "A firing of %s takes 30 minutes from the first log.", "Smoke from the %s drifts over the roofs of the town.",
		"The %s should feel warm and satisfying to tend.", "Stoke %s often."}
	listOpenings = []string{"", "**Fuel**\n\n", "Fuel:\n\n", "The potter keeps a number of things in mind through the day:\n\n"}
)

// designLine is a bullet or a sentence.
type designLine struct{ word, text string }

// designDraft is a section with a paragraph and a list.
type designDraft struct {
	parts          [2][]designLine
	joint, opening string
}

func (d designDraft) String() string {
	var sentences, bullets []string
	for _, line := range d.parts[0] {
		sentences = append(sentences, line.text)
	}
	for _, line := range d.parts[1] {
		bullets = append(bullets, "- "+line.text+"\n")
	}
	return "# Kiln\n\n## Firing\n\nThe door shuts in 2 seconds.\n\n" + strings.Join(sentences, d.joint) + "\n\n" + d.opening + strings.Join(bullets, "")
}

func withDesign(t *testing.T, p *pipeline.Project, text string) *pipeline.Project {
	t.Helper()
	files := map[string]string{"GDD.md": text}
	for _, e := range p.Epics {
		files[e.Path] = e.Text
	}
	for _, s := range p.Stories {
		files[s.Path] = s.Text
	}
	return pipelinetest.Load(t, files)
}

func TestAnEditLeavesOtherCriteriaCurrent(t *testing.T) {
	pipelinetest.Seed(t)
	rapid.Check(t, func(r *rapid.T) {
		count := 0
		draw := func(part int) designLine {
			count++
			word := fmt.Sprintf("urn%cx", 'a'+count)
			return designLine{word, fmt.Sprintf(rapid.SampledFrom([][]string{sentenceShapes, bulletShapes}[part]).Draw(r, "shape"), word)}
		}
		before := designDraft{joint: rapid.SampledFrom([]string{" ", "\n"}).Draw(r, "joint"), opening: rapid.SampledFrom(listOpenings).Draw(r, "opening")}
		for part := range before.parts {
			for range rapid.IntRange(2, 4).Draw(r, "lines") {
				before.parts[part] = append(before.parts[part], draw(part))
			}
		}
		planned, err := plannedWhole(pipelinetest.Load(t, map[string]string{"GDD.md": before.String()}))
		if err != nil {
			r.Fatal(err)
		}
		for part, lines := range before.parts {
			for at, line := range lines {
				for edit, edited := range [][]designLine{slices.Replace(slices.Clone(lines), at, at+1, draw(part)), slices.Delete(slices.Clone(lines), at, at+1), slices.Insert(slices.Clone(lines), at, draw(part))} {
					count = 10
					after := before
					after.parts[part] = edited
					// A line that is added touches only a criterion that it falls within, or a list that is one criterion.
					touches := func(criterion string) bool {
						if edit < 2 {
							return strings.Contains(criterion, line.word)
						}
						return strings.Contains(criterion, line.word) && (at > 0 && strings.Contains(criterion, lines[at-1].word) || part == 1 && strings.Contains(criterion, "; "))
					}
					if text := staleAmong(withDesign(t, planned, after.String()), touches); text != "" {
						r.Fatalf("%q is stale after\n%s\nbecame\n%s", text, before, after)
					}
				}
			}
		}
	})
}

// staleAmong is the first criterion, of those that are not excused, which the GDD does not have word for word.
func staleAmong(p *pipeline.Project, excused func(string) bool) string {
	tracer := drift.New(p)
	for _, s := range p.Stories {
		for i, link := range tracer.Links(s) {
			if link.Relation != drift.Verbatim && !excused(s.Criteria[i].Text) {
				return s.Criteria[i].Text
			}
		}
	}
	return ""
}

func TestPlannedCutsHideNoEdit(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"- max 12 pots\n- TODO: lids?? maybe they crack", "- max 12 pots\n- lids crack after 2 years", "max 12 pots | lids crack after 2 years"},
		{"- max 12 pots\n- lids crack after 2 years", "- max 14 pots\n- lids crack after 2 years\n- The door shuts in 2 seconds.\n- Oak burns for 3 hours.",
			"Firing: max 14 pots | Firing: lids crack after 2 years | Firing: The door shuts in 2 seconds. | Firing: Oak burns for 3 hours."},
		{"- Oak burns for 3 hours.", "When it rains on the roof:\n\n- Oak burns for 3 hours.", "When it rains on the roof: Oak burns for 3 hours."},
		{"- Oak burns for 3 hours.", "- Oak burns for 3 hours. Pine burns for 1 hour.", "Oak burns for 3 hours. Pine burns for 1 hour."},
		{"- oak\n- pine", "- oak\n  - Wet logs burn for 1 hour.\n- pine", "oak\n- Wet logs burn for 1 hour. | pine"},
		{"Oak burns for 3 hours.", "Oak burns for 3 hours. Then it smoulders.", "Oak burns for 3 hours. Then it smoulders."},
	} {
		const heading = "# Kiln\n\n## Firing\n\n"
		planned, err := plannedWhole(pipelinetest.Load(t, map[string]string{"GDD.md": heading + c.before + "\n"}))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, criterion := range withDesign(t, planned, heading+c.after+"\n").GDDs[0].Criteria {
			got = append(got, criterion.Text)
		}
		if strings.Join(got, " | ") != c.want {
			t.Errorf("%q: %q", c.after, got)
		}
	}
}
