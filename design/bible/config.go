package bible

import (
	"gopkg.in/yaml.v3"

	"studio/internal/strictyaml"
)

// Config is one game's canon: the "narrative" key of studio.yaml. A file is
// named as Matches takes it.
type Config struct {
	// Data holds the folders of JSON game data, and Plans those of plans and
	// specifications, which must not contradict the bible.
	Data  []string `yaml:"data,omitempty"`
	Plans []string `yaml:"plans,omitempty"`
	// Exclude names files that are neither reviewed nor taken for canon.
	Exclude []string `yaml:"exclude,omitempty"`
	// Kinds says what a file defines, where its name does not.
	Kinds map[string]Kind `yaml:"kinds,omitempty"`
	// Aliases gives the other names of an entity.
	Aliases      map[string][]string `yaml:"aliases,omitempty"`
	Terms        []Term              `yaml:"terms,omitempty"`
	Vocabularies []Vocabulary        `yaml:"vocabularies,omitempty"`
	// Acts are in the order of the story.
	Acts     []string           `yaml:"acts,omitempty"`
	Pronouns map[string]Pronoun `yaml:"pronouns,omitempty"`
	// Deaths gives the last act in which a character lives.
	Deaths map[string]string `yaml:"deaths,omitempty"`
	// Closed gives the acts in which a place cannot be entered.
	Closed map[string][]string `yaml:"closed,omitempty"`
	Canon  []Canon             `yaml:"canon,omitempty"`
	Lists  []List              `yaml:"lists,omitempty"`
	// RectangularMaps asks for even rows in maps that have no border too.
	RectangularMaps bool     `yaml:"rectangular_maps,omitempty"`
	Ignore          []Ignore `yaml:"ignore,omitempty"`
}

// Term is a canonical word, and the words that must not stand for it where a
// mechanic is meant.
type Term struct {
	Use string   `yaml:"use"`
	Not []string `yaml:"not,flow"`
}

// Vocabulary is a closed set of values, and the fields and columns that hold them.
type Vocabulary struct {
	Name   string   `yaml:"name"`
	Fields []string `yaml:"fields,flow"`
	// In limits the files that are checked, and Under the headings.
	In    []string `yaml:"in,omitempty,flow"`
	Under []string `yaml:"under,omitempty,flow"`
	// The set is Values, with every entity of Kind and whatever From lists.
	Values []string `yaml:"values,omitempty,flow"`
	Kind   Kind     `yaml:"kind,omitempty"`
	From   Source   `yaml:"from,omitempty,flow"`
}

// Source points to a file, or a section of it, or a column of that section's tables.
type Source struct {
	File    string `yaml:"file,omitempty"`
	Heading string `yaml:"heading,omitempty"`
	Column  string `yaml:"column,omitempty"`
}

// Canon says where the true value of some fields stands.
type Canon struct {
	From   Source   `yaml:"from,flow"`
	Fields []string `yaml:"fields,flow"`
	// Key is the fields that, with the name, tell one entry from another.
	Key []string `yaml:"key,omitempty,flow"`
}

// List is a relation that is written twice: in a field of each entry, and in an
// index with a heading for each name that the field lists.
type List struct {
	Field string `yaml:"field"`
	Index Source `yaml:"index,flow"`
}

// Ignore silences a rule: everywhere, or in a file, or on lines that hold a text.
type Ignore struct {
	Rule string `yaml:"rule"`
	File string `yaml:"file,omitempty"`
	Text string `yaml:"text,omitempty"`
}

// Pronoun is a character's subject pronoun.
type Pronoun string

// The pronouns that can be declared.
const (
	He   Pronoun = "he"
	She  Pronoun = "she"
	They Pronoun = "they"
	It   Pronoun = "it"
)

// UnmarshalYAML takes "she" and "she/her" alike.
func (p *Pronoun) UnmarshalYAML(node *yaml.Node) error {
	if *p = PronounOf(node.Value); *p != "" {
		return nil
	}
	return strictyaml.OneOf(node, "a pronoun", string(He), string(She), string(They), string(It))
}

// UnmarshalYAML refuses a kind that does not exist.
func (k *Kind) UnmarshalYAML(node *yaml.Node) error {
	*k = Kind(node.Value)
	names := make([]string, len(Kinds))
	for i, kind := range Kinds {
		names[i] = string(kind)
	}
	return strictyaml.OneOf(node, "a kind of entity", names...)
}
