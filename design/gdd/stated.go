package gdd

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/design"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// Widths, in columns.
const (
	// statementWidth is the most prose that makes one criterion, if it can be cut.
	statementWidth = 240
	// listWidth is the most that a lead-in with its list may take as one criterion.
	listWidth = 420
	// leadWidth is the longest lead-in that is repeated before each of its items.
	leadWidth = 110
	// labelWidth is the longest name.
	labelWidth = 48
	// phraseWidth is about four words: too few to stand alone.
	phraseWidth = 28
)

// stater cuts the text of one section into statements.
type stater struct {
	doc    *markdown.Document
	groups []string
	stated []*Criterion
	// struck and dropped are as a node's.
	struck  []*Criterion
	dropped []Omission
	// coarse asks for the cut that some stored stories have: it joins any list of short items, keeps
	// what is struck out beside a remark, parts sentences only between figures, and leaves a doubt with the one before it.
	coarse bool
	// planned is the statements that stories have, and trials how many ways of cutting are being tried within one another.
	planned map[words.Fingerprint]Held
	trials  int
	// itemized is true where each item is a piece of work, however short.
	itemized bool
}

// setting is what the blocks at hand stand under.
type setting struct {
	// label names them; lead is the words that they complete, from the line leadLine.
	label, lead string
	leadLine    int
}

// complete puts the lead, if there is one, before a text.
func (in setting) complete(text string) string {
	switch {
	case in.lead == "":
		return text
	case strings.HasPrefix(text, "```"):
		return in.lead + "\n" + text
	}
	return words.Join(in.lead, text)
}

// cut reads a section in the manner that s is set to.
func (s stater) cut(doc *markdown.Document, n *node) stater {
	s.doc, s.groups, s.itemized = doc, n.path(), n.isFirstVersion()
	blocks := n.blocks
	if !s.coarse {
		blocks = s.unstruck(byName(byLine(blocks)))
	}
	s.blocks(blocks, setting{})
	return s
}

func newStatement(at finding.Span, text string, groups []string) *Criterion {
	c := &Criterion{Span: at, Text: text, Body: text, Print: words.FingerprintOf(text), Origin: FromStatement, Groups: groups, Question: isUndecided(text)}
	if label, rest := markdown.CutBold(text); label != "" && isTitle(label, rest) {
		c.Title = cleanTitle(label)
	}
	return c
}

// add makes a statement of a text, and reports whether it said anything to make one of.
func (s *stater) add(text string, first, last int, in setting) bool {
	if !saysSomething(text) {
		return false
	}
	if text = in.complete(text); ReadsAsStruck(text) {
		// A story would take all of it for struck out, so only the words that stand are kept.
		s.strike(text, first, last)
		if text = strings.TrimSpace(lang.Unstruck(text)); !isStatement(strings.TrimPrefix(text, in.lead)) || lang.Criteria.Retired.In(text) {
			return true
		}
	}
	c := newStatement(s.doc.Span(first, last), text, s.groups)
	if in.label != "" {
		c.Groups = append(slices.Clip(s.groups), in.label)
	}
	s.stated = append(s.stated, c)
	return true
}

func (s *stater) blocks(blocks []*markdown.Block, outer setting) {
	blocks = byLine(blocks)
	in, skipping := outer, false
	for i := 0; i < len(blocks); i++ {
		block := blocks[i]
		led := ledBlocks(blocks[i:])
		switch {
		case block.Kind == markdown.Rule:
			in, skipping = outer, false
		case block.Kind != markdown.Paragraph:
			if !skipping {
				s.led(led, in)
			}
			i += max(len(led), 1) - 1
		case isName(block.Text) && i+1 < len(blocks):
			in = outer
			in.label = cleanTitle(block.Text)
			if skipping = setsAside(in.label); !skipping && len(ledBlocks(blocks[i+1:])) > 0 {
				led = ledBlocks(blocks[i+1:])
				s.underName(block, led, in)
				i += len(led)
			} else if skipping && blocks[i+1].Kind == markdown.Paragraph && !isName(blocks[i+1].Text) {
				i++
			}
		default:
			if label, _ := markdown.CutBold(block.Text); label != "" || skipping {
				in, skipping = outer, false
			}
			i += s.paragraph(block, ledBlocks(blocks[i+1:]), in)
		}
	}
}

