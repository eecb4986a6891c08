package config

import (
	"strings"

	"gopkg.in/yaml.v3"

	"studio/design"
	"studio/internal/strictyaml"
)

// Layer is a layer as the configuration spells it, in any case.
type Layer design.Layer

// UnmarshalYAML allows only the four layers.
func (l *Layer) UnmarshalYAML(node *yaml.Node) error {
	var allowed []string
	for _, layer := range design.Layers() {
		if allowed = append(allowed, string(layer)); strings.EqualFold(node.Value, string(layer)) {
			*l = Layer(layer)
			return nil
		}
	}
	return strictyaml.OneOf(node, "a layer", allowed...)
}
