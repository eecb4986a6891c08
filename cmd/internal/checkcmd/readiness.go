package checkcmd

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/cli"
	"studio/gates"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/problem"
	"studio/pipeline"
	"studio/production/sprint"
	"studio/production/story"
)

type readinessOptions struct {
	targets []string
	review  string
	all     bool
}

func NewStoryReadiness(a *cli.App) *cobra.Command {
	var options readinessOptions
	command := &cobra.Command{
		Use:   "story-readiness [PATH...|EPIC|all|sprint]",
		Short: "Say which stories are ready, and what the rest lack",
		Long: "Judges each story READY, NEEDS WORK or BLOCKED, and says what the rest lack, the most\n" +
			"costly first. For one story, or with --all, every gap has its line and a fix.\n" +
			"It changes nothing, and exits 1 if any story is not ready. A story that is done or\n" +
			"obsolete is judged only when named by its path.",
		Example: "  studio story-readiness all\n  studio story-readiness sprint\n  studio story-readiness production/epics/combat/story-001-damage.md",
		RunE: func(command *cobra.Command, args []string) error {
			options.targets = args
			return runStoryReadiness(command.Context(), a, options)
		},
	}
	command.Flags().BoolVar(&options.all, "all", false, "list every story with all its findings")
	cli.RegisterReview(command, &options.review)
	return command
}

// selection is the stories that the user asked about.
type selection struct {
	stories []*story.Story
	// named are those given by their own path, which are judged even if closed.
	named    map[*story.Story]bool
	mustHave map[*story.Story]bool
	// unread are the story files in scope that could not be read.
	unread   []finding.Finding
	findings []finding.Finding
}

func runStoryReadiness(ctx context.Context, a *cli.App, options readinessOptions) error {
	p, err := a.Load(pipeline.EngineReference | pipeline.Narrative | pipeline.Overviews)
	if err != nil {
		return err
	}
	review, err := gates.ReviewOf(p, options.review, gates.UsualForChecking)
	if err != nil {
		return err
	}
	selected, err := selectStories(a, p, options.targets)
	if err != nil {
		return err
	}
	result := judgeSelection(ctx, a, p, selected, review)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	negative := result.Gates.Fail() || slices.ContainsFunc(result.Stories, readinessJSON.notReady)
	return a.Present(result, negative, func() { printReadiness(a, p, result, options) })
}

func selectStories(a *cli.App, p *pipeline.Project, targets []string) (*selection, error) {
	s := &selection{named: map[*story.Story]bool{}, mustHave: map[*story.Story]bool{}}
	if len(targets) == 0 {
		targets = []string{"all"}
	}
	for _, target := range targets {
		var err error
		switch e := p.Epic(target); {
		case target == "all":
			s.addBelow(p, string(p.Config.Paths.Epics))
		case target == "sprint" && e == nil:
			err = s.addSprint(p)
		case e != nil:
			s.addBelow(p, strings.TrimSuffix(e.Path, "/EPIC.md"))
		case s.addBelow(p, a.ProjectPath(target)) > 0:
		case len(a.StoriesNamed(p, target)) > 0:
			for _, one := range a.StoriesNamed(p, target) {
				s.addBelow(p, one.Path)
			}
		case strings.HasSuffix(target, ".md") && !strings.HasSuffix(target, "EPIC.md"):
			err = problem.New(fmt.Sprintf("%s is not a story of this project", target), fmt.Sprintf("Stories are the story-NNN files in the folders of %s.", p.Config.Paths.Epics))
		default:
			if e, err = a.FindEpic(p, target); err == nil {
				s.addBelow(p, strings.TrimSuffix(e.Path, "/EPIC.md"))
			}
		}
		if err != nil {
			return nil, err
		}
	}
	seen := make(map[*story.Story]bool, len(s.stories))
	s.stories = slices.DeleteFunc(s.stories, func(one *story.Story) bool {
		repeated := seen[one]
		seen[one] = true
		return repeated
	})
	return s, nil
}

