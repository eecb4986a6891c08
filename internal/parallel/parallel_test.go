package parallel

import (
	"slices"
	"sync/atomic"
	"testing"
)

func TestMapKeepsOrderAndMemoWorksOnce(t *testing.T) {
	var squares Memo[int, int]
	var runs atomic.Int32
	got := Map(slices.Repeat([]int{1, 2, 3}, 200), func(n int) int {
		return squares.Get(n, func() int { runs.Add(1); return n * n })
	})
	if !slices.Equal(got, slices.Repeat([]int{1, 4, 9}, 200)) || runs.Load() != 3 || len(Map(nil, func(int) int { return 0 })) != 0 {
		t.Errorf("%d runs gave %v", runs.Load(), got)
	}
}
