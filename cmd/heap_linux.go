package cmd

import (
	"runtime"
	"syscall"
)

// askForLargePages has the system fill the heap in large pages. Filling it in small ones takes a
// tenth of a short run. The region is not touched, so it costs no memory until it is used again.
func askForLargePages() {
	// A system without them refuses, which does no harm.
	_ = syscall.Madvise(make([]byte, modestHeap), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
