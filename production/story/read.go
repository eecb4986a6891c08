package story

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"

	"studio/design"
	"studio/design/adr"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/production/epic"
)

var (
	typeNames        = lang.Any(lang.Field.Type, lang.Field.StoryType)
	requirementNames = lang.Any(lang.Field.Requirement, lang.Field.StoryRequirement)
	adrNames         = lang.Any(lang.Field.GoverningADR, lang.Field.ADR)
	scopeNames       = lang.Any(lang.Heading.OutOfScope, lang.Heading.StoryScope)
	dependencyNames  = lang.Any(lang.Heading.Dependencies, lang.Mention.Upstream)
)

// reader holds what is needed only while one story is read.
type reader struct {
	*Story
	doc *markdown.Document
	// fields are those of the header and of the context.
	fields markdown.Fields
	// sections are those straight below the title.
	sections []*markdown.Section
}

const usualFields = 24

// roomForFields serves one story after another; no Story refers to it.
var roomForFields = sync.Pool{New: func() any { return new([usualFields]markdown.Field) }}

// Read reads a story. It always returns one, with whatever could be found.
func Read(doc *markdown.Document) *Story {
	folder := path.Dir(doc.Path)
	if path.Base(folder) == "stories" {
		folder = path.Dir(folder)
	}
	r := reader{Story: &Story{File: doc.File, Epic: path.Base(folder)}, doc: doc}
	room := roomForFields.Get().(*[usualFields]markdown.Field)
	defer roomForFields.Put(room)
	r.fields = room[:0]
	if number, suffix, ok := numberOfFile(path.Base(doc.Path)); ok {
		r.Number, r.Suffix = number, suffix
	}
	var damage []finding.Finding
	r.Stamp, damage = stamp.Read(doc.File)
	r.Findings = slices.Concat(doc.Findings, damage)
	r.readOutline()
	r.readHeader()
	r.readParts()
	r.readSources()
	r.readCriteria()
	r.readDependencies()
	r.readOpenPoints()
	r.readAssets()
	return r.Story
}

// Label is "Story 004b".
func (s *Story) Label() string { return labelOf(s.Number, s.Suffix) }

func (r *reader) readOutline() {
	r.sections = r.doc.Root.Children
	r.Parts.Title = Stated{r.doc.Title(), 1}
	if len(r.sections) > 0 && (r.sections[0].Level == 1 || len(r.sections) == 1) {
		r.Parts.Title.Line = r.sections[0].Line
		r.sections = slices.Concat(r.sections[0].Children, r.sections[1:])
	}
	r.Title = strings.TrimSpace(withoutLabel(r.Parts.Title.Text))
	r.fields = r.fields.With(r.doc.Preamble())
	if r.doc.FrontMatter != "" {
		matter := &markdown.Block{Kind: markdown.Paragraph, Line: 2, Text: strings.NewReplacer("_", " ", `"`, "").Replace(r.doc.FrontMatter)}
		r.fields = r.fields.With([]*markdown.Block{matter})
	}
	if context := r.section(lang.Heading.StoryContext); context != nil {
		r.Parts.Context = r.body(context)
		r.fields = r.fields.With(context.AllBlocks())
	}
}

func withoutLabel(title string) string {
	rest, labelled := opensWith(title, lang.Field.Story)
	if !labelled {
		return title
	}
	rest = strings.TrimLeft(rest, " -#")
	if end := strings.IndexAny(rest, " :："); end > 0 && strings.ContainsAny(rest[:end], digits) {
		rest = rest[end:]
	} else if strings.TrimLeft(rest, ":：—") == rest {
		return title
	}
	return cmp.Or(strings.TrimLeft(rest, " :：—–-"), title)
}

// section is the one that answers to the earliest of a concept's entries.
func (r *reader) section(names *lang.Concept) (found *markdown.Section) {
	best := lang.NoFit
	for _, section := range r.sections {
		if rank := section.Fit(names).Rank(); rank < best {
			found, best = section, rank
		}
	}
	return found
}

// field is the first with exactly one of the names.
func (r *reader) field(names *lang.Concept) markdown.Field { return r.fields.Exactly(names) }

// body is a section's text, without a closing rule or the stamp.
func (r *reader) body(section *markdown.Section) Stated {
	last := section.EndLine
	if r.Stamp != nil && r.Stamp.Line > section.Line {
		last = min(last, r.Stamp.Line-1)
	}
	return Stated{strings.TrimRight(r.Lines(section.Line+1, last), "- \n"), section.Line}
}

// stated is a field's value; the items below it follow, each on its own line.
func (r *reader) stated(field markdown.Field) Stated {
	if len(field.Items) == 0 {
		return Stated{field.Value, field.Line}
	}
	last := field.Items[len(field.Items)-1].EndLine
	// Where the file has just these words, they need no memory of their own.
	if above, found := strings.CutSuffix(r.Line(field.EndLine), field.Value); found && last > field.EndLine {
		return Stated{r.Lines(field.EndLine, last)[len(above):], field.Line}
	}
	return Stated{field.Value + "\n" + r.Lines(field.EndLine+1, last), field.Line}
}

// part is given as a field or as a section.
func (r *reader) part(names *lang.Concept) Stated {
	if field := r.field(names); field.Line > 0 {
		return r.stated(field)
	}
	if section := r.section(names); section != nil {
		return r.body(section)
	}
	return Stated{}
}

