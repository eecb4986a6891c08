package cmd

import (
	"encoding/json"

	"studio/internal/finding"
	"studio/internal/problem"
)

// document is what every JSON document has.
type document struct {
	Schema   int               `json:"schema"`
	Findings []finding.Finding `json:"findings"`
	// LLM is there only with --llm.
	LLM *modelJSON `json:"llm,omitempty"`
}

// jsonDocument is any struct that embeds document.
type jsonDocument interface{ header() document }

func (d document) header() document { return d }

func newDocument(findings []finding.Finding) document {
	return document{Schema: 1, Findings: list(findings)}
}

type errorDocument struct {
	document
	Error errorJSON `json:"error"`
}

type errorJSON struct {
	Message string `json:"message"`
	Fix     string `json:"fix"`
}

func (a *app) printJSON(doc jsonDocument) error {
	if a.format.forCI() {
		return a.printForCI(doc.header().Findings)
	}
	encoder := json.NewEncoder(a.Out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(doc); err != nil {
		return problem.Wrap(err, "the result cannot be printed", "Check where standard output goes.")
	}
	return nil
}

// list keeps an empty list from being printed as null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
