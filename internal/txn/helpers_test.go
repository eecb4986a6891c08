package txn

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"studio/internal/problem"
)

// tree maps each path to its content; a folder ends in "/".
type tree map[string]string

var (
	oldTree = tree{"docs/": "", "docs/a.md": "old a", "docs/gone.md": "old gone", "source.md": "source"}
	newTree = tree{
		"docs/": "", "docs/a.md": "new a", "source.md": "source",
		"epics/": "", "epics/one/": "", "epics/one/b.md": "new b",
	}
)

// sampleWrites turns oldTree into newTree with every kind of change.
func sampleWrites() []Write {
	return []Write{
		{Path: "docs/a.md", Data: []byte("new a"), Was: was("old a"), Backup: true},
		{Path: "docs/gone.md", Remove: true, Was: was("old gone")},
		{Path: "epics/one/b.md", Data: []byte("new b")},
	}
}

func was(content string) *Digest { return new(Sum([]byte(content))) }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, root string, files tree) string {
	t.Helper()
	for name, content := range files {
		dir, base := filepath.Split(name)
		must(t, os.MkdirAll(filepath.Join(root, dir), 0o777))
		if base != "" {
			must(t, os.WriteFile(filepath.Join(root, name), []byte(content), 0o666))
		}
	}
	return root
}

func sample(t *testing.T) string {
	t.Helper()
	return put(t, t.TempDir(), oldTree)
}

func symlink(t *testing.T, target, root, name string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o777))
	if err := os.Symlink(target, filepath.Join(root, name)); err != nil {
		t.Skip("this system has no links:", err)
	}
}

// snapshot reads everything but studio's own folder.
func snapshot(t *testing.T, root string) tree {
	t.Helper()
	files := tree{}
	must(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
			return err
		case name == ownDir && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir():
			files[name+"/"] = ""
		case entry.Type() == fs.ModeSymlink:
			files[name] = "link"
		default:
			files[name] = content(t, root, name)
		}
		return nil
	}))
	return files
}

func content(t *testing.T, root, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(root, name))
	must(t, err)
	return string(data)
}

func wantTree(t *testing.T, root string, want tree) {
	t.Helper()
	if got := snapshot(t, root); !maps.Equal(got, want) {
		t.Fatalf("project holds\n%q\nwant\n%q", got, want)
	}
}

func wantProblem(t *testing.T, err error, text string) {
	t.Helper()
	got, ok := errors.AsType[*problem.Error](err)
	if !ok || got.Fix == "" || !strings.Contains(got.Error(), text) {
		t.Fatalf("error = %v, want a problem with a fix that says %q", err, text)
	}
}

func hooked(t *testing.T, root string, before func(step, path string) error) *project {
	t.Helper()
	p, err := open(root)
	must(t, err)
	t.Cleanup(func() { _ = p.Close() })
	p.before = before
	return p
}

// fault fails the disk at one step. If fatal, it fails every later step too,
// which leaves the disk as a kill would.
type fault struct {
	at    int64
	fatal bool
	steps atomic.Int64
}

func (f *fault) before(_, _ string) error {
	if n := f.steps.Add(1); n == f.at || f.fatal && n > f.at {
		return syscall.ENOSPC
	}
	return nil
}

func (f *fault) struck() bool { return f.steps.Load() >= f.at }

// killedBefore returns a project whose sample write died just before a step.
func killedBefore(t *testing.T, step, path string) string {
	t.Helper()
	root := sample(t)
	var dead atomic.Bool
	_, err := hooked(t, root, func(s, p string) error {
		if s == step && p == path {
			dead.Store(true)
		}
		if dead.Load() {
			return syscall.EIO
		}
		return nil
	}).apply(t.Context(), sampleWrites(), nil)
	wantProblem(t, err, "could not be undone yet")
	return root
}
