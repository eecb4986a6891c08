package config

import (
	"gopkg.in/yaml.v3"

	"studio/design/manifest"
	"studio/internal/strictyaml"
)

// Manifest is the lasting choices about the control manifest.
type Manifest struct {
	Drop []DroppedRule `yaml:"drop"`
	Add  []AddedRule   `yaml:"add"`
}

// DroppedRule is a rule that the manifest leaves out for as long as its source says it.
type DroppedRule struct {
	Source string `yaml:"source"`
	Rule   string `yaml:"rule"`
}

// AddedRule is a rule in a person's own words.
type AddedRule struct {
	// Source is an Accepted ADR, or the path of the preferences or an engine reference file.
	Source string   `yaml:"source"`
	Rule   string   `yaml:"rule"`
	Kind   RuleKind `yaml:"kind,omitempty"`
	// Layer is the ADR's by default; a rule from another source is global.
	Layer Layer `yaml:"layer,omitempty"`
}

// RuleKind is a kind of rule as the configuration spells it.
type RuleKind manifest.Kind

// UnmarshalYAML allows only the four kinds.
func (k *RuleKind) UnmarshalYAML(node *yaml.Node) error {
	*k = RuleKind(node.Value)
	return strictyaml.OneOf(node, "a kind of rule", string(manifest.Required), string(manifest.Forbidden), string(manifest.Guardrail), string(manifest.Engine))
}
