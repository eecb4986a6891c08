package atlas

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"studio/design"
	"studio/design/adr"
	"studio/design/registry"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// findADRs gives each system the ADRs that are named after it, that say they
// answer its GDD or its requirements, or that its GDD leans on.
func (a *Atlas) findADRs() {
	// What an ADR earns by its title, and by each row, requirement and citation up to a cap; it governs from enough.
	const byTitle, byRow, mostByRows, byRequirement, byCitation, enough = 6, 2, 6, 1, 0.4, 2
	scores := map[*System]map[*adr.ADR]float64{}
	credit := func(s *System, decision *adr.ADR, score, most float64) {
		if s == nil || !decision.InForce() {
			return
		}
		if scores[s] == nil {
			scores[s] = map[*adr.ADR]float64{}
		}
		scores[s][decision] = max(scores[s][decision], min(scores[s][decision]+score, most))
	}
	for _, decision := range a.Project.ADRs.All {
		for _, row := range decision.Addresses {
			for _, s := range a.addressed(row) {
				credit(s, decision, byRow, mostByRows)
			}
		}
		for _, ref := range decision.Requirements {
			credit(a.SystemOf(a.Project.Registry.Get(ref.ID)), decision, byRequirement, mostByRows)
		}
		for _, s := range a.titled(decision) {
			credit(s, decision, byTitle, byTitle+mostByRows)
		}
	}
	for _, s := range a.Systems {
		for _, decision := range a.Project.ADRs.All {
			if s.GDD != nil {
				credit(s, decision, byCitation*float64(strings.Count(s.text(), string(decision.ID))), mostByRows)
			}
			if scores[s][decision] >= enough {
				s.ADRs = append(s.ADRs, decision)
			}
		}
		slices.SortStableFunc(s.ADRs, func(x, y *adr.ADR) int { return cmp.Compare(scores[s][y], scores[s][x]) })
	}
}

func (a *Atlas) addressed(row adr.Addressed) []*System {
	named := a.MentionedIn(row.Source)
	if len(named) > 0 {
		return named
	}
	if s := a.Named(row.Source); s != nil {
		return []*System{s}
	}
	return nil
}

// titled is the systems that an ADR is named after, or else that its decision opens with.
func (a *Atlas) titled(decision *adr.ADR) []*System {
	return slices.Clone(a.titles.Get(decision, func() []*System { return a.inTitle(decision) }))
}

func (a *Atlas) inTitle(decision *adr.ADR) []*System {
	title := words.SetOf(decision.Name + " " + decision.Path[strings.LastIndex(decision.Path, "/")+1:])
	generic := genericTerms()
	named := a.MentionedIn(decision.Name)
	for _, s := range a.Systems {
		own := slices.DeleteFunc(words.SetOf(s.Slug), generic.Has)
		if len(own) > 0 && own.Within(title) == 1 && !slices.Contains(named, s) {
			named = append(named, s)
		}
	}
	if len(named) > 0 {
		return named
	}
	return lists.Where(a.Systems, func(s *System) bool { return OpensWith(decision, s.Slug, s.Name) })
}

// OpensWith is true of an ADR that lists no GDD or requirement, and whose decision has a system, by one
// of its names, for its subject: "The oven is one node". Further on in a sentence, a name may be any word.
func OpensWith(decision *adr.ADR, names ...string) bool {
	if len(decision.Addresses)+len(decision.Requirements) > 0 || adr.IsCommand(decision.Summary.Text) {
		return false
	}
	opening := lang.WithoutArticle(markdown.Plain(decision.Summary.Text))
	return slices.ContainsFunc(names, func(name string) bool {
		name = strings.TrimSpace(lang.SystemName.Generic.Without(strings.ReplaceAll(words.BeforeAside(name), "-", " ")))
		if name == "" || len(name) > len(opening) || !strings.EqualFold(opening[:len(name)], name) {
			return false
		}
		last, _ := utf8.DecodeLastRuneInString(name)
		return lang.IsDense(last) || strings.HasPrefix(opening[len(name):], " ")
	})
}

// SystemOf is the system that a requirement belongs to, or nil.
func (a *Atlas) SystemOf(r *registry.Requirement) *System {
	if r == nil {
		return nil
	}
	if s := a.Of(a.Project.GDD(r.GDD)); s != nil && r.GDD != "" {
		return s
	}
	return cmp.Or(a.names.exact[key(r.System)], a.names.exact[key(r.ID.System())])
}

// GovernedBy is the systems that an ADR governs, in order.
func (a *Atlas) GovernedBy(decision *adr.ADR) []*System {
	return slices.DeleteFunc(slices.Clone(a.Systems), func(s *System) bool { return !slices.Contains(s.ADRs, decision) })
}

var (
	plumbingWords = lang.Any(lang.SystemName.Plumbing, lang.Matter.BootOrder)
	genericTerms  = lang.Derived(lang.SystemName.Generic, func(endings []string) words.Set { return words.SetOf(strings.Join(endings, " ")) })
)

// LayerOf is the layer that an ADR's rules belong to: its own, that of the system
// it is named after, the lowest of those it governs, or what its domain suggests.
func (a *Atlas) LayerOf(decision *adr.ADR) design.Layer {
	return cmp.Or(a.KnownLayerOf(decision), design.Foundation)
}

// KnownLayerOf is LayerOf, but NoLayer where nothing speaks for any.
func (a *Atlas) KnownLayerOf(decision *adr.ADR) design.Layer {
	if decision.Layer != design.NoLayer {
		return decision.Layer
	}
	// Every system stands on the plumbing, whichever of them happen to cite it.
	if plumbingWords.In(decision.Name) && len(a.MentionedIn(decision.Name)) == 0 {
		return design.Foundation
	}
	for _, group := range [][]*System{a.titled(decision), a.GovernedBy(decision)} {
		if len(group) > 0 {
			return slices.MinFunc(group, func(x, y *System) int { return cmp.Compare(x.Layer.Rank(), y.Layer.Rank()) }).Layer
		}
	}
	hinted, _ := LayerHint(decision.Name + " " + decision.Engine.Domain)
	return hinted
}
