package mermaid

import (
	"strings"
	"testing"
)

func TestReducedChart(t *testing.T) {
	chart := New(Down)
	top, middle, bottom := chart.Node(`Say "hi"`, "Upper"), chart.Node("end", ""), chart.Node("存档", "Upper")
	chart.Edge(top, bottom, "")
	chart.Edge(top, middle, "a|b")
	chart.Edge(middle, bottom, "")
	chart.Edge(bottom, middle, "")
	chart.Reduce()
	want := `flowchart TD
  subgraph g0["Upper"]
    n0["Say #34;hi#34;"]
    n2["存档"]
  end
  n1["end"]
  n0 -->|"a#124;b"| n1
  n1 --> n2
  n2 --> n1`
	if got := chart.String(); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func FuzzLabel(f *testing.F) {
	for _, seed := range []string{"", "a\"]\nclick n0", "```", "%%{init}%%", "<b>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, label string) {
		if got := quoted(label); len(got) < 3 || strings.ContainsAny(got[1:len(got)-1], "\"\n\r`<|%") {
			t.Errorf("%q became %s", label, got)
		}
	})
}
