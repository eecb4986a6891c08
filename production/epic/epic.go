// Package epic reads epics and their index, and keeps their tables in step with
// the stories.
package epic

import (
	"studio/design"
	"studio/design/adr"
	"studio/design/engine"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/markdown"
)

// Epic is an EPIC.md.
type Epic struct {
	*markdown.Document
	// Slug is the name of its folder.
	Slug string
	// Name is the title without "Epic:".
	Name   string
	Layer  design.Layer
	Status string
	Module string
	// GDDs are the design documents that its header names, the main one first.
	GDDs         []GDDRef
	ADRs         []Governing
	Requirements []Requirement
	// Stories are the rows of its story table.
	Stories  []StoryRow
	Findings []finding.Finding
}

// GDDRef is a design document as an epic or a story names it.
type GDDRef struct {
	finding.Span
	// File is the path or file name as written.
	File string
	// Scope is the remark that narrows it to a part, such as "§4 only", or "".
	Scope string
}

// Governing is an ADR that the epic is governed by.
type Governing struct {
	adr.Ref
	// Summary is what the epic says that the ADR decides for it.
	Summary string
	Risk    engine.Risk
	// Planned is true where the epic itself says the ADR is yet to be written.
	Planned bool
}

// Requirement is a row of the epic's requirements table.
type Requirement struct {
	finding.Span
	// ID is "" where the row has no TR-ID.
	ID   registry.ID
	Text string
	ADRs []adr.Ref
}

// StoryRow is a row of the epic's story table.
type StoryRow struct {
	finding.Span
	Number int
	// Suffix is the "b" of "004b".
	Suffix                   string
	Title, Type, Status, ADR string
	// File is the story's file name, where the row links to it.
	File string
}

// Index is the epics' index.md.
type Index struct {
	*markdown.Document
	Rows []IndexRow

	tables []*indexTable
}

// IndexRow is an epic's row in the index.
type IndexRow struct {
	finding.Span
	// Slug is the folder that the row links to or names; "" if it gives only a Name.
	Slug, Name      string
	Stories, Status string
	// StoryCount is the number in Stories, or -1 if it gives none.
	StoryCount int

	table *indexTable
	cells markdown.Row
}
