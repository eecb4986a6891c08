// Package ascii sorts bytes, for the scanners of IDs, paths and code. What counts as a letter
// in a person's prose is for package lang to say.
package ascii

import "encoding/binary"

// IsDigit is true of 0 to 9.
func IsDigit(b byte) bool { return b-'0' < 10 }

// IsUpper is true of A to Z.
func IsUpper(b byte) bool { return b-'A' < 26 }

// IsLower is true of a to z.
func IsLower(b byte) bool { return b-'a' < 26 }

// IsLetter is true of a letter in either case.
func IsLetter(b byte) bool { return IsLower(b | 0x20) }

// IsAlphanumeric is true of a letter or a digit.
func IsAlphanumeric(b byte) bool { return IsLetter(b) || IsDigit(b) }

// IsWord is true of what an identifier is made of: a letter, a digit or "_".
func IsWord(b byte) bool { return wordBytes[b] }

var wordBytes = func() (table [256]bool) {
	for b := range table {
		table[b] = IsAlphanumeric(byte(b)) || b == '_'
	}
	return table
}()

// Only reports whether a text has no other characters.
func Only(text string) bool {
	for ; len(text) >= 8; text = text[8:] {
		if binary.LittleEndian.Uint64([]byte(text[:8]))&0x8080808080808080 != 0 {
			return false
		}
	}
	for i := range len(text) {
		if text[i] >= 0x80 {
			return false
		}
	}
	return true
}
