package cmd

import (
	"context"
	"errors"
	"io/fs"

	"studio/gates/narrative"
	"studio/internal/git"
	"studio/internal/git/treefs"
	"studio/internal/problem"
)

// reviewScope is what a story review looks at, and where its result goes.
type reviewScope struct {
	// title is "Local Changes" or "PR #12".
	title string
	// now and before are rooted at the project. before is nil where there is no
	// earlier version.
	now, before fs.FS
	// changed has removed files too, and both names of a renamed one.
	changed []string
	// post is nil where the result is only printed.
	post func(ctx context.Context, result narrative.Result) error

	// versions is where now and before fetch from, unless they are the disk.
	versions *treefs.Store
	objects  *git.Objects
}

// finishReading is called once both versions are read. An error means that some
// file could not be fetched, so that no verdict can be given.
func (s reviewScope) finishReading() error {
	if s.objects != nil {
		s.objects.Close()
	}
	if s.versions == nil {
		return nil
	}
	return explainGit(s.versions.Err())
}

// localScope is the working tree against the base branch, which is detected if
// base is empty.
func (a *app) localScope(ctx context.Context, base string) (reviewScope, error) {
	repository, err := git.Open(ctx, a.root)
	if err != nil {
		return reviewScope{}, explainGit(err)
	}
	fork, err := repository.Base(ctx, base)
	if err != nil {
		return reviewScope{}, err
	}
	changes, err := repository.Changes(ctx, fork)
	if err != nil {
		return reviewScope{}, explainGit(err)
	}
	scope := reviewScope{title: "Local Changes", changed: git.Paths(changes)}
	if fork.Commit == "" {
		a.progress("There is no commit yet, so every file is new.")
		return scope, nil
	}
	a.progress("Comparing with %s (%.7s).", fork.Name, fork.Commit)
	scope.objects = repository.Objects(ctx)
	scope.versions = treefs.NewStore(scope.objects)
	scope.before = scope.versions.FS(fork.Commit, repository.Folder)
	return scope, nil
}

// explainGit gives a fix to an error that has none.
func explainGit(err error) error {
	if _, explained := errors.AsType[*problem.Error](err); explained || err == nil {
		return err
	}
	return problem.Wrap(err, "the changes cannot be found", "Use --all to review the whole bible, which needs no git.")
}
