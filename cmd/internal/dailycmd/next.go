package dailycmd

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"studio/cmd/internal/cli"
	"studio/gates/progress"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/production/story"
)

// NewNext is the next command.
func NewNext(a *cli.App) *cobra.Command {
	return &cobra.Command{
		Use:   "next",
		Short: "Say which story to take now, and why",
		Long: "Gives the story in progress, or else the first that is marked Ready with its dependencies done,\n" +
			"the sprint's before any other. Where none can start, it says what holds them up.\n" +
			"It reads no design document; show and story-readiness judge a story in full.",
		Example: "  studio next",
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return runNext(a) },
	}
}

type heldJSON struct {
	storyJSON
	Reason string `json:"reason"`
}

type nextDocument struct {
	listDocument
	Reason string `json:"reason"`
	// Blocked are the stories that cannot start: all where there is no next, and else the sprint's.
	Blocked []heldJSON `json:"blocked"`
	// Cautions are what is known against the story without reading the design.
	Cautions []finding.Finding `json:"cautions"`
}

func runNext(a *cli.App) error {
	p, err := a.Load(onlyProduction)
	if err != nil {
		return err
	}
	q := progress.NewQueue(p)
	s, why := q.Next()
	doc := nextDocument{listDocument{cli.NewDocument(unreadStories(p)), []storyJSON{}}, why, []heldJSON{}, []finding.Finding{}}
	if s != nil {
		doc.Stories = append(doc.Stories, withStatus(s, q.Status(s)))
		doc.Cautions = append(doc.Cautions, drift.FollowedUpOnRecord(p, s)...)
		if !q.Status(s).Started() {
			doc.Cautions = append(doc.Cautions, lists.Where(readiness.New(p).ByOwnWords(s).Findings, func(f finding.Finding) bool { return f.Severity.AtLeast(finding.Issue) })...)
		}
	}
	_, fromSprint := q.InSprint(s)
	// Causes come before the stories that only wait for them.
	var waiting []heldJSON
	for _, other := range q.Open {
		if _, listed := q.InSprint(other); s != nil && (!listed || fromSprint || q.Status(s).Started()) {
			continue
		}
		if obstacle := q.Obstacle(other); obstacle != "" {
			doc.Blocked = append(doc.Blocked, heldJSON{newStoryJSON(other), obstacle})
		} else if hold := q.Hold(other); hold != "" {
			waiting = append(waiting, heldJSON{newStoryJSON(other), hold})
		}
	}
	doc.Blocked = append(doc.Blocked, waiting...)
	return a.Present(doc, false, func() { printNext(a, q, s, doc) })
}

func printNext(a *cli.App, q *progress.Queue, s *story.Story, doc nextDocument) {
	if s != nil {
		a.Printf("%s  %s\n%s\n", a.Bold(s.ID()), s.Title, a.Dim(s.Path))
	}
	a.Say("%s", doc.Reason)
	printCautions(a, s, doc.Cautions)
	if others := lists.Where(q.Open, func(other *story.Story) bool { return other != s && q.Status(other).Started() }); len(others) > 0 {
		a.Say("Also in progress or in review: %s.", words.Some(lists.Map(others, (*story.Story).ID), 4))
	}
	printReasons(a, doc.Blocked)
	a.PrintGrouped(doc.Findings, cli.ShowAll)
	if slices.ContainsFunc(doc.Cautions, drift.IsFollowedUp) {
		a.Suggest("To make the change in this story, and not in its follow-up", "refresh "+s.ID())
	}
	if step := q.StepFor(s); step.Arguments != "" {
		a.Suggest(step.Reason, step.Arguments)
	}
}

func printCautions(a *cli.App, s *story.Story, cautions []finding.Finding) {
	const most = 3
	if len(cautions) == 0 {
		return
	}
	counts := func(f finding.Finding) bool {
		at := s.CriterionAt(f.Line)
		return at < 0 || s.Criteria[at].Aside == ""
	}
	switch {
	case slices.ContainsFunc(cautions, drift.IsFollowedUp):
		a.Say("But it is out of date:")
	case !slices.ContainsFunc(cautions, counts):
		a.Say("This is set aside, and the rest of the story need not wait for it:")
	default:
		a.Say("But it needs work; `%s` says how to mend it:", a.Command("show "+s.ID()))
	}
	for _, f := range lists.First(cautions, most) {
		a.Wrapped("  ", "    ", fmt.Sprintf("line %d: %s", f.Line, f.Message))
	}
	if len(cautions) > most {
		a.Printf("  … and %d more\n", len(cautions)-most)
	}
}

// printReasons lists the first of some stories, each with what is said of it.
func printReasons(a *cli.App, stories []heldJSON) {
	const most = 8
	if a.JSON {
		return
	}
	for _, s := range lists.First(stories, most) {
		a.Wrapped("  ", "    ", s.ID+" "+s.Reason)
	}
	if len(stories) > most {
		a.Printf("  … and %d more; --json lists them\n", len(stories)-most)
	}
}
