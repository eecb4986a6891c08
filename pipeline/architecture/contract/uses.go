package contract

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/atlas"
)

var (
	boundaryWords = words.NewLexicon("interaction*, dependenc*, signal*, 交互, 互動, 依赖, 依賴, 相依, 의존성, bağımlılık*")
	negations     = words.NewLexicon("not, never, no, nor, without, removed, formerly, instead, deprecated, future, 不, 无需, 禁止, 移除")
	// offers are the verbs by which a system says that a name is its own.
	offers = map[string]Kind{"emits": Signal, "emit": Signal, "fires": Signal, "publishes": Signal, "broadcasts": Signal, "provides": Call, "exposes": Call,
		"发出": Signal, "發出": Signal, "广播": Signal, "提供": Call, "暴露": Call}
	offerWords = words.NewLexicon("emits, emit, fires, publishes, broadcasts, provides, exposes, 发出, 發出, 广播, 提供, 暴露")
)

// clauses cuts prose at its full stops and semicolons.
func clauses(text string) []string {
	var all []string
	for line := range strings.Lines(text) {
		for _, sentence := range words.Sentences(strings.ReplaceAll(line, "；", "; ")) {
			blanked, start := markdown.WithoutCode(sentence), 0
			for at := range len(blanked) {
				if blanked[at] == ';' {
					all, start = append(all, strings.TrimSpace(sentence[start:at])), at+1
				}
			}
			all = append(all, strings.TrimSpace(sentence[start:]))
		}
	}
	return all
}

func denies(clause string) bool {
	return strings.Contains(clause, "~~") || negations.In(markdown.WithoutCode(clause))
}

// link is a row or an item in which a GDD describes its boundary with another system.
type link struct {
	// other is nil where it names none.
	other *atlas.System
	line  int
	cells []string
}

func (b *Book) links(c *Contract) []link {
	var all []link
	for _, section := range sectionsAbout(c.GDD.Document, boundaryWords) {
		for block := range markdown.Walk(section.Blocks) {
			if label, rest := markdown.CutBold(block.Text); label != "" && block.Kind != markdown.Code {
				all = append(all, link{b.names.inCell(label), block.Line, []string{markdown.OneLine(rest)}})
			}
			column := max(block.Column("system", "source", "系统", "系統", "接收系统"), 0)
			for _, row := range block.Rows {
				if !strings.Contains(row.Cell(column), "~~") {
					all = append(all, link{b.names.inCell(row.Cell(column)), row.Line, row.Cells})
				}
			}
		}
	}
	return all
}

// readOffers takes "emits `x`" and "provides `y()`" for names that nobody declares.
func (b *Book) readOffers(c *Contract) {
	for _, l := range b.links(c) {
		// Without a subject, a row may be speaking of the other system.
		theirs := func(name string) bool {
			return l.other != nil && l.other != c.System && !slices.ContainsFunc(l.cells, func(cell string) bool {
				return outboundWords.In(cell) && words.Width(cell) < 40 && !strings.Contains(cell, "`")
			}) &&
				(l.other.GDD == nil || strings.Count(l.other.GDD.Text, name) >= strings.Count(c.GDD.Text, name))
		}
		for _, cell := range l.cells {
			b.readOffer(c, cell, l.line, theirs)
		}
	}
	for _, statement := range c.GDD.Statements(gdd.Rules) {
		if !statement.IsCode() && !boundaryWords.In(statement.Heading) {
			b.readOffer(c, statement.Text, statement.Line, func(string) bool { return false })
		}
	}
}

func (b *Book) readOffer(c *Contract, text string, line int, theirs func(name string) bool) {
	if !strings.Contains(text, "`") || !offerWords.In(text) {
		return
	}
	for _, clause := range clauses(text) {
		verb := offerWords.First(markdown.WithoutCode(clause))
		before, after, found := cutFold(markdown.Unemphasized(clause), verb)
		if verb == "" || !found || denies(before) {
			continue
		}
		subject := b.subject(c, before)
		if subject != c.System && strings.Trim(before, "-0123456789. ") != "" {
			continue
		}
		for _, code := range leadingCode(after) {
			ref, ok := parseReference(code)
			if ok && len(b.providers[ref.name]) == 0 && (ref.called || offers[verb] == Signal && ref.name != strings.ToUpper(ref.name)) && (subject != nil || !theirs(ref.name)) {
				b.expose(c, &Member{Name: ref.name, Signature: code, Kind: offers[verb], Source: c.GDD.Span(line, line), Inferred: true})
			}
		}
	}
}

