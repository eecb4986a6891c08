package registry

import (
	"fmt"
	"strings"
	"testing"

	"studio/internal/finding"
	"studio/internal/textfile"
)

func TestRefsIn(t *testing.T) {
	for text, want := range map[string]string{
		"`TR-sail-001`, TR-WIND-006 and TR-F1-001.": "TR-sail-001 TR-WIND-006 TR-F1-001",
		"TR-2d-map-01 TR-007 TR-oar-004b":           "TR-2d-map-01 TR-007 TR-oar-004b",
		"TR-oar-001..003/007":                       "TR-oar-001 TR-oar-002 TR-oar-003 TR-oar-007",
		"TR-oar-009~010，TR-帆-001…002":               "TR-oar-009 TR-oar-010 TR-帆-001 TR-帆-002",
		"`TR-oar-001` through `TR-oar-003`":         "TR-oar-001 TR-oar-002 TR-oar-003",
		"TR-oar-001–002 TR-oar-001":                 "TR-oar-001 TR-oar-002",
		"TR-oar-001 to TR-keel-003":                 "TR-oar-001 TR-keel-003",
		"TR-oar-001, 120 strokes; TR-oar-002 – 16":  "TR-oar-001 TR-oar-002",
		"TR-oar-001..900":                           "TR-oar-001",
		"TR-oar-??? TR-oar-NNN TR-oar-XXX":          "TR-oar-??? TR-oar-NNN TR-oar-XXX",
		"TR-oar-* TR-ID TR-IDs ATTR-oar-001 TR-":    "",
	} {
		var got []string
		for _, ref := range RefsIn(text, finding.Span{}) {
			got = append(got, string(ref.ID))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("RefsIn(%q) = %v, want %s", text, got, want)
		}
	}
	if refs := RefsIn("a\n\nTR-oar-001", finding.LineOf("x.md", 10)); refs[0].Span != finding.LineOf("x.md", 12) {
		t.Errorf("placed at %v", refs[0].Span)
	}
}

func TestIDParts(t *testing.T) {
	for id, want := range map[ID]string{"TR-tide-table-012": "tide-table 12 false", "TR-oar-???": "oar 0 true", "TR-004": " 4 false"} {
		if got := fmt.Sprint(id.System(), " ", id.Number(), id.IsPlaceholder()); got != want {
			t.Errorf("%s: got %q, want %q", id, got, want)
		}
	}
}

