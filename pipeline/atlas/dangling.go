package atlas

import (
	"fmt"
	"maps"
	"slices"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
)

var ruleUnknownSystem = finding.Define("config-system-unknown", finding.Issue, "Configuration for systems that do not exist",
	"A key of layers or a value of owners in studio.yaml is no system's slug, so the choice has no effect.")

// UnknownSystems reports the slugs in the configuration that no system has.
func (a *Atlas) UnknownSystems() (findings []finding.Finding) {
	config, known := a.Project.Config, lists.Map(a.Systems, func(s *System) string { return s.Slug })
	report := func(key string, slugs []string) {
		for _, slug := range lists.Where(slices.Compact(slugs), func(slug string) bool { return !slices.Contains(known, slug) }) {
			fix := "Use the name of a GDD's file, without .md; or remove the line."
			if near := words.Nearest(slug, known); near != "" {
				fix = fmt.Sprintf("Did you mean %q?", near)
			}
			findings = append(findings, ruleUnknownSystem.At(a.Project.ConfigLine(key, slug), fmt.Sprintf("%s names %q, which is no system", key, slug), fix))
		}
	}
	report("layers", slices.Sorted(maps.Keys(config.Layers)))
	report("owners", slices.Sorted(maps.Values(config.Owners)))
	return findings
}
