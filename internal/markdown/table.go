package markdown

import (
	"strings"

	"studio/internal/lang"
)

// Row is one line of a table. A row keeps all its cells, even those beyond the
// header's.
type Row struct {
	Line  int
	Cells []string
	// Wraps counts the further lines of a row in a Foreign table.
	Wraps int
}

// Cell is the cell in a column, or "" where the row has none or column is -1.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Column is the column of a table whose header best fits a concept, or -1.
func (b *Block) Column(name *lang.Concept) int {
	column, best := -1, lang.NoFit
	for i, cell := range b.Header.Cells {
		if fit := name.Fit(Names(cell)...); fit < best {
			column, best = i, fit
		}
	}
	return column
}

// splitTables appends a paragraph to blocks, cutting out any tables in it.
func splitTables(blocks []*Block, paragraph *Block) []*Block {
	if !strings.Contains(paragraph.Text, "|") || paragraph.Text[0] != '|' && !strings.Contains(paragraph.Text, "\n") {
		return append(blocks, paragraph)
	}
	lines := strings.Split(paragraph.Text, "\n")
	prose := 0
	flush := func(end int) {
		if prose < end {
			blocks = append(blocks, &Block{Line: paragraph.Line + prose, EndLine: paragraph.Line + end - 1, Text: strings.Join(lines[prose:end], "\n")})
		}
	}
	for i := 0; i < len(lines); i++ {
		table := &Block{Kind: Table, Line: paragraph.Line + i}
		firstRow := i
		switch {
		case i+1 < len(lines) && strings.Contains(lines[i], "|") && isDelimiterRow(lines[i+1]):
			table.Header, firstRow = Row{Line: table.Line, Cells: SplitRow(lines[i])}, i+2
		case i == 0 && strings.HasPrefix(lines[0], "|") && len(blocks) > 0 && blocks[len(blocks)-1].Kind == Table:
			// A blank line between rows does not end the table for its author.
			table.Header = blocks[len(blocks)-1].Header
		default:
			continue
		}
		flush(i)
		fenced := strings.HasPrefix(lines[i], "|")
		for prose = firstRow; prose < len(lines) && isRow(lines[prose], fenced); prose++ {
			table.Rows = append(table.Rows, Row{Line: paragraph.Line + prose, Cells: SplitRow(lines[prose])})
		}
		table.EndLine = paragraph.Line + prose - 1
		blocks, i = append(blocks, table), prose-1
	}
	flush(len(lines))
	return blocks
}

func isRow(line string, fenced bool) bool {
	return strings.HasPrefix(line, "|") || !fenced && strings.Contains(line, "|")
}

func isDelimiterRow(line string) bool {
	return strings.Trim(line, "|-: \t") == "" && strings.Contains(line, "-") && strings.Contains(line, "|")
}

// SplitRow cuts a table row into cells. A pipe that is escaped, or inside a
// code span or a wiki link, is text.
func SplitRow(row string) []string {
	row = strings.TrimPrefix(strings.TrimSpace(row), "|")
	cells := make([]string, 0, strings.Count(row, "|")+1)
	add := func(cell string) { cells = append(cells, strings.ReplaceAll(strings.TrimSpace(cell), `\|`, "|")) }
	paired := strings.Count(row, "`")%2 == 0
	start := 0
	for i := 0; i < len(row); i++ {
		switch row[i] {
		case '\\':
			i++
		case '`':
			if paired {
				i = CodeSpanEnd(row, i) - 1
			}
		case '[':
			if link, found := cutWikiLink(row[i:]); found {
				i += link.length - 1
			}
		case '|':
			add(row[start:i])
			start = i + 1
		}
	}
	if start < len(row) {
		add(row[start:])
	}
	return cells
}

var cellEscaper = strings.NewReplacer(`\|`, `\|`, "|", `\|`)

// FormatRow writes cells as a table row that no text can break.
func FormatRow(cells ...string) string {
	var row strings.Builder
	for _, cell := range cells {
		row.WriteString("| " + cellEscaper.Replace(OneLine(cell)) + " ")
	}
	return row.String() + "|"
}

// FormatHeader writes a table's header and delimiter rows.
func FormatHeader(names ...string) string {
	return FormatRow(names...) + "\n" + strings.Repeat("|---", len(names)) + "|"
}