var registries = []struct{ name, yaml, entries, findings string }{
	{"empty file", "# nothing\n", "", ""},
	{"empty list", "requirements: []\n", "", ""},
	{"no list", "version: 1\n", "", "1 registry-no-list"},
	{
		"block style",
		"requirements:\n  - id: TR-a-001\n    gdd: design/gdd/a.md §2\n    adr: \"0002,0005\"\n    status: Gap\n    requirement: |\n      Boats\n      float\n\n  # next\n" +
			"  - id: TR-a-002\n    text: Sink\n    adr_coverage: design-only\n    status: \"superseded-by: TR-a-001\"\nlast_updated: x\n",
		"2-8 TR-a-001 Boats float design/gdd/a.md active [] [0002 0005]|11-14 TR-a-002 Sink  superseded [TR-a-001] []", "",
	},
	{
		"flow style", "entries:\n- { id: TR-a-001, requirement: Row, adrs: [ADR-0001, 0010], status: deprecated }\n",
		"2-2 TR-a-001 Row  deprecated [] [ADR-0001 0010]", "",
	},
	{"keyed by ID", "requirements:\n  TR-a-001:\n    text: Row\n  TR-a-002: Steer\n", "2-3 TR-a-001 Row  active [] []|4-4 TR-a-002 Steer  active [] []", ""},
	{"grouped", "requirements:\n  boats:\n    - id: TR-a-001\n      text: Row\n", "3-4 TR-a-001 Row  active [] []", ""},
	{
		"merged", "base: &base {gdd: a.md, text: None}\nrequirements:\n- <<: *base\n  id: TR-a-001\n  text: Row\n",
		"3-5 TR-a-001 Row a.md active [] []", "",
	},
	{
		"incomplete", "requirements:\n- text: Row\n- id: TR-a-002\n- id: TR-a-003\n  text: A\n  text: B\n",
		"3-3 TR-a-002   active [] []|4-6 TR-a-003 A  active [] []", "2 registry-incomplete-entry|3 registry-incomplete-entry|6 registry-duplicate-key",
	},
	{
		"stray space", "requirements:\n  - id: TR-a-001\n text: Row\n    status: deprecated\n  - id: TR-a-002\n    text: Steer\n",
		"2-4 TR-a-001 Row  deprecated [] []|5-6 TR-a-002 Steer  active [] []", "3 registry-invalid-yaml",
	},
	{
		"unquoted colon and open quote", "requirements:\n- id: TR-a-001\n  text: Speed: 3 knots\n- id: TR-a-002\n  text: \"Steer\n  status: removed\n",
		"2-3 TR-a-001 Speed: 3 knots  active [] []|4-6 TR-a-002 Steer  deprecated [] []", "3 registry-invalid-yaml|5 registry-invalid-yaml",
	},
	{
		"entry out of line", "requirements:\n  - id: TR-a-001\n    text: A\n - id: TR-a-002\n   text: B\n  - id: TR-a-003\n    text: C\n",
		"2-3 TR-a-001 A  active [] []|4-5 TR-a-002 B  active [] []|6-7 TR-a-003 C  active [] []", "4 registry-invalid-yaml",
	},
	{
		"broken flow entry", "requirements:\n- { id: TR-a-001, text: \"Say \"hi\", twice\", status: active }\n",
		`2-2 TR-a-001 Say "hi", twice  active [] []`, "2 registry-invalid-yaml",
	},
	{"fault outside the entries", "a: 1\nb: c: d\nrequirements:\n- id: TR-a-001\n  text: A\n", "4-5 TR-a-001 A  active [] []", "2 registry-invalid-yaml"},
	{"alias of itself", "requirements: &all\n- id: TR-a-001\n  text: A\n  adrs: *all\n", "2-4 TR-a-001 A  active [] []", "4 registry-invalid-yaml"},
}

func TestRead(t *testing.T) {
	for _, test := range registries {
		t.Run(test.name, func(t *testing.T) {
			r := Read(textfile.New("tr.yaml", test.yaml))
			var entries, findings []string
			for _, e := range r.Requirements {
				entries = append(entries, fmt.Sprintf("%d-%d %s %s %s %s %v %v", e.Line, e.EndLine, e.ID, e.Text, e.GDD, e.Status, e.SupersededBy, e.ADRs))
			}
			for _, f := range r.Findings {
				findings = append(findings, fmt.Sprint(f.Line, " ", f.Rule))
			}
			if got := strings.Join(entries, "|"); got != test.entries {
				t.Errorf("entries\n got %s\nwant %s", got, test.entries)
			}
			if got := strings.Join(findings, "|"); got != test.findings {
				t.Errorf("findings\n got %s\nwant %s", got, test.findings)
			}
		})
	}
}

func TestGet(t *testing.T) {
	r := Read(textfile.New("tr.yaml", "- {id: TR-a-001, text: First}\n- {id: TR-a-001, text: Second}\n"))
	if r.Get("TR-a-001").Text != "First" || len(r.Requirements) != 2 {
		t.Errorf("got %+v", r.Requirements)
	}
	if r.Get("TR-a-002") != nil || (*Registry)(nil).Get("TR-a-001") != nil {
		t.Error("found an entry that does not exist")
	}
}

func FuzzRead(f *testing.F) {
	for _, test := range registries {
		f.Add(test.yaml)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := textfile.New("tr.yaml", text)
		for _, e := range Read(file).Requirements {
			if e.ID == "" || e.Line < 1 || e.EndLine < e.Line || e.EndLine > file.LineCount() {
				t.Errorf("bad entry %+v", e)
			}
		}
		for _, ref := range RefsIn(text, file.Span(1, 1)) {
			if !strings.Contains(file.Line(ref.Line), idPrefix+ref.ID.System()) {
				t.Errorf("%s is not on line %d", ref.ID, ref.Line)
			}
		}
	})
}