// ledBlocks is the list, table, code or quote with which some blocks open.
func ledBlocks(blocks []*markdown.Block) []*markdown.Block {
	if len(blocks) == 0 || !slices.Contains([]markdown.Kind{markdown.Item, markdown.Table, markdown.Code, markdown.Quote}, blocks[0].Kind) {
		return nil
	}
	count := 1
	for blocks[0].Kind == markdown.Item && count < len(blocks) && blocks[count].Kind == markdown.Item {
		count++
	}
	return blocks[:count]
}

// underName reads what a label heads. What is too slight to stand without the label keeps it.
func (s *stater) underName(name *markdown.Block, led []*markdown.Block, in setting) {
	needed := led[0].Kind == markdown.Code || led[0].Kind == markdown.Quote || isEnumeration(led) || !isGeneral(in.label) && areFragments(led)
	s.either(needed, func(keeps bool) {
		under := in
		if keeps {
			under.lead, under.leadLine = joinLead(in.lead, name.Text), name.Line
		}
		s.led(led, under)
	})
}

// paragraph reads prose, and the blocks that it leads into. It returns how many of those it took.
func (s *stater) paragraph(block *markdown.Block, led []*markdown.Block, in setting) int {
	if !saysAnything(block.Text) {
		return 0
	}
	sentences := lang.Sentences(block.Text)
	leads := len(led) > 0 && len(sentences) > 0 && endsInColon(block.Text)
	if isRemark(block.Text) {
		if leads {
			return len(led)
		}
		return 0
	}
	if !leads {
		s.prose(block.Text, block.Line, in)
		return 0
	}
	lead := sentences[len(sentences)-1]
	before := block.Text[:strings.LastIndex(block.Text, lead)]
	read := func(needed bool) {
		under := in
		if !needed {
			s.prose(strings.TrimRight(block.Text, " :："), block.Line, in)
		} else {
			s.prose(before, block.Line, in)
			if setsAside(lead) && words.Width(lead) <= labelWidth || lang.Topic.PutOff.In(lead) {
				return
			}
			under.lead, under.leadLine = joinLead(in.lead, lead), block.Line+strings.Count(before, "\n")
		}
		s.led(led, under)
	}
	// A short lead-in, a condition or a postponement governs what follows it, whatever the stories have.
	if needed := isNeeded(lead, led); needed && (words.Width(lead) <= labelWidth || conditions.In(lead) || lang.Topic.PutOff.In(lead)) {
		read(true)
	} else {
		s.either(needed, read)
	}
	return len(led)
}

// isNeeded reports whether what follows a lead-in is incomplete without it. One that is not stands as a statement of its own.
func isNeeded(lead string, led []*markdown.Block) bool {
	switch width := words.Width(markdown.OneLine(lead)); {
	case led[0].Kind == markdown.Code, led[0].Kind == markdown.Quote, isEnumeration(led), width <= labelWidth:
		return true
	case width > leadWidth, led[0].Kind == markdown.Table:
		return false
	}
	return conditions.In(lead) || slices.ContainsFunc(led, func(item *markdown.Block) bool { return !startsUpper(item.Text) }) || areFragments(led)
}

var conditions = lang.Any(lang.Step.When, lang.Step.State, lang.Step.Event)

// areFragments is true of a list whose items are mostly too short to say what they are about.
func areFragments(items []*markdown.Block) bool {
	return 2*len(lists.Where(items, func(item *markdown.Block) bool {
		return item.Kind == markdown.Item && words.Width(item.Text) <= labelWidth && !lang.IsClosed(item.Text)
	})) > len(items)
}

func joinLead(outer, lead string) string {
	if lead = markdown.OneLine(lead); !endsInColon(lead) {
		lead += ":"
	}
	if outer == "" || words.Width(outer+lead) > leadWidth {
		return lead
	}
	return words.Join(outer, lead)
}

