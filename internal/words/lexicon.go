package words

import (
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// Lexicon is a list of words and phrases to look for in text.
type Lexicon struct {
	source string
	// The rest is built on first use, since most commands need few lexicons.
	built sync.Once
	// byLead files each entry under its first two bytes, and leads spares most lookups.
	byLead map[[2]byte][]entry
	leads  [64]uint64
}

type entry struct {
	phrase string
	// open entries were written with a final "*" and match any ending.
	open bool
}

// NewLexicon takes lower-case entries of two bytes or more, separated by
// commas. An entry matches whole words, or their start if it ends in "*"; in a
// script without spaces it matches anywhere.
func NewLexicon(entries string) *Lexicon { return &Lexicon{source: entries} }

func (l *Lexicon) build() {
	l.byLead = map[[2]byte][]entry{}
	for raw := range strings.SplitSeq(l.source, ",") {
		phrase, open := strings.CutSuffix(strings.TrimSpace(raw), "*")
		if len(phrase) >= 2 {
			lead := [2]byte{phrase[0], phrase[1]}
			l.byLead[lead] = append(l.byLead[lead], entry{phrase, open})
			l.leads[lead[0]%64] |= 1 << (lead[1] % 64)
		}
	}
}

// In reports whether any entry occurs in the text, whatever its case.
func (l *Lexicon) In(text string) bool { return l.First(text) != "" }

// First is the first entry to occur in the text, or "".
func (l *Lexicon) First(text string) string {
	first := ""
	l.scan(appendLower(make([]byte, 0, usualText), text), func(_ int, phrase string) bool {
		first = phrase
		return false
	})
	return first
}

// All is the distinct entries that occur in the text, in order.
func (l *Lexicon) All(text string) []string {
	return l.all(appendLower(make([]byte, 0, usualText), text))
}

// Counts is how many distinct entries of each lexicon occur in the text.
func Counts(text string, lexicons []*Lexicon) []int {
	lower, counts := appendLower(make([]byte, 0, usualText), text), make([]int, len(lexicons))
	for i, l := range lexicons {
		counts[i] = len(l.all(lower))
	}
	return counts
}

func (l *Lexicon) all(lower []byte) []string {
	var all []string
	l.scan(lower, func(_ int, phrase string) bool {
		if !slices.Contains(all, phrase) {
			all = append(all, phrase)
		}
		return true
	})
	return all
}

// Places is the start and end of each match, where the entry listed first wins.
// Only ASCII letters match in either case, which keeps every offset.
func (l *Lexicon) Places(text string) iter.Seq2[int, int] {
	lower := []byte(text)
	for i, b := range lower {
		lower[i] = lowerByte(b)
	}
	return func(yield func(start, end int) bool) {
		end := 0
		l.scan(lower, func(at int, phrase string) bool {
			if at < end {
				return true
			}
			end = at + len(phrase)
			return yield(at, end)
		})
	}
}

func (l *Lexicon) scan(lower []byte, found func(at int, phrase string) bool) {
	l.built.Do(l.build)
	for i := 0; i+1 < len(lower); i++ {
		if l.leads[lower[i]%64]>>(lower[i+1]%64)&1 == 0 || i > 0 && wordBytes[lower[i-1]] && wordBytes[lower[i]] || !startsWord(lower, i) {
			continue
		}
		for _, e := range l.byLead[[2]byte{lower[i], lower[i+1]}] {
			if e.opens(lower[i:]) && !found(i, e.phrase) {
				return
			}
		}
	}
}

// startsWord is false only inside a word or a character.
func startsWord(text []byte, at int) bool {
	if at == 0 || text[at]|text[at-1] < utf8.RuneSelf {
		return at == 0 || !wordBytes[text[at-1]] || !wordBytes[text[at]]
	}
	before, _ := utf8.DecodeLastRune(text[:at])
	here, _ := utf8.DecodeRune(text[at:])
	return utf8.RuneStart(text[at]) && (!isWordRune(before) || !isWordRune(here))
}

func (e entry) opens(text []byte) bool {
	found := len(text) >= len(e.phrase) && string(text[:len(e.phrase)]) == e.phrase
	if !found || e.open {
		return found
	}
	last, _ := utf8.DecodeLastRuneInString(e.phrase)
	next, _ := utf8.DecodeRune(text[len(e.phrase):])
	return !isWordRune(last) || !isWordRune(next)
}
