package layout

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/bible"
	"studio/internal/finding"
)

var ruleShape = finding.Define("map-row-uneven", finding.Issue, "A map row that is wider or narrower than the rest",
	"In a map with a border all round, a row ends a little before or after the border. With narrative.rectangular_maps every map must have even rows. "+
		"It is reported once for a file, and is a suggestion for a sketch with words in it.")

// slip is the most that a row can be off by mistake; more is a wing or a recess.
const slip = 2

func checkShapes(d *bible.Document, maps []*drawing, always bool) []finding.Finding {
	var findings []finding.Finding
	for _, tiled := range []bool{true, false} {
		var uneven []finding.Finding
		for _, m := range maps {
			if m.tiled != tiled {
				continue
			}
			width := m.usualWidth()
			at := slices.IndexFunc(m.rows, func(r row) bool { return r.width() != width })
			if at >= 0 && (always || m.bordered(width)) {
				uneven = append(uneven, ruleShape.At(finding.LineOf(d.Path, m.rows[at].line),
					fmt.Sprintf("This row of the map ends at column %d, but most end at column %d.", m.rows[at].width(), width),
					fmt.Sprintf("Pad or trim the row to end at column %d.", width)))
			}
		}
		if len(uneven) == 0 {
			continue
		}
		first := uneven[0]
		for _, other := range uneven[1:] {
			first = first.With(other.Span)
		}
		if len(uneven) > 1 {
			first.Message += fmt.Sprintf(" %d maps of this file are uneven.", len(uneven))
		}
		if !tiled && !always {
			first = first.As(finding.Suggestion)
		}
		findings = append(findings, first)
	}
	return findings
}

func (m *drawing) usualWidth() int {
	counts, usual := map[int]int{}, 0
	for _, r := range m.rows {
		if counts[r.width()]++; counts[r.width()] > counts[usual] {
			usual = r.width()
		}
	}
	return usual
}

// bordered reports whether the map is meant to be a box, and not a cave.
func (m *drawing) bordered(width int) bool {
	top, bottom, even := m.rows[0], m.rows[len(m.rows)-1], 0
	for _, r := range m.rows {
		if r.indent != top.indent || r.width() < width-slip || r.width() > width+slip {
			return false
		}
		if r.width() == width {
			even++
		}
	}
	return strings.IndexAny(top.tiles, walls) == 0 && top.width() == bottom.width() && even*3 >= len(m.rows)*2
}
