package termtest

import (
	"errors"
	"slices"
	"testing"

	"studio/internal/term"
)

// recorder counts the failures that a script reports.
type recorder struct {
	testing.TB
	failures int
	cleanup  func()
}

func (r *recorder) Errorf(string, ...any) { r.failures++ }
func (r *recorder) Cleanup(f func())      { r.cleanup = f }

func TestScriptAnswersInOrder(t *testing.T) {
	p := Script(t, Choose("No").To("Go"), ChooseMany("plu", "app"), Type("fig"), Fail(term.ErrNoAnswer))
	one, _ := p.Select(t.Context(), "Go on?", []string{"Not yet", "No"})
	many, _ := p.MultiSelect(t.Context(), "Fruit", []term.Option{{Label: "apple"}, {Label: "pear"}, {Label: "plum"}})
	text, _ := p.Input(t.Context(), "Name", "", nil)
	_, err := p.Input(t.Context(), "Name", "", nil)
	if one != 1 || !slices.Equal(many, []int{0, 2}) || text != "fig" || !errors.Is(err, term.ErrNoAnswer) {
		t.Errorf("got %d, %v, %q, %v", one, many, text, err)
	}
}

func TestScriptFailsTheTest(t *testing.T) {
	for name, answers := range map[string][]Answer{
		"unexpected":  nil,
		"wrong kind":  {Type("pear")},
		"wrong title": {Choose("pear").To("Name")},
		"missing":     {Choose("fig")},
		"ambiguous":   {Choose("p")},
		"left over":   {Choose("pear"), Choose("plum")},
	} {
		r := &recorder{TB: t}
		_, _ = Script(r, answers...).Select(t.Context(), "Fruit", []string{"pear", "plum"})
		if r.cleanup(); r.failures != 1 {
			t.Errorf("%s: %d failures, want 1", name, r.failures)
		}
	}
}
