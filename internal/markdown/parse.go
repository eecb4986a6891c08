package markdown

import (
	"strings"

	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"studio/internal/finding"
	"studio/internal/textfile"
)

const (
	// maxNesting bounds quotes and lists, on which the parser is quadratic.
	maxNesting = 64
	// maxFenceRepairs bounds how often a file is parsed again.
	maxFenceRepairs = 8
)

var (
	ruleUnclosedFence = finding.Define("unclosed-fence", finding.Issue, "Code fences that are never closed",
		"An unclosed fence turns the text below it into code. studio reads on as if the fence were not there, but other tools will not.")
	ruleNesting = finding.Define("nesting-too-deep", finding.Issue, "Quotes or lists nested too deeply",
		"A document nested more than 64 levels deep is not read.")
)

// blockParser has no inline parsers and no table extension: inline markup is
// kept as written, and tables are split from their raw rows.
var blockParser = parser.NewParser(parser.WithBlockParsers(
	util.Prioritized(underlinedHeadings{parser.NewSetextHeadingParser()}, 100),
	util.Prioritized(parser.NewThematicBreakParser(), 200),
	util.Prioritized(resumedLists{parser.NewListParser()}, 300),
	util.Prioritized(parser.NewListItemParser(), 400),
	util.Prioritized(parser.NewCodeBlockParser(), 500),
	util.Prioritized(parser.NewATXHeadingParser(), 600),
	util.Prioritized(parser.NewFencedCodeBlockParser(), 700),
	util.Prioritized(parser.NewBlockquoteParser(), 800),
	util.Prioritized(foldTags{parser.NewHTMLBlockParser()}, 850),
	util.Prioritized(commentsOnly{parser.NewHTMLBlockParser()}, 900),
	util.Prioritized(parser.NewParagraphParser(), 1000),
))

// Parse reads a document. It always returns one; what was wrong is in Findings.
func Parse(file *textfile.File) *Document {
	doc := &Document{File: file, Findings: file.Damage()}
	if line := tooDeep(file.Text); line > 0 {
		doc.Findings = append(doc.Findings, ruleNesting.At(file.Span(line, line),
			"quotes or lists are nested more than 64 deep, so the file was not read", "Flatten the nesting."))
		doc.Root = outline(nil, file.LineCount())
		return doc
	}
	source := []byte(file.Text)
	plainMarkerSpaces(source)
	if matter, end := frontMatter(file.Text); end > 0 {
		doc.FrontMatter = matter
		blankOut(source[:end])
	}
	for repairs := 0; ; repairs++ {
		c := converter{file: file}
		blocks := c.children(blockParser.Parse(text.NewReader(source)).FirstChild())
		if c.unclosedFence > 0 {
			doc.Findings = append(doc.Findings, ruleUnclosedFence.At(file.Span(c.unclosedFence, c.unclosedFence),
				"this code fence is never closed", "Close it where the code ends; or remove it, if it is a stray."))
		}
		if c.unclosedFence == 0 || repairs == maxFenceRepairs {
			doc.Root = outline(blocks, file.LineCount())
			return doc
		}
		blankOut(source[file.Offset(c.unclosedFence):file.Offset(c.unclosedFence+1)])
	}
}

// ParseText reads a fragment that is no file of the project.
func ParseText(fragment string) *Document { return Parse(textfile.New("", fragment)) }

// blankOut hides text from the parser and keeps every offset.
func blankOut(source []byte) {
	for i, b := range source {
		source[i] = blank(b)
	}
}

func blank(b byte) byte {
	if b == '\n' {
		return b
	}
	return ' '
}

func frontMatter(source string) (matter string, end int) {
	first, rest, _ := strings.Cut(source, "\n")
	if strings.TrimRight(first, " \t") != "---" {
		return "", 0
	}
	length, keyed := 0, false
	for line := range strings.Lines(rest) {
		trimmed := strings.TrimSpace(line)
		if trimmed == "---" && keyed {
			return rest[:length], len(first) + 1 + length + len(line)
		}
		if !keyed && trimmed != "" && trimmed[0] != '#' {
			// A rule at the top of a page is followed by prose, not by a key.
			if keyed = strings.Contains(trimmed, ":") && !strings.ContainsAny(trimmed[:1], "*>|"); !keyed {
				break
			}
		}
		length += len(line)
	}
	return "", 0
}

// tooDeep is the first line that nests beyond the limit, or 0.
func tooDeep(source string) int {
	number := 0
	for line := range strings.Lines(source) {
		number++
		rest := strings.TrimLeft(line, " \t")
		indent := line[:len(line)-len(rest)]
		depth := 0
		for width := markerWidth(rest); width > 0; width = markerWidth(rest) {
			depth++
			rest = strings.TrimLeft(rest[width:], " \t")
		}
		if depth > 0 && depth+(len(indent)+3*strings.Count(indent, "\t"))/4 > maxNesting && strings.TrimSpace(rest) != "" {
			return number
		}
	}
	return 0
}

// markerWidth is the length of the quote or list marker that opens a line.
func markerWidth(line string) int {
	if line == "" {
		return 0
	}
	if line[0] == '>' {
		return 1
	}
	digits := 0
	for digits < len(line) && isDigit(line[digits]) {
		digits++
	}
	closers := "-*+"
	if digits > 0 {
		closers = ".)"
	}
	if digits+1 < len(line) && strings.IndexByte(closers, line[digits]) >= 0 && (line[digits+1] == ' ' || line[digits+1] == '\t') {
		return digits + 1
	}
	return 0
}
