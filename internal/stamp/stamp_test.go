package stamp

import (
	"reflect"
	"testing"

	"studio/internal/textfile"
)

func TestUnreadable(t *testing.T) {
	for text, want := range map[string]int{"<!-- studio 99: x\n-->": 1, "<!-- studio 1: x\ncriteria a: 1": 1, "<!-- studio 1: x\n=======\n-->": 1, "<!-- studio notes -->": 0} {
		if s, findings := Read(textfile.New("a.md", "# T\n"+text)); s != nil || len(findings) != want {
			t.Errorf("%q: %v, %v", text, s, findings)
		}
	}
}

func FuzzSubjectSurvives(f *testing.F) {
	f.Add("design/窑 100%: a-->b.md")
	f.Add("ends in a space ")
	f.Fuzz(func(t *testing.T, subject string) {
		written := &Stamp{}
		written.Add(Criteria, subject, "0a0a0a0a", "1b1b1b1b")
		got, findings := Read(textfile.New("a.md", "# T\n"+written.String()))
		if got == nil || !reflect.DeepEqual(got.Entries, written.Entries) {
			t.Fatalf("read back as %v, %v", got, findings)
		}
	})
}