func (s *stater) led(blocks []*markdown.Block, in setting) {
	if len(blocks) == 0 {
		return
	}
	switch first := blocks[0]; first.Kind {
	case markdown.Table:
		s.table(first, in)
	case markdown.Code:
		if isSpecification(first) {
			s.code(first, in)
		}
	case markdown.Quote:
		if in.lead != "" && len(first.Children) > 0 {
			s.add(markdown.Render(first.Children...), cmp.Or(in.leadLine, first.Line), first.EndLine, in)
		} else if len(first.Children) > 0 && !isNote(first.Children[0].Text) && !isSpeech(first.Children[0].Text) && soundsLikeRule(markdown.Render(first)) {
			s.blocks(first.Children, in)
		}
	default:
		s.list(unticked(blocks), in)
	}
}

// code keeps one line as a span of code. A fence cannot open a checklist item, so a longer one needs a lead.
func (s *stater) code(code *markdown.Block, in setting) {
	first, text := cmp.Or(in.leadLine, code.Line), strings.TrimSpace(code.Text)
	if !strings.ContainsAny(text, "`\n") {
		s.add("`"+text+"`", first, code.EndLine, in)
	} else if in = s.named(in); in.lead != "" {
		s.add(markdown.Fenced(code.Marker, code.Text), first, code.EndLine, in)
	}
}

// named makes the label or the heading the lead of what has none.
func (s *stater) named(in setting) setting {
	if in.lead == "" && len(s.groups) > 0 {
		in.lead = joinLead("", cmp.Or(in.label, s.groups[len(s.groups)-1]))
	}
	return in
}

func (s *stater) list(items []*markdown.Block, in setting) {
	slight := !s.itemized && isEnumeration(items)
	s.either(slight && (s.coarse || !areRules(items, in.lead)), func(joined bool) {
		if joined && !slices.ContainsFunc(items, func(item *markdown.Block) bool { return len(item.Children) > 0 }) {
			s.enumeration(items, s.named(in))
			return
		}
		s.either(slight && slices.ContainsFunc(items, needsSubject), func(named bool) {
			under := in
			if named {
				under = s.named(in)
			}
			for _, item := range items {
				s.item(item, under)
			}
		})
	})
}

// enumeration keeps a list of mere names or phrases together, after the words that it completes.
func (s *stater) enumeration(items []*markdown.Block, in setting) {
	first := cmp.Or(in.leadLine, items[0].Line)
	for len(items) > 0 {
		var names []string
		count, width := 0, 0
		for ; count < len(items) && (width < listWidth || len(items)-count < 3); count++ {
			if name := strings.TrimRight(markdown.OneLine(items[count].Text), ";,.；，。 "); saysAnything(name) && !endsInColon(name) {
				names, width = append(names, name), width+words.Width(name)
			}
		}
		s.add(strings.Join(names, "; "), first, items[count-1].EndLine, in)
		if items = items[count:]; len(items) > 0 {
			first = items[0].Line
		}
	}
}

func (s *stater) item(item *markdown.Block, in setting) {
	in.leadLine = 0
	if isRemark(item.Text) && (len(item.Children) == 0 || isName(item.Text)) {
		return
	}
	whole := markdown.ContentOf(item)
	read := func(parted bool) {
		if parted {
			s.partsOf(item, in)
			return
		}
		s.add(whole, item.Line, item.EndLine, in)
		if len(item.Children) == 0 && isUndecided(whole) && item.Box != markdown.NoBox && len(s.stated) > 0 && s.stated[len(s.stated)-1].Line == item.Line {
			// A question with a checkbox is a check to make.
			s.stated[len(s.stated)-1].Question = isUndecided(strings.TrimRight(whole, "?？"))
		}
	}
	width := words.Width(whole)
	parted := width > listWidth || slices.ContainsFunc(item.Children, func(b *markdown.Block) bool { return b.Kind != markdown.Item || b.Box != markdown.NoBox })
	if !parted && width > statementWidth {
		// It may have been too long for one criterion when it was planned.
		s.either(false, read)
	} else {
		read(parted)
	}
}

