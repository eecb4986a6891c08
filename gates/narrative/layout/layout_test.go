package layout

import (
	"strings"
	"testing"

	"studio/design/bible/bibletest"
)

const (
	symbols = "| Symbol | Meaning |\n|-|-|\n| `%` | Trap (hidden) |\n\n"
	table   = "### Encounters\n| Enemy | HP |\n|-|-|\n| Eel | 9 |\n"
)

func fenced(rows ...string) string { return "```\n" + strings.Join(rows, "\n") + "\n```\n" }

var (
	room = fenced("######", "#%..%#", "######")
	cave = fenced("######", "#....#", " #..#", " ####")
)

func towns(last string) string {
	full := room + "A gate, a save point and a directory.\n"
	return "## Ash\n" + full + "## Elm\n" + full + "## Oak\n" + full + "## Yew\n" + room + last
}

var cases = []bibletest.Case{
	{"count of a named mark", room + "Three traps marked `%`.", "map-count-mismatch:6"},
	{"count by the legend", symbols + room + "**Traps:** Three", "map-count-mismatch:10"},
	{"count in prose", symbols + room + "There are 4 traps.", "map-count-mismatch:10"},
	{"right count", room + "Two traps marked `%`.", ""},
	{"count of something else", symbols + room + "**Traps:** Three darts each", ""},
	{"wide marks", fenced("######", "#%%%.#", "######") + "One pit marked `%`.", ""},
	{"unknown symbol", symbols + fenced("#####", "#.Q.#", "#####"), "map-symbol-undefined:7"},
	{"symbol in a note", symbols + fenced("#####", "#.Q.#", "#####") + "- `Q`: the well", ""},
	{"no legend", fenced("#####", "#.Q.#", "#####"), ""},
	{"uneven box", fenced("#####", "#....#", "#...#", "#####"), "map-row-uneven:3"},
	{"cave", cave, ""},
	{"no exit", towns("A save point and a directory."), "map-exit-missing:22"},
	{"no save point", towns("A gate and a directory."), "map-save-point-missing:22"},
	{"no directory", towns("A gate and a save point."), "map-directory-missing:22"},
	{"complete town", towns("A gate, a directory and no save point."), ""},
	{"boss without a row", "## Weir\n**Boss: Old Pike**\n\n" + table, "boss-not-in-encounters:2"},
	{"boss with a row", "## Weir\n**Boss: The Old Pike (90 HP)**\n\n" + table + "| **Old Pike** (Boss) | 90 |", ""},
	{"dungeon without a table", "## Mill\n**Boss: Old Pike**\n\n## Weir\n" + table, "boss-not-in-encounters:2"},
	{"no tables at all", "## Mill\n**Boss: Old Pike**\n", ""},
}

func TestRectangularMapsAppliesToCaves(t *testing.T) {
	found := Check(bibletest.New(t, "rectangular_maps: true", map[string]string{"dungeons.md": cave}))
	if len(found) != 1 || found[0].Rule != ruleShape.Name || found[0].Line != 4 {
		t.Errorf("got %v, want an uneven row on line 4", found)
	}
}

var suite = bibletest.Cases{Check: Check, File: "dungeons.md", All: cases}

func TestCheck(t *testing.T) { suite.Test(t) }

func FuzzCheck(f *testing.F) { suite.Fuzz(f) }
