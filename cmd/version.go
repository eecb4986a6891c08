package cmd

import (
	"cmp"
	"runtime/debug"
)

// release is set by the script that builds the archives.
var release string

// version is the release, or else what Go recorded of the commit.
func version() string {
	if info, known := debug.ReadBuildInfo(); release == "" && known && info.Main.Version != "" {
		return info.Main.Version
	}
	return cmp.Or(release, "(devel)")
}
