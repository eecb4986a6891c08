package gdd

import (
	"fmt"
	"strings"
	"testing"

	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/textfile"
	"studio/internal/words"
)

func ordinary(text string, chosen map[string]Role) *GDD {
	return ReadOrdinary(markdown.Parse(textfile.New("GDD.md", text)), chosen)
}

func textsOf(criteria []*Criterion) string {
	return strings.Join(lists.Map(criteria, func(c *Criterion) string { return c.Text }), " | ")
}

func rolesOf(g *GDD) string {
	return strings.Join(lists.Map(g.Outline, func(t Topic) string { return string(t.Role) }), " ")
}

// planOf is each epic with its stories and their sizes.
func planOf(g *GDD) string {
	return strings.Join(lists.Map(g.Features, func(f *Feature) string {
		var stories []string
		sizes := map[string]int{}
		for _, c := range f.Criteria {
			stories = lists.WithNew(stories, c.Story)
			sizes[c.Story]++
		}
		return f.Name + fmt.Sprint(lists.Map(stories, func(s string) string { return fmt.Sprint(s, "=", sizes[s]) }))
	}), " ")
}

func rulesAbout(subject string, count int) (text string) {
	for i := range count {
		text += fmt.Sprintf("- The %s gains %d marks on each turn.\n", subject, i+1)
	}
	return text + "\n"
}

func TestHeadingsAreSortedInEveryLanguage(t *testing.T) {
	for _, headings := range [][5]string{
		{"3. Firing", "Target Audience", "Story & Setting", "Production Schedule", "Not in the MVP"},
		{"Cuisson", "Public cible", "Univers du jeu", "Équipe", "Évolutions possibles"},
		{"Cocción", "Público objetivo", "Historia", "Cronograma", "Mejoras futuras"},
		{"Queima", "Público-alvo", "Enredo", "Equipe", "Fora do escopo"},
		{"Cottura", "Pubblico di riferimento", "Trama", "Pianificazione", "Sviluppi futuri"},
		{"Brennen", "Zielgruppe", "Handlung", "Zeitplan", "Offene Fragen"},
		{"Обжиг", "Целевая аудитория", "Сюжет игры", "План разработки", "Планы на будущее"},
		{"Pişirme", "Hedef Kitle", "Hikaye", "Proje Planı", "Gelecek Planları"},
		{"Nung gốm", "Đối tượng người chơi", "Cốt truyện", "Phân công", "Hướng phát triển"},
		{"一、烧制", "目标用户", "游戏背景", "开发计划", "未来扩展"},
		{"焼成", "ターゲット層", "ストーリー", "スケジュール", "今後の展望"},
		{"굽기", "기획 의도", "게임 스토리", "개발 일정", "향후 계획"},
	} {
		text := "# Kiln\n"
		for i, heading := range headings {
			text += fmt.Sprintf("\n## %s\n\n- Clay x%d y z, fired.\n", heading, i)
		}
		if g := ordinary(text, nil); rolesOf(g) != "build pitch lore process later" || len(g.Criteria) != 1 {
			t.Errorf("%q: %s, %d criteria", headings, rolesOf(g), len(g.Criteria))
		}
	}
}

func TestRoles(t *testing.T) {
	const rule, mood = "\n\nThe player gains 2 coins for each pot.\n\n", "\n\nWarm, dusty and slow, like a long afternoon.\n\n"
	expect(t, func(s string) string { return rolesOf(ordinary("# Kiln\n\n"+s, nil)) },
		"## Story Mode"+rule+"## Enemy Vision"+rule+"## Risk and Reward"+rule+"## Epic Weapons"+rule, "build build build build",
		"## Tools"+rule, "build",
		"## Tools\n\n- Blender and Krita\n", "process",
		"## Overview"+rule+"### Core Loop"+rule+"### Feeling"+mood, "pitch build pitch",
		"## Glazing\n\n### Overview"+rule, "build build",
		"## Pillars\n\n### Combat First"+rule, "pitch pitch",
		"## Art Style"+mood+"### Camera"+rule, "lore build",
		"## 5. Future Work\n\n## 5.1 Weather"+rule+"## 6. Glazing"+rule, "later later build",
		"## Roadmap\n\n### MVP"+rule+"### Version 2"+rule, "later build later",
		"**Concept**"+mood+"**Glazing**"+rule+"**Backstory**"+mood, "pitch build lore",
		rule, "build",
		"## What is Kiln?"+mood+"## Firing"+rule, "pitch build",
		"## How do pots sell?"+rule+"## Why do they crack?"+mood, "build build",
		"## Glazing\n\n### What it is"+rule, "build build",
	)
}

