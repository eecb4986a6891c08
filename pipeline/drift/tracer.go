// Package drift traces stories back to their sources, and says which no longer
// say what their sources say.
package drift

import (
	"slices"
	"sync"

	"studio/design/gdd"
	"studio/internal/parallel"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/bearing"
	"studio/production/story"
)

// Tracer answers for one project. It is safe for concurrent use.
type Tracer struct {
	project *pipeline.Project
	gdds    map[*gdd.GDD]*gddIndex
	byPath  map[string]*gdd.GDD
	ofEpic  map[string][]*gdd.GDD

	quotable parallel.Memo[string, *quotable]
	rules    func() *bearing.Rules
	// rulePrints are the fingerprints of the manifest's rules.
	rulePrints func() map[words.Fingerprint]bool
	// taken are the fingerprints of the criteria that live stories were made from.
	taken func() map[words.Fingerprint]bool
	// replaced are the fingerprints of the criteria that a follow-up has taken over.
	replaced func() map[replacement]bool
	coverage func() map[*gdd.Criterion]*Cover
	links    parallel.Memo[*story.Story, []Link]
}

// gddIndex finds a GDD's criteria. Wording is indexed only when it is needed.
type gddIndex struct {
	byPrint map[words.Fingerprint]*gdd.Criterion
	wording func() []words.Set
}

// New prepares to trace a project's stories.
func New(p *pipeline.Project) *Tracer {
	t := &Tracer{project: p, gdds: map[*gdd.GDD]*gddIndex{}, byPath: map[string]*gdd.GDD{}, ofEpic: map[string][]*gdd.GDD{}}
	for _, g := range p.GDDs {
		index := &gddIndex{byPrint: make(map[words.Fingerprint]*gdd.Criterion, len(g.Criteria))}
		for _, c := range slices.Backward(g.Criteria) {
			index.byPrint[c.Print] = c
		}
		index.wording = sync.OnceValue(func() []words.Set {
			sets := make([]words.Set, len(g.Criteria))
			for i, c := range g.Criteria {
				sets[i] = words.SetOf(c.Title + " " + c.Body)
			}
			return sets
		})
		t.gdds[g], t.byPath[g.Path] = index, g
	}
	for _, e := range p.Epics {
		t.ofEpic[e.Slug] = p.GDDsOf(e.GDDs)
	}
	t.rules = sync.OnceValue(func() *bearing.Rules { return bearing.NewRules(p) })
	t.rulePrints = sync.OnceValue(func() map[words.Fingerprint]bool {
		prints := map[words.Fingerprint]bool{}
		for _, rule := range p.Manifest.Rules {
			prints[words.FingerprintOf(rule.Text)] = true
		}
		return prints
	})
	t.taken = sync.OnceValue(func() map[words.Fingerprint]bool {
		prints := map[words.Fingerprint]bool{}
		for _, s := range p.Stories {
			for _, mark := range s.Stamp.Prints(stamp.Criteria) {
				prints[mark] = prints[mark] || s.Status != story.Obsolete
			}
		}
		return prints
	})
	t.replaced = sync.OnceValue(func() map[replacement]bool {
		prints := map[replacement]bool{}
		for _, s := range p.Stories {
			for _, entry := range s.Stamp.Of(stamp.Replaces) {
				for _, mark := range entry.Prints {
					prints[replacement{s.Epic + "/" + entry.Subject, mark}] = true
				}
			}
		}
		return prints
	})
	t.coverage = sync.OnceValue(t.cover)
	return t
}

// replacement is a criterion, by fingerprint, of the story "epic/Story 003".
type replacement struct {
	story string
	mark  words.Fingerprint
}

func (t *Tracer) planned(c *gdd.Criterion) bool { return t.taken()[c.Print] }

// Relation is how a story's criterion stands to the GDD.
type Relation int

// The relations.
const (
	// Untraced: no criterion of the GDD is surely the same.
	Untraced Relation = iota
	// Verbatim: the GDD has the same words.
	Verbatim
	// Reworded: a person put the GDD's criterion in other words.
	Reworded
	// Changed: the GDD's criterion changed after the story was written.
	Changed
	// Removed: the GDD's criterion was deleted or retired.
	Removed
	// FollowedUp: it changed, and a follow-up story has taken the change over.
	FollowedUp
)

// Link is what one of a story's criteria comes from.
type Link struct {
	Relation Relation
	// Source is the criterion in the GDD today; nil if Untraced or deleted.
	Source *gdd.Criterion
}

// Live reports whether the link leads to a live criterion of a GDD.
func (l Link) Live() bool { return l.Source != nil && l.Relation != Removed }

// GDDs is the design documents that a story may draw on: its own, then its epic's.
func (t *Tracer) GDDs(s *story.Story) []*gdd.GDD {
	var found []*gdd.GDD
	add := func(g *gdd.GDD) {
		if g != nil && !slices.Contains(found, g) {
			found = append(found, g)
		}
	}
	for _, ref := range s.GDDs {
		if add(t.byPath[ref.File]); t.byPath[ref.File] == nil {
			add(t.project.GDD(ref.File))
		}
	}
	for _, g := range t.ofEpic[s.Epic] {
		add(g)
	}
	return found
}

// Links traces each of a story's criteria: by fingerprint, then by ID, then by wording.
func (t *Tracer) Links(s *story.Story) []Link {
	return t.links.Get(s, func() []Link { return t.trace(s) })
}

func (t *Tracer) trace(s *story.Story) []Link {
	sources := t.GDDs(s)
	links := make([]Link, len(s.Criteria))
	prints := make([]words.Fingerprint, len(s.Criteria))
	for i, c := range s.Criteria {
		prints[i] = words.FingerprintOf(c.Text)
		if source := t.byPrint(sources, prints[i]); source != nil {
			links[i] = Link{Verbatim, source}
		}
	}
	recorded := s.Stamp.Prints(stamp.Criteria)
	for i, c := range s.Criteria {
		switch {
		case links[i].Relation == Verbatim || len(sources) == 0:
		case t.replaced()[replacement{s.Epic + "/" + s.Label(), prints[i]}]:
			links[i].Relation = FollowedUp
		case slices.Contains(recorded, prints[i]):
			links[i] = t.successor(c, sources, links)
		case len(recorded) > 0:
			links[i] = t.ofEdited(c, sources, recorded, prints)
		default:
			links[i] = t.ofForeign(c, sources)
		}
	}
	return links
}

func (t *Tracer) byPrint(sources []*gdd.GDD, mark words.Fingerprint) *gdd.Criterion {
	for _, g := range sources {
		if c := t.gdds[g].byPrint[mark]; c != nil {
			return c
		}
	}
	return nil
}
