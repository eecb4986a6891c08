package engine

import (
	"iter"
	"slices"
	"strings"

	"studio/internal/ascii"

	"studio/internal/lang"
	"studio/internal/markdown"
)

// everyday names have the shape of an API, but stand in almost any text about
// their engine, so they say nothing of what it is about.
var everyday = strings.Fields(`GDScript GDExtension GodotPhysics Node2D Node3D NodePath StringName RefCounted SceneTree PackedScene
	class_name _ready _process _physics_process _init _input @export @onready project.godot Vector2 Vector3 Vector2i CanvasLayer Texture2D
	MonoBehaviour GameObject GameObjects ScriptableObject UnityEngine SerializeField UObject AActor UPROPERTY UFUNCTION TArray FString
	BeginPlay TypeScript JavaScript WebGL WebGPU WebAssembly OpenGL DirectX GitHub PlayStation PhysX D3D12 macOS iOS visionOS`)

func opensName(b byte) bool {
	return ascii.IsLetter(b) || b == '_'
}

// namesIn visits the identifiers of a text, those joined by "." or "::" as one.
// A name keeps a leading "@" and the "*" of "store_*".
func namesIn(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := 0; at < len(text); at++ {
			if !opensName(text[at]) && text[at] != '@' {
				continue
			}
			end := nameEnd(text, at+1)
			if !yield(text[at:end]) {
				return
			}
			at = end - 1
		}
	}
}

func nameEnd(text string, at int) int {
	for ; at < len(text); at++ {
		rest := text[at:]
		switch {
		case opensName(rest[0]), rest[0] >= '0' && rest[0] <= '9':
		case len(rest) > 1 && rest[0] == '.' && opensName(rest[1]):
		case len(rest) > 2 && strings.HasPrefix(rest, "::") && opensName(rest[2]):
			at++
		case rest[0] == '*' && text[at-1] == '_':
			return at + 1
		default:
			return at
		}
	}
	return at
}

func partsOf(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return r == '.' || r == ':' })
}

// isCompound is true of a name that cannot be an ordinary word.
func isCompound(name string) bool {
	if len(name) < 5 {
		return false
	}
	if strings.Contains(strings.Trim(name, "_"), "_") || name[0] == '@' {
		return true
	}
	for i := 1; i < len(name); i++ {
		if ascii.IsUpper(name[i]) && (!ascii.IsUpper(name[i-1]) || i+2 < len(name) && ascii.IsLower(name[i+1]) && ascii.IsLower(name[i+2])) {
			return strings.ToUpper(name) != name
		}
	}
	return false
}

// isSpecific is true of a name that a text has only where it means that API.
func isSpecific(name string) bool {
	parts := partsOf(name)
	return !slices.Contains(everyday, name) && (len(parts) > 1 && ascii.IsUpper(name[0]) || len(parts) > 0 && isCompound(parts[len(parts)-1]))
}

// apisIn is the names in a text's code spans, without their arguments, and the
// class names in its prose.
func apisIn(text string) []string {
	var apis []string
	for _, code := range markdown.CodeSpans(text) {
		if strings.Contains(code, "/") {
			continue
		}
		code, _, _ = strings.Cut(code, "(")
		apis = slices.AppendSeq(apis, namesIn(code))
	}
	for name := range namesIn(markdown.WithoutCode(markdown.Unemphasized(text))) {
		if !ascii.IsLower(name[0]) && isCompound(name) && !slices.Contains(everyday, name) {
			apis = append(apis, name)
		}
	}
	return distinct(apis)
}

// outdatedCalls is the "Class.Member" names below a comment that marks them as old.
func outdatedCalls(code string) []string {
	var calls []string
	outdated := false
	for line := range strings.Lines(code) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "//") || strings.HasPrefix(line, "# ") {
			outdated = lang.Engine.Outdated.In(line) && !strings.Contains(line, "✅")
			continue
		}
		for name := range namesIn(line) {
			if outdated && ascii.IsUpper(name[0]) && len(partsOf(name)) > 1 && !strings.Contains(line, "= "+name+";") {
				calls, outdated = append(calls, name), false
			}
		}
	}
	return calls
}

func distinct(names []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}
