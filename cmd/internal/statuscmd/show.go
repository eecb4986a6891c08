package statuscmd

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/cli"
	"studio/gates/progress"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/pipeline"
	"studio/pipeline/trace"
	"studio/production/story"
)

func NewShow(a *cli.App) *cobra.Command {
	return &cobra.Command{
		Use:     "show STORY",
		Short:   "Print a story, and whether it is ready and current",
		Example: "  studio show combat/002",
		Args:    cobra.ExactArgs(1),
		RunE:    func(_ *cobra.Command, arguments []string) error { return runShow(a, arguments[0]) },
	}
}

type showDocument struct {
	cli.Document
	Path    string              `json:"path"`
	Verdict readiness.Verdict   `json:"verdict"`
	Current bool                `json:"current"`
	Text    string              `json:"text"`
	Tests   []progress.TestFile `json:"tests"`
}

// storyToShow builds the project's graph, which is slow, only for a name that is not plainly one story's.
func storyToShow(a *cli.App, p *pipeline.Project, typed string) (*story.Story, error) {
	file := a.ProjectPath(typed)
	if named := lists.Where(p.Stories, func(s *story.Story) bool { return s.Path == file || trace.StoryName(s) == typed }); len(named) == 1 {
		return named[0], nil
	}
	node, err := findNode(a, p, trace.New(p), typed)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(p.Stories, func(s *story.Story) bool { return s.Path == node.ID })
	if at < 0 {
		return nil, problem.New(typed+" is not a story", "Name one as EPIC/NNN, or see `studio trace "+typed+"`.")
	}
	return p.Stories[at], nil
}

func runShow(a *cli.App, typed string) error {
	p, err := a.Load(pipeline.EngineReference | pipeline.Narrative)
	if err != nil {
		return err
	}
	s, err := storyToShow(a, p, typed)
	if err != nil {
		return err
	}
	judge := readiness.New(p)
	report, stale := judge.Stories([]*story.Story{s}, false)[0], judge.OutOfDate(s)
	var followedUp []finding.Finding
	if s.Status == story.Done {
		followedUp = judge.Tracer().FollowedUp(s)
	}
	text := s.Text
	if s.Stamp != nil {
		text = strings.TrimSpace(s.Lines(1, s.Stamp.Line-1)+s.Text[s.Offset(s.Stamp.EndLine+1):]) + "\n"
	}
	result := showDocument{cli.NewDocument(finding.Distinct(slices.Concat(stale, followedUp, report.Findings))), s.Path, report.Verdict, len(stale) == 0, text, progress.TestsOf(p, s)}
	if a.JSON {
		return a.PrintJSON(result)
	}
	currency := "no change in its sources was found"
	switch {
	case !result.Current:
		currency = "OUT OF DATE: its sources have changed"
	case len(followedUp) > 0:
		currency = "its sources have changed, and a follow-up has the change"
	case s.Status == story.Obsolete:
		currency = "it is obsolete, and is not compared with its sources"
	}
	a.Printf("%s\n%s; %s.\n", a.Bold(s.Path), string(report.Verdict), currency)
	a.PrintGrouped(result.Findings, cli.ShowAll)
	printTests(a, result.Tests, cli.ShowAll)
	a.Printf("\n%s", text)
	return nil
}
