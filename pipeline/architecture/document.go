package architecture

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/templates"
)

// Section is a level-2 heading of the document.
type Section string

// The sections.
const (
	Status     Section = "Document Status"
	EngineGaps Section = "Engine Knowledge Gap Summary"
	Layers     Section = "System Layer Map"
	Ownership  Section = "Module Ownership"
	DataFlow   Section = "Data Flow"
	Boundaries Section = "API Boundaries"
	Audit      Section = "ADR Audit"
	Required   Section = "Required ADRs"
	Principles Section = "Architecture Principles"
	Questions  Section = "Open Questions"
)

// Sections is the sections that a person approves, in order. Status follows from them.
func Sections() []Section {
	return []Section{EngineGaps, Layers, Ownership, DataFlow, Boundaries, Audit, Required, Principles, Questions}
}

// SignOff is the gates' outcomes, as they are recorded.
type SignOff struct {
	Director, Programmer string
	// ProgrammerSkipped lets an earlier verdict stand while nothing else changes.
	ProgrammerSkipped bool
}

// recorded is a field of the existing document's status, or "".
func (b *Blueprint) recorded(label string) string {
	doc := b.Project.Architecture
	if doc == nil {
		return ""
	}
	return markdown.FieldsOf(doc.Root.Find(lang.Literal(strings.ToLower(string(Status)))).AllBlocks()).Get(lang.Literal(strings.ToLower(label))).Text()
}

func (b *Blueprint) status(signOff SignOff, signed string, revised bool) []templates.Labelled {
	const versionLabel, dateLabel, programmerLabel = "Version", "Last Updated", "Lead Programmer Feasibility"
	version, date := b.recorded(versionLabel), b.recorded(dateLabel)
	if revised {
		number, _ := strconv.Atoi(strings.Split(version, ".")[0])
		version, date = strconv.Itoa(number+1), b.Project.Today
	} else if signOff.ProgrammerSkipped {
		signOff.Programmer = cmp.Or(b.recorded(programmerLabel), signOff.Programmer)
	}
	gdds, decisions := b.sources()
	return []templates.Labelled{
		{Label: versionLabel, Text: version}, {Label: dateLabel, Text: date}, {Label: "Engine", Text: cmp.Or(b.Project.Engine.String(), "not set")},
		{Label: "GDDs Covered", Text: gdds}, {Label: "ADRs Referenced", Text: decisions},
		{Label: "Technical Director Sign-Off", Text: signed + " — " + signOff.Director}, {Label: programmerLabel, Text: signOff.Programmer},
	}
}

// Plan writes the whole document. It overwrites one that a person wrote.
func (b *Blueprint) Plan(p *pipeline.Project, signOff SignOff, decide merge.Decide) (pipeline.Plan, error) {
	var plan pipeline.Plan
	err := plan.Generate(p, Path(p), func(revised bool) (merge.Fresh, error) {
		page := b.body
		revised = revised && !b.isOnlyRestamped()
		signed := signedOn(b.Project)
		if revised {
			signed = b.Project.Today
		}
		page.Status = b.status(signOff, signed, revised)
		sealed := &stamp.Stamp{}
		sealed.Add(layoutKind, "", currentLayout)
		sealed.Add(signedKind, "", words.Fingerprint(signed))
		text, err := b.Project.Templates.Render(page)
		return merge.Fresh{Text: text, Sources: b.withJudgements(sealed)}, err
	}, decide)
	return plan, err
}

// layout is the document without its status, cut at its sections.
type layout struct{ *markdown.Document }

func (b *Blueprint) layout() (layout, error) {
	text, err := b.Project.Templates.Render(b.body)
	return layout{markdown.ParseText(text)}, err
}

func (l layout) section(name Section) string {
	section := find(l.Document, name)
	if section == nil {
		return ""
	}
	return strings.TrimSpace(l.Lines(section.Line, section.EndLine)) + "\n"
}

func (l layout) only(sections ...Section) merge.Fresh {
	return merge.Fresh{Text: l.Text, Only: lists.Map(sections, func(s Section) string { return string(s) })}
}

func find(doc *markdown.Document, name Section) *markdown.Section {
	for section := range doc.Root.Sections() {
		if section.Level == 2 && section.Is(lang.Literal(strings.ToLower(string(name)))) {
			return section
		}
	}
	return nil
}

// Text is one section as Markdown, with its heading.
func (b *Blueprint) Text(name Section) (string, error) {
	l, err := b.layout()
	return l.section(name), err
}

// PlanSection writes one section and leaves the others as they are. In a
// document that a person wrote, it replaces theirs or goes at the end.
func (b *Blueprint) PlanSection(p *pipeline.Project, name Section, decide merge.Decide) (pipeline.Plan, error) {
	var plan pipeline.Plan
	l, err := b.layout()
	if err != nil {
		return plan, err
	}
	doc := p.Architecture
	if doc != nil && p.HandWritten(doc.Path) && len(p.Damage(doc.Path)) == 0 {
		edit := textfile.InsertAfter(doc.LineCount(), "\n"+l.section(name))
		if theirs := find(doc, name); theirs != nil {
			edit = textfile.Replace(theirs.Line, lastTextLine(doc, theirs), l.section(name))
		}
		plan.Overwrite(p, doc.Path, doc.Splice(edit))
		return plan, nil
	}
	fresh := l.only(name)
	if doc == nil || !merge.Generated(doc.File) {
		fresh = merge.Fresh{Text: l.Line(1) + "\n\n" + l.section(name)}
	}
	if fresh.Sources = sealOf(p); name == Audit {
		b.withJudgements(fresh.Sources)
	}
	err = plan.Generate(p, Path(p), func(bool) (merge.Fresh, error) { return fresh, nil }, decide)
	return plan, err
}

// lastTextLine leaves the blank lines and the rule that close a section to their author.
func lastTextLine(doc *markdown.Document, section *markdown.Section) int {
	last := section.EndLine
	for last > section.Line && slices.Contains([]string{"", "---"}, strings.TrimSpace(doc.Line(last))) {
		last--
	}
	return last
}

// Pending is the sections that the generated document lacks, or that their
// sources would change. Without such a document it is all of them.
func (b *Blueprint) Pending() ([]Section, error) {
	doc := b.Project.Architecture
	if doc == nil || !merge.Generated(doc.File) {
		return Sections(), nil
	}
	l, err := b.layout()
	if err != nil {
		return nil, err
	}
	changes := func(sections ...Section) bool {
		fresh := l.only(sections...)
		fresh.Sources = sealOf(b.Project)
		result := merge.Into(doc.File, fresh, nil)
		return result.Text != doc.Text || len(result.Conflicts) > 0
	}
	if !changes(Sections()...) {
		return nil, nil
	}
	return lists.Where(Sections(), func(s Section) bool { return changes(s) }), nil
}
