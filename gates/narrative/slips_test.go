package narrative

import (
	"strings"
	"testing"

	"studio/design/bible/bibletest"
	"studio/templates/demo"
)

// Each case adds one file to the demo's bible, which passes.
func TestSlipsInTimelineAndQuests(t *testing.T) {
	const config = "deaths: {Old Hobb: Act II}\nclosed: {\"Widow's Quay\": [Act II]}"
	const flags, tracker = "| Flag | Trigger |\n|-|-|\n", "| Who | Act II | Act III |\n|-|-|-|\n"
	quest := func(fields string) string {
		return "# More\n\n## Late Fare\n\n- " + strings.ReplaceAll(fields, "; ", "\n- ") + "\n"
	}
	for _, test := range []struct{ text, want string }{
		{"Set the flag `lamp_lost`.", "flag-undefined"},
		{"Set the flag `quay_broken`, and call `play_music`.", ""},
		{flags + "| `a_b` | After `c_d` |\n| `c_d` | Dawn |\n", "flag-out-of-order"},
		{flags + "| `a_b` | Before `c_d` |\n| `c_d` | After `a_b` |\n", ""},
		{"## Act III\n\n**HOBB** : Left!", "dead-character-appears"},
		{"## Act III\n\n**Hobb (flashback):** Left!\n\n## Act II\n\n**Hobb:** Right!", ""},
		{tracker + "| Old Hobb | Bow | Saltmarket |\n", "dead-character-appears"},
		{tracker + "| Old Hobb | Bow | Dead |\n", ""},
		{quest("Giver: Pim; Location: Widow's Quay; Available: Act II"), "closed-place-used"},
		{quest("Giver: Pim; Location: Widow's Quay; Available: Act II onward"), ""},
		{quest("Giver: Barnaby; Location: Saltmarket Roof"), "quest-giver-undefined"},
		{quest("Giver: a passenger; Location: Gull Rock"), "quest-place-undefined"},
		{quest("Giver: Pim; Available: Act V"), "quest-act-undefined"},
		{quest("Giver: Pim; Next quest: Deep Water"), "quest-undefined"},
		{quest("Giver: Pim; Reward: Silver Oar"), "quest-reward-undefined"},
		{quest("Giver: Pim; Next quest: Soundings; Reward: Silver Oar (rows faster), Green Lamp"), ""},
	} {
		files := map[string]string{"more-quests.md": test.text}
		for name, text := range demo.Files() {
			if own, inBible := strings.CutPrefix(name, bibletest.Folder+"/"); inBible {
				files[own] = text
			}
		}
		var got []string
		for _, f := range Review(Input{Bible: bibletest.New(t, config, files), All: true}).Findings {
			got = append(got, f.Rule)
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%q: got %q, want %q", test.text, got, test.want)
		}
	}
}
