// Package pipeline is the one path of every command: files are read into a
// Project, a stage turns it into a Plan, and Apply writes the Plan.
package pipeline

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/design/engine"
	"studio/design/entry"
	"studio/design/gdd"
	"studio/design/layered"
	"studio/design/manifest"
	"studio/design/registry"
	"studio/design/systems"
	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline/config"
	"studio/production/epic"
	"studio/production/sprint"
	"studio/production/story"
	"studio/templates"
)

// Project is everything that was read from a game's repository. It is never
// changed once loaded, and a document that the project lacks is nil.
type Project struct {
	Config config.Config
	// ConfigFile is where Config was read from, or nil.
	ConfigFile *textfile.File
	// Settings are those of the kit's project.yaml.
	Settings config.Settings
	// Templates are the built-in ones, under the project's own.
	Templates *templates.Set
	// Today is the date that generated documents carry, as YYYY-MM-DD.
	Today string

	GDDs []*gdd.GDD
	// Ordinary are those of the GDDs that each describe a whole game, and are planned by their sections.
	Ordinary []*gdd.GDD
	// Designs are the paths of those, and of any such document that could not be read.
	Designs []string
	// Candidates are the files that could each be that document, where none is clearly the first.
	Candidates []string
	// Skipped are the other files of the GDD folder.
	Skipped      []Skipped
	Concept      *markdown.Document
	Systems      *systems.Index
	ADRs         *adr.Set
	Registry     *registry.Registry
	Architecture *markdown.Document
	// Traceability are the project's own tables of requirements and their ADRs, beside the registry.
	Traceability []*markdown.Document
	Manifest     *manifest.Manifest
	Preferences  *engine.Preferences
	Engine       engine.Engine
	Reference    *engine.Reference
	// Epics are in layer order, and within a layer in the index's.
	Epics     []*epic.Epic
	EpicIndex *epic.Index
	// Stories are by epic folder and number.
	Stories []*story.Story
	Sprint  *sprint.Sprint
	// Entries is the story layer, and Layered the documents under the file conventions.
	Entries *entry.Layer
	Layered *layered.Tree
	// Findings are those of every reader.
	Findings []finding.Finding

	source *source
	// unread are the files of the GDD folder that look like a GDD and were skipped.
	unread []Unread
	// aside are those whose names leave no doubt, which only Unread looks into.
	aside  []hinted
	memory *memory
	paired parallel.Lazy[pairing]
	// planned is what the stories hold of each GDD that is read for its statements, by path.
	planned map[string]gdd.Planned
	// gdds finds a GDD by its path, and by each of its shorter names.
	gdds map[string]*gdd.GDD
}

// Skipped is a file in the GDD folder that is never planned.
type Skipped struct {
	Path string
	Kind gdd.Kind
}

// GDD finds a design document by its path, file name or slug, however spelled, or is nil.
func (p *Project) GDD(name string) *gdd.GDD {
	if g := p.gdds[name]; g != nil || name == "" {
		return g
	}
	for shorter := range shorterNames(name) {
		if g := p.gdds[shorter]; g != nil {
			return g
		}
	}
	return nil
}

// shorterNames are "design/gdd/hive", "gdd/hive" and "hive", for hive.md and hive/index.md alike.
func shorterNames(file string) iter.Seq[string] {
	key := filename.Key(file)
	if filename.IsIndex(key) {
		key = path.Dir(key)
	}
	return func(yield func(string) bool) {
		for rest, more := key, true; more && yield(rest); {
			_, rest, more = strings.Cut(rest, "/")
		}
	}
}

func (p *Project) addGDD(g *gdd.GDD) {
	p.GDDs, p.gdds[g.Path] = append(p.GDDs, g), g
	for _, name := range append(slices.Collect(shorterNames(g.Path)), words.Slug(g.Slug)) {
		if name != "" && p.gdds[name] == nil {
			p.gdds[name] = g
		}
	}
	p.report(g.Findings)
}

// GDDsOf is the design documents among those that an epic or a story names.
func (p *Project) GDDsOf(refs []epic.GDDRef) []*gdd.GDD {
	var found []*gdd.GDD
	for _, ref := range refs {
		if g := p.GDD(ref.File); g != nil && !slices.Contains(found, g) {
			found = append(found, g)
		}
	}
	return found
}

// Epic finds an epic by its slug, or is nil.
func (p *Project) Epic(slug string) *epic.Epic {
	for _, e := range p.Epics {
		if strings.EqualFold(e.Slug, slug) {
			return e
		}
	}
	return nil
}

// StoriesOf is the stories in an epic's folder, by number.
func (p *Project) StoriesOf(slug string) []*story.Story {
	start, _ := slices.BinarySearchFunc(p.Stories, slug, func(s *story.Story, slug string) int { return cmp.Compare(s.Epic, slug) })
	end := start
	for end < len(p.Stories) && p.Stories[end].Epic == slug {
		end++
	}
	return p.Stories[start:end:end]
}

// File is the text of a file that was read, or nil.
func (p *Project) File(path string) *textfile.File {
	if e := p.source.entries[path]; e != nil {
		return e.file
	}
	return nil
}

// Files lists the paths of all that was read, or could not be, in order.
func (p *Project) Files() []string { return p.source.paths() }

// Digest changes whenever any file that was read does.
func (p *Project) Digest() string {
	sum := sha256.New()
	for _, name := range p.Files() {
		if file := p.File(name); file != nil {
			fmt.Fprintf(sum, "%s\x00%s\x00", name, file.Text)
		}
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// Exists reports whether a document, or a file that a story names, is there.
func (p *Project) Exists(path string) bool {
	return p.source.entries[path] != nil || p.source.present[path]
}

// Damage is why a file is unfit to plan from or to edit: it is there, but could
// not be read as text, or holds a merge conflict. An empty file is only a blank
// page, unless it is a GDD whose stories would all seem obsolete.
func (p *Project) Damage(path string) []finding.Finding {
	e := p.source.entries[path]
	switch {
	case e == nil:
		return nil
	case e.file == nil:
		return e.findings
	case strings.TrimSpace(e.file.Text) == "" && !p.feedsStories(path):
		return nil
	}
	return e.file.Damage()
}

func (p *Project) feedsStories(path string) bool {
	g := p.gdds[path]
	return g != nil && slices.ContainsFunc(p.Epics, func(e *epic.Epic) bool {
		return slices.Contains(p.GDDsOf(e.GDDs), g) && len(p.StoriesOf(e.Slug)) > 0
	})
}

// InBuildOrder is the stories by their epics' layers; those with no epic come last.
func (p *Project) InBuildOrder() []*story.Story {
	rank := map[string]int{}
	for i, e := range p.Epics {
		rank[e.Slug] = i - len(p.Epics)
	}
	return slices.SortedStableFunc(slices.Values(p.Stories), func(a, b *story.Story) int { return rank[a.Epic] - rank[b.Epic] })
}
