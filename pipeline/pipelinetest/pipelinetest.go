// Package pipelinetest builds projects in memory for tests.
package pipelinetest

import (
	"errors"
	"flag"
	"testing"
	"testing/fstest"

	"studio/pipeline"
)

// Today is the date of every project that Load returns.
const Today = "2030-01-02"

// Load reads a project from its files' text, by path.
func Load(t testing.TB, files map[string]string) *pipeline.Project {
	t.Helper()
	disk := fstest.MapFS{}
	for name, text := range files {
		disk[name] = &fstest.MapFile{Data: []byte(text)}
	}
	project, err := pipeline.LoadFS(disk, pipeline.Options{Today: Today})
	if err != nil {
		t.Fatal(err)
	}
	return project
}

// Seed makes a property test draw the same cases on every run, unless
// -rapid.seed chooses others.
func Seed(t testing.TB) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() != "0" {
		return
	}
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		t.Fatal(err)
	}
}
