package mechanics

import (
	"fmt"
	"strings"
	"testing"

	"studio/design/bible/bibletest"
)

const vague = "effect-without-figure:1"

var cases = []struct{ name, text, want string }{
	{"chance to", "Nettle Whip has a chance to inflict Itch.", vague},
	{"another attack's figure", "**Attacks:** Spit (chance of Rust), Roar (below 30% HP).", vague},
	{"reduced strength", "The buff reaches the back row at reduced strength.", vague},
	{"weaker version", "- **Effect:** Casts a weaker version of the last song.", vague},
	{"scaling", "Damage scales with the tide.", vague},
	{"percentage", "Nettle Whip has a 20% chance to inflict Itch.", ""},
	{"odds", "It has a one in four chance to inflict Itch.", ""},
	{"wrapped figure", "Nettle Whip has a 20%\nchance to inflict Itch.", ""},
	{"formula follows", "Damage scales with the tide. The formula is tide times four.", ""},
	{"link", "Damage scales with [the tide](tides.md).", ""},
	{"story", "Odo has one last chance to attack the keep and undo the damage.", ""},
	{"speech", `Odo: "You get a chance to inflict real pain."`, ""},
	{"code", "```\nchance to inflict Itch\n```", ""},
}

func TestCheck(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, f := range Check(bibletest.New(t, "{}", map[string]string{"notes.md": c.text})) {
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
		b := bibletest.New(t, "{}", map[string]string{"notes.md": text})
		for _, found := range Check(b) {
			if found.Line < 1 || found.Line > b.Documents[0].LineCount() {
				t.Errorf("%s is on line %d, outside the file", found.Rule, found.Line)
			}
		}
	})
}
