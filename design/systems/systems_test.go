package systems

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"studio/internal/markdown"
)

const kites = `# Systems
| # | System Name | Category | Design Doc | Depends On |
|-|-|-|-|-|
| 1 | Wind Field System | Core | [Wind](wind.md) | — |
| 2 | Kite Flight (inferred) | Core | design/gdd/flight.md | WFS ✅ approved |
| 3 | Line & Reel | Core | — | 1-2 |
| 4 | Score Board | UI | — | Kite (height, speed), Judges, all gameplay systems |

## Dependency Map
### Foundation Layer (no dependencies)
1. **WindField** — everything depends on it
### Core Layer (depends on Foundation)
1. **Kite Flight System**
### Polish Layer
1. **Score Board** — depends on: Line & Reel
   Shows points, medals and Ribbons
`

func summary(x *Index) string {
	var rows []string
	for _, s := range x.Systems {
		row := s.Name + ":" + string(s.Layer)
		for _, other := range s.DependsOn {
			row += fmt.Sprintf("<%d", slices.Index(x.Systems, other)+1)
		}
		rows = append(rows, row)
	}
	for _, f := range x.Findings {
		rows = append(rows, fmt.Sprintf("%s@%d", f.Rule, f.Line))
	}
	return strings.Join(rows, "; ")
}

func TestRead(t *testing.T) {
	for _, c := range [][2]string{
		{kites, "Wind Field System:Foundation; Kite Flight:Core<1; Line & Reel:<1<2; Score Board:Presentation<2<3; system-dependency-unknown@7"},
		{
			"# 索引\n| 系统名 | 依赖项 |\n|-|-|\n| 风场系统 (Wind) | 无 |\n| 风筝系统 | 风场（读取风速） |\n## 基础层\n- **风场** — 风\n## 核心层（依赖基础层）\n- 风筝系统 — 依赖：Wind\n",
			"风场系统 (Wind):Foundation; 风筝系统:Core<1",
		},
		{"# S\n| ID | 시스템 | 레이어 | 의존 |\n|-|-|-|-|\n| F1 | 바람 | Foundation | 없음 |\n| C1 | 연 | Core | F1 |\n", "바람:Foundation; 연:Core<1"},
		{"# S\n## Temel Katman\n- Rüzgar — hava\n## Core Layer\n- Uçurtma — depends on: Rüzgar\n", "Rüzgar:Foundation; Uçurtma:Core<1"},
		{"# S\n## Layer 1: Core Rules\n- Wind\n## Layer 2: Flight Foundation\n- Kite\n", "Wind:Core; Kite:Core"},
		{"# S\n| System | GDD |\n|-|-|\n| Wind | — |\n## Order\n| Order | System | Layer |\n|-|-|-|\n| 1 | Wind | Feature |\n| 2 | Playtest | Core |\n", "Wind:Feature"},
		{"# S\nNothing yet.\n", "systems-index-unread@1"},
	} {
		if got := summary(Read(markdown.ParseText(c[0]))); got != c[1] {
			t.Errorf("%s\n got: %s\nwant: %s", c[0], got, c[1])
		}
	}
}

func TestOf(t *testing.T) {
	x := Read(markdown.ParseText(kites))
	for _, c := range [][3]string{
		{"design/gdd/wind.md", "Air", "1"},
		{"design/gdd/reel.md", "Line and Reel System", "3"},
		{"design/gdd/score-board.md", "计分", "4"},
		{"design/gdd/kite-shop.md", "Kite Shop", ""},
	} {
		got := ""
		if system := x.Of(c[0], c[1]); system != nil {
			got = system.Number
		}
		if got != c[2] {
			t.Errorf("Of(%q, %q) is row %q, want %q", c[0], c[1], got, c[2])
		}
	}
	if (*Index)(nil).Of("wind.md", "Wind") != nil {
		t.Error("no index has a system")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(kites)
	f.Fuzz(func(t *testing.T, text string) {
		x := Read(markdown.ParseText(text))
		for _, s := range x.Systems {
			if slices.Contains(s.DependsOn, s) {
				t.Errorf("%s depends on itself", s.Name)
			}
			x.Of(s.GDD, s.Name)
		}
	})
}
