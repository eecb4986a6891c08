package pipeline

import (
	"io/fs"
	"path"
	"slices"
	"sync"

	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/manifest"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/pipeline/config"
	"studio/templates"
)

// Options says what to load.
type Options struct {
	// Config stands in for the project's studio.yaml.
	Config *textfile.File
	Today  string
	// Design stands in for the configuration's paths.design.
	Design string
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
	// Overviews only restate the rest: the systems index, the architecture document and the epics' tables of stories.
	Overviews
)

// Load reads the project in a folder. Only a mistake in the configuration is an
// error: a broken document is a finding, and does not stop the rest.
func Load(root string, options Options) (*Project, error) { return LoadFS(folderAt(root), options) }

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
	p.loadSettings()
	if s.options.Skip&Design == 0 {
		// These are single large files, which would each leave the other cores idle.
		var early sync.WaitGroup
		early.Go(func() { p.Registry = readOne(s, string(p.Config.Paths.Registry), registry.Read) })
		early.Go(func() { p.Manifest = readOne(s, string(p.Config.Paths.Manifest), fromMarkdown(manifest.Read)) })
		p.loadDesigns()
		early.Wait()
		p.loadArchitecture()
		p.loadEngine()
	}
	if s.options.Skip&Production == 0 {
		p.loadEpics()
		p.followPlanned()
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

// factsFrom is fromMarkdown for the documents that a project may have hundreds of.
// What a later stage needs of their blocks is parsed again.
func factsFrom[T any](read func(*markdown.Document) *T) func(*textfile.File) *T {
	return fromMarkdown(func(doc *markdown.Document) *T {
		defer doc.Release()
		return read(doc)
	})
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
	lang.Use(lang.Additions(p.Config.Words))
	p.Config.Paths = p.source.locate(p.Config.Paths)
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
