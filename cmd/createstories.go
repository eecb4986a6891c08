package cmd

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/gates"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/stories"
	"studio/production/epic"
)

type createStoriesOptions struct {
	writeOptions
	epic                            string
	all, add, replan, planUncertain bool
}

func newCreateStories(a *app) *cobra.Command {
	var options createStoriesOptions
	command := &cobra.Command{
		Use:   "create-stories [EPIC|PATH]",
		Short: "Write an epic's stories from its GDD",
		Long: "Puts every live acceptance criterion of the epic's GDD, word for word, into exactly one\n" +
			"story, with its requirements, its ADR, the rules that bear on it and its test cases.\n" +
			"Where the epic has stories, it compares them with today's sources and keeps what you wrote.",
		Example: "  studio create-stories combat\n  studio create-stories production/epics/combat/EPIC.md --dry-run --diff\n  studio create-stories --all --replan --yes",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			options.epic = strings.Join(args, "")
			return runCreateStories(command.Context(), a, options)
		},
	}
	options.register(command)
	command.Flags().BoolVar(&options.all, "all", false, "plan every epic, in layer order")
	command.Flags().BoolVar(&options.add, "add", false, "only add stories for new criteria, and touch no existing one")
	command.Flags().BoolVar(&options.replan, "replan", false, "also bring existing stories up to date")
	command.Flags().BoolVar(&options.planUncertain, "plan-uncertain", false, "also plan criteria that a hand-written story may already cover")
	command.MarkFlagsMutuallyExclusive("add", "replan")
	return command
}

func runCreateStories(ctx context.Context, a *app, options createStoriesOptions) error {
	w, err := a.newWriter(options.writeOptions, gates.Full)
	if err != nil {
		return err
	}
	epics, err := chooseEpics(ctx, w, options)
	if err != nil {
		return err
	}
	w.sayReview(w.review)
	stage := newStoryStage(w, epics, options.all)
	stage.options.PlanUncertain = options.planUncertain
	switch {
	case options.add:
		stage.options.Mode = stories.Add
	case options.replan:
		stage.options.Mode = stories.Replan
	}
	if err := stage.run(ctx); err != nil {
		return err
	}
	stage.preview()
	if err := w.commit(ctx, stage.summary, stage.choices()...); err != nil {
		return err
	}
	if err := stage.selfCheck(); err != nil {
		return err
	}
	err = w.finish(stage.document())
	if w.wrote {
		stage.suggestNext()
	}
	return err
}

func chooseEpics(ctx context.Context, w *writer, options createStoriesOptions) ([]*epic.Epic, error) {
	p := w.project
	switch {
	case options.all && options.epic != "":
		return nil, errors.New("name an epic or give --all, not both")
	case options.epic != "":
		e, err := w.findEpic(p, options.epic)
		return []*epic.Epic{e}, err
	case options.all:
		if len(p.Epics) == 0 {
			w.say("There are no epics in %s; `%s` writes them.", p.Config.Paths.Epics, w.command("create-epics"))
		}
		return p.Epics, nil
	case len(p.Epics) == 0:
		return nil, noEpics(p)
	case !w.CanPrompt():
		return nil, problem.New("no epic was named, and there is no terminal to choose one on",
			"Give --all, or one of: "+strings.Join(epicSlugs(p), ", ")+".")
	}
	picked, err := w.Prompter().Select(ctx, "Which epic should be broken into stories?", lists.Map(p.Epics, func(e *epic.Epic) string {
		return fmt.Sprintf("%s — %s, %s", e.Slug, layerName(e.Layer), words.Count(len(p.StoriesOf(e.Slug)), "story"))
	}))
	if err != nil {
		return nil, err
	}
	return p.Epics[picked : picked+1], nil
}

func noEpics(p *pipeline.Project) error {
	return problem.New(fmt.Sprintf("there are no epics in %s", p.Config.Paths.Epics), "Run `studio create-epics` first, or `studio plan` for everything.")
}

func epicSlugs(p *pipeline.Project) []string {
	return lists.Map(p.Epics, func(e *epic.Epic) string { return e.Slug })
}

// findEpic takes a slug, a name, or the path of an epic's folder or file.
func (a *app) findEpic(p *pipeline.Project, typed string) (*epic.Epic, error) {
	if e := p.Epic(typed); e != nil {
		return e, nil
	}
	wanted := a.projectPath(typed)
	if at := slices.IndexFunc(p.Epics, func(e *epic.Epic) bool {
		return e.Path == wanted || path.Dir(e.Path) == wanted || strings.EqualFold(e.Name, typed)
	}); at >= 0 {
		return p.Epics[at], nil
	}
	for _, file := range []string{wanted, path.Join(wanted, "EPIC.md"), p.Config.Paths.Epics.Join(typed, "EPIC.md")} {
		if damage := p.Damage(file); len(damage) > 0 {
			return nil, pipeline.Refusal(damage[0])
		}
	}
	if len(p.Epics) == 0 {
		return nil, noEpics(p)
	}
	return nil, problem.New(fmt.Sprintf("there is no epic %q", typed), didYouMean(path.Base(strings.TrimSuffix(wanted, "/EPIC.md")), epicSlugs(p), "epics"))
}
