// Package glossary follows what a criterion cites or names to the place where a GDD defines it.
package glossary

import (
	"slices"
	"strings"
	"sync"

	"studio/internal/ascii"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/words"
	"studio/pipeline/atlas"
)

// Kind is what a definition is of.
type Kind int

// The kinds, in the order in which a page gives them.
const (
	Rule Kind = iota
	State
	Formula
	Variable
	Knob
	// Row is any other row of a table.
	Row
	Criterion
)

// Definition is a GDD's own words for one thing.
type Definition struct {
	Kind Kind
	// Topic is the name of the rule or section that it stands in.
	Topic    string
	Passages []design.Passage
	// Examples are the worked examples that the GDD gives with it.
	Examples []design.Passage
	// section is where it stands, and uses are the names that a formula is worked out from.
	section *markdown.Section
	uses    []string
	// table is all the states that stand with a state.
	table []*Definition
}

// Use is a definition that a criterion leads to.
type Use struct {
	*Definition
	// Cited is true where the criterion cannot be built without it, and false where it may only help.
	Cited bool
	// For is the formula that needs it, or nil where the criterion itself names it.
	For *Definition
}

// Glossary holds the definitions of all a project's GDDs. It is safe for concurrent use.
type Glossary struct {
	indexes parallel.Memo[*gdd.GDD, *index]
	systems *lang.Concept
	named   map[string]*gdd.GDD
	// everywhere is the GDDs that work out or tune each identifier.
	everywhere func() map[string][]*gdd.GDD
}

// New prepares to look things up in some GDDs, each of which is indexed on first use.
func New(gdds []*gdd.GDD) *Glossary {
	g := &Glossary{named: map[string]*gdd.GDD{}}
	var names []string
	for _, own := range gdds {
		spoken := append(markdown.Names(own.Name), strings.ReplaceAll(own.Slug, "-", " "))
		for _, name := range slices.Concat(spoken, atlas.Spellings(spoken), []string{strings.ToLower(own.Slug), strings.ToLower(own.Slug) + ".md"}) {
			g.named[name], names = own, append(names, name)
		}
	}
	g.systems = lang.Literal(names...)
	g.everywhere = sync.OnceValue(func() map[string][]*gdd.GDD {
		owners := map[string][]*gdd.GDD{}
		for i, index := range parallel.Map(gdds, g.of) {
			for name, found := range index.names {
				if slices.ContainsFunc(found, func(d *Definition) bool { return d.Kind == Formula || d.Kind == Knob }) {
					owners[name] = append(owners[name], gdds[i])
				}
			}
		}
		return owners
	})
	return g
}

func (g *Glossary) of(own *gdd.GDD) *index {
	return g.indexes.Get(own, func() *index { return newIndex(own) })
}

// IsKnob is true of the name of a tuning value, which no story brings into being.
func (g *Glossary) IsKnob(own *gdd.GDD, name string) bool {
	return slices.ContainsFunc(g.of(own).names[name], func(d *Definition) bool { return d.Kind == Knob })
}

// Knobs is the tuning values that a passage names and, if it is a formula, the variables that stand beside it.
func (g *Glossary) Knobs(own *gdd.GDD, p design.Passage) (knobs []*Definition) {
	x := g.of(own)
	for _, name := range namesIn(p.Text) {
		if d := x.first(name, Knob); d != nil {
			knobs = append(knobs, d)
		} else if at := slices.IndexFunc(x.names[name], func(d *Definition) bool { return d.Kind == Variable && d.section == x.sectionAt(p.Line) }); at >= 0 && strings.Contains(p.Text, "=") {
			knobs = append(knobs, x.names[name][at])
		}
	}
	return knobs
}

