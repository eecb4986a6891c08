// Package lists has the operations on slices that the standard library lacks.
package lists

import "slices"

// Map converts every item; the result is never nil.
func Map[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Where is the items that keep accepts, in a new slice.
func Where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// First is at most so many items.
func First[T any](items []T, most int) []T { return items[:min(len(items), most)] }

// WithNew appends those items that the list lacks.
func WithNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
