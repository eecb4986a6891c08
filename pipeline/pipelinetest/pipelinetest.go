// Package pipelinetest builds projects in memory for tests.
package pipelinetest

import (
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
