package markdown

import (
	"strings"

	"studio/internal/ascii"
)

// Invisible is the characters of no width that pasted text brings along.
const Invisible = "\u200B\u200E\u200F\u2060\uFEFF\u00AD"

func visible(text string) string {
	if ascii.Only(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if r > '~' && r < 0x2100 && strings.ContainsRune(Invisible, r) || r == '\uFEFF' {
			return -1
		}
		return r
	}, text)
}

// narrow is the ASCII form of a full-width character.
func narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// narrowed has ASCII for the full-width letters, digits and full stops of an input method.
func narrowed(text string) string {
	if !strings.Contains(text, "\xEF") {
		return text
	}
	return strings.Map(func(r rune) rune {
		if n := narrow(r); n != r && (n == '.' || ascii.IsWord(byte(n))) {
			return n
		}
		return r
	}, text)
}

var escapable = byteSet("!\"#$%&'()*+,-./:;<=>?@[]^_{}~")

// Unescaped is a text without the backslashes that an export puts before punctuation.
// Code keeps its own, and so does a pipe, which would end a table's cell.
func Unescaped(text string) string {
	return unescape(text, func(int) bool { return true })
}

func unescape(text string, needless func(at int) bool) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	kept := make([]byte, 0, len(text))
	for i := 0; i < len(text); {
		end := i + 1
		switch {
		case text[i] == '`':
			end = CodeSpanEnd(text, i)
		case text[i] != '\\' || end == len(text):
		case escapable[text[end]] && needless(i):
			i, end = end, end+1
		default:
			end++
		}
		kept, i = append(kept, text[i:end]...), end
	}
	return string(kept)
}
