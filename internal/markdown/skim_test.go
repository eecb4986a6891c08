package markdown

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"studio/internal/textfile"
)

// dump is all that a reader can see of a section.
func dump(root *Section) (lines []string) {
	for s := range root.Sections() {
		lines = append(lines, fmt.Sprint(s.Title, s.Level, s.Line, s.EndLine))
		for b := range Walk(s.Blocks()) {
			lines = append(lines, fmt.Sprint(b.Kind, b.Box, b.Line, b.EndLine, b.Text, b.Marker, b.Header, b.Rows, len(b.Children)))
		}
	}
	return lines
}

func FuzzSkimAgreesWithTheParser(f *testing.F) {
	f.Add("---\na: 1\n---\n# T\n> q\n\n## C#\n- a\n  ```\n  # no\n  ```\n\n```\n# no\n```\n<!--\n# no\n-->\n### U\n|a|\n|-|\n\n---\n1. b\n")
	f.Add("Title\n---\n # Indented\n## Closed ##\n- ```\n  a\n  ```\n~~~\n")
	f.Fuzz(func(t *testing.T, source string) { agree(t, source) })
}

func agree(t *testing.T, source string) (skimmed bool) {
	whole := &Document{File: textfile.New("", source)}
	body := region{file: whole.File, end: len(source)}
	_, body.start = frontMatter(source)
	root := skim(body)
	if root == nil || len(Refusal(whole.File)) > 0 || !utf8.ValidString(source) {
		return false
	}
	if whole.parseWhole(body); len(whole.Findings) > 0 || !slices.Equal(dump(root), dump(whole.Root)) {
		t.Fatalf("%q\nskimmed %q\nparsed  %q %v", source, dump(root), dump(whole.Root), whole.Findings)
	}
	return true
}

func TestSkimAgreesOnShuffledLines(t *testing.T) {
	pieces := []string{"", "", "# A", "## B", "### C#", "word", "A line.", "**Label**:", "- a", "1. b", "9. c", "---", "===", "-", "```", "```", "```go", "~~~", "````", "<!--", "-->", "<!-- c -->",
		"<details>", "| a | b |", "|-|-|", "> q", ">", "a: 1", "#3", "***"}
	indents := []string{"", "", "", "", "", "", "", " ", "  ", "    ", "\t", "- ", "> "}
	random, skimmed := rand.New(rand.NewPCG(1, 1)), 0
	for range 30000 {
		source := ""
		for range 1 + random.IntN(7) {
			source += indents[random.IntN(len(indents))] + pieces[random.IntN(len(pieces))] + "\n"
		}
		if agree(t, source) {
			skimmed++
		}
	}
	if skimmed < 3000 {
		t.Errorf("only %d were skimmed", skimmed)
	}
}

func TestAReleasedDocumentReadsTheSame(t *testing.T) {
	for _, source := range []string{"# A\n\n- b\n\n## C\n\n|d|e|\n|-|-|\n|1|2|\n", "A\n===\n\n- not skimmed\n"} {
		doc := ParseText(source)
		before := dump(doc.Root)
		doc.Release()
		if after := dump(doc.Root); !slices.Equal(before, after) || doc.Line(1) != source[:strings.IndexByte(source, '\n')] {
			t.Errorf("%q was %q, and is %q", source, before, after)
		}
	}
}
