// Package words compares pieces of text by their wording, in languages with
// and without spaces.
package words

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"studio/internal/ascii"

	"golang.org/x/text/unicode/norm"

	"studio/internal/lang"
)

// Term stands for a word's stem, an identifier, or a pair of Chinese, Japanese
// or Korean characters.
type Term uint32

// Terms is the terms of a text in order, with repeats and without stop words.
// An identifier such as max_health or MaxHealth counts whole and by its parts.
func Terms(text string) []Term {
	if hasLooseMarks(text) {
		text = norm.NFC.String(text)
	}
	terms := make([]Term, 0, len(text)/6)
	for at := 0; at < len(text); {
		r, size := rune(text[at]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[at:])
		} else if !ascii.IsWord(byte(r)) {
			at++
			continue
		}
		if letters, length := shortWord(text[at:]); length > 0 {
			if length > 1 {
				terms = appendKeyed(terms, mixed(letters), text[at:at+length], true)
			}
			at += length
			continue
		}
		switch {
		case lang.IsDense(r):
			end := denseEnd(text, at)
			terms, at = appendPairs(terms, text[at:end]), end
		case lang.IsWordRune(r):
			end, plain := wordEnd(text, at)
			if plain || end == at+1 && r <= '9' {
				terms = appendStem(terms, text[at:end])
			} else {
				terms = appendWord(terms, text[at:end])
			}
			at = end
		default:
			at += size
		}
	}
	return terms
}

// hasLooseMarks looks for the bytes that open combining accents, Korean jamo and Japanese
// voicing marks, which is much faster than asking whether a text is composed.
func hasLooseMarks(text string) bool {
	return !ascii.Only(text) && (strings.IndexByte(text, 0xCC) >= 0 || strings.IndexByte(text, 0xE1) >= 0 || strings.Contains(text, "\u3099") || strings.Contains(text, "\u309a"))
}

// composed is NFC, without the cost of asking where the text is plain ASCII.
func composed(text string) string {
	if ascii.Only(text) {
		return text
	}
	return norm.NFC.String(text)
}

// shortWord takes in one step what most words are: up to seven ASCII letters, of which only the
// first may be a capital. It gives them packed, in lower case; length is 0 for any other word.
func shortWord(text string) (letters uint64, length int) {
	const each = 0x0101010101010101
	if len(text) < 8 {
		return 0, 0
	}
	letters = binary.LittleEndian.Uint64([]byte(text[:8])) | 0x20
	low := letters & (0x7F * each)
	lower := (low + (0x80-'a')*each) &^ (low + (0x7F-'z')*each) &^ letters
	length = bits.TrailingZeros64(^lower&(0x80*each)) / 8
	if length == 8 || text[length] >= utf8.RuneSelf || ascii.IsWord(text[length]) {
		return 0, 0
	}
	return letters & (1<<(8*length) - 1), length
}

// mixed is the hash of a packed word.
func mixed(letters uint64) uint64 {
	high, low := bits.Mul64(letters^0xA0761D6478BD642F, 0xE7037ED1A0B428DB)
	return high ^ low
}

// wordEnd also says whether the word is all lower-case ASCII letters, as most are.
func wordEnd(text string, at int) (end int, plain bool) {
	for at < len(text) && text[at]-'a' < 26 {
		at++
	}
	for end = at; end < len(text); {
		if ascii.IsWord(text[end]) {
			end++
		} else if r, size := utf8.DecodeRuneInString(text[end:]); r >= utf8.RuneSelf && lang.IsWordRune(r) {
			end += size
		} else {
			break
		}
	}
	return end, end == at
}

func denseEnd(text string, start int) int {
	for i, r := range text[start:] {
		if !lang.IsDense(r) {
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

// stems remembers the term of each word, since stemming takes a hundred times as long as a
// look. A slot holds the upper half of the word's hash, and its term or noTerm.
var stems [1 << 16]atomic.Uint64

const noTerm Term = 0

func appendStem(terms []Term, lower string) []Term {
	if len(lower) == 1 && lower[0] > '9' {
		return terms
	}
	if len(lower) >= 8 {
		return appendKeyed(terms, maphash.String(seed, lower), lower, false)
	}
	var letters uint64
	for i := range len(lower) {
		letters |= uint64(lower[i]) << (8 * i)
	}
	return appendKeyed(terms, mixed(letters), lower, false)
}

// appendKeyed takes a word with the hash of its lower case, which it is in unless it may be capitalised.
func appendKeyed(terms []Term, key uint64, word string, capitalised bool) []Term {
	slot := &stems[key%uint64(len(stems))]
	known := slot.Load()
	if known>>32 != key>>32 {
		lower := strings.Clone(word)
		if capitalised {
			lower = strings.ToLower(lower)
		}
		if known = key >> 32 << 32; !lang.IsStopWord(lower) {
			known |= uint64(hash(fnvOffset, lang.Stem(lower)))
		}
		slot.Store(known)
	}
	if Term(known) == noTerm {
		return terms
	}
	return append(terms, Term(known))
}

var seed = maphash.MakeSeed()

func appendWord(terms []Term, word string) []Term {
	whole, parts, start := fnvOffset, 0, 0
	var buffer [32]byte
	part := func(end, next int) {
		if end > start {
			lower := string(appendLower(buffer[:0], word[start:end]))
			terms, whole = appendStem(terms, lower), hash(whole, lower)
			parts++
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
