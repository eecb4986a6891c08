package mechanics

import (
	"strings"

	"studio/design/bible"
)

// passageAt joins a line with those that its sentence may wrap onto, and says where the line lies.
func passageAt(d *bible.Document, line int) (text string, start, end int) {
	text = d.Line(line)
	end = len(text)
	if line > 1 && continues(text) {
		start = len(d.Line(line-1)) + 1
		text, end = d.Line(line-1)+" "+text, start+end
	}
	if line < d.LineCount() && continues(d.Line(line+1)) {
		text += " " + d.Line(line+1)
	}
	return text, start, end
}

// continues reports whether a line opens no block of its own.
func continues(line string) bool {
	line = strings.TrimSpace(line)
	return line != "" && !strings.ContainsAny(line[:1], "-*|#>`")
}

// clauseAt is the brackets, sentence or cell around an offset.
func clauseAt(text string, at int) (from, to int) {
	depth := 0
	for from = at; from > 0 && !endsSentence(text, from-1); from-- {
		if text[from-1] == ')' {
			depth++
		} else if text[from-1] == '(' {
			if depth--; depth < 0 {
				break
			}
		}
	}
	depth = 0
	for to = at; to < len(text) && !endsSentence(text, to); to++ {
		if text[to] == '(' {
			depth++
		} else if text[to] == ')' {
			if depth--; depth < 0 {
				break
			}
		}
	}
	return from, to
}

func endsSentence(text string, at int) bool {
	return text[at] == '|' || strings.IndexByte(".!?", text[at]) >= 0 && (at+1 == len(text) || text[at+1] == ' ')
}

// explainedNext reports whether what follows a clause gives its figure or points to it.
func explainedNext(rest string) bool {
	next, _, _ := strings.Cut(strings.TrimLeft(rest, ".) "), ". ")
	return strings.HasPrefix(next, "see ") || strings.Contains(next, "formula") || strings.Contains(next, " = ") ||
		strings.HasPrefix(next, "the chance") || strings.HasPrefix(strings.TrimLeft(next, "| 0123456789"), "%")
}

// isSpoken reports whether an offset lies inside quotation marks.
func isSpoken(text string, at int) bool {
	before := text[:at]
	return strings.Count(before, `"`)%2 == 1 || strings.Count(before, "“") > strings.Count(before, "”")
}

// opensWith reports whether a text opens with a phrase in whole words.
func opensWith(text, phrase string) bool {
	rest, found := strings.CutPrefix(text, phrase)
	return found && (rest == "" || !isLetter(rest[0]))
}

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' }

// lowerASCII keeps every offset, which strings.ToLower does not.
func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if c >= 'A' && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}
