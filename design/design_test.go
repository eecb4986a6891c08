package design

import (
	"slices"
	"testing"

	"studio/internal/markdown"
)

func TestParseLayer(t *testing.T) {
	for text, want := range map[string]Layer{"Feature + Core": Core, "Polish": Presentation, "Feature (was Core)": Feature, "基础层": Foundation, "Score": NoLayer} {
		if got := ParseLayer(text); got != want {
			t.Errorf("%q: %q", text, got)
		}
	}
}

func TestPassages(t *testing.T) {
	doc := markdown.ParseText("Fuels:\n- oak\n\nIt burns\nslowly.\n\n| Fuel | Heat | Cost |\n|-|-|-|\n| oak | 3 | — |\n")
	var got []string
	for _, passage := range Passages(doc, doc.Root) {
		got = append(got, passage.Text)
	}
	if want := []string{"Fuels:\n- oak", "It burns slowly.", "**oak** — Heat: 3"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