// partsOf reads an item that makes more than one statement.
func (s *stater) partsOf(item *markdown.Block, in setting) {
	switch {
	case len(item.Children) == 0:
		s.prose(item.Text, item.Line, in)
	case isName(item.Text) || words.Width(item.Text) <= labelWidth && !lang.IsClosed(item.Text) && !strings.ContainsAny(item.Text, ":："):
		under := setting{label: cleanTitle(item.Text)}
		if item.Children[0].Box == markdown.NoBox {
			under.lead = joinLead("", item.Text)
		}
		s.blocks(item.Children, under)
	case endsInColon(item.Text) && words.Width(item.Text) <= leadWidth:
		s.blocks(item.Children, setting{label: in.label, lead: joinLead(in.lead, item.Text)})
	default:
		s.prose(item.Text, item.Line, in)
		if label, _ := markdown.CutBold(item.Text); label != "" && words.Width(label) <= labelWidth {
			in.lead = joinLead("", embolden(cleanTitle(label)))
		}
		s.blocks(item.Children, in)
	}
}

func (s *stater) table(table *markdown.Block, in setting) {
	if tracksWork(table) {
		return
	}
	for _, row := range table.Rows {
		if isGroupRow(table, row) {
			in.label = cleanTitle(row.Cell(0))
		} else if !setsAside(row.Cell(0)) || signOf(row.Cell(0)).strength != settled {
			s.add(rowStatement(table.Header, row), row.Line, row.Line+row.Wraps, in)
		}
	}
}

// rowStatement is a row with the names of its columns: "Level **2** — XP: 100; Reward: a map".
func rowStatement(header, row markdown.Row) string {
	subject, details := "", []string(nil)
	for i, cell := range row.Cells {
		switch name := markdown.Plain(header.Cell(i)); {
		case design.IsBlankCell(cell), name == "#" && len(cell) < 4, i > 0 && isProgress(name, cell), !saysAnything(cell):
		case subject == "" && details == nil && words.Width(cell) <= labelWidth:
			if subject = embolden(cell); name != "" && !markdown.Named(name, lang.Field.Name) {
				subject = name + ": " + subject
			}
		case name == "":
			details = append(details, cell)
		default:
			details = append(details, name+": "+cell)
		}
	}
	if subject == "" || details == nil {
		return subject + strings.Join(details, "; ")
	}
	return subject + " — " + strings.Join(details, "; ")
}

// byLine parts a paragraph whose lines are separate things: typed bullets, or one field to a line.
func byLine(blocks []*markdown.Block) (parted []*markdown.Block) {
	for at, block := range blocks {
		if block.Kind != markdown.Paragraph {
			parted = append(parted, block)
			continue
		}
		if items := typedItems(block, sharesBullet(blocks, at)); items != nil {
			parted = append(parted, items...)
			continue
		}
		lines := strings.Split(block.Text, "\n")
		start := 0
		for i := 1; i <= len(lines); i++ {
			if i == len(lines) || opensField(lines[i]) && (opensField(lines[start]) || endsInColon(lines[i])) || i == start+1 && isLabel(lines[start]) && startsUpper(lines[i]) {
				parted = append(parted, &markdown.Block{Text: strings.Join(lines[start:i], "\n"), Line: block.Line + start, EndLine: block.Line + i - 1})
				start = i
			}
		}
	}
	return parted
}

// byName parts a paragraph whose lines each describe a thing of their own: "**Wasp** - stings twice."
func byName(blocks []*markdown.Block) (parted []*markdown.Block) {
	for _, block := range blocks {
		if block.Kind != markdown.Paragraph || !describesName(block.Text) {
			parted = append(parted, block)
			continue
		}
		lines, start := strings.Split(block.Text, "\n"), 0
		for i := 1; i <= len(lines); i++ {
			if i == len(lines) || describesName(lines[i]) {
				parted = append(parted, &markdown.Block{Text: strings.Join(lines[start:i], "\n"), Line: block.Line + start, EndLine: block.Line + i - 1})
				start = i
			}
		}
	}
	return parted
}

func startsUpper(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, "*_ "))
	return !unicode.IsLower(first)
}
