package gdd

import (
	"strings"

	"studio/internal/markdown"
	"studio/internal/textfile"
)

// Wording is the part of a criterion that Reworded replaces: in a table its main
// cell, and elsewhere all of it.
func (g *GDD) Wording(c *Criterion) string {
	if cells, main := g.cellsOf(c); cells != nil {
		return cells[main]
	}
	return markdown.OneLine(c.Text)
}

// cellsOf is a table criterion's row, and the position of its longest cell.
func (g *GDD) cellsOf(c *Criterion) (cells []string, main int) {
	if !strings.HasPrefix(strings.TrimSpace(g.Line(c.Line)), "|") {
		return nil, 0
	}
	cells = markdown.SplitRow(g.Line(c.Line))
	for i, cell := range cells {
		if len(cell) > len(cells[main]) {
			main = i
		}
	}
	return cells, main
}

// Reworded is the GDD's text with new wording for one criterion.
func (g *GDD) Reworded(c *Criterion, wording string) string {
	if cells, main := g.cellsOf(c); cells != nil {
		cells[main] = wording
		return g.Splice(textfile.Replace(c.Line, c.Line, markdown.FormatRow(cells...)))
	}
	first := g.Line(c.Line)
	if title, rest := markdown.CutBold(wording); strings.HasPrefix(first, "#") {
		if title != "" {
			hashes, _, _ := strings.Cut(first, " ")
			first = hashes + " " + title
		}
		return g.Splice(textfile.Replace(c.Line, c.EndLine, first+"\n\n"+strings.TrimSpace(rest)))
	}
	// What precedes the criterion's first word is its marker and checkbox.
	marker := ""
	if blocks := markdown.ParseText(strings.TrimSpace(first)).Root.Blocks; len(blocks) > 0 && blocks[0].Kind == markdown.Item {
		marker = strings.TrimSuffix(strings.TrimRight(first, " \t"), blocks[0].Text)
	}
	return g.Splice(textfile.Replace(c.Line, c.EndLine, marker+markdown.OneLine(wording)))
}
