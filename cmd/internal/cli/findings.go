package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/term"
	"studio/internal/words"
)

// ShowAll is the limit of PrintGrouped that leaves nothing out.
const ShowAll = 1 << 30

func (a *App) SeverityWord(severity finding.Severity) term.Styled {
	switch severity {
	case finding.Blocker:
		return a.Bad(string(severity))
	case finding.Issue:
		return a.Warn(string(severity))
	}
	return a.Dim(string(severity))
}

// PrintGrouped prints findings by cause, the worst first and at most limit of
// each. A fix that a group shares is printed once.
func (a *App) PrintGrouped(findings []finding.Finding, limit int) {
	for _, group := range GroupByRule(findings) {
		shown := lists.First(group, limit)
		if len(group) == limit+1 {
			shown = group
		}
		a.PrintGroup(shown, finding.Things(group), len(group)-len(shown))
	}
}

// PrintGroup prints findings of one rule under its heading. The heading counts total things; leftOut findings are not shown.
func (a *App) PrintGroup(shown []finding.Finding, total, leftOut int) {
	rule, _ := finding.Lookup(shown[0].Rule)
	a.Printf("\n%s  %s %s\n", a.SeverityWord(shown[0].Severity), a.Bold(fmt.Sprintf("%s: %d", rule.Summary, total)), a.Dim("["+rule.Name+"]"))
	sharedFix := !slices.ContainsFunc(shown, func(f finding.Finding) bool { return f.Fix != shown[0].Fix })
	for _, f := range shown {
		a.Wrapped("  ", "    ", f.Where()+": "+f.Message)
		if !sharedFix {
			a.Wrapped("    Fix: ", "    ", f.Fix)
		}
	}
	if leftOut > 0 {
		a.Printf("  %s\n", a.Dim(fmt.Sprintf("… and %d more", leftOut)))
	}
	if sharedFix {
		a.Wrapped("  Fix: ", "  ", shown[0].Fix)
	}
}

// GroupByRule puts the worst groups first, and among equals the largest.
func GroupByRule(findings []finding.Finding) [][]finding.Finding {
	var groups [][]finding.Finding
	for _, f := range findings {
		at := slices.IndexFunc(groups, func(group []finding.Finding) bool { return group[0].Rule == f.Rule && group[0].Severity == f.Severity })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], f)
	}
	slices.SortStableFunc(groups, func(a, b []finding.Finding) int {
		return cmp.Or(finding.WorstFirst(a[0].Severity, b[0].Severity), cmp.Compare(len(b), len(a)))
	})
	return groups
}

// TallyFindings is "2 blockers, 1 issue and 3 suggestions", or "no findings".
func TallyFindings(findings []finding.Finding) string {
	return tallyBySeverity(findings, func(some []finding.Finding) int { return len(some) })
}

// TallyThings is TallyFindings, where a finding counts for all that it stands for.
func TallyThings(findings []finding.Finding) string { return tallyBySeverity(findings, finding.Things) }

func tallyBySeverity(findings []finding.Finding, countOf func([]finding.Finding) int) string {
	var parts []string
	for _, severity := range []finding.Severity{finding.Blocker, finding.Issue, finding.Suggestion} {
		if count := countOf(lists.Where(findings, func(f finding.Finding) bool { return f.Severity == severity })); count > 0 {
			parts = append(parts, words.Count(count, string(severity)))
		}
	}
	return cmp.Or(words.List(parts), "no findings")
}

// Tally is "2 Logic, 1 UI": how many items are of each kind, in the order of kinds.
func Tally[T any, Kind ~string](items []T, kindOf func(T) Kind, kinds ...Kind) string {
	var parts []string
	for _, kind := range kinds {
		if count := Count(items, func(item T) bool { return kindOf(item) == kind }); count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, kind))
		}
	}
	return strings.Join(parts, ", ")
}

// Count is how many of the items count.
func Count[T any](items []T, counts func(T) bool) int {
	count := 0
	for _, item := range items {
		if counts(item) {
			count++
		}
	}
	return count
}
