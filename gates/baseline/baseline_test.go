package baseline

import (
	"slices"
	"strings"
	"testing"

	"studio/internal/finding"
)

func listed(f finding.Finding) []string { return strings.Fields(f.Message) }

func about(message string, line int) finding.Finding {
	return finding.Finding{Span: finding.LineOf("kiln.md", line), Rule: "cold", Message: message}
}

func TestSift(t *testing.T) {
	b := Of([]finding.Finding{about("door", 1), about("ash soot", 2)}, listed)
	for name, c := range map[string]struct {
		now          []finding.Finding
		fresh, fixed int
	}{
		"moved":             {[]finding.Finding{about("soot ash", 7), about("door", 9)}, 0, 0},
		"partly fixed":      {[]finding.Finding{about("ash", 2)}, 0, 2},
		"one more the same": {[]finding.Finding{about("door", 1), about("door", 5)}, 1, 2},
		"a group grew":      {[]finding.Finding{about("door", 1), about("ash soot tar", 2)}, 1, 0},
	} {
		if got := b.Sift(c.now, listed); len(got.New) != c.fresh || got.Fixed != c.fixed {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestDamageIsRefused(t *testing.T) {
	for _, text := range []string{"", "{", "[]", "{}", `{"version":2,"findings":[]}`, `{"version":1,"findings":[{}]}`, "{\n<<<<<<< ours\n"} {
		if _, err := Parse([]byte(text)); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(Of(nil, listed).Bytes())
	f.Add(Of([]finding.Finding{about(`"ash" <soot>`, 1)}, listed).Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		if b, err := Parse(data); err == nil {
			if again, err := Parse(b.Bytes()); err != nil || !slices.Equal(b, again) {
				t.Errorf("%v came back as %v, %v", b, again, err)
			}
		}
	})
}
