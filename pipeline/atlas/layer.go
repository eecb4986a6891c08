package atlas

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"studio/design"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/words"
	"studio/pipeline/config"
	"studio/production/epic"
)

// Evidence is a reason to put a system in a layer.
type Evidence struct {
	Layer design.Layer
	// Why reads on from the layer's name: "by the systems index".
	Why    string
	Source finding.Span
	// Stated is true where a person said so, and false for a guess.
	Stated bool
}

// LayerIsUnclear is true where no document states the layer, or two disagree and
// nobody has chosen between them.
func (s *System) LayerIsUnclear() bool {
	decided := s.Evidence[0]
	return !decided.Stated || decided.Source.Path != config.FileName && slices.ContainsFunc(s.Evidence, func(e Evidence) bool { return e.Stated && e.Layer != s.Layer })
}

func (a *Atlas) assignLayers() {
	mapped := a.layersInArchitecture()
	for _, s := range a.Systems {
		a.statedLayers(s)
		if evidence, found := mapped[s]; found {
			s.Evidence = append(s.Evidence, evidence)
		}
		s.hintedLayers()
	}
	unplaced := lists.Where(a.Systems, func(s *System) bool { return len(s.Evidence) == 0 })
	for _, s := range a.Systems {
		s.settleLayer(unplaced)
	}
}

func (a *Atlas) statedLayers(s *System) {
	p := a.Project
	state := func(layer design.Layer, why string, source finding.Span) {
		if layer != design.NoLayer {
			s.Evidence = append(s.Evidence, Evidence{layer, why, source, true})
		}
	}
	state(design.Layer(p.Config.Layers[s.Slug]), "as chosen in "+config.FileName, finding.LineOf(config.FileName, 1))
	if s.Entry != nil {
		state(s.Entry.Layer, by("the systems index", s.Entry.Layer, s.Entry.LayerName), s.Entry.LayerSpan)
	}
	if s.GDD == nil {
		return
	}
	state(s.GDD.Layer, by("its GDD", s.GDD.Layer, layerField(s.GDD.Document)), s.Span())
	epics := lists.Where(p.Epics, func(e *epic.Epic) bool { return len(e.GDDs) > 0 && p.GDD(e.GDDs[0].File) == s.GDD })
	for _, e := range epics {
		// An epic under another name may build only a part, and its layer is then that part's.
		whole := len(epics) == 1 && len(e.GDDs) == 1 && e.GDDs[0].Scope == "" || a.Named(e.Name) == s || a.Named(e.Slug) == s
		if whole && !merge.Generated(e.File) {
			state(e.Layer, by("its epic", e.Layer, layerField(e.Document)), e.Span(1, 1))
			break
		}
	}
}

// by credits a layer to a document, and quotes the document's own name for it where that is another.
func by(document string, layer design.Layer, name string) string {
	bare := strings.TrimFunc(lang.Index.Layer.Without(words.BeforeAside(name)), func(r rune) bool { return !unicode.IsLetter(r) })
	if name == "" || strings.EqualFold(bare, string(layer)) {
		return "by " + document
	}
	if short := words.BeforeAside(name); design.ParseLayer(short) != design.NoLayer {
		name = short
	}
	return fmt.Sprintf("going by “%s” in %s", name, document)
}

func layerField(doc *markdown.Document) string {
	return markdown.Plain(markdown.FieldsOf(doc.Preamble()).Get(lang.Field.Layer).Value)
}

