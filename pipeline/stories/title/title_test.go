package title

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"studio/design/gdd"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/stories/study"
	"studio/production/epic"
)

func studyOf(t *testing.T, name, text string) *study.Study {
	t.Helper()
	p, err := pipeline.LoadFS(fstest.MapFS{"design/gdd/oven.md": {Data: []byte("# " + name + "\n\n" + text)}}, pipeline.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return study.New(study.NewLibrary(p), &epic.Epic{Name: name}, p.GDDs)
}

const criteriaHeading = "## Acceptance Criteria\n\n"

func TestName(t *testing.T) {
	for name, test := range map[string]struct {
		system, text string
		// sizes are the numbers of criteria in the stories, in order.
		sizes []int
		want  []string
	}{
		"headings, and a general one after the system": {"Oven", criteriaHeading +
			"### Group 1 — Door Tests\n- The door opens in 1 s.\n### Timer\n- The bell rings once.\n### Edge Cases\n- A wet log gives no heat.\n",
			[]int{2, 1}, []string{"Door and Timer", "Oven: Edge Cases"}},
		"the only story is the system": {"Oven", criteriaHeading +
			"- **Rye.** It bakes in 9 s.\n- **Spelt.** It bakes in 8 s.\n- **Oat.** It bakes in 7 s.\n", []int{3}, []string{"Oven"}},
		"bare labels say what they are of": {"Oven", criteriaHeading +
			"- **Rye.** It bakes in 9 s.\n- **Spelt.** It bakes in 8 s.\n- **Oat.** It bakes in 7 s.\n", []int{2, 1}, []string{"Oven: Rye and Spelt", "Oven: Oat"}},
		"the label that covers the others": {"Oven", criteriaHeading +
			"- **Buying flour.** A sack costs 3.\n- **Buying flour on credit.** The debt is 3.\n- **Buying flour at night.** The shop refuses.\n- **Ash pan.** It holds 5.\n",
			[]int{3, 1}, []string{"Buying flour", "Ash pan"}},
		"the rule that is tested": {"Oven", "## Detailed Rules\n\n- **Heat loss**: an open door drains 5 degrees a second.\n- **Crust colour**: a loaf browns above 200 degrees.\n\n" + criteriaHeading +
			"- An open door drains 10 degrees in two seconds.\n- A loaf browns at 201 degrees.\n", []int{1, 1}, []string{"Heat loss", "Crust colour"}},
		"a heading that two stories share": {"Oven", criteriaHeading +
			"### Baking\n- **Even heat.** Both trays brown.\n- **Steam burst.** The crust shines.\n", []int{1, 1}, []string{"Baking: Even heat", "Baking: Steam burst"}},
		"a function": {"Oven", criteriaHeading +
			"- `light_fire()` returns true with dry logs.\n- `light_fire()` returns false with none.\n- `rake_ash()` empties the pan.\n",
			[]int{2, 1}, []string{"Oven: light_fire()", "Oven: rake_ash()"}},
		"Spanish, and no section of every GDD": {"Horno", "## Reglas detalladas\n\nEl horno se enfría cuando la puerta está abierta.\n\n## Criterios de aceptación\n\n" +
			"- El horno se enfría con la puerta abierta.\n- **Leña seca.** La leña arde en el acto.\n- **Ceniza fría.** La ceniza se retira con la pala.\n",
			[]int{1, 2}, []string{"El horno se enfría con la puerta abierta", "Leña seca y ceniza fría"}},
		"Chinese": {"烤箱", "## 验收标准\n\n### 点火\n- 点火后温度上升。\n### 炉门\n- 打开炉门后温度下降。\n### 性能\n- 每帧耗时小于一毫秒。\n",
			[]int{2, 1}, []string{"点火与炉门", "烤箱：性能"}},
		"a sentence is whole or left out": {"Oven", criteriaHeading +
			"- The fire lights.\n- A cold oven bakes nothing.\n- A loaf that is left on the lowest tray for more than a minute comes out burnt and cannot be sold.\n",
			[]int{1, 1, 1}, []string{"The fire lights", "A cold oven bakes nothing", "Oven"}},
	} {
		t.Run(name, func(t *testing.T) {
			s := studyOf(t, test.system, test.text)
			namer, rest := NewNamer(s, nil), s.Criteria
			var got []string
			for _, size := range test.sizes {
				got, rest = append(got, namer.Name(rest[:size], nil)), rest[size:]
			}
			if !slices.Equal(got, test.want) {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestCriterionOfNoGDD(t *testing.T) {
	namer := NewNamer(studyOf(t, "Oven", criteriaHeading+"- The fire lights.\n"), nil)
	c := &study.Criterion{Criterion: gdd.Describe("Recipe files — kept as JSON under res://data/"), Position: 7}
	if got := namer.Name([]*study.Criterion{c}, nil); got != "Recipe files" {
		t.Errorf("got %q", got)
	}
}

func TestFollowUp(t *testing.T) {
	for _, test := range []struct{ criterion, original, want string }{
		{"The door opens when it is pulled.", "Follow-up: Doors", "Follow-up: Doors"},
		{"**Door latch.** It holds.", "An earlier title that leaves no room for anything before it", "Follow-up: Oven"},
		{"La puerta se abre con la mano.", "Puertas", "Seguimiento: Puertas"},
		{"扉を引くと開きます。", "開閉", "追加対応：開閉"},
		{"拉动后炉门打开。", "打开炉门", "跟进：打开炉门"},
	} {
		s := studyOf(t, "Oven", criteriaHeading+"- "+test.criterion+"\n")
		if got := NewNamer(s, nil).FollowUp(test.original, s.Criteria); got != test.want {
			t.Errorf("FollowUp(%q) = %q, want %q", test.original, got, test.want)
		}
	}
}

func TestTitlesStayShortAndDistinct(t *testing.T) {
	s := studyOf(t, strings.Repeat("Great Oven ", 8), criteriaHeading+"- It works.\n")
	namer, seen := NewNamer(s, nil), map[string]bool{}
	for range 12 {
		title := namer.Name(s.Criteria, nil)
		if seen[words.Slug(title)] || words.Width(title) > widest {
			t.Errorf("%q is too long, or was given before", title)
		}
		seen[words.Slug(title)] = true
	}
}
