package suite

import (
	"cmp"
	"slices"
	"strings"

	"studio/internal/pattern"
	"studio/internal/sourcecode"
	"studio/internal/textfile"
)

// File is a source file with its tests.
type File struct {
	*textfile.File
	// Framework is the one that the file is written for, or Unknown.
	Framework Framework
	Tests     []*Test

	language sourcecode.Language
	// bare is the text without its comments and strings.
	bare string
}

// Test is one test of a file.
type Test struct {
	File *File
	// Name is its function's, or its title.
	Name string
	// Groups are the classes or describe blocks around it, the outermost first.
	Groups []string
	Line   int
	// Pending is true where it is skipped, marked as to do, empty, or can only fail.
	Pending bool

	// start and end bound its code, with its attributes.
	start, end int
	// about is its names, its code and the comments that lead to it.
	about string
}

// group is a class or a describe block.
type group struct {
	name       string
	start, end int
	skipped    bool
}

// Read finds the tests in a source file.
func Read(text *textfile.File) *File {
	f := &File{File: text, language: sourcecode.LanguageOf(text.Path)}
	f.bare = f.language.Bare(text.Text)
	f.Framework = frameworkOf(f.language, text.Text)
	var groups []group
	switch f.language {
	case sourcecode.GDScript, sourcecode.Python:
		groups = f.readIndented()
	case sourcecode.CSharp:
		groups = f.readCSharp()
	case sourcecode.JavaScript:
		groups = f.readJavaScript()
	case sourcecode.CPlusPlus:
		f.readUnreal()
	}
	// A script for a runner of the project's own may be one test from top to bottom.
	if len(f.Tests) == 0 && (f.Framework == Unknown || f.Framework == Own) && namedAsTest(f.Path) && assertion().MatchString(f.bare) {
		f.add(stemOf(f.Path), 0, len(f.bare), false)
	}
	f.describe(groups)
	return f
}

var assertion = pattern.Lazy(`(?i)(assert|expect|check)\w*!?[(. ]`)

func (f *File) add(name string, start, end int, pending bool) {
	f.Tests = append(f.Tests, &Test{File: f, Name: name, Line: f.LineAt(start), Pending: pending, start: start, end: min(end, len(f.bare))})
}

// describe gives each test its groups and comments. A comment that stands alone heads all the tests up to the next.
func (f *File) describe(groups []group) {
	banner := ""
	for _, t := range f.Tests {
		for _, g := range groups {
			if g.start <= t.start && t.start < g.end {
				t.Groups, t.Pending = append(t.Groups, g.name), t.Pending || g.skipped
			}
		}
		lead := ""
		if code := len(strings.TrimRight(f.bare[:t.start], " \t\n")); code > 0 {
			_, lead, _ = strings.Cut(f.Text[code:t.start], "\n")
		}
		if gap := strings.LastIndex(lead, "\n\n"); gap >= 0 {
			banner, lead = cmp.Or(strings.TrimSpace(lead[:gap]), banner), lead[gap:]
		}
		t.about = strings.Join(slices.Concat(t.Groups, []string{t.Name, lead, f.Text[t.start:t.end]}), "\n")
		if !anyID().MatchString(lead + t.Name) {
			t.about = banner + "\n" + t.about
		}
	}
}

var anyID = pattern.Lazy(`\bAC[-_ ]?[A-Z\d]|(?:^|_)ac_?\d`)