// addBelow adds the story at a path, or those in that folder, and counts them.
func (s *selection) addBelow(p *pipeline.Project, path string) int {
	before := len(s.stories) + len(s.unread)
	for _, one := range p.Stories {
		if cli.Within(one.Path, path) {
			s.stories = append(s.stories, one)
			s.named[one] = s.named[one] || one.Path == path
		}
	}
	for _, f := range p.Findings {
		if cli.Within(f.Path, path) && story.IsFile(f.Path) && p.File(f.Path) == nil {
			s.unread = append(s.unread, f)
		}
	}
	return len(s.stories) + len(s.unread) - before
}

func (s *selection) addSprint(p *pipeline.Project) error {
	if p.Sprint == nil {
		return cmp.Or[error](cli.Intact(p, string(p.Config.Paths.SprintStatus)), problem.New(fmt.Sprintf("there is no sprint: neither %s nor a plan in %s", p.Config.Paths.SprintStatus, p.Config.Paths.Sprints),
			"Write a sprint plan, or ask about an epic or `all`."))
	}
	items, findings := readiness.SprintStories(p)
	for _, item := range items {
		s.stories, s.mustHave[item.Story] = append(s.stories, item.Story), item.Priority == sprint.MustHave
	}
	s.findings = slices.Concat(s.findings, p.Sprint.Findings, findings)
	return nil
}

type readinessDocument struct {
	cli.Document
	Stories []readinessJSON `json:"stories"`
	Gates   gates.Outcomes  `json:"gates"`
	Review  gates.Review    `json:"review"`
	// notes are the findings that concern no one story.
	notes []finding.Finding
}

type readinessJSON struct {
	Path     string            `json:"path"`
	Title    string            `json:"title"`
	Verdict  readiness.Verdict `json:"verdict"`
	MustHave bool              `json:"must_have,omitempty"`
	Findings []finding.Finding `json:"findings"`
}

func (r readinessJSON) notReady() bool { return gates.NotReady(r.Verdict) }

func judgeSelection(ctx context.Context, a *cli.App, p *pipeline.Project, selected *selection, review gates.Review) readinessDocument {
	judge := readiness.New(p)
	result := readinessDocument{Stories: make([]readinessJSON, 0, len(selected.stories)), Review: review}
	var judged []*story.Story
	for _, report := range judge.Stories(selected.stories, false) {
		if selected.named[report.Story] {
			report = judge.Story(report.Story)
		}
		if report.Verdict != readiness.Done {
			judged = append(judged, report.Story)
		}
		result.Stories = append(result.Stories, readinessJSON{report.Story.Path, report.Story.Title, report.Verdict, selected.mustHave[report.Story], cli.OrEmpty(report.Findings)})
	}
	for _, f := range selected.unread {
		result.Stories = append(result.Stories, readinessJSON{Path: f.Path, Verdict: readiness.NeedsWork, Findings: []finding.Finding{f}})
	}
	urgency := func(r readinessJSON) int { return map[bool]int{true: 0, false: 1}[r.MustHave && r.notReady()] }
	if len(selected.mustHave) > 0 {
		slices.SortStableFunc(result.Stories, func(a, b readinessJSON) int { return cmp.Compare(urgency(a), urgency(b)) })
	}
	outcome := a.Judge(ctx, p).Stories(gates.JudgeStories(review.Mode, "the stories", judged), judged)
	result.Gates, result.notes = []gates.Outcome{outcome}, selected.findings
	if len(judged) > 0 {
		// The checklist has already reported each untestable criterion.
		result.notes = slices.Concat(result.notes, judge.Notes(), slices.DeleteFunc(slices.Clone(outcome.Findings), gates.IsUntestable))
	}
	all := slices.Clone(result.notes)
	for _, one := range result.Stories {
		all = append(all, one.Findings...)
	}
	result.Document = a.AssistedDocument(all)
	return result
}
