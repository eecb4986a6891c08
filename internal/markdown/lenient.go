package markdown

import (
	"bytes"
	"strings"

	"studio/internal/ascii"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// This file bends CommonMark where people plainly mean something else.

// underlinedHeadings takes a line of dashes for an underline only below
// something like a title: people put rules straight under prose and tables.
type underlinedHeadings struct{ parser.BlockParser }

func (p underlinedHeadings) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	above, ok := pc.LastOpenedBlock().Node.(*ast.Paragraph)
	if line, _ := reader.PeekLine(); !ok || above.Lines().Len() != 1 || len(bytes.Trim(line, "-= \t\n")) > 0 {
		return nil, parser.NoChildren
	}
	segment := above.Lines().At(0)
	if !mayBeTitle(string(segment.Value(reader.Source()))) {
		return nil, parser.NoChildren
	}
	return p.BlockParser.Open(parent, reader, pc)
}

func mayBeTitle(line string) bool {
	title := strings.TrimSpace(line)
	return title != "" && len(title) <= 100 && !strings.ContainsAny(title, "*|") && !strings.HasSuffix(title, ".") && !strings.HasSuffix(title, "。")
}

// resumedLists lets a list go on at "9." straight under a label. By the standard
// only "1." may interrupt a paragraph, and the items would become its text.
type resumedLists struct{ parser.BlockParser }

func (p resumedLists) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	if above, ok := pc.LastOpenedBlock().Node.(*ast.Paragraph); ok && above.Lines().Len() > 0 {
		segment := above.Lines().At(above.Lines().Len() - 1)
		label := bytes.TrimSpace(segment.Value(reader.Source()))
		line, _ := reader.PeekLine()
		numbered := len(line) > 0 && ascii.IsDigit(line[0])
		if numbered && (bytes.HasSuffix(label, []byte("**")) || bytes.HasSuffix(label, []byte(":")) || bytes.HasSuffix(label, []byte("："))) {
			pc = nothingOpen{pc}
		}
	}
	return p.BlockParser.Open(parent, reader, pc)
}

type nothingOpen struct{ parser.Context }

func (nothingOpen) LastOpenedBlock() parser.Block { return parser.Block{} }

// foldTags sets the tags of a folded section apart, a line at a time, so that
// they do not run into the item above or the paragraph below.
type foldTags struct{ parser.BlockParser }

func (foldTags) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	line = bytes.TrimSpace(line)
	name := bytes.TrimLeft(line, "</")
	if !bytes.HasSuffix(line, []byte(">")) || !bytes.HasPrefix(name, []byte("details")) && !bytes.HasPrefix(name, []byte("summary>")) {
		return nil, parser.NoChildren
	}
	node := ast.NewHTMLBlock(ast.HTMLBlockType6)
	node.Lines().Append(segment)
	reader.AdvanceToEOL()
	return node, parser.NoChildren
}

func (foldTags) Continue(ast.Node, text.Reader, parser.Context) parser.State { return parser.Close }

// commentsOnly keeps tags such as <details> from swallowing the lines below.
type commentsOnly struct{ parser.BlockParser }

// lastCloser is where the last "-->" stands; a comment that opens after it is text.
var lastCloser = parser.NewContextKey()

func (p commentsOnly) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	if !bytes.HasPrefix(bytes.TrimLeft(line, " \t"), []byte("<!--")) {
		return nil, parser.NoChildren
	}
	if pc.ComputeIfAbsent(lastCloser, func() any { return bytes.LastIndex(reader.Source(), []byte("-->")) }).(int) < segment.Start {
		return nil, parser.NoChildren
	}
	return p.BlockParser.Open(parent, reader, pc)
}
