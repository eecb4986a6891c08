package ascii

import (
	"strings"
	"testing"
)

func TestEachSortHasItsOwnBytes(t *testing.T) {
	const digits, upper, lower = "0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz"
	for want, is := range map[string]func(byte) bool{
		digits: IsDigit, upper: IsUpper, lower: IsLower, upper + lower: IsLetter, digits + upper + lower: IsAlphanumeric, digits + upper + "_" + lower: IsWord,
	} {
		var got []byte
		for b := range 256 {
			if is(byte(b)) {
				got = append(got, byte(b))
			}
		}
		if string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOnlyFindsAWideCharacterAnywhere(t *testing.T) {
	for length := range 20 {
		if plain := strings.Repeat("a", length); !Only(plain) || Only(plain+"é") || Only("é"+plain) {
			t.Errorf("wrong beside %d letters", length)
		}
	}
}
