package architecture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/engine"
	"studio/internal/graph"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/atlas"
	"studio/templates"
)

// DecisionCycles is the groups of Accepted ADRs that depend on each other.
func (b *Blueprint) DecisionCycles() [][]*adr.ADR {
	return graph.Cycles(b.Project.ADRs.Accepted(), func(decision *adr.ADR) []*adr.ADR {
		return lists.Where(b.Project.Cited(decision.DependsOn), func(other *adr.ADR) bool { return other != decision })
	})
}

func (b *Blueprint) audit() templates.Audit {
	audit := templates.Audit{Coverage: b.coverage()}
	audit.Decisions.Header = []string{"ADR", "Status", "Engine Compat", "Version", "Post-Cutoff APIs", "GDD Linkage", "Conflicts", "Valid"}
	var retired []string
	for _, decision := range b.Project.ADRs.All {
		if decision.InForce() || decision.Status == adr.Unknown {
			audit.Decisions.Rows = append(audit.Decisions.Rows, b.auditRow(decision))
		} else {
			retired = append(retired, fmt.Sprintf("%s (%s)", decision.ID, decision.Status))
		}
	}
	audit.Retired = strings.Join(retired, ", ")
	for _, own := range b.inSystemOrder(b.Baseline) {
		fold := templates.Fold{Summary: fmt.Sprintf("%s: %d of %d covered", escaped(ownerOf(own[0])), len(lists.Where(own, isCovered)), len(own))}
		fold.Header = []string{"Req ID", "Requirement", "ADR Coverage"}
		hasDomains := slices.ContainsFunc(own, func(r *atlas.Requirement) bool { return r.Domain != "" })
		if hasDomains {
			fold.Header = slices.Insert(fold.Header, 2, "Domain")
		}
		for _, r := range own {
			row := []string{string(r.ID), markdown.OneLine(r.Text), cmp.Or(strings.Join(idsOf(r.ADRs), ", "), "❌ GAP")}
			if r.Inferred {
				row[2] += " (inferred)"
			}
			if hasDomains {
				row = slices.Insert(row, 2, cmp.Or(r.Domain, "—"))
			}
			fold.Rows = append(fold.Rows, row)
		}
		audit.Systems = append(audit.Systems, fold)
	}
	return audit
}

func isCovered(r *atlas.Requirement) bool { return len(r.ADRs) > 0 }

func (b *Blueprint) coverage() string {
	if len(b.Baseline) == 0 {
		return "The registry has no active requirement to trace."
	}
	covered := len(lists.Where(b.Baseline, isCovered))
	text := fmt.Sprintf("The baseline is the registry's %s: %d covered, %s.", words.Count(len(b.Baseline), "active requirement"), covered, words.Count(len(b.Baseline)-covered, "gap"))
	if inferred := len(lists.Where(b.Baseline, func(r *atlas.Requirement) bool { return r.Inferred })); inferred > 0 {
		text += fmt.Sprintf(" For %d the link is inferred from the wording; name the requirement's ID in the ADR to confirm it.", inferred)
	}
	return text
}

func (b *Blueprint) auditRow(decision *adr.ADR) []string {
	tick := map[bool]string{true: "✅", false: "❌"}
	named, hasSection := engine.Parse(decision.Engine.Engine), !decision.Engine.Span.IsZero()
	flagged := "none flagged"
	if decision.Engine.PostCutoffAPIs.Text != "" {
		flagged = "flagged"
	}
	var doubts []string
	if pinned := b.Project.Engine; named.Version != "" && pinned.Version != "" && (named.Name != pinned.Name || !sameRelease(named.Version, pinned.Version)) {
		doubts = append(doubts, "written for "+named.String())
	}
	for _, outdated := range lists.Where(b.Outdated, func(o Outdated) bool { return o.Where.Path == decision.Path }) {
		doubts = append(doubts, "names the deprecated "+outdated.Old)
	}
	valid := "✅"
	if len(doubts) > 0 {
		valid = "⚠️ " + strings.Join(doubts, "; ")
	} else if named.Version == "" {
		valid = "⚠️ no version to check"
	}
	return []string{fmt.Sprintf("%s: %s", decision.ID, decision.Name), words.Capitalized(string(decision.Status)), tick[hasSection], cmp.Or(named.Version, "❌"), flagged,
		tick[len(decision.Addresses)+len(decision.Requirements) > 0], cmp.Or(strings.Join(b.conflicts(decision), "; "), "none found"), valid}
}

// sameRelease ignores the patch number.
func sameRelease(x, y string) bool {
	xs, ys := strings.Split(x, "."), strings.Split(y, ".")
	shared := min(len(xs), len(ys), 2)
	return slices.Equal(xs[:shared], ys[:shared])
}

func (b *Blueprint) conflicts(decision *adr.ADR) []string {
	var conflicts []string
	for _, other := range b.Project.Cited(decision.DependsOn) {
		if other.Status != adr.Accepted && other.Status != adr.Unknown && (decision.Status == adr.Accepted || !other.InForce()) {
			conflicts = append(conflicts, fmt.Sprintf("depends on %s, which is %s", other.ID, other.Status))
		}
	}
	if governed := b.GovernedBy(decision); len(governed) == 1 && decision.Layer != design.NoLayer && decision.Layer != governed[0].Layer {
		conflicts = append(conflicts, fmt.Sprintf("says %s, and %s is in %s", decision.Layer, nameOf(governed[0]), governed[0].Layer))
	}
	return conflicts
}

func (b *Blueprint) requiredADRs() templates.RequiredADRs {
	const mostShown = 8
	required := templates.RequiredADRs{Lead: "No requirement is waiting for a new ADR."}
	if gaps := len(b.Baseline) - len(lists.Where(b.Baseline, isCovered)); gaps > 0 {
		required.Lead = fmt.Sprintf("%s would cover the %s. The grouping is inferred from the requirements' systems and domains.", words.Count(len(b.Required), "new ADR"), words.Count(gaps, "gap"))
	}
	for i, r := range b.Required {
		about := words.Count(len(r.Covers), "requirement")
		if len(r.Systems) > 1 {
			about += " of " + words.Some(namesOf(r.Systems), 4)
		} else if r.Layer != design.NoLayer {
			about += ", " + string(r.Layer) + " layer"
		}
		item := fmt.Sprintf("**%s** (%s): `%s`", r.Title, about, r.Command())
		if i >= mostShown && len(b.Required) > mostShown+1 {
			required.Later.Items = append(required.Later.Items, fmt.Sprintf("%s. %s.", item, r.Priority))
			continue
		}
		if i == 0 || r.Priority != b.Required[i-1].Priority {
			required.Priorities = append(required.Priorities, templates.Listing{Title: r.Priority.String()})
		}
		last := &required.Priorities[len(required.Priorities)-1]
		last.Items = append(last.Items, item)
	}
	required.Later.Title = fmt.Sprintf("%d more, in order of priority", len(required.Later.Items))
	for _, decision := range lists.Where(b.Project.ADRs.All, func(a *adr.ADR) bool { return a.Status == adr.Proposed }) {
		required.Proposed = append(required.Proposed, fmt.Sprintf("**%s**: `studio architecture-decision accept %s`", decision.Name, decision.ID))
	}
	return required
}
