// Package cmd is studio's root command. It wires together the families of
// commands in cmd/internal, none of which knows another.
package cmd

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/architecturecmd"
	"studio/cmd/internal/checkcmd"
	"studio/cmd/internal/cli"
	"studio/cmd/internal/completioncmd"
	"studio/cmd/internal/dailycmd"
	"studio/cmd/internal/decisioncmd"
	"studio/cmd/internal/epicscmd"
	"studio/cmd/internal/inspectcmd"
	"studio/cmd/internal/lookupcmd"
	"studio/cmd/internal/manifestcmd"
	"studio/cmd/internal/mcpcmd"
	"studio/cmd/internal/narrativecmd"
	"studio/cmd/internal/plancmd"
	"studio/cmd/internal/requirementscmd"
	"studio/cmd/internal/resumecmd"
	"studio/cmd/internal/sharecmd"
	"studio/cmd/internal/skillcmd"
	"studio/cmd/internal/startcmd"
	"studio/cmd/internal/statuscmd"
	"studio/cmd/internal/storiescmd"
	"studio/cmd/internal/testscmd"
	"studio/internal/lists"
	"studio/internal/term"
)

// Main runs studio with the process's arguments and returns its exit code.
func Main() int {
	askForLargePages()
	paceCollector(0)
	streams := term.System()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After one signal the next has its usual effect, in case the first is not heard.
	context.AfterFunc(ctx, stop)
	return run(ctx, streams, os.Args[1:])
}

func run(ctx context.Context, streams *term.Streams, args []string) int {
	return int(execute(ctx, &cli.App{Streams: streams}, args))
}

func execute(ctx context.Context, a *cli.App, args []string) cli.ExitCode {
	root := newRoot(a)
	root.SetArgs(args)
	command, err := root.ExecuteContextC(ctx)
	if err == nil && ctx.Err() != nil && !a.Wrote {
		err = ctx.Err()
	}
	if err == nil {
		return 0
	}
	// A usage error comes before the flags are parsed.
	flags := args[:slices.Index(append(slices.Clip(args), "--"), "--")]
	a.JSON = a.JSON || slices.Contains(flags, "--json") || slices.Contains(flags, "--json=true")
	return a.Fail(err, command)
}

// dispatch runs another command under the same global flags.
func dispatch(ctx context.Context, a *cli.App, arguments []string) error {
	given := *a
	root := newRoot(a) // defining the flags resets them
	*a = given
	root.SetArgs(arguments)
	return root.ExecuteContext(ctx)
}

// commandGroup is one heading of the help.
type commandGroup struct {
	title    string
	commands []*cobra.Command
}

func commandGroups(a *cli.App) []commandGroup {
	all := plancmd.Stages{
		Design:  []approval.Stage{requirementscmd.Stage, architecturecmd.Stage, manifestcmd.Stage, epicscmd.Stage},
		Stories: storiescmd.Stage, Failures: checkcmd.Failures,
	}
	a.PlanRest = all.Rest(a)
	resume := func(ctx context.Context, arguments []string) error { return dispatch(ctx, a, arguments) }
	return []commandGroup{
		{"Start", []*cobra.Command{plancmd.NewDemo(a, all), startcmd.NewInit(a), inspectcmd.New(a)}},
		{"Plan", lists.Map([]*cobra.Command{
			plancmd.NewPlan(a, all), requirementscmd.New(a), architecturecmd.New(a, requirementscmd.Stage),
			decisioncmd.New(a), manifestcmd.New(a), epicscmd.New(a), storiescmd.New(a), resumecmd.New(a, resume),
		}, a.Assisted)},
		{"Work", []*cobra.Command{
			dailycmd.NewList(a), dailycmd.NewNext(a), dailycmd.NewStart(a), testscmd.New(a), dailycmd.NewRefresh(a), dailycmd.NewDone(a), dailycmd.NewSprintPlan(a),
		}},
		{"Check", []*cobra.Command{
			a.Checking(checkcmd.NewCheck(a)), statuscmd.NewStatus(a), statuscmd.NewShow(a), statuscmd.NewTrace(a),
			a.Assisted(a.Checking(checkcmd.NewStoryReadiness(a))), a.Assisted(a.Checking(checkcmd.NewGateCheck(a))),
		}},
		{"Narrative", []*cobra.Command{
			a.Assisted(a.Checking(narrativecmd.NewStoryReview(a))), narrativecmd.NewNarrative(a), a.Checking(narrativecmd.NewLintDocs(a)), narrativecmd.NewStoryKit(a),
		}},
		{"Share", []*cobra.Command{sharecmd.NewReport(a), sharecmd.NewExport(a), skillcmd.New(a), mcpcmd.New(a, execute)}},
		{"Look up", []*cobra.Command{lookupcmd.NewExplain(a), lookupcmd.NewTemplate(a)}},
	}
}

// Help lists the commands in the order in which they are used.
func init() { cobra.EnableCommandSorting = false }

func newRoot(a *cli.App) *cobra.Command {
	a.Version = version()
	root := &cobra.Command{
		Use:   "studio",
		Short: "Turn a game's design documents into work a programmer can start",
		Long: "studio reads your GDDs, requirement registry and ADRs, and builds the\n" +
			"architecture document, control manifest, epics and stories from them. It works\n" +
			"offline, quotes its sources word for word, and says what is out of date.",
		Example:          "  studio demo\n  studio inspect\n  studio create-stories combat",
		Version:          a.Version,
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: a.Begin,
	}
	root.SetOut(a.Out)
	root.SetErr(a.Err)
	a.RegisterGlobals(root)
	for _, group := range commandGroups(a) {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title + ":"})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), "FlagUsages ", "FlagUsagesWrapped 80 "))
	wrapHelp(root)
	root.InitDefaultCompletionCmd()
	completioncmd.Add(a, root)
	return root
}

func wrapHelp(command *cobra.Command) {
	command.Long = ansi.Wordwrap(strings.ReplaceAll(command.Long, "\n", " "), 80, "")
	for _, sub := range command.Commands() {
		wrapHelp(sub)
	}
}
