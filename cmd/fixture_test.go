package cmd

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"studio/internal/lists"
	"studio/internal/term"

	"github.com/rogpeppe/go-internal/txtar"
)

// unpackFixture writes the shared project, except files that are already there.
func unpackFixture(root string) error {
	archive, err := txtar.ParseFile("../testdata/orchard.txtar")
	if err != nil {
		return err
	}
	archive.Files = slices.DeleteFunc(archive.Files, func(file txtar.File) bool {
		_, err := os.Stat(filepath.Join(root, file.Name))
		return err == nil
	})
	return txtar.Write(archive, root)
}

func replaceIn(file, old, replacement string) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if !strings.Contains(string(data), old) {
		return fmt.Errorf("%s does not hold %q", file, old)
	}
	return os.WriteFile(file, []byte(strings.ReplaceAll(string(data), old, replacement)), 0o600)
}

// tree is the content of every file below a folder; a folder's is empty.
type tree map[string]string

func readTree(root string) (tree, error) {
	files, folder := tree{}, os.DirFS(root)
	return files, fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		var data []byte
		if err == nil && !entry.IsDir() {
			data, err = fs.ReadFile(folder, path)
		}
		files[path] = string(data)
		return err
	})
}

// differences are the paths that were added, removed or changed.
func (before tree) differences(after tree) []string {
	var paths []string
	for _, pair := range [][2]tree{{before, after}, {after, before}} {
		for path, text := range pair[0] {
			if other, exists := pair[1][path]; (!exists || other != text) && !isPauseFile(path) {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// isPauseFile is true of what a run leaves when it stops for a decision.
func isPauseFile(path string) bool {
	_, name, inState := strings.Cut(path, ".studio")
	return inState && slices.Contains([]string{"", "/.gitignore", "/lock", "/paused.json"}, name)
}

// fixture is a copy of the shared project, for a test that a script cannot express.
type fixture struct {
	*testing.T
	root string
}

func newFixture(t *testing.T) fixture {
	t.Helper()
	f := fixture{t, t.TempDir()}
	f.check(unpackFixture(f.root))
	return f
}

func (f fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f fixture) files() tree {
	f.Helper()
	files, err := readTree(f.root)
	f.check(err)
	return files
}

func (f fixture) replace(file, old, replacement string) {
	f.Helper()
	f.check(replaceIn(filepath.Join(f.root, file), old, replacement))
}

func (f fixture) wantUnchanged(before tree) {
	f.Helper()
	if changed := before.differences(f.files()); len(changed) > 0 {
		f.Errorf("changed: %q", changed)
	}
}

// stories are the texts of an epic's story files, in order.
func (f fixture) stories(slug string) []string {
	f.Helper()
	names, err := fs.Glob(os.DirFS(f.root), "production/epics/"+slug+"/story-*.md")
	f.check(err)
	files := f.files()
	return lists.Map(names, func(name string) string { return files[name] })
}

func (f fixture) wantIn(text string, parts ...string) {
	f.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			f.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

// studio runs a command in the fixture, and requires its exit code.
func (f fixture) studio(code int, arguments ...string) string {
	f.Helper()
	var output bytes.Buffer
	if got := run(f.Context(), term.Test(&output, &output, nil), append([]string{"-C", f.root}, arguments...)); got != code {
		f.Fatalf("%q: exit code %d, want %d:\n%s", arguments, got, code, &output)
	}
	return output.String()
}

// anyExit is for a command whose verdict is beside the point.
func (f fixture) anyExit(arguments ...string) string {
	var output bytes.Buffer
	run(f.Context(), term.Test(&output, &output, nil), append([]string{"-C", f.root}, arguments...))
	return output.String()
}

func (f fixture) write(name, text string) {
	f.Helper()
	f.check(os.MkdirAll(filepath.Dir(filepath.Join(f.root, name)), 0o700))
	f.check(os.WriteFile(filepath.Join(f.root, name), []byte(text), 0o600))
}
