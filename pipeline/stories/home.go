package stories

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline/stories/internal/glossary"
	"studio/pipeline/stories/study"
)

// standing is whose a text is that no criterion cites. It is one story's at most.
type standing int

const (
	// nobodys: it clearly bears on no story of the epic.
	nobodys standing = iota
	ours
	theirs
)

// rival is what a story is about. One without a story is a criterion that is unplanned, or another epic's.
type rival struct {
	story    *Story
	title    words.Vector
	criteria []*study.Criterion
}

// contest is all the stories that a passage could go to, as they stand while their pages are written.
type contest struct {
	rivals []rival
	// index has the title of each rival, followed by its criteria.
	index *words.Index
	won   map[contested]winner
	// short is the whole of a short design, and untied the part of it that no story wins.
	short, untied []design.Passage
}

type contested struct {
	text  string
	ofADR bool
}

type winner struct {
	home  *Story
	score float64
}

func (d *Draft) contest() *contest {
	rivals := d.rivals()
	var vectors []words.Vector
	for _, rival := range rivals {
		vectors = append(vectors, rival.title)
		for _, c := range rival.criteria {
			vectors = append(vectors, c.Vector())
		}
	}
	among := &contest{rivals: rivals, index: words.NewIndex(vectors), won: map[contested]winner{}, short: d.shortDesignOf()}
	among.untied = d.findUntied(among)
	return among
}

func (d *Draft) rivals() (rivals []rival) {
	placed := map[*study.Criterion]bool{}
	for _, s := range slices.Concat(d.All(), d.LeftOut) {
		if len(s.Criteria) > 0 && !s.declares() {
			rivals = append(rivals, rival{s, d.study.Vector(strings.TrimPrefix(s.Title, d.Epic.Name)), s.Criteria})
		}
		for _, c := range s.Criteria {
			placed[c] = true
		}
	}
	for _, c := range d.study.Criteria {
		if !placed[c] {
			rivals = append(rivals, rival{criteria: []*study.Criterion{c}})
		}
	}
	return rivals
}

// closest is the story on which a text bears most, and how much. A story that only validates
// what others build has a claim to an ADR's text, and none to a GDD's.
func (w *pageWriter) closest(text string, ofADR bool) (home *Story, best float64) {
	// What a story's second closest criterion, and its title, add to its closest.
	const further, titled = 0.3, 0.4
	if known, found := w.contest.won[contested{text, ofADR}]; found {
		return known.home, known.score
	}
	scores := w.contest.index.Cosines(w.study.Vector(text))
	for _, rival := range w.contest.rivals {
		var first, second float64
		own := scores[:1+len(rival.criteria)]
		scores = scores[len(own):]
		for i, c := range rival.criteria {
			if ofADR || c.Origin != gdd.FromValidation {
				score := own[1+i]
				first, second = max(first, score), max(second, min(first, score))
			}
		}
		if score := first + further*second + titled*own[0]; first > 0 && score > best {
			home, best = rival.story, score
		}
	}
	w.contest.won[contested{text, ofADR}] = winner{home, best}
	return home, best
}

func (w *pageWriter) standingOf(text string, ofADR bool) standing {
	// From here on, a text clearly bears on a story.
	const plain = 0.2
	switch home, score := w.closest(text, ofADR); {
	case score < plain:
		return nobodys
	case home == w.story:
		return ours
	}
	return theirs
}

// owns is true of a GDD's passages that, read together under their topic, are this story's.
func (w *pageWriter) owns(topic string, passages ...design.Passage) bool {
	return w.standingOf(textOf(topic, passages), false) == ours
}

// isNamedElsewhere is true of a passage with a formula that another story's criterion names outright.
func (w *pageWriter) isNamedElsewhere(p design.Passage) bool {
	return strings.Contains(p.Text, "=") && slices.ContainsFunc(w.study.Criteria, func(c *study.Criterion) bool {
		return !slices.Contains(w.story.Criteria, c) && slices.ContainsFunc(w.usesOf(c), func(use glossary.Use) bool {
			return use.Cited && use.For == nil && use.Kind == glossary.Formula && use.Passages[0].Span == p.Span
		})
	})
}

func textOf(topic string, passages []design.Passage) string {
	return topic + "\n" + strings.Join(lists.Map(passages, func(p design.Passage) string { return p.Text }), "\n")
}

// candidates is the requirements that some criteria would have if their story had no rivals.
type candidates struct {
	criteria []*study.Criterion
	links    []study.RequirementLink
}

func (d *Draft) candidatesOf(s *Story) []study.RequirementLink {
	if len(s.Criteria) > 0 && !slices.Equal(s.candidates.criteria, s.Criteria) {
		s.candidates = candidates{slices.Clone(s.Criteria), d.study.RequirementsOf(s.Criteria)}
	}
	return s.candidates.links
}

// requirementsOf is a story's requirements, without the guesses that another story is far likelier
// to answer. Its likeliest always stands.
func (d *Draft) requirementsOf(s *Story) []study.RequirementLink {
	// One requirement is often built by two stories, so a guess stands while it is nearly as likely as the best.
	const nearly = 0.45
	links := d.candidatesOf(s)
	return lists.Where(links, func(link study.RequirementLink) bool {
		return link == links[0] || !link.IsGuess(s.Criteria) || !slices.ContainsFunc(d.All(), func(other *Story) bool {
			return !slices.Equal(other.Criteria, s.Criteria) && slices.ContainsFunc(d.candidatesOf(other), func(theirs study.RequirementLink) bool {
				return theirs.ID == link.ID && link.Score < nearly*theirs.Score
			})
		})
	})
}
