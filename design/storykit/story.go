// Package storykit reads *.story.md files: their fences, tags and branches.
package storykit

import (
	"fmt"
	"strings"

	"studio/internal/finding"
	"studio/internal/textfile"
)

// Suffix ends the name of a StoryKit file.
const Suffix = ".story.md"

// IsFile reports whether a path is that of a StoryKit story.
func IsFile(path string) bool { return strings.HasSuffix(strings.ToLower(path), Suffix) }

// Story is one parsed file.
type Story struct {
	*textfile.File
	Title string
	// Root holds the outermost fences.
	Root   *Fence
	Scenes []*Scene
	Tags   []Tag
	// FrontMatter is the YAML at the top, as written.
	FrontMatter string
	// Findings are the faults of syntax.
	Findings []finding.Finding
}

// Kind is what a fence is, without its number or letter.
type Kind string

// The kinds of fence.
const (
	Act          Kind = "act"
	SceneFence   Kind = "scene"
	Prompt       Kind = "prompt"
	Backstory    Kind = "backstory"
	Summary      Kind = "summary"
	Setting      Kind = "setting"
	Relationship Kind = "relationship"
	Table        Kind = "table"
	Ending       Kind = "ending"
	Branch       Kind = "branch"
	Text         Kind = "text"
	If           Kind = "if"
	ElseIf       Kind = "elseif"
	Else         Kind = "else"
	Unknown      Kind = "unknown"
)

// Fence is a ":::" block.
type Fence struct {
	Kind Kind
	// Label is as written, such as "Scene2".
	Label string
	// Number is an act's or a scene's, and 0 where it has none.
	Number int
	// Target is what follows a branch's label, such as ["act2", "scene1"].
	Target   []string
	Line     int
	Parent   *Fence
	Children []*Fence
	// Heading is the first heading directly inside, and Prose the other lines.
	Heading string
	Prose   []string
}

// Within is the nearest fence of a kind around f, or nil.
func (f *Fence) Within(kind Kind) *Fence {
	for outer := f.Parent; outer != nil; outer = outer.Parent {
		if outer.Kind == kind {
			return outer
		}
	}
	return nil
}

// All is the fences of a kind inside f, or all of them for "", in reading order.
func (f *Fence) All(kind Kind) (found []*Fence) {
	for _, child := range f.Children {
		if kind == "" || child.Kind == kind {
			found = append(found, child)
		}
		found = append(found, child.All(kind)...)
	}
	return found
}

// Words is the prose of a fence, or else of the first one inside that has any.
func (f *Fence) Words() string {
	for _, fence := range append([]*Fence{f}, f.All("")...) {
		if len(fence.Prose) > 0 {
			return strings.Join(fence.Prose, " ")
		}
	}
	return ""
}

// Address names a scene.
type Address struct{ Act, Scene int }

func (a Address) String() string { return fmt.Sprintf("act%d/scene%d", a.Act, a.Scene) }

// Scene is a scene with the ways out of it.
type Scene struct {
	Address
	Fence   *Fence
	Choices []Choice
	// Next is the scene that it runs on into, having no branch and no ending.
	Next *Scene
	Ends bool
}

// Choice is a branch.
type Choice struct {
	Fence *Fence
	// Address is zero where the branch names no scene, and To nil where none has it.
	Address Address
	To      *Scene
}

// At is the place of a line of the story.
func (s *Story) At(line int) finding.Span { return finding.LineOf(s.Path, line) }
