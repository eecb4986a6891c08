package engine

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/internal/ascii"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// product is an engine that is known by name.
type product struct {
	name, language string
	// spellings are lower case.
	spellings, folders []string
}

var products = []product{
	{"Godot", "GDScript", []string{"godot"}, []string{"godot"}},
	{"Redot", "GDScript", []string{"redot"}, []string{"redot", "godot"}},
	{"Unity", "C#", []string{"unity", "unity3d"}, []string{"unity"}},
	{"Tuanjie", "C#", []string{"tuanjie"}, []string{"tuanjie", "unity"}},
	{"Unreal Engine", "C++", []string{"unreal", "ue"}, []string{"unreal", "unreal-engine", "ue5", "ue"}},
	{"Roblox", "Luau", []string{"roblox"}, []string{"roblox"}},
	{"Three.js", "TypeScript", []string{"three.js", "threejs"}, []string{"threejs", "three", "three.js", "three-js", "web"}},
	{"Babylon.js", "TypeScript", []string{"babylon.js", "babylonjs", "babylon"}, []string{"babylonjs", "babylon", "babylon.js", "web"}},
	{"Phaser", "TypeScript", []string{"phaser"}, []string{"phaser", "phaser3", "web"}},
	{"PixiJS", "TypeScript", []string{"pixijs", "pixi.js", "pixi"}, []string{"pixijs", "pixi", "web"}},
	{"PlayCanvas", "JavaScript", []string{"playcanvas"}, []string{"playcanvas", "web"}},
	{"Cocos Creator", "TypeScript", []string{"cocos creator"}, []string{"cocos", "cocos-creator"}},
	{"Bevy", "Rust", []string{"bevy"}, []string{"bevy"}},
	{"MonoGame", "C#", []string{"monogame"}, []string{"monogame"}},
	{"GameMaker", "GML", []string{"gamemaker", "game maker"}, []string{"gamemaker"}},
	{"Defold", "Lua", []string{"defold"}, []string{"defold"}},
	{"L\u00D6VE", "Lua", []string{"l\u00F6ve", "love2d"}, []string{"love2d", "love"}},
	{"Pygame", "Python", []string{"pygame"}, []string{"pygame"}},
	{"Ren'Py", "Python", []string{"ren'py", "renpy"}, []string{"renpy"}},
	{"libGDX", "Java", []string{"libgdx"}, []string{"libgdx"}},
}

// transcribed are the names that some engines have in other scripts.
var transcribed = map[string]*lang.Concept{"Unity": lang.Engine.Unity, "Tuanjie": lang.Engine.Tuanjie, "Unreal Engine": lang.Engine.Unreal}

func (p product) names() []string {
	if others := transcribed[p.name]; others != nil {
		return slices.Concat(p.spellings, others.Words())
	}
	return p.spellings
}

// language is a programming language and how its test files end.
type language struct{ name, testSuffix string }

var (
	languages = []language{
		{"GDScript", "_test.gd"}, {"C#", "Tests.cs"}, {"C++", "_test.cpp"}, {"Blueprint", "_test.cpp"},
		{"TypeScript", ".test.ts"}, {"JavaScript", ".test.js"}, {"Luau", ".spec.luau"}, {"Lua", "_spec.lua"},
		{"Rust", "_test.rs"}, {"Python", "_test.py"}, {"GML", "_test.gml"}, {"Java", "Test.java"},
		{"Kotlin", "Test.kt"}, {"Swift", "Tests.swift"}, {"Dart", "_test.dart"},
	}
	versionNumber = lang.Pattern(`^(?i:[\s(@:~^]|{}|v)*(r?\d+(?:\.(?:\d+(?:[abfp]\d+)?|x))*(?: LTS)?)`, lang.Engine.BeforeVersion)
	anyVersion    = pattern.Lazy(`\d+(?:\.\d+)+`)
)

// Parse reads a field such as "Godot 4.6.2 (GDScript)". The first engine that it
// names counts; an unknown one is taken as written, and a placeholder is none.
func Parse(text string) Engine {
	text = markdown.OneLine(markdown.Plain(text))
	if isPlaceholder(text) || markdown.Named(text, lang.Rule.None) {
		return Engine{}
	}
	lower := lowerASCII(text)
	found, first := Engine{Language: languageIn(text)}, len(text)
	for _, p := range products {
		for _, spelling := range p.names() {
			if at := indexWord(lower, spelling); at >= 0 && at < first {
				first, found.Name, found.Version = at, p.name, versionAt(text[at+len(spelling):])
			}
		}
	}
	if found.Name != "" {
		return found
	}
	found.Name, _, _ = strings.Cut(words.BeforeAside(text), ",")
	if at := anyVersion().FindStringIndex(found.Name); at != nil {
		found.Name, found.Version = strings.TrimSpace(strings.TrimSuffix(found.Name[:at[0]], " v")), found.Name[at[0]:at[1]]
	}
	if markdown.Named(found.Name, lang.Engine.Any) {
		found.Name = ""
	}
	return found
}

