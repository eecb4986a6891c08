// Package architecture writes the master architecture document: the layers,
// ownership, data flow and boundaries that the GDDs and ADRs state, and the
// decisions that they leave open.
package architecture

import (
	"fmt"
	"slices"

	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/architecture/contract"
	"studio/pipeline/atlas"
)

// NoEngine is the error of a project that names no engine, or nil.
func NoEngine(p *pipeline.Project) error {
	if p.Engine.Name != "" {
		return nil
	}
	path := string(p.Config.Paths.Preferences[len(p.Config.Paths.Preferences)-1])
	if p.Preferences != nil {
		path = p.Preferences.Path
	}
	return problem.New("no engine is configured, and an architecture is written for one engine and version",
		fmt.Sprintf("Run `studio init --engine \"Godot 4.4\"`, or add a line such as `- **Engine**: Godot 4.4` to %s.", path))
}

// Module is a system's boundary in brief. Each element is a few words of Markdown.
type Module struct{ Owns, Exposes []string }

// Modules is what each system owns and exposes, the most used members first.
func Modules(a *atlas.Atlas) map[*atlas.System]Module {
	const brief = 60
	modules := map[*atlas.System]Module{}
	for _, c := range contract.Read(a).Contracts {
		module := Module{Exposes: each(mostUsed(c.Exposes), (*contract.Member).Short)}
		for _, claim := range c.Owns {
			if words.Width(claim.What) <= brief {
				module.Owns = append(module.Owns, claim.What)
			}
		}
		modules[c.System] = module
	}
	return modules
}

func mostUsed(members []*contract.Member) []*contract.Member {
	return slices.SortedStableFunc(slices.Values(members), func(x, y *contract.Member) int { return len(y.Users) - len(x.Users) })
}
