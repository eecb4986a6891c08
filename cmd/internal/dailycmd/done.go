package dailycmd

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/cmd/internal/workday"
	"studio/gates/progress"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/suite"
	"studio/internal/words"
	"studio/production/story"
)

type doneOptions struct {
	approval.Options
	story, waiver  string
	results, vouch []string
}

// NewDone is the story-done command.
func NewDone(a *cli.App) *cobra.Command {
	var options doneOptions
	command := &cobra.Command{
		Use:     "story-done STORY",
		Aliases: []string{"done"},
		Short:   "Check a story's evidence, and mark it Complete",
		Long: "Looks for the evidence that the story's type requires. Without a test that it needs it writes\n" +
			"nothing; of a missing screenshot or smoke check it warns. Then it ticks the criteria that a\n" +
			"passing test or you vouch for, adds the completion notes and sets the status wherever it stands.\nIt runs no test itself.",
		Example: "  studio done combat/002 --results reports/junit.xml\n  studio done hud/001 --vouch all\n  studio story-done combat/002 --waive \"checked by hand on the device\"",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if options.story = args[0]; command.Flags().Changed("waive") && strings.TrimSpace(options.waiver) == "" {
				return problem.New("--waive needs a reason", "Say why the story is done without its evidence; the story records it.")
			}
			return runDone(command.Context(), a, options)
		},
	}
	options.Register(command)
	command.Flags().StringSliceVar(&options.results, "results", nil, "read a test run's JUnit or NUnit XML from `FILE`; may be repeated")
	command.Flags().StringSliceVar(&options.vouch, "vouch", nil, "tick the criteria that you have checked yourself: `AC-1,3` or all")
	command.Flags().StringVar(&options.waiver, "waive", "", "finish without the evidence, and record this `REASON` in the story")
	return command
}

type doneDocument struct {
	storyDocument
	Criteria []progress.Criterion `json:"criteria"`
	Evidence []string             `json:"evidence"`
	// Unblocks are the stories that waited only for this one.
	Unblocks []storyJSON `json:"unblocks"`
}

func runDone(ctx context.Context, a *cli.App, options doneOptions) error {
	w, s, err := open(a, options.Options, options.story)
	if err != nil {
		return err
	}
	if s.Status == story.Obsolete {
		return problem.New(s.ID()+" is Obsolete", "If it is wanted after all, reopen it with `"+w.Command("start "+s.ID()+" --force")+"`.")
	}
	q := progress.NewQueue(w.Project)
	var proof progress.Proof
	var freed []*story.Story
	if s.Status != story.Done {
		if proof, err = prove(ctx, w, s, options); err != nil {
			return err
		}
		warnOfGaps(w, q, s, proof, options.waiver)
	}
	status := s.Status
	if w.Failed {
		w.Say("%s, %s, lacks evidence and stays %s.", s.ID(), s.Title, status.Label())
		defer w.Suggest("To finish it all the same, with the reason on record", "done "+s.ID()+` --waive "REASON"`)
	} else {
		plan, err := workday.Finish(w.Project, q, s, proof, options.waiver)
		if err != nil {
			return err
		}
		w.Plan.Append(plan)
		sayMove(w, s, story.Done)
		if status = story.Done; s.Status != story.Done {
			freed = q.Unblocks(s)
			sayProof(w, s, proof, options.waiver)
			sayFreed(w, q, freed)
		}
	}
	freed = lists.Where(freed, func(other *story.Story) bool { return q.Obstacle(other) == "" })
	return w.Conclude(ctx, approval.Ending{
		What: approval.Named(s.ID() + " as Complete"),
		Document: func(d approval.Document) cli.AnyDocument {
			return doneDocument{storyDocument{d, withStatus(s, status)}, cli.OrEmpty(proof.Criteria), cli.OrEmpty(proof.Files), cli.OrEmpty(lists.Map(freed, newStoryJSON))}
		},
		Next: w.Suggesting("To see what comes next", "next"),
	})
}

// warnOfGaps fails the run on a blocker, unless that is waived.
func warnOfGaps(w *approval.Writer, q *progress.Queue, s *story.Story, proof progress.Proof, waiver string) {
	for _, f := range proof.Findings {
		if f.Severity == finding.Blocker && waiver != "" {
			f = f.As(finding.Issue)
		}
		w.Plan.Warn(f)
		w.Failed = w.Failed || f.Severity == finding.Blocker
	}
	w.Plan.Warn(slices.Concat(q.Early(s), progress.Behind(readiness.New(w.Project), s))...)
}

