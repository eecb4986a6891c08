// Package title names stories by the names that the GDD gives to things: its headings,
// rules, labels and identifiers. It never cuts a sentence short to make one.
package title

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/stories/study"
)

// widest is the longest title, in columns.
const widest = 60

// Namer gives each story of an epic a title that no other has.
type Namer struct {
	study *study.Study
	// taken has the slugs of the titles in use, and of the names that they are made of.
	taken map[string]bool
	voice
	readings  map[*study.Criterion]*reading
	cleaned   map[string]string
	ruleNames parallel.Memo[int, string]
	// leads is the epic's text, cut at each opening bracket.
	leads parallel.Lazy[[]string]
	// systems has the squeezed names of the project's systems.
	systems map[string]bool
}

// NewNamer starts with the titles that are already in use.
func NewNamer(s *study.Study, taken []string) *Namer {
	n := &Namer{study: s, voice: voiceOf(s), taken: map[string]bool{}, readings: map[*study.Criterion]*reading{}, cleaned: map[string]string{}}
	type systemNames struct{}
	n.systems = pipeline.Remember(s.Project, systemNames{}, func() map[string]bool {
		names := map[string]bool{}
		for _, g := range s.Project.GDDs {
			names[squeezed(g.Slug)], names[squeezed(words.BeforeAside(g.Name))] = true, true
		}
		return names
	})
	for _, title := range taken {
		n.taken[words.Slug(title)] = true
	}
	return n
}

// Name is the title for a story of these criteria.
func (n *Namer) Name(criteria []*study.Criterion, requirements []study.RequirementLink) string {
	return n.name(criteria, requirements, "")
}

// FollowUp is the title for a story that carries changes into work already started.
// Where the original title is "", the criteria name it.
func (n *Namer) FollowUp(original string, criteria []*study.Criterion) string {
	lead := qualified(n.word(lang.Titling.FollowUp), "")
	if title := lead + strings.TrimPrefix(original, lead); original != "" && n.take(title) {
		return title
	}
	return n.name(criteria, nil, lead)
}

// take reserves a title, if it is free and fits.
func (n *Namer) take(title string) bool {
	slug := words.Slug(title)
	if slug == "" || n.taken[slug] || words.Width(title) > widest {
		return false
	}
	n.taken[slug] = true
	return true
}

// name is the best title that is free, after a lead.
func (n *Namer) name(criteria []*study.Criterion, requirements []study.RequirementLink, lead string) string {
	if suggested := criteria[0].Story; suggested != "" && criteria[len(criteria)/2].Story == suggested && n.take(lead+suggested) {
		return lead + suggested
	}
	// What joined a story from elsewhere does not name it.
	if own := lists.Where(criteria, func(c *study.Criterion) bool { return c.Origin.InGDD() }); len(own) > 1 {
		criteria = own
	}
	system := n.systemOf(criteria)
	heading := n.sharedHeading(criteria)
	options := n.options(criteria, requirements, heading)
	if n.isWholeSystem(criteria) && (len(options) == 0 || !options[0].isExact()) && n.take(lead+system) {
		return lead + system
	}
	for _, o := range options {
		if title := lead + n.wording(o, heading, system, widest-words.Width(lead)); n.take(title) {
			for _, s := range o.subjects {
				slug := words.Slug(s.name)
				n.taken[slug] = n.taken[slug] || s.owned
			}
			return title
		}
	}
	return n.lastResort(criteria, lead, heading, system)
}

// wording writes an option as a title: after its heading or its system, where that adds something and there is room.
func (n *Namer) wording(o option, heading, system string, room int) string {
	name := o.subjects[0].name
	if len(o.subjects) > 1 {
		name = n.both(name, o.subjects[1].name)
	}
	if o.subjects[0].source != identifier {
		name = words.Capitalized(name)
	}
	places := []string{heading, system}
	if o.standsAlone(n.voice) {
		places = places[:1]
	}
	// The share of a place's words at which the name says it already.
	const repeated = 0.6
	for _, place := range places {
		if place != "" && !strings.ContainsAny(place+name, ":：") && words.SetOf(place).Within(words.SetOf(name)) < repeated && words.Width(qualified(place, name)) <= room {
			return qualified(place, name)
		}
	}
	return name
}

