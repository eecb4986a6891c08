// Package drift traces stories back to their sources, and says which no longer
// say what their sources say.
package drift

import (
	"slices"
	"strings"
	"sync"

	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/bearing"
	"studio/pipeline/internal/derived"
	"studio/pipeline/rulesheet"
	"studio/production/story"
)

// Tracer answers for one project. It is safe for concurrent use.
type Tracer struct {
	project *pipeline.Project
	indexes parallel.Memo[*gdd.GDD, *gddIndex]
	byPath  map[string]*gdd.GDD
	ofEpic  map[string][]*gdd.GDD

	quotable parallel.Memo[string, *quotable]
	rules    func() *bearing.Rules
	history  func() rulesheet.History
	// rulePrints are the fingerprints of the manifest's rules.
	rulePrints func() map[words.Fingerprint]bool
	// taken are the fingerprints of the criteria that live stories were made from.
	taken func() map[words.Fingerprint]bool
	// replaced is the live follow-up that has taken a criterion over.
	replaced func() map[replacement]*story.Story
	coverage func() map[*gdd.Criterion]*Cover
	memory   func() memory
	moves    func() moves
	links    parallel.Memo[*story.Story, []Link]
}

// gddIndex finds a GDD's criteria. Wording is indexed only when it is needed.
type gddIndex struct {
	byPrint map[words.Fingerprint]*gdd.Criterion
	wording func() []words.Set
}

// New prepares to trace a project's stories.
func New(p *pipeline.Project) *Tracer {
	t := &Tracer{project: p, byPath: map[string]*gdd.GDD{}, ofEpic: map[string][]*gdd.GDD{}}
	for _, g := range p.GDDs {
		t.byPath[g.Path] = g
	}
	for _, e := range p.Epics {
		t.ofEpic[e.Slug] = p.GDDsOf(e.GDDs)
	}
	t.rules = sync.OnceValue(func() *bearing.Rules { return bearing.NewRules(p) })
	t.history = sync.OnceValue(func() rulesheet.History { return rulesheet.HistoryOf(p) })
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
	t.replaced = sync.OnceValue(func() map[replacement]*story.Story { return replacementsIn(p.Stories) })
	t.coverage, t.memory, t.moves = sync.OnceValue(t.cover), sync.OnceValue(t.recall), sync.OnceValue(t.findMoves)
	return t
}

// replacement is a criterion, by fingerprint, of the story "epic/Story 003".
type replacement struct {
	story string
	mark  words.Fingerprint
}

// Planned reports whether a live story was made from a criterion, or from one in the same words.
func (t *Tracer) Planned(c *gdd.Criterion) bool { return t.taken()[c.Print] || t.moves().arrived[c] }

func (t *Tracer) index(g *gdd.GDD) *gddIndex {
	return t.indexes.Get(g, func() *gddIndex {
		index := &gddIndex{byPrint: make(map[words.Fingerprint]*gdd.Criterion, len(g.Criteria))}
		for _, c := range slices.Backward(g.Criteria) {
			// A copy's links lead from another folder.
			if strings.Contains(c.Text, "](") {
				index.byPrint[words.FingerprintOf(markdown.WithoutTargets(c.Text))] = c
			}
			index.byPrint[c.Print] = c
		}
		index.wording = sync.OnceValue(func() []words.Set {
			return lists.Map(g.Criteria, func(c *gdd.Criterion) words.Set { return words.SetOf(c.Title + " " + c.Body) })
		})
		return index
	})
}

// Relation is how a story's criterion stands to the GDD.
type Relation int

