package design

import "studio/internal/finding"

// Passage is a piece of a document in its own words, with its place.
type Passage struct {
	finding.Span
	// Text is Markdown. Prose is on one line; a code block keeps its lines.
	Text string
	// Heading is the title of the section that it stands in.
	Heading string
}
