// Package bibletest makes small bibles for tests.
package bibletest

import (
	"io/fs"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"studio/design/bible"
	"studio/internal/markdown"
	"studio/internal/strictyaml"
	"studio/internal/textfile"
)

// Folder is where the files lie.
const Folder = "docs/story"

// New reads files named relative to Folder, under the keys of "narrative". A
// file in a folder named "plans" is a plan.
func New(t testing.TB, narrative string, files map[string]string) *bible.Bible {
	t.Helper()
	var config bible.Config
	if err := strictyaml.Decode(textfile.New("studio.yaml", narrative), reflect.ValueOf(&config)); err != nil {
		t.Fatal(err)
	}
	var documents []*bible.Document
	var data []*bible.Data
	disk := fstest.MapFS{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file := textfile.New(path.Join(Folder, name), files[name])
		disk[file.Path] = &fstest.MapFile{}
		switch {
		case strings.HasSuffix(name, ".json"):
			data = append(data, bible.ReadData(file, config))
		case strings.HasSuffix(name, ".md"):
			documents = append(documents, bible.Read(markdown.Parse(file), config, bible.Matches(name, "plans")))
		}
	}
	return bible.New(Folder, config, documents, data, func(name string) bool {
		_, err := fs.Stat(disk, name)
		return err == nil
	})
}
