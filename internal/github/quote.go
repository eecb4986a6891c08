package github

import (
	"strings"
	"unicode"
)

// gap is a zero-width space. GitHub looks for mentions, references and emoji
// after it has removed backslashes, so only a character between the parts stops them.
const gap = '\u200b'

// Quote makes text safe within a line of a review: it reads the same, but
// mentions nobody, links to nothing and is not markup.
func Quote(text string) string {
	text = strings.Join(strings.FieldsFunc(text, func(c rune) bool {
		return unicode.IsSpace(c) || unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c)
	}), " ")
	var quoted strings.Builder
	if text != "" && strings.IndexByte("-+=0123456789", text[0]) >= 0 {
		quoted.WriteRune(gap) // it would start a list, if it came first in a line
	}
	for at, c := range text {
		if strings.ContainsRune("\\`*_[]<>&|~#$", c) {
			quoted.WriteByte('\\')
		}
		quoted.WriteRune(c)
		if startsLink(text[:at], c, text[at+1:]) {
			quoted.WriteRune(gap)
		}
	}
	return quoted.String()
}

// startsLink spots the middle of @user, #12, GH-12, www.host, https://host and
// :emoji:. The colon of file.md:12 is left alone, so that a place can be copied.
func startsLink(before string, c rune, after string) bool {
	switch c {
	case '@', '#':
		return true
	case '-':
		return hasSuffixFold(before, "gh")
	case '.':
		return hasSuffixFold(before, "www")
	case ':':
		word, _, _ := strings.Cut(after, " ")
		return strings.HasPrefix(word, "/") || strings.Contains(word, ":")
	}
	return false
}

func hasSuffixFold(text, suffix string) bool {
	return len(text) >= len(suffix) && strings.EqualFold(text[len(text)-len(suffix):], suffix)
}
