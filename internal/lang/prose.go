package lang

import (
	"iter"
	"slices"
	"unicode/utf8"

	"studio/internal/ascii"
)

// usualText is room on the stack for most texts.
const usualText = 1024

// In reports whether any entry occurs in the text, whatever its case.
func (c *Concept) In(text string) bool { return c.First(text) != "" }

// First is the first entry to occur in the text, or "".
func (c *Concept) First(text string) string {
	first, t := "", c.entries()
	t.scan(appendFolded(make([]byte, 0, usualText), text), func(_ int, e entry) bool {
		first = t.phrases[e.rank]
		return false
	})
	return first
}

// All is the distinct entries that occur in the text, in order.
func (c *Concept) All(text string) []string {
	return c.entries().all(appendFolded(make([]byte, 0, usualText), text))
}

// Counts is how many distinct entries of each concept occur in the text.
func Counts(text string, concepts []*Concept) []int {
	folded, counts := appendFolded(make([]byte, 0, usualText), text), make([]int, len(concepts))
	for i, c := range concepts {
		counts[i] = len(c.entries().all(folded))
	}
	return counts
}

func (t *table) all(folded []byte) []string {
	var all []string
	t.scan(folded, func(_ int, e entry) bool {
		if phrase := t.phrases[e.rank]; !slices.Contains(all, phrase) {
			all = append(all, phrase)
		}
		return true
	})
	return all
}

// Places is the start and end of each match. Of entries that start together the
// longest counts, and one that ends in "*" runs to the end of its word.
func (c *Concept) Places(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		folded, t := appendFolded(make([]byte, 0, usualText), text), c.entries()
		place, end := offsets{text: text}, 0
		t.scan(folded, func(at int, _ entry) bool {
			if at < end {
				return true
			}
			end = at + t.longest(folded, at)
			return yield(place.of(at), place.of(end))
		})
	}
}

// Cut is the text before and after the first match.
func (c *Concept) Cut(text string) (before, after string, found bool) {
	for start, end := range c.Places(text) {
		return text[:start], text[end:], true
	}
	return text, "", false
}

// Without is the text less every match.
func (c *Concept) Without(text string) string {
	kept, from := "", 0
	for start, end := range c.Places(text) {
		kept, from = kept+text[from:start], end
	}
	return kept + text[from:]
}

// Opens reports whether the text starts with an entry.
func (c *Concept) Opens(text string) bool {
	_, found := c.CutPrefix(text)
	return found
}

// opening is enough of a text to hold any entry, and to tell the language.
const opening = 240

// CutPrefix is the text after the longest entry that it starts with.
func (c *Concept) CutPrefix(text string) (rest string, found bool) {
	t := c.entries()
	if t.cannotOpen(text) {
		return text, false
	}
	folded := appendFolded(make([]byte, 0, 2*opening), text[:min(len(text), opening)])
	length := t.longest(folded, 0)
	return text[(&offsets{text: text}).of(length):], length > 0
}

// Ends reports whether the text ends with an entry.
func (c *Concept) Ends(text string) bool {
	_, found := c.CutSuffix(text)
	return found
}

// CutSuffix is the text before the longest entry that it ends with.
func (c *Concept) CutSuffix(text string) (rest string, found bool) {
	folded := appendFolded(make([]byte, 0, usualText), text)
	c.entries().scan(folded, func(at int, e entry) bool {
		if found = at+e.length(folded[at:]) == len(folded); found {
			text = text[:(&offsets{text: text}).of(at)]
		}
		return !found
	})
	return text, found
}

func (t *table) scan(folded []byte, found func(at int, e entry) bool) {
	var spoken guess
	for i := t.nextLead(folded, 0); i < len(folded); i = t.nextLead(folded, i+1) {
		if !mayOpen(t, folded, i) || !startsWord(folded, i) {
			continue
		}
		for _, e := range candidates(t, folded[i:]) {
			if e.length(folded[i:]) > 0 && spoken.allows(e, folded) && !found(i, e) {
				return
			}
		}
	}
}

// nextLead is the next place that passes mayOpen and is not inside an ASCII word, or else the last.
// It takes one branch for each byte, which a processor can predict.
func (t *table) nextLead(folded []byte, at int) int {
	var before uint64
	if at > 0 {
		before = oneIf(ascii.IsWord(folded[at-1]))
	}
	for ; at+1 < len(folded); at++ {
		here := oneIf(ascii.IsWord(folded[at]))
		if t.leads[slotOf(folded[at])]>>(folded[at+1]%64)&^(before&here)&1 != 0 && t.mayGoOn(folded[at:]) {
			break
		}
		before = here
	}
	return at
}

func oneIf(condition bool) uint64 {
	if condition {
		return 1
	}
	return 0
}

// longest is the length of the longest match at a place, or 0.
func (t *table) longest(folded []byte, at int) (most int) {
	if !mayOpen(t, folded, at) {
		return 0
	}
	var spoken guess
	for _, e := range candidates(t, folded[at:]) {
		if length := e.length(folded[at:]); length > most && spoken.allows(e, folded) {
			most = length
		}
	}
	return most
}

// startsWord is false only inside a word or a character.
func startsWord(text []byte, at int) bool {
	if at == 0 || text[at]|text[at-1] < utf8.RuneSelf {
		return at == 0 || !ascii.IsWord(text[at-1]) || !ascii.IsWord(text[at])
	}
	before, _ := utf8.DecodeLastRune(text[:at])
	here, _ := utf8.DecodeRune(text[at:])
	return utf8.RuneStart(text[at]) && (!IsWordRune(before) || !IsWordRune(here))
}

// length is how much of a text's start the entry matches, or 0.
func (e entry) length(text []byte) int {
	length := len(e.spelling)
	if len(text) < length || text[length-1] != e.spelling[length-1] || string(text[:length]) != e.spelling {
		return 0
	}
	if last, _ := utf8.DecodeLastRuneInString(e.spelling); !IsWordRune(last) {
		return length
	}
	for {
		next, size := utf8.DecodeRune(text[length:])
		if !IsWordRune(next) {
			return length
		}
		if !e.open {
			return 0
		}
		length += size
	}
}
