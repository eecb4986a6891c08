package lang

import (
	"encoding/binary"
	"unicode"
	"unicode/utf8"

	"studio/internal/ascii"
)

// IsDense is true of the letters of Chinese, Japanese and Korean, in which a word has
// no edge that a rule could find.
func IsDense(r rune) bool {
	return r >= 0x3040 && r <= 0x9FFF || r >= 0xAC00 && r <= 0xD7AF || r >= 0xF900 && r <= 0xFAFF
}

// IsWordRune is true of what words are made of, in the scripts that have spaces.
func IsWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return ascii.IsWord(byte(r))
	}
	return isWideWordRune(r)
}

func isWideWordRune(r rune) bool { return !IsDense(r) && (unicode.IsLetter(r) || unicode.IsDigit(r)) }

// Fold is a text as entries are written: in lower case, with plain apostrophes and spaces.
func Fold(text string) string {
	if folded := appendFolded(make([]byte, 0, usualText), text); string(folded) != text {
		return string(folded)
	}
	return text
}

func lowerByte(b byte) byte {
	var upper byte
	if b-'A' < 26 {
		upper = 1
	}
	return b | upper<<5
}

// eachByte times a byte repeats it eight times.
const eachByte = 0x0101010101010101

// lowerEight is lowerByte for eight ASCII bytes. A capital is one whose top bit the first sum sets and the second does not.
func lowerEight(eight uint64) uint64 {
	capitals := (eight + (0x80-'A')*eachByte) &^ (eight + (0x7F-'Z')*eachByte) & (0x80 * eachByte)
	return eight | capitals>>2
}

func foldRune(r rune) rune {
	switch {
	case IsDense(r):
		return r
	case r == '’':
		return '\''
	case r == '\u00A0' || r == '\u202F':
		return ' '
	}
	return unicode.ToLower(r)
}

func appendFolded(folded []byte, text string) []byte {
	for at := 0; at < len(text); {
		if len(text)-at >= 8 {
			if eight := binary.LittleEndian.Uint64([]byte(text[at : at+8])); eight&(0x80*eachByte) == 0 {
				folded, at = binary.LittleEndian.AppendUint64(folded, lowerEight(eight)), at+8
				continue
			}
		}
		if b := text[at]; b < utf8.RuneSelf {
			folded, at = append(folded, lowerByte(b)), at+1
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		folded, at = utf8.AppendRune(folded, foldRune(r)), at+size
	}
	return folded
}

// offsets turns rising offsets in a folded text into offsets in the text as written.
type offsets struct {
	text            string
	written, folded int
}

func (o *offsets) of(folded int) int {
	for o.folded < folded {
		r, size := utf8.DecodeRuneInString(o.text[o.written:])
		o.written, o.folded = o.written+size, o.folded+utf8.RuneLen(foldRune(r))
	}
	return o.written
}
