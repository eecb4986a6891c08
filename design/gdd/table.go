package gdd

import (
	"slices"
	"strings"
	"unicode"

	"studio/design"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

var (
	statementColumns = lang.Any(lang.Field.Criterion, lang.Field.CriterionWording, lang.Step.Given, lang.Step.Then, lang.Step.Expected, lang.Step.Scenario,
		lang.Field.Requirement, lang.Field.Description)
	outcomeColumns = lang.Any(lang.Step.Then, lang.Field.CriterionOutcome)
	// progressColumns are filled in as work is done, and are no part of the wording.
	progressColumns = lang.Any(lang.Field.Status, lang.Field.CriterionProgress)
	kindColumns     = lang.Any(lang.Field.Type, lang.Field.Priority)
)

// holdsCriteria reports whether a table's rows are criteria.
func (r *criteriaReader) holdsCriteria(table *markdown.Block, aside bool) bool {
	labelled, known := 0, 0
	for _, row := range table.Rows {
		if id, _ := CutID(row.Cell(0)); id != "" {
			labelled++
			if r.seen[id] != nil {
				known++
			}
		}
	}
	if 2*known > labelled || len(table.Header.Cells) < 2 && labelled == 0 && table.Column(statementColumns) < 0 {
		return false
	}
	stepped := table.Column(lang.Step.Then) >= 0 || slices.ContainsFunc(table.Rows, func(row markdown.Row) bool { return hasSteps(strings.Join(row.Cells, " ")) })
	if stepped {
		return true
	}
	if aside || table.Column(lang.Field.CriteriaTally) >= 0 && 2*labelled <= len(table.Rows) || citesCriteria(table) {
		return false
	}
	firstID, _ := CutID(firstLabel(table))
	return isACID(firstID) || table.Column(statementColumns) >= 0 || table.Column(outcomeColumns) >= 0 || r.marked == 0 && labelled > 0 || r.bare
}

func firstLabel(table *markdown.Block) string {
	for _, row := range table.Rows {
		if !isGroupRow(table, row) {
			return row.Cell(0)
		}
	}
	return ""
}

// citesCriteria is true of a coverage table: most rows point at a criterion
// from a column of their own.
func citesCriteria(table *markdown.Block) bool {
	citing := 0
	for _, row := range table.Rows {
		if own, _ := CutID(row.Cell(0)); !isACID(own) && len(row.Cells) > 1 && slices.ContainsFunc(row.Cells[1:], func(cell string) bool {
			return strings.HasPrefix(strings.TrimLeft(cell, "*"), "AC-")
		}) {
			citing++
		}
	}
	return 2*citing > len(table.Rows) && table.Column(outcomeColumns) < 0 && table.Column(lang.Field.Criterion) < 0
}

// isGroupRow tells a row that names those below it from a criterion whose other
// columns are yet to be filled in.
func isGroupRow(table *markdown.Block, row markdown.Row) bool {
	if len(row.Cells) < 2 || slices.ContainsFunc(row.Cells[1:], func(cell string) bool { return cell != "" }) {
		return false
	}
	return isLabel(row.Cell(0)) || table.Column(statementColumns) != 0 && !startsWithID(row.Cell(0))
}

func (r *criteriaReader) readTable(table *markdown.Block) {
	label := r.label
	for _, row := range table.Rows {
		if isGroupRow(table, row) {
			r.label = markdown.Plain(row.Cell(0))
		} else if !design.IsBlankCell(strings.Join(row.Cells, "")) {
			c := rowCriterion(table, row)
			if table.Foreign {
				c.foreignWording = slices.MaxFunc(row.Cells, func(a, b string) int { return len(a) - len(b) })
			}
			r.keep(c, row.Line, row.Line+row.Wraps)
		}
	}
	r.label = label
}

// rowCriterion writes a row as one sentence, naming the columns that need it.
func rowCriterion(table *markdown.Block, row markdown.Row) *Criterion {
	c := &Criterion{}
	var parts, tags []string
	var keyed, columns Steps
	for i, cell := range row.Cells {
		header := markdown.Plain(table.Header.Cell(i))
		id, afterID := CutID(cell)
		word := stepWordOf(header)
		if word.keyword && !design.IsBlankCell(cell) {
			*keyed.part(word.step) = tidy(cell)
		}
		switch {
		case design.IsBlankCell(cell), i > 0 && words.Width(cell) <= 12 && isProgress(header, cell) && !lang.Criteria.Retired.In(cell):
		case i == 0 && strings.Trim(cell, "0123456789.*") == "":
			c.Number = strings.Trim(cell, ".*")
		case i <= 1 && len(parts) == 0 && id != "" && strings.Trim(afterID, "*~` ") == "":
			c.ID, parts = id, append(parts, embolden(cell))
		case markdown.Named(header, lang.Field.CriterionTag) && words.Width(cell) <= 40:
			tags = append(tags, "["+strings.Trim(cell, "[]")+"]")
		case word.isUsual():
			*columns.part(word.step) = tidy(cell)
			parts = append(parts, "**"+strings.ToUpper(header)+"** "+cell)
		case c.Body == "" && columns == (Steps{}):
			c.Body, parts = cell, append(parts, cell)
		default:
			if markdown.Named(header, kindColumns) && words.Width(cell) <= 40 {
				c.Tags = append(c.Tags, cell)
			}
			if markdown.Named(header, outcomeColumns) && !word.keyword && columns == (Steps{}) {
				c.Body, columns = c.outcomeOf(cell)
			}
			parts = append(parts, strings.TrimPrefix(header+": ", ": ")+cell)
		}
	}
	c.Text = strings.Join(append([]string{joinParts(parts)}, tags...), " ")
	title, body := c.Title, c.Body
	// Where a column numbers the rows, a bare word such as "P2P" only opens the sentence.
	id, _ := CutID(c.Text)
	c.describe(c.ID != "" || isACID(id) || strings.ContainsAny(id, "-_.") || strings.HasPrefix(c.Text, "**") || c.Number == "" && !isWord(id))
	switch {
	case title != "":
		c.Title, c.Body, columns = title, body, Steps{}
	case keyed.Then != "" && columns == (Steps{}):
		columns = keyed
	case columns.Then == "":
		columns = Steps{}
	}
	if columns != (Steps{}) {
		c.steps.Get(func() *Steps { return &columns })
	}
	return c
}

// isProgress tells a column that tracks the work from one that gives a state of the game.
func isProgress(header, cell string) bool {
	if !markdown.Named(header, progressColumns) {
		return false
	}
	return !markdown.Named(header, lang.Field.GameState) || lang.StandingOf(cell) != lang.Unknown || !strings.ContainsFunc(cell, unicode.IsLetter)
}

// outcomeOf reads the cell before an outcome column: a few words are the
// criterion's title, more are its scenario.
func (c *Criterion) outcomeOf(outcome string) (body string, steps Steps) {
	if words.Width(c.Body) <= 40 && words.Width(outcome) > 2*words.Width(c.Body) {
		c.Title = markdown.Unemphasized(c.Body)
		return outcome, Steps{Then: outcome}
	}
	return c.Body, Steps{When: tidy(c.Body), Then: tidy(outcome)}
}

func (s *Steps) part(which step) *string {
	return map[step]*string{given: &s.Given, when: &s.When, then: &s.Then}[which]
}

func joinParts(parts []string) string {
	var text strings.Builder
	for i, part := range parts {
		switch {
		case i == 0:
		case opensStep(part) && opensStep(parts[i-1]) && strings.HasPrefix(part, "**"):
			text.WriteString(", ")
		default:
			text.WriteString(" — ")
		}
		text.WriteString(part)
	}
	return text.String()
}

func embolden(text string) string {
	if strings.Contains(text, "**") {
		return text
	}
	return "**" + text + "**"
}
