package cli

import (
	"slices"

	"studio/gates/check"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
)

// Remedied is a finding with what it takes to settle it.
type Remedied struct {
	finding.Finding
	Remedy check.Remedy `json:"remedy"`
}

// WithRemedies is findings for a JSON document.
func WithRemedies(findings []finding.Finding) []Remedied {
	return OrEmpty(lists.Map(NewDocument(findings).Findings, func(f finding.Finding) Remedied { return Remedied{f, check.RemedyOf(f)} }))
}

func needing(remedy check.Remedy, findings []finding.Finding) []finding.Finding {
	return lists.Where(findings, func(f finding.Finding) bool { return check.RemedyOf(f) == remedy })
}

// SayRemedies tells the findings that a command settles from those that take a person.
func (a *App) SayRemedies(findings []finding.Finding) {
	stale, mendable := needing(check.Stale, findings), needing(check.Mendable, findings)
	if len(stale) > 0 {
		a.Say("Behind the design: %d, which `%s` brings up to date.", len(stale), a.Command("plan"))
	}
	if started := needing(check.Refreshable, findings); len(started) > 0 {
		const most = 3
		commands := lists.Map(lists.WithNew(nil, lists.Map(started, check.RefreshOf)...), func(id string) string { return "`" + a.Command("refresh "+id) + "`" })
		a.Say("Behind the design in started stories, which a plan leaves alone: %d. Run %s.", len(started), words.Some(commands, most))
	}
	if len(mendable) > 0 {
		a.Say("One right answer: %d, which `%s` mends.", len(mendable), a.Command("check --fix"))
	}
}

// SayLeft names, by rule, what check will still fail on.
func (a *App) SayLeft(failures []finding.Finding) { a.SaySomeLeft(failures, ShowAll, nil) }

// SaySomeLeft is SayLeft for the worst rules; the findings of the others are counted.
// The rule of findings that were shown already is not named again.
func (a *App) SaySomeLeft(failures []finding.Finding, most int, shown []finding.Finding) {
	if len(failures) == 0 {
		return
	}
	a.Printf("\n")
	if own := needing(check.ForAPerson, failures); len(own) > 0 {
		a.Say("`%s` still fails on %s that only a person can settle:", a.Command("check"), words.Count(len(own), "finding"))
		groups := GroupByRule(own)
		for at, group := range groups {
			if at == most {
				a.Printf("  … and %d more\n", len(slices.Concat(groups[at:]...)))
				break
			}
			places := words.Some(lists.Map(group, finding.Finding.Where), 1)
			if len(finding.Distinct(slices.Concat(shown, group))) == len(shown) {
				a.Printf("  Named above: %s\n", places)
				continue
			}
			rule, _ := finding.Lookup(group[0].Rule)
			a.Printf("  %s: %d [%s]\n    %s\n", rule.Summary, finding.Things(group), rule.Name, places)
		}
	}
	a.SayRemedies(failures)
}
