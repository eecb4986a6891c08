package markdown

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/lang"
)

// headerNames are fields that are no one's prose, wherever they stand.
var headerNames = lang.Any(lang.Field.Status, lang.Field.Layer, lang.Field.Type, lang.Field.Priority, lang.Field.SystemDocument, lang.Field.Requirement)

func isHeaderName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return !unicode.IsLower(first) && headerNames.Is(strings.TrimSpace(name))
}

// fieldLines is the lines of a block with their numbers. In a header that a formatter
// has run together, each field starts a line again.
func fieldLines(block *Block) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number, from := block.Line, 0
		for _, end := range append(runOnFields(block.Text), len(block.Text)) {
			piece := block.Text[from:end]
			next := number + strings.Count(piece, "\n")
			if label, rest := CutBold(piece); end-from < len(block.Text) && strings.Contains(label, "\n") {
				piece, number = "**"+OneLine(label)+"**"+rest, number+strings.Count(label, "\n")
			}
			for line := range strings.SplitSeq(strings.TrimSuffix(piece, "\n"), "\n") {
				if !yield(number, line) {
					return
				}
				number++
			}
			number, from = next, end
		}
	}
}

// runOnFields is where the fields of a re-wrapped header start, but for the first.
func runOnFields(text string) (starts []int) {
	if !strings.HasPrefix(text, "**") {
		return runOnPlainFields(text)
	}
	if boldOnlyOpensLines(text) || strings.Count(text, "**") < 4 {
		return nil
	}
	var names []string
	masked, runsOn := WithoutCode(text), false
	for at := 0; ; {
		open := strings.Index(masked[at:], "**")
		if open < 0 {
			break
		}
		open += at
		label, rest := CutBold(masked[open:])
		at = open + len(label) + len("**")
		if label != "" {
			at += len("**")
		}
		name := strings.TrimRight(label, ":：")
		if _, colon := cutColon(strings.TrimPrefix(rest, " ")); name == "" || !colon && name == label || strings.Count(name, " ") > 2 {
			continue
		}
		switch before := strings.TrimSuffix(masked[:open], " "); {
		case open == 0:
			names = append(names, name)
		case masked[open-1] == '\n':
			names, starts = append(names, name), append(starts, open)
			runsOn = runsOn || strings.Contains(name, "\n")
		case len(before) < open && strings.TrimRight(text[:open-1], " |·•｜/—→") == text[:open-1] && strings.Count(before, "(") == strings.Count(before, ")"):
			names, starts, runsOn = append(names, name), append(starts, open), true
		}
	}
	// A long value may have labels of its own; a header has two fields that studio knows, or a status.
	known := 0
	for i := 0; runsOn && i < len(names); i++ {
		if isHeaderName(names[i]) {
			known++
		}
		if known > 1 || i > 0 && lang.Field.Status.Is(names[i]) || len(names) > 2 && lang.Field.Status.Is(names[0]) {
			return starts
		}
	}
	return nil
}

// boldOnlyOpensLines is true of a header as it is usually written.
func boldOnlyOpensLines(text string) bool {
	for line := range strings.Lines(text) {
		if _, rest := CutBold(line); strings.IndexByte(rest, '*') >= 0 {
			return false
		}
	}
	return true
}

func runOnPlainFields(text string) (starts []int) {
	if _, _, isField := CutField(text); !isField {
		return nil
	}
	for at := strings.IndexByte(text, ':') + 1; ; {
		colon := strings.Index(text[at:], ": ")
		if colon < 0 {
			return starts
		}
		line := text[at : at+colon]
		line = line[strings.LastIndexByte(line, '\n')+1:]
		// The first words of a line are its own field's name.
		if space := strings.LastIndexByte(line, ' '); space > 0 && len(line) == colon && isHeaderName(line[space+1:]) {
			starts = append(starts, at+space+1)
		}
		at += colon + 1
	}
}
