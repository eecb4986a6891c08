package epic

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"studio/internal/filename"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
)

var (
	adrColumn         = lang.Any(lang.Field.ADR, lang.Field.GoverningADR)
	titleColumn       = lang.Any(lang.Field.StoryTitle, lang.Field.Name)
	descriptionColumn = lang.Any(lang.Field.Description, lang.Field.DecisionSummary)
	typeColumn        = lang.Any(lang.Field.Type, lang.Field.StoryType)

	storyLabel = pattern.Lazy(`^(?:#|\pL+[- ]?|(?:[\pL\d]+-)+?)?(\d{1,4})([a-z]?)(?:$|[-:：.\s—–]+)`)
	storyFile  = pattern.Lazy(`(?i)^story-(\d{1,4})([a-z]?)[-_.]`)

	partsOfLabel = lang.Remembered(func(cell string) []string { return storyLabel().FindStringSubmatch(markdown.Plain(cell)) })
)

// storyTable is a table of stories and its columns; -1 is one that it lacks.
// The number and the title may share a column.
type storyTable struct {
	*markdown.Block
	number, title, file, description, kind, status, adr int
}

func columnsOf(block *markdown.Block) storyTable {
	story := block.Column(lang.Field.Story)
	t := storyTable{
		Block:       block,
		number:      block.Column(lang.Field.Number),
		title:       block.Column(titleColumn),
		file:        block.Column(lang.Field.StoryFile),
		description: block.Column(descriptionColumn),
		kind:        block.Column(typeColumn),
		status:      block.Column(lang.Field.Status),
		adr:         block.Column(adrColumn),
	}
	if t.title < 0 && story != t.file && story != t.number {
		t.title = story
	}
	if t.number < 0 {
		t.number = story
	}
	if t.number < 0 {
		t.number = t.file
	}
	return t
}

func (e *Epic) readStories() {
	for _, t := range e.tables() {
		e.Stories = slices.Grow(e.Stories, len(t.Rows))
		for _, row := range t.Rows {
			if story, ok := t.read(row); ok {
				story.Span = e.Span(row.Line, row.Line)
				e.Stories = append(e.Stories, story)
			}
		}
	}
}

// tables are those that list the epic's stories.
func (e *Epic) tables() (tables []storyTable) {
	for section := range e.Root.Sections() {
		inStories, planned := false, false
		for s := section; s.Level > 1; s = s.Parent {
			inStories = inStories || s.Is(lang.Heading.Stories)
			planned = planned || lang.Heading.Tentative.In(s.Title)
		}
		for block := range markdown.Walk(section.Blocks()) {
			if block.Kind != markdown.Table || block.Foreign {
				continue
			}
			t := columnsOf(block)
			// Elsewhere, a table of stories must look just like one.
			placed := inStories || block.Column(lang.Field.Story) >= 0 && t.kind >= 0 && t.status >= 0
			if t.number < 0 || !placed || (t.status < 0 || planned) && !t.namesFiles() {
				continue
			}
			tables = append(tables, t)
		}
	}
	return tables
}

func (t storyTable) namesFiles() bool {
	return slices.ContainsFunc(t.Rows, func(row markdown.Row) bool { return t.fileOf(row) != "" })
}

func (t storyTable) fileOf(row markdown.Row) string {
	for _, column := range []int{t.file, t.number, t.title} {
		cell := row.Cell(column)
		if places := filename.In(cell); len(places) > 0 {
			last := places[len(places)-1]
			name := path.Base(last.File)
			if column == t.file || storyFile().MatchString(name) || strings.HasSuffix(cell[:last.Start], "](") {
				return name
			}
		}
	}
	return ""
}

func (t storyTable) read(row markdown.Row) (StoryRow, bool) {
	value := func(column int) string { return current(row.Cell(column)) }
	story := StoryRow{File: t.fileOf(row), Type: markdown.Plain(value(t.kind)), Status: markdown.Plain(lang.Unstruck(value(t.status))), ADR: value(t.adr)}
	label := partsOfLabel(row.Cell(t.number))
	story.Title = markdown.Unemphasized(value(t.title))
	if t.title == t.number && label != nil {
		story.Title = strings.TrimPrefix(story.Title, label[0])
	}
	if story.Title == "" || isFileName(story.Title) {
		story.Title = markdown.Unemphasized(row.Cell(t.description))
	}
	if label == nil {
		if label = storyFile().FindStringSubmatch(story.File); label == nil {
			return story, false
		}
	}
	story.Number, _ = strconv.Atoi(label[1])
	story.Suffix = label[2]
	return story, true
}

func isFileName(text string) bool {
	return strings.HasSuffix(markdown.Plain(text), ".md") && !strings.Contains(text, " ")
}
