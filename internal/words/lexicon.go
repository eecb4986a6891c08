package words

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Lexicon is a list of words and phrases to look for in text.
type Lexicon struct {
	// byLead files each entry under its first two bytes.
	byLead map[[2]byte][]entry
}

type entry struct {
	phrase string
	// open entries were written with a final "*" and match any ending.
	open bool
}

// NewLexicon takes lower-case entries of two bytes or more, separated by
// commas. An entry matches whole words, or their start if it ends in "*"; in a
// script without spaces it matches anywhere.
func NewLexicon(entries string) *Lexicon {
	lexicon := &Lexicon{byLead: map[[2]byte][]entry{}}
	for raw := range strings.SplitSeq(entries, ",") {
		phrase, open := strings.CutSuffix(strings.TrimSpace(raw), "*")
		if len(phrase) >= 2 {
			lead := [2]byte{phrase[0], phrase[1]}
			lexicon.byLead[lead] = append(lexicon.byLead[lead], entry{phrase, open})
		}
	}
	return lexicon
}

// In reports whether any entry occurs in the text, whatever its case.
func (l *Lexicon) In(text string) bool { return l.First(text) != "" }

// First is the first entry to occur in the text, or "".
func (l *Lexicon) First(text string) string {
	first := ""
	l.scan(strings.ToLower(text), func(phrase string) bool {
		first = phrase
		return false
	})
	return first
}

// All is the distinct entries that occur in the text, in order.
func (l *Lexicon) All(text string) []string {
	var all []string
	l.scan(strings.ToLower(text), func(phrase string) bool {
		if !slices.Contains(all, phrase) {
			all = append(all, phrase)
		}
		return true
	})
	return all
}

func (l *Lexicon) scan(lower string, found func(phrase string) bool) {
	inWord := false
	for i, r := range lower {
		continues := inWord
		if inWord = isWordRune(r); inWord && continues || r == ' ' || i+2 > len(lower) {
			continue
		}
		for _, e := range l.byLead[[2]byte{lower[i], lower[i+1]}] {
			if e.opens(lower[i:]) && !found(e.phrase) {
				return
			}
		}
	}
}

func (e entry) opens(text string) bool {
	rest, found := strings.CutPrefix(text, e.phrase)
	if !found || e.open {
		return found
	}
	last, _ := utf8.DecodeLastRuneInString(e.phrase)
	next, _ := utf8.DecodeRuneInString(rest)
	return !isWordRune(last) || !isWordRune(next)
}
