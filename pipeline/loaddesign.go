package pipeline

import (
	"cmp"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/design/engine"
	"studio/design/gdd"
	"studio/design/systems"
	"studio/internal/markdown"
)

func (p *Project) loadGDDs() {
	paths := p.Config.Paths
	index, concept := string(paths.SystemsIndex), string(paths.Concept)
	var candidates []string
	for _, name := range p.source.listMarkdown(string(paths.GDDs)) {
		p.source.present[name] = true
		switch kind := gdd.KindOfName(strings.TrimPrefix(name, string(paths.GDDs)+"/")); {
		case name == index || name == concept:
		case kind == gdd.System:
			candidates = append(candidates, name)
		case kind == gdd.SystemsIndex && index == "":
			index = name
		case kind == gdd.Concept && concept == "":
			concept = name
		default:
			p.Skipped = append(p.Skipped, Skipped{name, kind})
		}
	}
	for _, g := range readAll(p.source, candidates, fromMarkdown(gdd.Read)) {
		if kind := g.Kind(); kind != gdd.System {
			p.Skipped = append(p.Skipped, Skipped{g.Path, kind})
			continue
		}
		p.addGDD(g)
	}
	slices.SortFunc(p.Skipped, func(a, b Skipped) int { return cmp.Compare(a.Path, b.Path) })
	if concept != "" {
		if p.Concept = readOne(p.source, concept, markdown.Parse); p.Concept != nil {
			p.report(p.Concept.Findings)
		}
	}
	if index != "" {
		if p.Systems = readOne(p.source, index, fromMarkdown(systems.Read)); p.Systems != nil {
			p.report(p.Systems.Document.Findings, p.Systems.Findings)
		}
	}
}

func (p *Project) loadArchitecture() {
	paths := p.Config.Paths
	var names []string
	for _, folder := range paths.ADRs {
		names = append(names, slices.DeleteFunc(p.source.listMarkdown(string(folder)), func(name string) bool { return !adr.IsFile(name) })...)
	}
	slices.Sort(names)
	p.ADRs = adr.NewSet(readAll(p.source, slices.Compact(names), fromMarkdown(adr.Read)))
	for _, a := range p.ADRs.All {
		p.report(a.Findings)
	}
	if p.Registry != nil {
		p.report(p.Registry.Findings)
	}
	if p.Manifest != nil {
		p.report(p.Manifest.Document.Findings, p.Manifest.Findings)
	}
	if p.Architecture = readOne(p.source, string(paths.Architecture), markdown.Parse); p.Architecture != nil {
		p.report(p.Architecture.Findings)
	}
	p.source.open(string(paths.SessionState))
}

func (p *Project) loadEngine() {
	for _, name := range p.Config.Paths.Preferences {
		read := readOne(p.source, string(name), fromMarkdown(engine.ReadPreferences))
		if read != nil && (p.Preferences == nil || p.Preferences.Engine.Name == "" && read.Engine.Name != "") {
			p.Preferences = read
		}
	}
	if p.Preferences != nil {
		p.Engine = p.Preferences.Engine
		p.report(p.Preferences.Findings)
	}
	if p.Engine.Name == "" {
		p.Engine = engineOfADRs(p.ADRs.All)
	}
	if p.source.options.Skip&EngineReference != 0 {
		return
	}
	for _, name := range p.Engine.ReferenceFolders() {
		folder := p.Config.Paths.EngineReference.Join(name)
		if documents := readAll(p.source, p.source.listMarkdown(folder), markdown.Parse); len(documents) > 0 {
			p.Reference = engine.ReadReference(folder, documents)
			p.report(p.Reference.Findings)
			return
		}
	}
}

// engineOfADRs is the engine that most ADRs name.
func engineOfADRs(decisions []*adr.ADR) engine.Engine {
	var best engine.Engine
	votes := map[string]int{}
	for _, a := range decisions {
		if named := engine.Parse(a.Engine.Engine); named.Name != "" {
			votes[named.String()]++
			if named.Source = a.Engine.Span; votes[named.String()] > votes[best.String()] {
				best = named
			}
		}
	}
	return best
}
