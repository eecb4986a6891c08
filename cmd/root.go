// Package cmd is studio's command line: the commands, their prompts and their
// output.
package cmd

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"studio/internal/problem"
	"studio/internal/term"
)

// exitCode ends a command that has said all it has to say.
type exitCode int

// The exit codes besides 0.
const (
	exitNegative    exitCode = 1
	exitCannotRun   exitCode = 2
	exitNotWritten  exitCode = 3
	exitInterrupted exitCode = 130
)

func (exitCode) Error() string { return "the command has reported its outcome" }

// Main runs studio with the process's arguments and returns its exit code.
func Main() int {
	streams := term.System()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After one signal the next has its usual effect, in case the first is not heard.
	context.AfterFunc(ctx, stop)
	return run(ctx, streams, os.Args[1:])
}

func run(ctx context.Context, streams *term.Streams, args []string) int {
	return (&app{Streams: streams}).run(ctx, args)
}

func (a *app) run(ctx context.Context, args []string) int {
	root := newRoot(a)
	root.SetArgs(args)
	command, err := root.ExecuteContextC(ctx)
	if err == nil && ctx.Err() != nil && !a.wrote {
		err = ctx.Err()
	}
	if err == nil {
		return 0
	}
	// A usage error comes before the flags are parsed.
	flags := args[:slices.Index(append(slices.Clip(args), "--"), "--")]
	a.json = a.json || slices.Contains(flags, "--json") || slices.Contains(flags, "--json=true")
	return int(a.fail(err, command))
}

// Help lists the commands in the order in which they are used.
func init() { cobra.EnableCommandSorting = false }

func newRoot(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "studio",
		Short: "Turn a game's design documents into work a programmer can start",
		Long: "studio reads your GDDs, requirement registry and ADRs, and builds the\n" +
			"architecture document, control manifest, epics and stories from them. It works\n" +
			"offline, quotes its sources word for word, and says what is out of date.",
		Example:       "  studio demo\n  studio inspect\n  studio create-stories combat",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRun: func(command *cobra.Command, arguments []string) {
			a.invocation = a.invocationOf(command, arguments)
			if a.json = a.json || a.format != "" && a.format != textFormat; a.json {
				a.DisablePrompts()
			}
		},
	}
	root.SetOut(a.Out)
	root.SetErr(a.Err)
	flags := root.PersistentFlags()
	flags.StringVarP(&a.directory, "directory", "C", "", "run in `DIR` instead of searching upwards for the project")
	flags.StringVar(&a.configFile, "config", "", "read the configuration from `FILE` instead of studio.yaml")
	flags.BoolVar(&a.json, "json", false, "print one JSON document, and never prompt")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Start", []*cobra.Command{newDemo(a), newInit(a), newInspect(a)}},
		{"Plan", []*cobra.Command{a.assisted(newPlan(a)), a.assisted(newSyncRequirements(a)), a.assisted(newCreateArchitecture(a)), a.assisted(newArchitectureDecision(a)), a.assisted(newCreateManifest(a)), a.assisted(newCreateEpics(a)), a.assisted(newCreateStories(a)), a.assisted(newResume(a))}},
		{"Check", []*cobra.Command{a.checking(newCheck(a)), newStatus(a), newShow(a), newTrace(a), a.assisted(a.checking(newStoryReadiness(a))), a.assisted(a.checking(newGateCheck(a)))}},
		{"Narrative", []*cobra.Command{a.assisted(a.checking(newStoryReview(a))), newNarrative(a), a.checking(newLintDocs(a)), newStoryKit(a)}},
		{"Share", []*cobra.Command{newReport(a), newExport(a), newMCP(a)}},
		{"Look up", []*cobra.Command{newExplain(a), newTemplate(a)}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title + ":"})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), "FlagUsages ", "FlagUsagesWrapped 80 "))
	wrapHelp(root)
	root.InitDefaultCompletionCmd()
	a.addCompletions(root)
	return root
}

func wrapHelp(command *cobra.Command) {
	command.Long = ansi.Wordwrap(strings.ReplaceAll(command.Long, "\n", " "), 80, "")
	for _, sub := range command.Commands() {
		wrapHelp(sub)
	}
}

// fail is the one place where an error becomes a message and an exit code.
func (a *app) fail(err error, command *cobra.Command) exitCode {
	if code, reported := errors.AsType[exitCode](err); reported {
		return code
	}
	code, message, fix := exitCannotRun, strings.TrimSpace(err.Error()), "See `"+command.CommandPath()+" --help`."
	switch explained, isExplained := errors.AsType[*problem.Error](err); {
	case errors.Is(err, context.Canceled) || errors.Is(err, term.ErrInterrupted):
		code, message, fix = exitInterrupted, "interrupted; nothing is half written", ""
	case errors.Is(err, term.ErrNoAnswer):
		code, message, fix = exitNotWritten, "no answer was given, so nothing was written", ""
	case isExplained:
		fix = explained.Fix
	}
	if a.json && !a.format.forCI() {
		_ = a.printJSON(errorDocument{newDocument(nil), errorJSON{message, fix}}) // there is nowhere left to report a failure
		return code
	}
	a.Notef("studio: %s\n", message)
	if fix != "" {
		a.Notef("  %s\n", fix)
	}
	return code
}
