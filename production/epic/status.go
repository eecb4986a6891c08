package epic

import (
	"path"
	"slices"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/textfile"
)

// Restate gives a status as it is to be written, from what stands there and what its neighbours say.
// It returns the old value to leave it alone.
type Restate func(old string, peers []string) string

func statusesIn(table *markdown.Block, column int) []string {
	var cells []string
	for _, row := range table.Rows {
		cells = append(cells, row.Cell(column))
	}
	return cells
}

func restatedCell(file *textfile.File, table *markdown.Block, row markdown.Row, column int, restate Restate) []textfile.Edit {
	if old := row.Cell(column); old != "" {
		if edit, changed := markdown.WithCell(file, row, column, restate(old, statusesIn(table, column))); changed {
			return []textfile.Edit{edit}
		}
	}
	return nil
}

// WithStoryStatus is the epic with one story's status restated in each table that lists it.
func (e *Epic) WithStoryStatus(story StoryRow, restate Restate) *Epic {
	var edits []textfile.Edit
	byFile := slices.ContainsFunc(e.Stories, func(row StoryRow) bool { return path.Base(row.File) == story.File })
	for _, t := range e.tables() {
		for _, row := range t.Rows {
			listed, ok := t.read(row)
			if ok && (path.Base(listed.File) == story.File || listed.label() == story.label() && (!byFile || listed.File == "")) {
				edits = append(edits, restatedCell(e.File, t.Block, row, t.status, restate)...)
			}
		}
	}
	return Read(markdown.Parse(textfile.New(e.Path, e.Splice(edits...))))
}

// WithStatus is the epic's text with the status in its own header restated.
func (e *Epic) WithStatus(restate Restate) string {
	field := e.header().Get(lang.Field.Status)
	file, _ := markdown.WithValue(e.File, field.Line, field.Value, func(old string) string { return restate(old, nil) },
		func(doc *markdown.Document) bool { return Read(doc).Status != e.Status })
	return file.Text
}

// WithStatus is the index's text with an epic's status restated.
func (x *Index) WithStatus(e *Epic, restate Restate) string {
	row := x.RowOf(e)
	if row == nil {
		return x.Text
	}
	return x.Splice(restatedCell(x.File, row.table.Block, row.cells, row.table.status, restate)...)
}