// cutFold is strings.Cut for a lower-case word that may open with a capital.
func cutFold(text, word string) (before, after string, found bool) {
	if before, after, found = strings.Cut(text, word); found {
		return before, after, true
	}
	return strings.Cut(text, words.Capitalized(word))
}

// leadingCode is the list of code spans that a text opens with.
func leadingCode(text string) []string {
	var spans []string
	for {
		text = strings.TrimLeft(text, " ,:：、/")
		for _, joint := range []string{"and ", "or ", "the ", "only ", "和", "与"} {
			text = strings.TrimLeft(strings.TrimPrefix(text, joint), " ")
		}
		if !strings.HasPrefix(text, "`") {
			return spans
		}
		end := markdown.CodeSpanEnd(text, 0)
		spans, text = append(spans, markdown.CodeSpans(text[:end])...), text[end:]
	}
}

// readCalls follows `Other.call()` in a GDD's rules and boundaries.
func (b *Book) readCalls(c *Contract) {
	var passages []design.Passage
	for _, statement := range c.GDD.Statements(gdd.Rules, gdd.Dependencies) {
		if !statement.IsCode() && strings.Contains(statement.Text, "`") {
			passages = append(passages, statement.Passage)
		}
	}
	for _, passage := range passages {
		for _, clause := range clauses(passage.Text) {
			for _, code := range markdown.CodeSpans(clause) {
				if ref, ok := parseReference(code); ok && isClass(ref.qualifier) && !strings.HasPrefix(ref.name, "_") && !denies(clause) {
					b.follow(c, ref, passage)
				}
			}
		}
	}
}

func (b *Book) follow(c *Contract, ref reference, passage design.Passage) {
	provider := b.of[b.names.exactly(ref.qualifier)]
	if provider == nil || provider == c || provider.GDD == nil {
		return
	}
	if provider.member(ref.name) == nil && ref.called {
		inADR := slices.ContainsFunc(b.atlas.Project.ADRs.All, func(a *adr.ADR) bool { return strings.Contains(a.Text, ref.name) })
		missing := Missing{c.System, provider.System, ref.name, passage.Span}
		if strings.Contains(provider.GDD.Text, ref.name+"(") && len(b.providers[ref.name]) == 0 {
			b.expose(provider, &Member{Name: ref.name, Signature: ref.name + "()", Source: provider.Span(), Inferred: true})
		} else if !inADR && !strings.Contains(provider.GDD.Text, ref.name) && !mayBeEngine(ref.qualifier) &&
			!slices.ContainsFunc(b.Missing, func(m Missing) bool { return m.Caller == c.System && m.Name == ref.name }) {
			b.Missing = append(b.Missing, missing)
		}
	}
	if m := provider.member(ref.name); m != nil {
		m.usedBy(c.System)
	}
}

// mayBeEngine is true of the class names that engines and games both use.
func mayBeEngine(class string) bool {
	return slices.Contains([]string{"Input", "Time", "Camera", "Audio", "Physics", "Resource", "Resources", "SceneManager", "InputSystem", "Animation"}, class)
}

// readUses connects the names in a boundary's row: whichever of the two systems
// exposes one, the other uses it. So the row's direction need not be understood.
func (b *Book) readUses(c *Contract) {
	for _, l := range b.links(c) {
		other := b.of[l.other]
		if other == nil || other == c || slices.ContainsFunc(l.cells, indirect.In) {
			continue
		}
		for _, clause := range clauses(strings.Join(l.cells, "\n")) {
			for _, code := range markdown.CodeSpans(clause) {
				ref, ok := parseReference(code)
				if !ok || denies(clause) {
					continue
				}
				mine, theirs, named := c.member(ref.name), other.member(ref.name), b.names.exactly(ref.qualifier)
				if theirs != nil && (named == l.other || named == nil && mine == nil) {
					theirs.usedBy(c.System)
				} else if mine != nil && (named == c.System || named == nil && theirs == nil) {
					mine.usedBy(l.other)
				}
			}
		}
	}
}

var indirect = words.NewLexicon("indirect*, no direct, 间接, 間接, 无直接")
