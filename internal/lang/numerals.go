package lang

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/ascii"
)

// Numerals reads the numbers of one language, in figures and in words. The zero value reads figures only.
type Numerals struct {
	cardinals map[string]int
	ordinals  []string
	// dotted is true where "2." may be an ordinal.
	dotted bool
}

// NumeralsOf knows the words of a language, and the English cardinals. An entry of
// Tally may give several forms with slashes between.
func NumeralsOf(code string) Numerals {
	n := Numerals{cardinals: map[string]int{}, ordinals: Tally.Ordinals.WordsOf(code), dotted: code != packs()[english].code}
	learn := func(entries []string, first, step int) {
		for i, entry := range entries {
			for form := range strings.SplitSeq(entry, "/") {
				n.cardinals[form] = first + i*step
			}
		}
	}
	for _, code := range []string{packs()[english].code, code} {
		learn(Tally.Cardinals.WordsOf(code), 1, 1)
		learn(Tally.Tens.WordsOf(code), 20, 10)
	}
	return n
}

// Figure is a number, and its place in a text.
type Figure struct {
	Value      float64
	Start, End int
}

// Figures finds the numbers of a text, short of those inside a word.
func (n Numerals) Figures(text string) (found []Figure) {
	for at := 0; at < len(text); {
		if n.cardinals == nil {
			if at = nextDigit(text, at); at == len(text) {
				break
			}
		}
		value, length := n.Opening(text[at:])
		if length > 0 {
			found = append(found, Figure{value, at, at + length})
		} else {
			_, size := utf8.DecodeRuneInString(text[at:])
			length = max(size, len(openingWord(text[at:])))
		}
		at += length
	}
	return found
}

// nextDigit is the place of the next digit that is inside no word, or the end of the text.
func nextDigit(text string, at int) int {
	for ; at < len(text); at++ {
		if !ascii.IsDigit(text[at]) {
			continue
		}
		if previous, _ := utf8.DecodeLastRuneInString(text[:at]); !IsWordRune(previous) || IsDense(previous) {
			break
		}
	}
	return at
}

// Opening is the number that a text starts with, and its length in bytes, or 0.
func (n Numerals) Opening(text string) (value float64, length int) {
	switch first, _ := utf8.DecodeRuneInString(text); {
	case first >= '0' && first <= '9':
		return openingDigits(text)
	case n.cardinals == nil:
		return 0, 0
	case first > utf8.RuneSelf && unicode.Is(unicode.Han, first):
		value, length = n.openingSigns(text)
	default:
		value, length = n.openingWords(text)
	}
	// "Two hundred" is not two.
	if length > 0 && Tally.Multiples.Opens(strings.TrimLeft(text[length:], " -")) {
		return 0, 0
	}
	return value, length
}

// openingDigits takes a comma, a point or a space before just three digits to part the thousands.
func openingDigits(text string) (float64, int) {
	run := func(from int) int { return len(text) - from - len(strings.TrimLeft(text[from:], "0123456789")) }
	end := run(0)
	number, grouped := text[:end], end <= 3 && text[0] != '0'
	for end < len(text) {
		mark, size := utf8.DecodeRuneInString(text[end:])
		digits := run(end + size)
		if digits == 3 && grouped && strings.ContainsRune(",. \u00a0\u202f", mark) {
			number, end = number+text[end+size:end+size+digits], end+size+digits
			continue
		}
		if digits > 0 && (mark == '.' || mark == ',') {
			number, end = number+"."+text[end+1:end+1+digits], end+1+digits
		}
		break
	}
	value, _ := strconv.ParseFloat(number, 64) // too large a number is infinite
	return value, end
}

func (n Numerals) openingWords(text string) (float64, int) {
	word := openingWord(text)
	tens := n.cardinals[strings.ToLower(word)]
	if tens == 0 {
		return 0, 0
	}
	if rest := strings.TrimLeft(text[len(word):], " -"); tens%10 == 0 {
		if link := openingWord(rest); tens > 10 && Naming.Conjunction.Is(link) {
			rest = strings.TrimLeft(rest[len(link):], " -")
		}
		if ones := n.cardinals[openingWord(rest)]; ones > 0 && ones < 10 {
			return float64(tens + ones), len(text) - len(rest) + len(openingWord(rest))
		}
	}
	return float64(tens), len(word)
}

// openingSigns reads Chinese numerals below a hundred.
func (n Numerals) openingSigns(text string) (value float64, length int) {
	for _, sign := range text {
		switch digit := n.cardinals[string(sign)]; digit {
		case 0:
			return value, length
		case 10:
			value = max(value, 1) * 10
		default:
			value += float64(digit)
		}
		length += utf8.RuneLen(sign)
	}
	return value, length
}

func openingWord(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	hangul := first > utf8.RuneSelf && unicode.Is(unicode.Hangul, first)
	for i, r := range text {
		if hangul && !unicode.Is(unicode.Hangul, r) || !hangul && !IsWordRune(r) {
			return text[:i]
		}
	}
	return text
}

// Ordinal is 2 for "second", and 0 for a word that is none.
func (n Numerals) Ordinal(word string) int {
	if figures, found := strings.CutSuffix(word, "."); found && n.dotted {
		number, _ := strconv.Atoi(figures) // 0 for a word
		return number
	}
	word = strings.ToLower(word)
	return 1 + slices.IndexFunc(n.ordinals, func(entry string) bool {
		return slices.ContainsFunc(strings.Split(entry, "/"), func(form string) bool {
			stem, open := strings.CutSuffix(form, "*")
			return word == stem || open && strings.HasPrefix(word, stem)
		})
	})
}
