package txn

import (
	"os"
	"syscall"
)

// flushToDrive hands a file to the drive. File.Sync would also empty the
// drive's cache, which on macOS takes milliseconds each time; the journal's
// Sync does that once for all the staged files.
func flushToDrive(f *os.File) error { return syscall.Fsync(int(f.Fd())) }
