// Package design holds what the design documents share: architectural layers,
// and passages that can be quoted. Its sub-packages read the documents.
package design

import (
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/words"
)

// Layer is an architectural layer.
type Layer string

// The layers. NoLayer is that of a document that names none.
const (
	NoLayer      Layer = ""
	Foundation   Layer = "Foundation"
	Core         Layer = "Core"
	Feature      Layer = "Feature"
	Presentation Layer = "Presentation"
)

// Layers lists the layers from the lowest up.
func Layers() []Layer { return []Layer{Foundation, Core, Feature, Presentation} }

// Rank orders layers from the lowest up, with NoLayer last.
func (l Layer) Rank() int {
	if rank := slices.Index(Layers(), l); rank >= 0 {
		return rank
	}
	return len(Layers())
}

var layerWords = map[Layer]*lang.Concept{
	Foundation: lang.LayerName.Foundation, Core: lang.LayerName.Core, Feature: lang.LayerName.Feature, Presentation: lang.LayerName.Presentation,
}

// LayersIn is every layer that a text names, lowest first.
func LayersIn(text string) []Layer {
	// A short name that stands alone shows no language, and counts in any.
	alone := strings.Trim(text, " *`.")
	return slices.DeleteFunc(Layers(), func(layer Layer) bool { return !layerWords[layer].In(text) && !layerWords[layer].Is(alone) })
}

// ParseLayer reads a layer field. Of several layers the lowest counts, and a
// remark in brackets or after a dash counts only if nothing precedes it.
func ParseLayer(text string) Layer { return knownLayers(text) }

var knownLayers = lang.Remembered(parseLayer)

func parseLayer(text string) Layer {
	for _, part := range []string{words.BeforeAside(text), text} {
		if layers := LayersIn(part); len(layers) > 0 {
			return layers[0]
		}
	}
	return NoLayer
}
