package markdown

import "studio/internal/textfile"

// Appended is the document's text with lines added to the end of a section,
// before any rule or comment that closes it.
func (d *Document) Appended(section *Section, lines string) string {
	last := section.Line
	for inner := range section.Sections() {
		last = max(last, inner.Line)
		for _, block := range inner.Blocks() {
			if block.Kind != Comment && block.Kind != Rule {
				last = max(last, block.EndLine)
			}
		}
	}
	return d.Splice(textfile.InsertAfter(last, "\n"+lines))
}
