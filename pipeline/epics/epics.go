// Package epics is the stage that gives each system an epic, and keeps the index.
package epics

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/design/engine"
	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/architecture"
	"studio/pipeline/atlas"
	"studio/production/epic"
	"studio/production/story"
	"studio/templates"
)

// Planner drafts a project's epics.
type Planner struct {
	Atlas        *atlas.Atlas
	requirements map[*atlas.System][]*atlas.Standing
	modules      map[string]architecture.Module
}

// Draft is the epic of one system.
type Draft struct {
	*atlas.System
	// Path is its EPIC.md; Existing is nil where that is yet to be written.
	Path         string
	Existing     *epic.Epic
	HandWritten  bool
	Requirements []*atlas.Requirement
	// Standings are the Requirements, each with its cover.
	Standings []*atlas.Standing
	// Governing are the system's ADRs, and any other that covers a requirement of it.
	Governing []*adr.ADR
	// Gate is the outcome to record, or "".
	Gate string
}

// NewPlanner prepares to plan the epics of a mapped project.
func NewPlanner(a *atlas.Atlas) *Planner {
	pl := &Planner{Atlas: a, requirements: map[*atlas.System][]*atlas.Standing{}, modules: architecture.Modules(a)}
	for _, r := range a.Standings() {
		pl.requirements[r.System] = append(pl.requirements[r.System], r)
	}
	return pl
}

// Draft is the epic for a system that has a GDD.
func (pl *Planner) Draft(s *atlas.System) *Draft {
	p := pl.Atlas.Project
	d := &Draft{System: s, Path: p.Config.Paths.Epics.Join(s.Slug, "EPIC.md"), Existing: pl.epicOf(s), Standings: pl.requirements[s], Governing: slices.Clone(s.ADRs)}
	if d.Existing != nil {
		d.Path = d.Existing.Path
	} else if p.Epic(s.Slug) != nil {
		// The folder's name is taken by an epic about something else.
		d.Path = p.Config.Paths.Epics.Join(s.Slug+"-system", "EPIC.md")
	}
	if d.HandWritten = p.HandWritten(d.Path); d.Existing != nil && !d.HandWritten {
		pl.share(d)
	}
	for _, r := range d.Standings {
		d.Requirements, d.Governing = append(d.Requirements, r.Requirement), lists.WithNew(d.Governing, answering(r)...)
	}
	return d
}

// share makes one draft of an epic that is built from several GDDs, whichever of their systems asks.
func (pl *Planner) share(d *Draft) {
	systems := lists.Where(lists.Map(pl.Atlas.Project.GDDsOf(d.Existing.GDDs), pl.Atlas.Of), func(s *atlas.System) bool { return s != nil && pl.epicOf(s) == d.Existing })
	if len(systems) < 2 {
		return
	}
	d.System, d.Standings, d.Governing = systems[0], nil, nil
	for _, s := range systems {
		d.Standings, d.Governing = append(d.Standings, pl.requirements[s]...), lists.WithNew(d.Governing, s.ADRs...)
	}
}

// gdds is the paths that the epic's header is to name. A person's own list is not repeated, and so stands.
func (pl *Planner) gdds(d *Draft) []string {
	if d.Existing == nil || len(d.Existing.GDDs) < 2 || !merge.Untouched(d.Existing.File)(d.Existing.GDDs[0].Line) {
		return []string{d.GDD.Path}
	}
	return lists.Map(pl.Atlas.Project.GDDsOf(d.Existing.GDDs), func(g *gdd.GDD) string { return g.Path })
}

// epicOf is the epic that is built from a system's GDD: above all one that has
// it as its main GDD, or else one of the same name that names none.
func (pl *Planner) epicOf(s *atlas.System) *epic.Epic {
	p := pl.Atlas.Project
	if s.Feature != nil {
		return p.EpicOf(s.Feature)
	}
	var found *epic.Epic
	best := 0
	for _, e := range p.Epics {
		gdds := p.GDDsOf(e.GDDs)
		fit := 0
		if at := slices.Index(gdds, s.GDD); at >= 0 && s.GDD != nil {
			fit = 4 - 2*min(at, 1)
		}
		if e.Slug == s.Slug && (fit > 0 || len(gdds) == 0 || pipeline.WasFeature(e) && p.FeatureOf(e) == nil) {
			fit++
		}
		if fit > best {
			found, best = e, fit
		}
	}
	return found
}

// Folder is the name of the epic's folder.
func (d *Draft) Folder() string { return path.Base(path.Dir(d.Path)) }

