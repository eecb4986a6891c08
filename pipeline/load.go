package pipeline

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"studio/design/adr"
	"studio/design/engine"
	"studio/design/gdd"
	"studio/design/manifest"
	"studio/design/registry"
	"studio/design/systems"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/pipeline/config"
	"studio/production/epic"
	"studio/production/sprint"
	"studio/production/story"
	"studio/templates"
)

// Options says what to load.
type Options struct {
	// Config stands in for the project's studio.yaml.
	Config *textfile.File
	Today  string
	// Skip is the parts that the command does not need.
	Skip Parts
}

// Parts is a set of a project's documents.
type Parts uint

// The parts that can be left unread.
const (
	Design Parts = 1 << iota
	EngineReference
	Production
	Narrative
)

// Load reads the project in a folder. Only a mistake in the configuration is an
// error: a broken document is a finding, and does not stop the rest.
func Load(root string, options Options) (*Project, error) { return LoadFS(os.DirFS(root), options) }

// LoadFS is Load for any file system.
func LoadFS(disk fs.FS, options Options) (*Project, error) { return load(newSource(disk, options)) }

func load(s *source) (*Project, error) {
	p := &Project{Today: s.options.Today, ADRs: adr.NewSet(nil), source: s, memory: &memory{}, gdds: map[string]*gdd.GDD{}}
	if err := p.loadConfig(); err != nil {
		return nil, err
	}
	if err := p.loadTemplates(); err != nil {
		return nil, err
	}
	s.open(string(p.Config.Paths.ReviewMode))
	if s.options.Skip&Design == 0 {
		// These are single large files, which would each leave the other cores idle.
		var early sync.WaitGroup
		early.Go(func() { p.Registry = readOne(s, string(p.Config.Paths.Registry), registry.Read) })
		early.Go(func() { p.Manifest = readOne(s, string(p.Config.Paths.Manifest), fromMarkdown(manifest.Read)) })
		p.loadGDDs()
		early.Wait()
		p.loadArchitecture()
		p.loadEngine()
	}
	if s.options.Skip&Production == 0 {
		p.loadEpics()
		p.loadSprint()
	}
	for _, e := range s.entries {
		p.Findings = append(p.Findings, e.findings...)
	}
	// What is wrong with these is for their own checks to say.
	if s.options.Skip&Narrative == 0 {
		p.loadLayered()
		p.loadEntries()
	}
	finding.Sort(p.Findings)
	p.Findings = finding.Distinct(p.Findings)
	return p, nil
}

// fromMarkdown makes a reader of files from a reader of documents.
func fromMarkdown[T any](read func(*markdown.Document) *T) func(*textfile.File) *T {
	return func(file *textfile.File) *T { return read(markdown.Parse(file)) }
}

func (p *Project) report(findings ...[]finding.Finding) {
	p.Findings = append(p.Findings, slices.Concat(findings...)...)
}

func (p *Project) loadConfig() (err error) {
	file := p.source.options.Config
	if own := p.source.open(config.FileName); file == nil && own != nil {
		if file = own.file; file == nil {
			return Refusal(own.findings[0])
		}
	}
	if p.Config, p.ConfigFile = config.Default(), file; file != nil {
		p.Config, err = config.Read(file)
	}
	return err
}

func (p *Project) loadTemplates() (err error) {
	p.Templates = templates.Default()
	for _, name := range p.source.list(string(p.Config.Paths.Templates)) {
		if path.Ext(name) != ".tmpl" {
			continue
		}
		switch own := p.source.open(name); {
		case own == nil:
		case own.file == nil:
			return Refusal(own.findings[0])
		default:
			if p.Templates, err = p.Templates.With(own.file); err != nil {
				return err
			}
		}
	}
	return nil
}

// Refusal is the error for a command that cannot go on past a finding.
func Refusal(f finding.Finding) error { return problem.New(f.Where()+": "+f.Message, f.Fix) }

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

func (p *Project) loadEpics() {
	folder := p.Config.Paths.Epics
	var epics, stories []string
	for _, name := range p.source.listMarkdown(string(folder)) {
		switch {
		case path.Dir(name) == string(folder):
			if strings.EqualFold(path.Base(name), "index.md") {
				p.EpicIndex = readOne(p.source, name, fromMarkdown(epic.ReadIndex))
			}
		case strings.EqualFold(path.Base(name), "EPIC.md"):
			epics = append(epics, name)
		case story.IsFile(name):
			stories = append(stories, name)
		}
	}
	p.Epics = readAll(p.source, epics, fromMarkdown(epic.Read))
	p.orderEpics()
	p.Stories = readAll(p.source, stories, fromMarkdown(story.Read))
	slices.SortStableFunc(p.Stories, func(a, b *story.Story) int {
		return cmp.Or(cmp.Compare(a.Epic, b.Epic), cmp.Compare(a.Number, b.Number), cmp.Compare(a.Suffix, b.Suffix))
	})
	for _, e := range p.Epics {
		p.report(e.Document.Findings, e.Findings)
		p.probeGDDs(e.GDDs)
		p.loadOutlyingGDDs(e)
	}
	for _, s := range p.Stories {
		p.report(s.Findings)
		p.probeGDDs(s.GDDs)
		for _, asset := range s.Assets {
			p.source.probe(asset.Text)
		}
	}
}

// loadOutlyingGDDs reads the specifications that an epic takes its criteria from
// and that lie outside the GDD folder.
func (p *Project) loadOutlyingGDDs(e *epic.Epic) {
	for _, ref := range e.GDDs {
		outlying := p.source.present[ref.File] && p.File(ref.File) == nil && !strings.HasPrefix(ref.File, string(p.Config.Paths.GDDs)+"/")
		if p.source.options.Skip&Design != 0 || !outlying || len(p.GDDsOf(e.GDDs)) > 0 {
			continue
		}
		if g := readOne(p.source, ref.File, fromMarkdown(gdd.Read)); g != nil && len(g.Criteria) > 0 {
			p.addGDD(g)
		}
	}
}

func (p *Project) probeGDDs(refs []epic.GDDRef) {
	for _, ref := range refs {
		p.source.probe(ref.File)
	}
}

func (p *Project) orderEpics() {
	// Counted from the end, so that an epic which the index forgot comes last.
	position := map[string]int{}
	if p.EpicIndex != nil {
		p.report(p.EpicIndex.Findings)
		for i, row := range slices.Backward(p.EpicIndex.Rows) {
			position[row.Slug] = i - len(p.EpicIndex.Rows)
		}
	}
	slices.SortStableFunc(p.Epics, func(a, b *epic.Epic) int {
		return cmp.Or(cmp.Compare(a.Layer.Rank(), b.Layer.Rank()), cmp.Compare(position[a.Slug], position[b.Slug]))
	})
}

func (p *Project) loadSprint() {
	p.Sprint = readOne(p.source, string(p.Config.Paths.SprintStatus), sprint.ReadStatus)
	if p.Sprint == nil {
		if newest := sprint.Newest(p.source.listMarkdown(string(p.Config.Paths.Sprints))); newest != "" {
			p.Sprint = readOne(p.source, newest, fromMarkdown(sprint.ReadPlan))
		}
	}
	if p.Sprint != nil {
		p.report(p.Sprint.Findings)
	}
}
