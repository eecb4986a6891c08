// Package layered reads documents that follow the file conventions, in which a
// two-letter prefix gives each file its layer and its folder.
package layered

import (
	"maps"
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"studio/internal/finding"
	"studio/internal/frontmatter"
	"studio/internal/markdown"
	"studio/internal/strictyaml"
)

// Prefix is a layer's two letters.
type Prefix string

// The closed table of prefixes.
const (
	UniverseLore   Prefix = "ul"
	GameLore       Prefix = "gl"
	Hook           Prefix = "lh"
	GameDesign     Prefix = "gd"
	UniverseDesign Prefix = "ud"
	Decision       Prefix = "ad"
	Spec           Prefix = "sp"
	Runtime        Prefix = "rn"
	Process        Prefix = "pr"
)

// Root is the tree that the table describes.
const Root = "docs"

const anyGame = "{game}"

var folders = map[Prefix]string{
	UniverseLore: "lore/universe", GameLore: "lore/games/" + anyGame, Hook: "lore/games/" + anyGame + "/hooks", GameDesign: "design/games/" + anyGame,
	UniverseDesign: "design/universe", Decision: "adr", Spec: "specs", Runtime: "runtime", Process: "project",
}

// Prefixes lists the table's prefixes, in order.
func Prefixes() (names []string) {
	for _, prefix := range slices.Sorted(maps.Keys(folders)) {
		names = append(names, string(prefix))
	}
	return names
}

// PrefixOf is the prefix of a file's name, or "" where it has none of the table.
func PrefixOf(file string) Prefix {
	start, _, found := strings.Cut(strings.ToLower(path.Base(file)), "-")
	if !found || folders[Prefix(start)] == "" {
		return ""
	}
	return Prefix(start)
}

// UnmarshalYAML takes "gl" and "gl-" alike, and nothing outside the table.
func (p *Prefix) UnmarshalYAML(node *yaml.Node) error {
	if *p = PrefixOf(node.Value + "-"); *p != "" {
		return nil
	}
	return strictyaml.OneOf(node, "a prefix", Prefixes()...)
}

// Config is the "conventions" key of studio.yaml.
type Config struct {
	// Enabled turns the conventions on or off, whichever files there are.
	Enabled *bool           `yaml:"enabled"`
	Games   map[string]Game `yaml:"games"`
}

// Game is where one game departs from the table.
type Game struct {
	// Root is the game's own tree, "docs" unless it has another.
	Root string `yaml:"root"`
	// Folders are relative to Root.
	Folders map[Prefix]string `yaml:"folders"`
}

func (g Game) root() string {
	if g.Root == "" {
		return Root
	}
	return path.Clean(g.Root)
}

// Roots lists the trees that hold documents.
func (c Config) Roots() []string {
	roots := []string{Root}
	for _, game := range c.Games {
		roots = append(roots, game.root())
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// Place is where a file stands in the conventions.
type Place struct {
	// Root is its tree, and Game is "" for a file of no one game.
	Root, Game string
	// Homes are the folders that its prefix allows; AtHome is whether it lies in one.
	Homes  []string
	AtHome bool
}

// PlaceOf places a prefixed file. Folders below a home belong to it.
func (c Config) PlaceOf(file string) Place {
	prefix, place := PrefixOf(file), Place{Root: Root}
	for _, root := range c.Roots() {
		if strings.HasPrefix(file, root+"/") && (place.Root == Root || len(root) > len(place.Root)) {
			place.Root = root
		}
	}
	perGame := strings.Contains(folders[prefix], anyGame)
	for _, name := range slices.Sorted(maps.Keys(c.Games)) {
		game := c.Games[name]
		folder, overridden := game.Folders[prefix]
		if game.root() != place.Root {
			continue
		}
		home := path.Join(place.Root, folder)
		inside := overridden && strings.HasPrefix(file, home+"/")
		if perGame && (inside || place.Root != Root) {
			place.Game = name
		}
		if overridden {
			place.Homes, place.AtHome = append(place.Homes, home), place.AtHome || inside
		}
	}
	if !place.AtHome {
		c.placeByTable(file, &place)
	}
	return place
}

func (c Config) placeByTable(file string, place *Place) {
	prefix := PrefixOf(file)
	home := path.Join(place.Root, folders[prefix])
	place.Homes = append(place.Homes, home)
	before, _, perGame := strings.Cut(home, anyGame)
	if rest, under := strings.CutPrefix(path.Dir(file), before); perGame && under {
		place.Game, _, _ = strings.Cut(rest, "/")
		home = strings.Replace(home, anyGame, place.Game, 1)
	}
	_, moved := c.Games[place.Game].Folders[prefix]
	inHooks := prefix == GameLore && strings.HasPrefix(file, home+"/hooks/")
	place.AtHome = strings.HasPrefix(file, home+"/") && !moved && !inHooks
}

// Document is a file with its front matter.
type Document struct {
	*markdown.Document
	// Prefix is "" for a file that has none of the table.
	Prefix Prefix
	Front  frontmatter.Value
	// Broken is why the front matter cannot be read.
	Broken []finding.Finding
}

// Read reads a document's front matter.
func Read(source *markdown.Document) *Document {
	d := &Document{Document: source, Prefix: PrefixOf(source.Path)}
	d.Front, d.Broken = frontmatter.Read(source)
	return d
}

// Stem is the file's name, in lower case and without ".md".
func (d *Document) Stem() string {
	return strings.TrimSuffix(strings.ToLower(path.Base(d.Path)), ".md")
}

// IsLore reports whether the layer is one of the truth of the world.
func (p Prefix) IsLore() bool { return p == UniverseLore || p == GameLore || p == Hook }

// Tree is the documents that the conventions are about.
type Tree struct {
	Config Config
	// Paths are all Markdown files of the trees, but for those that are exempt.
	Paths []string
	// Documents are those whose name starts with two letters and a hyphen.
	Documents []*Document
	// Decisions are the paths of all ADRs, in either namespace.
	Decisions []string
	// Unreadable is why prefixed files are missing from Documents.
	Unreadable []finding.Finding
}

// InUse reports whether the project follows the conventions. A name such as
// "ad-hoc-notes.md" is not enough: the file must be in its folder, or declare its prefix.
func (t *Tree) InUse() bool {
	if t.Config.Enabled != nil {
		return *t.Config.Enabled
	}
	return len(t.Config.Games) > 0 || slices.ContainsFunc(t.Documents, func(d *Document) bool {
		return d.Prefix != "" && (d.Front.Get("prefix").Exists() || t.Config.PlaceOf(d.Path).AtHome)
	})
}
