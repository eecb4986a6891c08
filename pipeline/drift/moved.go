package drift

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline/internal/derived"
	"studio/production/story"
)

var ruleMoved = finding.Define("criterion-moved", finding.Issue, "Stories whose criteria were renumbered or moved",
	"The criterion stands in the same words under another ID or in another GDD. A started story keeps its IDs, since its tests may cite them, so there a new ID is a suggestion.")

// distinctive is how many terms a criterion needs for two GDDs not to share it by chance.
const distinctive = 6

// move is a criterion that stands in the same words under another ID, or in another GDD.
type move struct {
	story *story.Story
	// from and mark are the GDD and the fingerprint that the story knows it by.
	from string
	mark words.Fingerprint
	// position is among the story's criteria; -1 where a person has reworded it there.
	position int
	edited   bool
	to       *gdd.Criterion
}

// moves is all that was reorganised since the stories were written.
type moves struct {
	of map[*story.Story][]*move
	// arrived are the criteria that a move leads to, and shuffled the paths of their GDDs, whose IDs prove nothing.
	arrived  map[*gdd.Criterion]bool
	shuffled map[string]bool
	// heirs are the GDDs that took criteria from a path, the one that took most first.
	heirs map[string][]*gdd.GDD
}

// cutLead parts a criterion's ID, with the markup around it, from its words.
func cutLead(text string) (lead, rest string) {
	id, rest := gdd.CutID(text)
	if !strings.HasPrefix(id, "AC") && !strings.ContainsAny(id, "-_.") && !strings.HasPrefix(text, "**"+id+"**") {
		rest = text
	}
	rest = strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(rest, " *`]):：.—–|"), "- "), " *")
	return text[:len(text)-len(rest)], rest
}

// barePrint is the fingerprint of a criterion whatever its ID and its folder.
func barePrint(text string) words.Fingerprint {
	_, rest := cutLead(text)
	return words.FingerprintOf(markdown.WithoutTargets(rest))
}

// wasKnownAs reports whether a criterion had the fingerprint when it opened as another text does.
func wasKnownAs(c *gdd.Criterion, opening string, mark words.Fingerprint) bool {
	lead, _ := cutLead(opening)
	_, rest := cutLead(c.Text)
	return words.FingerprintOf(lead+rest) == mark
}

// mover matches the criteria that stories have lost with those that no story holds.
type mover struct {
	*Tracer
	// held is worked out only if something may have moved.
	held func() map[*gdd.Criterion]bool
	// free is the criteria that no story held at first, by barePrint.
	free func() map[words.Fingerprint][]*gdd.Criterion
}

func (t *Tracer) findMoves() moves {
	m := &mover{Tracer: t}
	m.held = sync.OnceValue(func() map[*gdd.Criterion]bool {
		held := map[*gdd.Criterion]bool{}
		for _, s := range t.project.Stories {
			m.eachOrigin(s, func(_ string, _ words.Fingerprint, c *gdd.Criterion) { held[c] = true })
		}
		return held
	})
	m.free = sync.OnceValue(func() map[words.Fingerprint][]*gdd.Criterion {
		free := map[words.Fingerprint][]*gdd.Criterion{}
		for _, c := range m.unheld() {
			mark := barePrint(c.Text)
			free[mark] = append(free[mark], c)
		}
		return free
	})
	lost := slices.Concat(parallel.Map(t.project.Stories, m.lostBy)...)
	// A criterion's own GDD has the first claim.
	for _, home := range []bool{true, false} {
		for _, mv := range lost {
			if mv.to == nil {
				m.place(mv, func(c *gdd.Criterion) bool { return !m.held()[c] && (c.Path == mv.from) == home })
			}
		}
	}
	return t.gather(append(lists.Where(lost, func(mv *move) bool { return mv.to != nil }), m.copiedByHand()...))
}

func (m *mover) unheld() (criteria []*gdd.Criterion) {
	for _, g := range m.project.GDDs {
		criteria = append(criteria, lists.Where(g.Criteria, func(c *gdd.Criterion) bool { return !m.held()[c] })...)
	}
	return criteria
}

// eachOrigin visits what a live story was made from: a GDD's path, a fingerprint, and the criterion that still has it there, or nil.
func (m *mover) eachOrigin(s *story.Story, visit func(from string, mark words.Fingerprint, c *gdd.Criterion)) {
	if s.Status == story.Obsolete {
		return
	}
	for _, entry := range s.Stamp.Of(stamp.Criteria) {
		g := m.byPath[entry.Subject]
		if g == nil && derived.At(m.project, entry.Subject) != nil || len(m.project.Damage(entry.Subject)) > 0 {
			continue
		}
		var byPrint map[words.Fingerprint]*gdd.Criterion
		if g != nil {
			byPrint = m.index(g).byPrint
		}
		for _, mark := range entry.Prints {
			visit(entry.Subject, mark, byPrint[mark])
		}
	}
}

// lostBy is the criteria that a story was made from and that are not where they were.
func (m *mover) lostBy(s *story.Story) (lost []*move) {
	m.eachOrigin(s, func(from string, mark words.Fingerprint, there *gdd.Criterion) {
		if there == nil {
			position := slices.IndexFunc(s.Criteria, func(c story.Criterion) bool { return words.FingerprintOf(c.Text) == mark })
			lost = append(lost, &move{story: s, from: from, mark: mark, position: position, edited: position < 0})
		}
	})
	return lost
}

