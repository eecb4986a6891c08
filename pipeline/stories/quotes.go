package stories

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/internal/derived"
	"studio/pipeline/stories/internal/glossary"
	"studio/pipeline/stories/study"
	"studio/templates"
)

// picker knows what a page has said, so that nothing is said twice.
type picker struct {
	planner *Planner
	said    []string
	taken   []design.Passage
}

func (p *picker) say(text string) { p.said = append(p.said, text) }

func (p *picker) has(passage design.Passage) bool {
	return slices.ContainsFunc(p.taken, func(other design.Passage) bool {
		return other.Path == passage.Path && other.Line <= passage.Line && passage.EndLine <= other.EndLine && (other.Text == passage.Text || other.EndLine > other.Line && (other.Line < passage.Line || other.EndLine > passage.EndLine))
	})
}

func (p *picker) repeats(passage design.Passage) bool {
	// The share of its words at which a passage has been said already.
	const repeated = 0.8
	if p.has(passage) {
		return true
	}
	wording := p.planner.wordingOf(passage.Text)
	return slices.ContainsFunc(p.said, func(said string) bool { return wording.Within(p.planner.wordingOf(said)) >= repeated })
}

// holds is true of a passage that stands on the page word for word.
func (p *picker) holds(passage design.Passage) bool {
	letters := words.Letters(passage.Text)
	return p.has(passage) || slices.ContainsFunc(p.said, func(said string) bool { return strings.Contains(words.Letters(said), letters) })
}

func (p *picker) take(passage design.Passage) {
	p.taken = append(p.taken, passage)
	p.say(passage.Text)
}

// takes a passage if it adds anything.
func (p *picker) takes(passage design.Passage) bool {
	if p.repeats(passage) {
		return false
	}
	p.take(passage)
	return true
}

// note is a passage with the name of the rule or section that a page files it under.
type note struct {
	design.Passage
	topic   string
	partial bool
}

// notes quotes what the story cannot be built without, and then, in the room that is left, what may help.
func (w *pageWriter) notes(said *picker) {
	// A page is about two screens: so much text in all, and never less than the second for what may help.
	const usualPage, leastRoom, mostRoom = 5000, 1200, 2600
	notes := w.definitions(said, true, math.MaxInt)
	used := 0
	for _, text := range slices.Concat(w.said, lists.Map(notes, func(n note) string { return n.Text })) {
		used += len(text)
	}
	room := min(max(usualPage-used, leastRoom), mostRoom)
	spend := func(more []note) []note {
		for _, n := range more {
			room -= len(n.Text)
		}
		return more
	}
	picks, onlyPicks := w.picks()
	for _, passage := range picks {
		if w.planner.project.GDD(passage.Path) != nil && !said.has(passage) {
			said.take(passage)
			notes = append(notes, spend([]note{{Passage: passage, topic: passage.Heading}})...)
		}
	}
	if room = max(room, leastRoom); !onlyPicks {
		notes = append(notes, spend(w.rulesTested(said, room))...)
	}
	notes = append(notes, w.definitions(said, false, max(room, leastRoom))...)
	notes = append(notes, w.legendsOf(notes, said)...)
	notes = append(notes, w.knobsIn(slices.Concat(notes, w.quotedRequirements()), said)...)
	// A piece of a block that is quoted whole is not quoted again.
	notes = lists.Where(notes, func(n note) bool {
		return !slices.ContainsFunc(notes, func(other note) bool {
			return other.IsCode() && other.Span != n.Span && covers(other.Passage, n.Passage)
		})
	})
	slices.SortStableFunc(notes, func(a, b note) int {
		return cmp.Or(cmp.Compare(w.rank(a.Path), w.rank(b.Path)), cmp.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line))
	})
	for i, n := range notes {
		// Neighbours in the source stay under one heading.
		if i > 0 && notes[i-1].Path == n.Path && notes[i-1].Heading == n.Heading && notes[i-1].EndLine+1 == n.Line {
			notes[i].topic = notes[i-1].topic
		}
		if !isEmptyLabel(notes[i:]) {
			w.file(w.sourceName(n.Path), notes[i])
		}
	}
	for _, a := range w.planner.project.ADRs.All {
		for _, passage := range picks {
			if passage.Path == a.Path && !said.has(passage) {
				said.take(passage)
				w.file(string(a.ID), note{Passage: passage, topic: passage.Heading})
			}
		}
	}
	for _, link := range w.story.ADRs {
		if onlyPicks {
			break
		}
		for _, passage := range w.guidanceOf(link.ADR, said) {
			w.file(string(link.ID), note{Passage: passage, topic: passage.Heading})
		}
	}
}

