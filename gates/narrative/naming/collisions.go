package naming

import (
	"fmt"
	"slices"

	"studio/design/bible"
	"studio/internal/finding"
)

var (
	ruleDuplicate = finding.Define("name-duplicate", finding.Issue, "One name defined twice",
		"A spell, an ability, a quest or a flag has two entries in one file, or two rows in one table.")
	ruleCollision = finding.Define("name-collision", finding.Issue, "Two things with one name",
		"A spell, an ability or an item has the name of one of another kind, so a menu or a search cannot tell them apart. "+
			"A status may share the name of its spell, and a quest that of its reward.")
)

var (
	definedOnce = []bible.Kind{bible.Spell, bible.Ability, bible.Quest, bible.Flag}
	inMenus     = []bible.Kind{bible.Spell, bible.Ability, bible.Item}
)

func checkCollisions(b *bible.Bible) (found []finding.Finding) {
	for _, e := range b.Entities {
		if slices.Contains(definedOnce, e.Kind) {
			found = append(found, duplicates(e)...)
		}
		if !slices.Contains(inMenus, e.Kind) {
			continue
		}
		first, own := b.Named(e.Name, inMenus...)[0], e.Definitions[0]
		if other := first.Definitions[0]; first.Kind != e.Kind && bible.Key(first.Name) == bible.Key(e.Name) && other.Path != own.Path &&
			own.Form != bible.DataForm && other.Form != bible.DataForm {
			found = append(found, ruleCollision.At(nameLine(own),
				fmt.Sprintf("The %s %q has the same name as the %s at %s.", e.Kind, e.Name, first.Kind, nameLine(other).Where()),
				"Rename one of them.").With(nameLine(other)))
		}
	}
	return found
}

func duplicates(e *bible.Entity) (found []finding.Finding) {
	for i, record := range e.Definitions[1:] {
		earlier := e.Definitions[i]
		// A different aside marks a variant, such as "(upgraded)".
		if earlier.Path != record.Path || earlier.Form != record.Form || earlier.Aside != record.Aside {
			continue
		}
		if record.Form == bible.RowForm && earlier.Table == record.Table ||
			record.Form == bible.HeadingForm && earlier.Section.Level == record.Section.Level && len(earlier.Fields) > 0 && len(record.Fields) > 0 {
			found = append(found, ruleDuplicate.At(nameLine(record),
				fmt.Sprintf("The %s %q is already defined on line %d.", e.Kind, e.Name, earlier.Line),
				"Merge the two entries, or rename one.").With(nameLine(earlier)))
		}
	}
	return found
}
