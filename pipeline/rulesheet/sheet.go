// Package rulesheet builds the control manifest: the rules of the Accepted ADRs by
// layer, and the global ones of the preferences and the engine reference.
package rulesheet

import (
	"cmp"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/manifest"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
)

// Rule is one entry of the sheet. Its Span is in its source.
type Rule struct {
	finding.Span
	// Layer is NoLayer for a global rule.
	Layer design.Layer  `json:"layer"`
	Kind  manifest.Kind `json:"kind"`
	// Text is as the sheet prints it; Quote is the source's own words in it.
	Text  string `json:"text"`
	Quote string `json:"quote"`
	// Source is an ADR's ID, or the name of another document.
	Source string `json:"source"`
	// Added is true of a rule from studio.yaml.
	Added bool `json:"added"`

	part part
	// cells are set for a row of a table.
	cells []string
	// sentences is an ADR's rule without its subject.
	sentences string
	// core is what every edition of the sheet quotes of it, if any must.
	core []string
	// alternative is the name of the alternative that it turns down, or "".
	alternative string
}

// Alternative is the name of the alternative that the rule turns down, or "".
func (r Rule) Alternative() string { return r.alternative }

// Sheet is the manifest as the sources stand today.
type Sheet struct {
	// Rules are in the order in which they are printed.
	Rules []Rule
	// Dropped are the rules that studio.yaml leaves out.
	Dropped []Rule
	// Unplaced are the mandatory statements that could not be quoted alone.
	Unplaced []design.Passage
	// Unsourced is about the added rules that are left out for want of a source.
	Unsourced []finding.Finding

	atlas    *atlas.Atlas
	warnings []finding.Finding
	// sealed is the stamp of the project's generated manifest, or nil.
	sealed *stamp.Stamp
	picks  map[adr.ID]Pick
	offers []Offer
	// before is the sheet without this run's picks, or nil if it made none.
	before *Sheet
	// said are the ADRs' rules so far, and spare those that there was no room for.
	said  map[design.Layer][]adr.Gist
	spare []Rule
}

var kindOfForce = map[adr.Force]manifest.Kind{adr.Requires: manifest.Required, adr.Forbids: manifest.Forbidden, adr.Limits: manifest.Guardrail, adr.Cautions: manifest.Engine}

// Build gathers a project's rules.
func Build(a *atlas.Atlas) *Sheet {
	sealed := stampOf(a.Project)
	return build(a, sealed, picksIn(sealed))
}

func build(a *atlas.Atlas, sealed *stamp.Stamp, picks map[adr.ID]Pick) *Sheet {
	s := &Sheet{atlas: a, sealed: sealed, picks: picks, said: map[design.Layer][]adr.Gist{}}
	for _, decision := range a.Project.ADRs.Accepted() {
		s.addDecision(decision)
	}
	s.addPreferences()
	s.addReference()
	s.applyChoices()
	slices.SortStableFunc(s.Rules, func(x, y Rule) int {
		return cmp.Or(cmp.Compare(x.Layer.Rank(), y.Layer.Rank()), cmp.Compare(x.part, y.part))
	})
	return s
}

func (s *Sheet) addDecision(decision *adr.ADR) {
	type offerOf *adr.ADR
	type offer struct {
		candidates []adr.Directive
		unplaced   []design.Passage
	}
	offered := pipeline.Keep(s.atlas.Project, offerOf(decision), func() (o offer) {
		o.candidates, o.unplaced = decision.Candidates()
		return o
	})
	s.Unplaced = append(s.Unplaced, offered.unplaced...)
	candidates := slices.DeleteFunc(slices.Clone(offered.candidates), func(d adr.Directive) bool { return d.Force == adr.Limits && s.restatesBudget(d.Text) })
	home, governed, requires := s.layersOf(decision), s.atlas.GovernedBy(decision), false
	for _, d := range s.chosen(decision, candidates) {
		rule := ruleOf(decision, d)
		if d.Spare {
			s.spare = append(s.spare, rule)
			continue
		}
		layers := s.layersAddressed(d, governed)
		if len(layers) == 0 {
			layers = home
		}
		gist := adr.GistOf(d)
		for _, layer := range layers {
			// An ADR keeps its alternatives and its first requirement, whoever else says the same.
			if d.Outcome == "" && d.Force != adr.Limits && (requires || d.Force != adr.Requires) && slices.ContainsFunc(s.said[layer], gist.Restates) {
				continue
			}
			rule.Layer, rule.part = layer, partOf(layer, rule.Kind)
			s.Rules, s.said[layer] = append(s.Rules, rule), append(s.said[layer], gist)
		}
		requires = requires || d.Force == adr.Requires
	}
}

func ruleOf(decision *adr.ADR, d adr.Directive) Rule {
	rule := Rule{Span: d.Span, Kind: kindOfForce[d.Force], Text: worded(decision, d), Quote: d.Quote, Source: string(decision.ID), sentences: d.Text}
	switch {
	case d.Outcome != "":
		rule.alternative = alternativeOf(d)
		rule.core = []string{rule.alternative}
	case d.Binding:
		rule.core = slices.DeleteFunc(lang.Sentences(d.Text), func(sentence string) bool {
			return !adr.IsMandatory(sentence) || !adr.IsCommand(sentence) && !lang.Rule.Must.In(sentence)
		})
	}
	return rule
}

func (s *Sheet) layersOf(decision *adr.ADR) []design.Layer {
	if len(decision.Spans) > 1 {
		return decision.Spans
	}
	return []design.Layer{s.atlas.LayerOf(decision)}
}

// layersAddressed is the layers of the ADR's systems that a rule opens with: the
// HUD's part of a decision on signals belongs with the HUD.
func (s *Sheet) layersAddressed(d adr.Directive, governed []*atlas.System) []design.Layer {
	const openingWidth = 28
	if d.Force == adr.Cautions || d.Outcome != "" || !strings.HasSuffix(d.Quote, d.Text) {
		return nil
	}
	var layers []design.Layer
	opening := words.Shorten(markdown.Plain(d.Text), openingWidth)
	subject, _ := lang.Rule.Article.CutPrefix(opening)
	first, _, _ := strings.Cut(strings.TrimSpace(subject), " ")
	isAboutScreen := lang.Rule.Screen.In(first) || lang.Rule.HUD.In(d.Text) && words.Width(d.Text) <= 3*openingWidth
	if isAboutScreen && slices.ContainsFunc(governed, func(system *atlas.System) bool { return system.Layer == design.Presentation }) {
		layers = append(layers, design.Presentation)
	}
	for _, system := range s.atlas.MentionedIn(opening) {
		if slices.Contains(governed, system) && d.Subject == "" && !slices.Contains(layers, system.Layer) {
			layers = append(layers, system.Layer)
		}
	}
	return layers
}

// titled puts a subject in bold before a text; either may be "".
func titled(subject, text string) string {
	if subject == "" {
		// A leading "#", ">" or "-" would open a block inside the item.
		return capitalized(strings.TrimLeft(text, "#>-+ "))
	}
	return strings.TrimSuffix("**"+subject+"** — "+capitalized(text), " — ")
}

// capitalized leaves alone a first word that may be a name in the code or of a file.
func capitalized(text string) string {
	if first, _, _ := strings.Cut(text, " "); strings.ContainsAny(first, "._(/") {
		return text
	}
	return words.Capitalized(text)
}

// Count is how many rules of a kind a layer has.
func (s *Sheet) Count(layer design.Layer, kind manifest.Kind) int {
	count := 0
	for _, rule := range s.Rules {
		if rule.Layer == layer && rule.Kind == kind {
			count++
		}
	}
	return count
}
