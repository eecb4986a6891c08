package adr

import (
	"studio/design"
	"studio/internal/markdown"
	"studio/internal/words"
)

const summaryWidth = 400

func (a *ADR) summary() design.Passage {
	for _, section := range []*markdown.Section{a.Root.Find("summary"), a.Decision} {
		for _, block := range section.AllBlocks() {
			if block.Kind == markdown.Paragraph {
				return design.Passage{Span: a.SpanOf(block), Text: words.Lead(markdown.OneLine(block.Text), summaryWidth)}
			}
		}
	}
	return design.Passage{}
}
