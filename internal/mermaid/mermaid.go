// Package mermaid builds flowcharts whose labels no text can break.
package mermaid

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Direction is the way in which arrows run.
type Direction string

// The directions.
const (
	Down  Direction = "TD"
	Right Direction = "LR"
)

// Node is a box of one Flowchart.
type Node int

type box struct{ label, group string }

type edge struct {
	from, to Node
	label    string
}

// Flowchart is boxes and arrows, drawn in the order in which they were added.
type Flowchart struct {
	direction Direction
	boxes     []box
	edges     []edge
}

// New starts an empty chart.
func New(direction Direction) *Flowchart { return &Flowchart{direction: direction} }

// Node adds a box, inside the frame that group names unless that is "".
func (f *Flowchart) Node(label, group string) Node {
	f.boxes = append(f.boxes, box{label, group})
	return Node(len(f.boxes) - 1)
}

// Edge adds an arrow, once. Its label may be "".
func (f *Flowchart) Edge(from, to Node, label string) {
	if e := (edge{from, to, label}); !slices.Contains(f.edges, e) {
		f.edges = append(f.edges, e)
	}
}

// Edges counts the arrows.
func (f *Flowchart) Edges() int { return len(f.edges) }

// Reduce drops each arrow that a longer path implies. What can be reached from
// a box stays the same, even in a cycle.
func (f *Flowchart) Reduce() {
	next := make([][]Node, len(f.boxes))
	for _, e := range f.edges {
		next[e.from] = append(next[e.from], e.to)
	}
	f.edges = slices.DeleteFunc(f.edges, func(e edge) bool {
		at := slices.Index(next[e.from], e.to)
		next[e.from] = slices.Delete(next[e.from], at, at+1)
		implied := reaches(next, e.from, e.to, make([]bool, len(next)))
		if !implied {
			next[e.from] = append(next[e.from], e.to)
		}
		return implied
	})
}

func reaches(next [][]Node, from, to Node, seen []bool) bool {
	seen[from] = true
	return slices.ContainsFunc(next[from], func(n Node) bool { return n == to || !seen[n] && reaches(next, n, to, seen) })
}

// String is the chart's source, without a fence or a final line end.
func (f *Flowchart) String() string {
	lines := []string{"flowchart " + string(f.direction)}
	var groups []string
	for _, b := range f.boxes {
		if !slices.Contains(groups, b.group) {
			groups = append(groups, b.group)
		}
	}
	for g, group := range groups {
		indent := "  "
		if group != "" {
			lines, indent = append(lines, fmt.Sprintf("  subgraph g%d[%s]", g, quoted(group))), "    "
		}
		for n, b := range f.boxes {
			if b.group == group {
				lines = append(lines, fmt.Sprintf("%sn%d[%s]", indent, n, quoted(b.label)))
			}
		}
		if group != "" {
			lines = append(lines, "  end")
		}
	}
	for _, e := range f.edges {
		label := ""
		if e.label != "" {
			label = "|" + quoted(e.label) + "|"
		}
		lines = append(lines, fmt.Sprintf("  n%d -->%s n%d", e.from, label, e.to))
	}
	return strings.Join(lines, "\n")
}

// quoted writes as entities the characters that Mermaid, HTML or Markdown would act on.
func quoted(label string) string {
	var out strings.Builder
	for _, r := range strings.Join(strings.FieldsFunc(label, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ") {
		if strings.ContainsRune("\"#<>&`|%\\*$", r) {
			fmt.Fprintf(&out, "#%d;", r)
		} else {
			out.WriteRune(r)
		}
	}
	if out.Len() == 0 {
		return `" "`
	}
	return `"` + out.String() + `"`
}
