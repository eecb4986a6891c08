package gdd

import (
	"cmp"
	"slices"
	"strings"

	"studio/internal/lists"
	"studio/internal/words"
)

// This file reads a document's statements as its stories have them. How text is cut, sorted and shared
// among epics is a guess, and what has been planned is not guessed again.

// Planned is what the epics and stories of a project hold of one document.
type Planned struct {
	// Statements are those that live stories were made from.
	Statements map[words.Fingerprint]Held
	// Sections gives the folders of the epics whose scope lists a section, by its SectionOf.
	Sections map[string][]string
	// Names are those of the epics, by folder.
	Names map[string]string
}

// Held is a statement in a story.
type Held struct {
	// Epic is the folder of the story's epic, or "" where that was not made from an ordinary design document.
	Epic string
	// Text is its words in the story, or "" if a person has changed them.
	Text func() string
}

// SectionOf names the section that a statement stands in, as an epic's scope lists it.
func (g *GDD) SectionOf(c *Criterion) string { return strings.Join(g.HeadingsOf(c), " › ") }

// AsPlanned is the GDD with its statements cut as the stories have them, and each planned section in the
// feature of its epic. It is g itself where that is so already.
func (g *GDD) AsPlanned(planned Planned) *GDD {
	r := &reading{Planned: planned, chosen: g.chosen, lost: planned.lostFrom(g)}
	switch {
	case len(r.lost) == 0 && planned.agreesWith(g):
		return g
	case !g.Ordinary:
		return r.system(g.Document)
	}
	again, why := r.ordinary(g.Document), map[string]string{}
	for _, topic := range g.Outline {
		why[topic.Key] = topic.Why
	}
	for i, topic := range again.Outline {
		if topic.Chosen {
			again.Outline[i].Why = why[topic.Key]
		}
	}
	return again
}

// reading is what is known of a document before it is read.
type reading struct {
	Planned
	chosen map[string]Role
	// lost is the wording of the planned statements that a reading without the stories does not find.
	lost map[words.Fingerprint]words.Set
}

func (p Planned) lostFrom(g *GDD) map[words.Fingerprint]words.Set {
	found, lost := make(map[words.Fingerprint]bool, len(g.Criteria)), map[words.Fingerprint]words.Set{}
	for _, c := range g.Criteria {
		found[c.Print] = true
	}
	for mark, held := range p.Statements {
		if !found[mark] {
			lost[mark] = words.SetOf(held.Text())
		}
	}
	return lost
}

// agreesWith is true where each feature is wholly one epic's and has it alone, or is wholly unplanned.
func (p Planned) agreesWith(g *GDD) bool {
	taken := map[string]bool{}
	for _, f := range g.Features {
		epic := p.EpicOf(g, f.Criteria)
		if epic != "" && taken[epic] || slices.ContainsFunc(f.Criteria, func(c *Criterion) bool {
			epics := p.epicsOf(g, c)
			return len(epics) == 0 && epic != "" || len(epics) == 1 && epics[0] != epic
		}) {
			return false
		}
		taken[epic] = true
	}
	return true
}

func (p Planned) epicsOf(g *GDD, c *Criterion) []string {
	if epic := p.Statements[c.Print].Epic; epic != "" {
		return []string{epic}
	}
	return p.Sections[g.SectionOf(c)]
}

// EpicOf is the folder of the epic that has most of some statements, in its stories or its scope.
// It is "" where no epic lists a section of theirs, and most of them are in no story.
func (p Planned) EpicOf(g *GDD, criteria []*Criterion) (most string) {
	votes, placed := map[string]int{}, 0
	for _, c := range criteria {
		epics := p.epicsOf(g, c)
		if placed += min(len(epics), 1); len(epics) == 1 {
			if votes[epics[0]]++; votes[epics[0]] > votes[most] {
				most = epics[0]
			}
		}
	}
	if 2*placed < len(criteria) && !slices.ContainsFunc(criteria, func(c *Criterion) bool { return len(p.Sections[g.SectionOf(c)]) > 0 }) {
		return ""
	}
	return most
}

// either reads some text by a guess that rests on all of it, such as whether a list's items need their heading.
// It goes against the guess where that finds more planned statements, so that an edit leaves its neighbours as they are.
func (s *stater) either(guess bool, read func(bool)) {
	// A lead-in, its list and the list's heading are settled together. Trying deeper would take exponential time.
	const mostTrials = 3
	if len(s.planned) == 0 || s.trials == mostTrials {
		read(guess)
		return
	}
	before := *s
	try := func(way bool) (planned int) {
		*s = before
		s.trials++
		read(way)
		s.trials--
		return len(lists.Where(s.stated[len(before.stated):], func(c *Criterion) bool { return s.isPlanned(c.Print) }))
	}
	planned := try(guess)
	if planned == len(s.stated)-len(before.stated) && len(s.dropped) == len(before.dropped) {
		return
	}
	if try(!guess) > planned {
		guess = !guess
	}
	*s = before
	read(guess)
}

