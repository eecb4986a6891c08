// Package demo holds Lantern Ferry, the example game.
package demo

import (
	"embed"
	"io/fs"
)

//go:embed game
var embedded embed.FS

// Files is the game's documents, by their path in the project.
func Files() map[string]string {
	files := map[string]string{}
	// An embedded tree cannot fail to be read.
	_ = fs.WalkDir(embedded, "game", func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() {
			data, _ := embedded.ReadFile(name)
			files[name[len("game/"):]] = string(data)
		}
		return nil
	})
	return files
}
