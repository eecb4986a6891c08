package cmd

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"studio/gates/opinion"
	"studio/internal/finding"
	"studio/internal/llm"
	"studio/internal/words"
	"studio/pipeline"
)

// assistance is the flags of model assistance, and the client that they ask for.
type assistance struct {
	wanted, noCache bool
	flags           llm.Settings
	// model is nil without --llm.
	model *llm.Client
}

// assisted gives a command --llm and the flags that go with it.
func (a *app) assisted(command *cobra.Command) *cobra.Command {
	flags := command.Flags()
	flags.BoolVar(&a.wanted, "llm", false, "also ask the configured model; with --dry-run, show what would be sent")
	flags.StringVar(&a.flags.Model, "model", "", "the model's `NAME`, instead of STUDIO_MODEL")
	flags.StringVar(&a.flags.BaseURL, "llm-url", "", "the endpoint's `URL`, instead of OPENAI_BASE_URL")
	flags.IntVar(&a.flags.Budget, "llm-budget", 0, "use at most `N` tokens (default 200000)")
	flags.IntVar(&a.flags.Context, "llm-context", 0, "fit each request in a context of `N` tokens (default 8192)")
	flags.BoolVar(&a.noCache, "llm-no-cache", false, "ask again, and keep no answer")
	if flags.Lookup("dry-run") == nil {
		flags.Bool("dry-run", false, "with --llm, show what would be sent and send nothing")
	}
	command.PreRunE = func(*cobra.Command, []string) error {
		dryRun, _ := flags.GetBool("dry-run")
		return a.connect(dryRun)
	}
	return command
}

func (a *app) connect(dryRun bool) error {
	if !a.wanted {
		return nil
	}
	settings, err := llm.Resolve(a.flags)
	if err == nil && !dryRun {
		err = settings.Complete()
	}
	if err != nil {
		return err
	}
	options := llm.Options{DryRun: dryRun, Progress: func(line string) { a.progress("%s", line) }}
	// The cache is the user's, so that a cloned project cannot bring answers with it.
	if folder, err := os.UserCacheDir(); err == nil && !a.noCache {
		options.Cache = filepath.Join(folder, "studio", "llm")
	}
	a.model = llm.New(settings, options)
	return nil
}

// judge gives a model's opinion beside a gate's verdict, or without --llm nothing.
func (a *app) judge(ctx context.Context, p *pipeline.Project) opinion.Judge {
	return opinion.Judge{Context: ctx, Model: a.model, Project: p}
}

type modelJSON struct {
	llm.Usage
	Unsent []llm.Unsent `json:"unsent"`
}

// assistedDocument is newDocument for a command that may have asked a model.
func (a *app) assistedDocument(findings []finding.Finding) document {
	doc := newDocument(findings)
	if a.model != nil {
		doc.LLM = &modelJSON{a.model.Usage(), list(a.model.Unsent())}
	}
	return doc
}

// printModelUse ends a run with what was sent, or would have been.
func (a *app) printModelUse() {
	if a.model == nil || a.json {
		return
	}
	unsent, tokens, system := a.model.Unsent(), 0, ""
	for _, request := range unsent {
		a.heading(fmt.Sprintf("Would send: %s (about %d tokens)", strings.TrimSpace(request.Label), request.Tokens))
		if request.System != system {
			a.Printf("%s\n\n", a.Dim(request.System))
		}
		a.Printf("%s\n", request.User)
		tokens, system = tokens+request.Tokens, request.System
	}
	if usage := a.model.Usage(); len(unsent) > 0 {
		a.say("\nNothing was sent. With --llm this would be %s of about %d tokens in all, and their answers.", words.Count(len(unsent), "request"), tokens)
	} else if usage.Requests+usage.Cached == 0 {
		a.say("0 requests: there was nothing to ask the model.")
	} else {
		a.say("Model %s: %s, %d answered from the cache; %d tokens in, %d out.", usage.Model, words.Count(usage.Requests, "request"), usage.Cached, usage.PromptTokens, usage.CompletionTokens)
	}
}
