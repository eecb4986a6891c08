package adr

import (
	"slices"
	"strings"
	"testing"

	"studio/internal/markdown"
)

func directivesOf(body string) (lines []string, unplaced int) {
	directives, missed := Read(markdown.ParseText("# ADR-0001: Kites\n\n" + body)).Directives()
	for _, d := range directives {
		lines = append(lines, []string{"do", "never", "limit", "engine"}[d.Force]+"|"+d.Subject+"|"+d.Text)
	}
	return lines, len(missed)
}

func TestDirectives(t *testing.T) {
	const decision, decided = "## Decision\n\nUse one wind field for all the kites in a level.\n\n", "do||Use one wind field for all the kites in a level."
	for name, c := range map[string]struct {
		body string
		want []string
	}{
		"a prohibition":            {"Never read the wind in a shader.", []string{"never||Never read the wind in a shader."}},
		"never as an afterthought": {"Lines must be measured in metres, never in pixels.", []string{"do||Lines must be measured in metres, never in pixels."}},
		"history and consequences": {"The old field would never settle.\n\n## Consequences\n\n- Kites never collide.", nil},
		"a heading for a subject":  {"### Gusts\n\n- Must fade within a second of the last input.", []string{"do|Gusts|Must fade within a second of the last input."}},
		"a sentence that leans":    {"Wind comes from `Sky`. It must be sampled once.", []string{"do||Wind comes from `Sky`. It must be sampled once."}},
		"a lead-in and its list":   {"A kite must never:\n\n- own a timer\n- move itself", []string{"never||A kite must never: own a timer; move itself."}},
		"a comment":                {"```gdscript\n## Callers must hold the reel.\nfunc pull():\n```", []string{"do|`pull`|Callers must hold the reel."}},
		"a limit, not an estimate": {"## Performance Implications\n\n- **CPU**: Under 2 ms a frame.\n- **Memory**: About 3 MB.", []string{"limit|Kites · CPU|Under 2 ms a frame."}},
		"Chinese":                  {"禁止在着色器里读取风场。", []string{"never||禁止在着色器里读取风场。"}},
		"alternatives": {
			"## Alternatives Considered\n\n### Alternative 1: One field (chosen)\n\n### Alternative 2: A field each\n\n- **Rejection Reason**: Kites drift apart.\n\n" +
				"### Alternative 3: Fluid solver\n\n- **Rejection Reason**: Deferred until storms are designed.",
			[]string{"never|Rejected: A field each|Kites drift apart.", "never|Deferred: Fluid solver|Deferred until storms are designed."},
		},
	} {
		if got, _ := directivesOf(decision + c.body + "\n"); !slices.Equal(got, append([]string{decided}, c.want...)) {
			t.Errorf("%s: got %q, want %q after the decision", name, got, c.want)
		}
	}
}

func TestStatementWithoutSubjectIsReported(t *testing.T) {
	got, unplaced := directivesOf("## Decision\n\nUse one wind field for all the kites in a level.\n\nThey must be sorted first.\n")
	if len(got) != 1 || unplaced != 1 {
		t.Errorf("got %q and %d unplaced", got, unplaced)
	}
}

func FuzzDirectives(f *testing.F) {
	f.Add("## Decision\n\n**Wind** (new): it must blow (revised 2030-01-02):\n\n- `a`\n\n| # | x |\n|-|-|\n| 1 | must `b` |\n")
	f.Add("## Engine Compatibility\n\n**Verification Required**: (1) 风 (2) 雨\n\n## Risks\n\n- Mitigation: `a_b` must go.\n")
	f.Fuzz(func(t *testing.T, text string) {
		directives, _ := Read(markdown.ParseText(text)).Directives()
		for _, d := range directives {
			if d.Line < 1 || d.EndLine < d.Line || strings.Contains(d.Text, "\n") {
				t.Errorf("%+v is not one line with a place", d)
			}
		}
	})
}
