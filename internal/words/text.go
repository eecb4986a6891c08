package words

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/ascii"

	"golang.org/x/text/unicode/norm"

	"studio/internal/lang"
)

// Fields is a text's runs of letters and digits, in lower case.
func Fields(text string) []string {
	return strings.FieldsFunc(Lower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Letters is a text's letters and digits, in lower case: what survives wrapping, escaping and any case style.
func Letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// Numbers is the runs of digits in a text.
func Numbers(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// Lower is strings.ToLower, which is slow on English with one dash or arrow in it.
func Lower(text string) string { return string(appendLower(make([]byte, 0, usualText), text)) }

func lowerByte(b byte) byte { return b | byte(oneIf(b-'A' < 26))<<5 }

func appendLower(lower []byte, text string) []byte {
	for at := 0; at < len(text); {
		if b := text[at]; b < utf8.RuneSelf {
			lower, at = append(lower, lowerByte(b)), at+1
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if !lang.IsDense(r) {
			r = unicode.ToLower(r)
		}
		lower, at = utf8.AppendRune(lower, r), at+size
	}
	return lower
}

// Width is the length of a text in terminal columns, near enough to limit it.
func Width(text string) int {
	if ascii.Only(text) {
		return len(text)
	}
	width := 0
	for _, r := range text {
		width += runeWidth(r)
	}
	return width
}

func runeWidth(r rune) int {
	if lang.IsDense(r) {
		return 2
	}
	return 1
}

// Shorten cuts a text to about width columns, between words, and marks the cut.
func Shorten(text string, width int) string {
	if Width(text) <= width {
		return text
	}
	kept := strings.TrimRight(head(text, width-1), " ,;:，、；：(（")
	if strings.Count(kept, "`")%2 == 1 {
		return kept + "…`"
	}
	return kept + "…"
}

// head is as many whole words as fit the width.
func head(text string, width int) string {
	used, boundary := 0, 0
	for i, r := range text {
		if r == ' ' || r == '-' || lang.IsDense(r) {
			boundary = i
		}
		if used += runeWidth(r); used > width {
			if boundary < i/2 {
				return text[:i]
			}
			return text[:boundary]
		}
	}
	return text
}

var plainLetters = strings.NewReplacer("ı", "i", "ß", "ss", "ø", "o", "ł", "l", "đ", "d", "æ", "ae", "'", "", "’", "")

// Slug makes a file name of a title: lower case, with hyphens. Latin letters
// lose their accents; other scripts stay as they are.
func Slug(title string) string {
	const longest = 48
	var slug strings.Builder
	slug.Grow(len(title))
	if title = Lower(title); !ascii.Only(title) || strings.Contains(title, "'") {
		title = norm.NFD.String(plainLetters.Replace(title))
	}
	gap, latin := false, false
	for _, r := range title {
		switch {
		case r >= utf8.RuneSelf && unicode.IsMark(r):
			if !latin && slug.Len() > 0 && !gap {
				slug.WriteRune(r)
			}
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if gap && slug.Len() > 0 {
				slug.WriteByte('-')
			}
			slug.WriteRune(r)
			gap, latin = false, r < utf8.RuneSelf
		default:
			gap = true
		}
	}
	return strings.TrimRight(head(composed(slug.String()), longest), "-")
}

// Capitalized starts a text with a capital, unless it starts with an identifier.
func Capitalized(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	word, _, _ := strings.Cut(text, " ")
	if !unicode.IsLower(first) || strings.ContainsAny(word, "_.(") || word != strings.ToLower(word) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Count is "1 story" or "3 stories", from the English singular.
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "criterion"):
		noun = strings.TrimSuffix(noun, "on") + "a"
	case strings.HasSuffix(noun, "y") && !strings.HasSuffix(noun, "ey"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// List is "a", "a and b" or "a, b and c".
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Some is List of about so many items, and a count of the rest.
func Some(items []string, most int) string {
	if len(items) > most+1 {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	return List(items)
}

// BeforeAside is a value without the remark that follows it in brackets or
// after a dash: "Core (was Feature)" gives "Core".
func BeforeAside(text string) string {
	for _, opener := range []string{"(", "（", "—", " – ", " - ", " -- ", ";", "；"} {
		text, _, _ = strings.Cut(text, opener)
	}
	return strings.TrimSpace(text)
}
