package pipeline

import (
	"os"
	"path/filepath"
	"testing"
)

const (
	kilnPath = "design/gdd/kiln.md"
	kilnText = "# Kiln\n## Acceptance Criteria\n- It heats.\n"
	newPath  = "design/gdd/glaze.md"
)

func save(t *testing.T, root, name, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o750); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(root, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func loaded(t *testing.T, root string) *Project {
	t.Helper()
	p, err := Load(root, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAfterForetellsApply(t *testing.T) {
	root := t.TempDir()
	save(t, root, kilnPath, "\uFEFF# Kiln\r\n## Acceptance Criteria\r\n- It heats.\r\n")
	p, plan := loaded(t, root), Plan{}
	if plan.Write(p, kilnPath, kilnText); len(plan.Changes) != 0 {
		t.Fatal("the same text is no change")
	}
	plan.Write(p, kilnPath, kilnText+"- It cools.\n")
	plan.Write(p, newPath, kilnText)
	after, err := p.After(plan)
	if err != nil || len(p.GDD("kiln").Criteria) != 1 {
		t.Fatalf("After failed or changed the project: %v", err)
	}
	if _, err := Apply(t.Context(), root, p, plan); err != nil {
		t.Fatal(err)
	}
	for _, got := range []*Project{after, loaded(t, root)} {
		if saved := string(got.File(kilnPath).Bytes()); len(got.GDDs) != 2 || saved != "\uFEFF# Kiln\r\n## Acceptance Criteria\r\n- It heats.\r\n- It cools.\r\n" {
			t.Errorf("%d GDDs, %q", len(got.GDDs), saved)
		}
	}
}

func TestApplyRefusesWhatChangedMeanwhile(t *testing.T) {
	for _, edited := range []string{kilnPath, newPath} {
		root := t.TempDir()
		save(t, root, kilnPath, kilnText)
		p, plan := loaded(t, root), Plan{}
		plan.Write(p, newPath, kilnText)
		save(t, root, edited, "mine")
		if _, err := Apply(t.Context(), root, p, plan); err == nil || loaded(t, root).File(edited).Text != "mine" {
			t.Errorf("%s: err = %v", edited, err)
		}
	}
}

func TestBrokenFileStopsNothingAndIsKept(t *testing.T) {
	root := t.TempDir()
	save(t, root, kilnPath, kilnText)
	save(t, root, newPath, "# Caf\xe9\n")
	p, plan := loaded(t, root), Plan{}
	if len(p.GDDs) != 1 || len(p.Findings) != 1 || p.Findings[0].Path != newPath {
		t.Fatalf("%d GDDs, findings %v", len(p.GDDs), p.Findings)
	}
	plan.Write(p, newPath, kilnText)
	if _, err := Apply(t.Context(), root, p, plan); err == nil {
		t.Error("an unread file was replaced")
	}
}
