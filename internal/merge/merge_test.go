package merge

import (
	"slices"
	"strings"
	"testing"

	"studio/internal/textfile"
)

const recipe = `# Bread

> **Status**: Raw
> **Time**: 2 hours

## Steps

- [ ] Mix the flour with warm water
  - Tool: a bowl
- [ ] Knead the dough for ten minutes
- [ ] Bake the loaf at 220 degrees
` + shopping

const shopping = `
## Shopping

| Item | Amount |
|---|---|
| Flour | 500 g |
| Salt | 9 g |
`

func edited(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func body(text string) string {
	before, _, _ := strings.Cut(text, "\n<!-- studio")
	return before
}

func TestInto(t *testing.T) {
	knead, bake := "- [ ] Knead the dough for ten minutes\n", "- [ ] Bake the loaf at 220 degrees\n"
	for name, c := range map[string]struct {
		mine, source []string
		// want is the edits that give the result; nil for those of both sides.
		want                []string
		choice              Choice
		only                []string
		conflicts, unticked int
	}{
		"source alone":           {source: []string{"220", "230", "| Salt", "| Yeast | 7 g |\n| Salt"}},
		"person alone":           {mine: []string{"Raw", "Baking", "[ ] Mix", "[x] Mix", "| Salt | 9 g |\n", ""}},
		"neighbouring fields":    {mine: []string{"Raw", "Baking"}, source: []string{"2 hours", "3 hours"}},
		"own section":            {mine: []string{"## Shopping", "## Mine\n\nAsk about rye.\n\n## Shopping"}, source: []string{"500 g", "450 g"}},
		"note on a changed item": {mine: []string{"minutes\n", "minutes\n  - by hand!\n"}, source: []string{"for ten", "for twelve"}},
		"new item after a note":  {mine: []string{"minutes\n", "minutes\n  - by hand!\n"}, source: []string{bake, "- [ ] Let it rise\n" + bake}},
		"deleted stays deleted":  {mine: []string{knead, ""}, source: []string{"220", "230"}},
		"rewrapped is no edit":   {mine: []string{"the loaf at", "the loaf\n  at"}, source: []string{"220", "230"}, want: []string{"220", "230"}},
		"moved keeps its tick": {mine: []string{"[ ] Bake", "[x] Bake"}, source: []string{knead + bake, bake + knead},
			want: []string{knead + bake, "- [x] Bake the loaf at 220 degrees\n" + knead}},
		"changed loses its tick": {mine: []string{"[ ] Bake", "[x] Bake"}, source: []string{"220", "230"}, want: []string{"220", "230"}, unticked: 1},
		"conflict":               {mine: []string{"the loaf", "the big loaf"}, source: []string{"220", "230"}, want: []string{"the loaf", "the big loaf"}, conflicts: 1},
		"conflict, new":          {mine: []string{"the loaf", "the big loaf"}, source: []string{"220", "230"}, want: []string{"220", "230"}, choice: TakeNew},
		"conflict, both": {mine: []string{"the loaf", "the big loaf"}, source: []string{"220", "230"}, choice: KeepBoth,
			want: []string{bake, "- [ ] Bake the big loaf at 220 degrees\n- [ ] Bake the loaf at 230 degrees\n"}},
		"one section only": {source: []string{"220", "230", "500 g", "450 g"}, only: []string{"Shopping"}, want: []string{"500 g", "450 g"}},
		"dropped section keeps a person's row": {mine: []string{"| Salt", "| Seeds | some |\n| Salt"}, source: []string{shopping, ""},
			want: []string{"| Flour | 500 g |\n| Salt | 9 g |\n", "| Seeds | some |\n"}},
	} {
		t.Run(name, func(t *testing.T) {
			if c.want == nil {
				c.want = slices.Concat(c.mine, c.source)
			}
			fresh := Fresh{Text: edited(recipe, c.source...), Only: c.only}
			decide := func(Conflict) Choice { return c.choice }
			got := Into(textfile.New("bread.md", edited(Seal(Fresh{Text: recipe}), c.mine...)), fresh, decide)
			if want := edited(recipe, c.want...); body(got.Text) != want || len(got.Conflicts) != c.conflicts || len(got.Unticked) != c.unticked {
				t.Fatalf("%d conflicts, %d unticked:\n%s\nwant:\n%s", len(got.Conflicts), len(got.Unticked), got.Text, want)
			}
			if again := Into(textfile.New("bread.md", got.Text), fresh, decide); again.Text != got.Text {
				t.Errorf("a second merge changed it:\n%s", again.Text)
			}
		})
	}
}

func TestMarksNeverChange(t *testing.T) {
	if got, want := Seal(Fresh{Text: recipe}), "written: 47DEQJvn2tnHBe5p60LM uIXxS6V4eKuSzX5IzxFxAdRwh zibB9+6THnZ3y+ReDwSP"; !strings.Contains(got, want) {
		t.Errorf("stored stamps would no longer match:\n%s", got)
	}
}

// FuzzInto holds that whatever a person types survives an update.
func FuzzInto(f *testing.F) {
	f.Add("My note", 5)
	f.Add("```\ncode", 9)
	f.Add("  - nested\n\n> quote", 8)
	f.Add("| a | b |", 16)
	f.Add("late words", 23)
	f.Fuzz(func(t *testing.T, typed string, after int) {
		if strings.ContainsAny(typed, "\r") || strings.Contains(typed, "<!--") || strings.Contains(recipe, strings.TrimSpace(typed)) {
			t.Skip()
		}
		sealed := textfile.New("bread.md", Seal(Fresh{Text: recipe}))
		if after = max(after, 0); after > strings.Count(recipe, "\n") {
			after = sealed.LineCount()
		}
		file := textfile.New("bread.md", sealed.Splice(textfile.InsertAfter(after, typed)))
		got := Into(file, Fresh{Text: edited(recipe, "220", "230", "Flour", "Rye", "bowl", "tub", "Raw", "New")}, nil).Text
		for line := range strings.Lines(typed) {
			if said := strings.Trim(line, " \t\n>*`|:-"); !strings.Contains(got, said) && strings.ContainsFunc(said, func(r rune) bool { return r > ' ' && r < 0x7F }) {
				t.Fatalf("%q was lost:\n%s", line, got)
			}
		}
	})
}
