//go:build unix

package cmd

import (
	"strings"
	"testing"

	"studio/internal/term/termtest"
)

func testApprovingTheRest(t *testing.T, binary string) {
	const rest, blueprint = "all the rest", "docs/architecture/architecture.md"
	t.Run("of the sections", func(t *testing.T) {
		f := newFixture(t)
		p := f.onTerminal(binary, tall, "create-architecture")
		p.Converse("Stop here", enter, "Section 2 of", "", "Stop here", pick(rest), "Wrote")
		f.wantExit(p, 0)
		f.wantIn(f.files()[blueprint], "## Module Ownership", "## Open Questions")
	})
	t.Run("of the steps", func(t *testing.T) {
		f := newFixture(t)
		p := f.onTerminal(binary, tall, "create-control-manifest")
		p.Converse(menu, pick(rest), "The rest of the plan", "", "See which story to take")
		f.wantExit(p, 0)
		f.wantIn(f.files()["docs/architecture/control-manifest.md"], "ADR-0001")
		f.wantGroups("trees", "1234", "5678")
	})
	t.Run("of the epics", func(t *testing.T) {
		f := newFixture(t)
		p := f.onTerminal(binary, tall, "create-stories", "market")
		p.Converse(menu, pick(rest), "See which story to take")
		f.wantExit(p, 0)
		f.wantGroups("trees", "1234", "5678")
		if f.files()[blueprint] != "" {
			t.Error("an earlier step was run too")
		}
	})
	t.Run("keeps a person's text and a rejection", func(t *testing.T) {
		const own = "# Architecture\n\nOne scene, and no more.\n"
		f := newFixture(t)
		f.write(blueprint, own)
		f.write("docs/architecture/tr-registry.yaml", "")
		f.write("design/gdd/ledger.md", "# Ledger\n\n## Overview\n\nA ledger of sales.\n\n## Acceptance Criteria\n\n- The ledger works correctly.\n")
		p := f.onTerminal(binary, tall, "sync-requirements")
		p.Converse(menu, pick(rest), "Not written", "", "QL-STORY-READY rejected")
		f.wantExit(p, 1)
		f.wantGroups("ledger")
		f.wantGroups("trees", "1234", "5678")
		if got := f.files()[blueprint]; got != own {
			t.Errorf("the architecture document is\n%s", got)
		}
	})
	for command, last := range map[string]string{"create-control-manifest": menu, "create-architecture": "Stop here", "plan": menu} {
		t.Run("never by the end of input in "+command, func(t *testing.T) {
			f := newFixture(t)
			p := f.onTerminal(binary, tall, command)
			p.Converse(last, termtest.CtrlD)
			if f.wantExit(p, 3); strings.Contains(p.Output(), "Wrote") || f.files()[blueprint] != "" || len(f.stories("trees")) > 0 {
				t.Errorf("something was written:\n%s", p.Output())
			}
		})
	}
}

func testWholePlan(t *testing.T, binary string) {
	const file = "create  production/epics/trees/story-001"
	f := newFixture(t)
	p := f.onTerminal(binary, tall, "plan")
	if p.Expect(menu); strings.Contains(p.Output(), file) {
		t.Errorf("the preview is not brief:\n%s", p.Output())
	}
	p.Converse("", pick("whole plan"), "Requirements", "", file, "", menu, enter, "Wrote")
	f.wantExit(p, 0)
}
