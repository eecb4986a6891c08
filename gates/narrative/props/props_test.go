package props

import (
	"testing"

	"studio/design/bible/bibletest"
)

const (
	fight = "## Weir\n### Boss: Old Pike\n**Drop:** Reed Crown (hat, rare), Bait (consumable).\n"
	chest = "### Treasure\n| Item | Location |\n|-|-|\n"
	keys  = "## Key Items\n| Item | Source |\n|-|-|\n| Sluice Key | The miller |\n"
)

var cases = []bibletest.Case{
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

var suite = bibletest.Cases{Check: Check, File: "items.md", All: cases}

func TestCheck(t *testing.T) { suite.Test(t) }

func FuzzCheck(f *testing.F) { suite.Fuzz(f) }
