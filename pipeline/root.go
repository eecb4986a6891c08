package pipeline

import (
	"io/fs"
	"os"
	"path/filepath"

	"studio/pipeline/config"
)

// FindRoot is the project that holds a folder: the nearest one at or above it.
// The search stops at the top of a git repository.
func FindRoot(folder string) (root string, found bool) {
	for {
		if IsProject(folder) {
			return folder, true
		}
		_, err := os.Stat(filepath.Join(folder, ".git"))
		parent := filepath.Dir(folder)
		if err == nil || parent == folder {
			return "", false
		}
		folder = parent
	}
}

// IsProject recognises a project by its documents, since folders of the same
// names may hold anything.
func IsProject(folder string) bool {
	paths := config.Default().Paths
	patterns := []string{config.FileName, paths.GDDs.Join("*.md"), paths.Epics.Join("*", "*.md"), paths.Story.Join("*.md"), paths.Story.Join("*", "*.md"), string(paths.Registry)}
	for _, preferences := range paths.Preferences {
		patterns = append(patterns, string(preferences))
	}
	for _, decisions := range paths.ADRs {
		patterns = append(patterns, decisions.Join("[aA][dD][rR]-*.md"), decisions.Join("[0-9][0-9][0-9]*.md"))
	}
	for _, pattern := range patterns {
		if matches, _ := fs.Glob(os.DirFS(folder), pattern); len(matches) > 0 {
			return true
		}
	}
	return false
}
