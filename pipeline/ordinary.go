package pipeline

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/filename"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/production/epic"
)

// FeatureOfDesign is the stamp's entry in an epic that was made from sections of the ordinary design document at Subject.
const FeatureOfDesign stamp.Kind = "sections"

// IsOrdinary is true of a project whose only GDDs are ordinary design documents.
func (p *Project) IsOrdinary() bool { return len(p.Ordinary) > 0 && len(p.Ordinary) == len(p.GDDs) }

// chosenDesigns are the ordinary design documents that the configuration names, or that epics were made from.
func (p *Project) chosenDesigns() (names []string) {
	if name := cmp.Or(p.source.options.Design, string(p.Config.Paths.Design)); name != "" {
		names = append(names, name)
	}
	for _, e := range p.readEpics() {
		for _, name := range designsOf(e) {
			if p.source.exists(name) {
				names = lists.WithNew(names, name)
			}
		}
	}
	return names
}

func (p *Project) readEpics() []*epic.Epic {
	names := lists.Where(p.source.listMarkdown(string(p.Config.Paths.Epics)), func(name string) bool {
		return strings.EqualFold(filename.Stem(name), "epic") && path.Dir(name) != string(p.Config.Paths.Epics)
	})
	if p.source.options.Skip&Overviews != 0 {
		return readAll(p.source, names, factsFrom(epic.ReadWithoutStories))
	}
	return readAll(p.source, names, factsFrom(epic.Read))
}

// designsOf is the document that an epic's stamp says it was made from, if it was an ordinary one.
func designsOf(e *epic.Epic) []string {
	sealed, _ := stamp.Read(e.File)
	return lists.Map(sealed.Of(FeatureOfDesign), func(entry stamp.Entry) string { return entry.Subject })
}

// loadDesigns reads the GDD folder, and the ordinary design documents. One is looked for only where the folder has no GDD.
func (p *Project) loadDesigns() {
	names := p.chosenDesigns()
	if own := p.source.listMarkdown(string(p.Config.Paths.GDDs)); len(names) == 0 && len(own) == 1 &&
		p.source.likelihoodOf(own[0], false) == byName && !p.hasCriteria(own[0]) {
		names = own
	}
	p.loadGDDs(names)
	if len(names)+len(p.GDDs) == 0 {
		if names = slices.DeleteFunc(p.source.candidates(), p.isOutlying); len(names) > 1 {
			names, p.Candidates = nil, names
		}
	}
	p.Designs = names
	separate := lists.Where(p.GDDs, func(g *gdd.GDD) bool { return len(g.Criteria) > 0 && !g.IsDraft() })
	for _, doc := range readAll(p.source, names, markdown.Parse) {
		g := p.readOrdinary(doc, separate)
		p.Ordinary = append(p.Ordinary, g)
		p.Skipped = slices.DeleteFunc(p.Skipped, func(s Skipped) bool { return s.Path == g.Path })
		p.addGDD(g)
	}
}

func (p *Project) hasCriteria(name string) bool {
	doc := p.source.peek(name)
	return doc != nil && doc.Root.Find(lang.Heading.AcceptanceCriteria) != nil
}

// isOutlying is true of a document with acceptance criteria that a person's epic names: it is that epic's GDD.
func (p *Project) isOutlying(name string) bool {
	return slices.ContainsFunc(p.readEpics(), func(e *epic.Epic) bool {
		return slices.ContainsFunc(e.GDDs, func(ref epic.GDDRef) bool { return ref.File == name })
	}) && p.hasCriteria(name)
}

// sorting is a document with the roles chosen for its sections.
type sorting struct {
	doc   *markdown.Document
	roles string
}

// readOrdinary leaves out the sections that are named like a separate GDD, which takes their place.
func (p *Project) readOrdinary(doc *markdown.Document, separate []*gdd.GDD) *gdd.GDD {
	chosen, replaced := map[string]gdd.Role{}, map[string]string{}
	read := func() *gdd.GDD {
		return p.source.seen.sortings.Get(sorting{doc, fmt.Sprint(chosen, replaced)}, func() *gdd.GDD {
			g := gdd.ReadOrdinary(doc, chosen)
			for i, topic := range g.Outline {
				if by := replaced[topic.Key]; by != "" {
					g.Outline[i].Why = by + " takes its place"
				}
			}
			return g
		})
	}
	for key, role := range p.Config.Sections {
		chosen[key] = gdd.Role(role)
	}
	named := map[string]string{}
	for _, g := range separate {
		named[words.Slug(g.Name)], named[words.Slug(g.Slug)] = g.Path, g.Path
	}
	for _, topic := range read().Outline {
		if by := named[words.Slug(topic.Title)]; by != "" && topic.Role == gdd.RoleBuild && !topic.Chosen {
			chosen[topic.Key], replaced[topic.Key] = gdd.RoleProcess, by
		}
	}
	return read()
}

// FromOrdinary reports whether an epic's or a story's GDDs are all ordinary design documents.
func (p *Project) FromOrdinary(refs []epic.GDDRef) bool {
	if len(p.Ordinary) == 0 {
		return false
	}
	gdds := p.GDDsOf(refs)
	return len(gdds) > 0 && !slices.ContainsFunc(gdds, func(g *gdd.GDD) bool { return !g.Ordinary })
}
