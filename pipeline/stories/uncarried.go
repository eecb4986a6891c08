package stories

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/pipeline"
	"studio/production/epic"
	"studio/production/story"
)

var ruleUncarried = finding.Define("requirement-in-no-story", finding.Suggestion, "Requirements that no story carries",
	"The requirement is active and its epic is planned, but no criterion tests it and it could not be made a criterion as it stands. Nobody is going to build it.")

// Uncarried reports the active requirements of planned epics that no story carries.
func Uncarried(p *pipeline.Project) []finding.Finding {
	if len(p.Stories) == 0 {
		return nil
	}
	return uncarried(p, carriedIn(p), func(e *epic.Epic) bool {
		return len(p.StoriesOf(e.Slug)) > 0 || !slices.ContainsFunc(p.GDDsOf(e.GDDs), func(g *gdd.GDD) bool { return len(g.Criteria) > 0 })
	}, p.Epics)
}

func carriedIn(p *pipeline.Project) map[registry.ID]bool {
	carried := map[registry.ID]bool{}
	for _, s := range p.Stories {
		for _, ref := range s.Requirements {
			carried[ref.ID] = carried[ref.ID] || s.Status != story.Obsolete
		}
	}
	return carried
}

// uncarried looks at some epics. A requirement that several share waits until all of them are planned.
func uncarried(p *pipeline.Project, carried map[registry.ID]bool, planned func(*epic.Epic) bool, epics []*epic.Epic) (findings []finding.Finding) {
	if p.Registry == nil {
		return nil
	}
	listing, drawing := map[registry.ID][]*epic.Epic{}, map[*gdd.GDD][]*epic.Epic{}
	for _, e := range p.Epics {
		for _, row := range e.Requirements {
			listing[row.ID] = lists.WithNew(listing[row.ID], e)
		}
		for _, g := range p.GDDsOf(e.GDDs) {
			drawing[g] = append(drawing[g], e)
		}
	}
	for _, entry := range p.Registry.Requirements {
		if entry.Status != registry.Active || carried[entry.ID] {
			continue
		}
		holders := listing[entry.ID]
		if len(holders) == 0 {
			holders = drawing[p.GDD(cmp.Or(entry.GDD, entry.System))]
		}
		if len(holders) == 0 || slices.ContainsFunc(holders, func(e *epic.Epic) bool { return !planned(e) }) ||
			!slices.ContainsFunc(holders, func(e *epic.Epic) bool { return slices.Contains(epics, e) }) || citedByHand(p, holders, entry.ID) {
			continue
		}
		findings = append(findings, ruleUncarried.At(entry.Span, fmt.Sprintf("no story of %s carries %s: %s", holders[0].Slug, entry.ID, markdown.Excerpt(entry.Text)),
			"Give the GDD a criterion that tests it, or add its ID to the Requirement field of the story that builds it."))
	}
	return findings
}

// citedByHand allows for a person's story that names a requirement outside its Requirement field.
func citedByHand(p *pipeline.Project, epics []*epic.Epic, id registry.ID) bool {
	return slices.ContainsFunc(epics, func(e *epic.Epic) bool {
		return slices.ContainsFunc(p.StoriesOf(e.Slug), func(s *story.Story) bool {
			return s.Stamp == nil && s.Status != story.Obsolete && strings.Contains(s.Parts.Criteria.Text+s.Parts.Context.Text, string(id))
		})
	})
}

// uncarriedAfter is Uncarried for some drafts, as the project will be once they are written.
func (pl *Planner) uncarriedAfter(drafts []*Draft) []finding.Finding {
	carried, epics := carriedIn(pl.project), lists.Map(drafts, func(d *Draft) *epic.Epic { return d.Epic })
	for _, d := range drafts {
		for _, s := range slices.Concat(d.Written(), d.LeftOut) {
			for _, link := range s.Requirements {
				carried[link.ID] = true
			}
		}
	}
	return uncarried(pl.project, carried, func(e *epic.Epic) bool { return slices.Contains(epics, e) || len(pl.project.StoriesOf(e.Slug)) > 0 }, epics)
}

var ruleADRUnreached = finding.Define("adr-in-no-story", finding.Suggestion, "Accepted ADRs that reach no story",
	"No story names the ADR, since nothing ties it to a story's criteria or requirements. A programmer who reads only the stories will not follow it.")

// unreachedAfter reports the Accepted ADRs that govern no story, once all the epics are planned.
func (pl *Planner) unreachedAfter(drafts []*Draft) (findings []finding.Finding) {
	reached, planned := map[*adr.ADR]bool{}, 0
	for _, d := range drafts {
		for _, s := range d.All() {
			planned++
			for _, link := range s.ADRs {
				reached[link.ADR] = true
			}
		}
	}
	// A person's stories may follow an ADR without naming it.
	if planned == 0 || len(drafts) < len(pl.project.Epics) || slices.ContainsFunc(pl.project.Stories, func(s *story.Story) bool { return s.Stamp == nil }) {
		return nil
	}
	for _, a := range lists.Where(pl.project.ADRs.Accepted(), func(a *adr.ADR) bool { return !reached[a] }) {
		how := "write in it the TR-ID of a requirement that it answers"
		if len(a.Requirements) > 0 {
			how = fmt.Sprintf("cite %s in a criterion that it bears on", a.ID)
		}
		findings = append(findings, ruleADRUnreached.At(a.Span(1, 1), fmt.Sprintf("no story names %s (%s); to link it, %s", a.ID, a.Name, how), "Link it, and plan again."))
	}
	return findings
}