// isEmptyLabel is true where the first note is a label that says nothing: "Variables", or one with nothing under it.
func isEmptyLabel(notes []note) bool {
	return isBareLabel(notes[0].Passage) && (len(notes) == 1 || notes[1].topic != notes[0].topic || markdown.Named(markdown.Plain(notes[0].Text), lang.Field.WithinRule))
}

// rank puts the story's own GDD before any other.
func (w *pageWriter) rank(path string) int {
	if slices.Contains(w.page.GDDs, path) {
		return 0
	}
	return 1
}

func (w *pageWriter) sourceName(path string) string {
	if len(w.page.GDDs) == 1 && w.page.GDDs[0] == path {
		return "the GDD"
	}
	return "`" + path + "`"
}

// file puts a passage on the page, under the heading of the one before if it has the same.
func (w *pageWriter) file(source string, n note) { w.page.Notes = w.filed(w.page.Notes, source, n) }

func (w *pageWriter) filed(notes []templates.Quotation, source string, n note) []templates.Quotation {
	heading := headingLabel(n.topic)
	if last := len(notes) - 1; last < 0 || notes[last].Source != source || notes[last].Heading != heading {
		notes = append(notes, templates.Quotation{Source: source, Heading: heading})
	}
	last := &notes[len(notes)-1]
	last.Passages, last.Partial = append(last.Passages, w.quote(n.Passage)...), last.Partial || n.partial
	return notes
}

// definitions is what the criteria cite; or else, within some room, what they name in passing and the story owns.
func (w *pageWriter) definitions(said *picker, cited bool, room int) (notes []note) {
	for _, c := range w.story.Criteria {
		for _, use := range w.usesOf(c) {
			if use.Cited != cited || slices.Contains(w.defined, use.Definition) ||
				slices.ContainsFunc(w.story.Criteria, func(own *study.Criterion) bool { return own.Span == use.Passages[0].Span }) {
				continue
			}
			if !cited && !slices.Contains(w.defined, use.For) && (use.For != nil || sizeOf(use.Passages) > room || !w.earns(use.Definition, w.usesOf(c))) {
				continue
			}
			w.defined, room = append(w.defined, use.Definition), room-sizeOf(use.Passages)
			for _, passage := range use.Passages {
				if !said.has(passage) && (cited || study.IsCurrent(passage)) {
					said.take(passage)
					notes = append(notes, note{Passage: passage, topic: use.Topic})
					if passage.Heading != use.Passages[0].Heading {
						notes[len(notes)-1].topic = passage.Heading
					}
				}
			}
		}
	}
	return notes
}

// earns is true of a definition, named only in passing, that with its variables bears on no other story more.
func (w *pageWriter) earns(d *glossary.Definition, uses []glossary.Use) bool {
	// Being named is evidence already, so less likeness will do.
	const least = 0.1
	text := textOf(d.Topic, d.Passages)
	for _, use := range uses {
		if use.For == d {
			text += textOf("", use.Passages)
		}
	}
	home, score := w.closest(text, false)
	return home == w.story && score >= least && !w.isNamedElsewhere(d.Passages[0])
}

// quotedRequirements is the requirements whose words the page gives, as passages of each of its GDDs.
func (w *pageWriter) quotedRequirements() (quoted []note) {
	for _, r := range w.page.Requirements {
		if r.Doubtful {
			continue
		}
		for _, path := range w.page.GDDs {
			quoted = append(quoted, note{Passage: design.Passage{Span: finding.LineOf(path, 1), Text: r.Text}})
		}
	}
	return quoted
}

// legendsOf is the lines under the quoted formulas that say what their symbols are.
func (w *pageWriter) legendsOf(quoted []note, said *picker) (notes []note) {
	for _, n := range quoted {
		own := w.planner.project.GDD(n.Path)
		if own == nil {
			continue
		}
		for _, line := range w.planner.glossary.Legend(own, n.Passage) {
			if study.IsCurrent(line) && !said.has(line) {
				said.take(line)
				notes = append(notes, note{Passage: line, topic: n.topic})
			}
		}
	}
	return notes
}

// knobsIn is the tuning values that the quoted rules name, and the variables of the quoted formulas.
func (w *pageWriter) knobsIn(quoted []note, said *picker) (notes []note) {
	const most = 8
	for _, n := range quoted {
		own := w.planner.project.GDD(n.Path)
		// What one row of a table says of another is no part of the work.
		if own == nil || strings.HasPrefix(strings.TrimSpace(own.Line(n.Line)), "|") {
			continue
		}
		for _, knob := range w.planner.glossary.Knobs(own, n.Passage) {
			if row := knob.Passages[0]; len(notes) < most && study.IsCurrent(row) && said.takes(row) {
				notes = append(notes, note{Passage: row, topic: knob.Topic})
			}
		}
	}
	return notes
}

