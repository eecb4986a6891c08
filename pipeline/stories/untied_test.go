package stories

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/pipelinetest"
	"studio/production/story"
)

const winchGDD = `# Winch

## Rules

1. Holding W hauls the net in.
2. If strain passes JAM_LIMIT for one second the drum jams and cannot turn for 4 secs.

## Formulas

` + "`strain = c * (catch + NET_MASS)`" + `

c is 3, NET_MASS is 20kg

Example: c of 2 gives 60.

## Edge Cases

- a gull lands on deck: nothing happens

## Tuning Knobs

| Knob | Value |
|---|---|
| JAM_LIMIT | 900 |

## Acceptance Criteria

- [ ] Holding W hauls the net in at 2 m/s
- [ ] Holding W with the net in does nothing
- [ ] Drum jams when overloaded for 1s
- [ ] Drum can't turn for 4s after a jam, whatever the ` + "`strain`" + `
- [ ] A jam ends with the drum turning again
- [ ] feels heavy
`

func winch(design string, more map[string]string) map[string]string {
	files := map[string]string{
		"design/gdd/winch.md":            design,
		"production/epics/winch/EPIC.md": "# Epic: Winch\n\n> **Layer**: Core\n> **GDD**: design/gdd/winch.md\n",
		"docs/architecture/tr-registry.yaml": "requirements:\n  - id: TR-winch-001\n    gdd: design/gdd/winch.md\n    requirement: Holding W hauls the net in.\n" +
			"  - id: TR-winch-002\n    gdd: design/gdd/winch.md\n    requirement: If strain passes JAM_LIMIT for one second the drum jams and cannot turn for 4 secs.\n",
	}
	maps.Copy(files, more)
	return files
}

func storyWith(p *pipeline.Project, criterion string) *story.Story {
	return p.Stories[slices.IndexFunc(p.Stories, func(s *story.Story) bool { return strings.Contains(s.Parts.Criteria.Text, criterion) })]
}

func TestAShortDesignReachesItsStoriesWhole(t *testing.T) {
	_, after := planned(t, pipelinetest.Load(t, winch(winchGDD, nil)))
	for _, c := range []struct {
		criterion, phrase string
		wanted            bool
	}{
		{"Drum jams", "If strain passes JAM_LIMIT", true},
		{"Drum jams", "c is 3, NET_MASS is 20kg", true},
		{"Drum jams", "**JAM_LIMIT** — 900", true},
		{"Drum jams", "a gull lands", true},
		{"at 2 m/s", "a gull lands", true},
		{"at 2 m/s", "JAM_LIMIT", false},
		{"at 2 m/s", "NET_MASS", false},
		{"feels heavy", "a gull lands", false},
	} {
		if text := storyWith(after, c.criterion).Text; strings.Contains(text, c.phrase) != c.wanted {
			t.Errorf("the story of %q: has %q = %v\n%s", c.criterion, c.phrase, !c.wanted, text)
		}
	}
	jam := storyWith(after, "Drum jams")
	for was, now := range map[string]string{"c is 3": "c is 5", "| 900 |": "| 700 |", "nothing happens": "nothing moves"} {
		changed := pipelinetest.Load(t, winch(strings.Replace(winchGDD, was, now, 1), map[string]string{jam.Path: jam.Text}))
		if stale := drift.New(changed).Stale(changed.Stories[0]); len(stale) != 1 || stale[0].Rule != "quote-changed" {
			t.Errorf("%q to %q: got %v, want one changed quotation", was, now, stale)
		}
	}
}

func TestALongDesignGivesOnlyWhatIsTied(t *testing.T) {
	long := strings.Replace(winchGDD, "- a gull", strings.Repeat("- "+strings.Repeat("fog ", 100)+"\n", 7)+"- a gull", 1)
	_, after := planned(t, pipelinetest.Load(t, winch(long, nil)))
	text := storyWith(after, "Drum jams").Text
	if strings.Contains(text, "a gull lands") || strings.Contains(text, "Example:") || !strings.Contains(text, "c is 3, NET_MASS is 20kg") {
		t.Errorf("want the formula's values, and no example or stray edge case:\n%s", text)
	}
}

func TestPlainCriteriaGiveTitlesAndTypes(t *testing.T) {
	_, after := planned(t, pipelinetest.Load(t, winch(winchGDD, nil)))
	for criterion, want := range map[string]string{"at 2 m/s": "Holding W hauls the net in at 2 m/s", "feels heavy": "Winch: Feels heavy"} {
		if got := storyWith(after, criterion).Title; got != want {
			t.Errorf("got the title %q, want %q", got, want)
		}
	}
	_, after = planned(t, pipelinetest.Load(t, winch(strings.Replace(winchGDD, "feels heavy", "HUD dial goes dark at 10%", 1), nil)))
	if got := storyWith(after, "HUD dial").Type; got != story.UI {
		t.Errorf("got the type %s, want UI", got)
	}
}

func TestAnADRGovernsTheSystemThatItsDecisionOpensWith(t *testing.T) {
	for decision, want := range map[string]string{
		"The winch is one node of our own.":       "ADR-0001: By hand (inferred)",
		"Ropes are drawn as on an ancient winch.": "N/A — no ADR is linked",
	} {
		_, after := planned(t, pipelinetest.Load(t, winch(winchGDD, map[string]string{
			"docs/architecture/adr-0001-by-hand.md": "# ADR-0001: By hand\n\n## Status\n\nAccepted\n\n## Decision\n\n" + decision + "\n",
			"production/epics/winch/EPIC.md":        "# Epic: Winch\n\n> **GDD**: design/gdd/winch.md\n\n## Governing ADRs\n\n- ADR-0001\n",
		})))
		if text := storyWith(after, "Drum jams").Text; !strings.Contains(text, "**ADR Governing Implementation**: "+want) {
			t.Errorf("%q: want %q in\n%s", decision, want, text)
		}
	}
}
