package renames

import (
	"slices"
	"strings"

	"studio/design/bible"
	"studio/internal/words"
)

// sameEntry is the share of its wording that an entry keeps when it is only renamed.
const sameEntry = 0.6

// missingFrom is the entities of source that other does not have.
func missingFrom(other, source *bible.Bible) []*bible.Entity {
	return slices.DeleteFunc(slices.Clone(source.Entities), func(e *bible.Entity) bool {
		return len(other.Named(e.Name)) > 0 || entries(other, e) >= entries(source, e)
	})
}

// entries counts the records that look like an entity's definition. One that was
// only reworded until its kind is unclear has not been removed.
func entries(b *bible.Bible, e *bible.Entity) (count int) {
	for _, record := range b.RecordsNamed(e.Name) {
		if record.Path == e.Definitions[0].Path && record.Form == e.Definitions[0].Form {
			count++
		}
	}
	return count
}

// successorOf is the one new entity whose entry reads like the old one's, or nil.
func successorOf(old *bible.Entity, before, after *bible.Bible, added []*bible.Entity) (successor *bible.Entity) {
	wording, best := wordingOf(before, old), 0.0
	for _, e := range added {
		if e.Kind != old.Kind {
			continue
		}
		switch likeness := wording.Dice(wordingOf(after, e)); {
		case likeness > best && likeness >= sameEntry:
			successor, best = e, likeness
		case likeness == best:
			successor = nil
		}
	}
	return successor
}

func wordingOf(b *bible.Bible, e *bible.Entity) words.Set {
	entry := e.Definitions[0]
	text := b.File(entry.Path).Lines(entry.Line, entry.EndLine)
	return words.SetOf(strings.ReplaceAll(text, e.Name, " "))
}
