package pipeline

import (
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/production/epic"
	"studio/production/story"
)

// followPlanned reads the GDDs whose criteria are statements as the epics and stories have them.
func (p *Project) followPlanned() {
	p.planned = map[string]gdd.Planned{}
	for i, g := range p.GDDs {
		if len(p.Epics) == 0 || !g.Ordinary && (len(g.Criteria) == 0 || g.HasCriteria()) {
			continue
		}
		p.planned[g.Path] = p.plannedOf(g)
		again := g.AsPlanned(p.planned[g.Path])
		if again == g {
			continue
		}
		if at := slices.Index(p.Ordinary, g); at >= 0 {
			p.Ordinary[at] = again
		}
		p.GDDs[i] = again
		for name, known := range p.gdds {
			if known == g {
				p.gdds[name] = again
			}
		}
	}
}

func (p *Project) plannedOf(g *gdd.GDD) gdd.Planned {
	planned := gdd.Planned{Statements: map[words.Fingerprint]gdd.Held{}, Sections: map[string][]string{}, Names: map[string]string{}}
	// A document that is gone may be this one, under another name.
	isThis := func(name string) bool { return name == g.Path || g.Ordinary && p.File(name) == nil }
	features := map[string]string{}
	for _, e := range p.Epics {
		if g.Ordinary && slices.ContainsFunc(designsOf(e), isThis) {
			planned.Names[e.Slug], features[e.Slug] = e.Name, e.Slug
			for _, section := range scopeOf(e) {
				planned.Sections[section] = lists.WithNew(planned.Sections[section], e.Slug)
			}
		}
	}
	for _, s := range p.Stories {
		for _, entry := range s.Stamp.Of(stamp.Criteria) {
			if s.Status == story.Obsolete || !isThis(entry.Subject) {
				continue
			}
			for _, mark := range entry.Prints {
				planned.Statements[mark] = gdd.Held{Epic: features[s.Epic], Text: func() string { return criterionOf(s, mark) }}
			}
		}
	}
	return planned
}

// scopeOf is the sections that a feature's epic lists.
func scopeOf(e *epic.Epic) (sections []string) {
	_, scope, found := strings.Cut(e.Text, "\n## Scope\n")
	if !found {
		return nil
	}
	scope, _, _ = strings.Cut(scope, "\n## ")
	for line := range strings.Lines(scope) {
		if section, listed := strings.CutPrefix(line, "- "); listed {
			sections = append(sections, strings.TrimSpace(section))
		}
	}
	return sections
}

func criterionOf(s *story.Story, mark words.Fingerprint) string {
	for _, c := range s.Criteria {
		if words.FingerprintOf(c.Text) == mark {
			return c.Text
		}
	}
	return ""
}
