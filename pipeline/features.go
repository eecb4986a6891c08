package pipeline

import (
	"cmp"
	"slices"

	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/production/epic"
	"studio/production/story"
)

// pairing says which epic each feature of the ordinary design documents has.
type pairing struct {
	epics    map[*gdd.Feature]*epic.Epic
	features map[*epic.Epic]*gdd.Feature
}

// EpicOf is the epic of a feature, or nil.
func (p *Project) EpicOf(f *gdd.Feature) *epic.Epic { return p.paired.Get(p.pair).epics[f] }

// FeatureOf is the feature that an epic builds, or nil.
func (p *Project) FeatureOf(e *epic.Epic) *gdd.Feature { return p.paired.Get(p.pair).features[e] }

// WasFeature is true of an epic that studio made from an ordinary design document.
func WasFeature(e *epic.Epic) bool { return len(designsOf(e)) > 0 }

// pair goes by the epic that has most of a feature, so that an epic outlasts the renaming of its heading;
// then by name, and then by the stories that hold any of its statements.
func (p *Project) pair() pairing {
	found := pairing{map[*gdd.Feature]*epic.Epic{}, map[*epic.Epic]*gdd.Feature{}}
	for _, g := range p.Ordinary {
		named, holders := p.epicsFrom(g)
		byPlan := func(f *gdd.Feature) *epic.Epic { return named[p.planned[g.Path].EpicOf(g, f.Criteria)] }
		byName := func(f *gdd.Feature) *epic.Epic {
			return cmp.Or(named[f.Slug], named[f.Slug+"-system"], named[words.Slug(f.Name)])
		}
		byStories := func(f *gdd.Feature) (most *epic.Epic) {
			held := map[*epic.Epic]int{}
			for _, c := range f.Criteria {
				if e := holders[c.Print]; e != nil && found.features[e] == nil {
					if held[e]++; held[e] > held[most] {
						most = e
					}
				}
			}
			return most
		}
		for _, find := range []func(*gdd.Feature) *epic.Epic{byPlan, byName, byStories} {
			for _, f := range g.Features {
				if e := find(f); e != nil && found.epics[f] == nil && found.features[e] == nil {
					found.epics[f], found.features[e] = e, f
				}
			}
		}
	}
	return found
}

// epicsFrom is the epics of a document by slug, and by the fingerprints of what their stories hold.
// One whose document is gone may be this one's, under another name.
func (p *Project) epicsFrom(g *gdd.GDD) (named map[string]*epic.Epic, holders map[words.Fingerprint]*epic.Epic) {
	named, holders = map[string]*epic.Epic{}, map[words.Fingerprint]*epic.Epic{}
	for _, e := range p.Epics {
		if gdds := p.GDDsOf(e.GDDs); !slices.Contains(gdds, g) && (len(gdds) > 0 || !WasFeature(e)) {
			continue
		}
		named[e.Slug] = e
		for _, s := range lists.Where(p.StoriesOf(e.Slug), func(s *story.Story) bool { return s.Status != story.Obsolete }) {
			for _, mark := range s.Stamp.Prints(stamp.Criteria) {
				holders[mark] = e
			}
		}
	}
	return named, holders
}

// CriteriaFor is those of a GDD's criteria that are an epic's to plan: of an ordinary document, only its feature's.
func (p *Project) CriteriaFor(e *epic.Epic, g *gdd.GDD) []*gdd.Criterion {
	if !g.Ordinary {
		return g.Criteria
	}
	if f := p.FeatureOf(e); f != nil && f.Path == g.Path {
		return f.Criteria
	}
	return nil
}

// NeedsDesigner is true of a statement that no test could pass or fail as it stands.
func NeedsDesigner(c *gdd.Criterion) bool {
	return c.Origin == gdd.FromStatement && (c.Question || story.Assess(c.Text).Testability != story.Testable)
}
