package selfcheck

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"studio/design/bible/bibletest"
)

func numbered(numbers string) string {
	table := "## Part\n| # | Flag |\n|-|-|\n"
	for number := range strings.FieldsSeq(numbers) {
		table += "| " + number + " | seen |\n"
	}
	return table
}

func TestCheck(t *testing.T) {
	const spells = "| Spell | MP |\n|-|-|\n| Hush | 2 |\n| Blink | 3 |\n"
	for _, test := range []struct {
		name, text string
		want       []string
	}{
		{"ragged rows, once", spells + "| Gust | 1 | 2 |\n| Dew | 1 | 2 |\n", []string{"table-row-ragged 5"}},
		{"escaped pipe and subheading", spells + "| Gust \\| Dew | 1 |\n| **Late** |\n", nil},
		{"heading count", "## Ida (3 spells)\n" + spells, []string{"count-mismatch 1"}},
		{"right heading count", "## Ida (2 spells)\n" + spells, nil},
		{"count of something else", "## Ida (3 screens)\n" + spells, nil},
		{"count of entries", "## Inns (3 inns)\n### Gull\n### Oar\n", []string{"count-mismatch 1"}},
		{"total line", "## Ida\n" + spells + "\n**Total: 3 spells** (all early)\n", []string{"count-mismatch 7"}},
		{"total over tables", "## Ida\n" + spells + "\n" + spells + "\n**Total: 4 spells**\n", nil},
		{"total of the parent", "# All\n## Ida\n" + spells + "## Bo\n" + spells + "\nTotal: 4 spells\n", nil},
		{"total under the title", "# Marsh\n**Total:** 3 beasts across 1 area\n## Fen\n| Name | HP |\n|-|-|\n| Eel | 2 |\n| Toad | 3 |\n", []string{"count-mismatch 2"}},
		{"a sample", "## Ida (40 spells)\n" + spells, nil},
		{"wrong sum", spells + "| **Total** | **6** |\n", []string{"total-mismatch 5"}},
		{"overlapping stretches", "| Beat | Start | Length |\n|-|-|-|\n| Bell | 0 | 2 |\n| Fade | 1 | 3 |\n| Total | | 4 |\n", nil},
		{"right sum", spells + "| Total | 5 |\n", nil},
		{"estimated sum", spells + "| Total | ~6 |\n", nil},
		{"gap", numbered("1 2 3 5 6"), []string{"numbering-gap 7"}},
		{"continued table", numbered("1 2 2b 3 5 6") + numbered("7 4 8"), nil},
		{"gap between tables", numbered("1 2 3") + numbered("5 6"), []string{"numbering-gap 10"}},
		{"tables that start anew", numbered("1 2 3 4") + numbered("1 2 4 5"), []string{"numbering-gap 13"}},
		{"a selection", numbered("1 4 9 10 30"), nil},
		{"a range", numbered("1 2 3-4 5 6 7 8 9 10 11"), nil},
	} {
		t.Run(test.name, func(t *testing.T) {
			var got []string
			for _, f := range Check(bibletest.New(t, "", map[string]string{"a.md": test.text})) {
				got = append(got, fmt.Sprintf("%s %d", f.Rule, f.Line))
			}
			if !slices.Equal(got, test.want) {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