// guidanceOf is the passages of an ADR that cite the story's criteria or requirements, say one
// of those requirements again, or share an identifier with it. Prose must also bear on this
// story more than on any other, since text that is beside the point reads as an instruction.
func (w *pageWriter) guidanceOf(a *adr.ADR, said *picker) (picked []design.Passage) {
	most, room := 4, 1200
	if a != w.story.ADRs[0].ADR {
		most, room = 2, 500
	}
	if w.story.declares() {
		return w.guidelines(a, said, most, room)
	}
	own := w.story.names()
	candidates := w.study.Answers(a, w.story.Criteria, study.Sure(w.story.Requirements, w.story.Criteria))
	for _, guidance := range w.story.guidance {
		switch {
		case guidance.ADR != a:
		case guidance.IsCode():
			candidates = append(candidates, declarations(guidance.Passage, own)...)
		case w.bears(guidance.Guidance, own) && !lang.Leans(markdown.Plain(guidance.Text)):
			candidates = append(candidates, guidance.Passage)
		}
	}
	for _, passage := range candidates {
		if len(picked) < most && len(passage.Text) <= room && !said.has(passage) && (passage.IsCode() || !said.repeats(passage) && w.standingOf(passage.Text, true) == ours) {
			said.take(passage)
			picked, room = append(picked, passage), room-len(passage.Text)
		}
	}
	slices.SortStableFunc(picked, func(a, b design.Passage) int { return cmp.Compare(a.Line, b.Line) })
	return picked
}

// guidelines is the ADR's rules on the names that an interface declares.
func (w *pageWriter) guidelines(a *adr.ADR, said *picker, most, room int) (picked []design.Passage) {
	declared := slices.Collect(maps.Keys(w.story.provider(w.Epic.Slug).names))
	for _, passage := range w.planner.library.Guidelines(a) {
		if len(picked) < most && len(passage.Text) <= room && shared(markdown.Identifiers(passage.Text), declared) > 0 && said.takes(passage) {
			picked, room = append(picked, passage), room-len(passage.Text)
		}
	}
	return picked
}

func shared(names, others []string) int {
	return len(lists.Where(names, func(name string) bool { return slices.Contains(others, name) }))
}

func (w *pageWriter) bears(guidance study.Guidance, own []string) bool {
	// A passage may name so many other things for each that it shares, and has this share of a requirement that it says again.
	const foreignPerShared, restated = 3, 0.6
	if count := shared(guidance.Names, own); count > 0 && len(guidance.Names)-count <= foreignPerShared*count {
		return true
	}
	var wording words.Set
	for _, r := range study.Sure(w.story.Requirements, w.story.Criteria) {
		if wording == nil {
			wording = w.planner.wordingOf(guidance.Text)
		}
		if strings.Contains(guidance.Text, string(r.ID)) || r.Wording().Within(wording) >= restated && len(r.Wording()) > 3 {
			return true
		}
	}
	return false
}

// declarations is the lines of a block of code that declare one of some names.
func declarations(code design.Passage, names []string) (found []design.Passage) {
	fence, body, _ := strings.Cut(code.Text, "\n")
	body = body[:max(strings.LastIndexByte(body, '\n'), 0)]
	// The name of a class alone says nothing of it.
	for _, run := range derived.Declarations(body, names) {
		if strings.ContainsAny(run.Code, "({=:") {
			first := code.Line + run.Offset
			found = append(found, design.Passage{Span: finding.Span{Path: code.Path, Line: first, EndLine: first + strings.Count(run.Code, "\n")}, Heading: code.Heading,
				Text: markdown.Fenced(strings.TrimLeft(fence, "`"), dedented(run.Code))})
		}
	}
	return found
}

func dedented(code string) string {
	indent := code[:len(code)-len(strings.TrimLeft(code, " \t"))]
	return strings.ReplaceAll(code[len(indent):], "\n"+indent, "\n")
}

// names is the identifiers of the story's criteria, without the engine's.
func (s *Story) names() []string {
	var names []string
	for _, c := range s.Criteria {
		names = lists.WithNew(names, c.Names...)
	}
	return slices.DeleteFunc(names, study.IsEngineName)
}

var labelMarks = strings.NewReplacer("*", "", `"`, "'")

// headingLabel is a heading as it can stand in italics and quotation marks.
func headingLabel(heading string) string {
	return labelMarks.Replace(words.Shorten(strings.TrimRight(markdown.Plain(heading), ".。:： "), 70))
}

// wordingOf is the terms of a passage, which many stories may weigh.
func (pl *Planner) wordingOf(text string) words.Set {
	return pl.wordings.Get(text, func() words.Set { return words.SetOf(text) })
}
