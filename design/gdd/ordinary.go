package gdd

import (
	"cmp"
	"maps"
	"slices"

	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
)

// Role is how a section of an ordinary design document is taken.
type Role string

// The roles. Only what is to be built gives criteria.
const (
	RoleBuild   Role = "build"
	RolePitch   Role = "pitch"
	RoleLore    Role = "lore"
	RoleProcess Role = "process"
	RoleLater   Role = "later"
)

// Roles is every role, in the order in which a person is offered them.
func Roles() []Role { return []Role{RoleBuild, RolePitch, RoleLore, RoleProcess, RoleLater} }

// Topic is one section of an ordinary design document, and how it was taken.
type Topic struct {
	// Span runs from its heading to the next heading of any depth.
	finding.Span
	// Key is the slug of its title without the number. Where titles repeat, the keys of
	// the sections above come first: "terrain/example".
	Key string
	// Title is its heading without number or markup.
	Title string
	// Depth is 0 for a section that lies in no other, the document's title aside.
	Depth int
	Role  Role
	// Why is the reason for its role, as a phrase: `its heading says "audience"`.
	Why string
	// Chosen is true where a person gave it its role.
	Chosen bool
	// Criteria counts those that its own text gave.
	Criteria int
}

// Feature is the part of an ordinary design document that makes one epic.
type Feature struct {
	// Span is the heading or the row that names it.
	finding.Span
	Name, Slug string
	// Listed is true of one from the document's own list of epics or milestones.
	Listed bool
	// Scope is what that list says of it, word for word; or "".
	Scope string
	// DependsOn is the slugs of the features that the list puts before it.
	DependsOn []string
	// Criteria is never empty. Those of one story stand together, and share its title in Story.
	Criteria []*Criterion
}

// ReadOrdinary reads a document that describes a whole game and has no acceptance
// criteria. chosen overrides the roles of some topics, by key, and of those within them.
func ReadOrdinary(doc *markdown.Document, chosen map[string]Role) *GDD {
	return (&reading{chosen: maps.Clone(chosen)}).ordinary(doc)
}

func (r *reading) ordinary(doc *markdown.Document) *GDD {
	tree := r.outlineOf(doc)
	g := &GDD{Document: doc, Ordinary: true, Slug: filename.Subject(doc.Path), Findings: slices.Clone(doc.Findings), tree: tree, chosen: r.chosen}
	g.Name = cmp.Or(tree.Title, g.Slug)
	tree.sort(r.chosen)
	entries := ownPlan(doc, tree)
	tree.keepBuilt()
	for n := range tree.all() {
		if n != tree || n.Criteria > 0 || n.Chosen {
			g.Outline = append(g.Outline, n.Topic)
		}
	}
	g.Features, g.Retired = featuresOf(g, r.allDrafts(g, entries)), tree.struckOut()
	for _, feature := range g.Features {
		g.Criteria = append(g.Criteria, feature.Criteria...)
	}
	slices.SortStableFunc(g.Criteria, byPlace)
	return g
}

// statedRules is the statements of one system's GDD, which stand in for acceptance criteria.
// Its overview, dependencies and tuning knobs say nothing more that a story could meet.
func (r *reading) statedRules(doc *markdown.Document) (live, struck []*Criterion) {
	tree := r.outlineOf(doc)
	chosen := map[string]Role{}
	for _, n := range tree.children {
		switch {
		case markdown.Named(n.heading, ruleHeadings):
			chosen[n.Key] = RoleBuild
		case markdown.Named(n.heading, contextHeadings):
			chosen[n.Key] = RoleProcess
		}
	}
	tree.sort(chosen)
	tree.keepBuilt()
	return titled(batchesOf(tree), tree.Title), tree.struckOut()
}

var (
	ruleHeadings    = lang.Any(lang.Heading.Rules, lang.Heading.Formulas, lang.Heading.EdgeCases)
	contextHeadings = lang.Any(lang.Heading.Overview, lang.Heading.Dependencies, lang.Heading.TuningKnobs)
)
