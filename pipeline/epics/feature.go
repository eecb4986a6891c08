package epics

import (
	"slices"
	"strings"

	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/drift"
	"studio/templates"
)

// Wanted is the systems and features that get an epic. A feature whose statements
// are all in other epics' stories needs none of its own.
func Wanted(a *atlas.Atlas) []*atlas.System {
	tracer := drift.New(a.Project)
	return slices.Concat(a.Planned(), lists.Where(a.Features(), func(s *atlas.System) bool {
		return a.Project.EpicOf(s.Feature) != nil || slices.ContainsFunc(s.Criteria(), tracer.Unplanned)
	}))
}

// sources marks the epic of a feature, so that its document is read for as long as the epic is there.
func (d *Draft) sources() *stamp.Stamp {
	if d.Feature == nil {
		return nil
	}
	var marked stamp.Stamp
	marked.Add(pipeline.FeatureOfDesign, d.GDD.Path, words.FingerprintOf(d.Slug))
	return &marked
}

func (d *Draft) describeFeature(page *templates.Epic) {
	page.Overview = markdown.Rebased(d.Feature.Scope, d.GDD.Path, d.Path)
	for _, c := range d.Feature.Criteria {
		page.Sections = lists.WithNew(page.Sections, d.GDD.SectionOf(c))
		if pipeline.NeedsDesigner(c) {
			page.Questions = append(page.Questions, markdown.OneLine(markdown.Rebased(c.Text, c.Path, d.Path)))
		}
	}
}

// Retitled is true of a feature's epic whose title, which nobody has edited, is to change.
func (d *Draft) Retitled() bool {
	return d.Feature != nil && d.Existing != nil && d.Existing.Name != markdown.Plain(d.Name) && merge.Untouched(d.Existing.File)(1)
}

// renameInStories has the stories of a feature's epic give its name, unless a person wrote theirs.
func (d *Draft) renameInStories(plan *pipeline.Plan, p *pipeline.Project) {
	if !d.Retitled() {
		return
	}
	const field = "> **Epic**: "
	for _, s := range p.StoriesOf(d.Folder()) {
		before, _, found := strings.Cut(s.Text, "\n"+field)
		if line := strings.Count(before, "\n") + 2; found && merge.Generated(s.File) && merge.Untouched(s.File)(line) && len(p.Damage(s.Path)) == 0 {
			plan.Write(p, s.Path, merge.Respelled(s.File, s.Splice(textfile.Replace(line, line, field+p.Epic(d.Folder()).Name)), nil, nil))
		}
	}
}
