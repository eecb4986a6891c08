package drift

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/internal/derived"
	"studio/production/story"
)

// quotable is a source document as it can be quoted today.
type quotable struct {
	// passages are cut again when one has changed, rather than kept for every source.
	passages func() []design.Passage
	// linked is the essence of each passage with a link, which a quotation has rebased.
	linked func() []string
	// letters is the whole text with only its letters, digits and operators.
	letters func() string

	mutex  sync.Mutex
	prints map[words.Fingerprint]bool
	// uncut gives the passages that are not in prints yet, a section at a time.
	uncut []func() []design.Passage
}

// has reads no further into the source than it must.
func (q *quotable) has(mark words.Fingerprint) bool {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for ; !q.prints[mark] && len(q.uncut) > 0; q.uncut = q.uncut[1:] {
		for _, passage := range q.uncut[0]() {
			q.prints[words.FingerprintOf(passage.Text)] = true
		}
	}
	return q.prints[mark]
}

func (t *Tracer) quotableAt(path string) *quotable {
	return t.quotable.Get(path, func() *quotable { return t.readQuotable(path) })
}

func (t *Tracer) readQuotable(path string) *quotable {
	doc, extra := t.quotedDocument(path)
	if doc == nil {
		return nil
	}
	var parts []func() []design.Passage
	for section := range doc.Root.Sections() {
		parts = append(parts, func() []design.Passage { return design.WithLongCode(doc, section.Alone()) })
	}
	// A row is quoted alone also where its table is part of a longer passage.
	parts = append(parts, extra, func() []design.Passage { return rowsOf(doc) })
	q := &quotable{prints: map[words.Fingerprint]bool{}, uncut: parts}
	q.passages = sync.OnceValue(func() []design.Passage {
		return slices.Concat(lists.Map(parts, func(part func() []design.Passage) []design.Passage { return part() })...)
	})
	q.linked = sync.OnceValue(func() []string {
		withLinks := lists.Where(q.passages(), func(passage design.Passage) bool { return strings.Contains(passage.Text, "](") })
		return lists.Map(withLinks, func(passage design.Passage) string { return essence(passage.Text) })
	})
	q.letters = sync.OnceValue(func() string { return essence(doc.Text) })
	return q
}

// quotedDocument is nil where there is no such file. extra is what its reader has put together from several pieces.
func (t *Tracer) quotedDocument(path string) (doc *markdown.Document, extra func() []design.Passage) {
	for _, a := range t.project.ADRs.All {
		if a.Path == path {
			return a.Document, func() []design.Passage {
				passages := []design.Passage{a.Summary}
				for _, row := range a.Addresses {
					passages = append(passages, design.Passage{Span: row.Span, Text: derived.Answer(row)})
				}
				return passages
			}
		}
	}
	if g := t.byPath[path]; g != nil {
		return g.Document, func() []design.Passage {
			return lists.Map(g.Criteria, func(c *gdd.Criterion) design.Passage { return design.Passage{Span: c.Span, Text: c.Text} })
		}
	}
	if file := t.project.File(path); file != nil {
		doc = markdown.Parse(file)
	}
	return doc, func() []design.Passage { return nil }
}

func rowsOf(doc *markdown.Document) (rows []design.Passage) {
	for block := range markdown.Walk(doc.Root.AllBlocks()) {
		for _, row := range block.Rows {
			rows = append(rows, design.Passage{Span: doc.Span(row.Line, row.Line), Text: design.RowText(block.Header, row)})
		}
	}
	return rows
}

// essence drops all that layout and markup may change.
func essence(text string) string {
	var kept strings.Builder
	for line := range strings.Lines(markdown.WithoutTargets(text)) {
		if line = strings.TrimLeft(line, " \t>"); strings.HasPrefix(line, "```") {
			continue
		}
		for _, r := range line {
			if !unicode.IsSpace(r) && r != '*' && r != '`' && r != '|' {
				kept.WriteRune(r)
			}
		}
	}
	return kept.String()
}

// contains finds a quotation that the source still has, though cut differently.
func (q *quotable) contains(text string) bool {
	return slices.Contains(q.linked(), essence(text)) || strings.Contains(q.letters(), essence(text))
}

