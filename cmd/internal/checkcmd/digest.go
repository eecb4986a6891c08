package checkcmd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/cmd/internal/cli"
	"studio/gates/check"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
)

// printDigest prints what is worth acting on, the most costly first, and names every other
// rule with its count. It reports whether any finding went without a line of its own.
func printDigest(a *cli.App, findings []finding.Finding) (abridged bool) {
	// A run that fails on excused findings alone has to say where.
	var excused []finding.Finding
	if plain := lists.Where(findings, func(f finding.Finding) bool { return !isExcused(f) }); slices.ContainsFunc(plain, fails) {
		findings, excused = plain, lists.Where(findings, isExcused)
	}
	var shown, lacking, passed [][]finding.Finding
	for _, group := range byCost(findings) {
		switch {
		case !worthShowing(group[0]):
			passed = append(passed, group)
		case costOf(group[0]) == form:
			lacking = append(lacking, group)
		default:
			shown = append(shown, group)
		}
	}
	for _, group := range shown {
		causes := check.Causes(group)
		slices.SortStableFunc(causes, func(a, b []finding.Finding) int { return cmp.Compare(reach(b), reach(a)) })
		listed := slices.Concat(lists.First(causes, costOf(group[0]).causes())...)
		lines := check.ByCause(listed)
		a.PrintGroup(lines, finding.Things(group), len(group)-len(listed))
		abridged = abridged || len(lines) < len(group)
	}
	if len(excused)+len(lacking)+len(passed) == 0 {
		return abridged
	}
	a.Printf("\n")
	sayExcused(a, excused)
	sayLacking(a, lacking)
	if len(passed) > 0 {
		a.Say("Suggestions not shown: %s.", countsOf(passed))
	}
	return true
}

func isExcused(f finding.Finding) bool { return f.Excuse != "" && fails(f) }

// sayExcused has a line for each excuse in the whole project.
func sayExcused(a *cli.App, findings []finding.Finding) {
	if len(findings) == 0 {
		return
	}
	a.Say("These fail too, but may need no work:")
	for _, group := range byCost(findings) {
		for _, why := range lists.WithNew(nil, lists.Map(group, func(f finding.Finding) string { return f.Excuse })...) {
			a.Wrapped("  ", "    ", fmt.Sprintf("%s: %d where %s.", group[0].Rule, cli.Count(group, func(f finding.Finding) bool { return f.Excuse == why }), why))
		}
	}
}

// byCost groups findings by rule: the worst first, and among equals the most costly.
func byCost(findings []finding.Finding) [][]finding.Finding {
	groups := cli.GroupByRule(findings)
	slices.SortStableFunc(groups, func(a, b []finding.Finding) int { return costlierFirst(a[0], b[0]) })
	return groups
}

func costlierFirst(a, b finding.Finding) int {
	return cmp.Or(finding.WorstFirst(a.Severity, b.Severity), cmp.Compare(costOf(a), costOf(b)))
}

// reach is how many places a cause concerns.
func reach(cause []finding.Finding) (places int) {
	for _, f := range cause {
		places += 1 + len(f.Related)
	}
	return places
}

func sayLacking(a *cli.App, groups [][]finding.Finding) {
	if len(groups) == 0 {
		return
	}
	paths := lists.Map(slices.Concat(groups...), func(f finding.Finding) string { return f.Path })
	slices.Sort(paths)
	a.Say("Parts of the template are missing from %s: %s. `%s` says what to add to one.",
		words.Count(len(slices.Compact(paths)), "story"), countsOf(groups), a.Command("story-readiness PATH"))
}

// countsOf is "story-no-type (8), story-no-scope (2)".
func countsOf(groups [][]finding.Finding) string {
	return strings.Join(lists.Map(groups, func(group []finding.Finding) string { return fmt.Sprintf("%s (%d)", group[0].Rule, len(group)) }), ", ")
}

// printEvery prints each finding, in the digest's order.
func printEvery(a *cli.App, findings []finding.Finding) {
	for _, group := range byCost(findings) {
		a.PrintGroup(group, finding.Things(group), 0)
	}
}
