package atlas

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/gdd"
	"studio/design/systems"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// findDependencies takes the index's word for the systems that it lists, and the
// GDD's own Dependencies section for the others.
func (a *Atlas) findDependencies() {
	byEntry := map[*systems.System]*System{}
	indexed := false
	for _, s := range a.Systems {
		byEntry[s.Entry] = s
		indexed = indexed || s.Entry != nil && len(s.Entry.DependsOn) > 0
	}
	for _, s := range a.Systems {
		if s.Entry != nil && indexed {
			for _, entry := range s.Entry.DependsOn {
				s.need(byEntry[entry], s.Entry.Span)
			}
		} else if s.GDD != nil {
			for _, d := range a.OwnAccount(s).Needs {
				s.need(d.System, d.Source)
			}
		}
	}
}

// Account is what the Dependencies section of a system's GDD says, whatever the index does.
type Account struct {
	Needs, Dependents []Dependency
	of                *System
	// asides are the subsections whose heading does not say that they are upstream.
	asides []*markdown.Section
}

// OwnAccount is empty for a system with no GDD.
func (a *Atlas) OwnAccount(s *System) *Account {
	account := &Account{of: s}
	if s.GDD != nil {
		for _, section := range s.GDD.Sections(gdd.Dependencies) {
			a.readDependencies(account, section, true)
			account.asides = append(account.asides, lists.Where(section.Children, func(child *markdown.Section) bool { return !upstreamWords.In(child.Title) })...)
		}
	}
	return account
}

func (account *Account) note(other *System, source finding.Span, upstream bool) {
	switch {
	case other == nil || other == account.of:
	case upstream:
		account.Needs = append(account.Needs, Dependency{other, source})
	default:
		account.Dependents = append(account.Dependents, Dependency{other, source})
	}
}

// Reversed is the dependencies that the index gives a system and its GDD lists only as
// dependents, where the layers or the index itself bear the GDD out.
func (a *Atlas) Reversed(s *System) (reversed []*System) {
	for _, d := range s.DependsOn {
		if !d.Needs(s) && d.Layer.Rank() <= s.Layer.Rank() {
			continue
		}
		if a.OwnAccount(s).onlyServes(d.System) {
			reversed = append(reversed, d.System)
		}
	}
	return reversed
}

// onlyServes is true of a dependent that is otherwise named at most in an aside.
func (account *Account) onlyServes(other *System) bool {
	needed := slices.ContainsFunc(account.Needs, func(d Dependency) bool {
		return d.System == other && !slices.ContainsFunc(account.asides, func(s *markdown.Section) bool { return s.Line <= d.Source.Line && d.Source.Line <= s.EndLine })
	})
	return !needed && slices.ContainsFunc(account.Dependents, func(d Dependency) bool { return d.System == other })
}

func (s *System) need(other *System, source finding.Span) {
	if other != nil && other != s && !s.Needs(other) {
		s.DependsOn = append(s.DependsOn, Dependency{other, source})
	}
}

var (
	streams       = lang.Choice[bool]{{Value: true, Words: lang.Wiring.Upstream}, {Value: false, Words: lang.Wiring.Downstream}}
	upstreamWords = lang.Any(lang.Wiring.Upstream, lang.Wiring.Needs)
	otherSystem   = lang.Any(lang.Field.System, lang.Field.DependencyName)
)

// direction is whether a label heads what the system needs; a label that says
// neither leaves it as it was.
func direction(label string, upstream bool) bool {
	if said, _, end := streams.First(label); end > 0 {
		return said
	}
	return upstream || lang.Wiring.Needs.In(label)
}

func (a *Atlas) readDependencies(account *Account, section *markdown.Section, upstream bool) {
	g, inherited := account.of.GDD, upstream
	for _, block := range section.Blocks() {
		switch block.Kind {
		case markdown.Paragraph:
			label, _ := markdown.CutBold(block.Text)
			upstream = direction(label, upstream)
			for _, other := range a.bareNames(block.Text) {
				account.note(other, g.SpanOf(block), upstream)
			}
		case markdown.Item:
			name, rest, _ := strings.Cut(strings.ReplaceAll(markdown.Plain(block.Text), "：", ":"), ":")
			if other := a.Named(name); other != nil {
				account.note(other, g.SpanOf(block), direction(words.Shorten(rest, 30), upstream))
			} else if needed := direction(name, true); !needed || upstreamWords.In(name) {
				for _, listed := range strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(",;、，", r) }) {
					account.note(a.Named(listed), g.SpanOf(block), needed)
				}
			}
		case markdown.Table:
			name, way := max(block.Column(otherSystem), 0), block.Column(lang.Field.Way)
			for _, row := range block.Rows {
				if !slices.Contains([]string{"←", "→"}, row.Cell(way)) {
					account.note(a.Named(row.Cell(name)), g.Span(row.Line, row.Line), direction(row.Cell(way), upstream))
				}
			}
		}
	}
	for _, child := range section.Children {
		a.readDependencies(account, child, direction(child.Title, inherited))
	}
}

// bareNames is the systems of a paragraph that is only their names, with any remarks in brackets.
// A sentence may name a system for any reason, and gives none.
func (a *Atlas) bareNames(text string) (named []*System) {
	for name := range strings.FieldsFuncSeq(remark().ReplaceAllString(text, ""), func(r rune) bool { return strings.ContainsRune("\n,;、，", r) }) {
		s := a.names.exact[key(strings.TrimSuffix(strings.TrimRight(markdown.Plain(name), ".。 "), ".md"))]
		if s == nil || design.IsLeadIn(name) {
			return nil
		}
		named = append(named, s)
	}
	if slices.ContainsFunc(remark().FindAllString(text, -1), func(said string) bool { return !direction(said, true) }) {
		return nil
	}
	return named
}

var remark = pattern.Lazy(`[(（][^()（）]*[)）]`)
