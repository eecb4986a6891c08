package config

import (
	"io/fs"
	"strings"
	"testing"

	"studio/internal/textfile"
)

func TestReadKeepsDefaults(t *testing.T) {
	got, err := Read(textfile.New(FileName, "paths:\n  gdds: .\\notes\\gdd\\\n  adrs: decisions\n"))
	if err != nil || got.Paths.GDDs != "notes/gdd" || len(got.Paths.ADRs) != 1 || got.Paths.Epics != Default().Paths.Epics {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"paths:\n  gdd: a":             `:2: unknown key "gdd"`,
		"paths:\n  gdds: a\n  gdds: b": `:3: "gdds" is already set`,
		"paths:\n  gdds: ../a":         `:2: "../a" is not a path`,
		"paths: [a]":                   `:1: "paths" must hold keys`,
		"paths:\n\tgdds: a":            ":2: ",
	} {
		if _, err := Read(textfile.New(FileName, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("paths:\n  gdds: &a b\n  adrs: [c, d]\n  epics: *a\n")
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := Read(textfile.New(FileName, text)); err == nil && !fs.ValidPath(string(got.Paths.GDDs)) {
			t.Fatalf("accepted %q", got.Paths.GDDs)
		}
	})
}
