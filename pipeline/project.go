// Package pipeline is the one path of every command: files are read into a
// Project, a stage turns it into a Plan, and Apply writes the Plan.
package pipeline

import (
	"path"
	"strings"

	"studio/design/adr"
	"studio/design/engine"
	"studio/design/gdd"
	"studio/design/manifest"
	"studio/design/registry"
	"studio/design/systems"
	"studio/internal/finding"
	"studio/production/epic"
	"studio/production/story"
)

// Project is everything that was read from a game's repository. It is never
// changed once loaded, and a document that the project lacks is nil.
type Project struct {
	GDDs        []*gdd.GDD
	Systems     *systems.Index
	ADRs        *adr.Set
	Registry    *registry.Registry
	Manifest    *manifest.Manifest
	Preferences *engine.Preferences
	Engine      engine.Engine
	Reference   *engine.Reference
	// Epics are in layer order, and within a layer in the index's.
	Epics     []*epic.Epic
	EpicIndex *epic.Index
	// Stories are by epic folder and number.
	Stories []*story.Story
	// Findings are those of every reader.
	Findings []finding.Finding
}

// GDD finds a design document by its path, file name or slug, or is nil.
func (p *Project) GDD(name string) *gdd.GDD {
	var named *gdd.GDD
	slug := strings.TrimSuffix(path.Base(name), ".md")
	for _, g := range p.GDDs {
		if g.Path == name {
			return g
		}
		if named == nil && strings.EqualFold(g.Slug, slug) {
			named = g
		}
	}
	return named
}
