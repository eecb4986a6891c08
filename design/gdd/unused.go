package gdd

import (
	"slices"
	"strings"

	"studio/design"
	"studio/internal/markdown"
	"studio/internal/words"
)

// This file accounts for the text of an ordinary design document that gives no criterion.

// Omission is a passage that gives no criterion.
type Omission struct {
	design.Passage
	// Repeated is true of a statement that is planned where it is first made.
	Repeated bool
}

// PassedOver is the text of the sections to be built that is neither a statement, nor struck out, nor the name of either.
func (g *GDD) PassedOver() (passages []Omission) {
	if !g.Ordinary {
		return nil
	}
	for n := range g.tree.all() {
		if n.Role == RoleBuild && !n.lists {
			passages = append(passages, n.passedOver(g.Document)...)
		}
	}
	return passages
}

func (n *node) passedOver(doc *markdown.Document) []Omission {
	taken, passages := map[int]bool{}, slices.Clone(n.dropped)
	take := func(first, last int) {
		for line := first; line <= last; line++ {
			taken[line] = true
		}
	}
	for _, c := range slices.Concat(n.stated, n.struck) {
		take(c.Line, c.EndLine)
	}
	for _, passage := range passages {
		take(passage.Line, passage.EndLine)
	}
	pieces := piecesOf(doc, n.blocks)
	for i, piece := range pieces {
		if heads := piece.heads && i+1 < len(pieces) && taken[pieces[i+1].Line]; !heads && !taken[piece.Line] && !taken[piece.EndLine] {
			passages = append(passages, Omission{Passage: piece.Passage})
		}
	}
	slices.SortStableFunc(passages, func(a, b Omission) int { return a.Line - b.Line })
	return passages
}

// piece is a paragraph, an item's own text, a row or a listing. heads is true if it may only lead into the next.
type piece struct {
	design.Passage
	heads bool
}

func piecesOf(doc *markdown.Document, blocks []*markdown.Block) (pieces []piece) {
	for _, block := range byLine(blocks) {
		own := piece{design.Passage{Span: doc.SpanOf(block), Text: block.Text}, len(block.Children) > 0 || isName(block.Text) || endsInColon(block.Text)}
		if len(block.Children) > 0 {
			own.EndLine = max(block.Line, block.Children[0].Line-1)
		}
		if block.Kind != markdown.Comment && block.Kind != markdown.Rule && strings.TrimSpace(markdown.Plain(block.Text)) != "" {
			pieces = append(pieces, own)
		}
		for _, row := range block.Rows {
			pieces = append(pieces, piece{design.Passage{Span: doc.Span(row.Line, row.Line+row.Wraps), Text: design.RowText(block.Header, row)}, isGroupRow(block, row)})
		}
		pieces = append(pieces, piecesOf(doc, block.Children)...)
	}
	return pieces
}

// Unbuilt finds a statement that stands word for word in a section which is not taken for work.
func (g *GDD) Unbuilt(statement words.Fingerprint) (*Criterion, Topic) {
	if !g.Ordinary {
		return nil, Topic{}
	}
	for n := range g.tree.all() {
		if at := slices.IndexFunc(n.stated, func(c *Criterion) bool { return c.Print == statement }); at >= 0 && n.Role != RoleBuild {
			return n.stated[at], n.Topic
		}
	}
	return nil, Topic{}
}
