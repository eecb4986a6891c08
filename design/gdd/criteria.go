package gdd

import (
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

var ruleDuplicateCriterion = finding.Define("criterion-duplicate-id", finding.Issue, "Criteria that share an ID",
	"Two acceptance criteria of one GDD carry the same ID, as happens after a merge. Both are planned, but a story or a test that cites the ID is ambiguous.")

// criteriaReader sorts the blocks of a GDD's criteria sections into criteria,
// group labels and notes.
type criteriaReader struct {
	gdd *GDD
	// marked counts the blocks that are surely criteria, by an ID, a checkbox or
	// Given/When/Then. Where there are some, an unmarked block needs a reason.
	marked int
	// usesAC is true where the criteria's IDs start with "AC", so that other
	// labels (formulas, gaps, open questions) are not taken for IDs.
	usesAC bool
	seen   map[string]*Criterion
	// bare is true on a second reading, after the first found nothing: quotes and
	// prose then count. titled and quoted say which of them the sections hold.
	bare, titled, quoted bool
	// strays is true where later sections may go on with the criteria, and lastBoxed if the last had a checkbox.
	strays, lastBoxed bool

	section  *markdown.Section
	headings []string
	label    string
}

func readCriteria(g *GDD, sections []*markdown.Section, strays bool) {
	r := &criteriaReader{gdd: g, strays: strays}
	for _, section := range sections {
		r.survey(section)
	}
	r.seen, g.Criteria = make(map[string]*Criterion, r.marked), slices.Grow(g.Criteria, r.marked)
	if r.readSections(sections); len(g.Criteria)+len(g.Retired) == 0 {
		r.bare, g.Notes = true, nil
		r.readSections(sections)
	}
}

func (r *criteriaReader) readSections(sections []*markdown.Section) {
	for _, section := range sections {
		r.headings = nil
		if !section.Is(lang.Heading.AcceptanceCriteria) {
			r.headings = []string{section.Title}
		}
		r.readSection(section, false)
		if r.strays && section.Is(lang.Heading.AcceptanceCriteria) {
			r.readStrays(section, sections)
		}
	}
}

func (r *criteriaReader) survey(top *markdown.Section) {
	note := func(text string, boxed bool) {
		if r.usesAC && boxed {
			r.marked++
			return
		}
		id, _ := CutID(text)
		r.usesAC = r.usesAC || isACID(id)
		if boxed || isACID(id) || hasSteps(text) {
			r.marked++
		}
	}
	for section := range top.Sections() {
		note(section.Title, false)
		for _, block := range section.Blocks() {
			note(block.Text, block.Box != markdown.NoBox)
			r.titled = r.titled || block.Kind == markdown.Paragraph && isTitled(block.Text)
			r.quoted = r.quoted || block.Kind == markdown.Quote &&
				slices.ContainsFunc(block.Children, func(b *markdown.Block) bool { return b.Kind == markdown.Item || startsWithID(b.Text) })
			for _, row := range block.Rows {
				note(strings.Join(row.Cells, " "), false)
			}
		}
	}
}

func (r *criteriaReader) readSection(section *markdown.Section, aside bool) {
	r.section, r.label = section, ""
	r.readBlocks(splitRunOn(section.Blocks()), aside)
	outer := r.headings
	for _, child := range section.Children {
		r.section, r.headings, r.label = child, outer, ""
		if r.headsCriterion(child) || !aside && r.headsProse(child) {
			r.keepHeaded(child)
			continue
		}
		r.headings = append(slices.Clip(outer), child.Title)
		r.readSection(child, aside || isAside(child.Title))
	}
}

var oneCriterion = lang.Any(lang.Step.Scenario, lang.Criteria.One)

// headsCriterion tells "### AC-3: Title" over one criterion from the same
// heading over a group of them.
func (r *criteriaReader) headsCriterion(section *markdown.Section) bool {
	id := r.idOf(section.Title)
	scenario := markdown.Named(section.Title, oneCriterion)
	if id == "" && !scenario || r.seen[id] != nil {
		return false
	}
	stepped := 0
	for sub := range section.Sections() {
		if sub != section && r.idOf(sub.Title) != "" {
			return false
		}
		for _, block := range splitRunOn(sub.Blocks()) {
			if isACID(r.idOf(block.Text)) || block.Box != markdown.NoBox && !opensStep(block.Text) ||
				block.Kind == markdown.Table && isACID(r.idOf(firstLabel(block))) {
				return false
			}
			if hasSteps(block.Text) {
				stepped++
			}
			if !isACID(id) && !scenario && (block.Kind == markdown.Table || block.Kind == markdown.Item && !isContinuation(block.Text)) {
				return false
			}
		}
	}
	return stepped < 2
}

func (r *criteriaReader) keepHeaded(section *markdown.Section) {
	var blocks []*markdown.Block
	for sub := range section.Sections() {
		blocks = append(blocks, &markdown.Block{Kind: markdown.Heading, Text: sub.Title, Line: sub.Line, EndLine: sub.Line})
		blocks = append(blocks, slices.DeleteFunc(slices.Clone(sub.Blocks()), func(b *markdown.Block) bool {
			return b.Kind == markdown.Rule || b.Kind == markdown.Comment
		})...)
	}
	for len(blocks) > 2 && blocks[len(blocks)-1].Kind == markdown.Quote {
		r.note(blocks[len(blocks)-1])
		blocks = blocks[:len(blocks)-1]
	}
	blocks[0] = &markdown.Block{Text: embolden(section.Title), Line: section.Line, EndLine: section.Line}
	r.keepBlocks(blocks)
}

func (r *criteriaReader) readBlocks(blocks []*markdown.Block, sectionAside bool) {
	aside := sectionAside
	// listed is true while the blocks follow a heading, a label or a criterion,
	// and not prose that introduces them as something else.
	listed := len(r.headings) > 0 || r.marked == 0
	for i := 0; i < len(blocks); i++ {
		block := blocks[i]
		switch {
		case block.Kind == markdown.Rule || block.Kind == markdown.Comment:
		case block.Kind == markdown.Quote && !aside && r.quotesCriteria(block):
			r.readBlocks(splitRunOn(block.Children), aside)
		case block.Kind == markdown.Table && r.holdsCriteria(block, aside):
			r.readTable(block)
		case block.Kind == markdown.Code && (hasSteps(block.Text) || isACID(r.idOf(block.Text))):
			r.readFenced(block)
		case block.Kind == markdown.Item && r.groupsCriteria(block):
			outer := r.label
			r.label = labelText(block.Text)
			r.readBlocks(block.Children, aside)
			r.label = outer
		case block.Kind == markdown.Item && r.isCriterionItem(block, aside, listed || r.amongCriteria(blocks, i)):
			count := 1 + r.stepItems(block, blocks[i+1:])
			r.keepBlocks(blocks[i : i+count])
			i += count - 1
		case block.Kind == markdown.Paragraph && r.opensCriterion(block, blocks[i+1:], aside):
			count := 1 + r.continuation(block, blocks[i+1:])
			r.keepBlocks(blocks[i : i+count])
			i += count - 1
		case block.Kind == markdown.Paragraph && isLabel(block.Text):
			r.label = labelText(block.Text)
			aside = sectionAside || isAside(block.Text)
			listed = r.marked == 0 || len(r.gdd.Criteria) > 0
		default:
			if block.Kind == markdown.Paragraph && r.marked > 0 {
				listed = false
			}
			r.note(block)
		}
	}
}

// idOf is the ID that opens a text, if it is of the kind that this GDD uses.
func (r *criteriaReader) idOf(text string) string {
	id, rest := CutID(text)
	if isACID(id) {
		return id
	}
	// Without "AC" an ID must be set off, or "P1 jumps" would have one.
	setOff := strings.TrimLeft(strings.TrimLeft(rest, " "), "*]:：—–.") != strings.TrimLeft(rest, " ") || strings.HasPrefix(text, "**")
	if id != "" && !isWord(id) && setOff && (!r.usesAC || hasSteps(text)) && (strings.ContainsAny(id, "-_.") || strings.HasPrefix(text, "**")) {
		return id
	}
	return ""
}

func (r *criteriaReader) note(block *markdown.Block) {
	r.gdd.Notes = append(r.gdd.Notes, design.Passage{Span: r.gdd.SpanOf(block), Text: markdown.Render(block), Heading: r.section.Title})
}

func (r *criteriaReader) keepBlocks(blocks []*markdown.Block) {
	blocks = unticked(blocks)
	first := blocks[0]
	c := &Criterion{}
	if r.lastBoxed = first.Box != markdown.NoBox; first.Foreign {
		c.foreignWording = first.Text
	}
	if first.Kind == markdown.Item {
		c.Text = markdown.ContentOf(&markdown.Block{Text: first.Text, Children: slices.Concat(first.Children, blocks[1:])})
		c.Number = strings.TrimRight(first.Marker, "-*+.)")
	} else {
		c.Text = markdown.Render(blocks...)
	}
	id, _ := CutID(first.Text)
	c.describe(r.idOf(first.Text) != "" || strings.HasPrefix(first.Text, "**"+id+"**"))
	r.keep(c, first.Line, blocks[len(blocks)-1].EndLine)
}

func (r *criteriaReader) keep(c *Criterion, first, last int) {
	c.Span = r.gdd.Span(first, last)
	c.Print = words.FingerprintOf(c.Text)
	c.Groups = r.headings
	if r.label != "" {
		c.Groups = append(slices.Clip(r.headings), r.label)
	}
	if c.IsRetired() {
		r.gdd.Retired = append(r.gdd.Retired, c)
		return
	}
	if earlier := r.seen[c.ID]; earlier != nil {
		r.gdd.Findings = append(r.gdd.Findings, ruleDuplicateCriterion.At(c.Span,
			fmt.Sprintf("%s is also the ID of the criterion at line %d", c.ID, earlier.Line), "Give one of them a new ID.").With(earlier.Span))
	} else if c.ID != "" {
		r.seen[c.ID] = c
	}
	r.gdd.Criteria = append(r.gdd.Criteria, c)
}

// readFenced reads criteria written inside a code fence, as Gherkin scenarios or
// under their IDs.
func (r *criteriaReader) readFenced(code *markdown.Block) {
	var open *markdown.Block
	shared := false // inside a Background, which is no criterion
	flush := func() {
		if open != nil {
			r.keepBlocks([]*markdown.Block{open})
		}
	}
	for i, line := range strings.Split(code.Text, "\n") {
		number := code.Line + 1 + i
		line = strings.TrimSpace(line)
		name, title, labelled := markdown.CutField(line)
		switch {
		case strings.HasPrefix(line, "@"), strings.HasPrefix(line, "# language:"):
		case labelled && lang.Step.Feature.Is(strings.TrimSpace(name)):
			flush()
			open = nil
		case labelled && lang.Step.Background.Is(strings.TrimSpace(name)):
			flush()
			open, shared = nil, true
			r.note(code)
		case opensScenario(line) || isACID(r.idOf(line)):
			flush()
			shared = false
			if open = (&markdown.Block{Text: line, Line: number, EndLine: number}); !hasSteps(line) {
				if labelled && strings.EqualFold(name, gherkin(lang.Step.Scenario)) {
					line = strings.TrimSpace(title)
				}
				open.Text = embolden(line)
			}
		case shared:
		case lineStep(line) == given && (open == nil || hasSteps(open.Text)):
			flush()
			open = &markdown.Block{Text: line, Line: number, EndLine: number}
		case open != nil && line != "":
			if word, rest := openingWord(line); word.keyword && strings.HasPrefix(line, word.text) && (word.isDense() || strings.HasPrefix(rest, " ")) {
				line = "**" + word.text + "**" + rest
			}
			open.Text, open.EndLine = open.Text+"\n"+line, number
		}
	}
	flush()
}
