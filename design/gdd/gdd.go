// Package gdd reads game design documents: their status, acceptance criteria,
// formulas and edge cases.
package gdd

import (
	"studio/design"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/words"
)

// GDD is the design document of one system.
type GDD struct {
	*markdown.Document
	// Slug is the file's name without ".md"; of an index.md, its folder's.
	Slug string
	// Name is the title without "GDD" and the like.
	Name string
	// Status is the leading words of the status field, or "".
	Status     string
	StatusLine int
	// Layer is set only where the GDD itself states one.
	Layer design.Layer
	// Criteria are the live acceptance criteria, in order.
	Criteria []*Criterion
	// Retired are those struck through or marked as removed.
	Retired []*Criterion
	// Notes are what else stands among the criteria.
	Notes    []design.Passage
	Findings []finding.Finding

	// Ordinary is true of a document that describes a whole game. Only such a one
	// has an Outline of its sections, and Features that share out its Criteria.
	Ordinary bool
	Outline  []Topic
	Features []*Feature
	// tree is its sections as they were read, with the roles that were chosen for some.
	tree   *node
	chosen map[string]Role

	// What is derived from the text is kept, since several stages ask for it.
	sections   parallel.Memo[Part, []*markdown.Section]
	passages   parallel.Memo[*markdown.Section, []design.Passage]
	marks      parallel.Memo[sectionOfPart, []mark]
	statements parallel.Memo[Part, []Statement]
	compounds  parallel.Lazy[string]
	grams      parallel.Lazy[words.Grams]
}

// Criterion is one acceptance criterion.
type Criterion struct {
	finding.Span
	// ID is the GDD's own, such as "AC-3"; or "" where it has none.
	ID string
	// Number is its number in a numbered list or table, or "".
	Number string
	// Text is the whole criterion as Markdown, its ID included. Wrapped lines are
	// joined; nested lists and code keep their lines.
	Text string
	// Title is its own short name, where it has one.
	Title string
	// Body is Text without the ID, title and tags.
	Body string
	// Tags are the labels on it, such as "Logic" or "BLOCKING".
	Tags []string
	// Groups are the headings and labels that it stands under, outermost first.
	Groups []string
	// Print is the fingerprint of Text.
	Print  words.Fingerprint
	Origin Origin
	// Story is, for a statement, the title of the story that its place in the document suggests.
	Story string
	// Question is true of a statement that asks, doubts or wishes, so that the designer must settle it.
	Question bool

	// foreignWording is its main cell or its item, where that is not written in Markdown.
	foreignWording string
	// steps are set from the start where a table gave them.
	steps parallel.Lazy[*Steps]
}
