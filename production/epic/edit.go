package epic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/textfile"
)

// WithStories is the epic's text with these rows in its story table, and their
// count in its header. A cell changes only where it means something else; an
// empty value changes nothing.
func (e *Epic) WithStories(rows []StoryRow) string {
	if len(rows) == 0 {
		return e.Text
	}
	wanted := map[string]StoryRow{}
	for _, row := range rows {
		wanted[row.label()] = row
	}
	var edits []textfile.Edit
	listed := map[string]bool{}
	for _, t := range e.tables() {
		for _, row := range t.Rows {
			old, ok := t.read(row)
			if !ok || listed[old.label()] {
				continue
			}
			listed[old.label()] = true
			if cells := t.updated(row, old, wanted[old.label()]); !slices.Equal(cells, row.Cells) {
				edits = append(edits, textfile.Replace(row.Line, row.Line, rowLine(e.File, row.Line, cells)))
			}
		}
	}
	var added []StoryRow
	for _, row := range rows {
		if !listed[row.label()] {
			listed[row.label()] = true
			added = append(added, wanted[row.label()])
		}
	}
	if len(added) > 0 {
		edits = append(edits, e.adding(added))
	}
	return e.Splice(append(edits, e.recounting(len(listed))...)...)
}

func (r StoryRow) label() string { return fmt.Sprintf("%03d%s", r.Number, r.Suffix) }

func (t storyTable) updated(row markdown.Row, old, story StoryRow) []string {
	cells := row.Cells
	update := func(column int, value string, same func(cell, value string) bool) {
		if cell := row.Cell(column); value != "" && !same(current(cell), value) {
			cells = withCell(cells, column, superseding(cell, value))
		}
	}
	update(t.kind, story.Type, sameWording)
	update(t.status, story.Status, sameStatus)
	update(t.adr, story.ADR, citesAll)
	if story.Title != "" && !isFileName(row.Cell(t.title)) && !sameWording(labelEscaper.Replace(old.Title), labelEscaper.Replace(story.Title)) {
		story.File = cmp.Or(story.File, old.File)
		cells = withCell(cells, t.title, superseding(row.Cell(t.title), t.titleCell(story)))
	}
	return cells
}

func (t storyTable) titleCell(story StoryRow) string {
	switch {
	case t.title == t.number:
		return link(story.label()+": "+story.Title, story.File)
	case t.file >= 0:
		return story.Title
	}
	return link(story.Title, story.File)
}

func (t storyTable) cellsOf(story StoryRow) []string {
	cells := slices.Repeat([]string{"—"}, len(t.Header.Cells))
	set := func(column int, value string) {
		if value != "" {
			cells = withCell(cells, column, value)
		}
	}
	set(t.number, story.label())
	set(t.file, link(story.File, story.File))
	set(t.title, t.titleCell(story))
	if t.title < 0 {
		set(t.description, t.titleCell(story))
	}
	set(t.kind, story.Type)
	set(t.status, story.Status)
	set(t.adr, story.ADR)
	return cells
}

func (e *Epic) adding(stories []StoryRow) textfile.Edit {
	var lines []string
	if tables := e.tables(); len(tables) > 0 {
		t := tables[len(tables)-1]
		last := t.EndLine
		// New rows go above a closing row such as "Total".
		for _, row := range t.Rows {
			if _, ok := t.read(row); ok {
				last = row.Line
			}
		}
		for _, story := range stories {
			lines = append(lines, rowLine(e.File, last, t.cellsOf(story)))
		}
		return textfile.InsertAfter(last, strings.Join(lines, "\n"))
	}
	header := []string{"#", "Story", "Type", "Status"}
	if slices.ContainsFunc(stories, func(story StoryRow) bool { return story.ADR != "" }) {
		header = append(header, "ADR")
	}
	t := columnsOf(&markdown.Block{Header: markdown.Row{Cells: header}})
	lines = append(lines, markdown.FormatHeader(header...))
	for _, story := range stories {
		lines = append(lines, markdown.FormatRow(t.cellsOf(story)...))
	}
	return e.placing(strings.Join(lines, "\n"))
}

// placing puts a new table in the Stories section, which it adds if need be.
func (e *Epic) placing(table string) textfile.Edit {
	sections := e.Root.FindAll(lang.Heading.Stories)
	at := slices.IndexFunc(sections, func(s *markdown.Section) bool { return !lang.Heading.Tentative.In(s.Title) })
	if at < 0 {
		line := e.LineCount()
		if next := e.Root.Find(lang.Heading.NextStep); next != nil && next.Level <= 2 {
			line = next.Line - 1
		}
		return appendBlock(e.File, line, "## Stories\n\n"+table)
	}
	last := sections[at].Line
	for _, block := range sections[at].Blocks() {
		for inner := range markdown.Walk([]*markdown.Block{block}) {
			if inner.Kind == markdown.Paragraph && inner.EndLine == block.EndLine && inner.Line == block.Line && placeholder().MatchString(inner.Text) {
				return e.replacingPlaceholder(block, table, afterPlaceholder(inner.Text))
			}
		}
		if block.Kind != markdown.Rule {
			last = block.EndLine
		}
	}
	if strings.Trim(e.Line(last+1), "=-") == "" && e.Line(last+1) != "" && last == sections[at].Line {
		last++ // the heading's underline
	}
	return appendBlock(e.File, last, table)
}

func (e *Epic) replacingPlaceholder(block *markdown.Block, table, remark string) textfile.Edit {
	if !isBlank(remark) {
		table += "\n\n" + remark
	}
	if strings.TrimSpace(e.Line(block.Line-1)) != "" {
		table = "\n" + table
	}
	if strings.TrimSpace(e.Line(block.EndLine+1)) != "" {
		table += "\n\n"
	}
	return textfile.Replace(block.Line, block.EndLine, table)
}

// recounting updates the header's Stories field, if it is a count or a placeholder.
func (e *Epic) recounting(count int) []textfile.Edit {
	field := e.header().Get(lang.Heading.Stories)
	value, _, _ := strings.Cut(field.Value, "\n")
	line := e.Line(field.Line)
	at := strings.LastIndex(line, value)
	if at < 0 || countIn(value) < 0 && !placeholder().MatchString(value) {
		return nil
	}
	return []textfile.Edit{textfile.Replace(field.Line, field.Line, line[:at]+withCount(value, count)+line[at+len(value):])}
}
