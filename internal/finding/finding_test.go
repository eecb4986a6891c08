package finding

import "testing"

func TestSortDistinctWorst(t *testing.T) {
	rule := Rule{Name: "sample", Severity: Suggestion}
	late, early := rule.At(LineOf("a", 10), "m", "f"), rule.At(LineOf("a", 0), "m", "f").As(Blocker)
	findings := Distinct([]Finding{late, early, late})
	Sort(findings)
	if len(findings) != 2 || findings[0].Where() != "a:1" || Worst(findings) != Blocker || Worst(nil) != None {
		t.Errorf("got %v", findings)
	}
}
