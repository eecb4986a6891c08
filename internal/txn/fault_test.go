package txn

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

func TestFailureOrKillAtEveryStep(t *testing.T) {
	for name, fatal := range map[string]bool{"failure": false, "kill": true} {
		t.Run(name, func(t *testing.T) {
			for at := int64(1); ; at++ {
				root, f := sample(t), &fault{at: at, fatal: fatal}
				_, err := hooked(t, root, f.before).apply(t.Context(), sampleWrites(), nil)
				t.Logf("step %d: %v", at, err)
				recovered, recoverErr := Recover(root)
				must(t, recoverErr)
				if recovered && !fatal {
					t.Fatal("a write that failed left its undoing to the next command")
				}
				if err != nil {
					wantProblem(t, err, "")
					wantTree(t, root, oldTree)
					_, err = Apply(t.Context(), root, sampleWrites(), nil)
					must(t, err)
				}
				wantTree(t, root, newTree)
				wantTree(t, filepath.Join(root, backupDir), tree{"0001/": "", "0001/docs/": "", "0001/docs/a.md": "old a"})
				if !f.struck() {
					return
				}
			}
		})
	}
}

func TestKillAtEveryStepOfRecovery(t *testing.T) {
	for at := int64(1); ; at++ {
		root, f := killedBefore(t, "remove", journalFile), &fault{at: at, fatal: true}
		wantTree(t, root, newTree)
		_, err := hooked(t, root, f.before).recover()
		t.Logf("step %d: %v", at, err)
		_, err = Recover(root)
		must(t, err)
		wantTree(t, root, oldTree)
		if !f.struck() {
			return
		}
	}
}

func TestCancelAtEveryStep(t *testing.T) {
	for at := int64(1); ; at++ {
		root := sample(t)
		ctx, cancel := context.WithCancel(t.Context())
		var steps atomic.Int64
		_, err := hooked(t, root, func(_, _ string) error {
			if steps.Add(1) == at {
				cancel()
			}
			return nil
		}).apply(ctx, sampleWrites(), nil)
		cancel()
		if err == nil && at > 1 {
			wantTree(t, root, newTree)
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("step %d: error = %v, want a cancellation", at, err)
		}
		wantTree(t, root, oldTree)
	}
}

func TestReadOnlyFolderOnADiskWithoutHardLinks(t *testing.T) {
	root := sample(t)
	_, err := hooked(t, root, func(step, path string) error {
		if step == "link" || strings.HasPrefix(path, "epics/one/") {
			return fs.ErrPermission
		}
		return nil
	}).apply(t.Context(), sampleWrites(), nil)
	wantProblem(t, err, "nothing was written: epics/one/b.md: permission denied")
	wantTree(t, root, oldTree)
}

func TestEditDuringTheWriteIsKept(t *testing.T) {
	root, edit := sample(t), tree{"docs/gone.md": "saved just now"}
	_, err := hooked(t, root, func(step, path string) error {
		if step == "rename" && path == journalFile {
			put(t, root, edit)
		}
		return nil
	}).apply(t.Context(), sampleWrites(), nil)
	wantProblem(t, err, "docs/gone.md changed")
	want := maps.Clone(oldTree)
	maps.Copy(want, edit)
	wantTree(t, root, want)
}

func TestRecoveryKeepsEditsMadeAfterTheCrash(t *testing.T) {
	for name, edit := range map[string]tree{
		"docs/a.md":      {"docs/a.md": "mine"},
		"docs/gone.md":   {"docs/gone.md": "mine"},
		"epics/one/b.md": {"epics/": "", "epics/one/": "", "epics/one/b.md": "mine"},
	} {
		t.Run(name, func(t *testing.T) {
			root := put(t, killedBefore(t, "remove", journalFile), edit)
			recovered, err := Recover(root)
			wantProblem(t, err, name)
			want := maps.Clone(oldTree)
			maps.Copy(want, edit)
			wantTree(t, root, want)
			if old, existed := oldTree[name]; existed {
				_, backup, _ := strings.Cut(err.Error(), `is in "`)
				if got := content(t, root, strings.TrimSuffix(backup, `")`)); got != old {
					t.Errorf("backup holds %q, want %q", got, old)
				}
			}
			if again, err := Recover(root); !recovered || again || err != nil {
				t.Errorf("recovered = %v, then %v, %v; want true, then false, nil", recovered, again, err)
			}
		})
	}
}

func TestApplyRecoversFirst(t *testing.T) {
	root := killedBefore(t, "rename", "epics/one/b.md")
	_, err := Apply(t.Context(), root, sampleWrites(), nil)
	must(t, err)
	wantTree(t, root, newTree)
}

func TestRecoveryWithoutTheStageSaysHowToGoOn(t *testing.T) {
	root := killedBefore(t, "remove", journalFile)
	must(t, os.RemoveAll(filepath.Join(root, stageDir)))
	_, err := Recover(root)
	wantProblem(t, err, "cannot be used")
}
