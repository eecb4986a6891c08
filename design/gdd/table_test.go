package gdd

import (
	"fmt"
	"strings"
	"testing"
)

// table writes rows that are parted by " / " as a table under the criteria's heading.
func table(rows string) *GDD {
	head, body, _ := strings.Cut(rows, " / ")
	return read(top + "|" + head + "|\n|" + strings.Repeat("-|", strings.Count(head, "|")+1) + "\n|" + strings.ReplaceAll(body, " / ", "|\n|") + "|\n")
}

func listing(g *GDD) string {
	var all []string
	for _, c := range g.Criteria {
		all = append(all, fmt.Sprintf("%v%s", c.Groups, c.Text))
	}
	return strings.Join(all, " / ")
}

func TestRowsAsCriteria(t *testing.T) {
	expect(t, func(s string) string { return listing(table(s)) },
		"ID|Criterion / Heat| / AC-1|a / **Cold**| / AC-2|b", "[Heat]**AC-1** — a / [Cold]**AC-2** — b",
		"Criterion|Owner / **Heat**| / it heats| / it cools|Ann", "[Heat]it heats / [Heat]it cools — Owner: Ann",
		"ID|Criterion / AC-1| / AC-2|b", "[]**AC-1** / []**AC-2** — b", "Criterion / a / b", "[]a / []b", "Pots / a / b", "",
		"#|Criterion / 1|a / —|—", "[]a", "#|ID|Criterion / 1|AC-1|a", "[]**AC-1** — a", "Criterion|Status / a|Done", "[]a",
		"Criterion|Status / a|"+wide(12), "[]a", "Criterion|Status / a|"+wide(13), "[]a — Status: "+wide(13), "Criterion|State / a|Glowing", "[]a — State: Glowing",
		"Given|When|Then / a|b|c", "[]**GIVEN** a, **WHEN** b, **THEN** c", "Rule|Covered by / Heat|AC-1 / Cold|AC-2", "")
	expect(t, func(s string) string {
		c := table(s).Criteria[0]
		columns := c.steps.Get(func() *Steps { return &Steps{} })
		return fmt.Sprintf("%s|%s|%v|%s|%s", c.Label(), c.Title, c.Tags, columns.When, columns.Then)
	},
		"#|Criterion|Type / **7.**|a|Logic", "7||[Logic]||", "#|ID|Criterion / 7|AC-1|a", "AC-1||[]||",
		"Test|Pass condition / Heat|it is hot", "|Heat|[]||", "Test|Pass condition / Heat|it's hot", "||[]|Heat|it's hot")
}

func TestBlocksAsCriteria(t *testing.T) {
	expect(t, func(s string) string { return listing(read(top + s + "\n")) },
		"**Heat**\n\n| ID | Criterion |\n|-|-|\n| Ash | |\n| AC-1 | a |\n\n- [ ] b", "[Ash]**AC-1** — a / [Heat]b",
		"- AC-1: a\n\n| ID | Criterion |\n|-|-|\n| AC-1 | again |", "[]AC-1: a",
		"- AC-1: a\n\n| ID | Criterion |\n|-|-|\n| AC-1 | again |\n| AC-2 | b |", "[]AC-1: a / []**AC-1** — again / []**AC-2** — b",
		"### Heat\n**Slow**\n- a\n### Cold\n- b", "[Heat Slow]a / [Cold]b", "- Heat\n  - [ ] a\n- [ ] b", "[Heat]a / []b",
		"- [ ] a\n\nWe also saw these things happen.\n\n- b", "[]a", "- b\n- [ ] a\n- c", "[]b / []a / []c", "- a\n### Notes\n- b", "[]a",
		"- [To be designed]\n- a\n- *an aside*\n- [L] = logic\n- see AC-1", "[]a", "### AC-1: Heat\n- [ ] a\n- [ ] b", "[AC-1: Heat]a / [AC-1: Heat]b",
		"### AC-1: Heat\n- GIVEN a THEN b\n- GIVEN c THEN d", "[AC-1: Heat]GIVEN a THEN b / [AC-1: Heat]GIVEN c THEN d",
		"- Given a\n- When b", "[]Given a / []When b", "- Given a\n- Then b\n- And c\n- Given d", "[]Given a\n- Then b\n- And c / []Given d",
		"K-1: a\nK-2: b", "[]K-1: a / []K-2: b")
	expect(t, isLabel, "**a**", "true", "**a** (b):", "true", "**a** b", "false", wide(39)+":", "true", wide(40)+":", "false", "**"+wide(100)+"**", "true", "**"+wide(101)+"**", "false")
	expect(t, hasSteps, "GIVEN a", "false", "WHEN a THEN b", "true", "Given a, then b", "true", "given a, then b", "false", "When a, then b", "false")
	expect(t, opensAnd, "And a", "true", "BUT a", "true", "and a", "false", "Android", "false")
	expect(t, namesSteps, "Given/When/Then", "true", "Given-When-Then", "true", "Given when", "false", "Given/Then", "false")
}

func TestStatementsKnowTheirRule(t *testing.T) {
	expect(t, func(s string) (all []string) {
		for _, st := range read("# Kiln\n## "+s+"\n").Statements(Rules, Formulas, EdgeCases) {
			all = append(all, fmt.Sprintf("%s|%s|%d", st.Topic, st.Citation, st.RuleLine))
		}
		return all
	}, "Core Rules\nIt heats.", "[Core Rules||0]", "Core Rules\n### Heat\nIt heats.", "[Heat||3]", "Core Rules\n### Rule 2\nIt heats.", "[Rule 2|rule 2|3]",
		"Core Rules\n1. **Heat** rises.\n2. **Ash** falls.", "[Heat|rule 1|3 Ash|rule 2|4]", "Formulas\n1. **Heat** rises.", "[Heat|formula 1|3]",
		"Edge Cases\n1. **Heat** rises.\n\n**Ash** falls.", "[Heat|edge 1|3 Ash||5]", "Core Rules\n1. **Heat** rises.\n\n**Ash** falls.", "[Heat|rule 1|3 Heat|rule 1|3]")
}
