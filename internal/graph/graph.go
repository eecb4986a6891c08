// Package graph orders things that depend on each other, and finds the cycles
// among them. Edges that lead outside the given nodes are passed over.
package graph

import (
	"cmp"
	"container/heap"
	"slices"
)

// Cycles is the groups of nodes that need each other, directly or not; a node
// that needs itself is such a group. Groups and their members keep the order
// of nodes.
func Cycles[T comparable](nodes []T, needs func(T) []T) [][]T {
	edges := edgesOf(nodes, needs)
	groups, _ := components(edges)
	var cycles [][]T
	for _, group := range groups {
		if len(group) > 1 || slices.Contains(edges[group[0]], group[0]) {
			cycles = append(cycles, appendNodes(nil, nodes, group))
		}
	}
	return cycles
}

// Order puts each node after those it needs, and otherwise takes the earliest
// first. The members of a cycle stay together, in their given order.
func Order[T comparable](nodes []T, needs func(T) []T) []T {
	edges := edgesOf(nodes, needs)
	groups, groupOf := components(edges)
	waiting, unlocks := make([]int, len(groups)), make([][]int, len(groups))
	for from, targets := range edges {
		for _, to := range targets {
			if later, earlier := groupOf[from], groupOf[to]; later != earlier {
				waiting[later]++
				unlocks[earlier] = append(unlocks[earlier], later)
			}
		}
	}
	free := &lowestFirst{}
	for group, count := range waiting {
		if count == 0 {
			heap.Push(free, group)
		}
	}
	ordered := make([]T, 0, len(nodes))
	for free.Len() > 0 {
		group, _ := heap.Pop(free).(int)
		ordered = appendNodes(ordered, nodes, groups[group])
		for _, later := range unlocks[group] {
			if waiting[later]--; waiting[later] == 0 {
				heap.Push(free, later)
			}
		}
	}
	return ordered
}

func appendNodes[T any](list, nodes []T, positions []int) []T {
	for _, i := range positions {
		list = append(list, nodes[i])
	}
	return list
}

func edgesOf[T comparable](nodes []T, needs func(T) []T) [][]int {
	position := make(map[T]int, len(nodes))
	for i, node := range nodes {
		position[node] = i
	}
	edges := make([][]int, len(nodes))
	for i, node := range nodes {
		for _, needed := range needs(node) {
			if to, known := position[needed]; known {
				edges[i] = append(edges[i], to)
			}
		}
	}
	return edges
}

// components is Tarjan's strongly connected components, by their lowest node.
func components(edges [][]int) (groups [][]int, groupOf []int) {
	// reach is the lowest place on the stack that a node leads to, counted from 1.
	reach, placed := make([]int, len(edges)), len(edges)+1
	var stack []int
	var visit func(node int)
	visit = func(node int) {
		stack = append(stack, node)
		own := len(stack)
		reach[node] = own
		for _, next := range edges[node] {
			if reach[next] == 0 {
				visit(next)
			}
			reach[node] = min(reach[node], reach[next])
		}
		if reach[node] == own {
			group := slices.Clone(stack[own-1:])
			slices.Sort(group)
			for _, member := range group {
				reach[member] = placed
			}
			groups, stack = append(groups, group), stack[:own-1]
		}
	}
	for node := range edges {
		if reach[node] == 0 {
			visit(node)
		}
	}
	slices.SortFunc(groups, func(a, b []int) int { return cmp.Compare(a[0], b[0]) })
	groupOf = make([]int, len(edges))
	for i, group := range groups {
		for _, member := range group {
			groupOf[member] = i
		}
	}
	return groups, groupOf
}

type lowestFirst []int

func (h *lowestFirst) Len() int           { return len(*h) }
func (h *lowestFirst) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *lowestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *lowestFirst) Push(value any) {
	number, _ := value.(int)
	*h = append(*h, number)
}

func (h *lowestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
