package merge

import (
	"strings"

	"studio/internal/markdown"
)

// assemble writes my units in my order, with the incoming ones among them.
func (m *merger) assemble() string {
	before := m.placeIncoming()
	var merged []*unit
	m.unchanged = true
	for i := 0; i <= len(m.mine); i++ {
		merged = append(merged, before[i]...)
		m.unchanged = m.unchanged && len(before[i]) == 0
		switch {
		case i == len(m.mine):
		case !m.outdated[m.mine[i]]:
			merged = append(merged, m.mine[i])
		default:
			m.unchanged = false
			if old := m.mine[i]; old.ticked && m.inFresh[old.mark] == nil {
				m.result.Unticked = append(m.result.Unticked, old.text)
			}
		}
	}
	follows := map[*unit]*unit{}
	for i := 1; i < len(m.mine); i++ {
		follows[m.mine[i]] = m.mine[i-1]
	}
	var text strings.Builder
	for i, u := range merged {
		if i > 0 {
			text.WriteString(m.gap(merged[i-1], u, follows[u] == merged[i-1]))
		}
		if moved := m.inMine[u.mark]; moved != nil {
			u = moved // with its tick and its wrapping
		}
		text.WriteString(u.lines)
	}
	return text.String()
}

// placeIncoming gives each incoming unit the position in mine that it goes before.
func (m *merger) placeIncoming() map[int][]*unit {
	position := make(map[*unit]int, len(m.mine))
	for i, u := range m.mine {
		position[u] = i
	}
	before := map[int][]*unit{}
	next := 0
	for _, u := range m.fresh {
		kept := m.inMine[u.mark]
		switch partner := m.partner[u]; {
		case partner != nil && m.outdated[partner]:
			next = position[partner] + 1
		case partner != nil && m.incoming[u]:
			next = m.pastNested(position[partner]+1, u)
		case partner != nil:
			next = position[partner] + 1
		case m.incoming[u]:
			next = m.pastNested(next, u)
		case kept != nil:
			next = position[kept] + 1
		}
		if m.incoming[u] {
			before[next] = append(before[next], u)
		}
	}
	return before
}

// pastNested skips what belongs to the unit before, so that a new item does not
// come between an item and a person's note on it, nor a heading cut a section short.
func (m *merger) pastNested(at int, incoming *unit) int {
	for ; at < len(m.mine); at++ {
		u := m.mine[at]
		deeper := depth(u) > depth(incoming) || incoming.kind == markdown.Heading && u.kind != markdown.Heading
		if !deeper || m.inFresh[u.mark] != nil && !m.outdated[u] {
			break
		}
	}
	return at
}

// gap is the blank lines between two units: as they were, or else as Markdown needs.
func (m *merger) gap(above, below *unit, adjacentInMine bool) string {
	if adjacentInMine {
		return below.gap
	}
	if fresh := m.inFresh[below.mark]; fresh != nil && m.inFresh[above.mark] != nil {
		return fresh.gap
	}
	switch {
	case below.kind == markdown.Item && above.kind == markdown.Item:
		return ""
	case below.kind == markdown.Table && above.kind == markdown.Table && below.under != nil && below.under.kind == markdown.Table:
		return ""
	case below.kind == markdown.Paragraph && above.kind == markdown.Paragraph && below.label != "" && above.label != "":
		return below.gap
	}
	return "\n"
}