func TestChosenRolesOutlastRenumbering(t *testing.T) {
	chosen := map[string]Role{"glazing": RoleLater, "future": RoleBuild, "firing/rules": RolePitch}
	for _, number := range []string{"", "2. ", "7.1 "} {
		g := ordinary("# Kiln\n\n## "+number+"Glazing\n\n### Rules\n\n"+rulesAbout("glaze", 1)+"## Firing\n\n### Rules\n\n"+rulesAbout("fire", 1)+
			"## Future\n\n### Weather\n\n"+rulesAbout("rain", 1), chosen)
		if rolesOf(g) != "later later build pitch build build" || textsOf(g.Criteria) != "The rain gains 1 marks on each turn." || !g.Outline[0].Chosen || g.Outline[1].Chosen {
			t.Errorf("%q: %s: %s", number, rolesOf(g), textsOf(g.Criteria))
		}
	}
}

func TestStatementsKeepWhatTheyNeed(t *testing.T) {
	expect(t, func(s string) string { return textsOf(ordinary("# Kiln\n\n## Firing\n\n"+s+"\n", nil).Criteria) },
		"The kiln holds at most 6 pots at once. A pot that stays in\nfor 9 hours cracks and is lost.",
		"The kiln holds at most 6 pots at once. | A pot that stays in for 9 hours cracks and is lost.",
		"When the door opens:\n\n- The heat drops by a tenth each second.\n- Every wet pot inside cracks at once.",
		"When the door opens: The heat drops by a tenth each second. | When the door opens: Every wet pot inside cracks at once.",
		"The shelf starts out with:\n\n- a bowl;\n- two cups.", "The shelf starts out with: a bowl; two cups",
		"1. Checks before the first firing\n   - [ ] The door shuts.\n   - [ ] The flue opens.\n2. Done", "The door shuts. | The flue opens. | Done",
		"- Oak\n- Pine\n- **Ash:**", "Firing: Oak; Pine",
		"| Wood | Heat |\n|-|-|\n| Oak | 9 |", "Wood: **Oak** — Heat: 9",
		"| Version | Date | Change |\n|-|-|-|\n| 1 | May | First |", "",
		"```\nheat = wood * 3\n```", "`heat = wood * 3`",
		"```\na = 1\nb = 2\n```", "Firing:\n```\na = 1\nb = 2\n```",
		"```\n┌──┐\n└──┘\n```", "",
		"![kiln](kiln.png)\n\n{{rules}}\n\nTBD\n\n{Say how it lights. Add a picture.}\n\n- [Firing](#firing)", "",
		"- [x] The fire dies without any wood.\n- ~~The fire spreads to the roof.~~", "The fire dies without any wood.",
		"**Inspiration:** a pottery in the hills\n**Fuel:** oak burns for 3 hours", "**Fuel:** oak burns for 3 hours",
		"**Nice to have:**\n\n- Smoke drifts with the evening wind.\n\nThe fire dies without any wood.", "The fire dies without any wood.",
		"- In a later version the kiln can burn gas.", "",
	)
}

func TestPitchUnderAPlainQuestion(t *testing.T) {
	for _, heading := range []string{"what is it", "In a nutshell", "Worum geht es?", "¿De qué trata?", "C'est quoi ?", "Di cosa si tratta", "Do que se trata", "Что это такое",
		"Bu nedir", "Đây là gì", "这是什么游戏", "どんなゲーム？", "어떤 게임인가"} {
		if g := ordinary("# Kiln\n\n## Firing\n\n"+rulesAbout("fire", 1)+"## "+heading+"\n\nYou run 1 pottery by the sea.\n", nil); rolesOf(g) != "build pitch" {
			t.Errorf("%s: %s", heading, rolesOf(g))
		}
	}
}

