package finding

import (
	"cmp"
	"maps"
	"slices"
)

// Rule names one cause of findings. Scripts rely on the name.
type Rule struct {
	Name     string
	Severity Severity
	// Summary is one line that heads a group of the rule's findings.
	Summary string
	// Help says what is looked at and why it matters.
	Help string
}

var catalogue = map[string]Rule{}

// Define declares a rule, as a package-level variable beside its check.
func Define(name string, severity Severity, summary, help string) Rule {
	if _, taken := catalogue[name]; taken {
		panic("rule defined twice: " + name)
	}
	catalogue[name] = Rule{name, severity, summary, help}
	return catalogue[name]
}

// Lookup finds a rule by name.
func Lookup(name string) (Rule, bool) {
	rule, ok := catalogue[name]
	return rule, ok
}

// Rules lists every rule by name.
func Rules() []Rule {
	return slices.SortedFunc(maps.Values(catalogue), func(a, b Rule) int { return cmp.Compare(a.Name, b.Name) })
}

// At reports the rule at a place.
func (r Rule) At(span Span, message, fix string) Finding {
	span.Line = max(span.Line, 1)
	span.EndLine = max(span.EndLine, span.Line)
	return Finding{Span: span, Rule: r.Name, Severity: r.Severity, Message: message, Fix: fix, Related: []Span{}}
}
