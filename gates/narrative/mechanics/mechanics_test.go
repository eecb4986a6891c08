package mechanics

import (
	"testing"

	"studio/design/bible/bibletest"
)

const vague = "effect-without-figure:1"

var cases = []bibletest.Case{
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

var suite = bibletest.Cases{Check: Check, File: "notes.md", All: cases}

func TestCheck(t *testing.T) { suite.Test(t) }

func FuzzCheck(f *testing.F) { suite.Fuzz(f) }
