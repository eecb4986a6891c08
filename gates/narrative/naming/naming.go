// Package naming is pass A of the narrative review: names and terms.
package naming

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/design/bible"
	"studio/gates/narrative/internal/refs"
	"studio/gates/narrative/internal/slip"
	"studio/internal/ascii"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/parallel"
)

// Unchecked is what the pass leaves to a reader.
var Unchecked = []string{
	"banned terms in flavour prose",
	"new names in prose that nothing defines",
	"names that are alike but not the same",
	"pronouns whose referent takes reading to tell",
}

// Check runs the pass.
func Check(b *bible.Bible) []finding.Finding {
	banned := bannedTerms(b.Config.Terms)
	guessed := func(key string, findings []finding.Finding) []finding.Finding {
		return lists.Map(findings, func(f finding.Finding) finding.Finding { return slip.Guessed(f, b.Guessed[key]) })
	}
	var terms, misspelt, undefined, rest []finding.Finding
	parallel.Do(func() { misspelt = checkSpelling(b) }, func() {
		terms = slices.Concat(guessed("terms", checkTerms(b, banned)), guessed("vocabularies", checkVocabularies(b, banned)))
		undefined = slices.Concat(refs.Undefined(b, false), refs.Unlisted(b))
		rest = slices.Concat(refs.Codes(b), checkCollisions(b), checkShorthand(b), guessed("pronouns", checkPronouns(b)))
	})
	return slices.Concat(terms, misspelt, slip.Beside(slices.Concat(terms, misspelt), undefined), rest)
}

// causes reports each cause once, with its other places as related.
type causes struct {
	findings []finding.Finding
	index    map[string]int
}

func (c *causes) add(cause string, f finding.Finding) {
	if i, seen := c.index[cause]; seen {
		if first := &c.findings[i]; first.Span != f.Span && !slices.Contains(first.Related, f.Span) {
			first.Related = append(first.Related, f.Span)
		}
		return
	}
	if c.index == nil {
		c.index = map[string]int{}
	}
	c.index[cause], c.findings = len(c.findings), append(c.findings, f)
}

// eachWord yields the start and the end of every run of letters, digits and underscores.
func eachWord(text string) func(yield func(start, end int) bool) {
	return func(yield func(start, end int) bool) {
		for at := 0; at < len(text); {
			start := at
			at = wordEnd(text, at)
			switch {
			case at > start:
				if !yield(start, at) {
					return
				}
			case text[at] < utf8.RuneSelf:
				at++
			default:
				_, size := utf8.DecodeRuneInString(text[at:])
				at += size
			}
		}
	}
}

func wordEnd(text string, at int) int {
	for {
		for at < len(text) && ascii.IsWord(text[at]) {
			at++
		}
		if at == len(text) || text[at] < utf8.RuneSelf {
			return at
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if !inWord(r) {
			return at
		}
		at += size
	}
}

func inWord(r rune) bool {
	if r < utf8.RuneSelf {
		return ascii.IsWord(byte(r))
	}
	return unicode.IsLetter(r)
}

func lowerWords(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !inWord(r) })
}

func isCapitalized(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}

func nameLine(record *bible.Record) finding.Span { return finding.LineOf(record.Path, record.Line) }
