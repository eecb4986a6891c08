package dailycmd

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/pipeline/stories"
	"studio/production/story"
)

// NewRefresh is the refresh command.
func NewRefresh(a *cli.App) *cobra.Command {
	var options approval.Options
	command := &cobra.Command{
		Use:   "refresh STORY",
		Short: "Bring a started story's quotations up to date",
		Long: "A replan leaves a started story alone. refresh shows what each changed criterion or passage\n" +
			"was and is, and puts the new words in. The status and your notes stay; a criterion that\nchanges loses its tick. It takes a criterion back from a follow-up that nobody has touched.",
		Example: "  studio refresh combat/002",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return runRefresh(command.Context(), a, options, args[0])
		},
	}
	options.Register(command)
	return command
}

type refreshDocument struct {
	storyDocument
	// Refreshed says what was stale, with its old and new words. What stays stale is among the findings.
	Refreshed []finding.Finding `json:"refreshed"`
}

func runRefresh(ctx context.Context, a *cli.App, options approval.Options, typed string) error {
	w, s, err := open(a, options, typed)
	if err != nil {
		return err
	}
	if s.Status.Closed() {
		return problem.New(fmt.Sprintf("%s is %s, and its words record what was built", s.ID(), s.Status.Label()),
			fmt.Sprintf("`%s` gives a changed criterion a follow-up. Or reopen the story with `%s`.", w.Command("plan"), w.Command("start "+s.ID()+" --force")))
	}
	if err := w.FollowDesign(s); err != nil {
		return err
	}
	at := slices.IndexFunc(w.Project.Stories, func(other *story.Story) bool { return other.Path == s.Path })
	s = w.Project.Stories[at]
	retiring, retired, err := stories.TakeBack(w.Project, s)
	if err != nil {
		return err
	}
	if err := w.Stage(retiring); err != nil {
		return err
	}
	s = w.Project.Stories[at]
	stale := readiness.New(w.Project).Stale(s)
	plan, err := stories.NewPlanner(w.Project, stories.Options{Mode: stories.Replan, Decide: w.Decider(ctx)}).Refresh(s)
	if err := cmp.Or(err, w.Unanswered); err != nil {
		return err
	}
	if err := w.Stage(plan); err != nil {
		return err
	}
	after := w.Project.Stories[at]
	left := readiness.New(w.Project).Stale(after)
	for _, f := range left {
		if drift.IsFollowedUp(f) {
			f.Fix = "Build the new words, here or in the follow-up, and edit this story to say so."
		} else if s.Stamp != nil {
			f.Fix = "Edit the story yourself."
		}
		w.Plan.Warn(f)
	}
	mended := lists.Where(stale, func(f finding.Finding) bool {
		return !slices.ContainsFunc(left, func(other finding.Finding) bool { return other.Message == f.Message })
	})
	w.Failed = len(left) > 0 && len(w.Plan.Changes) == 0
	w.Preview = func() {
		if len(mended) > 0 {
			w.Say("%s has %s to bring up to date.", s.ID(), words.Count(len(mended), "quotation"))
		}
		for _, f := range mended {
			what, texts, _ := strings.Cut(f.Message, `: was "`)
			w.Wrapped("  ", "    ", fmt.Sprintf("line %d: %s", f.Line, what))
			if was, now, both := strings.Cut(texts, `", now "`); both {
				w.Wrapped("    was: ", "         ", was)
				w.Wrapped("    now: ", "         ", strings.TrimSuffix(now, `"`))
			}
			if drift.IsFollowedUp(f) {
				w.Wrapped("    ", "    ", "That story has work of its own and keeps the criterion, which leaves this one.")
			}
		}
		sayTicksKept(w, after, mended)
		for _, spare := range retired {
			w.Say("Its follow-up %s, which nobody has started or edited, becomes Obsolete.", spare.ID())
		}
	}
	return w.Conclude(ctx, approval.Ending{
		What: approval.Named(s.ID()),
		Document: func(d approval.Document) cli.AnyDocument {
			return refreshDocument{storyDocument{d, newStoryJSON(s)}, cli.OrEmpty(mended)}
		},
	})
}

// sayTicksKept warns of ticks that were earned under a passage or a requirement which has changed.
func sayTicksKept(w *approval.Writer, s *story.Story, mended []finding.Finding) {
	var ticked []string
	for i, c := range s.Criteria {
		if c.Ticked {
			ticked = append(ticked, s.CriterionLabel(i))
		}
	}
	beneath := func(f finding.Finding) bool {
		return !drift.IsChangedCriterion(f) && !drift.IsRemovedCriterion(f) && !drift.IsFollowedUp(f)
	}
	if len(ticked) > 0 && slices.ContainsFunc(mended, beneath) {
		w.Say("Still ticked from before this change: %s. Check them again, and untick any that the game does not meet; `done` counts a tick as your word.", words.Some(ticked, 6))
	}
}
