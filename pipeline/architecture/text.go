package architecture

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/words"
	"studio/pipeline/atlas"
)

func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func first[T any](items []T, most int) []T { return items[:min(len(items), most)] }

func withNew[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

// some lists at most so many items, and counts the rest.
func some(items []string, most int) string {
	if len(items) <= most+1 {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
}

// nameOf is a system's name without a translation or remark in brackets.
func nameOf(s *atlas.System) string {
	if short := words.BeforeAside(s.Name); short != "" && !strings.Contains(s.Name, " — ") && !strings.Contains(s.Name, " - ") {
		return short
	}
	return s.Name
}

func namesOf(systems []*atlas.System) []string { return each(systems, nameOf) }

func idsOf(decisions []*adr.ADR) []string { return each(decisions, idOf) }

func idOf(decision *adr.ADR) string {
	if decision.Status == adr.Proposed {
		return string(decision.ID) + " (Proposed)"
	}
	return string(decision.ID)
}

func inForce(decision *adr.ADR) bool {
	return decision.Status == adr.Accepted || decision.Status == adr.Proposed
}

// cite names a place without its line, so that moving a paragraph changes nothing.
func cite(a *atlas.Atlas, place finding.Span) string {
	for _, decision := range a.Project.ADRs.All {
		if decision.Path == place.Path {
			return strings.Replace(idOf(decision), " (Proposed)", ", Proposed", 1)
		}
	}
	return path.Base(place.Path)
}

// escaped is text for an HTML element.
var escaped = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace
