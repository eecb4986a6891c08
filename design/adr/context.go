package adr

import (
	"slices"
	"strings"

	"studio/design/internal/cite"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// recordID matches "ADR-0003" and "OQ-Wind-12", but not "UTF-8" or "SHA-256".
var recordID = pattern.Lazy(`^[a-z]+(?:-[a-z]+-\d+|-0\d+)\b`)

// isCrossReference is true of a sentence that says what became of a record, and asks nothing.
func isCrossReference(sentence string) bool {
	clause := prose(sentence)
	if end := strings.IndexAny(clause, ":：,，;；—"); end >= 0 {
		clause = clause[:end]
	}
	id := recordID().FindStringIndex(clause)
	return id != nil && strings.TrimSpace(clause[id[1]:]) != "" && !IsMandatory(sentence)
}

// announcesOutcomes is true of a lead-in such as "The reel ensures that:".
func announcesOutcomes(lead string) bool {
	bare := strings.TrimRight(prose(lead), ":： ")
	return isEffect(bare) && (opens(lead, leaning) || dangles(bare) || lang.Rule.Achieves.Is(lastWord(bare)))
}

// setsUp is true of a plain sentence that states the problem which the next one
// answers, as in "A brake stops this:" or "To avoid that, …".
func setsUp(sentence, next string) bool {
	clause, _, _ := strings.Cut(prose(next), ",")
	return lang.Rule.This.Is(lastWord(strings.TrimRight(clause, ":. "))) && !IsMandatory(sentence) && !IsCommand(sentence) && !strings.HasPrefix(sentence, "**")
}

var claiming = lang.Any(exclusive, lang.Rule.Linking)

// isPart is true of an item that is no sentence and has no name: a step of a
// procedure, or a member of a set. It says nothing without the others.
func isPart(item *markdown.Block) bool {
	const longestMember = 30
	text := markdown.OneLine(item.Text)
	if item.Kind != markdown.Item || strings.HasPrefix(text, "**") || lang.IsClosed(text) || IsMandatory(text) || claiming.In(prose(text)) {
		return false
	}
	return len(item.Marker) > 1 || words.Width(cite.WithoutAsides(text)) < longestMember
}

// isOneWhole is true of a list that has such parts, and no item that binds by itself.
func isOneWhole(list []*markdown.Block) bool {
	return slices.ContainsFunc(list, isPart) && !slices.ContainsFunc(list, func(item *markdown.Block) bool { return IsMandatory(item.Text) })
}
