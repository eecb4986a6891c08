package graph

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func TestCyclesAndOrder(t *testing.T) {
	edges := map[string][]string{"a": {"d", "outside"}, "b": {"c"}, "c": {"e", "d"}, "e": {"b"}, "f": {"f"}}
	nodes, needs := []string{"a", "b", "c", "d", "e", "f", "g"}, func(n string) []string { return edges[n] }
	if got, want := Cycles(nodes, needs), [][]string{{"b", "c", "e"}, {"f"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("Cycles = %v, want %v", got, want)
	}
	if got, want := Order(nodes, needs), []string{"d", "a", "b", "c", "e", "f", "g"}; !slices.Equal(got, want) {
		t.Errorf("Order = %v, want %v", got, want)
	}
}

func TestAgreesWithReachability(t *testing.T) {
	const size = 8
	random := rand.New(rand.NewPCG(1, 2))
	nodes := []int{0, 1, 2, 3, 4, 5, 6, 7}
	for range 300 {
		var edges [size][]int
		var reaches [size][size]bool
		for range random.IntN(2 * size) {
			from, to := random.IntN(size), random.IntN(size)
			edges[from], reaches[from][to] = append(edges[from], to), true
		}
		for step := range size * size * size {
			via, from, to := step/size/size, step/size%size, step%size
			reaches[from][to] = reaches[from][to] || reaches[from][via] && reaches[via][to]
		}
		needs := func(n int) []int { return edges[n] }
		cyclic, order := slices.Concat(Cycles(nodes, needs)...), Order(nodes, needs)
		for _, from := range nodes {
			if slices.Contains(cyclic, from) != reaches[from][from] {
				t.Fatalf("%v: wrong about whether %d is in a cycle", edges, from)
			}
			for _, to := range edges[from] {
				if !reaches[to][from] && slices.Index(order, to) > slices.Index(order, from) {
					t.Fatalf("%v: %v has %d before %d", edges, order, from, to)
				}
			}
		}
	}
}
