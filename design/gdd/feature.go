package gdd

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"studio/design"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

const (
	// An epic of under smallFeature statements joins its neighbour; one of over largeFeature is parted at its headings.
	smallFeature = 7
	largeFeature = 64
	// Joined sections whose slug would be wider than this go by the first one's, since people type it.
	joinedSlugWidth = 20
)

// draft is a feature while its stories are gathered.
type draft struct {
	Feature
	names   []string
	batches []*batch
	// parent is the section that it lies in, if it is made of sections.
	parent *node
	after  []*draft
	// first is true of what the document wants built first.
	first bool
	// epic is the folder of the epic that it is planned in, or "".
	epic string
}

func (d *draft) size() (count int) {
	for _, b := range d.batches {
		count += len(b.criteria)
	}
	return count
}

func featuresOf(g *GDD, drafts []*draft) (features []*Feature) {
	taken := map[string]int{}
	for _, d := range drafts {
		d.Name = cmp.Or(together(d.names), g.Name)
		d.Slug = cmp.Or(words.Slug(cmp.Or(words.BeforeAside(d.Name), d.Name)), "game")
		if len(d.names) > 1 && words.Width(d.Slug) > joinedSlugWidth {
			d.Slug = cmp.Or(words.Slug(words.BeforeAside(d.names[0])), d.Slug)
		}
		if taken[d.Slug]++; taken[d.Slug] > 1 {
			d.Slug += "-" + strconv.Itoa(taken[d.Slug])
		}
		for _, earlier := range d.after {
			d.DependsOn = append(d.DependsOn, earlier.Slug)
		}
		d.Criteria = titled(d.batches, d.Name)
		features = append(features, &d.Feature)
	}
	return features
}

func listed(at finding.Span, name, scope string) draft {
	return draft{Feature: Feature{Span: at, Name: name, Scope: scope, Listed: true}, names: []string{name}}
}

// ownPlan is the document's list of epics, whose lines are then no statements; or nil.
func ownPlan(doc *markdown.Document, tree *node) []*planEntry {
	entries := entriesIn(doc, tree)
	if len(entries) < 2 {
		return nil
	}
	for n := range tree.all() {
		if n.lists {
			n.stated = nil
		}
	}
	return entries
}

func (r *reading) allDrafts(g *GDD, entries []*planEntry) []*draft {
	if brief := briefDraft(g.tree); brief != nil {
		return []*draft{brief}
	}
	for _, l := range slices.Backward(entries) {
		if l.section != nil {
			l.batches, l.section.planned = batchesOf(l.section), true
			l.rename(l.section.Title)
		}
	}
	planned, left := followPlan(entries, draftsOf(g.tree))
	first := lists.Where(left, func(d *draft) bool { return d.first })
	left = slices.DeleteFunc(left, func(d *draft) bool { return d.first })
	return joinSlight(r.keepEpics(g, slices.Concat(planned, first, left)))
}

// rename calls the stories of a step by its name, without "Epic 2".
func (d *draft) rename(heading string) {
	for _, b := range d.batches {
		if b.place == heading || b.names[0] == heading {
			b.place = ""
		}
		if b.names[0] == heading {
			b.names = d.names
		}
	}
}

// keepBuilt counts the statements of what is to be built. One that is made twice counts where it is made first.
func (n *node) keepBuilt() {
	seen := map[words.Fingerprint]bool{}
	for each := range n.all() {
		if each.Role == RoleBuild {
			each.stated = slices.DeleteFunc(each.stated, func(c *Criterion) bool {
				repeated := seen[c.Print]
				if seen[c.Print] = true; repeated {
					each.dropped = append(each.dropped, Omission{design.Passage{Span: c.Span, Text: c.Text}, true})
				}
				return repeated
			})
			each.Criteria = len(each.stated)
		}
	}
}

func (n *node) size() (count int) {
	if n.planned {
		return 0
	}
	for _, child := range n.children {
		count += child.size()
	}
	return count + n.Criteria
}

// draftsOf makes one epic of a section, or one of each section within it.
func draftsOf(n *node) (drafts []*draft) {
	whole := &draft{Feature: Feature{Span: n.Span}, names: []string{n.Title}, parent: n.parent, first: n.parent != nil && n.isFirstVersion()}
	if !n.holdsFeatures() {
		if whole.batches = batchesOf(n); len(whole.batches) == 0 {
			return nil
		}
		return []*draft{whole}
	}
	for _, child := range n.children {
		drafts = append(drafts, draftsOf(child)...)
	}
	switch whole.batches = joinSmall(ownBatches(n), n); {
	case n.Criteria == 0:
		return drafts
	case n.Criteria < fewStatements && len(drafts) > 0:
		drafts[0].batches = joinSmall(append(whole.batches, drafts[0].batches...), n)
		return drafts
	}
	whole.parent = n
	return append([]*draft{whole}, drafts...)
}

// holdsFeatures is true of a section that is too large for one epic, or whose heading names none.
func (n *node) holdsFeatures() bool {
	const severalStories = 3 * mostStatements
	size := n.size()
	return n.parent == nil || size > n.Criteria && (n.Role != RoleBuild && !n.isLook() || size > largeFeature || size > severalStories && isGeneral(n.Title) ||
		slices.ContainsFunc(n.children, (*node).isFirstVersion) && !n.isFirstVersion())
}

// isLook is true of a section on art or sound, whose few rules make one epic under its name.
func (n *node) isLook() bool { return lang.Topic.Look.In(lang.Fold(n.Title)) }

// standsAlone is true of what the author or an earlier plan has made an epic.
func (d *draft) standsAlone() bool { return d.Listed || d.first || d.epic != "" }

// joinSlight makes one epic of small neighbours.
func joinSlight(drafts []*draft) (joined []*draft) {
	const mostNames = 3
	for _, d := range drafts {
		if len(joined) > 0 && !d.standsAlone() && !joined[len(joined)-1].standsAlone() {
			last := joined[len(joined)-1]
			names := slices.Concat(last.names, d.names)
			fewer, more := min(last.size(), d.size()), max(last.size(), d.size())
			slight := more < smallFeature || last.parent == d.parent && (fewer < fewStatements || fewer < smallFeature && more < 2*smallFeature)
			if slight && len(names) <= mostNames && words.Width(strings.Join(lists.Map(names, words.BeforeAside), " & ")) <= titleWidth {
				last.names, last.batches = names, append(last.batches, d.batches...)
				continue
			}
		}
		joined = append(joined, d)
	}
	return joined
}
