package renames

import (
	"maps"
	"strings"
	"testing"

	"studio/design/bible/bibletest"
	"studio/internal/finding"
)

type files = map[string]string

const (
	pilot = "# People\n\n## Odalys\n\n- **Role:** Pilot of the night ferry\n- **Location:** Reed Quay\n"
	flags = "# Events\n\n| Flag | Trigger |\n|-|-|\n| `bell_rung` | The party climbs the tower |\n"
	spell = "# Magic\n\n## Ward\n\n- **MP Cost:** 4\n- **Effect:** Shields one ally.\n"
)

var original = files{
	"npcs.md":       pilot,
	"events.md":     flags,
	"magic.md":      spell,
	"locations.md":  "# Places\n\n## Salt Mill\n\n- **Type:** Ruin\n- **Region:** Marsh\n",
	"sidequests.md": "# Quests\n\n## The Lost Oar\n\n- **Quest Giver:** Odalys\n- **Location:** Salt Mill\n- **Reward:** 40 coins\n",
	"outline.md":    "# Outline\n\nOnce `bell_rung` is set, the Lower Ward opens.\n",
}

func TestCheck(t *testing.T) {
	renamedPilot := strings.Replace(pilot, "Odalys", "Imre", 1)
	for _, test := range []struct {
		name     string
		change   files
		rule     string
		severity finding.Severity
		says     string
		related  string
	}{
		{"renamed character", files{"npcs.md": renamedPilot}, "old-name-left", finding.Issue, `"Imre"`, "npcs.md"},
		{"renamed flag", files{"events.md": strings.Replace(flags, "bell_rung", "bell_tolled", 1)}, "old-name-left", finding.Issue, "bell_tolled", "events.md"},
		{"removed flag", files{"events.md": "# Events\n"}, "removed-name-used", finding.Issue, "bell_rung", "events.md"},
		{"removed giver", files{"npcs.md": "# People\n"}, "removed-name-used", finding.Blocker, "The Lost Oar", "npcs.md"},
		{"removed place", files{"locations.md": "# Places\n"}, "removed-name-used", finding.Blocker, "Salt Mill", "locations.md"},
		{name: "no change"},
		{name: "complete rename", change: files{"npcs.md": renamedPilot, "sidequests.md": strings.Replace(original["sidequests.md"], "Odalys", "Imre (formerly Odalys)", 1)}},
		{name: "new title", change: files{"npcs.md": strings.Replace(pilot, "Odalys", "Captain Odalys", 1)}},
		{name: "moved entry", change: files{"npcs.md": "# People\n", "characters.md": pilot}},
		{name: "part of another name", change: files{"magic.md": "# Magic\n"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			changed := maps.Clone(original)
			maps.Copy(changed, test.change)
			found := Check(bibletest.New(t, "", original), bibletest.New(t, "", changed))
			if test.rule == "" && len(found) == 0 {
				return
			}
			if len(found) != 1 || found[0].Rule != test.rule || found[0].Severity != test.severity ||
				!strings.Contains(found[0].Message, test.says) || !strings.HasSuffix(found[0].Related[0].Path, test.related) {
				t.Errorf("want %q saying %q, got %+v", test.rule, test.says, found)
			}
		})
	}
}

func TestWithoutEarlierBible(t *testing.T) {
	if found := Check(nil, bibletest.New(t, "", original)); found != nil {
		t.Errorf("got %+v", found)
	}
}
