package lang

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Fit is how well a heading, a field's name or a column's answers to a concept. Less
// is better: an exact name comes before one with further words, and then an earlier
// entry before a later.
type Fit int32

const (
	inexact Fit = 1 << 20
	// NoFit is that of a name which opens with no entry.
	NoFit Fit = math.MaxInt32
)

// Exact is true of a name that is an entry and no more.
func (f Fit) Exact() bool { return f < inexact }

// Rank is the place of the entry that fits, however exactly.
func (f Fit) Rank() Fit {
	if f != NoFit {
		return f % inexact
	}
	return f
}

// Fit is the best fit of some names, which are folded. Every language counts.
func (c *Concept) Fit(names ...string) Fit {
	best, t := NoFit, c.entries()
	for _, name := range names {
		if !mayOpen(t, name, 0) {
			continue
		}
		for _, e := range candidates(t, name) {
			rest, found := strings.CutPrefix(name, e.spelling)
			if !found {
				continue
			}
			if e.open {
				rest = strings.TrimLeftFunc(rest, IsWordRune)
			}
			if next, _ := utf8.DecodeRuneInString(rest); rest == "" {
				best = min(best, Fit(e.rank))
			} else if !unicode.IsLetter(next) || IsDense(next) {
				best = min(best, inexact+Fit(e.rank))
			}
		}
	}
	return best
}

// CutName is CutPrefix for a label, which a number may follow with no gap: "story_004", "Story4".
func (c *Concept) CutName(text string) (rest string, found bool) {
	if c.entries().cannotOpen(text) {
		return text, false
	}
	label := text[:min(len(text), opening)]
	if end := strings.IndexAny(label, "0123456789_"); end > 0 {
		label = text[:end]
	}
	rest, found = c.CutPrefix(label)
	return text[len(label)-len(rest):], found
}

// Is reports whether a whole text is an entry, of any language and in any case.
func (c *Concept) Is(text string) bool { return c.Fit(Fold(text)).Exact() }
