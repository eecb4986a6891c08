package check

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
	"studio/pipeline"
)

var epicArgument = pattern.Lazy(`create-stories \S+ --`)

// Causes groups the findings of one rule that have one cause. The unregistered
// IDs of one system are one cause, and so is an epic's table.
func Causes(findings []finding.Finding) [][]finding.Finding {
	type cause struct {
		rule, subject string
		severity      finding.Severity
	}
	var causes []cause
	groups := map[cause][]finding.Finding{}
	for _, f := range findings {
		c := cause{f.Rule, f.Message, f.Severity}
		switch f.Rule {
		case unregistered:
			c.subject = registry.ID(citedIDs(f)[0]).System()
		case ruleTable.Name:
			c.subject = f.Path
		}
		if groups[c] == nil {
			causes = append(causes, c)
		}
		groups[c] = append(groups[c], f)
	}
	return lists.Map(causes, func(c cause) []finding.Finding { return groups[c] })
}

// ByCause folds the findings that have one cause into the first of them.
func ByCause(findings []finding.Finding) []finding.Finding {
	folded := lists.Map(Causes(findings), fold)
	// One fix serves them all once it is for every epic.
	if slices.ContainsFunc(folded, func(f finding.Finding) bool { return f.Fix != folded[0].Fix }) {
		for i := range folded {
			folded[i].Fix = epicArgument().ReplaceAllString(folded[i].Fix, "create-stories --all --")
		}
	}
	return folded
}

func fold(group []finding.Finding) finding.Finding {
	first := group[0]
	if first.Rule == unregistered {
		var ids []string
		for _, f := range group {
			ids = append(ids, citedIDs(f)...)
		}
		slices.Sort(ids)
		opening, _, _ := strings.Cut(first.Message, citedIDs(first)[0])
		first.Message = opening + words.Some(slices.Compact(ids), few)
	}
	if len(group) > 1 {
		first.Message += fmt.Sprintf(" (and %s)", words.Count(len(group)-1, "more place"))
	}
	return first
}

// citedIDs are the IDs, one at least, with which the message about unregistered ones ends.
func citedIDs(f finding.Finding) []string {
	if ids := requirementID().FindAllString(f.Message, -1); ids != nil {
		return ids
	}
	return []string{f.Message[strings.LastIndexByte(f.Message, ' ')+1:]}
}

var requirementID = pattern.Lazy(`\bTR-[^\s,]+`)

var lineNumbers = pattern.Lazy(`(\.[a-z]+):\d+(?:-\d+)?|\b(lines?) \d+(?:(?:, | and |[-–])\d+)*`)

// Subjects says what a finding is about, in words that moving text does not
// change. One that gathers several criteria or requirements has a subject for each.
func Subjects(p *pipeline.Project, f finding.Finding) []string {
	switch f.Rule {
	case ruleUnplanned.Name, ruleDoubtful.Name, ruleUntraced.Name, ruleUndecided.Name:
		var subjects []string
		for _, at := range append([]finding.Span{f.Span}, f.Related...) {
			subjects = append(subjects, itemAt(p, at))
		}
		return subjects
	case "manifest-behind": // its message names the manifest's version, which moves on
		return []string{itemAt(p, f.Span)}
	case ruleIndex.Name: // its message counts the stories, which grow
		subject, _, _ := strings.Cut(f.Message, " has ")
		return []string{subject}
	}
	return []string{lineNumbers().ReplaceAllString(f.Message, "$1$2")}
}

var itemMarker = pattern.Lazy(`^\s*(?:[-*+>]|\d+[.)])?\s*(?:\[[ xX]\])?`)

// itemAt is the ID of a registry entry, or else the opening and fingerprint of a passage.
func itemAt(p *pipeline.Project, at finding.Span) string {
	const opening = 40
	if p.Registry != nil && at.Path == p.Registry.Path {
		entries := p.Registry.Requirements
		if i, found := slices.BinarySearchFunc(entries, at.Line, func(r *registry.Requirement, line int) int { return r.Line - line }); found {
			return string(entries[i].ID)
		}
	}
	text := markdown.OneLine(itemMarker().ReplaceAllString(p.File(at.Path).Lines(at.Line, at.EndLine), ""))
	return words.Shorten(markdown.Plain(text), opening) + " #" + string(words.FingerprintOf(text))
}