func TestEachRuleIsAStatement(t *testing.T) {
	expect(t, func(s string) string { return textsOf(ordinary("# Kiln\n\n## Firing\n\n"+s+"\n", nil).Criteria) },
		"- start with 5 logs\n- no firing in the rain\n- a cold kiln can't be opened", "start with 5 logs | no firing in the rain | a cold kiln can't be opened",
		"- oak: 3 hours\n- pine: 1 hour", "Firing: oak: 3 hours | Firing: pine: 1 hour",
		"- 2 oak logs\n- dry pine\n- peat (from the far marsh)", "Firing: 2 oak logs; dry pine; peat (from the far marsh)",
		"To save a pot, the player must:\n\n- open the top flue\n- or pull out a log", "To save a pot, the player must: open the top flue; or pull out a log",
		"A firing ends when:\n\n- the heat is under 20\n- the door is open 5 seconds", "A firing ends when: the heat is under 20; the door is open 5 seconds",
		"**Oak** - burns slowly, and\nnever spits.\n**Pine** - burns fast.", "**Oak** - burns slowly, and never spits. | **Pine** - burns fast.",
		"A pot left in for 9 hours cracks apart. A cracked pot sells for just 1 coin. Not sure, maybe 12 hours?",
		"A pot left in for 9 hours cracks apart. Not sure, maybe 12 hours? | A cracked pot sells for just 1 coin.",
		"A pot left in for 9 hours cracks apart. A cracked pot sells for just 1 coin. Or maybe 2 coins?",
		"A pot left in for 9 hours cracks apart. | A cracked pot sells for just 1 coin. Or maybe 2 coins?",
	)
}

func TestProseIsCutAroundFigures(t *testing.T) {
	expect(t, func(s string) string { return textsOf(ordinary("# Kiln\n\n## Firing\n\n"+s+"\n", nil).Criteria) },
		"Put a pot on a shelf. A firing takes 30 sec. Salt in the fire turns all pots grey. Shelves hold 3 pots.",
		"Put a pot on a shelf. | A firing takes 30 sec. | Salt in the fire turns all pots grey. | Shelves hold 3 pots.",
		"heat top left, logs top right. the day ends at 6pm. rain falls 1 day in 4, e.g. on a Monday... or so we hope.",
		"heat top left, logs top right. | the day ends at 6pm. | rain falls 1 day in 4, e.g. on a Monday... or so we hope.",
		"Oak burns for 3 hrs. in a kiln that is shut.", "Oak burns for 3 hrs. in a kiln that is shut.",
		"A pot dries in 2 days. Otherwise\nit cracks in the fire.", "A pot dries in 2 days. Otherwise it cracks in the fire.",
		"Stoke the fire. A log lasts 2 hours.", "Stoke the fire. A log lasts 2 hours.",
		"**Bellows:** a quick burst of heat. The cooldown is 2 seconds.", "**Bellows:** a quick burst of heat. The cooldown is 2 seconds.",
		"The fire dies without any wood. Smoke leaves by the flue.", "The fire dies without any wood. Smoke leaves by the flue.",
	)
}

func TestSentencesThatAStoryHoldsTogetherStayTogether(t *testing.T) {
	const held = "heat top left, logs top right. the day ends at 6pm."
	planned := Planned{Statements: map[words.Fingerprint]Held{words.FingerprintOf(held): {Text: func() string { return held }}}}
	expect(t, func(s string) string {
		return textsOf(ordinary("# Kiln\n\n## Firing\n\n"+s+"\n", nil).AsPlanned(planned).Criteria)
	},
		held, held,
		held+" rain falls 1 day in 4.", held+" | rain falls 1 day in 4.",
		"heat top left, logs top right. the day ends at 7pm.", "heat top left, logs top right. the day ends at 7pm.",
	)
}