// Follow is all that a criterion of a GDD cites or names.
func (g *Glossary) Follow(own *gdd.GDD, c *gdd.Criterion) []Use {
	if own.Ordinary {
		return nil // what it defines is some story's criterion
	}
	s := search{Glossary: g, own: own, text: c.Text}
	text := markdown.Plain(c.Text)
	s.labels(strings.Replace(text, c.ID, "", 1))
	for _, name := range namesIn(c.Text) {
		s.name(own, name, nil, true)
	}
	s.phrases(text)
	s.wholeTables()
	return s.uses
}

// search gathers the definitions of one criterion.
type search struct {
	*Glossary
	own  *gdd.GDD
	text string
	uses []Use
	// following is the formula whose names are being looked up.
	following *Definition
}

// wholeTables adds the other rows of a short table of states, where the criterion names half of them.
func (s *search) wholeTables() {
	for _, use := range slices.Clone(s.uses) {
		named := lists.Where(s.uses, func(other Use) bool { return slices.Contains(use.table, other.Definition) })
		if len(named) > 1 && 2*len(named) >= len(use.table) {
			for _, row := range use.table {
				s.add(s.own, row, true)
			}
		}
	}
}

// add takes a definition, and follows a formula into what it is worked out from.
func (s *search) add(in *gdd.GDD, d *Definition, cited bool) {
	at := slices.IndexFunc(s.uses, func(use Use) bool { return use.Definition == d })
	switch {
	case d == nil || at >= 0 && (s.uses[at].Cited || !cited):
		return
	case at >= 0:
		s.uses[at].Cited = true
	default:
		s.uses = append(s.uses, Use{d, cited, s.following})
	}
	outer := s.following
	s.following = d
	for _, name := range d.uses {
		s.name(in, name, d, cited)
	}
	s.following = outer
}

// name looks up an identifier of the criterion itself, or of a formula that it led to.
func (s *search) name(in *gdd.GDD, name string, formula *Definition, cited bool) {
	index := s.of(in)
	// A name such as x or total means something else under each heading.
	distinct := strings.Contains(name, "_") || markdown.Compounds(name) != "" || name == strings.ToUpper(name) && len(name) > 2
	if formula != nil {
		local := slices.DeleteFunc(slices.Clone(index.names[name]), func(d *Definition) bool { return d.section != formula.section })
		for _, d := range local {
			s.add(in, d, cited)
		}
		if !distinct && len(local) > 0 {
			return
		}
	}
	worked := slices.DeleteFunc(slices.Clone(index.names[name]), func(d *Definition) bool { return d.Kind != Formula })
	if len(worked) > 0 && (distinct || len(worked) == 1) && (formula == nil || !slices.ContainsFunc(worked, func(d *Definition) bool { return d.section == formula.section })) {
		s.add(in, s.closest(worked), cited)
	}
	s.add(in, index.first(name, Knob), cited)
	if formula == nil {
		// A name that opens several rows is defined by none of them.
		rows := lists.Where(index.names[name], func(d *Definition) bool { return d.Kind == Row })
		s.add(in, s.closest(rows), distinct && len(rows) == 1)
	}
	if distinct && len(worked) == 0 && index.first(name, Knob) == nil && strings.Contains(name, "_") && in == s.own {
		if owners := s.everywhere()[name]; len(owners) == 1 && (name == strings.ToUpper(name) || len(index.names[name]) == 0 && mentions(s.own, owners[0])) {
			s.name(owners[0], name, nil, cited && formula == nil)
		}
	}
}

func mentions(own, other *gdd.GDD) bool {
	return strings.Contains(own.Text, other.Slug) || strings.Contains(own.Text, other.Name)
}

// closest is the one of several definitions of a name that shares most words with the criterion.
func (s *search) closest(found []*Definition) *Definition {
	if len(found) <= 1 {
		return append(found, nil)[0]
	}
	// Within this many shared words of the best, the first stands.
	const margin = 2
	best, most, wording := found[0], 0, words.SetOf(s.text)
	for i, d := range found {
		if shared := wording.Shared(words.SetOf(d.Topic + " " + d.Passages[0].Text)); i == 0 || shared >= most+margin {
			best, most = d, shared
		}
	}
	return best
}