func (m *mover) place(mv *move, eligible func(*gdd.Criterion) bool) {
	if !mv.edited {
		if same := lists.Where(m.free()[barePrint(mv.story.Criteria[mv.position].Text)], eligible); len(same) > 0 {
			mv.to = same[max(slices.IndexFunc(same, func(c *gdd.Criterion) bool { return c.Print == mv.mark }), 0)]
			m.held()[mv.to] = true
		}
		return
	}
	// Only the fingerprint is left of the words, so each free criterion is tried under the story's IDs.
	recorded := mv.story.Stamp.Prints(stamp.Criteria)
	var reworded []int
	for i, c := range mv.story.Criteria {
		if !slices.Contains(recorded, words.FingerprintOf(c.Text)) {
			reworded = append(reworded, i)
		}
	}
	if len(reworded) == 0 {
		return
	}
	for _, c := range lists.Where(m.unheld(), eligible) {
		fitting := lists.Where(reworded, func(i int) bool { return wasKnownAs(c, mv.story.Criteria[i].Text, mv.mark) })
		if len(fitting) == 0 && c.Print != mv.mark {
			continue
		}
		// Criteria without IDs all fit, and may be a person's additions.
		at, likeness := words.Best(lists.Map(fitting, func(i int) float64 { return words.SetOf(mv.story.Criteria[i].Text).Dice(words.SetOf(c.Text)) }))
		if likeness >= recognisable || at >= 0 && mv.story.Criteria[fitting[at]].ID != "" {
			mv.position = fitting[at]
		}
		mv.to, m.held()[c] = c, true
		return
	}
}

// copiedByHand finds the criteria of people's stories in the GDDs that no epic is built from.
func (m *mover) copiedByHand() (found []*move) {
	unplanned := sync.OnceValue(func() []string {
		return pathsOf(lists.Where(m.project.GDDs, func(g *gdd.GDD) bool { return !m.hasEpic(g) }))
	})
	for _, s := range m.project.Stories {
		if s.Stamp != nil || s.Status == story.Obsolete || len(m.named(s)) == 0 || len(unplanned()) == 0 {
			continue
		}
		own := m.named(s)
		isOwn := func(c *gdd.Criterion) bool { return slices.Contains(own, m.byPath[c.Path]) }
		for i, c := range s.Criteria {
			same := m.free()[barePrint(c.Text)]
			if len(same) == 1 && slices.Contains(unplanned(), same[0].Path) && !isOwn(same[0]) {
				found = append(found, &move{story: s, from: own[0].Path, position: i, to: same[0]})
			}
		}
	}
	return found
}

func (t *Tracer) gather(found []*move) moves {
	all := moves{map[*story.Story][]*move{}, map[*gdd.Criterion]bool{}, map[string]bool{}, map[string][]*gdd.GDD{}}
	taken := map[[2]string]int{}
	for _, mv := range found {
		taken[[2]string{mv.from, mv.to.Path}]++
	}
	for _, mv := range found {
		if mv.from != mv.to.Path {
			if taken[[2]string{mv.from, mv.to.Path}] == 1 && t.byPath[mv.from] != nil && len(words.Terms(mv.to.Body)) < distinctive {
				continue
			}
			all.heirs[mv.from] = lists.WithNew(all.heirs[mv.from], t.byPath[mv.to.Path])
		}
		all.of[mv.story], all.arrived[mv.to], all.shuffled[mv.to.Path] = append(all.of[mv.story], mv), true, true
	}
	for from, heirs := range all.heirs {
		slices.SortStableFunc(heirs, func(a, b *gdd.GDD) int { return taken[[2]string{from, b.Path}] - taken[[2]string{from, a.Path}] })
	}
	t.guessHeirs(all.heirs)
	return all
}

// renumbered is true where the story has the criterion under another ID than the GDD's.
func (mv *move) renumbered() bool {
	if mv.position < 0 || mv.story.Stamp == nil {
		return false
	}
	was, _ := cutLead(mv.story.Criteria[mv.position].Text)
	now, _ := cutLead(mv.to.Text)
	return words.FingerprintOf(was) != words.FingerprintOf(now)
}

// Moved reports a story whose criteria were renumbered or moved after it was written.
func (t *Tracer) Moved(s *story.Story) []finding.Finding {
	pending := lists.Where(t.moves().of[s], func(mv *move) bool { return mv.from != mv.to.Path || mv.renumbered() && !s.Status.Started() })
	severity, fix := finding.Issue, "Run `studio plan`, or `studio check --fix`."
	if len(pending) == 0 && !s.Status.Closed() {
		pending = lists.Where(t.moves().of[s], (*move).renumbered)
		severity, fix = finding.Suggestion, "Run `studio refresh "+s.ID()+"` and rename the tests that cite them; or finish it under the old IDs."
	}
	if len(pending) == 0 {
		return nil
	}
	first, at, name := pending[0], s.Span(1, 1), "a criterion"
	if first.position >= 0 {
		at, name = s.Criteria[first.position].Span, cmp.Or(s.Criteria[first.position].ID, name)
	}
	message := fmt.Sprintf("%s is now %s of %s", name, cmp.Or(first.to.ID, fmt.Sprintf("line %d", first.to.Line)), first.to.Path)
	if len(pending) > 1 {
		message += fmt.Sprintf(" (%d criteria in all)", len(pending))
	}
	return []finding.Finding{ruleMoved.At(at, message, fix).With(first.to.Span).As(severity)}
}
