package cmd

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"studio/design/bible"
	"studio/design/layered"
	"studio/gates/check"
	"studio/gates/narrative"
	"studio/gates/narrative/reader"
	"studio/internal/finding"
	"studio/internal/problem"
	"studio/internal/term"
	"studio/internal/words"
	"studio/pipeline"
)

// onlyNarrative skips all that a narrative command does not read.
const onlyNarrative = pipeline.Design | pipeline.EngineReference | pipeline.Production

type reviewOptions struct {
	pull, base                                       string
	all, brief, suggestConfig, markdown, yes, dryRun bool
	entities                                         []string
}

func newStoryReview(a *app) *cobra.Command {
	var options reviewOptions
	command := &cobra.Command{
		Use:   "story-review [PR]",
		Short: "Review the story bible for continuity",
		Long: "Reviews the narrative files that differ from the base branch against the whole bible, and\n" +
			"exits 1 on NO-GO. Given a pull request's number or URL, it reviews that and posts the result.",
		Example: "  studio story-review\n  studio story-review --all\n  studio story-review 42\n  studio story-review --brief\n  studio story-review --suggest-config",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) > 0 {
				options.pull = arguments[0]
			}
			return runStoryReview(command.Context(), a, options)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&options.all, "all", false, "review every file; needs no git")
	flags.StringVar(&options.base, "base", "", "compare with `REF` instead of the detected base branch")
	flags.BoolVar(&options.brief, "brief", false, "print each changed entity's passages from all files, to compare")
	flags.StringArrayVar(&options.entities, "entity", nil, "print the brief of `NAME`, changed or not")
	flags.BoolVar(&options.suggestConfig, "suggest-config", false, "print a draft of studio.yaml's narrative key")
	flags.BoolVar(&options.markdown, "markdown", false, "print the report as Markdown")
	flags.BoolVarP(&options.yes, "yes", "y", false, "post a pull request's review without asking")
	flags.BoolVar(&options.dryRun, "dry-run", false, "post nothing, and with --llm show what would be sent")
	command.MarkFlagsMutuallyExclusive("all", "base")
	command.MarkFlagsMutuallyExclusive("brief", "suggest-config", "markdown")
	return command
}

func runStoryReview(ctx context.Context, a *app, options reviewOptions) error {
	if options.pull != "" && (options.all || options.base != "") {
		return problem.New("a pull request has its own files and base", "Leave out --all and --base, or the pull request.")
	}
	p, err := a.load(onlyNarrative)
	if err != nil {
		return err
	}
	options.all = options.all || options.pull == "" && (options.suggestConfig || len(options.entities) > 0)
	scope, err := a.scopeOf(ctx, p, options)
	if err != nil {
		return err
	}
	in, formats, err := readScope(p, scope)
	if err != nil {
		return err
	}
	in.All = options.all
	switch {
	case options.all && len(in.Files()) == 0:
		return problem.New("there is no story bible in "+in.Bible.Folder, "Put its Markdown files there, or set paths.story in studio.yaml.")
	case options.suggestConfig:
		return a.printSuggestedConfig(in.Bible)
	case options.brief || len(options.entities) > 0:
		return a.printBriefs(in, options.entities)
	}
	result := reviewBible(p, in, formats)
	if err := a.readByModel(ctx, in, &result); err != nil {
		return err
	}
	return a.concludeReview(ctx, scope, result, options)
}

func (a *app) scopeOf(ctx context.Context, p *pipeline.Project, options reviewOptions) (reviewScope, error) {
	switch {
	case options.pull != "":
		return a.pullScope(ctx, options.pull, options.yes, options.dryRun)
	case options.all:
		return reviewScope{title: "All Files", now: p.Disk()}, nil
	}
	scope, err := a.localScope(ctx, options.base)
	scope.now = p.Disk()
	return scope, err
}

// readScope reads both versions of the bible, and checks the other narrative formats.
func readScope(p *pipeline.Project, scope reviewScope) (in narrative.Input, formats []finding.Finding, err error) {
	in = narrative.Input{Bible: p.Bible(scope.now), Changed: scope.changed}
	now, err := p.At(scope.now)
	if err != nil {
		return in, nil, err
	}
	var base *layered.Tree
	if scope.before != nil && len(scope.changed) > 0 {
		in.Before = p.Bible(scope.before)
		if now.Layered.InUse() {
			before, err := p.At(scope.before)
			if err != nil {
				return in, nil, err
			}
			base = before.Layered
		}
	}
	formats = check.Formats(now, base, func() *bible.Bible { return in.Bible })
	for _, f := range formats {
		in.Others = append(in.Others, f.Path)
	}
	for _, d := range now.Layered.Documents {
		if d.Prefix.IsLore() && now.Layered.InUse() {
			in.Others = append(in.Others, d.Path)
		}
	}
	return in, formats, scope.finishReading()
}

