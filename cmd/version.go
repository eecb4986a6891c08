package cmd

import (
	"cmp"
	"runtime/debug"
)

// release is set by the script that builds the archives.
var release string

// version is the release, or else what Go recorded of the commit.
func version() string {
	info, known := debug.ReadBuildInfo()
	if release != "" || !known {
		return cmp.Or(release, "(devel)")
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return "devel-" + setting.Value[:min(len(setting.Value), 7)]
		}
	}
	return cmp.Or(info.Main.Version, "(devel)")
}
