package markdown

import (
	"slices"
	"strings"
	"sync"

	"studio/internal/ascii"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"studio/internal/finding"
	"studio/internal/textfile"
)

// maxFenceRepairs bounds how often a file is parsed again.
const maxFenceRepairs = 8

var ruleUnclosedFence = finding.Define("unclosed-fence", finding.Issue, "Code fences that are never closed",
	"An unclosed fence turns the text below it into code. studio reads on as if the fence were not there, but other tools will not.")

// blockParser reads no inline markup and has no table extension: the one is kept
// as written, and tables are split from their raw rows.
var blockParser = parser.NewParser(parser.WithInlineParsers(util.Prioritized(unread{}, 0)), parser.WithBlockParsers(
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

// unread passes over a block's text in one step, where goldmark would look at each byte.
type unread struct{}

// placeholder is the one node that stands for every block's text in turn.
var placeholder = parser.NewContextKey()

func (unread) Trigger() []byte { return []byte(" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~") }

func (unread) Parse(_ ast.Node, block text.Reader, pc parser.Context) ast.Node {
	for line, _ := block.PeekLine(); line != nil; line, _ = block.PeekLine() {
		block.AdvanceLine()
	}
	return pc.ComputeIfAbsent(placeholder, func() any { return &ast.String{} }).(ast.Node)
}

// Parse reads a document. It always returns one; what was wrong is in Findings.
// A file from outside goes through Refusal first.
func Parse(file *textfile.File) *Document {
	doc := &Document{File: file, Findings: file.Damage()}
	body := region{file: file, end: len(file.Text)}
	doc.FrontMatter, body.start = frontMatter(file.Text)
	if doc.Root = skim(body); doc.Root == nil {
		doc.parseWhole(body)
	}
	if !ascii.Only(doc.FrontMatter) {
		doc.FrontMatter = strings.ReplaceAll(visible(composed(doc.FrontMatter)), "\u00A0", " ")
	}
	if doc.lacksSections() {
		return doc.WithTypedHeadings()
	}
	return doc
}

// parseWhole reads on past an unclosed fence, as if it were not there.
func (d *Document) parseWhole(body region) {
	for hidden := []int(nil); ; {
		blocks, unclosedFence := body.parse(hidden...)
		if unclosedFence > 0 {
			f := ruleUnclosedFence.At(d.Span(unclosedFence, unclosedFence), "this code fence is never closed", "Close it where the code ends; or remove it, if it is a stray.")
			if strings.Trim(d.Lines(unclosedFence, d.LineCount()), "`~ \t\r\n") == "" {
				f = f.As(finding.Suggestion) // no text lies below it
			}
			d.Findings = append(d.Findings, f)
		}
		if unclosedFence == 0 || len(hidden) == maxFenceRepairs {
			d.Root = outline(blocks, d.LineCount())
			return
		}
		hidden = append(hidden, unclosedFence)
	}
}

// region is some whole lines of a file, by their offsets.
type region struct {
	file       *textfile.File
	start, end int
}

// scratch holds the parser's copy of the text, to which no Block refers.
var scratch = sync.Pool{New: func() any { return new([]byte) }}

// parse counts the hidden lines as blank.
func (r region) parse(hidden ...int) (blocks []*Block, unclosedFence int) {
	if strings.TrimLeft(r.file.Text[r.start:r.end], "\n") == "" {
		return nil, 0
	}
	source := r.file.Text[r.start:r.end]
	if len(hidden) > 0 {
		shown := []byte(source)
		for _, line := range hidden {
			blankOut(shown[r.file.Offset(line)-r.start : r.file.Offset(line+1)-r.start])
		}
		source = string(shown)
	}
	source, made := tidied(source)
	c, above := converter{file: r.file, base: r.start}, 0
	if source != r.file.Text[r.start:r.end] {
		c, above = converter{file: textfile.New(r.file.Path, source)}, r.file.LineAt(r.start)-1
	}
	blocks, sure := c.simple(source)
	if !sure {
		blocks = c.parse(source)
	}
	blocks = withForeign(blocks, made)
	if above > 0 {
		moveDown(blocks, above)
	}
	if c.unclosedFence == 0 {
		return blocks, 0
	}
	return blocks, above + c.unclosedFence
}

func (c *converter) parse(source string) []*Block {
	buffer := scratch.Get().(*[]byte)
	defer scratch.Put(buffer)
	*buffer = append((*buffer)[:0], source...)
	return c.children(blockParser.Parse(text.NewReader(*buffer)).FirstChild())
}

// withForeign puts blocks that were read apart among the others, by their lines.
func withForeign(blocks, foreign []*Block) []*Block {
	if len(foreign) == 0 {
		return blocks
	}
	for block := range Walk(foreign) {
		block.Foreign = true
	}
	blocks = append(blocks, foreign...)
	slices.SortStableFunc(blocks, func(a, b *Block) int { return a.Line - b.Line })
	return blocks
}

func moveDown(blocks []*Block, lines int) {
	for block := range Walk(blocks) {
		block.Line, block.EndLine = block.Line+lines, block.EndLine+lines
		if block.Kind == Table {
			block.Header.Line += lines
		}
		for i := range block.Rows {
			block.Rows[i].Line += lines
		}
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

// markerWidth is the length of the quote or list marker that opens a line.
func markerWidth(line string) int {
	if line == "" {
		return 0
	}
	if line[0] == '>' {
		return 1
	}
	digits := 0
	for digits < len(line) && ascii.IsDigit(line[digits]) {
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
