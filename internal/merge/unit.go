package merge

import (
	"crypto/sha256"
	"encoding/base64"
	"strconv"
	"strings"

	"studio/internal/markdown"
	"studio/internal/words"
)

// mark identifies a unit by its content and by what it stands under. Marks are
// stored in people's files, so neither the method nor the units may change.
type mark string

const markLength = 5

// unit is the smallest piece that is kept or replaced whole: a heading, a field,
// a paragraph, an item without what is nested in it, a table row, a code block.
type unit struct {
	mark mark
	kind markdown.Kind
	// section is the mark of the level-2 heading above it, or of none.
	section mark
	// under is the heading, item or table header that it belongs to.
	under *unit
	// label is the name of a field, or the bold opening or first cell of other text.
	label string
	// text is its content; lines are the file's, with their markers.
	text, lines string
	line        int
	// gap is the blank lines before it.
	gap    string
	ticked bool
}

func markOf(parts ...string) mark {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return mark(base64.RawStdEncoding.EncodeToString(sum[:4])[:markLength])
}

// preamble stands for the section before the first level-2 heading.
var preamble = markOf("")

// splitter cuts a document into units that cover every line that is not blank.
type splitter struct {
	doc     *markdown.Document
	units   []*unit
	seen    map[mark]int
	section mark
}

// split leaves out the lines from skipFirst to skipLast, which hold the stamp.
func split(doc *markdown.Document, skipFirst, skipLast int) []*unit {
	s := &splitter{doc: doc, seen: map[mark]int{}, section: preamble}
	s.readSection(doc.Root, nil)
	units := s.units[:0]
	for _, u := range s.units {
		if u.line < skipFirst || u.line > skipLast {
			units = append(units, u)
		}
	}
	if len(units) == 0 {
		return nil
	}
	// Each unit takes the lines up to the next, so that nothing can fall between them.
	units[0].line = 1
	for i, u := range units {
		end := doc.LineCount()
		if i+1 < len(units) {
			end = units[i+1].line - 1
		}
		raw := doc.Text[doc.Offset(u.line):doc.Offset(end+1)]
		if u.line <= skipFirst && skipLast <= end {
			raw = doc.Text[doc.Offset(u.line):doc.Offset(skipFirst)] + doc.Text[doc.Offset(skipLast+1):doc.Offset(end+1)]
		}
		content := len(strings.TrimRight(raw, " \t\n>"))
		if lineEnd := strings.IndexByte(raw[content:], '\n'); lineEnd >= 0 {
			u.lines = raw[:content+lineEnd+1]
		} else {
			u.lines = raw + "\n"
		}
		if i+1 < len(units) {
			units[i+1].gap = raw[min(len(u.lines), len(raw)):]
		}
	}
	for _, u := range units {
		s.identify(u)
	}
	return units
}

// identify marks a unit by its lines, so that any word added to them shows.
func (s *splitter) identify(u *unit) {
	var content strings.Builder
	for line := range strings.Lines(u.lines) {
		line = strings.TrimLeft(line, " \t>")
		if u.kind == markdown.Item && content.Len() == 0 {
			_, line, _ = strings.Cut(line, " ")
			for _, box := range []string{"[ ]", "[x]", "[X]"} {
				line = strings.TrimPrefix(strings.TrimLeft(line, " "), box)
			}
		}
		if u.kind != markdown.Table || strings.Trim(line, "|-: \n") != "" {
			content.WriteString(line)
		}
	}
	context := ""
	if u.under != nil {
		context = string(u.under.mark)
	}
	first := markOf(context, string(words.FingerprintOf(content.String())))
	if u.mark = first; s.seen[first] > 0 {
		u.mark = markOf(string(first), strconv.Itoa(s.seen[first]))
	}
	s.seen[first]++
	if u.kind == markdown.Heading && u.under == nil && !strings.HasPrefix(u.lines, "# ") {
		s.section = u.mark
	}
	u.section = s.section
}

func (s *splitter) add(kind markdown.Kind, line int, text string, under *unit) *unit {
	u := &unit{kind: kind, line: line, text: text, under: under}
	if name, _, isField := markdown.CutField(text); isField {
		u.label = name
	} else {
		u.label, _ = markdown.CutBold(text)
	}
	// Blocks that start on one line, as a quote and its first item do, are one unit.
	if last := len(s.units) - 1; last >= 0 && s.units[last].line >= line {
		return s.units[last]
	}
	s.units = append(s.units, u)
	return u
}

func (s *splitter) readSection(section *markdown.Section, under *unit) {
	if section.Level > 0 {
		heading := s.add(markdown.Heading, section.Line, section.Title, under)
		// A title may be reworded without that touching all below it.
		if section.Level > 1 {
			under = heading
		}
	}
	s.readBlocks(section.Blocks(), under)
	for _, child := range section.Children {
		s.readSection(child, under)
	}
}

func (s *splitter) readBlocks(blocks []*markdown.Block, under *unit) {
	for _, block := range blocks {
		switch block.Kind {
		case markdown.Quote:
			s.readBlocks(block.Children, under)
		case markdown.Item:
			item := s.add(markdown.Item, block.Line, block.Text, under)
			item.ticked = block.Box == markdown.Ticked
			s.readBlocks(block.Children, item)
		case markdown.Table:
			header := s.add(markdown.Table, block.Line, strings.Join(block.Header.Cells, " "), under)
			for _, row := range block.Rows {
				s.add(markdown.Table, row.Line, strings.Join(row.Cells, " "), header).label = row.Cell(0)
			}
		case markdown.Paragraph:
			s.readParagraph(block, under)
		default:
			s.add(block.Kind, block.Line, block.Text, under)
		}
	}
}

// readParagraph makes a unit of each bold field, since a header is one paragraph.
func (s *splitter) readParagraph(block *markdown.Block, under *unit) {
	var current *unit
	start, at := 0, 0
	for i, line := range strings.Split(block.Text, "\n") {
		if _, _, isField := markdown.CutField(line); current == nil || isField && strings.HasPrefix(line, "**") {
			current, start = s.add(markdown.Paragraph, block.Line+i, line, under), at
		}
		current.text, at = block.Text[start:at+len(line)], at+len(line)+1
	}
}
