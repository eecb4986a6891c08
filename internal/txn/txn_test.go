package txn

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestApply(t *testing.T) {
	root := sample(t)
	result, err := Apply(t.Context(), root, sampleWrites(), []Read{{"source.md", *was("source")}})
	must(t, err)
	wantTree(t, root, newTree)
	again, err := Apply(t.Context(), root, []Write{{Path: "docs/a.md", Remove: true, Was: was("new a"), Backup: true}}, nil)
	must(t, err)
	want := []string{".studio/backups/0001/docs/a.md", ".studio/backups/0002/docs/a.md"}
	if got := slices.Concat(result.Backups, again.Backups); !slices.Equal(got, want) {
		t.Errorf("backups = %q, want %q", got, want)
	}
	wantTree(t, filepath.Join(root, ownDir), tree{
		".gitignore": "*\n", "lock": "", "backups/": "",
		"backups/0001/": "", "backups/0001/docs/": "", "backups/0001/docs/a.md": "old a",
		"backups/0002/": "", "backups/0002/docs/": "", "backups/0002/docs/a.md": "new a",
	})
}

func TestModeIsKept(t *testing.T) {
	root := sample(t)
	name := filepath.Join(root, "docs/a.md")
	must(t, os.Chmod(name, 0o770))
	before, err := os.Stat(name)
	must(t, err)
	_, err = Apply(t.Context(), root, sampleWrites(), nil)
	must(t, err)
	after, err := os.Stat(name)
	must(t, err)
	if after.Mode() != before.Mode() {
		t.Errorf("mode = %v, want %v", after.Mode(), before.Mode())
	}
}

func TestChangedFilesAreRefused(t *testing.T) {
	check := func(t *testing.T, root, name string) {
		before := snapshot(t, root)
		_, err := Apply(t.Context(), root, sampleWrites(), []Read{{"source.md", *was("source")}})
		wantProblem(t, err, name+" changed after studio read it")
		wantTree(t, root, before)
	}
	for _, name := range []string{"docs/a.md", "docs/gone.md", "source.md", "epics/one/b.md"} {
		t.Run("saved "+name, func(t *testing.T) { check(t, put(t, sample(t), tree{name: "mine"}), name) })
	}
	for _, name := range []string{"docs/a.md", "docs/gone.md", "source.md"} {
		t.Run("deleted "+name, func(t *testing.T) {
			root := sample(t)
			must(t, os.Remove(filepath.Join(root, name)))
			check(t, root, name)
		})
	}
}

func TestNothingToDoWritesNothing(t *testing.T) {
	root := t.TempDir()
	recovered, err := Recover(root)
	must(t, err)
	_, err = Apply(t.Context(), root, nil, nil)
	must(t, err)
	must(t, RemoveState(root, "paused.json"))
	if _, err := LoadState(root, "paused.json"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("LoadState: %v, want fs.ErrNotExist", err)
	}
	if entries, _ := os.ReadDir(root); recovered || len(entries) > 0 {
		t.Errorf("recovered = %v, project holds %v", recovered, entries)
	}
}

func TestState(t *testing.T) {
	root := t.TempDir()
	for _, want := range []string{"first", "second"} {
		must(t, SaveState(root, "paused.json", []byte(want)))
		if got, err := LoadState(root, "paused.json"); string(got) != want || err != nil {
			t.Errorf("LoadState = %q, %v; want %q", got, err, want)
		}
	}
	must(t, RemoveState(root, "paused.json"))
	for _, name := range []string{"", "..", "../a.md", "journal", "Lock"} {
		wantProblem(t, SaveState(root, name, nil), "not a name for a state file")
	}
	wantTree(t, filepath.Join(root, ownDir), tree{".gitignore": "*\n", "lock": ""})
}

func BenchmarkApply1000Files(b *testing.B) {
	writes := make([]Write, 1000)
	for i := range writes {
		writes[i] = Write{Path: fmt.Sprintf("production/epics/e%d/story-%d.md", i/20, i), Data: make([]byte, 5000)}
	}
	for b.Loop() {
		_, err := Apply(b.Context(), b.TempDir(), writes, nil)
		must(b, err)
	}
}
