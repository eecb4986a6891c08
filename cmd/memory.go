package cmd

import (
	"os"
	"runtime"
	"runtime/debug"
)

// delayCollection spares a short run the many small collections of a growing heap:
// the first waits until the heap is large, and the usual pace applies from then on.
func delayCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const firstAtMiB, usual, usualFirstAtMiB = 48, 100, 4
	debug.SetGCPercent(usual * firstAtMiB / usualFirstAtMiB)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