// prove checks the evidence. Where their word could finish the story, a person at a terminal is asked about each criterion that it leaves open.
func prove(ctx context.Context, w *approval.Writer, s *story.Story, options doneOptions) (progress.Proof, error) {
	results, err := readResults(w, options.results)
	if err != nil {
		return progress.Proof{}, err
	}
	vouched, err := vouchedFor(s, options.vouch)
	if err != nil {
		return progress.Proof{}, err
	}
	proof := progress.Prove(w.Project, s, results, vouched)
	if !w.Interactive() {
		return proof, nil
	}
	all, err := vouchedFor(s, []string{"all"})
	if err != nil || options.waiver == "" && finding.Worst(progress.Prove(w.Project, s, results, all).Findings) == finding.Blocker {
		return proof, err
	}
	for i, c := range proof.Criteria {
		if c.Basis.Open() {
			picked, err := w.Ask(ctx, "Does the game do this: “"+strings.TrimRight(markdown.Gist(c.Text, 200), ".。")+"”?", []string{"No, leave it unticked", "Yes, tick it"})
			if vouched[i] = picked == 1; err != nil {
				return proof, err
			}
		}
	}
	return progress.Prove(w.Project, s, results, vouched), nil
}

func readResults(w *approval.Writer, files []string) (results suite.Results, err error) {
	for _, file := range files {
		data, err := fs.ReadFile(w.Project.Disk(), w.ProjectPath(file))
		if err != nil && w.ConfinedTo == "" {
			data, err = os.ReadFile(w.TypedPath(file))
			if errors.Is(err, fs.ErrNotExist) {
				data, err = os.ReadFile(file)
			}
		}
		if err != nil {
			return nil, problem.Wrap(err, "the results cannot be read", "Run the tests with a JUnit or NUnit report, and give --results that file.")
		}
		read, err := suite.ReadResults(file, data)
		if err != nil {
			return nil, err
		}
		results = append(cli.OrEmpty(results), read...)
	}
	return results, nil
}

// vouchedFor takes criteria by ID or by place, or all.
func vouchedFor(s *story.Story, typed []string) (map[int]bool, error) {
	vouched := map[int]bool{}
	var names []string
	for i := range s.Criteria {
		names = append(names, progress.CriterionName(s, i))
		vouched[i] = slices.Contains(typed, "all")
	}
	for _, name := range typed {
		at := slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, strings.TrimSpace(name)) })
		if place, err := strconv.Atoi(strings.Trim(name, "# ")); err == nil && place <= len(names) {
			at = place - 1
		}
		if at < 0 && name != "all" {
			return nil, problem.New(fmt.Sprintf("--vouch: %s has no criterion %q", s.ID(), name), "Give all, a criterion's place, or one of: "+cli.Joined(names)+".")
		}
		vouched[at] = true
	}
	return vouched, nil
}

func sayProof(w *approval.Writer, s *story.Story, proof progress.Proof, waiver string) {
	if len(proof.Files) > 0 {
		w.Say("Evidence: %s.", strings.TrimSuffix(strings.Join(proof.Files, ", ")+"; "+proof.Tests, "; "))
	}
	w.Say("Criteria: %s.", workday.CriteriaMet(proof))
	if slices.ContainsFunc(proof.Criteria, func(c progress.Criterion) bool { return c.Basis.Open() }) {
		w.Say("A criterion is ticked only for a test that passed in --results, or with --vouch.")
	}
	if waiver != "" {
		return
	}
	if proof.Counted() > 0 && !proof.AnyMet() {
		w.Say("This finishes %s with no criterion shown to be met, and its notes say so.", s.ID())
	}
	if len(proof.Findings) > 0 {
		w.Say("The evidence that it lacks is only advised, and does not keep it open.")
	}
	if len(proof.Absent) > 0 {
		w.Say("Once it is Complete, `%s` reports it until there is %s. Finishing with --waive \"REASON\" settles that too.", w.Command("check"), words.List(proof.Absent))
	}
}

func sayFreed(w *approval.Writer, q *progress.Queue, freed []*story.Story) {
	if len(freed) > 0 {
		w.Say("With it done:")
	}
	printReasons(w.App, lists.Map(freed, func(s *story.Story) heldJSON {
		if obstacle := q.Obstacle(s); obstacle != "" {
			return heldJSON{newStoryJSON(s), "waits for no story, but " + obstacle}
		}
		return heldJSON{newStoryJSON(s), "is unblocked: " + s.Title}
	}))
}
