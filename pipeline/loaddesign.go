package pipeline

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"

	"studio/design/adr"
	"studio/design/engine"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
)

func (p *Project) adrFiles() []string {
	var names []string
	for _, folder := range p.Config.Paths.ADRs {
		names = append(names, slices.DeleteFunc(p.source.listMarkdown(string(folder)), func(name string) bool { return !adr.IsFile(name) })...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// CitedLazily gives a Cited for a project that may have been loaded without its design.
// It then reads only the ADRs that it is asked for.
func (p *Project) CitedLazily() func([]adr.Ref) []*adr.ADR {
	if p.source.options.Skip&Design == 0 {
		return p.Cited
	}
	own := newSource(p.source.disk, p.source.options)
	files := sync.OnceValue(func() map[int][]string {
		byNumber := map[int][]string{}
		for _, name := range (&Project{Config: p.Config, source: own}).adrFiles() {
			ref, _ := adr.ParseRef(path.Base(name), finding.Span{})
			byNumber[ref.Number] = append(byNumber[ref.Number], name)
		}
		return byNumber
	})
	return func(refs []adr.Ref) []*adr.ADR {
		var names []string
		for _, ref := range refs {
			names = lists.WithNew(names, files()[ref.Number]...)
		}
		return (&Project{ADRs: adr.NewSet(readAll(own, names, fromMarkdown(adr.Read))), source: p.source}).Cited(refs)
	}
}

func (p *Project) loadArchitecture() {
	paths := p.Config.Paths
	p.ADRs = adr.NewSet(readAll(p.source, p.adrFiles(), fromMarkdown(adr.Read)))
	for _, a := range p.ADRs.All {
		p.report(a.Findings)
	}
	if p.Registry != nil {
		p.report(p.Registry.Findings)
	}
	if p.Manifest != nil {
		p.report(p.Manifest.Document.Findings, p.Manifest.Findings)
	}
	if p.Architecture = readOverview(p.source, string(paths.Architecture), markdown.Parse); p.Architecture != nil {
		p.report(p.Architecture.Findings)
	}
	tracing := slices.DeleteFunc(p.source.listMarkdown(path.Dir(string(paths.Registry))), func(name string) bool {
		return path.Dir(name) != path.Dir(string(paths.Registry)) || adr.IsFile(name) || !lang.Need.Tracing.In(strings.NewReplacer("-", " ", "_", " ").Replace(path.Base(name)))
	})
	p.Traceability = readAll(p.source, tracing, markdown.Parse)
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
		p.report(p.Preferences.Findings)
	}
	if p.Preferences = p.withSettings(p.Preferences); p.Preferences != nil {
		p.Engine = p.Preferences.Engine
	}
	if p.Engine.Name == "" {
		p.Engine = engineOfADRs(p.ADRs.All)
	}
	if p.Engine.Name == "" {
		p.Engine = p.engineOfRepository()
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

// engineOfRepository is the engine whose own file lies nearest the top, or else the one that an
// ordinary design document names. The document also speaks before a package list, which may be a web site's.
func (p *Project) engineOfRepository() (found engine.Engine) {
	for _, name := range p.source.nearby() {
		if !engine.IsProjectFile(path.Base(name)) {
			continue
		}
		if e := p.source.readDisk(name); e != nil && e.file != nil {
			named := engine.InProjectFile(e.file)
			if extension := path.Ext(name); extension != ".json" && extension != ".toml" {
				return named
			}
			found = cmp.Or(found, named)
		}
	}
	for _, g := range p.Ordinary {
		if named := engine.InDocument(g.Document); named.Name != "" && named.Name != found.Name {
			return named
		}
	}
	return found
}
