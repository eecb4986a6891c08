package adr

import (
	"cmp"
	"slices"
	"strings"

	"studio/design"
	"studio/design/internal/cite"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/words"
)

// Force is what a directive asks of a programmer.
type Force uint8

// The forces.
const (
	Requires Force = iota
	Forbids
	Limits
	// Cautions is about the engine: an API to treat with care, or a thing to verify.
	Cautions
)

// Directive is something that an ADR tells a programmer, in its own words.
type Directive struct {
	finding.Span
	Force Force
	// Subject is the label or heading that the text needs to stand alone, or "".
	Subject string
	// Text is one or more whole sentences. Quote is the words taken from Span.
	Text, Quote string

	weight weight
}

// weight says how surely a statement is a rule.
type weight int

const (
	described weight = iota
	confining
	headline
	binding
)

const (
	ruleWidth    = 380
	subjectWidth = 60
	// mostPlain is how many statements without a must or a never one ADR gives.
	mostPlain = 16
)

var (
	guidelineWords = words.NewLexicon("guideline*, rules, invariant*, conventions, forbidden, prohibited, anti-pattern*, " +
		"实现指南, 实施指南, 实现指引, 实现准则, 實作指引, 實作指南, 禁止, 구현 지침, 구현 가이드*, kurallar*")
	bindingWords = words.NewLexicon("constraints, requirements, key interfaces, 约束, 約束, 关键接口, 제약*, kısıt*")
	// discussionWords head what an ADR says about its decision, as opposed to the decision.
	discussionWords = words.NewLexicon("alternative*, options, considered, rejected, rationale, why, consequence*, risks, history, revision*, changelog, current state, migration plan, " +
		"validation criteria, related, references, open questions, requirements addressed, comparison, performance implications, engine compatibility, implementation order, " +
		"out of scope, non-goals, future, deferred, trade-off*, 分叉, 候选, 选项, 選項, 备选, 替代方案, 理由, 后果, 後果, 风险, 風險, 现状, 修订, 대안, 근거, gerekçe")
	genericWords = words.NewLexicon("decision, guidelines, key interfaces, architecture, overview, constraints, core design, core, key rules, rules, rule, implementation, 核心, details, summary, diagram, " +
		"决策, 決策, 决定, 裁定, 架构, 架構, 关键接口, 约束, 实现指南, 결정, karar")
)

// Directives is the rules that an ADR lays down, in reading order. unplaced is
// its mandatory statements that cannot be quoted alone.
func (a *ADR) Directives() (directives []Directive, unplaced []design.Passage) {
	g := gatherer{adr: a}
	for _, section := range a.Root.Children {
		g.section(section, setting{})
	}
	directives = a.withSummary(strongest(g.found))
	directives = slices.Concat(directives, a.rejections(), a.limits(), a.cautions())
	seen := map[words.Fingerprint]bool{}
	return slices.DeleteFunc(directives, func(d Directive) bool {
		mark := words.FingerprintOf(d.Quote)
		repeated := seen[mark]
		seen[mark] = true
		return repeated
	}), g.unplaced
}

// strongest keeps all that binds, and the few plain statements that say most.
func strongest(found []Directive) []Directive {
	var kept []Directive
	var wordings []words.Set
	plain := 0
	slices.SortStableFunc(found, func(x, y Directive) int { return cmp.Compare(y.weight, x.weight) })
	for _, d := range found {
		wording := words.SetOf(d.Text)
		restates := slices.ContainsFunc(wordings, func(other words.Set) bool { return d.weight < binding && wording.Within(other) > 0.8 })
		if restates || d.weight < binding && plain == mostPlain {
			continue
		}
		if d.weight < binding {
			plain++
		}
		kept, wordings = append(kept, d), append(wordings, wording)
	}
	slices.SortStableFunc(kept, func(x, y Directive) int { return cmp.Compare(x.Line, y.Line) })
	return kept
}

// withSummary gives a decision that is all code and tables its summary for a rule,
// or else the requirements that it sets itself.
func (a *ADR) withSummary(found []Directive) []Directive {
	const mostRequirements = 6
	if slices.ContainsFunc(found, func(d Directive) bool { return d.Force == Requires }) {
		return found
	}
	if text := quoted(a.Summary.Text); text != "" && !slices.ContainsFunc(found, func(d Directive) bool { return strings.Contains(text, d.Text) }) {
		return slices.Insert(found, 0, Directive{Span: a.Summary.Span, Text: text, Quote: text})
	}
	g := gatherer{adr: a}
	g.blocks(a.Root.Find("requirements", "需求", "要求", "요구사항", "gereksinimler").AllBlocks(), setting{standing: guiding, subject: a.topic()})
	return append(g.found[:min(len(g.found), mostRequirements)], found...)
}

// topic is the ADR's title, short enough to be the subject of a rule.
func (a *ADR) topic() string {
	name := words.BeforeAside(markdown.Unemphasized(a.Name))
	name, _, _ = strings.Cut(name, ": ")
	return strings.TrimSuffix(name, " Architecture")
}

// isGeneric is true of a title such as "Key Interfaces" or "Pillar 4", which names no subject.
func isGeneric(title string) bool {
	rest := strings.ToLower(title)
	for _, word := range genericWords.All(title) {
		rest = strings.ReplaceAll(rest, word, "")
	}
	_, number, _ := strings.Cut(title, " ")
	return words.Width(strings.TrimSpace(rest)) < 2 || number != "" && cite.Digits(number) == number || strings.HasPrefix(title, "TR-")
}

// subjectOf makes a subject of a heading or a label, or "" where it names none.
func subjectOf(title string) string {
	title = markdown.Unnumbered(markdown.Unemphasized(title))
	for _, joint := range []string{": ", "：", " — ", "——"} {
		// "Rule 3: Ownership" and "D2 — Ownership" are numbered too.
		if number, rest, found := strings.Cut(title, joint); found && words.Width(number) <= len("Sub-decision 10") && strings.ContainsAny(number, "0123456789①②③④⑤⑥⑦⑧⑨") {
			title = rest
		}
	}
	title = strings.Trim(markdown.OneLine(cite.WithoutAsides(title)), " :：.。—")
	if words.Width(title) > subjectWidth {
		title = words.BeforeAside(title)
	}
	if words.Width(title) > subjectWidth || isAside(title) || strings.Count(title, "`")%2 == 1 || isGeneric(title) {
		return ""
	}
	return title
}
