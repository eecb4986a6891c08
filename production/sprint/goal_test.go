package sprint

import (
	"testing"

	"studio/internal/markdown"
)

func TestAPlanGivesItsGoalAndDates(t *testing.T) {
	for text, want := range map[string][3]string{
		"# Sprint 2 — 2026-03-02 to 2026-03-13\n\n## Sprint Goal\n\nThe ferry\nsails.\n\nMore words.\n":    {"The ferry sails.", "2026-03-02", "2026-03-13"},
		"# Sprint 2\n\n**Start Date**: 2 March 2026\n**End Date**: 2026-03-13 (2 weeks)\n**Goal**: Sail\n": {"Sail", "2026-03-02", "2026-03-13"},
		"# Sprint 2\n\n> **Dates**: 2026-03-02 to 2026-03-13\n\n## Goals\n\n- Sail\n- Moor\n":              {"Sail; Moor", "2026-03-02", "2026-03-13"},
		"# 冲刺 2\n\n**开始日期**：2026-03-02\n\n## 冲刺目标\n\n渡船起航\n":                                               {"渡船起航", "2026-03-02", ""},
		"# Sprint 2 (written 2026-03-01)\n\n## Goal\n\n## Stretch Goals\n\n- Race\n":                       {},
	} {
		if s := ReadPlan(markdown.ParseText(text)); [3]string{s.Goal, s.Start, s.End} != want {
			t.Errorf("got %q, %q and %q, want %q, from:\n%s", s.Goal, s.Start, s.End, want, text)
		}
	}
}
