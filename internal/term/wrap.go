package term

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/pattern"

	"github.com/charmbracelet/x/ansi"
	"github.com/rivo/uniseg"
)

// Wrapped prints text wrapped to Width, with firstPrefix before its first line
// and nextPrefix before the others. A path or other long token is never broken,
// so that it can be clicked or copied.
func (s *Streams) Wrapped(firstPrefix, nextPrefix, text string) {
	firstPrefix, nextPrefix = Sanitize(firstPrefix), Sanitize(nextPrefix)
	width := s.Width()
	lines := wrap(Sanitize(text), width-ansi.StringWidth(firstPrefix), width-ansi.StringWidth(nextPrefix))
	var out strings.Builder
	prefix := firstPrefix
	for _, line := range lines {
		out.WriteString(strings.TrimRight(prefix+line, " ") + "\n")
		prefix = nextPrefix
	}
	write(s.Out, out.String())
}

// wrap fills lines with tokens; a token wider than a line overflows it.
func wrap(text string, firstWidth, nextWidth int) []string {
	var lines []string
	width := firstWidth
	for paragraph := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		line, used := "", 0
		for _, t := range tokens(paragraph, min(firstWidth, nextWidth)) {
			if line != "" && used+len(t.gap)+t.width > width {
				lines = append(lines, line)
				line, used, width, t.gap = "", 0, nextWidth, ""
			}
			line += t.gap + t.text
			used += len(t.gap) + t.width
		}
		lines = append(lines, line)
		width = nextWidth
	}
	return lines
}

// A token is a piece of text that stays on one line.
type token struct {
	gap   string // the spaces before it
	text  string
	width int
}

func tokens(paragraph string, lineWidth int) []token {
	var all []token
	rest := strings.TrimRight(strings.ReplaceAll(paragraph, "\t", " "), " ")
	for rest != "" {
		trimmed := strings.TrimLeft(rest, " ")
		gap := rest[:len(rest)-len(trimmed)]
		// A command to copy stays on one line, however long.
		if command := commandSpan().FindString(trimmed); command != "" {
			all, rest = append(all, token{gap, command, ansi.StringWidth(command)}), trimmed[len(command):]
			continue
		}
		word, _, _ := strings.Cut(trimmed, " ")
		rest = trimmed[len(word):]
		for _, piece := range splitWord(word, lineWidth) {
			all = append(all, token{gap, piece, ansi.StringWidth(piece)})
			gap = ""
		}
	}
	return all
}

var commandSpan = pattern.Lazy("^`studio [^`]*`[.,;]?")

// filePath finds a path, whose names may be in any script, in unspaced text.
var filePath = pattern.Lazy(`(?:[\w.~-]+[/\\])+[\pL\pN_./\\-]*(?:\.[A-Za-z0-9]+|/)`)

// splitWord divides a run without spaces where its script allows a new line.
func splitWord(word string, lineWidth int) []string {
	if utf8.RuneCountInString(word) == len(word) {
		return []string{word}
	}
	overflows := ansi.StringWidth(word) > lineWidth
	if !overflows && hasScript(word, unicode.Hangul) {
		return []string{word} // Korean puts spaces between its words
	}
	paths := filePath().FindAllStringIndex(word, -1)
	if overflows && paths == nil && hasScript(word, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar) {
		return chop(word, lineWidth) // only a dictionary knows where these words end
	}
	var pieces []string
	start, state := 0, -1
	for rest := word; rest != ""; {
		_, rest, _, state = uniseg.FirstLineSegmentInString(rest, state)
		at := len(word) - len(rest)
		for len(paths) > 0 && paths[0][1] <= at {
			paths = paths[1:]
		}
		inPath := len(paths) > 0 && paths[0][0] < at
		if rest == "" || !inPath && besideWideRune(word, at) {
			pieces = append(pieces, word[start:at])
			start = at
		}
	}
	return pieces
}

func hasScript(text string, scripts ...*unicode.RangeTable) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.In(r, scripts...) })
}

func besideWideRune(text string, at int) bool {
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	after, _ := utf8.DecodeRuneInString(text[at:])
	return ansi.StringWidth(string(before)) > 1 || ansi.StringWidth(string(after)) > 1
}

// chop cuts text into lines of at most width columns, wherever they end.
func chop(text string, width int) []string {
	return strings.Split(ansi.Hardwrap(text, width, true), "\n")
}
