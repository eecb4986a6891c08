package markdown

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/words"
)

// maxInlineReach bounds the search for a closing backtick or bracket, which
// would otherwise be quadratic in text full of opening ones.
const maxInlineReach = 2000

// CodeSpanEnd is the offset just past the code span that opens at start, or
// past its backticks where it never closes.
func CodeSpanEnd(text string, start int) int {
	open := start
	for open < len(text) && text[open] == '`' {
		open++
	}
	if at := strings.Index(text[open:min(len(text), open+maxInlineReach)], text[start:open]); at >= 0 {
		return open + at + open - start
	}
	return open
}

// CodeSpans is the content of each code span in the text.
func CodeSpans(text string) []string {
	var spans []string
	for {
		start := strings.IndexByte(text, '`')
		if start < 0 {
			return spans
		}
		end := CodeSpanEnd(text, start)
		if code := strings.TrimSpace(strings.Trim(text[start:end], "`")); code != "" {
			spans = append(spans, code)
		}
		text = text[end:]
	}
}

// WithoutCode blanks the code spans, keeping every offset.
func WithoutCode(text string) string {
	if !strings.Contains(text, "`") {
		return text
	}
	var masked strings.Builder
	masked.Grow(len(text))
	for {
		start := strings.IndexByte(text, '`')
		if start < 0 {
			masked.WriteString(text)
			return masked.String()
		}
		end := CodeSpanEnd(text, start)
		masked.WriteString(text[:start])
		for i := start; i < end; i++ {
			masked.WriteByte(blank(text[i]))
		}
		text = text[end:]
	}
}

// Plain is the text without emphasis, backticks, link targets or comments.
func Plain(text string) string { return strip(text, false) }

// Gist is the start of a text, plain and on one line, for a message.
func Gist(text string, width int) string { return words.Shorten(OneLine(Plain(text)), width) }

// Excerpt is a Gist of about a line, in quotation marks.
func Excerpt(text string) string { return `"` + Gist(text, 100) + `"` }

// Unemphasized is Plain, but code spans keep their backticks.
func Unemphasized(text string) string { return strip(text, true) }

func strip(text string, keepCode bool) string {
	if plainRun(text) == len(text) {
		return text
	}
	if text[0] == '[' && linkLength(text) == len(text) {
		return strip(text[1:strings.Index(text, "](")], keepCode)
	}
	var out strings.Builder
	out.Grow(len(text))
	italic := false
	for i := 0; i < len(text); {
		rest := text[i:]
		switch {
		case rest[0] == '`':
			end := CodeSpanEnd(text, i)
			if keepCode {
				out.WriteString(text[i:end])
			} else {
				out.WriteString(strings.Trim(text[i:end], "`"))
			}
			i = end
		case strings.HasPrefix(rest, "**"), strings.HasPrefix(rest, "~~"):
			i += 2
		case rest[0] == '*' && (italic || opensItalic(text, i)):
			italic = !italic
			i++
		case strings.HasPrefix(rest, "<!--") && strings.Contains(reach(rest), "-->"):
			i += strings.Index(rest, "-->") + len("-->")
		case strings.HasPrefix(rest, "[[") && linkLength(rest) == 0:
			link, _ := cutWikiLink(rest)
			out.WriteString(cmp.Or(link.label, "["))
			i += max(link.length, 1)
		case rest[0] == '[' && linkLength(rest) > 0:
			out.WriteString(strip(rest[1:strings.Index(rest, "](")], keepCode))
			i += linkLength(rest)
		default:
			run := 1 + plainRun(rest[1:])
			out.WriteString(rest[:run])
			i += run
		}
	}
	return out.String()
}

var markupBytes = byteSet("*`[~<")

// plainRun is the length of the text before any mark of inline markup.
func plainRun(text string) int {
	for i := range len(text) {
		if markupBytes[text[i]] {
			return i
		}
	}
	return len(text)
}

