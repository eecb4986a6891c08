package bibletest

import (
	"fmt"
	"strings"
	"testing"

	"studio/design/bible"
	"studio/internal/finding"
)

// Case is one file's text, and its findings as "rule:line" with spaces between.
type Case = struct{ Name, Text, Want string }

// Cases are a check's examples, each a bible of one file.
type Cases struct {
	Check func(*bible.Bible) []finding.Finding
	File  string
	All   []Case
}

// Test fails on a missing finding, and on one too many.
func (cases Cases) Test(t *testing.T) {
	for _, c := range cases.All {
		t.Run(c.Name, func(t *testing.T) {
			var got []string
			for _, f := range cases.Check(New(t, "{}", map[string]string{cases.File: c.Text})) {
				got = append(got, fmt.Sprintf("%s:%d", f.Rule, f.Line))
			}
			if strings.Join(got, " ") != c.Want {
				t.Errorf("got %q, want %q", got, c.Want)
			}
		})
	}
}

// Fuzz starts from the examples, and requires each finding to lie in the file.
func (cases Cases) Fuzz(f *testing.F) {
	for _, c := range cases.All {
		f.Add(c.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		b := New(t, "{}", map[string]string{cases.File: text})
		for _, found := range cases.Check(b) {
			if found.Line < 1 || found.Line > b.Documents[0].LineCount() {
				t.Errorf("%s is on line %d, outside the file", found.Rule, found.Line)
			}
		}
	})
}
