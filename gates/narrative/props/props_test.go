package props

import (
	"fmt"
	"strings"
	"testing"

	"studio/design/bible/bibletest"
)

const (
	fight = "## Weir\n### Boss: Old Pike\n**Drop:** Reed Crown (hat, rare), Bait (consumable).\n"
	chest = "### Treasure\n| Item | Location |\n|-|-|\n"
	keys  = "## Key Items\n| Item | Source |\n|-|-|\n| Sluice Key | The miller |\n"
)

var cases = []struct{ name, text, want string }{
	{"drop and chest", fight + chest + "| Reed Crown | Cellar |", "item-dropped-and-found:7"},
	{"drop and list", fight + "\n**Treasure:**\n- Reed Crown (hat)", "item-dropped-and-found:6"},
	{"the drop restated", fight + chest + "| Reed Crown | Boss drop |", ""},
	{"the boss named", fight + chest + "| Reed Crown | Old Pike |", ""},
	{"consumable", fight + chest + "| Bait | Cellar |", ""},
	{"another dungeon", fight + "## Mill\n" + chest + "| Reed Crown | Cellar |", ""},
	{"no source", keys + "| Tin Whistle | TBD |", "key-item-without-source:5"},
	{"source in the story", keys + "| Tin Whistle | |\n\n## Notes\nOdo gives the party the Tin Whistle.", ""},
	{"sources are not kept", "## Key Items\n| Item | Use |\n|-|-|\n| Tin Whistle | Calls the ferry |", ""},
}

func TestCheck(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, f := range Check(bibletest.New(t, "{}", map[string]string{"items.md": c.text})) {
				got = append(got, fmt.Sprintf("%s:%d", f.Rule, f.Line))
			}
			if strings.Join(got, " ") != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func FuzzCheck(f *testing.F) {
	for _, c := range cases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		b := bibletest.New(t, "{}", map[string]string{"items.md": text})
		for _, found := range Check(b) {
			if found.Line < 1 || found.Line > b.Documents[0].LineCount() {
				t.Errorf("%s is on line %d, outside the file", found.Rule, found.Line)
			}
		}
	})
}
