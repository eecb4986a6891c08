package manifest

import (
	"fmt"
	"strings"
	"testing"

	"studio/design"
	"studio/internal/markdown"
	"studio/internal/textfile"
)

const header = "# Control Manifest\n> **Manifest Version**: 2031-01-02.2\n> **ADRs Covered**: ADR-0001 through ADR-0003 (ADR-0004 is pending)\n\n"

func read(text string) *Manifest { return Read(markdown.Parse(textfile.New("manifest.md", text))) }

var sheets = []struct{ name, text, want string }{
	{
		"bullets",
		"## Core Layer Rules\n*Applies to: boats*\n### Required Patterns\n- **Row in\n  time** — source: ADR-0001/0002 <!-- x -->\n### Forbidden Approaches\n- None yet.\n" +
			"#### Docks (ADR-0003)\n- Never moor twice\n### Performance Guardrails\n- **Wake**: 1 ms. Source: `notes.md`\n### Engine API Constraints\n- Timers pause",
		"Core/required/ **Row in time** [1 2]|Core/forbidden/Docks Never moor twice [3]|Core/guardrail/ **Wake**: 1 ms. []|Core/engine/ Timers pause []",
	},
	{
		"nested", "## Feature Layer\n- Draw in order:\n  - sea\n  - boats — source: ADR-0002\n- **Forbidden**:\n  - Globals",
		"Feature/required/ Draw in order: sea; boats [2]|Feature/forbidden/ Globals []",
	},
	{
		"table of rules", "## Foundation Layer\n### Saves (`save.gd`)\n| Rule | Type | Source |\n|--|--|--|\n| Under 1 KB | GUARDRAIL | ADR-0001 |",
		"Foundation/guardrail/Saves Under 1 KB [1]",
	},
	{
		"global",
		"## Global Rules (All Layers)\n### Naming\n| Element | Convention |\n|--|--|\n| Files | snake_case |\n### Forbidden APIs\n| Old | Use instead |\n|--|--|\n| `a()` | `b()` |\n" +
			"### Libraries\n- [None configured]\n### Cross-Cutting\n- No magic numbers\n## Review Checklist\n- [ ] Read it",
		"/required/Naming **Files** — snake_case []|/forbidden/ **`a()`** — Use instead: `b()` []|/forbidden/ No magic numbers []",
	},
	{"bold topics", "## Core Layer\n**Oars (ADR-0002)**\n- Dip both", "Core/required/Oars Dip both [2]"},
	{"a module is no layer", "## Systems\n### `Core`\n- **MUST NOT** log", "/forbidden/Core **MUST NOT** log []"},
	{"Chinese", "## 表现层规则\n### 禁止做法\n- 每帧建节点 — 来源：ADR-0003\n- 暂无", "Presentation/forbidden/ 每帧建节点 [3]"},
	{"Korean", "## 코어 레이어\n### 성능 예산\n- 파도 1ms", "Core/guardrail/ 파도 1ms []"},
	{"Turkish", "## Temel Katman\n### Yasaklar\n- Tekil nesne", "Foundation/forbidden/ Tekil nesne []"},
}

func TestRules(t *testing.T) {
	for _, test := range sheets {
		var got []string
		for _, rule := range read(header + test.text).Rules {
			var sources []int
			for _, ref := range rule.Sources {
				sources = append(sources, ref.Number)
			}
			got = append(got, fmt.Sprintf("%s/%s/%s %s %v", rule.Layer, rule.Kind, rule.Topic, rule.Text, sources))
		}
		if strings.Join(got, "|") != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, strings.Join(got, "|"), test.want)
		}
	}
}

func TestHeaderAndLayers(t *testing.T) {
	m := read(header + sheets[0].text)
	if m.Version != "2031-01-02.2" || m.VersionLine != 2 || len(m.Covers) != 3 || len(m.Findings) != 0 {
		t.Errorf("version %q on line %d, covers %v, findings %v", m.Version, m.VersionLine, m.Covers, m.Findings)
	}
	if core := m.Of(design.Core); len(core) != 4 || core[0].Span != m.Span(8, 9) || m.Of(design.Feature) != nil || (*Manifest)(nil).Of(design.Core) != nil {
		t.Errorf("Core rules: %v", core)
	}
	if findings := read("# Rules\nNothing here.").Findings; len(findings) != 2 {
		t.Errorf("want findings for the version and the rules, got %v", findings)
	}
}

func FuzzRead(f *testing.F) {
	for _, test := range sheets {
		f.Add(header + test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, rule := range read(text).Rules {
			if rule.Text == "" || strings.Contains(rule.Text, "\n") || rule.Kind == "" {
				t.Errorf("bad rule %+v", rule)
			}
		}
	})
}