// lastResort serves a story whose GDD gives it no name. It says where the story is; or, if
// another has that title, what one criterion says, provided that all of it fits.
func (n *Namer) lastResort(criteria []*study.Criterion, lead, heading, system string) string {
	place := cmp.Or(heading, system)
	if heading != "" && isAspect(heading) {
		place = qualified(system, heading)
	}
	titles := append(n.sayings(criteria), place)
	// The system's name says less than a criterion that speaks for the story, and more than any other.
	if heading != "" || len(n.study.Criteria) > 0 && criteria[0] == n.study.Criteria[0] && !n.firstSpeaksFor(criteria) {
		titles = slices.Insert(titles, 0, place)
	}
	if saying := sayingOf(criteria[0].Body); len(criteria) == 1 && saying != "" && !strings.ContainsAny(place+saying, ":：") {
		titles = slices.Insert(titles, len(titles)-1, qualified(place, saying))
	}
	if label := criteria[0].Label(); label != "" {
		titles = append(titles, place+" ("+label+")")
	}
	for _, title := range titles {
		if n.take(lead + title) {
			return lead + title
		}
	}
	// The number must be within the part of a title that its slug keeps.
	const room = 42
	fields := strings.Fields(lead + place)
	for len(fields) > 1 && words.Width(strings.Join(fields, " ")) > room {
		fields = fields[:len(fields)-1]
	}
	place = strings.TrimSuffix(words.Shorten(strings.Join(fields, " "), room), "…")
	for number := 2; ; number++ {
		if title := strings.TrimSpace(place + " (" + strconv.Itoa(number) + ")"); n.take(title) {
			return title
		}
	}
}

// sayings is the criteria that can stand whole as a title, and then the outcomes that can.
func (n *Namer) sayings(criteria []*study.Criterion) []string {
	// Anything narrower says too little.
	const narrowest = 14
	var whole, outcomes []string
	add := func(list []string, text string) []string {
		if text = sayingOf(text); words.Width(text) < narrowest {
			return list
		}
		return append(list, text)
	}
	for _, c := range criteria {
		whole = add(whole, c.Body)
		// An outcome that opens otherwise may lack its subject.
		if then := c.Steps().Then; lang.Step.Article.Opens(then) || isDense(then) {
			outcomes = add(outcomes, then)
		}
	}
	return append(whole, outcomes...)
}

// sayingOf is a text as a title, or "" where it cannot stand alone.
func sayingOf(text string) string {
	text = strings.TrimRight(markdown.OneLine(markdown.Plain(text)), ".。")
	if text == "" || !isWhole(text) || text != withoutAsides(text) || lang.Leans(text) || stepKeywords.Opens(text) {
		return ""
	}
	return words.Capitalized(text)
}

// firstSpeaksFor is true where the first acceptance criterion fits in a title whole, and the others open with the same word.
func (n *Namer) firstSpeaksFor(criteria []*study.Criterion) bool {
	c := criteria[0]
	if slices.ContainsFunc(criteria, func(other *study.Criterion) bool {
		return !slices.Equal(lists.First(other.Terms, 1), lists.First(c.Terms, 1))
	}) {
		return false
	}
	return c.Origin == gdd.FromCriteria && slices.ContainsFunc(n.sayings([]*study.Criterion{c}), func(saying string) bool {
		return saying == sayingOf(c.Body) && words.Width(saying) <= widest
	})
}

// systemOf is the short name of the system that a story is part of.
func (n *Namer) systemOf(criteria []*study.Criterion) string {
	name := n.study.Epic.Name
	if g := criteria[0].GDD; g != nil && len(n.study.GDDs) > 1 {
		name = g.Name
	}
	short := clean(dashPattern().Split(name, 2)[0])
	if words.Width(short) > widest/2 {
		short, _, _ = strings.Cut(short, " + ")
	}
	return words.Capitalized(cmp.Or(short, name))
}

// isWholeSystem is true of a story that has every criterion of its GDD.
func (n *Namer) isWholeSystem(criteria []*study.Criterion) bool {
	return criteria[0].GDD != nil && !slices.ContainsFunc(n.study.Criteria, func(c *study.Criterion) bool {
		return c.GDD == criteria[0].GDD && !slices.Contains(criteria, c)
	})
}

// sharedHeading is the heading that most of a story stands under, where other stories
// have much of it too. It is then the place of the story, and not its name.
func (n *Namer) sharedHeading(criteria []*study.Criterion) string {
	for _, c := range criteria {
		for _, m := range slices.Backward(n.read(c).marks) {
			if m.source != heading {
				continue
			}
			own := n.countUnder(m.name, criteria)
			if 3*own < 2*len(criteria) {
				continue
			}
			if 3*own >= 2*n.countUnder(m.name, n.study.Criteria) {
				return ""
			}
			return words.Capitalized(m.name)
		}
	}
	return ""
}

func (n *Namer) countUnder(name string, criteria []*study.Criterion) (count int) {
	for _, c := range criteria {
		if slices.Contains(n.read(c).marks, mark{name, heading, 1}) {
			count++
		}
	}
	return count
}
