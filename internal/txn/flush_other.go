//go:build !darwin

package txn

import "os"

func flushToDrive(f *os.File) error { return f.Sync() }
