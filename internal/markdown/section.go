package markdown

import (
	"iter"
	"strings"
	"sync"

	"studio/internal/lang"
)

// Section is a heading and everything under it.
type Section struct {
	// Title is the heading as written, without its "#" signs.
	Title string
	Level int
	// Line is the heading's; EndLine is the last before the next heading of the
	// same or a higher rank.
	Line, EndLine int
	Children      []*Section
	Parent        *Section

	names []string
	// own is the blocks; where body is set, they are parsed from it on first use.
	own    []*Block
	body   region
	parsed sync.Once
}

// Blocks are those before the first subsection.
func (s *Section) Blocks() []*Block {
	s.parsed.Do(func() {
		if s.body.file != nil {
			s.own, _ = s.body.parse()
		}
	})
	return s.own
}

// Release lets go of the blocks that can be parsed again, once a reader has its facts from them.
// Nothing else may be using the document.
func (d *Document) Release() {
	for s := range d.Root.Sections() {
		if s.body.file != nil {
			s.own, s.parsed = nil, sync.Once{}
		}
	}
	d.ForgetLines()
}

// Alone is the section without its subsections.
func (s *Section) Alone() *Section { return &Section{Title: s.Title, own: s.Blocks()} }

// open starts a section after s, closing those that it ends.
func (s *Section) open(level, line, lineCount int, title string) *Section {
	for s.Level >= level {
		s.EndLine, s = line-1, s.Parent
	}
	title = strings.TrimSpace(title)
	section := &Section{Title: title, Level: level, Line: line, EndLine: lineCount, Parent: s}
	if level > 1 {
		section.names = Names(title)
	}
	s.Children = append(s.Children, section)
	return section
}

func outline(blocks []*Block, lineCount int) *Section {
	root := &Section{Line: 1, EndLine: lineCount}
	current, start := root, 0
	for i, block := range blocks {
		if block.Kind == Heading {
			current.own, start = blocks[start:i:i], i+1
			current = current.open(block.Level, block.Line, lineCount, block.Text)
		}
	}
	current.own = blocks[start:]
	return root
}

// Fit is how well the heading answers to a concept.
func (s *Section) Fit(name *lang.Concept) lang.Fit { return name.Fit(s.called()...) }

// called is the heading's Names. Those of a title are seldom asked for, and so are not kept.
func (s *Section) called() []string {
	if s.Level == 1 {
		return Names(s.Title)
	}
	return s.names
}

// Is reports whether the heading answers to a concept, as Named has it.
func (s *Section) Is(name *lang.Concept) bool { return s.Fit(name) != lang.NoFit }

// IsExactly is Is without further words: "Decision", not "Decision Makers".
func (s *Section) IsExactly(name *lang.Concept) bool { return s.Fit(name).Exact() }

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

// Find is the section under s that best answers to a concept: the
// highest in rank, then an exact match, then the first. It may be nil. A
// document's title is not one of its sections.
func (s *Section) Find(name *lang.Concept) *Section {
	var best *Section
	for section := range s.Sections() {
		if section == s || section.isTitle() || !section.Is(name) {
			continue
		}
		if best == nil || section.Level < best.Level ||
			section.Level == best.Level && section.IsExactly(name) && !best.IsExactly(name) {
			best = section
		}
	}
	return best
}

func (s *Section) isTitle() bool {
	return s.Level == 1 && s.Parent.Children[0] == s
}

// FindAll is every section under s that answers to a concept and lies in
// no other that does.
func (s *Section) FindAll(name *lang.Concept) []*Section {
	var found []*Section
	for section := range s.Sections() {
		inside := len(found) > 0 && section.Line <= found[len(found)-1].EndLine
		if section != s && !inside && !section.isTitle() && section.Is(name) {
			found = append(found, section)
		}
	}
	return found
}

// AllBlocks is the top-level blocks of s and its subsections, without headings.
func (s *Section) AllBlocks() []*Block {
	if s != nil && len(s.Children) == 0 {
		return s.Blocks()
	}
	var blocks []*Block
	for section := range s.Sections() {
		blocks = append(blocks, section.Blocks()...)
	}
	return blocks
}

// Tables is every table in s and its subsections.
func (s *Section) Tables() []*Block { return Tables(s.AllBlocks()) }

// Tables is every table among some blocks, and nested in them.
func Tables(blocks []*Block) []*Block {
	var tables []*Block
	for block := range Walk(blocks) {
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

// OwnText is a section's lines before its first subsection. It tells whether the
// blocks are worth parsing.
func (d *Document) OwnText(s *Section) string {
	if len(s.Children) > 0 {
		return d.Lines(s.Line, s.Children[0].Line-1)
	}
	return d.Lines(s.Line, s.EndLine)
}
