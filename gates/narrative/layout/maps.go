package layout

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/design/bible"
	"studio/internal/markdown"
)

const (
	walls   = "#█|│║+┌┐└┘╔╗╚╝"
	minRows = 3
)

// drawing is a map drawn in a code block.
type drawing struct {
	block   *markdown.Block
	section *markdown.Section
	// notes are the blocks below it, up to the next map or heading.
	notes []*markdown.Block
	rows  []row
	// tiled is a map with one character for each tile, and no words inside.
	tiled bool
}

// row is a line of a map, without the remark beside it.
type row struct {
	line, indent int
	tiles        string
}

func (r row) width() int { return r.indent + utf8.RuneCountInString(r.tiles) }

func mapsOf(d *bible.Document) []*drawing {
	var maps []*drawing
	for section := range d.Root.Sections() {
		var last *drawing
		for _, block := range section.Blocks() {
			if m := readMap(d, block); m != nil {
				m.section, last = section, m
				maps = append(maps, m)
			} else if last != nil {
				last.notes = append(last.notes, block)
			}
		}
	}
	return maps
}

// readMap is nil for a block that is no map: code, a table or a diagram of boxes.
func readMap(d *bible.Document, block *markdown.Block) *drawing {
	if block.Kind != markdown.Code || !slices.Contains([]string{"", "text", "txt", "ascii", "map"}, block.Marker) {
		return nil
	}
	if !strings.Contains(block.Text, "###") && !strings.Contains(block.Text, "███") && !strings.Contains(block.Text, "___") {
		return nil
	}
	m, worded := &drawing{block: block}, 0
	for line := block.Line; line <= block.EndLine; line++ {
		text := d.Line(line)
		first, last := strings.IndexAny(text, walls), strings.LastIndexAny(text, walls)
		if first == last || hasWord(text[:first]) || strings.Contains(text, " = ") && hasWord(text) {
			continue
		}
		// A door or an exit may stand in the outer wall.
		start := strings.LastIndexAny(text[:first], " \t") + 1
		tail, _, _ := strings.Cut(text[last:], " ")
		tiles := text[start : last+len(tail)]
		if hasWord(tiles) {
			worded++
		}
		m.rows = append(m.rows, row{line, utf8.RuneCountInString(text[:start]), tiles})
	}
	if len(m.rows) < minRows {
		return nil
	}
	m.tiled = worded == 0
	return m
}

// hasWord reports whether three different letters stand together: "WWW" is water.
func hasWord(text string) bool {
	var before, previous rune
	for _, r := range text {
		if !unicode.IsLetter(r) {
			before, previous = 0, 0
			continue
		}
		if before != 0 && r != before && r != previous && before != previous {
			return true
		}
		before, previous = previous, r
	}
	return false
}

// marks has the line of each occurrence of a symbol.
func (m *drawing) marks(symbol rune) []int {
	var lines []int
	for _, r := range m.rows {
		for range strings.Count(r.tiles, string(symbol)) {
			lines = append(lines, r.line)
		}
	}
	return lines
}
