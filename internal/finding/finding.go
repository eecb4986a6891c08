// Package finding is what every reader and check reports: a place, a cause
// and a fix, under a named and documented rule.
package finding

import (
	"cmp"
	"fmt"
	"slices"
)

// Span is a range of lines in a project file. Lines count from 1.
type Span struct {
	Path    string `json:"path"`
	Line    int    `json:"line"`
	EndLine int    `json:"end_line"`
}

// LineOf is the span of a single line.
func LineOf(path string, line int) Span { return Span{path, line, line} }

// IsZero reports whether the span points nowhere.
func (s Span) IsZero() bool { return s.Path == "" }

// Contains reports whether other lies wholly inside s.
func (s Span) Contains(other Span) bool {
	return s.Path == other.Path && s.Line <= other.Line && other.EndLine <= s.EndLine
}

// Where is the span as editors and terminals link it.
func (s Span) Where() string { return fmt.Sprintf("%s:%d", s.Path, s.Line) }

// Severity is the one scale that all checks share.
type Severity string

// The severities, worst first. None is the worst of no findings.
const (
	Blocker    Severity = "blocker"
	Issue      Severity = "issue"
	Suggestion Severity = "suggestion"
	None       Severity = ""
)

// AtLeast reports whether s is as bad as other, or worse.
func (s Severity) AtLeast(other Severity) bool { return s.rank() >= other.rank() }

// WorstFirst compares severities for sorting.
func WorstFirst(a, b Severity) int { return b.rank() - a.rank() }

func (s Severity) rank() int {
	return slices.Index([]Severity{None, Suggestion, Issue, Blocker}, s)
}

// Finding is one thing that is wrong, or worth a look.
type Finding struct {
	Span
	Rule     string   `json:"rule"`
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	Fix      string   `json:"fix"`
	Related  []Span   `json:"related"`
	// Excuse is why it may well need no work, true as it is, or "". A short report only counts such findings.
	Excuse string `json:"-"`

	// further is how many things it stands for beyond the one.
	further int
}

// For makes one finding stand for several of the things that its rule is about.
func (f Finding) For(things int) Finding {
	f.further = things - 1
	return f
}

// Things is how many things some findings stand for.
func Things(findings []Finding) int {
	things := len(findings)
	for _, f := range findings {
		things += f.further
	}
	return things
}

// Excused gives the finding an Excuse: a clause that reads on from "3 where".
func (f Finding) Excused(why string) Finding {
	f.Excuse = why
	return f
}

// With adds other places that the finding concerns.
func (f Finding) With(related ...Span) Finding {
	f.Related = append(slices.Clip(f.Related), related...)
	return f
}

// As overrides the rule's usual severity.
func (f Finding) As(severity Severity) Finding {
	f.Severity = severity
	return f
}

// Worst is the highest severity among the findings.
func Worst(findings []Finding) Severity {
	worst := None
	for _, f := range findings {
		if f.Severity.AtLeast(worst) {
			worst = f.Severity
		}
	}
	return worst
}

// Sort orders findings by file and line.
func Sort(findings []Finding) {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line))
	})
}

// Distinct drops the repeats of a finding, keeping the order.
func Distinct(findings []Finding) []Finding {
	type identity struct {
		Span
		rule, message string
	}
	seen := map[identity]bool{}
	distinct := make([]Finding, 0, len(findings))
	for _, f := range findings {
		if id := (identity{f.Span, f.Rule, f.Message}); !seen[id] {
			seen[id] = true
			distinct = append(distinct, f)
		}
	}
	return distinct
}
