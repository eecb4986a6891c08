package rulesheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/manifest"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
)

var (
	ruleBehind = finding.Define("manifest-stale", finding.Issue, "Rules that the manifest has not caught up with",
		"An ADR, the preferences or the engine reference changed after the control manifest was generated.")
	ruleEarlier = finding.Define("manifest-improvable", finding.Suggestion, "A manifest that this studio would write better",
		"An earlier studio generated the control manifest. Its rules still hold, but this one picks and words them differently.")
	ruleUncovered = finding.Define("manifest-adr-missing", finding.Issue, "Accepted ADRs that the manifest never mentions",
		"Programmers read the manifest instead of the ADRs, so a decision that it lacks is not followed.")
	ruleLapsed = finding.Define("manifest-adr-lapsed", finding.Issue, "Rules from ADRs that are not Accepted",
		"Only an Accepted ADR is in force. A rule that rests on any other may no longer hold.")
)

// printed are the fingerprints of the rules as they were generated, by source.
const printed stamp.Kind = "printed"

const regenerate = "Run `studio create-control-manifest update`."

func printOf(layer design.Layer, kind manifest.Kind, text string) words.Fingerprint {
	return words.FingerprintOf(fmt.Sprintf("%s %s %s", layer, kind, text))
}

func subjectOf(source string) string { return strings.ReplaceAll(source, " ", "-") }

// Change is a rule that the manifest gains or loses.
type Change struct {
	// Span is in the source for a new rule, and in the manifest for one that goes.
	finding.Span
	New    bool          `json:"new"`
	Layer  design.Layer  `json:"layer"`
	Kind   manifest.Kind `json:"kind"`
	Text   string        `json:"text"`
	Source string        `json:"source"`
}

// Changes compares the sheet with the generated manifest that the project has:
// new prohibitions, then other new rules, then those that go. A person's edits
// of the file are no changes.
func (s *Sheet) Changes() []Change {
	old := s.atlas.Project.Manifest
	if s.sealed == nil {
		return nil
	}
	was, is := map[words.Fingerprint]string{}, map[words.Fingerprint]bool{}
	for _, entry := range s.sealed.Of(printed) {
		for _, mark := range entry.Prints {
			was[mark] = entry.Subject
		}
	}
	var prohibitions, others []Change
	for _, rule := range s.Rules {
		mark := printOf(rule.Layer, rule.Kind, rule.Text)
		is[mark] = true
		switch change := (Change{rule.Span, true, rule.Layer, rule.Kind, rule.Text, rule.Source}); {
		case was[mark] != "":
		case rule.Kind == manifest.Forbidden:
			prohibitions = append(prohibitions, change)
		default:
			others = append(others, change)
		}
	}
	for _, rule := range old.Rules {
		if mark := printOf(rule.Layer, rule.Kind, rule.Text); was[mark] != "" && !is[mark] {
			source := was[mark]
			if len(rule.Sources) == 0 {
				source = strings.ReplaceAll(source, "-", " ")
			}
			others = append(others, Change{rule.Span, false, rule.Layer, rule.Kind, rule.Text, source})
		}
	}
	return append(prohibitions, others...)
}

// Behind says where a project's manifest no longer follows its sources.
func Behind(p *pipeline.Project) []finding.Finding {
	if p.Manifest == nil {
		return nil
	}
	if p.HandWritten(p.Manifest.Path) {
		return slices.Concat(unmentioned(p), lapsed(p))
	}
	var findings []finding.Finding
	sheet := Build(atlas.New(p, false))
	changes := sheet.fromSources()
	if len(changes) == 0 && sheet.isEarlier() && len(sheet.Changes()) > 0 {
		findings = append(findings, ruleEarlier.At(p.Manifest.Span(1, 1), "an earlier studio wrote the manifest; this one picks and words its rules better",
			"Run `studio create-control-manifest update`. It keeps your edits, and makes no story stale."))
	}
	for _, change := range changes {
		layer := cmp.Or(string(change.Layer), "global")
		if change.New {
			message := fmt.Sprintf("the manifest lacks a %s %s rule of %s: %q", layer, change.Kind, change.Source, excerpt(change.Text))
			findings = append(findings, ruleBehind.At(p.Manifest.Span(p.Manifest.VersionLine, p.Manifest.VersionLine), message, regenerate).With(change.Span))
		} else {
			message := fmt.Sprintf("this %s rule no longer follows from %s: %q", layer, change.Source, excerpt(change.Text))
			findings = append(findings, ruleBehind.At(change.Span, message, regenerate))
		}
	}
	return findings
}

func unmentioned(p *pipeline.Project) []finding.Finding {
	var findings []finding.Finding
	top := p.Manifest.Span(1, 1)
	refs := slices.Concat(adr.RefsIn(p.Manifest.Text, top), p.Manifest.Covers)
	mentioned := p.Cited(refs)
	// A number that two files share may mean either.
	for _, ref := range refs {
		_, candidates := p.ADRs.Resolve(ref)
		mentioned = append(mentioned, candidates...)
	}
	for _, decision := range p.ADRs.Accepted() {
		if !slices.Contains(mentioned, decision) {
			findings = append(findings, ruleUncovered.At(top, fmt.Sprintf("%s (%s) is Accepted, but the manifest never mentions it", decision.ID, decision.Name),
				"Add its rules; `studio create-control-manifest --dry-run` shows them.").With(decision.Span(decision.StatusLine, decision.StatusLine)))
		}
	}
	return findings
}

// lapsed gives one finding for each ADR, at the first rule that has no other source in force.
func lapsed(p *pipeline.Project) []finding.Finding {
	resting := map[*adr.ADR][]finding.Span{}
	for _, rule := range p.Manifest.Rules {
		sources := p.Cited(rule.Sources)
		if len(sources) > 0 && !slices.ContainsFunc(sources, func(a *adr.ADR) bool { return a.Status == adr.Accepted || a.Status == adr.Unknown }) {
			resting[sources[0]] = append(resting[sources[0]], rule.Span)
		}
	}
	var findings []finding.Finding
	for _, decision := range p.ADRs.All {
		if rules := resting[decision]; len(rules) > 0 {
			findings = append(findings, ruleLapsed.At(rules[0], fmt.Sprintf("%s is %s, but the manifest takes %s from it", decision.ID, decision.Status, words.Count(len(rules), "rule")),
				"Remove them, or cite the Accepted ADR that holds now.").With(rules[1:]...).Excused(owned(p, decision)))
		}
	}
	return findings
}

// owned is the excuse of a manifest that tells its reader that an ADR is only Proposed, or "".
func owned(p *pipeline.Project, decision *adr.ADR) string {
	for line := range strings.Lines(p.Manifest.Text) {
		if decision.Status == adr.Proposed && lang.SaysProposed(line) && slices.Equal(p.Cited(adr.RefsIn(line, p.Manifest.Span(1, 1))), []*adr.ADR{decision}) {
			return "the manifest itself says that the ADR is Proposed"
		}
	}
	return ""
}
