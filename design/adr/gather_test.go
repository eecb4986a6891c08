package adr

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWhichStatementsAreRules(t *testing.T) {
	expect(t, func(s string) []string {
		lines, _ := directivesOf("## Decision\n\nUse one wind field for all the kites in a level.\n\n" + s + "\n")
		return lines[1:]
	}, "## Implementation Guidelines\n- Reels spin.", "[do||Reels spin.]", "## Anti-Patterns\n- Polling. Listen instead.", "[never|Forbidden|Polling. Listen instead.]",
		"## Constraints\n- Reels must lock.\n- Reels spin freely in every kind of weather.", "[do||Reels must lock.]", "## Context\nReels must lock.", "[]",
		"### Reels\nReels must lock.", "[do||Reels must lock.]", "**Reels**: Reels must lock.", "[do|Reels|Reels must lock.]", "Must lock.", "[do|Kites|Must lock.]",
		"Reels must lock.\n\nReels must lock.", "[do||Reels must lock.]", "> Reels must lock.", "[do||Reels must lock.]", "> Why?\n>\n> Reels must lock.", "[]",
		"Reels must lock in < 2 ms.", "[limit||Reels must lock in < 2 ms.]", "Use "+wide(27)+".", "[do||Use "+wide(27)+".]", "Use "+wide(26)+".", "[]",
		"Reels must:\n\n1. lock\n2. spin", "[do||Reels must: (1) lock; (2) spin.]", "Reels must call:\n\n```\nlock()\n```", "[do||Reels must call: `lock()`.]",
		"## Risks\n- Slips. Mitigation: `reel_lock` must hold.\n- Knots. Mitigation: we must look.", "[do||`reel_lock` must hold.]",
		"## Performance Implications\n|Metric|Budget|\n|-|-|\n|CPU|2 ms|\n|GPU|small|", "[limit|Kites · CPU|Budget: 2 ms.]",
		"## Engine Compatibility\n- **Post-Cutoff APIs Used**: `Gale`\n- **Verification Required**: Gusts", "[engine|Kites · Post-cutoff API|`Gale`. engine|Kites · Verify|Gusts.]",
		"GDScript has no `heap_sort`. Reels must use `reel.gd`.", "[do||Reels must use `reel.gd`.]",
		"- **Web**: `Reel.lock()` may not be atomic.", "[]", "`Reel.lock()` may not be called twice.", "[never||`Reel.lock()` may not be called twice.]",
		"- **Slack**: The `reel_lock` prevents knots in every kind of weather.", "[]", "- `reel_speed` — how fast the line runs out in wind", "[]",
		"Reels must offer:\n\n```\nfunc lock():\nfunc spin():\n```", "[do||Reels must offer: `func lock()`; `func spin()`.]",
		"Reels must lock (AC-4).", "[do||Reels must lock.]", "Reels must lock (except AC-4).", "[do||Reels must lock (except AC-4).]",
		"Never read `Sky` from a reel.\n\nDo not read `Sky` from reel code.", "[never||Never read `Sky` from a reel.]",
		"Reels must read `wind_speed` once.\n\nTails must read `wind_speed` once.", "[do||Reels must read `wind_speed` once. do||Tails must read `wind_speed` once.]",
		"Never poll `Sky`. Gusts must arrive as a `gust` signal.", "[never||Never poll `Sky`. do||Gusts must arrive as a `gust` signal.]",
		"Never poll `Sky`. Gusts must be sent.", "[never||Never poll `Sky`. do||Gusts must be sent.]",
		"Never poll `Sky`. A signal must be used instead.", "[never||Never poll `Sky`. A signal must be used instead.]",
		"## Constraints\n- Must support ten kinds of reel.", "[]")
}

func TestCuttingARule(t *testing.T) {
	expect(t, func(s string) string { return within(s, 12) },
		wide(12), wide(12)+".", wide(13), "", "abcd (e)", "abcd (e).", "abcde (f)", "abcde.", "a (if wet)", "a (if wet).", "a; b; "+wide(9), "a; b.", "a (2031-01-02) b", "a b.")
	expect(t, func(s string) bool { return withoutAfterthought(s) != s },
		wide(90)+" — "+wide(140), "true", wide(89)+" — "+wide(140), "false", wide(90)+" — "+wide(100), "false",
		wide(90)+" — must "+wide(140), "false", wide(90)+" — unless "+wide(140), "false", wide(90)+" — a — "+wide(140), "false")
	expect(t, func(s string) string { a, b := cutLabel(s); return a + "|" + b },
		"**Reels**: a", "Reels|a", "**Reels** (new): a", "Reels|a", "**Reels** spin", "|**Reels** spin", "**Reels are slow.** a", "|**Reels are slow.** a", "**Use one reel**: a", "|**Use one reel**: a")
}

func TestPlainStatementsYieldToBindingOnes(t *testing.T) {
	expect(t, func(s string) (kept []int) {
		var sizes [3]int
		if _, err := fmt.Sscan(s, &sizes[0], &sizes[1], &sizes[2]); err != nil {
			t.Fatal(err)
		}
		var found []Directive
		for i, w := range []weight{confining, headline, binding} {
			d := Directive{Text: strings.Repeat("bcd"[i:i+1], sizes[i]), weight: w}
			d.Line = i + 1
			found = append(found, d)
		}
		for _, d := range (&ADR{}).strongest(found) {
			if !d.Spare {
				kept = append(kept, d.Line)
			}
		}
		return kept
	}, "500 500 500", "[1 2 3]", "800 500 500", "[2 3]", "10 2500 500", "[1 3]", "10 10 4000", "[3]")
}

func TestPlainSentencesAmongRules(t *testing.T) {
	const plain = "Reels spin freely in wet and windy weather."
	expect(t, func(s string) []string {
		lines, _ := directivesOf("## Decision\n\n" + s + "\n")
		slices.Sort(lines)
		return lines
	},
		"Use one wind field for all the kites.\n\n"+plain, "[do||Use one wind field for all the kites.]",
		"Use one wind field. "+plain, "[do||Use one wind field. "+plain+"]",
		"Use one wind field for all the kites. Never poll `Sky`.", "[do||Use one wind field for all the kites. never||Never poll `Sky`.]")
}
