// Package brief gathers what a bible says about each entity, for a reader to compare.
package brief

import (
	"cmp"
	"slices"
	"strings"

	"studio/design/bible"
	"studio/internal/finding"
	"studio/internal/markdown"
)

// Brief is every passage about one entity: its definition, then the rest by file.
type Brief struct {
	Name     string     `json:"name"`
	Kind     bible.Kind `json:"kind"`
	Passages []Passage  `json:"passages"`
}

// Passage is a paragraph, a list item or a table row.
type Passage struct {
	finding.Span
	// Heading is the headings above it, and Columns a row's header.
	Heading string `json:"heading"`
	Columns string `json:"columns,omitempty"`
	// Text is the lines of the file, as they are.
	Text string `json:"text"`
	// Defines marks a part of the entity's own entry, and Changed new wording.
	Defines bool `json:"defines"`
	Changed bool `json:"changed"`
}

// All is a brief for every entity that has a passage, the most written about
// first. A passage is Changed where before lacks it; before may be nil.
func All(b, before *bible.Bible) []Brief {
	index := map[*bible.Entity]int{}
	var briefs []Brief
	for _, d := range b.Documents {
		hasNew := Novelty(before, d.Path)
		for _, passage := range passagesOf(d) {
			passage.Changed = before != nil && hasNew(passage.Text)
			for _, e := range subjectsOf(b, d, passage) {
				at, known := index[e]
				if !known {
					at, index[e], briefs = len(briefs), len(briefs), append(briefs, Brief{Name: e.Name, Kind: e.Kind})
				}
				passage.Defines = slices.ContainsFunc(e.Definitions, func(r *bible.Record) bool { return r.Contains(passage.Span) })
				briefs[at].Passages = append(briefs[at].Passages, passage)
			}
		}
	}
	for _, brief := range briefs {
		slices.SortStableFunc(brief.Passages, func(x, y Passage) int { return cmp.Compare(rank(x), rank(y)) })
	}
	slices.SortStableFunc(briefs, func(x, y Brief) int { return cmp.Compare(len(y.Passages), len(x.Passages)) })
	return briefs
}

func rank(p Passage) int {
	if p.Defines {
		return 0
	}
	return 1
}

// Changed reports whether the change touches the entity.
func (b Brief) Changed() bool {
	return slices.ContainsFunc(b.Passages, func(p Passage) bool { return p.Changed })
}

// Shared reports whether more than one file speaks of the entity.
func (b Brief) Shared() bool {
	return slices.ContainsFunc(b.Passages, func(p Passage) bool { return p.Path != b.Passages[0].Path })
}

// Novelty tells whether a text has a line that a file of an earlier bible lacks.
func Novelty(b *bible.Bible, path string) func(text string) bool {
	lines := map[string]bool{"": true}
	if b != nil && b.File(path) != nil {
		for line := range strings.SplitSeq(b.File(path).Text, "\n") {
			lines[strings.TrimSpace(line)] = true
		}
	}
	return func(text string) bool {
		return slices.ContainsFunc(strings.Split(text, "\n"), func(line string) bool { return !lines[strings.TrimSpace(line)] })
	}
}

func passagesOf(d *bible.Document) (passages []Passage) {
	for section := range d.Root.Sections() {
		heading := trail(section)
		add := func(first, last int, columns string) {
			passages = append(passages, Passage{Span: d.Span(first, last), Heading: heading, Columns: columns, Text: strings.TrimRight(d.Lines(first, last), "\n")})
		}
		for block := range markdown.Walk(section.Blocks()) {
			switch {
			case block.Kind == markdown.Table:
				for _, row := range block.Rows {
					add(row.Line, row.Line, strings.TrimSpace(d.Line(block.Header.Line)))
				}
			case (block.Kind == markdown.Paragraph || block.Kind == markdown.Item) && block.Text != "":
				add(block.Line, block.TextEndLine(), "")
			}
		}
	}
	return passages
}

// trail is a section's heading after its parent's, short of the document's title.
func trail(section *markdown.Section) string {
	if parent := section.Parent; parent != nil && parent.Level > 1 {
		return markdown.Plain(parent.Title) + " > " + markdown.Plain(section.Title)
	}
	return markdown.Plain(section.Title)
}

// subjectsOf is the entities that a passage names, or that its heading does: prose
// under a name rarely repeats it.
func subjectsOf(b *bible.Bible, d *bible.Document, p Passage) (subjects []*bible.Entity) {
	mentions := slices.Concat(b.Mentions(p.Text), b.Mentions(d.SectionAt(p.Line).Title))
	for _, mention := range mentions {
		if !slices.Contains(subjects, mention.Entity) {
			subjects = append(subjects, mention.Entity)
		}
	}
	for section := d.SectionAt(p.Line); section != nil; section = section.Parent {
		at, found := slices.BinarySearchFunc(d.Records, section.Line, func(r *bible.Record, line int) int { return r.Line - line })
		if found && d.Records[at].Kind != "" {
			if own := b.Named(d.Records[at].Name); len(own) > 0 && !slices.Contains(subjects, own[0]) {
				subjects = append(subjects, own[0])
			}
		}
	}
	return subjects
}
