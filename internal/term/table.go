package term

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

const (
	columnGap = "  "
	// A column narrows to readableWidth before a token in another is broken.
	readableWidth = 16
	// narrowestColumn has room for one wide character.
	narrowestColumn = 2
)

// Table prints rows in aligned columns under an optional header. It fits Width
// by wrapping the widest columns, and breaks a token only as a last resort.
func (s *Streams) Table(header []string, rows [][]string) {
	if len(header) > 0 {
		rows = append([][]string{header}, rows...)
	}
	cells := make([][]string, len(rows))
	for i, row := range rows {
		for _, cell := range row {
			cells[i] = append(cells[i], strings.ReplaceAll(Sanitize(cell), "\t", " "))
		}
	}
	widths := columnWidths(cells, s.Width())
	var out strings.Builder
	for i, row := range cells {
		for _, line := range rowLines(row, widths) {
			if i == 0 && len(header) > 0 {
				line = string(s.Bold(line))
			}
			out.WriteString(line + "\n")
		}
	}
	write(s.Out, out.String())
}

func columnWidths(rows [][]string, tableWidth int) []int {
	columns := 0
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	widths, wholeTokens := make([]int, columns), make([]int, columns)
	for _, row := range rows {
		for i, cell := range row {
			for line := range strings.SplitSeq(cell, "\n") {
				widths[i] = max(widths[i], min(ansi.StringWidth(line), tableWidth))
				for _, t := range tokens(line, readableWidth) {
					wholeTokens[i] = max(wholeTokens[i], t.width)
				}
			}
		}
	}
	room := tableWidth - len(columnGap)*(columns-1)
	narrow(widths, room, func(i int) int { return max(wholeTokens[i], readableWidth) })
	narrow(widths, room, func(int) int { return narrowestColumn })
	return widths
}

// narrow takes from the widest column that is above its floor until all fit.
func narrow(widths []int, room int, floor func(column int) int) {
	excess := -room
	for _, width := range widths {
		excess += width
	}
	for ; excess > 0; excess-- {
		widest := -1
		for i, width := range widths {
			if width > floor(i) && (widest < 0 || width > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return
		}
		widths[widest]--
	}
}

func rowLines(row []string, widths []int) []string {
	cells, height := make([][]string, len(row)), 1
	for i, cell := range row {
		cells[i] = cellLines(cell, widths[i])
		height = max(height, len(cells[i]))
	}
	lines := make([]string, height)
	for n := range lines {
		var line strings.Builder
		for i, cell := range cells {
			text := ""
			if n < len(cell) {
				text = cell[n]
			}
			line.WriteString(text + padding(text, widths[i]) + columnGap)
		}
		lines[n] = strings.TrimRight(line.String(), " ")
	}
	return lines
}

func cellLines(cell string, width int) []string {
	var lines []string
	for _, line := range wrap(cell, width, width) {
		if ansi.StringWidth(line) > width {
			lines = append(lines, chop(line, width)...)
		} else {
			lines = append(lines, line)
		}
	}
	return lines
}
