package markdown

import (
	"fmt"
	"strings"

	"studio/internal/finding"
	"studio/internal/textfile"
)

// The limits bound what takes quadratic time to read.
const (
	maxNesting   = 64
	maxColumns   = 256
	maxParagraph = 256 << 10
)

var (
	ruleNesting = finding.Define("nesting-too-deep", finding.Issue, "Quotes or lists nested too deeply",
		"A document nested more than 64 levels deep is not read.")
	ruleWide = finding.Define("table-too-wide", finding.Issue, "Tables with too many columns",
		"A document with a table of more than 256 columns is not read.")
	ruleLong = finding.Define("paragraph-too-long", finding.Issue, "Paragraphs over the size limit",
		"A document with more than 256 KiB in one paragraph, item or row is not read.")
)

// Refusal says which limit a file is beyond, if any.
func Refusal(file *textfile.File) []finding.Finding {
	refuse := func(rule finding.Rule, at int, cause, fix string) []finding.Finding {
		line := file.LineAt(at)
		return []finding.Finding{rule.At(file.Span(line, line), cause+", so the file was not read", fix)}
	}
	at, paragraph := 0, 0
	for number := range file.LineCount() {
		line := file.Text[at:file.Offset(number+2)]
		// A small file can break a limit only in a long line.
		if len(line) < maxNesting && len(file.Text) <= maxParagraph {
			at += len(line)
			continue
		}
		text := skipBytes(line, &indentBytes)
		if text == "\n" || strings.HasPrefix(text, "|") || markerWidth(text) > 0 && text[0] != '>' {
			paragraph = at
		}
		switch {
		case at+len(line)-paragraph > maxParagraph:
			return refuse(ruleLong, at, fmt.Sprintf("one paragraph holds more than %d KiB", maxParagraph>>10), "Break it up, or move the data to a file of its own.")
		case len(line) < maxNesting:
		case depthOf(line) > maxNesting:
			return refuse(ruleNesting, at, fmt.Sprintf("quotes or lists are nested more than %d deep", maxNesting), "Flatten the nesting.")
		case len(line) > maxColumns && strings.Count(line, "|") > maxColumns+1 && (text[0] == '|' || isDelimiterRow(strings.TrimSpace(text))):
			return refuse(ruleWide, at, fmt.Sprintf("a table has more than %d columns", maxColumns), "Split the table, or turn it on its side.")
		}
		at += len(line)
	}
	return nil
}

// depthOf is 0 for a line that opens no quote or item, and for a rule such as "- - -".
func depthOf(line string) int {
	rest := skipBytes(line, &indentBytes)
	indent, depth := line[:len(line)-len(rest)], 0
	for width := markerWidth(rest); width > 0; width = markerWidth(rest) {
		depth, rest = depth+1, skipBytes(rest[width:], &indentBytes)
	}
	if depth == 0 || strings.Trim(line, "- \t\n") == "" || strings.Trim(line, "* \t\n") == "" {
		return 0
	}
	return depth + (len(indent)+3*strings.Count(indent, "\t"))/4
}
