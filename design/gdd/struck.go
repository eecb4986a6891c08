package gdd

import (
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// This file tells a statement that is struck out from one with a struck word in it.

// ReadsAsStruck is true of a text of which so much is struck through that it is no criterion.
func ReadsAsStruck(text string) bool {
	return strings.Contains(text, "~~") && strings.Count(markdown.WithoutCode(text), "~~") > 1 && Describe(text).IsRetired()
}

// isStruckOut is true of a text that opens with struck words, and goes on with no more than a remark on them.
func isStruckOut(text string) bool {
	text = strings.TrimLeft(text, "*_ ")
	if !strings.HasPrefix(text, "~~") && !strings.HasPrefix(text, "<") {
		return false
	}
	unstruck := lang.Unstruck(text)
	if strings.HasPrefix(unstruck, text[:1]) {
		return false
	}
	left := strings.Trim(markdown.Plain(unstruck), titleTrim+",，;；_")
	if _, after := cutBracket(left); after == "" {
		return true
	}
	mostly, note := 2*len(left) < len(text), lang.Criteria.Retired.Opens(left)
	return note && (mostly || len(words.Terms(text))-len(words.Terms(left)) > 1) || mostly && (lang.Criteria.Retired.In(left) || isPutOff(left) || !isStatement(left))
}

// unstruck is some blocks without the items, paragraphs and rows that are struck out. What lies under such an item goes with it.
func (s *stater) unstruck(blocks []*markdown.Block) (standing []*markdown.Block) {
	for _, block := range blocks {
		if block.Kind != markdown.Code && isStruckOut(block.Text) {
			s.strike(markdown.ContentOf(block), block.Line, block.EndLine)
			continue
		}
		if len(block.Children)+len(block.Rows) > 0 {
			kept := *block
			kept.Children, kept.Rows = s.unstruck(block.Children), s.unstruckRows(block.Rows)
			block = &kept
		}
		standing = append(standing, block)
	}
	return standing
}

func (s *stater) unstruckRows(rows []markdown.Row) []markdown.Row {
	return lists.Where(rows, func(row markdown.Row) bool {
		out := isStruckOut(row.Cell(0))
		if out {
			s.strike(strings.Join(row.Cells, " — "), row.Line, row.Line+row.Wraps)
		}
		return !out
	})
}

// struckOut is what is struck out in the sections to be built.
func (n *node) struckOut() (struck []*Criterion) {
	for each := range n.all() {
		if each.Role == RoleBuild {
			struck = append(struck, each.struck...)
		}
	}
	slices.SortStableFunc(struck, byPlace)
	return struck
}

func (s *stater) strike(text string, first, last int) {
	s.struck = append(s.struck, newStatement(s.doc.Span(first, last), text, s.groups))
}
