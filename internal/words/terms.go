// Package words compares pieces of text by their wording, in languages with
// and without spaces.
package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Term stands for a word's stem, an identifier, or a pair of Chinese, Japanese
// or Korean characters.
type Term uint32

// IsDense is true of the letters of scripts that are matched by pairs.
func IsDense(r rune) bool {
	return r >= 0x3040 && r <= 0x9FFF || r >= 0xAC00 && r <= 0xD7AF || r >= 0xF900 && r <= 0xFAFF
}

// Terms is the terms of a text in order, with repeats and without stop words.
// An identifier such as max_health or MaxHealth counts whole and by its parts.
func Terms(text string) []Term {
	text = norm.NFC.String(text)
	terms := make([]Term, 0, len(text)/6)
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case IsDense(r):
			end := runEnd(text, at, IsDense)
			terms, at = appendPairs(terms, text[at:end]), end
		case isWordRune(r):
			end := runEnd(text, at, isWordRune)
			terms, at = appendWord(terms, text[at:end]), end
		default:
			at += size
		}
	}
	return terms
}

func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '_'
	}
	return !IsDense(r) && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

func runEnd(text string, start int, belongs func(rune) bool) int {
	for i, r := range text[start:] {
		if !belongs(r) {
			return start + i
		}
	}
	return len(text)
}

func appendPairs(terms []Term, run string) []Term {
	const width = 3 // every dense letter takes three bytes
	if len(run) == width {
		return append(terms, hash(fnvOffset, run))
	}
	for at := 0; at+2*width <= len(run); at += width {
		terms = append(terms, hash(fnvOffset, run[at:at+2*width]))
	}
	return terms
}

func appendWord(terms []Term, word string) []Term {
	whole, parts, start := fnvOffset, 0, 0
	part := func(end, next int) {
		if end > start {
			lower := strings.ToLower(word[start:end])
			whole = hash(whole, lower)
			parts++
			if term := hash(fnvOffset, stem(lower)); (len(lower) > 1 || lower[0] <= '9') && !stopTerms[term] {
				terms = append(terms, term)
			}
		}
		start = next
	}
	for i := range len(word) {
		if word[i] == '_' {
			part(i, i+1)
		} else if startsHump(word, i) {
			part(i, i)
		}
	}
	part(len(word), 0)
	if parts > 1 {
		terms = append(terms, whole)
	}
	return terms
}

func startsHump(word string, i int) bool {
	upper := func(at int) bool { return word[at] >= 'A' && word[at] <= 'Z' }
	lower := func(at int) bool { return at < len(word) && word[at] >= 'a' && word[at] <= 'z' }
	return i > 0 && upper(i) && (lower(i-1) || upper(i-1) && lower(i+1) && lower(i+2))
}

const fnvOffset Term = 2166136261

func hash(sum Term, text string) Term {
	for i := range len(text) {
		sum = (sum ^ Term(text[i])) * 16777619
	}
	return sum
}

var suffixes = []string{"ations", "ation", "ments", "ment", "ings", "ing", "ions", "ion", "ies", "ied", "ed", "es", "ly", "s", "y", "e"}

// stem is crude on purpose: it need only send the forms of a word to one term.
func stem(word string) string {
	const shortest, longest = 3, 7
	if !strings.HasSuffix(word, "ss") {
		for _, suffix := range suffixes {
			if len(word)-len(suffix) >= shortest && strings.HasSuffix(word, suffix) {
				word = word[:len(word)-len(suffix)]
				break
			}
		}
	}
	if n := len(word); n > shortest && word[n-1] == word[n-2] && word[n-1] >= 'a' {
		word = word[:n-1]
	}
	if n := len(word); n > shortest+2 && strings.HasSuffix(word, "at") {
		word = word[:n-2]
	}
	return word[:min(len(word), longest)]
}

var stopTerms = func() map[Term]bool {
	stop := map[Term]bool{}
	for word := range strings.FieldsSeq(`an the and or but if then else when given while of to in on at by for with from into as is are was
		were be been being it its this that these those has have had do does did will would shall should must can may not no any all each
		every than so such there their they them which who what where also only per via both either ve bir bu ile için`) {
		stop[hash(fnvOffset, stem(word))] = true
	}
	return stop
}()

// Set is the distinct terms of a text, sorted.
type Set []Term

// SetOf is the distinct terms of a text.
func SetOf(text string) Set {
	terms := Terms(text)
	slices.Sort(terms)
	return slices.Compact(terms)
}

// Has reports whether the term is in the set.
func (s Set) Has(term Term) bool {
	_, found := slices.BinarySearch(s, term)
	return found
}

// Shared counts the terms in both sets.
func (s Set) Shared(other Set) int {
	shared := 0
	for i, j := 0, 0; i < len(s) && j < len(other); {
		switch {
		case s[i] < other[j]:
			i++
		case s[i] > other[j]:
			j++
		default:
			shared, i, j = shared+1, i+1, j+1
		}
	}
	return shared
}

// Within is the share of s that other has too, from 0 to 1.
func (s Set) Within(other Set) float64 {
	if len(s) == 0 {
		return 0
	}
	return float64(s.Shared(other)) / float64(len(s))
}

// Dice is the overlap of two sets, from 0 to 1.
func (s Set) Dice(other Set) float64 {
	if len(s)+len(other) == 0 {
		return 0
	}
	return 2 * float64(s.Shared(other)) / float64(len(s)+len(other))
}
