package gdd

import (
	"slices"
	"strings"

	"studio/design"
	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
)

var ruleNoCriteria = finding.Define("gdd-no-criteria", finding.Suggestion, "GDDs without acceptance criteria",
	"Stories are built from a GDD's acceptance criteria, or from its statements where it has no such section. `studio inspect` on the file shows what was taken for notes.")

var (
	anyCriteria  = lang.Any(lang.Heading.FeelCriteria, lang.Heading.AcceptanceCriteria)
	deepCriteria = lang.Any(lang.Heading.FeelCriteria, lang.Heading.CriteriaInFull)
)

// Read reads a system's design document.
func Read(doc *markdown.Document) *GDD { return new(reading).system(doc) }

func (r *reading) system(doc *markdown.Document) *GDD {
	sections := criteriaSections(doc)
	if len(sections) == 0 {
		if typed := doc.WithTypedHeadings(); len(criteriaSections(typed)) > 0 {
			doc, sections = typed, criteriaSections(typed)
		}
	}
	g := &GDD{Document: doc, Slug: filename.Subject(doc.Path), Findings: slices.Clone(doc.Findings)}
	if g.Name = systemName(doc.Title()); g.Name == "" {
		g.Name = g.Slug
	}
	header := headerFields(doc)
	g.Status, g.StatusLine = statusOf(doc, header)
	g.Layer = design.ParseLayer(header.Get(lang.Field.Layer).Value)
	readCriteria(g, sections, true)
	if len(sections) == 0 && len(doc.Findings) == 0 && g.HasRules() {
		g.Criteria, g.Retired = r.statedRules(doc)
	}
	switch {
	case len(g.Criteria) > 0 && len(sections) > 0 || len(doc.Findings) > 0:
	case len(g.Criteria) > 0:
		g.Findings = append(g.Findings, ruleNoCriteria.At(doc.Span(1, 1), "the GDD has no Acceptance Criteria section, so its statements serve as criteria",
			`To choose them yourself, add "## Acceptance Criteria" with one criterion to a bullet.`))
	case len(sections) == 0:
		g.Findings = append(g.Findings, ruleNoCriteria.At(doc.Span(1, 1), "the GDD has no Acceptance Criteria section",
			`Add "## Acceptance Criteria" with one criterion to a bullet.`))
	default:
		g.Findings = append(g.Findings, ruleNoCriteria.At(doc.Span(sections[0].Line, sections[0].Line), "no live criterion was found in this section",
			"Write each criterion as a bullet, a checkbox, a table row or a paragraph that opens with its ID."))
	}
	g.Findings = append(g.Findings, g.statusFindings()...)
	return g
}

// criteriaSections is the main section and any others of its rank, with the
// "Feel Acceptance Criteria" that the kit's template keeps elsewhere.
func criteriaSections(doc *markdown.Document) []*markdown.Section {
	main := doc.Root.Find(lang.Heading.AcceptanceCriteria)
	return slices.DeleteFunc(doc.Root.FindAll(anyCriteria), func(s *markdown.Section) bool {
		return main != nil && s.Level > main.Level && !s.IsExactly(deepCriteria)
	})
}

func systemName(title string) string {
	name := markdown.Plain(title)
	name, _ = lang.Heading.DesignDocument.CutPrefix(name)
	name, _ = lang.Heading.DesignDocument.CutSuffix(name)
	return strings.Trim(name, " :：—–-")
}

// Part is a section that GDDs commonly have.
type Part int

// The parts of a GDD.
const (
	Overview Part = iota
	Rules
	Formulas
	EdgeCases
	Dependencies
	TuningKnobs
	Presentation
	OpenQuestions
)

var partHeadings = map[Part]*lang.Concept{
	Overview: lang.Heading.Overview, Rules: lang.Heading.Rules, Formulas: lang.Heading.Formulas, EdgeCases: lang.Heading.EdgeCases,
	Dependencies: lang.Heading.Dependencies, TuningKnobs: lang.Heading.TuningKnobs, Presentation: lang.Heading.LookAndSound, OpenQuestions: lang.Heading.OpenQuestions,
}

// Sections is the sections that make up a part, in order.
func (g *GDD) Sections(part Part) []*markdown.Section {
	return slices.Clone(g.sections.Get(part, func() []*markdown.Section { return partSections(g.Document, part) }))
}

func partSections(doc *markdown.Document, part Part) []*markdown.Section {
	best := doc.Root.Find(partHeadings[part])
	return slices.DeleteFunc(doc.Root.FindAll(partHeadings[part]), func(s *markdown.Section) bool { return s.Level > best.Level })
}
