package epic

import (
	"path"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

var (
	requirementColumn = lang.Any(lang.Field.Requirement, lang.Field.Description, lang.Field.DecisionSummary)
	coverageColumn    = lang.Any(lang.Field.Coverage, adrColumn)
)

// Read reads an EPIC.md.
func Read(doc *markdown.Document) *Epic {
	e := ReadWithoutStories(doc)
	e.readStories()
	return e
}

// ReadWithoutStories is Read for a caller that has no use for the table of stories.
func ReadWithoutStories(doc *markdown.Document) *Epic {
	e := &Epic{Document: doc, Slug: path.Base(path.Dir(doc.Path)), Findings: slices.Clone(doc.Findings)}
	fields := e.header()
	if e.Name = nameIn(doc.Title()); e.Name == "" {
		e.Name = e.Slug
	}
	e.Layer = design.ParseLayer(fields.Get(lang.Field.Layer).Text())
	e.Status = markdown.Plain(lang.Unstruck(fields.Get(lang.Field.Status).Text()))
	e.Module = fields.Get(lang.Field.Module).Text()
	e.readGDDs(fields)
	e.readGoverning(fields)
	e.readRequirements()
	return e
}

// header is the fields below the title, and in a section set aside for them.
func (e *Epic) header() markdown.Fields {
	section := e.Root.Find(lang.Heading.Metadata)
	return markdown.FieldsOf(slices.Concat(e.Preamble(), section.AllBlocks()))
}

func nameIn(title string) string {
	title = markdown.Plain(title)
	for _, separator := range []string{":", "：", " — ", " - "} {
		if label, name, found := strings.Cut(title, separator); found && markdown.Named(label, lang.Field.Epic) {
			return strings.TrimSpace(name)
		}
	}
	return title
}

// passage is a field's lines as written, with its items, and their place.
func (e *Epic) passage(field markdown.Field) (string, finding.Span) {
	text, last := field.Value, field.EndLine
	if len(field.Items) > 0 {
		last = field.Items[len(field.Items)-1].EndLine
		text += "\n" + e.Lines(field.EndLine+1, last)
	}
	return text, e.Span(field.Line, last)
}

func (e *Epic) readGDDs(fields markdown.Fields) {
	if field := fields.Get(lang.Field.DesignDocument); field.Line > 0 {
		e.GDDs = GDDRefsIn(e.passage(field))
	} else if section := e.Root.Find(lang.Field.DesignDocument); section != nil && section.IsExactly(lang.Field.DesignDocument) && !section.Is(lang.Heading.EpicRequirements) {
		e.GDDs = GDDRefsIn(e.Body(section), e.Span(section.Line+1, section.EndLine))
	}
	// "No GDD, see architecture.md" names a file, but no design document.
	e.GDDs = slices.DeleteFunc(e.GDDs, func(ref GDDRef) bool {
		name := strings.ToLower(path.Base(ref.File))
		return name == "architecture.md" || name == "control-manifest.md" || strings.HasPrefix(name, "adr-")
	})
}

func (e *Epic) readRequirements() {
	var cited []registry.Ref
	for _, section := range e.Root.FindAll(lang.Heading.EpicRequirements) {
		for _, block := range section.AllBlocks() {
			switch block.Kind {
			case markdown.Table:
				e.readRequirementTable(block)
			case markdown.Item:
				e.readRequirementItem(block)
			case markdown.Paragraph:
				cited = append(cited, registry.RefsIn(markdown.Plain(block.Text), e.SpanOf(block))...)
			}
		}
	}
	// Without rows, the prose may still give the epic's range of IDs.
	if len(e.Requirements) == 0 {
		for _, ref := range cited {
			e.Requirements = append(e.Requirements, Requirement{Span: ref.Span, ID: ref.ID})
		}
	}
}

func (e *Epic) readRequirementTable(table *markdown.Block) {
	id := max(table.Column(lang.Field.RequirementID), 0)
	text := table.Column(requirementColumn)
	if text < 0 || text == id && len(table.Header.Cells) > 1 && len(table.Rows) > 0 && strings.Contains(table.Rows[0].Cell(id), "TR-") {
		text = id + 1
	}
	coverage := table.Column(coverageColumn)
	for _, row := range table.Rows {
		at := e.Span(row.Line, row.Line)
		e.addRequirements(registry.RefsIn(row.Cell(id), at), Requirement{Span: at, Text: row.Cell(text), ADRs: adr.RefsIn(row.Cell(coverage), at)})
	}
}

// readRequirementItem reads "- TR-x-001: text"; other items are remarks.
func (e *Epic) readRequirementItem(item *markdown.Block) {
	line, at := markdown.OneLine(item.Text), e.SpanOf(item)
	if !strings.HasPrefix(markdown.Plain(line), "TR-") {
		return
	}
	label, text := line, ""
	for _, separator := range []string{": ", ":** ", "：", " — ", " – ", " - "} {
		if before, after, found := strings.Cut(line, separator); found && len(before) < len(label) {
			label, text = before, after
		}
	}
	e.addRequirements(registry.RefsIn(label, at), Requirement{Span: at, Text: text, ADRs: adr.RefsIn(text, at)})
}

func (e *Epic) addRequirements(ids []registry.Ref, row Requirement) {
	// Text in brackets stands for rows that were left out.
	if len(ids) == 0 && !isBlank(row.Text) && words.BeforeAside(markdown.Plain(row.Text)) != "" {
		e.Requirements = append(e.Requirements, row)
	}
	for _, ref := range ids {
		row.ID = ref.ID
		e.Requirements = append(e.Requirements, row)
	}
}

// isBlank is true of a cell that holds at most a dash.
func isBlank(cell string) bool { return strings.Trim(cell, " -–—*_….") == "" }

// StatusSpan is the line of the epic's status, or else its first.
func (e *Epic) StatusSpan() finding.Span {
	return finding.LineOf(e.Path, max(e.header().Get(lang.Field.Status).Line, 1))
}