// layersInArchitecture reads the layer map of an architecture document that a
// person wrote, be it a table, lists or a drawing.
func (a *Atlas) layersInArchitecture() map[*System]Evidence {
	doc := a.Project.Architecture
	if doc == nil || merge.Generated(doc.File) {
		return nil
	}
	section := doc.Root.Find(lang.Heading.LayerMap)
	if section == nil {
		return nil
	}
	mapped := map[*System]Evidence{}
	layer := design.NoLayer
	for number := section.Line + 1; number <= section.EndLine; number++ {
		cells := strings.FieldsFunc(markdown.Plain(doc.Line(number)), func(r rune) bool { return strings.ContainsRune("|│║,·•、", r) })
		for _, cell := range cells {
			name := strings.ToLower(strings.Trim(words.BeforeAside(cell), "#-: "))
			if named := design.LayersIn(name); len(named) == 1 && (lang.Field.Layer.Ends(name) || lang.Field.Layer.Opens(name) || len(strings.Fields(name)) == 1) {
				layer = named[0]
			} else if lang.SystemName.Platform.Opens(name) {
				layer = design.NoLayer
			}
		}
		for i, cell := range cells {
			s := a.names.exact[key(words.BeforeAside(cell))]
			if _, seen := mapped[s]; s != nil && !seen && layer != design.NoLayer && (i < 2 || !strings.HasPrefix(doc.Line(number), "|")) {
				mapped[s] = Evidence{layer, "by the architecture document", doc.Span(number, number), true}
			}
		}
	}
	return mapped
}

var layerHints = []struct {
	design.Layer
	*lang.Concept
}{
	{design.Presentation, lang.Any(lang.SystemName.Screen, lang.SystemName.Effect, lang.SystemName.Presentation)},
	{design.Foundation, lang.SystemName.Foundation},
	{design.Core, lang.SystemName.Core},
	{design.Feature, lang.SystemName.Feature},
}

// LayerHint is the layer that some words suggest, or NoLayer.
func LayerHint(text string) (layer design.Layer, word string) {
	for _, hint := range layerHints {
		if word := hint.First(text); word != "" {
			return hint.Layer, word
		}
	}
	return design.NoLayer, ""
}

func (s *System) hintedLayers() {
	if s.Entry != nil {
		if layer, _ := LayerHint(s.Entry.Category); layer != design.NoLayer {
			s.Evidence = append(s.Evidence, Evidence{layer, fmt.Sprintf("inferred from its category, %s", s.Entry.Category), s.Entry.Span, false})
		}
	}
	if layer, word := LayerHint(s.Name + " " + strings.ReplaceAll(s.Slug, "-", " ")); layer != design.NoLayer {
		s.Evidence = append(s.Evidence, Evidence{layer, fmt.Sprintf("inferred from %q in its name", word), s.Span(), false})
	}
}

// settleLayer falls back on the dependencies: a system stands no lower than
// what it needs, and one that needs nothing is a foundation. Of two unplaced
// systems that need each other, neither raises the other.
func (s *System) settleLayer(unplaced []*System) {
	if s.Layer != design.NoLayer {
		return
	}
	if len(s.Evidence) > 0 && s.Evidence[0].Stated {
		s.Layer = s.Evidence[0].Layer
		return
	}
	s.Layer = design.Foundation // for the time being, so that a cycle ends here
	byDependency := Evidence{design.Foundation, "inferred, since it depends on no other system", s.Span(), false}
	for _, dependency := range s.DependsOn {
		if dependency.Needs(s) && slices.Contains(unplaced, s) && slices.Contains(unplaced, dependency.System) {
			if byDependency.Layer == design.Foundation {
				byDependency = Evidence{design.Core, fmt.Sprintf("inferred, since it and %s depend on each other", dependency.Name), dependency.Source, false}
			}
			continue
		}
		dependency.settleLayer(unplaced)
		above := map[design.Layer]design.Layer{design.Foundation: design.Core}[dependency.Layer]
		if above == design.NoLayer {
			above = design.Feature
		}
		if above.Rank() > byDependency.Layer.Rank() {
			byDependency = Evidence{above, fmt.Sprintf("inferred, since it depends on %s (%s)", dependency.Name, dependency.Layer), dependency.Source, false}
		}
	}
	if len(s.Evidence) > 0 && s.Evidence[0].Layer.Rank()+1 < byDependency.Layer.Rank() {
		s.Evidence = slices.Insert(s.Evidence, 0, byDependency)
	} else {
		s.Evidence = append(s.Evidence, byDependency)
	}
	s.Layer = s.Evidence[0].Layer
}
