// Package mechanics is pass G of the narrative review: effects that a programmer
// could not build as they are written.
package mechanics

import (
	"fmt"
	"regexp"
	"strings"

	"studio/design/bible"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// Unchecked is what the pass leaves to a reader.
var Unchecked = []string{
	"rules that can be read in two ways",
	"edge cases and boundary conditions",
	"interactions that only one of two systems describes",
	"misleading cost fields",
}

var ruleNoFigure = finding.Define("effect-without-figure", finding.Issue, "An effect with no figure",
	"An effect has a \"chance to\" or \"chance of\", works \"at reduced strength\", is \"a weaker version\" or \"scales with\" something, and no number, formula or link says how much. "+
		"Only sentences in the terms of a mechanic (damage, HP, inflict, a known spell or status) are judged, never speech or story.")

// vagueness is a way to leave a figure out.
type vagueness struct {
	phrases []string
	// figure matches a clause that gives what is missing after all.
	figure       *regexp.Regexp
	missing, fix string
}

const (
	ratio   = `\d ?%|percent|\d ?/ ?\d|\d\.\d|\bhalf\b|\bquarter\b|\bthird\b|\]\(|\.md\b|\bsee\b|§|=|`
	formula = ratio + "×|`|\\dx\\b|\\bx\\d|\\d per\\b|formula|\\bbelow\\b|:$"
)

var vaguenesses = []vagueness{
	{[]string{"chance to", "chance of"}, regexp.MustCompile(ratio + `\w[ -]in[ -](\d|two|three|four|five|six|ten)|\bd\d|\bno chance|\b(the|its|their|increases|raises|boosts|doubles|reduces|lowers|halves) (\w+ )?chance`),
		"percentage", "State the chance, as in \"30% chance\"."},
	{[]string{"at reduced strength", "at reduced power", "at reduced potency", "a weaker version"}, regexp.MustCompile(formula + `|(strength|power|potency|version)\b.*\d`),
		"figure", "Say what is weaker and by how much, as in \"at 50% strength\"."},
	{[]string{"scales with", "scale with"}, regexp.MustCompile(formula + `|with\b.*\d`),
		"formula", "Give the formula, or link to it."},
}

var (
	// Words such as "attack" and "turn" are left out: stories have them too.
	mechanical = pattern.Lazy(`\b(HP|MP|AP|ATK|DEF|MAG|SPD|AoE)\b|(?i:\b(inflicts?|(de)?buffs?|stats?|cooldown|crit|critical hit|moveset|on hit|per turn|\d turns|single target|all (targets|enemies|allies)|status effect)\b|^\W*(damage|healing|potency|duration) scales?|\bdeals? [\w -]*damage)`)
	effectName = pattern.Lazy(`(?i)^(\w+ )?(effects?|attacks|abilit(y|ies)|passive|mechanics?)$`)
)

// Check runs the pass.
func Check(b *bible.Bible) []finding.Finding {
	var findings []finding.Finding
	for _, d := range b.Documents {
		for line := 1; line <= d.LineCount(); line++ {
			text := d.Line(line)
			if !mayBeVague(text) || d.IsCode(line) {
				continue
			}
			for _, v := range vaguenesses {
				if quoted, ok := v.find(b, d, line); ok {
					findings = append(findings, ruleNoFigure.At(finding.LineOf(d.Path, line), fmt.Sprintf("%q gives no %s.", quoted, v.missing), v.fix))
				}
			}
		}
	}
	return findings
}

func mayBeVague(text string) bool {
	return strings.Contains(text, "hance ") || strings.Contains(text, "cale") || strings.Contains(text, "reduced ") || strings.Contains(text, "weaker v")
}

// find quotes the first use on a line that is mechanical and has no figure.
func (v vagueness) find(b *bible.Bible, d *bible.Document, line int) (quoted string, ok bool) {
	text, start, end := passageAt(d, line)
	lower := lowerASCII(text)
	for at := start; at < end; at++ {
		for _, phrase := range v.phrases {
			if !opensWith(lower[at:], phrase) || at > 0 && isLetter(lower[at-1]) || isSpoken(text, at) {
				continue
			}
			from, to := clauseAt(text, at)
			// A cell that opens with the phrase describes the figures of its row.
			describesRow := strings.HasSuffix(strings.TrimSpace(text[:at]), "|") && strings.ContainsAny(text, "%`")
			if describesRow || v.figure.MatchString(strings.TrimSpace(lower[from:to])) || explainedNext(lower[to:]) {
				continue
			}
			if isMechanical(b, d, line, text[from:to]) {
				quoted = strings.Trim(markdown.Plain(text[from:to]), ". ")
				if len(quoted) > maxQuote {
					quoted = words.Shorten(strings.Trim(markdown.Plain(text[at:to]), ". "), maxQuote)
				}
				return quoted, true
			}
		}
	}
	return "", false
}

const maxQuote = 90

func isMechanical(b *bible.Bible, d *bible.Document, line int, clause string) bool {
	if mechanical().MatchString(clause) {
		return true
	}
	if name, _, found := markdown.CutField(strings.TrimLeft(d.Line(line), "-> ")); found && effectName().MatchString(name) {
		return true
	}
	for _, mention := range b.Mentions(clause) {
		if kind := mention.Entity.Kind; kind == bible.Spell || kind == bible.Ability {
			return true
		}
	}
	// A row of a list of spells is an effect, whatever its words.
	isList := d.Kind == bible.Spell || d.Kind == bible.Ability || d.Kind == bible.Status
	return isList && strings.HasPrefix(d.Line(line), "|")
}
