package story

import (
	"path"
	"strings"

	"studio/production/epic"
)

// Rows is stories as their epic's table lists them.
func Rows(stories []*Story) []epic.StoryRow {
	rows := make([]epic.StoryRow, len(stories))
	for i, s := range stories {
		var decisions []string
		for _, ref := range s.ADRs {
			decisions = append(decisions, ref.Text)
		}
		rows[i] = epic.StoryRow{Number: s.Number, Suffix: s.Suffix, Title: s.Title, Type: string(s.Type), Status: s.Status.Label(), ADR: strings.Join(decisions, ", "), File: path.Base(s.Path)}
	}
	return rows
}
