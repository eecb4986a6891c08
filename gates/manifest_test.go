package gates

import (
	"testing"

	"studio/pipeline/atlas"
	"studio/pipeline/pipelinetest"
	"studio/pipeline/rulesheet"
)

func TestManifestVerdicts(t *testing.T) {
	const accepted = "\n\n**Status**: Accepted\n\n## Decision\n\n"
	for _, c := range []struct {
		second, config string
		verdict        Verdict
		rule           string
	}{
		{"Rain must take under 6 ms a frame.", "", "APPROVE", ""},
		{"Rain must take under 7 ms a frame.", "", "CONCERNS", ruleOverBudget.Name},
		{"Rain must take under 20 ms a frame.", "", "CONCERNS", ruleOverBudget.Name},
		{"Kites must never share one wind field.", "", "CONCERNS", ruleContradiction.Name},
		{"Rain must fall.\n\nThey must be sorted first.", "", "CONCERNS", ruleUncaptured.Name},
		{"Rain must fall.", "manifest:\n  add:\n    - {source: ADR-0002, rule: Paint every cloud purple.}\n", "CONCERNS", ruleUnsupported.Name},
		{"Rain must fall.", "manifest:\n  add:\n    - {source: ADR-0009, rule: Rain must fall.}\n", "REJECT", "rule-unsourced"},
	} {
		p := pipelinetest.Load(t, map[string]string{
			"studio.yaml":                        c.config,
			"docs/technical-preferences.md":      "# Preferences\n\n## Performance Budgets\n\n- **Frame Budget**: 16.6 ms\n",
			"docs/architecture/adr-0001-wind.md": "# ADR-0001: Wind" + accepted + "Kites must share one wind field.\n\nWind must take under 10 ms a frame.\n",
			"docs/architecture/adr-0002-rain.md": "# ADR-0002: Rain" + accepted + c.second + "\n",
		})
		outcome := JudgeManifest(Full, p, rulesheet.Build(atlas.New(p, false)))
		if outcome.Verdict != c.verdict || c.rule != "" && (len(outcome.Findings) != 1 || outcome.Findings[0].Rule != c.rule) {
			t.Errorf("%q %q: %s with %v, want %s for %s", c.second, c.config, outcome.Verdict, outcome.Findings, c.verdict, c.rule)
		}
	}
}
