package story

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

func (r *reader) readCriteria() {
	section := r.doc.Root.Find(lang.Heading.AcceptanceCriteria)
	// The first counts, since a definition of done may follow the criteria.
	if at := slices.IndexFunc(r.sections, func(s *markdown.Section) bool { return s.Is(lang.Heading.AcceptanceCriteria) }); at >= 0 {
		section = r.sections[at]
	}
	if section == nil {
		return
	}
	r.Parts.Criteria = r.body(section)
	blocks := section.AllBlocks()
	// Beside checkboxes, all else is a note.
	if r.readBoxes(blocks) {
		return
	}
	for _, child := range section.Children {
		if id, _ := gdd.CutID(child.Title); id != "" {
			text := "**" + child.Title + "**\n\n" + markdown.Render(child.AllBlocks()...)
			r.addCriterion(strings.TrimSpace(text), child.Line, child.EndLine, false)
		}
	}
	if len(r.Criteria) == 0 {
		r.readUnboxed(blocks)
	}
}

func (r *reader) readBoxes(blocks []*markdown.Block) (found bool) {
	for i, block := range blocks {
		if block.Box == markdown.NoBox {
			found = r.readBoxes(block.Children) || found
			continue
		}
		found, r.Criteria = true, slices.Grow(r.Criteria, len(blocks)-i)
		r.addCriterion(markdown.ContentOf(block), block.Line, block.EndLine, block.Box == markdown.Ticked)
	}
	return found
}

func (r *reader) readUnboxed(blocks []*markdown.Block) {
	for i := 0; i < len(blocks); i++ {
		switch block := blocks[i]; block.Kind {
		case markdown.Item:
			r.addCriterion(markdown.ContentOf(block), block.Line, block.EndLine, false)
		case markdown.Table:
			for _, row := range block.Rows {
				r.addCriterion(design.RowText(block.Header, row), row.Line, row.Line, false)
			}
		case markdown.Paragraph:
			id, _ := gdd.CutID(block.Text)
			if _, given := opensWith(block.Text, lang.Step.Given); id == "" && !given {
				continue
			}
			steps := slices.IndexFunc(blocks[i+1:], func(b *markdown.Block) bool { return b.Kind != markdown.Item })
			if steps < 0 {
				steps = len(blocks) - i - 1
			}
			r.addCriterion(markdown.Render(blocks[i:i+steps+1]...), block.Line, blocks[i+steps].EndLine, false)
			i += steps
		}
	}
}

func (r *reader) addCriterion(text string, line, endLine int, ticked bool) {
	if text == "" || gdd.ReadsAsStruck(text) {
		return
	}
	aside := ""
	if at := strings.LastIndexByte(text, '\n'); at > 0 && strings.HasPrefix(text[at:], asideMark) {
		text, aside = strings.TrimSpace(text[:at]), text[at+len(asideMark):]
	}
	id, _ := gdd.CutID(text)
	r.Criteria = append(r.Criteria, Criterion{Span: r.Span(line, endLine), ID: id, Text: text, Ticked: ticked, Aside: aside})
}

// asideMark opens the last item inside a criterion that is set aside.
const asideMark = "\n- **Set aside**: "

// AsideOpen is the one reason for setting a criterion aside that studio finds by itself.
const AsideOpen = "it is an open question for the designer"

// WithAside is a criterion's text with the mark that sets it aside for some reason, if there is one.
func WithAside(text, reason string) string {
	if reason == "" {
		return text
	}
	return text + asideMark + reason
}

// Writable is a criterion in a form that reads back from a checklist as it is. Where its markup would end the
// item or open another, it is put on one line, or else in a span of code. Neither changes its fingerprint.
func Writable(text string) string {
	risky := strings.ContainsAny(text, "\n<"+markdown.Invisible) || strings.Contains(text, "```") || strings.Contains(text, "~~") || strings.Contains(text, "%%")
	if !risky || readsBack(text) {
		return text
	}
	if flat := markdown.OneLine(text); readsBack(flat) {
		return flat
	}
	return "`" + markdown.OneLine(strings.ReplaceAll(text, "`", "")) + "`"
}

func readsBack(text string) bool {
	// What follows would close a comment that the text leaves open.
	doc := markdown.ParseText(markdown.Hang("- ", "[ ] "+text) + "\n- [ ] Next. %%\n\n<!-- end -->\n")
	r := &reader{Story: &Story{File: doc.File}}
	r.readBoxes(doc.Root.Blocks())
	return len(r.Criteria) == 2 && words.FingerprintOf(r.Criteria[0].Text) == words.FingerprintOf(text)
}