// closest is the passage that a quotation has most likely become.
func (q *quotable) closest(text string) (design.Passage, bool) {
	// The least likeness at which it is the same passage.
	const recognisable = 0.5
	if passage, found := withSubjectOf(text, q.passages()); found {
		return passage, true
	}
	wording := words.SetOf(text)
	scores := make([]float64, len(q.passages()))
	for i, passage := range q.passages() {
		scores[i] = wording.Dice(words.SetOf(passage.Text))
	}
	if at, likeness := words.Best(scores); likeness >= recognisable {
		return q.passages()[at], true
	}
	return design.Passage{}, false
}

// withSubjectOf is the one passage that is about the same thing as a short row or line. Such a text
// has too few words to be known by them once its value has changed.
func withSubjectOf(text string, passages []design.Passage) (design.Passage, bool) {
	const short = 120
	subject := subjectOf(text)
	if words.Width(text) > short || subject == "" {
		return design.Passage{}, false
	}
	same := lists.Where(passages, func(p design.Passage) bool { return subjectOf(p.Text) == subject })
	differs := func(p design.Passage) bool { return p.Text != same[0].Text }
	if slices.ContainsFunc(same, differs) {
		same = lists.Where(same, func(p design.Passage) bool { return withoutDigits(p.Text) == withoutDigits(text) })
	}
	if len(same) == 0 || slices.ContainsFunc(same, differs) {
		return design.Passage{}, false
	}
	return same[0], true
}

var afterLabel = pattern.Lazy(` — |: |：| = `)

// subjectOf is a text's label, such as the first cell of a row; or else all of it but its figures.
func subjectOf(text string) string {
	text = markdown.Plain(text)
	if at := afterLabel().FindStringIndex(text); at != nil {
		return words.Letters(text[:at[0]])
	}
	return withoutDigits(text)
}

func withoutDigits(text string) string {
	return strings.Join(strings.FieldsFunc(words.Letters(text), unicode.IsDigit), "")
}

// quoted finds the passages of a story by fingerprint. The story is parsed
// again only when one of them has gone stale.
type quoted struct {
	passages func() map[words.Fingerprint]design.Passage
}

func newQuoted(s *story.Story) *quoted {
	return &quoted{sync.OnceValue(func() map[words.Fingerprint]design.Passage {
		passages := map[words.Fingerprint]design.Passage{}
		add := func(first, last int, text string) {
			passages[words.FingerprintOf(text)] = design.Passage{Span: s.Span(first, last), Text: text}
		}
		blocks := markdown.Parse(s.File).Root.AllBlocks()
		for block := range markdown.Walk(blocks) {
			switch block.Kind {
			case markdown.Code:
				add(block.Line, block.EndLine, markdown.Render(block))
			case markdown.Item:
				text := markdown.ContentOf(block)
				add(block.Line, block.EndLine, text)
				// A rule or a requirement stands as "Label: text", perhaps with its source after it.
				if _, labelled, found := strings.Cut(text, ": "); found {
					add(block.Line, block.EndLine, labelled)
					if source := strings.LastIndex(labelled, " ("); source > 0 {
						add(block.Line, block.EndLine, labelled[:source])
					}
				}
			}
		}
		for _, field := range markdown.FieldsOf(blocks) {
			add(field.Line, field.EndLine, field.Value)
		}
		return passages
	})}
}

func (q *quoted) find(prints ...words.Fingerprint) (design.Passage, bool) {
	for _, mark := range prints {
		if passage, found := q.passages()[mark]; found {
			return passage, true
		}
	}
	return design.Passage{}, false
}

// drafted is the text, by path, of each story that was made whole from the sources as they are.
func drafted(p *pipeline.Project) *sync.Map {
	type draftedStories struct{}
	return pipeline.Remember(p, draftedStories{}, func() *sync.Map { return new(sync.Map) })
}

// JustDrafted says that every quotation in a story's text was taken from the project's sources
// as they are. While neither changes, the quotations are not looked for again.
func JustDrafted(p *pipeline.Project, path, text string) { drafted(p).Store(path, text) }
