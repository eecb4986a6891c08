// Package starter holds the files that a new project begins with. Each teaches
// its format by example.
package starter

import _ "embed"

// The starter documents. Preferences has {{engine}} and {{language}} to fill in.
var (
	//go:embed preferences.md
	Preferences string
	//go:embed concept.md
	Concept string
	//go:embed systems-index.md
	SystemsIndex string
	//go:embed gdd.md
	GDD string
	//go:embed studio.yaml
	Config string
)
