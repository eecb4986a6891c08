package rulesheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/pipeline"
	"studio/templates"
)

// Plan writes the sheet, with the gate's outcome in its header. Where no rule
// changed, the file keeps its version and its record of the gate.
func (s *Sheet) Plan(review string, decide merge.Decide) (pipeline.Plan, error) {
	p := s.atlas.Project
	page, sources, old := s.page(), &stamp.Stamp{}, ""
	for _, rule := range s.Rules {
		sources.Add(printed, subjectOf(rule.Source), printOf(rule.Layer, rule.Kind, rule.Text))
	}
	if p.Manifest != nil {
		old = p.Manifest.Version
	}
	// A manifest of an earlier edition that would read the same is left as it is.
	sameRules := s.isEarlier() && len(s.Changes()) == 0
	if sameRules && len(s.picks) == 0 {
		sources.Entries = slices.Concat(sources.Entries, s.sealed.Of(editionKind), s.sealed.Of(former), s.sealed.Of(settled))
	} else {
		s.recordEdition(sources)
	}
	s.recordPicks(sources)
	// Where no source changed, the version stands, and so does whatever a person made of a rule.
	sameSources := s.isRestyled() && len(s.Changes()) > 0 && len(s.fromSources()) == 0
	if sameSources {
		decide = func(merge.Conflict) merge.Choice { return merge.KeepMine }
	}
	var plan pipeline.Plan
	plan.Warn(s.warnings...)
	for _, unsourced := range s.Unsourced {
		plan.Warn(unsourced.As(finding.Issue))
	}
	err := plan.Generate(p, string(p.Config.Paths.Manifest), func(revised bool) (merge.Fresh, error) {
		page.Version, page.Review = nextVersion(old, p.Today), review
		if (!revised || sameSources || sameRules) && old != "" {
			page.Version, page.Review = old, cmp.Or(p.Manifest.Review, review)
		}
		page.Updated, _, _ = strings.Cut(page.Version, ".")
		text, err := p.Templates.Render(page)
		return merge.Fresh{Text: text, Sources: sources}, err
	}, decide)
	return plan, err
}

// nextVersion is today's date, numbered from the second change of a day on. It
// never goes back, even where the clock does.
func nextVersion(old, today string) string {
	day, number, _ := strings.Cut(old, ".")
	if day < today {
		return today
	}
	count, _ := strconv.Atoi(number)
	return fmt.Sprintf("%s.%d", day, max(count, 1)+1)
}

func (s *Sheet) page() templates.Manifest {
	p := s.atlas.Project
	page := templates.Manifest{Engine: p.Engine.String()}
	for _, decision := range p.ADRs.All {
		switch decision.Status {
		case adr.Accepted:
			if len(s.picks[decision.ID].Taken) > 0 {
				page.Picked = append(page.Picked, string(decision.ID))
			}
			page.Covered = append(page.Covered, string(decision.ID))
		case adr.Proposed:
			page.Waiting = append(page.Waiting, string(decision.ID))
		}
	}
	for _, rules := range runs(s.Rules, func(r Rule) design.Layer { return r.Layer }) {
		layer := templates.ManifestLayer{Title: "Global Rules (All Layers)"}
		if name := rules[0].Layer; name != design.NoLayer {
			layer = templates.ManifestLayer{Title: string(name) + " Layer Rules", Systems: s.systemsIn(name), Unplaced: s.unplacedAmong(rules)}
			if !slices.ContainsFunc(rules, func(r Rule) bool { return !slices.Contains(layer.Unplaced, r.Source) }) {
				layer.Systems = nil
			}
		}
		for _, ofPart := range runs(rules, func(r Rule) part { return r.part }) {
			layer.Parts = append(layer.Parts, s.layOut(ofPart))
		}
		page.Layers = append(page.Layers, layer)
	}
	return page
}

// unplacedAmong is the ADRs whose rules stand in a layer only because nothing gives them another.
func (s *Sheet) unplacedAmong(rules []Rule) (ids []string) {
	for _, decision := range s.atlas.Project.ADRs.Accepted() {
		if slices.ContainsFunc(rules, func(r Rule) bool { return r.Path == decision.Path && !r.Added }) && len(decision.Spans) <= 1 && s.atlas.KnownLayerOf(decision) == design.NoLayer {
			ids = append(ids, string(decision.ID))
		}
	}
	return ids
}

func (s *Sheet) systemsIn(layer design.Layer) []string {
	var names []string
	for _, system := range s.atlas.Systems {
		if system.Layer == layer && system.GDD != nil {
			names = append(names, markdown.Plain(system.Name))
		}
	}
	slices.Sort(names)
	return names
}

func (s *Sheet) layOut(rules []Rule) templates.ManifestPart {
	// longest is the most rules that are listed without a heading for each ADR.
	const longest = 12
	form := parts[rules[0].part]
	laid := templates.ManifestPart{Title: form.title, Columns: form.columns}
	if rules[0].part == practices {
		laid.Note = "Where an ADR decides otherwise, follow the ADR."
	}
	var listed []Rule
	for _, rule := range rules {
		if rule.cells == nil {
			listed = append(listed, rule)
		} else {
			laid.From, laid.Rows = rule.Path, append(laid.Rows, rule.cells)
		}
	}
	isLong := len(listed) > longest && rules[0].Layer != design.NoLayer
	for _, ofSource := range runs(listed, func(r Rule) string { return r.Source }) {
		title := ""
		if decision := s.atlas.Project.ADRs.Get(adr.ID(ofSource[0].Source)); isLong && decision != nil {
			title = string(decision.ID) + ": " + decision.Name
		}
		if title != "" || len(laid.Groups) == 0 {
			laid.Groups = append(laid.Groups, templates.ManifestGroup{Title: title})
		}
		group := &laid.Groups[len(laid.Groups)-1]
		for _, rule := range ofSource {
			group.Rules = append(group.Rules, templates.ManifestRule{Text: rule.Text, Source: rule.Source})
		}
	}
	return laid
}

// runs groups rules by a key, in the order of each key's first rule.
func runs[Key comparable](rules []Rule, key func(Rule) Key) [][]Rule {
	var groups [][]Rule
	places := map[Key]int{}
	for _, rule := range rules {
		at, seen := places[key(rule)]
		if !seen {
			at, groups = len(groups), append(groups, nil)
			places[key(rule)] = at
		}
		groups[at] = append(groups[at], rule)
	}
	return groups
}
