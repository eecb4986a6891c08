package adr

import (
	"strings"
	"testing"

	"studio/internal/finding"
)

func show(refs ...Ref) string {
	var shown []string
	for _, ref := range refs {
		shown = append(shown, strings.TrimSuffix(ref.Text+"@"+ref.File, "@"))
	}
	return strings.Join(shown, " ")
}

func TestRefsIn(t *testing.T) {
	for text, want := range map[string]string{
		"ADR-0003, ADR-003, ADR 4 and ADR-NET-006's":     "ADR-0003 ADR-4 ADR-NET-006",
		"见ADR-0001/0002、0005":                            "ADR-0001 ADR-0002 ADR-0005",
		"ADR-0001, 0004, 12 boats":                       "ADR-0001 ADR-0004",
		"ADR-0001 ~ ADR-0003; ADRs 0007-0008":            "ADR-0001 ADR-0002 ADR-0003 ADR-0007 ADR-0008",
		"[ADR-0003: Tides](../adr-0003-tides.md#why)":    "ADR-0003@../adr-0003-tides.md",
		"ADR-0003 (`docs/architecture/adr-0003-x.md`)":   "ADR-0003@docs/architecture/adr-0003-x.md",
		"docs/adr/0002-x.md docs/decisions/0009-y.md":    "ADR-0002@docs/adr/0002-x.md ADR-0009@docs/decisions/0009-y.md",
		"adr-0002-a.md, adr-0002-b.md":                   "ADR-0002@adr-0002-a.md ADR-0002@adr-0002-b.md",
		"ADR-0001/adr-0002-x.md":                         "ADR-0001 ADR-0002@adr-0002-x.md",
		"ADR-NNNN, quadrant 4, ADR 2031-01-02, ADR 9/12": "",
	} {
		if got := show(RefsIn(text, finding.Span{})...); got != want {
			t.Errorf("RefsIn(%q) = %q, want %q", text, got, want)
		}
	}
	if refs := RefsIn("ADR-1\n\nADR-2", finding.LineOf("x.md", 5)); refs[1].Span != finding.LineOf("x.md", 7) {
		t.Errorf("placed at %v", refs[1].Span)
	}
}

func TestParseRef(t *testing.T) {
	for text, want := range map[string]string{
		`"0002"`: "ADR-0002", "0002-tides.md": "ADR-0002@0002-tides.md", "adr-0004-oars": "ADR-0004", "NET-006": "ADR-NET-006",
		"none": "", "2031-01-02": "", "TR-001": "", "notes.md": "", "": "",
	} {
		if ref, ok := ParseRef(text, finding.Span{}); show(ref) != want || ok != (want != "") {
			t.Errorf("ParseRef(%q) = %q, %v; want %q", text, show(ref), ok, want)
		}
	}
}

func TestIsFile(t *testing.T) {
	for _, file := range []string{"adr-0001-x.md", "ADR-001.md", "adr/0001-x.md", "ADR-NET-006-x.md", "adr-0007-level-template.md", "adr-0008-review-queue.md"} {
		if !IsFile("docs/architecture/" + file) {
			t.Errorf("%s is a record", file)
		}
	}
	for _, file := range []string{
		"architecture.md", "adr-index.md", "adr-0000-template.md", "2031-01-02-notes.md", "adr-review-2031-01-02.md",
		"adr-0001-review-2031-01-02.md", "adr-0001-x.zh-TW.md", "reviews/adr-0001-x.md", "adr-0001-x.png",
	} {
		if IsFile("docs/architecture/" + file) {
			t.Errorf("%s is no record", file)
		}
	}
}

func TestResolve(t *testing.T) {
	set := NewSet([]*ADR{
		read("adr-0002-b.md", "# B"), read("adr-0002-a.md", "# A"), read("adr-0001-x.md", "# ADR-SIM-001: X\n\nStatus: Accepted"),
		read("ADR-NET-003.md", "# N"), read("ADR-SIM-003.md", "# S"),
	})
	for cited, want := range map[string]string{
		"ADR-001": "X", "ADR-SIM-001": "X", "adr-0001-renamed.md": "X", "../adr-0002-b.md": "B", "ADR-NET-003": "N",
		"ADR-0002": "A or B", "0003": "N or S", "ADR-0009": "", "ADR-NET-001": "",
	} {
		ref, _ := ParseRef(cited, finding.Span{})
		found, candidates := set.Resolve(ref)
		var names []string
		for _, a := range append(candidates, found) {
			if a != nil {
				names = append(names, a.Name)
			}
		}
		if got := strings.Join(names, " or "); got != want || found != nil && len(candidates) > 0 {
			t.Errorf("%s resolves to %q, want %q", cited, got, want)
		}
	}
	if set.Get("ADR-0002").Name != "A" || len(set.Accepted()) != 1 {
		t.Error("Get or Accepted is wrong")
	}
	for _, empty := range []*Set{nil, {}, NewSet(nil)} {
		if empty.Get("ADR-0001") != nil || len(empty.Accepted()) > 0 {
			t.Error("an empty set holds something")
		}
	}
}
