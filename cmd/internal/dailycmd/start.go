package dailycmd

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/cmd/internal/workday"
	"studio/gates"
	"studio/gates/progress"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/stories"
	"studio/production/story"
)

// NewStart is the story-start command.
func NewStart(a *cli.App) *cobra.Command {
	var options approval.Options
	command := &cobra.Command{
		Use:     "story-start STORY",
		Aliases: []string{"start"},
		Short:   "Mark a story In Progress, wherever its status stands",
		Long: "Sets the status in the story, its epic's table, the index and the sprint, all or none.\n" +
			"A story that is blocked, waits for another or is behind its sources is started only if you\nsay yes. --force reopens a finished one.",
		Example: "  studio start combat/002\n  studio story-start combat/002 --dry-run --diff",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return runStart(command.Context(), a, options, args[0])
		},
	}
	options.Register(command)
	return command
}

// open starts a run that writes to one story.
func open(a *cli.App, options approval.Options, typed string) (*approval.Writer, *story.Story, error) {
	p, err := a.Load(pipeline.Narrative)
	if err != nil {
		return nil, nil, err
	}
	s, err := a.FindStory(p, typed)
	if err != nil {
		return nil, nil, err
	}
	if err := cli.Intact(p, s.Path); err != nil {
		return nil, nil, err
	}
	w, err := approval.StartOn(a, p, options, gates.UsualForPlanning)
	return w, s, err
}

type storyDocument struct {
	approval.Document
	// Story is as the plan leaves it.
	Story storyJSON `json:"story"`
}

func withStatus(s *story.Story, status story.Status) storyJSON {
	moved := newStoryJSON(s)
	moved.Status = status
	return moved
}

func runStart(ctx context.Context, a *cli.App, options approval.Options, typed string) error {
	w, s, err := open(a, options, typed)
	if err != nil {
		return err
	}
	q := progress.NewQueue(w.Project)
	if status := q.Status(s); status.Closed() && !w.Force {
		return problem.New(fmt.Sprintf("%s is %s", s.ID(), status.Label()), "Give --force to reopen it, or see `"+w.Command("next")+"`.")
	}
	plan, err := workday.Start(w.Project, q, s)
	if err != nil {
		return err
	}
	w.Plan.Append(plan)
	sayMove(w, s, story.InProgress)
	if s.Status != story.InProgress {
		if err := confirmStart(ctx, w, q, s); err != nil {
			return err
		}
	}
	return w.Conclude(ctx, approval.Ending{
		What:     approval.Named(s.ID() + " as In Progress"),
		Document: func(d approval.Document) cli.AnyDocument { return storyDocument{d, withStatus(s, story.InProgress)} },
		Next: func() {
			if s.Type == story.Logic || s.Type == story.Integration {
				w.Suggest("Give each criterion a pending test", "create-tests "+s.ID())
			} else {
				w.Suggest("When it is finished", "done "+s.ID())
			}
		},
	})
}

func sayMove(w *approval.Writer, s *story.Story, to story.Status) {
	w.SummedUp = true
	if s.Status == to {
		w.Say("%s, %s, is %s already.", s.ID(), s.Title, to.Label())
	} else {
		w.Say("%s, %s: from %s to %s.", s.ID(), s.Title, s.Status.Label(), to.Label())
	}
}

// confirmStart warns of what is against starting the story, and asks whether to go on.
func confirmStart(ctx context.Context, w *approval.Writer, q *progress.Queue, s *story.Story) error {
	against := progress.AgainstStarting(readiness.New(w.Project), q, s)
	if w.Plan.Warn(against...); len(against) == 0 {
		return nil
	}
	const no = "no"
	messages := lists.Map(lists.First(against, 3), func(f finding.Finding) string { return words.Capitalized(f.Message) + "." })
	answer := w.Asker(ctx)(stories.Question{ID: "start-anyway", Text: strings.Join(slices.Concat(messages, []string{"Start it all the same?"}), " "), Options: []string{"yes", no}, Guessable: true})
	if answer == no {
		w.Notef("Declined; nothing was written.\n")
		return cli.ExitNotWritten
	}
	return nil
}
