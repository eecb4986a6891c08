package frontmatter

import (
	"testing"

	"studio/internal/markdown"
)

func TestValuesKnowTheirLines(t *testing.T) {
	top, findings := Read(markdown.ParseText("---\nid: a\naudit:\n  voice: passed\nhooks:\n  - one\n  - two\n---\n"))
	voice, hooks := top.Get("audit").Get("tone", "voice"), top.Get("hooks").Items()
	if len(findings) > 0 || voice.Text() != "passed" || voice.Line != 4 || len(hooks) != 2 || hooks[1].Line != 7 || top.Get("missing").Exists() {
		t.Errorf("got %+v, %+v and %v", voice, hooks, findings)
	}
	if _, findings := Read(markdown.ParseText("---\nid: a\nid: b\n---\n")); len(findings) != 1 || findings[0].Line != 3 {
		t.Errorf("a key set twice gives %v", findings)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("a: &x {b: [c, d]}\ne: *x")
	f.Fuzz(func(t *testing.T, matter string) {
		top, findings := Read(markdown.ParseText("---\nz: 1\n" + matter + "\n---\n"))
		if len(findings) > 0 && top.Exists() {
			t.Error("a value and a refusal at once")
		}
		for _, item := range append(top.Get("a").Get("b").Items(), top.Get("a"), top.Get("e")) {
			if item.Text(); item.Line < 1 {
				t.Errorf("%+v has no line", item)
			}
		}
	})
}
