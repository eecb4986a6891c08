package statuscmd

import (
	"cmp"
	"fmt"
	"strings"

	"studio/cmd/internal/cli"
	"studio/gates/progress"
	"studio/internal/lists"
	"studio/internal/words"
)

func printStatus(a *cli.App, s statusDocument, limit int) {
	for _, warning := range s.Warnings {
		a.Notef("Warning: %s\n", warning)
	}
	if s.Paused != nil {
		a.Say("Paused: `studio %s`, in its %s phase.", strings.Join(append([]string{s.Paused.Command}, s.Paused.Arguments...), " "), s.Paused.Phase)
		for _, q := range s.Paused.Questions {
			a.Wrapped("  ", "    ", fmt.Sprintf("%s [%s: %s]", q.Text, q.ID, strings.Join(q.Options, ", ")))
		}
		a.Say("")
	}
	printProgress(a, s.Progress, limit)
	a.PrintGrouped(s.Findings, limit)
	printBlockers(a, s.Blockers, limit)
	printStoryList(a, "In progress", s.Underway, limit)
	printStoryList(a, "Can start now", s.CanStart, limit)
	printStale(a, s.Progress, limit/2)
	if len(s.Layers) > 0 {
		a.Say("")
	}
	a.Suggest("Next: "+s.Next.Reason, s.Next.Arguments)
}

func printStale(a *cli.App, p progress.Progress, limit int) {
	var parts []string
	for i, stories := range [][]progress.Story{p.Stale, p.FinishedBehind} {
		if len(stories) > 0 {
			parts = append(parts, fmt.Sprintf("%s (%s)", words.Count(len(stories), []string{"open story", "finished story"}[i]),
				firstFew(lists.Map(stories, func(one progress.Story) string { return one.Name }), limit)))
		}
	}
	if len(parts) > 0 {
		a.Say("")
		a.Say("Stale: %s. `%s` says what changed.", words.List(parts), a.Command("check"))
	}
}

func firstFew(names []string, limit int) string {
	if len(names) <= limit {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:limit], ", "), len(names)-limit)
}

// printProgress gives a row to each layer, and to the first epics that have open stories.
func printProgress(a *cli.App, p progress.Progress, limit int) {
	row := func(name string, c progress.Counts) []string {
		return []string{name, fmt.Sprintf("%d/%d", c.Done, c.Stories), cli.BlankIfZero(c.InProgress), cli.BlankIfZero(c.Ready), cli.BlankIfZero(c.NeedsWork), cli.BlankIfZero(c.Blocked)}
	}
	var rows [][]string
	var finished, empty, hidden []string
	room, unplanned := limit*2, 0
	for _, layer := range p.Layers {
		indent := ""
		if layer.Stories > 0 && (layer.Layer != "" || len(p.Layers) > 1) {
			indent = "  "
			rows = append(rows, row(cmp.Or(string(layer.Layer), "No layer"), layer.Counts))
		}
		for _, e := range layer.Epics {
			if e.Stories == 0 {
				empty = append(empty, e.Slug)
				continue
			}
			switch unplanned += e.Unplanned; {
			case e.Done == e.Stories:
				finished = append(finished, e.Slug)
			case room == 0:
				hidden = append(hidden, e.Slug)
			default:
				rows, room = append(rows, row(indent+e.Slug, e.Counts)), room-1
			}
		}
	}
	if p.Total.Stories > 0 {
		a.Table([]string{"Stories", "Done", "In progress", "Ready", "Needs work", "Blocked"}, append(rows, row("Total", p.Total)))
	}
	for i, slugs := range [][]string{hidden, finished, empty} {
		if len(slugs) > 0 {
			a.Say("%s: %s.", []string{"Other open epics (--all)", "Finished epics", "Epics with no stories"}[i], firstFew(slugs, limit/2))
		}
	}
	if unplanned > 0 {
		a.Say("No story was found for %s of the epics that have stories.", words.Count(unplanned, "GDD criterion"))
	}
}

// printBlockers puts what needs a decision before stories that only wait their turn.
func printBlockers(a *cli.App, blockers []progress.Blocker, limit int) {
	var decisions, turns [][]string
	for _, b := range blockers {
		count, held := words.Count(len(b.Stories), "story"), firstFew(b.Stories, max(1, limit/3))
		switch b.Cause {
		case progress.ByStory:
			turns = append(turns, []string{b.Name, "holds up " + count, held})
		case progress.ByADR:
			decisions = append(decisions, []string{fmt.Sprintf("%s (%s)", b.Name, b.Status), count, held})
		default:
			decisions = append(decisions, []string{b.Title, count, held})
		}
	}
	if len(decisions) > 0 {
		a.Heading("Blocked")
		printRows(a, decisions, limit)
	}
	if len(turns) > 0 {
		a.Heading("Stories that others wait for")
		printRows(a, turns, limit/2)
	}
}

func printStoryList(a *cli.App, title string, stories []progress.Story, limit int) {
	if len(stories) > 0 {
		a.Heading(fmt.Sprintf("%s: %d", title, len(stories)))
		printRows(a, lists.Map(stories, func(s progress.Story) []string {
			return []string{s.Name, map[bool]string{true: "must have"}[s.MustHave], s.Title}
		}), limit)
	}
}
