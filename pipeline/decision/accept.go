package decision

import (
	"fmt"
	"slices"

	"studio/design/adr"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/production/story"
)

// undecidedPattern matches the words by which a status says "not accepted yet".
var undecidedPattern = pattern.Lazy(`(?i)\b(?:proposed|proposal|draft|pending|(?:in|under) review|in progress|open|deferred|on hold)\b|已?提议|已?提議|提案|草案|草稿|待定|제안됨?|önerildi|taslak`)

// Accept changes an ADR's status, and records the gate's outcome, if any, beside it.
func Accept(p *pipeline.Project, a *adr.ADR, outcome string) (pipeline.Plan, error) {
	var plan pipeline.Plan
	if damage := p.Damage(a.Path); len(damage) > 0 {
		return plan, pipeline.Refusal(damage[0])
	}
	place := fmt.Sprintf("%s:%d", a.Path, max(a.StatusLine, 1))
	if a.Status != adr.Proposed && a.Status != adr.Unknown {
		return plan, problem.New(fmt.Sprintf("%s: %s is %s, not Proposed", place, a.ID, a.Status), "Start a new ADR if the decision is to stand again.")
	}
	line := a.Line(a.StatusLine)
	text := ""
	if at := undecidedPattern().FindStringIndex(line); at != nil {
		edits := []textfile.Edit{textfile.Replace(a.StatusLine, a.StatusLine, line[:at[0]]+"Accepted"+line[at[1]:])}
		if outcome != "" {
			edits = append(edits, textfile.InsertAfter(a.LineCount(), fmt.Sprintf("\n*Accepted on %s. %s*", p.Today, outcome)))
		}
		text = a.Splice(edits...)
	}
	if adr.Read(markdown.Parse(textfile.New(a.Path, text))).Status != adr.Accepted {
		return plan, problem.New(place+": the status is not written in a way that can be changed", `Write "Proposed" under a "## Status" heading, then accept it again.`)
	}
	plan.Write(p, a.Path, text)
	return plan, nil
}

// Waiting is the open stories that an ADR governs: those that only it holds up,
// and those that another unaccepted or missing ADR holds up too.
func Waiting(p *pipeline.Project, a *adr.ADR) (freed, stillBlocked []*story.Story) {
	for _, s := range p.Stories {
		if s.Status.Closed() || !slices.Contains(p.Cited(s.ADRs), a) {
			continue
		}
		if slices.ContainsFunc(s.ADRs, func(ref adr.Ref) bool {
			other, _ := p.ADR(ref)
			return other == nil || other != a && other.Status != adr.Accepted
		}) {
			stillBlocked = append(stillBlocked, s)
		} else {
			freed = append(freed, s)
		}
	}
	return freed, stillBlocked
}
