package templates

import (
	"strings"

	"studio/internal/markdown"
)

// Manifest is the control manifest.
type Manifest struct {
	Engine, Updated, Version string
	// Review is the gate's outcome.
	Review string
	// Covered are the Accepted ADRs; Waiting those still Proposed.
	Covered, Waiting []string
	// Picked are those whose rules a model picked and ranked.
	Picked []string
	Layers []ManifestLayer
}

// ManifestLayer is the rules of one layer, or the global ones.
type ManifestLayer struct {
	Title string
	// Systems are those that the layer's rules apply to.
	Systems []string
	// Unplaced are the ADRs whose rules stand here for want of any layer of their own.
	Unplaced []string
	Parts    []ManifestPart
}

// ManifestPart is the rules of one kind: a table, lists, or both.
type ManifestPart struct {
	Title string
	Note  string
	// From is the file that the table's rows come from.
	From    string
	Columns []string
	Rows    [][]string
	Groups  []ManifestGroup
}

// ManifestGroup is a list of rules. A long part has one, with a title, for each ADR.
type ManifestGroup struct {
	Title string
	Rules []ManifestRule
}

// ManifestRule is one entry of a list.
type ManifestRule struct{ Text, Source string }

// Template names the manifest's layout.
func (Manifest) Template() string { return "manifest.md.tmpl" }

// Table is the part's rows under their header.
func (p ManifestPart) Table() string {
	lines := []string{markdown.FormatHeader(p.Columns...)}
	for _, row := range p.Rows {
		lines = append(lines, markdown.FormatRow(row...))
	}
	return strings.Join(lines, "\n")
}