func TestWhatIsLeftOutIsAccountedFor(t *testing.T) {
	expect(t, func(s string) string {
		g := ordinary("# Kiln\n\n## Firing\n\n"+s+"\n", nil)
		return fmt.Sprint(textsOf(g.Criteria), " struck", lists.Map(g.Retired, func(c *Criterion) int { return c.Line }), " passed", lists.Map(g.PassedOver(), func(o Omission) int { return o.Line }))
	},
		"- ~~sparks light the roof~~ cut, too harsh\n  - the roof burns for 9 seconds", " struck[5] passed[]",
		"- <del>sparks light the roof</del> (nobody liked it at the second playtest)", " struck[5] passed[]",
		"- Oak burns for 3 hours.\n  - ~~It leaves 2 heaps of ash on the floor of the kiln.~~", "Oak burns for 3 hours. struck[6] passed[]",
		"- ~~10~~ 12 pots fit on a shelf.", "~~10~~ 12 pots fit on a shelf. struck[] passed[]",
		"- Oak burns for 3 hours. ~~Then it smoulders on for as long as the door stays shut tight.~~", "Oak burns for 3 hours. struck[5] passed[]",
		"| Wood | Heat |\n|-|-|\n| ~~Elm~~ | 4 |\n| Oak | 9 |", "Wood: **Oak** — Heat: 9 struck[7] passed[]",
		"Oak burns for 3 hours.\n\nmaybe a gas kiln? hm\n\n**Inspiration:** a pottery\n\nOak burns for 3 hours.", "Oak burns for 3 hours. struck[] passed[7 9 11]",
		"When the door opens:\n\n- The heat drops by a tenth.\n- Wet pots crack.", "When the door opens: The heat drops by a tenth. | When the door opens: Wet pots crack. struck[] passed[]",
	)
}

func TestWishesAreKeptAsQuestions(t *testing.T) {
	expect(t, func(s string) bool { return ordinary("# Kiln\n\n## Firing\n\n- "+s+"\n", nil).Criteria[0].Question },
		"Stoking should feel satisfying.", "true", "Does rain put the fire out?", "true", "Oak burns for TBD hours.", "true",
		"Oak burns for 3 hours.", "false", "[ ] Does the fire go out in rain?", "false")
}

func TestStatementsHaveTheirLines(t *testing.T) {
	g := ordinary("# Kiln\n\n## Firing\n\nThe kiln holds at most 6 pots at once.\nA pot that stays in\nfor 9 hours cracks and is lost.\n\n| Wood | Heat |\n|-|-|\n| Oak | 9 |\n", nil)
	if got := fmt.Sprint(lists.Map(g.Criteria, func(c *Criterion) string { return fmt.Sprint(c.Line, "-", c.EndLine, c.Origin) })); got != "[5-5statement 6-7statement 11-11statement]" {
		t.Error(got)
	}
}

func TestFeaturesAndStories(t *testing.T) {
	design := "## Mechanics\n\n### Wheel\n\n" + rulesAbout("wheel", 3) + "### Stall\n\n" + rulesAbout("stall", 3)
	expect(t, func(s string) string { return planOf(ordinary(s, nil)) },
		"# Kiln\n\n## Wheel\n\n"+rulesAbout("wheel", 3)+"## Glaze\n\n"+rulesAbout("glaze", 3)+"## Stall\n\n"+rulesAbout("stall", 16),
		"Wheel & Glaze[Wheel=3 Glaze=3] Stall[Stall (1)=8 Stall (2)=8]",
		"# Kiln\n\n## Firing\n\n**Stoking the fire**\n\n"+rulesAbout("fire", 5)+"**Cooling the pots**\n\n"+rulesAbout("pot", 5),
		"Firing[Stoking the fire=5 Cooling the pots=5]",
		"# Kiln\n\n## Clay\n\n### Digging\n\n"+rulesAbout("spade", 2)+"### Drying\n\n"+rulesAbout("rack", 1), "Clay[Clay=3]",
		"# Kiln\n\n"+design+"## Epics\n\n| # | Epic | Scope |\n|-|-|-|\n| 1 | Market Day | Stall, coins |\n| 2 | First Pot | The wheel |\n| 3 | Saving | One slot on disk |\n",
		"Market Day[Stall=3] First Pot[Wheel=3] Saving[Saving=1]",
		"# Kiln\n\n"+design+"## Epics\n\n### Epic 1: Wheel\n\n"+rulesAbout("clay", 3)+"### Epic 2: Music\n\n"+rulesAbout("tune", 3),
		"Wheel[Wheel (1)=3 Wheel (2)=3] Music[Music=3] Mechanics[Stall=3]",
		"# Kiln\n\n"+design+"## Milestones\n\n1. Alpha: in May\n2. Beta: in June\n", "Mechanics[Wheel=3 Stall=3]",
		"# Game Brief: Kiln\n\n## MVP — first\n\n- Selling pots\n- Throwing clay\n\n## Build order\n\n1. Clay\n2. Selling\n",
		"Kiln[Throwing clay=1 Selling pots=1]",
	)
}

