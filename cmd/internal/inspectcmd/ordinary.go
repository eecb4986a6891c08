package inspectcmd

import (
	"cmp"
	"fmt"
	"slices"

	"studio/cmd/internal/cli"
	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/config"
)

type sectionJSON struct {
	finding.Span
	Key   string   `json:"key"`
	Title string   `json:"title"`
	Role  gdd.Role `json:"role"`
	Why   string   `json:"why"`
}

// line is a piece of a section to be built, and how it was taken.
type line struct {
	number int
	text   string
}

func linesOf(g *gdd.GDD) (lines []line) {
	const widest = 110
	for _, c := range g.Criteria {
		text := markdown.OneLine(markdown.Plain(c.Text))
		if c.Question {
			text += " (a question for the designer)"
		}
		lines = append(lines, line{c.Line, text})
	}
	for _, c := range g.Retired {
		lines = append(lines, line{c.Line, "(struck out, so not planned) " + words.Shorten(markdown.OneLine(c.Text), widest)})
	}
	for _, passage := range g.PassedOver() {
		why := "(not taken as a statement) "
		if passage.Repeated {
			why = "(said above, so not planned again) "
		}
		lines = append(lines, line{passage.Line, why + words.Shorten(markdown.OneLine(passage.Text), widest)})
	}
	slices.SortStableFunc(lines, func(a, b line) int { return a.number - b.number })
	return lines
}

// printOrdinary goes through an ordinary design document section by section.
func printOrdinary(a *cli.App, g *gdd.GDD) {
	a.Heading(g.Path)
	rest := linesOf(g)
	for _, topic := range g.Outline {
		taken := string(topic.Role)
		if topic.Role != gdd.RoleBuild || topic.Chosen {
			taken += ", since " + topic.Why
		}
		a.Wrapped("", "    ", fmt.Sprintf("%s [%s]: %s", cmp.Or(topic.Title, g.Name), topic.Key, taken))
		for ; len(rest) > 0 && rest[0].number <= topic.EndLine; rest = rest[1:] {
			a.Wrapped(fmt.Sprintf("  %4d  ", rest[0].number), "        ", rest[0].text)
		}
	}
	if len(g.Outline) > 0 {
		a.Say("\nTo have a section taken otherwise, choose so in the menu of `%s`, or give its [key] build, pitch, lore, process or later in %s:", a.Command("plan"), config.FileName)
		a.Printf("  sections:\n    KEY: later\n")
	}
}
