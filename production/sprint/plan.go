package sprint

import (
	"cmp"
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

var (
	otherSections = lang.Any(lang.Sprint.Aside, lang.Heading.OutOfScope, lang.Heading.Dependencies)
	nameColumn    = lang.Any(lang.Sprint.Task, lang.Field.Name, lang.Sprint.Story)
	fileColumn    = lang.Any(lang.Sprint.File, lang.Sprint.Story)
)

// ReadPlan reads a sprint plan: the rows and items of its task sections.
func ReadPlan(doc *markdown.Document) *Sprint {
	s := &Sprint{Path: doc.Path, Name: words.BeforeAside(markdown.Plain(doc.Title())), Findings: slices.Clone(doc.Findings)}
	s.readGoalAndDates(doc)
	for section := range doc.Root.Sections() {
		priority, listsWork, aside := NoPriority, false, false
		for around := section; around.Level > 1; around = around.Parent {
			priority = cmp.Or(priority, parsePriority(around.Title))
			listsWork = listsWork || around.Is(lang.Sprint.Work)
			aside = aside || otherSections.In(words.BeforeAside(around.Title))
		}
		if aside {
			continue
		}
		for _, block := range section.Blocks() {
			switch block.Kind {
			case markdown.Table:
				s.readTable(doc, block, priority, listsWork || priority != NoPriority)
			case markdown.Item:
				item := Item{Span: doc.SpanOf(block), Name: markdown.OneLine(markdown.Plain(block.Text)), Priority: priority}
				if block.Box == markdown.Ticked {
					item.Status = "done"
				}
				if item.locate(block.Text); priority != NoPriority || listsWork && item.Number > 0 {
					s.Items = append(s.Items, item)
				}
			}
		}
	}
	return s
}

// readGoalAndDates takes the goal from a field or a section, and the dates from fields or else the title.
func (s *Sprint) readGoalAndDates(doc *markdown.Document) {
	fields := markdown.FieldsOf(doc.Preamble())
	s.Goal = fields.Exactly(lang.Sprint.Goal).Text()
	if section := doc.Root.Find(lang.Sprint.Goal); s.Goal == "" && section != nil && len(section.Blocks()) > 0 {
		blocks := section.Blocks()
		if blocks[0].Kind != markdown.Item {
			blocks = blocks[:1]
		}
		s.Goal = markdown.OneLine(strings.Join(lists.Map(blocks, func(b *markdown.Block) string { return b.Text }), "; "))
	}
	s.Start, _ = lang.DateIn(fields.Exactly(lang.Sprint.Start).Value)
	s.End, _ = lang.DateIn(fields.Exactly(lang.Sprint.End).Value)
	for _, text := range []string{fields.Exactly(lang.Sprint.Dates).Value, doc.Title()} {
		first, found := lang.FindDate(text)
		if last, both := lang.DateIn(text[first.End:]); found && both && first.Or == "" {
			s.Start, s.End = cmp.Or(s.Start, first.ISO), cmp.Or(s.End, last)
		}
	}
}

// readTable takes every row of a table of work; of any other, those with a story's file.
func (s *Sprint) readTable(doc *markdown.Document, table *markdown.Block, priority Priority, listsWork bool) {
	id, name, story := table.Column(lang.Sprint.ID), table.Column(nameColumn), table.Column(fileColumn)
	epic, ranked, status := table.Column(lang.Sprint.Epic), table.Column(lang.Field.Priority), table.Column(lang.Field.Status)
	for _, row := range table.Rows {
		plain := func(column int) string { return markdown.Plain(row.Cell(column)) }
		item := Item{
			Span: doc.Span(row.Line, row.Line), ID: plain(id), Name: plain(name), Epic: plain(epic),
			Priority: cmp.Or(parsePriority(plain(ranked)), priority), Status: plain(status),
		}
		item.locate(row.Cell(story), row.Cell(id), row.Cell(name))
		if item.File != "" || item.Story != "" || listsWork && strings.Trim(item.Name, "—–- ") != "" {
			s.Items = append(s.Items, item)
		}
	}
}
