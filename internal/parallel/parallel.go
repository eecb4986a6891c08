// Package parallel spreads pure work over the cores, and lets workers share results.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do for every item, side by side, and waits.
func Each[T any](items []T, do func(index int, item T)) {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(items); i = int(next.Add(1)) - 1 {
			do(i, items[i])
		}
	}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(items)) - 1 {
		workers.Go(work)
	}
	work()
	workers.Wait()
}

// Map converts every item, side by side, and keeps their order.
func Map[From, To any](items []From, convert func(From) To) []To {
	results := make([]To, len(items))
	Each(items, func(i int, item From) { results[i] = convert(item) })
	return results
}

// Do runs tasks side by side, and waits.
func Do(tasks ...func()) { Each(tasks, func(_ int, task func()) { task() }) }

// Lazy is a value that is worked out once, by whoever needs it first.
type Lazy[T any] struct {
	once  sync.Once
	value T
}

// Get is the value; only the first call's work is run.
func (l *Lazy[T]) Get(work func() T) T {
	l.once.Do(func() { l.value = work() })
	return l.value
}

// Memo is a Lazy for each key.
type Memo[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]*Lazy[V]
}

// Get is the key's value; only the first call's work is run.
func (m *Memo[K, V]) Get(key K, work func() V) V {
	m.mutex.Lock()
	value := m.values[key]
	if value == nil {
		if value = new(Lazy[V]); m.values == nil {
			m.values = map[K]*Lazy[V]{}
		}
		m.values[key] = value
	}
	m.mutex.Unlock()
	return value.Get(work)
}