func versionAt(text string) string {
	if match := versionNumber().FindStringSubmatch(text); match != nil && !strings.HasPrefix(text[len(match[0]):], "D") {
		return match[1]
	}
	return ""
}

// isPlaceholder is true of what a template has where nothing is decided yet.
func isPlaceholder(text string) bool {
	text = strings.Trim(markdown.Plain(text), " _()—–-.")
	bracketed := strings.HasPrefix(text, "[") && strings.Index(text, "]") == len(text)-1
	return text == "" || bracketed || lang.Rule.None.Is(text) || lang.Value.Unfilled.Is(text) || markdown.Named(text, lang.Engine.Unset)
}

// lowerASCII keeps every offset, which strings.ToLower does not.
func lowerASCII(text string) string {
	lower := []byte(strings.ReplaceAll(text, "\u00D6", "\u00F6"))
	for i, b := range lower {
		if ascii.IsUpper(b) {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}

// indexWord is where a word stands with no letter beside it, or -1.
func indexWord(text, word string) int {
	for from := 0; ; {
		found := strings.Index(text[from:], word)
		if found < 0 {
			return -1
		}
		at := from + found
		from = at + len(word)
		if (at == 0 || !ascii.IsLower(text[at-1])) && (from == len(text) || !ascii.IsLower(text[from])) {
			return at
		}
	}
}

func languageIn(text string) string {
	lower := strings.NewReplacer("csharp", "c#", "blueprints", "blueprint").Replace(lowerASCII(text))
	name, first := "", len(lower)
	for _, l := range languages {
		if at := indexWord(lower, strings.ToLower(l.name)); at >= 0 && at < first {
			name, first = l.name, at
		}
	}
	return name
}

// String is the name and version, such as "Godot 4.6".
func (e Engine) String() string { return strings.TrimSpace(e.Name + " " + e.Version) }

func (e Engine) product() product {
	if i := slices.IndexFunc(products, func(p product) bool { return p.name == e.Name }); i >= 0 {
		return products[i]
	}
	return product{}
}

// UsualLanguage is the language that is stated, or else the engine's own; it may be "".
func (e Engine) UsualLanguage() string { return cmp.Or(e.Language, e.product().language) }

// Precedes is true of a release after the engine's own, whose changes do not apply.
func (e Engine) Precedes(version string) bool {
	numbers := func(version string) (major, minor int, known bool) {
		_, err := fmt.Sscanf(strings.TrimLeftFunc(version, func(r rune) bool { return r < '0' || r > '9' }), "%d.%d", &major, &minor)
		return major, minor, err == nil
	}
	major, minor, known := numbers(version)
	ownMajor, ownMinor, pinned := numbers(e.Version)
	return known && pinned && major == ownMajor && minor > ownMinor
}

// ReferenceFolders is the names that the engine's reference folder may have, best first.
func (e Engine) ReferenceFolders() []string {
	if known := e.product(); known.name != "" || e.Name == "" {
		return slices.Clone(known.folders)
	}
	slug := words.Slug(e.Name)
	first, _, _ := strings.Cut(slug, "-")
	return slices.Compact([]string{slug, strings.ReplaceAll(slug, "-", ""), first})
}

// TestFile is the path of a story's test; kind is "unit" or "integration". It has
// no extension where neither the engine nor the language is known.
func (e Engine) TestFile(kind, system, slug string) string {
	suffix, spoken := "_test", e.UsualLanguage()
	if i := slices.IndexFunc(languages, func(l language) bool { return l.name == spoken }); i >= 0 {
		suffix = languages[i].testSuffix
	}
	parts := strings.FieldsFunc(slug, func(r rune) bool { return r == '-' || r == '_' || r == ' ' })
	joint := ""
	switch {
	case suffix[0] == '_':
		joint = "_"
	case strings.HasPrefix(suffix, ".test"):
		joint = "-"
	default:
		for i, part := range parts {
			parts[i] = words.Capitalized(part)
		}
	}
	return path.Join("tests", kind, system, strings.Join(parts, joint)+suffix)
}