func reach(text string) string { return text[:min(len(text), maxInlineReach)] }

// opensItalic tells "*word*" from the stars of "a * b", "a*b" and "save_*".
func opensItalic(text string, at int) bool {
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	if at > 0 && before < 0x2E80 && !unicode.IsSpace(before) && !strings.ContainsRune("(*\"—", before) {
		return false
	}
	rest := reach(text[at+1:])
	closing := strings.IndexByte(rest, '*')
	return closing > 0 && rest[0] != ' ' && rest[closing-1] != ' '
}

// linkLength is the length of the "[label](target)" that opens text, or 0.
func linkLength(text string) int {
	text = reach(text)
	label := strings.IndexAny(text[1:], "[]") + 1
	if label == 0 || !strings.HasPrefix(text[label:], "](") {
		return 0
	}
	target := strings.IndexAny(text[label+2:], "() ")
	if target < 0 || text[label+2+target] != ')' {
		return 0
	}
	return label + target + len("]()")
}

// OneLine joins wrapped lines and squeezes white space. No space is put where a
// line was wrapped inside Chinese text.
func OneLine(text string) string {
	if !hasOddSpace(text) {
		return strings.TrimSpace(text)
	}
	var out strings.Builder
	out.Grow(len(text))
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); !isSqueezed(line) {
			line = strings.Join(strings.Fields(line), " ")
		}
		last, _ := utf8.DecodeLastRuneInString(out.String())
		next, _ := utf8.DecodeRuneInString(line)
		if out.Len() > 0 && line != "" && (!isUnspaced(last) || !isUnspaced(next)) {
			out.WriteByte(' ')
		}
		out.WriteString(line)
	}
	return out.String()
}

// spaceBits has 1 for a line end or a tab, and 2 for a space.
var spaceBits = [256]uint8{'\n': 1, '\r': 1, '\t': 1, ' ': 2}

// hasOddSpace looks for a line end, a tab, two spaces or a no-break space. It does not branch on each space, which would be slower.
func hasOddSpace(text string) bool {
	var odd, before uint8
	for i := range len(text) {
		here := spaceBits[text[i]]
		odd, before = odd|here&(before|1), here
	}
	return odd != 0 || strings.Contains(text, "\u00A0")
}

// isSqueezed is true where the only white space is single, plain spaces.
func isSqueezed(line string) bool {
	for _, r := range line {
		if (r < ' ' || r >= utf8.RuneSelf) && unicode.IsSpace(r) {
			return false
		}
	}
	return !strings.Contains(line, "  ")
}

// isUnspaced is true of Chinese and Japanese letters and punctuation.
func isUnspaced(r rune) bool { return r >= 0x2E80 && r <= 0x9FFF || r >= 0xFF00 && r <= 0xFFEF }

// CutBold splits "**label** rest". The label is "" where the text does not open in bold.
func CutBold(text string) (label, rest string) {
	if inner, bold := strings.CutPrefix(text, "**"); bold {
		end := strings.Index(inner, "**")
		if end > 0 && strings.Contains(inner[:end], "`") {
			end = strings.Index(WithoutCode(inner), "**")
		}
		if end > 0 {
			return inner[:end], inner[end+2:]
		}
	}
	return "", text
}

// TitledLine is OneLine, but a bold title on a line of its own loses its marks and stays apart from what follows.
func TitledLine(text string) string {
	title, rest := CutBold(text)
	beside, below, _ := strings.Cut(rest, "\n")
	if title == "" || strings.TrimSpace(beside) != "" || strings.TrimSpace(below) == "" {
		return OneLine(text)
	}
	if last, _ := utf8.DecodeLastRuneInString(title); !strings.ContainsRune(".:!?。：！？", last) {
		title += " —"
	}
	return OneLine(title + "\n" + below)
}

// Brief is Gist, but code spans keep their backticks.
func Brief(text string, width int) string { return words.Shorten(OneLine(Unemphasized(text)), width) }