func TestListedEpicsKeepTheirDependencies(t *testing.T) {
	g := ordinary("# Kiln\n\n## Epics\n\n| Epic | Scope | Depends on |\n|-|-|-|\n| Epic 1: Clay | Dig it | None |\n| Epic 2: Fire | Light it | Epic 1 |\n| Epic 3: Stall | Sell it | Clay, 2 |\n", nil)
	if got := fmt.Sprint(lists.Map(g.Features, func(f *Feature) []string { return f.DependsOn })); got != "[[] [clay] [clay fire]]" {
		t.Error(got)
	}
}

func TestStatementsStandInForMissingCriteria(t *testing.T) {
	text := "# Kiln\n\n## Overview\n\nThe player fires 3 pots.\n\n## Detailed Rules\n\n- Oak burns for 3 hours.\n\n## Dependencies\n\n- Needs 1 clay system.\n"
	if g := read(text); textsOf(g.Criteria) != "Oak burns for 3 hours." || g.HasCriteria() || g.Criteria[0].Story == "" {
		t.Error(textsOf(g.Criteria))
	}
	if g := read(text + "\n## Acceptance Criteria\n\n- It heats.\n"); textsOf(g.Criteria) != "It heats." || !g.HasCriteria() {
		t.Error(textsOf(g.Criteria))
	}
}

func FuzzReadOrdinary(f *testing.F) {
	for _, seed := range []string{"", "# A\n\n## B\n\nIt has:\n\n- a\n  - b\n- c\n\n| a | b |\n|-|-|\n| 1 | 2 |\n", "**A**\n\nb c d.\n\n**B**\n\n> 1 e\n\n1. C\n\n```\nx\ny\n```",
		"# Game Brief\n\n## MVP\n\n- a 1\n\n## Build order\n\n1. a", "## Epics\n\n- **A**: b 1\n- Epic 2: c\n\n### Epic 1\n\n" + rulesAbout("a", 20)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, _ := textfile.Decode("GDD.md", []byte(text))
		if file == nil {
			return
		}
		g := ReadOrdinary(markdown.Parse(file), nil)
		keys, slugs, shared := map[string]bool{}, map[string]bool{}, 0
		for _, topic := range g.Outline {
			if keys[topic.Key] || topic.Role == "" || topic.Why == "" {
				t.Errorf("topic %+v", topic)
			}
			keys[topic.Key] = true
		}
		for _, feature := range g.Features {
			if slugs[feature.Slug] || feature.Slug == "" || len(feature.Criteria) == 0 {
				t.Errorf("feature %+v", feature)
			}
			slugs[feature.Slug], shared = true, shared+len(feature.Criteria)
			sizes := map[string]int{}
			for _, c := range feature.Criteria {
				if sizes[words.Slug(c.Story)]++; sizes[words.Slug(c.Story)] > mostStatements || c.Text == "" || c.Line < 1 || c.EndLine < c.Line || c.EndLine > file.LineCount() {
					t.Errorf("criterion %q of %q at %d-%d", c.Text, c.Story, c.Line, c.EndLine)
				}
			}
		}
		if shared != len(g.Criteria) {
			t.Errorf("features hold %d of %d criteria", shared, len(g.Criteria))
		}
	})
}

func BenchmarkReadOrdinary(b *testing.B) {
	for shape, piece := range map[string]string{
		"sections":  "## Part %[1]d\n\nThe kiln holds %[1]d pots. It cools when:\n\n- the door %[1]d opens;\n- it rains.\n\n| Wood | Heat |\n|-|-|\n| Oak | %[1]d |\n\n",
		"epics":     "## Epic %[1]d: Kiln %[1]d\n\n- It holds %[1]d pots.\n\n## Wheel %[1]d\n\n- The wheel turns %[1]d times.\n\n",
		"list":      "- The kiln holds %d pots when it is cold.\n",
		"labels":    "**Kiln %[1]d**\n\n- The kiln holds %[1]d pots when it is cold.\n\n",
		"paragraph": "The kiln holds %d pots when it is cold.\n",
	} {
		for _, size := range []int{50, 500} {
			var text strings.Builder
			text.WriteString("# Kiln\n\n## Firing\n\n")
			for i := 0; text.Len() < size<<10; i++ {
				fmt.Fprintf(&text, piece, i)
			}
			b.Run(fmt.Sprintf("%s/%dKB", shape, size), func(b *testing.B) {
				for b.Loop() {
					ordinary(text.String(), nil)
				}
			})
		}
	}
}