// The relations.
const (
	// Untraced: no criterion of the GDD is surely the same.
	Untraced Relation = iota
	// Verbatim: the GDD has the same words, if perhaps under another ID.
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

// GDDs is the design documents that a story may draw on: its own, its epic's, and those
// that have taken over from them.
func (t *Tracer) GDDs(s *story.Story) []*gdd.GDD {
	found, heirs := t.named(s), t.moves().heirs
	if len(heirs) == 0 {
		return found
	}
	for _, g := range found {
		found = lists.WithNew(found, heirs[g.Path]...)
	}
	for _, entry := range s.Stamp.Of(stamp.Criteria) {
		found = lists.WithNew(found, heirs[entry.Subject]...)
	}
	for _, ref := range s.GDDs {
		found = lists.WithNew(found, heirs[t.missing(ref)]...)
	}
	return found
}

func (t *Tracer) named(s *story.Story) []*gdd.GDD {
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
	for _, entry := range s.Stamp.Of(stamp.Criteria) {
		add(t.byPath[entry.Subject])
	}
	return found
}

// Links traces each of a story's criteria: by fingerprint, then by ID, then by wording,
// then by a remembered answer.
func (t *Tracer) Links(s *story.Story) []Link {
	return t.links.Get(s, func() []Link { return t.withRemembered(s, t.trace(s)) })
}

func (t *Tracer) trace(s *story.Story) []Link {
	links := make([]Link, len(s.Criteria))
	prints := make([]words.Fingerprint, len(s.Criteria))
	sources := make([][]*gdd.GDD, len(s.Criteria))
	own, outside := t.GDDs(s), t.outside(s)
	// A statement of an ordinary design document may have moved to a GDD of its own.
	moved := t.project.FromOrdinary(s.GDDs)
	recorded := s.Stamp.Prints(stamp.Criteria)
	for i, c := range s.Criteria {
		// Most criteria stand where they were recorded, in the very same text, and need no fingerprint made.
		if i < len(recorded) && outside == nil {
			if source := t.byPrint(own, recorded[i]); source != nil && source.Text == c.Text && source.Print == recorded[i] {
				prints[i], sources[i], links[i] = source.Print, own, Link{Verbatim, source}
				continue
			}
		}
		prints[i], sources[i] = words.FingerprintOf(c.Text), own
		if source := outside[prints[i]]; source != nil {
			sources[i] = []*gdd.GDD{source}
		}
		source := t.byPrint(sources[i], prints[i])
		if source == nil && strings.Contains(c.Text, "](") {
			source = t.byPrint(sources[i], words.FingerprintOf(markdown.WithoutTargets(c.Text)))
		}
		if source == nil && moved {
			source = t.byPrint(t.project.GDDs, prints[i])
		}
		if source != nil {
			links[i] = Link{Verbatim, source}
		}
	}
	for _, mv := range t.moves().of[s] {
		if mv.edited && mv.position >= 0 {
			links[mv.position] = Link{Reworded, mv.to}
		} else if !mv.edited {
			links[mv.position] = Link{Verbatim, mv.to}
		}
	}
	for i, c := range s.Criteria {
		switch {
		case links[i].Source != nil || len(sources[i]) == 0:
		case t.replaced()[replacement{s.Epic + "/" + s.Label(), prints[i]}] != nil:
			links[i].Relation = FollowedUp
		case slices.Contains(recorded, prints[i]):
			links[i] = t.successor(c, sources[i], links)
		case len(recorded) > 0:
			links[i] = t.ofEdited(c, sources[i], recorded, prints)
		default:
			links[i] = t.ofForeign(c, sources[i])
		}
	}
	return links
}

// outside is the ADR, epic or registry that each of a story's criteria was taken from, if it was.
func (t *Tracer) outside(s *story.Story) (sources map[words.Fingerprint]*gdd.GDD) {
	for _, entry := range s.Stamp.Of(stamp.Criteria) {
		if t.byPath[entry.Subject] != nil {
			continue
		}
		if source := derived.At(t.project, entry.Subject); source != nil {
			if sources == nil {
				sources = map[words.Fingerprint]*gdd.GDD{}
			}
			for _, mark := range entry.Prints {
				sources[mark] = source
			}
		}
	}
	return sources
}

func (t *Tracer) byPrint(sources []*gdd.GDD, mark words.Fingerprint) *gdd.Criterion {
	for _, g := range sources {
		if c := t.index(g).byPrint[mark]; c != nil {
			return c
		}
	}
	return nil
}
