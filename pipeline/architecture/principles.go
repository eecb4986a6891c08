package architecture

import (
	"fmt"
	"strings"

	"studio/design"
	"studio/design/engine"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline"
	"studio/templates"
)

func principles(p *pipeline.Project) []templates.Listing {
	const most = 5
	var listings []templates.Listing
	add := func(title string, items []string) {
		if len(items) > 0 {
			listings = append(listings, templates.Listing{Title: title, Items: items})
		}
	}
	add("A technical choice must serve the game's pillars:", lists.First(pillars(p.Concept), most+1))
	if p.Preferences == nil {
		return listings
	}
	add("It must fit the budgets of the technical preferences:", lists.Map(p.Preferences.Budgets, func(s engine.Setting) string {
		return fmt.Sprintf("**%s**: %s", s.Name, markdown.OneLine(s.Value))
	}))
	forbidden := lists.Map(lists.First(p.Preferences.Forbidden, most), func(passage design.Passage) string { return passage.Text })
	if more := len(p.Preferences.Forbidden) - most; more > 0 {
		forbidden = append(forbidden, fmt.Sprintf("%s lists %d more.", p.Preferences.Path, more))
	}
	add("The preferences forbid these patterns:", forbidden)
	return listings
}

// pillars reads them from headings, else from a list or a table.
func pillars(concept *markdown.Document) []string {
	const room = 200
	if concept == nil {
		return nil
	}
	section := concept.Root.Find(lang.Heading.GamePillars)
	if section == nil {
		return nil
	}
	var found []string
	for _, child := range section.Children {
		if lang.Quoting.AntiPillar.In(words.Shorten(child.Title, 12)) {
			continue
		}
		pillar := "**" + markdown.Plain(child.Title) + "**"
		if passages := design.Passages(concept, child); len(passages) > 0 && !strings.Contains(passages[0].Text, "\n") {
			pillar += " — " + words.Lead(passages[0].Text, room)
		}
		found = append(found, pillar)
	}
	if len(found) > 0 {
		return found
	}
	for _, table := range lists.First(section.Tables(), 1) {
		return lists.Map(table.Rows, func(row markdown.Row) string { return strings.Join(lists.First(row.Cells, 3), " — ") })
	}
	for _, passage := range design.Passages(concept, section.Alone()) {
		if label, _ := markdown.CutBold(passage.Text); label != "" && !lang.Quoting.AntiPillar.In(words.Shorten(label, 12)) {
			found = append(found, words.Lead(markdown.OneLine(passage.Text), room))
		}
	}
	if len(found) > 0 {
		return found
	}
	for _, block := range section.Blocks() {
		if lang.Quoting.AntiPillar.In(words.Shorten(markdown.Plain(block.Text), 12)) {
			break
		}
		if block.Kind == markdown.Item {
			found = append(found, words.Lead(markdown.OneLine(block.Text), room))
		}
	}
	return found
}
