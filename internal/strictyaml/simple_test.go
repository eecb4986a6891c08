package strictyaml

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"gopkg.in/yaml.v3"
)

func FuzzSimpleAgreesWithTheLibrary(f *testing.F) {
	f.Add("# note\nversion: 1\n\nrequirements:\n  - id: TR-a-001\n    text: \"a \\\"b\\\" é\"\n    adrs:\n    - 0002\n    status: null\n")
	f.Fuzz(func(t *testing.T, text string) { agreeSimply(t, text) })
}

func describe(node *yaml.Node) string {
	text := fmt.Sprintf("(%d %s %d %q %d:%d", node.Kind, node.Tag, node.Style, node.Value, node.Line, node.Column)
	for _, child := range node.Content {
		text += describe(child)
	}
	return text + ")"
}

func agreeSimply(t *testing.T, text string) bool {
	root, sure := simple(text)
	if !sure {
		return false
	}
	if roots, err := Parse(text); err != nil || len(roots) != 1 {
		t.Fatalf("%q: the library gives %d documents, and %v", text, len(roots), err)
	} else if got, want := describe(root), describe(roots[0]); got != want {
		t.Fatalf("%q\nsimple  %s\nlibrary %s", text, got, want)
	}
	return true
}

func TestSimpleAgreesOnShuffledLines(t *testing.T) {
	indents := []string{"", "", "", "", "- ", "- ", "  ", "  ", "  - ", "    ", " ", "-  ", "- - "}
	keys := []string{"a: ", "a: ", "b_c: ", "null: ", "1: ", "a:", "a:", "a: \t", "", "", "<<: "}
	values := []string{"", "", "", "word", "two words", "null", "12", "2026-01-02", "é 字", `"a: b"`, `"a \"b\" \\"`, `"\x41\101"`, `"open`, "a: b", "a #b", "a#b, [c]",
		"# note", "---", "*a", "|", "[]", "a\u2028b"}
	random, simple := rand.New(rand.NewPCG(1, 1)), 0
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	for range 100000 {
		text := ""
		for range 1 + random.IntN(4) {
			text += pick(indents) + pick(keys) + pick(values) + "\n"
		}
		if agreeSimply(t, text) {
			simple++
		}
	}
	if simple < 3000 {
		t.Errorf("only %d were simple", simple)
	}
}