func (s *stater) isPlanned(statement words.Fingerprint) bool {
	_, planned := s.planned[statement]
	return planned
}

// keepCuts gives a section's statements the coarser cut wherever a story has that.
func (r *reading) keepCuts(fine, coarse []*Criterion) []*Criterion {
	isFine, isCoarse := printsOf(fine), printsOf(coarse)
	differing := slices.Concat(lists.Where(coarse, func(c *Criterion) bool { return !isFine[c.Print] }), lists.Where(fine, func(c *Criterion) bool { return !isCoarse[c.Print] }))
	slices.SortStableFunc(differing, byPlace)
	for len(differing) > 0 {
		count, end := 1, differing[0].EndLine
		for ; count < len(differing) && differing[count].Line <= end; count++ {
			end = max(end, differing[count].EndLine)
		}
		parts := lists.Where(differing[:count], func(c *Criterion) bool { return isFine[c.Print] })
		wholes := lists.Where(differing[:count], func(c *Criterion) bool { return !isFine[c.Print] })
		if differing = differing[count:]; slices.ContainsFunc(wholes, func(whole *Criterion) bool { return r.holdsWhole(whole, parts) }) {
			fine = append(slices.DeleteFunc(fine, func(c *Criterion) bool { return slices.Contains(parts, c) }), wholes...)
		}
	}
	slices.SortStableFunc(fine, byPlace)
	return fine
}

func byPlace(a, b *Criterion) int { return cmp.Compare(a.Line, b.Line) }

func printsOf(criteria []*Criterion) map[words.Fingerprint]bool {
	prints := map[words.Fingerprint]bool{}
	for _, c := range criteria {
		prints[c.Print] = true
	}
	return prints
}

// holdsWhole is true where a story has a statement uncut, or had it so before it was edited.
func (r *reading) holdsWhole(whole *Criterion, parts []*Criterion) bool {
	const edited = 0.6
	if r.isLost(whole) {
		return true
	}
	if strings.Contains(whole.Text, "~~") || slices.ContainsFunc(parts, func(c *Criterion) bool { return r.Statements[c.Print].Text != nil }) {
		return false
	}
	wording := words.SetOf(whole.Text)
	for _, was := range r.lost {
		if likeness := was.Dice(wording); likeness >= edited && !slices.ContainsFunc(parts, func(c *Criterion) bool { return was.Dice(words.SetOf(c.Text)) >= likeness }) {
			return true
		}
	}
	return false
}

func (r *reading) isLost(c *Criterion) bool {
	_, lost := r.lost[c.Print]
	return lost
}

// keepEpics gives each planned story to the draft of its epic, and leaves the others where they are.
func (r *reading) keepEpics(g *GDD, drafts []*draft) (kept []*draft) {
	if len(r.Names) == 0 {
		return drafts
	}
	homes := map[string]*draft{}
	place := func(d *draft) {
		switch home := homes[d.epic]; {
		case home == nil || d.epic == "":
			homes[d.epic], kept = d, append(kept, d)
		case home.Listed:
			home.batches = append(home.batches, d.batches...)
		default:
			home.batches, home.names = append(home.batches, d.batches...), lists.WithNew(slices.Clip(home.names), d.names...)
		}
	}
	var strays []*draft
	for _, d := range drafts {
		d.epic = r.EpicOf(g, slices.Concat(lists.Map(d.batches, func(b *batch) []*Criterion { return b.criteria })...))
		d.batches = slices.DeleteFunc(d.batches, func(b *batch) bool {
			epic := r.EpicOf(g, b.criteria)
			if epic == "" || epic == d.epic {
				return false
			}
			strays = append(strays, &draft{Feature: Feature{Span: b.criteria[0].Span}, names: b.names, batches: []*batch{b}, epic: epic})
			return true
		})
		if len(d.batches) > 0 {
			place(d)
		}
	}
	for _, d := range strays {
		place(d)
	}
	for _, d := range kept {
		d.after = lists.Where(d.after, func(earlier *draft) bool { return slices.Contains(kept, earlier) })
		// A section that has outgrown one epic still names the one that holds it.
		if name := r.Names[d.epic]; !d.Listed && name != "" && !slices.ContainsFunc(d.batches, func(b *batch) bool { return !slices.Contains(g.HeadingsOf(b.criteria[0]), name) }) {
			d.names = []string{name}
		}
	}
	return kept
}
