package cmd

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// A run that only reads is over within a few collections, and most of its heap is texts that it keeps
// to the end. The usual pace would collect a small heap many times, and let a large one double.
const (
	shortRun  = 6
	usualPace = 100
	// The heap may double between these sizes, and beyond them grow by a quarter.
	smallHeap, modestHeap = 48 << 20, 66 << 20
	// smallestHeap is what the collector takes any smaller heap for.
	smallestHeap = 4 << 20
)

// paceCollector sets the pace, and sets it again after each collection of a short run.
func paceCollector(collections int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	if collections > shortRun {
		debug.SetGCPercent(usualPace)
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(paceAt(live[0].Value.Uint64()))
	runtime.AddCleanup(new([64]byte), paceCollector, collections+1)
}

// paceAt is the percentage by which a heap may grow before the next collection.
func paceAt(live uint64) int {
	live = max(live, smallestHeap)
	goal := max(min(2*live, modestHeap), smallHeap, live+live/4)
	return int(100 * (goal - live) / live)
}
