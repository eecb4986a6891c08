//go:build !linux

package cmd

// askForLargePages has nothing to ask of other systems.
func askForLargePages() {}