// Plan writes the drafts, whoever wrote the epics before, and the index.
func (pl *Planner) Plan(drafts []*Draft, decide merge.Decide) (pipeline.Plan, error) {
	p := pl.Atlas.Project
	var plan pipeline.Plan
	for _, d := range drafts {
		page := pl.page(d, drafts)
		err := plan.Generate(p, d.Path, func(revised bool) (merge.Fresh, error) {
			if page.Gate = d.Gate; !revised && d.Gate == "" {
				page.Gate = markdown.FieldsOf(d.Existing.Preamble()).Get(lang.Literal("review")).Value
			}
			text, err := p.Templates.Render(page)
			return merge.Fresh{Text: text, Sources: d.sources()}, err
		}, decide)
		if err != nil {
			return pipeline.Plan{}, err
		}
	}
	after, err := p.After(plan)
	if err != nil {
		return pipeline.Plan{}, err
	}
	var rest pipeline.Plan
	for _, d := range drafts {
		// An epic that is new to stories which were there before must list them.
		if e, stories := after.Epic(d.Folder()), after.StoriesOf(d.Folder()); len(e.Stories) == 0 && len(stories) > 0 {
			rest.Write(after, e.Path, e.WithStories(story.Rows(stories)))
		}
		d.renameInStories(&rest, after)
	}
	err = pl.planIndex(&rest, after, decide)
	plan.Append(rest)
	return plan, err
}

func (pl *Planner) page(d *Draft, drafts []*Draft) templates.Epic {
	const mostNames = 6
	module := pl.modules[d.Slug]
	page := templates.Epic{Name: d.Name, Slug: d.Slug, Layer: d.Layer, GDD: strings.Join(pl.gdds(d), ", "), Criteria: len(d.Criteria()),
		Owns: module.Owns[:min(len(module.Owns), mostNames)], Exposes: module.Exposes[:min(len(module.Exposes), mostNames)]}
	if d.Feature != nil {
		d.describeFeature(&page)
	} else {
		d.describeSystem(&page)
	}
	for _, dependency := range d.DependsOn {
		page.DependsOn = append(page.DependsOn, templates.EpicDependency{Name: dependency.Name, Slug: pl.folderOf(dependency.System, drafts)})
	}
	for _, a := range d.Governing {
		row := templates.EpicADR{ID: pl.Atlas.Project.Citation(a), Name: a.Name, Summary: cmp.Or(a.Summary.Text, a.Name), Risk: string(cmp.Or(a.Engine.Risk, engine.Risk("not rated")))}
		if a.Status != adr.Accepted {
			row.Status = words.Capitalized(string(a.Status))
		}
		if page.ADRs = append(page.ADRs, row); a.Engine.Risk.Above(page.Risk) {
			page.Risk = a.Engine.Risk
		}
	}
	for _, r := range d.Standings {
		page.Requirements = append(page.Requirements, templates.EpicRequirement{ID: string(r.ID), Text: r.Text, Coverage: coverage(pl.Atlas.Project, r)})
		if r.Cover == atlas.Gap || r.Cover == atlas.Doubtful {
			page.Gaps = append(page.Gaps, string(r.ID))
		}
	}
	return page
}

func (d *Draft) describeSystem(page *templates.Epic) {
	const overviewWidth = 600
	if !d.Evidence[0].Stated {
		page.LayerGuess = d.Evidence[0].Why
	}
	for _, statement := range d.GDD.Statements(gdd.Overview) {
		if page.Overview == "" && !statement.IsCode() && !lang.Quoting.QuickReference.Opens(strings.TrimPrefix(statement.Text, "**")) {
			page.Overview = words.Lead(markdown.OneLine(statement.Text), overviewWidth)
		}
	}
}

// folderOf is the folder of a system's epic, written or about to be, or "".
func (pl *Planner) folderOf(s *atlas.System, drafts []*Draft) string {
	if at := slices.IndexFunc(drafts, func(d *Draft) bool { return d.System == s }); at >= 0 {
		return drafts[at].Folder()
	}
	if e := pl.epicOf(s); e != nil {
		return e.Slug
	}
	return ""
}

// answering keeps a stated ADR that is only Proposed beside an Accepted one, since it blocks the stories.
func answering(r *atlas.Standing) []*adr.ADR {
	return lists.WithNew(slices.Clone(r.ADRs), lists.Map(r.Answering(), func(l atlas.Link) *adr.ADR { return l.ADR })...)
}

// coverage is the short form of what the architecture's audit says.
func coverage(p *pipeline.Project, r *atlas.Standing) string {
	ids := strings.Join(lists.Map(answering(r), p.Citation), ", ")
	switch {
	case r.Cover == atlas.Gap:
		return "None"
	case r.Cover == atlas.Needless:
		return "None needed"
	case r.Cover == atlas.Doubtful:
		return "To confirm: perhaps " + p.Citation(r.Links[0].ADR) + " (inferred)"
	case r.Links[0].Inferred():
		return ids + " (inferred)"
	}
	return ids
}