func (s *search) labels(text string) {
	for _, cited := range labelsIn(text) {
		before, after := text[:cited.start], text[cited.end:]
		if tail := before[max(len(before)-16, 0):]; adrBefore().MatchString(tail) || fileBefore().MatchString(tail) && s.systemBeside(before, after) == nil {
			continue
		}
		in := s.own
		if other := s.systemBeside(before, after); other != nil && other != s.own {
			in = other
		}
		for _, key := range cited.keys {
			if found := s.of(in).labels[key]; len(found) > 0 {
				// A label that opens rows of several tables, such as a level of difficulty, is defined by none of them.
				d := s.closest(found)
				s.add(in, d, len(found) == 1 || d.Kind != Row)
				break
			}
		}
	}
}

// systemBeside is the system that a label is said to be of: "Economy's F2", "economy.md §3", "F2 of Economy".
func (s *search) systemBeside(before, after string) *gdd.GDD {
	const reach = 60
	before = before[max(len(before)-reach, 0):]
	before = before[:len(before)-len(ownerMark().FindString(before))]
	if rest, found := s.systems.CutSuffix(before); found {
		return s.named[lang.Fold(before[len(rest):])]
	}
	if after, joined := lang.Cited.Within.CutPrefix(strings.TrimLeft(after, " ")); joined {
		after = strings.TrimLeft(after, " ")
		if rest, found := s.systems.CutPrefix(after); found {
			return s.named[lang.Fold(after[:len(after)-len(rest)])]
		}
	}
	return nil
}

// phrases finds the formulas, tuning values, rules and states that a criterion names in words.
func (s *search) phrases(text string) {
	for _, p := range s.of(s.own).lettered {
		if hasName(" "+text, p.name) {
			s.add(s.own, p.Definition, true)
		}
	}
	terms := words.Terms(text)
	for _, p := range s.of(s.own).phrases {
		if !hasRun(terms, p.terms) {
			continue
		}
		// One everyday word names a thing for sure only where it is written as a name.
		switch spelled := hasName(text, p.name); {
		case p.Kind == State && !spelled, p.Kind == Rule && len(p.terms) == 1 && !spelled:
		case p.Kind == State:
			s.add(s.own, p.Definition, len(p.terms) > 1 || p.name == strings.ToUpper(p.name))
		case p.Kind == Rule:
			s.add(s.own, p.Definition, spelled && len(p.terms) > 1)
		case p.Kind == Knob:
			s.add(s.own, p.Definition, len(p.terms) > 1)
		default:
			s.add(s.own, p.Definition, len(p.terms) > 1 || spelled)
		}
	}
}

func hasRun(terms, run []words.Term) bool {
	for at := 0; at+len(run) <= len(terms); at++ {
		if terms[at] == run[0] && slices.Equal(terms[at:at+len(run)], run) {
			return true
		}
	}
	return false
}

// hasName is true where a text has a name in its own capitals, and not merely at its start.
func hasName(text, name string) bool {
	at := strings.LastIndex(text, name)
	end := at + len(name)
	return at > 0 && (name != strings.ToLower(name) || name[0] >= 0xE0) && (name[0] >= 0x80 || !ascii.IsWord(text[at-1]) && (end == len(text) || !ascii.IsWord(text[end])))
}

// namesIn is the identifiers of a text, and the plain words that it sets as code.
func namesIn(text string) []string {
	names := markdown.Identifiers(text)
	for _, code := range markdown.CodeSpans(text) {
		for _, word := range wordsOfCode(code) {
			if len(word) > 2 && !slices.Contains(names, word) {
				names = append(names, word)
			}
		}
	}
	return names
}

func wordsOfCode(code string) []string {
	return slices.DeleteFunc(strings.FieldsFunc(code, func(r rune) bool { return r != '_' && (lang.IsDense(r) || !lang.IsWordRune(r)) }), func(word string) bool { return word[0] <= '9' })
}
