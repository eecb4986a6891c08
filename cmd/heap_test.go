package cmd

import "testing"

func TestPaceOfAShortRun(t *testing.T) {
	t.Parallel()
	for mebibytes, want := range map[uint64]int{0: 1100, 8: 500, 30: 100, 44: 50, 60: 25, 4000: 25} {
		if got := paceAt(mebibytes << 20); got != want {
			t.Errorf("at %d MiB the heap may grow by %d%%, want %d%%", mebibytes, got, want)
		}
	}
}