func (r *reader) readHeader() {
	r.Parts.Status = r.part(lang.Field.Status)
	r.Status, r.StatusLine = ParseStatus(strings.TrimSpace(r.Parts.Status.Text)), r.Parts.Status.Line
	field := r.field(typeNames)
	if field.Line == 0 {
		field = markdown.FieldsOf(r.section(lang.Heading.TestEvidence).AllBlocks()).Get(typeNames)
	}
	r.Parts.Type, r.Type = Stated{field.Value, field.Line}, ParseType(field.Value)
	r.Layer = design.ParseLayer(r.field(lang.Field.Layer).Value)
	r.Estimate, r.ManifestVersion = r.part(lang.Field.Estimate), r.part(lang.Field.ManifestVersion)
	r.ADRVersion = r.part(lang.Field.ADRVersion)
	r.Estimate.Text = strings.TrimSpace(r.Estimate.Text)
	if field := r.field(lang.Field.FollowsUp); field.Line > 0 {
		if earlier := mentionsIn(field.Value, r.Span(field.Line, field.EndLine)); len(earlier) > 0 {
			r.FollowsUp = &earlier[0]
		}
	}
}

func (r *reader) readParts() {
	p := &r.Parts
	engine := r.field(lang.Field.StoryEngine)
	p.Engine = Stated{r.Lines(engine.Line, engine.EndLine), engine.Line}
	p.EngineNotes, p.Rules, p.Budget = r.part(lang.Field.EngineNotes), r.part(lang.Field.ManifestRules), r.part(lang.Field.PerformanceBudget)
	if p.EngineNotes.Line == 0 {
		p.EngineNotes = r.stated(r.fields.Get(lang.Field.EngineNotes))
	}
	if p.Rules.Line == 0 {
		p.Rules = r.stated(r.fields.Get(lang.Field.ManifestRules))
	}
	if p.Rules.Line == 0 {
		// A label with a long remark in it is no field.
		p.Rules = r.paragraphWith("**Control Manifest Rules")
	}
	p.OutOfScope, p.Evidence = r.part(scopeNames), r.part(lang.Heading.TestEvidence)
	if notes := r.section(lang.Heading.ImplementationNotes); notes != nil {
		p.Notes = r.body(notes)
	}
}

// paragraphWith runs from the first line that holds a text to the next blank one.
func (r *reader) paragraphWith(text string) Stated {
	at := strings.Index(r.Text, text)
	if at < 0 {
		return Stated{}
	}
	line := r.LineAt(at)
	paragraph, _, _ := strings.Cut(r.Text[r.Offset(line):], "\n\n")
	return Stated{paragraph, line}
}

func (r *reader) spanOf(value Stated) finding.Span {
	return r.Span(value.Line, value.Line+strings.Count(value.Text, "\n"))
}

func (r *reader) readSources() {
	p := &r.Parts
	if p.GDD = r.stated(r.field(lang.Field.DesignDocument)); p.GDD.Line == 0 {
		p.GDD = r.stated(r.fields.Get(lang.Field.DesignDocument))
	}
	if p.GDD.Line == 0 {
		p.GDD = r.stated(r.field(lang.Field.Spec))
	}
	if p.GDD.Line == 0 {
		mention := r.paragraphWith("/gdd/")
		r.GDDs = slices.DeleteFunc(epic.GDDRefsIn(mention.Text, r.spanOf(mention)), func(ref epic.GDDRef) bool { return !strings.Contains(ref.File, "/gdd/") })
	} else if !p.GDD.Denied() {
		r.GDDs = epic.GDDRefsIn(p.GDD.Text, r.spanOf(p.GDD))
	}
	if p.Requirement = r.stated(r.field(requirementNames)); p.Requirement.Line == 0 {
		p.Requirement = r.stated(r.fields.Get(lang.Field.Requirement))
	}
	if !p.Requirement.Denied() {
		r.Requirements = registry.RefsIn(p.Requirement.Text, r.spanOf(p.Requirement))
	}
	field := r.field(adrNames)
	p.ADR = r.stated(field)
	r.governedBy(field)
	r.governedBy(r.field(lang.Field.SecondaryADR))
}

// governedBy takes the ADRs that a field is about, not those that its remarks mention.
func (r *reader) governedBy(field markdown.Field) {
	entries := []Stated{{field.Value, field.Line}}
	for _, item := range field.Items {
		subject, _, _ := strings.Cut(item.Text, "—")
		entries = append(entries, Stated{subject, item.Line})
	}
	for _, entry := range entries {
		if entry.Denied() {
			return
		}
		refs := adr.RefsIn(withoutBrackets(entry.Text), r.spanOf(entry))
		if len(refs) == 0 {
			refs = adr.RefsIn(entry.Text, r.spanOf(entry))
		}
		for _, ref := range refs {
			if !slices.ContainsFunc(r.ADRs, func(known adr.Ref) bool { return known.Text == ref.Text }) {
				r.ADRs = append(r.ADRs, ref)
			}
		}
	}
}

// withoutBrackets drops what stands in round brackets, but for link targets and line ends.
func withoutBrackets(text string) string {
	if !strings.Contains(text, "(") && !strings.Contains(text, "（") {
		return text
	}
	depth, previous := 0, ' '
	return strings.Map(func(r rune) rune {
		linked := previous == ']'
		previous = r
		switch {
		case r == '（', r == '(' && (depth > 0 || !linked):
			depth++
		case depth > 0 && (r == ')' || r == '）'):
			depth--
			return ' '
		case depth == 0, r == '\n':
			return r
		}
		return -1
	}, text)
}
