package markdown

import (
	"iter"
	"strings"
)

// Section is a heading and everything under it.
type Section struct {
	// Title is the heading as written, without its "#" signs.
	Title string
	Level int
	// Line is the heading's; EndLine is the last before the next heading of the
	// same or a higher rank.
	Line, EndLine int
	// Blocks are those before the first subsection.
	Blocks   []*Block
	Children []*Section
	Parent   *Section

	names []string
}

func outline(blocks []*Block, lineCount int) *Section {
	root := &Section{Line: 1, EndLine: lineCount}
	current, start := root, 0
	for i, block := range blocks {
		if block.Kind != Heading {
			continue
		}
		current.Blocks, start = blocks[start:i:i], i+1
		for current.Level >= block.Level {
			current.EndLine = block.Line - 1
			current = current.Parent
		}
		title := strings.TrimSpace(block.Text)
		section := &Section{Title: title, Level: block.Level, Line: block.Line, EndLine: lineCount, Parent: current, names: Names(title)}
		current.Children = append(current.Children, section)
		current = section
	}
	current.Blocks = blocks[start:]
	return root
}

// Is reports whether the heading is one of the names, as Named matches them.
func (s *Section) Is(names ...string) bool {
	for _, name := range names {
		if opensWith(s.names, name) {
			return true
		}
	}
	return false
}

// IsExactly is Is without further words: "Decision", not "Decision Makers".
func (s *Section) IsExactly(names ...string) bool {
	for _, name := range names {
		for _, own := range s.names {
			if own == name {
				return true
			}
		}
	}
	return false
}

// Sections visits s and all sections under it, in reading order. Like the other
// methods that search, it may be called on nil.
func (s *Section) Sections() iter.Seq[*Section] {
	return func(yield func(*Section) bool) { s.visit(yield) }
}

func (s *Section) visit(yield func(*Section) bool) bool {
	if s == nil {
		return true
	}
	if !yield(s) {
		return false
	}
	for _, child := range s.Children {
		if !child.visit(yield) {
			return false
		}
	}
	return true
}

// Find is the section under s that best answers to one of the names: the
// highest in rank, then an exact match, then the first. It may be nil. A
// document's title is not one of its sections.
func (s *Section) Find(names ...string) *Section {
	var best *Section
	for section := range s.Sections() {
		if section == s || section.isTitle() || !section.Is(names...) {
			continue
		}
		if best == nil || section.Level < best.Level ||
			section.Level == best.Level && section.IsExactly(names...) && !best.IsExactly(names...) {
			best = section
		}
	}
	return best
}

func (s *Section) isTitle() bool {
	return s.Level == 1 && s.Parent.Children[0] == s
}

// FindAll is every section under s that answers to one of the names and lies in
// no other that does.
func (s *Section) FindAll(names ...string) []*Section {
	var found []*Section
	for section := range s.Sections() {
		inside := len(found) > 0 && section.Line <= found[len(found)-1].EndLine
		if section != s && !inside && !section.isTitle() && section.Is(names...) {
			found = append(found, section)
		}
	}
	return found
}

// AllBlocks is the top-level blocks of s and its subsections, without headings.
func (s *Section) AllBlocks() []*Block {
	if s != nil && len(s.Children) == 0 {
		return s.Blocks
	}
	var blocks []*Block
	for section := range s.Sections() {
		blocks = append(blocks, section.Blocks...)
	}
	return blocks
}

// Tables is every table in s and its subsections.
func (s *Section) Tables() []*Block {
	var tables []*Block
	for block := range Walk(s.AllBlocks()) {
		if block.Kind == Table {
			tables = append(tables, block)
		}
	}
	return tables
}

// Body is the text under a section's heading; "" for nil.
func (d *Document) Body(s *Section) string {
	if s == nil {
		return ""
	}
	return d.Lines(s.Line+1, s.EndLine)
}
