package pipeline

import (
	"testing"
	"testing/fstest"
)

func TestGameName(t *testing.T) {
	const rules = "\n\n## Oven\n\n- The oven holds 3 loaves.\n- A loaf burns after 40 seconds.\n- A burnt loaf sells for 1 coin.\n"
	for _, c := range []struct{ path, text, want string }{
		{"design/gdd/game-concept.md", "# Game Concept: Crumb", "Crumb"},
		{"design/gdd/game-concept.md", "# Crumb — Game Concept", "Crumb"},
		{"design/gdd/game-concept.md", "# 游戏概念：面包", "面包"},
		{"design/gdd/game-concept.md", "# Game Concept", ""},
		{"design/gdd/game-concept.md", "# Crumb\n\n## Pillars", "Crumb"},
		{"design/gdd/game-concept.md", "# Vision", ""},
		{"design/gdd/game-concept.md", "## Ovens\n\n## Flour", ""},
		{"design/gdd/systems-index.md", "# Systems Index: Crumb", "Crumb"},
		{"GDD.md", "# Crumb: Game Design Document" + rules, "Crumb"},
		{"GDD.md", "# Game Design Document" + rules, ""},
	} {
		p, err := LoadFS(fstest.MapFS{c.path: {Data: []byte(c.text)}}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := p.GameName(); got != c.want {
			t.Errorf("%q gives %q, want %q", c.text, got, c.want)
		}
	}
}
