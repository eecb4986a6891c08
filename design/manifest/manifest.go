// Package manifest reads the control manifest: the sheet of rules by layer.
package manifest

import (
	"studio/design"
	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/markdown"
)

// Kind is the sort of a rule.
type Kind string

// The kinds of rule.
const (
	Required  Kind = "required"
	Forbidden Kind = "forbidden"
	Guardrail Kind = "guardrail"
	Engine    Kind = "engine"
)

// Manifest is the control manifest.
type Manifest struct {
	*markdown.Document
	// Version is the date of "Manifest Version", with any ".2" after it, or "".
	Version     string
	VersionLine int
	// Review is the header's record of the gate, or "".
	Review string
	// Covers are the ADRs of the header's "ADRs Covered".
	Covers   []adr.Ref
	Rules    []Rule
	Findings []finding.Finding

	// generated is set for a sheet that studio wrote, where a mention is no source.
	generated bool
}

// Rule is one entry of the sheet.
type Rule struct {
	finding.Span
	// Layer is NoLayer for a global rule.
	Layer design.Layer
	Kind  Kind
	// Topic is the system or subject that it is filed under, if any: "Save / Load".
	Topic string
	// Text is the rule as written, on one line, without its "source:" part.
	Text    string
	Sources []adr.Ref
}
