package architecture

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
)

var (
	ruleBehind = finding.Define("architecture-behind", finding.Issue, "An architecture document behind its sources",
		"A GDD, an ADR or the registry was added or changed in a way that changes the generated document, or the document was left unfinished.")
	ruleOlder = finding.Define("architecture-older-layout", finding.Suggestion, "An architecture document that an earlier studio wrote",
		"This version would write it differently from the same sources. Until it does, only new GDDs, ADRs and requirements, and newly Accepted ADRs, are noticed.")
	ruleUnmentioned = finding.Define("architecture-omits-adr", finding.Suggestion, "Accepted ADRs that the architecture document never mentions",
		"The document was written by hand, so studio cannot bring it up to date. An ADR that it never cites is probably newer than it.")
)

// Behind reports an architecture document that no longer follows its sources.
func Behind(p *pipeline.Project) []finding.Finding {
	doc := p.Architecture
	if doc == nil || len(p.Damage(doc.Path)) > 0 || strings.TrimSpace(doc.Text) == "" {
		return nil
	}
	if p.HandWritten(doc.Path) {
		return unmentioned(p)
	}
	if len(sealOf(p).Prints(layoutKind)) == 0 {
		return older(p)
	}
	pending, err := Draw(p).Pending()
	if err != nil {
		return []finding.Finding{ruleBehind.At(doc.Span(1, 1), "the document cannot be compared with its sources: "+err.Error(), "Correct the template.")}
	}
	if len(pending) == 0 {
		return nil
	}
	if !hasCurrentLayout(p) {
		return older(p)
	}
	line := 1
	if section := find(doc, pending[0]); section != nil {
		line = section.Line
	}
	message := "the sources would now change " + words.List(lists.Map(pending, func(s Section) string { return string(s) }))
	added, places := newSources(p)
	if len(added) > 0 {
		message += "; the document lacks " + words.Some(added, 5)
	}
	return []finding.Finding{ruleBehind.At(doc.Span(line, line), message, rewrite).With(places...)}
}

const rewrite = "Run `studio create-architecture`; your edits are kept."

// older judges a document in an earlier layout, whose text cannot be compared, by what it names.
func older(p *pipeline.Project) []finding.Finding {
	doc := p.Architecture
	lacking, places := newSources(p)
	for _, decision := range p.ADRs.Accepted() {
		if strings.Contains(doc.Text, fmt.Sprintf("| %s: %s | Proposed |", decision.ID, decision.Name)) {
			lacking, places = append(lacking, "the acceptance of "+string(decision.ID)), append(places, decision.Span(1, 1))
		}
	}
	for _, r := range atlas.New(p, true).Requirements() {
		if !strings.Contains(doc.Text, string(r.ID)) {
			lacking, places = append(lacking, string(r.ID)), append(places, r.Span)
		}
	}
	if len(lacking) > 0 {
		return []finding.Finding{ruleBehind.At(doc.Span(1, 1), "the document lacks "+words.Some(lacking, 5), rewrite).With(places...)}
	}
	return []finding.Finding{ruleOlder.At(doc.Span(1, 1), "an earlier studio wrote the document, so its text was not compared with the sources", rewrite)}
}

func newSources(p *pipeline.Project) (names []string, places []finding.Span) {
	for _, g := range p.GDDs {
		if name := path.Base(g.Path); !strings.Contains(p.Architecture.Text, name) {
			names, places = append(names, name), append(places, g.Span(1, 1))
		}
	}
	for _, decision := range p.ADRs.All {
		if !strings.Contains(p.Architecture.Text, string(decision.ID)) {
			names, places = append(names, string(decision.ID)), append(places, decision.Span(1, 1))
		}
	}
	return names, places
}

func unmentioned(p *pipeline.Project) []finding.Finding {
	doc := p.Architecture
	refs := adr.RefsIn(doc.Text, doc.Span(1, doc.LineCount()))
	omitted := lists.Where(p.ADRs.Accepted(), func(decision *adr.ADR) bool {
		return !strings.Contains(doc.Text, path.Base(decision.Path)) && !slices.ContainsFunc(refs, func(ref adr.Ref) bool {
			return ref.Number == decision.Number && (ref.Namespace == "" || ref.Namespace == decision.Namespace)
		})
	})
	if len(omitted) == 0 {
		return nil
	}
	places := lists.Map(omitted, func(decision *adr.ADR) finding.Span { return decision.Span(1, 1) })
	return []finding.Finding{ruleUnmentioned.At(doc.Span(1, 1), fmt.Sprintf("the document never mentions %s", words.Some(idsOf(omitted), 8)),
		"Add what they decide, or run `studio create-architecture adr-audit` to replace that one section.").With(places...)}
}