func reviewBible(p *pipeline.Project, in narrative.Input, formats []finding.Finding) narrative.Result {
	result := narrative.Review(in)
	if len(result.Files) > 0 {
		result.Add(in, narrative.SelfCheck, slices.DeleteFunc(formats, func(f finding.Finding) bool {
			return slices.ContainsFunc(result.Findings, func(known narrative.Finding) bool { return known.Span == f.Span && known.Rule == f.Rule })
		}))
		// A check that is not running matters whichever files changed.
		result.Add(narrative.Input{Bible: in.Bible, All: true}, narrative.SelfCheck, narrative.CheckConfig(in.Bible, p.ConfigFile))
	}
	return result
}

// readByModel adds the model's judgement to a review, with --llm.
func (a *app) readByModel(ctx context.Context, in narrative.Input, result *narrative.Result) error {
	if a.model == nil || len(result.Files) == 0 {
		return nil
	}
	briefs, err := briefsOf(in, nil)
	if err != nil {
		return err
	}
	return reader.Read(ctx, a.model, in, briefs, result)
}

type reviewDocument struct {
	document
	Findings   []narrative.Finding    `json:"findings"`
	Verdict    narrative.Verdict      `json:"verdict"`
	Files      []string               `json:"files"`
	Categories []narrative.Category   `json:"categories"`
	Passes     []narrative.PassResult `json:"passes"`
	Suppressed int                    `json:"suppressed"`
	Reading    *narrative.Reading     `json:"reading,omitempty"`
}

func (a *app) concludeReview(ctx context.Context, scope reviewScope, result narrative.Result, options reviewOptions) (err error) {
	switch {
	case a.json:
	case options.markdown:
		a.Printf("%s", result.Markdown(scope.title, func(text string) string { return text }, 0))
	default:
		a.printReview(scope.title, result, options.all)
		a.printModelUse()
	}
	if scope.post != nil {
		err = scope.post(ctx, result)
	}
	// Not being allowed to post is no reason to withhold the review.
	if _, reported := errors.AsType[exitCode](err); a.json && (err == nil || reported) {
		err = errors.Join(err, a.printJSON(reviewDocument{a.assistedDocument(result.Plain()), list(result.Findings), result.Verdict,
			list(result.Files), list(result.Categories), result.Passes, result.Suppressed, result.Reading}))
	}
	if err == nil && result.Verdict == narrative.NoGo {
		return exitNegative
	}
	return err
}

func (a *app) printReview(title string, result narrative.Result, all bool) {
	a.Printf("%s\n", a.Bold("Story Review: "+title))
	if len(result.Files) == 0 {
		a.say("No narrative content to review.")
		a.suggest("To review the whole bible", "story-review --all")
		return
	}
	a.say("Files reviewed: %d. Categories: %s.", len(result.Files), result.CategoryList())
	for _, pass := range result.Passes {
		if !pass.Listed() {
			continue
		}
		a.Printf("\n%s -- %s\n", a.Bold(fmt.Sprintf("Pass %s: %s", pass.ID, pass.Title)), a.outcomeWord(pass))
		a.Wrapped("  Not judged by rules: ", "    ", strings.Join(pass.Unchecked, "; ")+".")
		a.printGrouped(result.Plain(pass.ID), showAll)
	}
	tally := tallyFindings(result.Plain())
	if result.Suppressed > 0 {
		tally += "; " + words.Count(result.Suppressed, "finding") + " suppressed"
	}
	a.heading(fmt.Sprintf("Verdict: %s (%s)", result.Verdict, tally))
	a.say("%s", result.Caveat())
	if all {
		a.suggest("To read an entity's passages side by side", "story-review --entity NAME")
	} else {
		a.suggest("To read each changed entity's passages side by side", "story-review --brief")
	}
}

func (a *app) outcomeWord(pass narrative.PassResult) term.Styled {
	switch pass.Outcome {
	case narrative.Failed:
		return a.Bad(pass.Word())
	case narrative.Passed:
		return a.Good(pass.Word())
	default:
		return a.Dim(pass.Word())
	}
}
