package txn

import (
	"strconv"
	"sync"
	"testing"
	"time"
)

func TestConcurrentWritersDoNotInterleave(t *testing.T) {
	root := put(t, t.TempDir(), tree{"a": "old", "b": "old", "c": "old"})
	errs := make([]error, 4)
	var group sync.WaitGroup
	for i := range errs {
		group.Go(func() {
			var writes []Write
			for _, name := range []string{"a", "b", "c"} {
				writes = append(writes, Write{Path: name, Data: []byte(strconv.Itoa(i)), Was: was("old")})
			}
			_, errs[i] = Apply(t.Context(), root, writes, nil)
		})
	}
	group.Wait()
	winner := content(t, root, "a")
	wantTree(t, root, tree{"a": winner, "b": winner, "c": winner})
	for i, err := range errs {
		if strconv.Itoa(i) == winner {
			must(t, err)
		} else {
			wantProblem(t, err, "changed after studio read it")
		}
	}
}

func TestLiveWriterIsNotDisturbed(t *testing.T) {
	root := sample(t)
	second := hooked(t, root, nil)
	second.lockWait = time.Millisecond
	var applyErr, recoverErr error
	_, err := hooked(t, root, func(step, path string) error {
		if step == "rename" && path == "epics/one/b.md" {
			_, applyErr = second.apply(t.Context(), sampleWrites(), nil)
			_, recoverErr = second.recover()
		}
		return nil
	}).apply(t.Context(), sampleWrites(), nil)
	must(t, err)
	wantProblem(t, applyErr, "another studio")
	wantProblem(t, recoverErr, "another studio")
	wantTree(t, root, newTree)
}
