package github

import (
	"context"
	"slices"

	rest "github.com/google/go-github/v93/github"

	"studio/internal/git/treefs"
)

const pageSize = 100

// Pull is a pull request at one moment.
type Pull struct {
	Reference
	// Head and MergeBase are the IDs of its last commit, and of the commit where
	// it left the base branch.
	Head, MergeBase string
	// Changed lists paths from the top of the repository, in order: removed files
	// too, and both names of a renamed one.
	Changed []string
	// Versions holds the files of both commits.
	Versions *treefs.Store
}

// Pull reads a pull request. Its files are fetched later, as they are opened:
// from local where that is not nil and has them.
func (c *Client) Pull(ctx context.Context, reference Reference, local treefs.Source) (*Pull, error) {
	pull, err := c.pull(ctx, reference, local)
	return pull, c.explain(err, "read "+reference.String())
}

func (c *Client) pull(ctx context.Context, r Reference, local treefs.Source) (*Pull, error) {
	found, _, err := c.api.PullRequests.Get(ctx, r.Owner, r.Name, r.Number)
	if err != nil {
		return nil, err
	}
	head := found.GetHead().GetSHA()
	comparison, _, err := c.api.Repositories.CompareCommits(ctx, r.Owner, r.Name, found.GetBase().GetSHA(), head, &rest.ListOptions{PerPage: 1})
	if err != nil {
		return nil, err
	}
	// The repository that a pull request is made on also has the commits of a fork.
	source := &objects{ctx: ctx, client: c, repository: r.Repository, local: local, folders: map[string][]treefs.Entry{}}
	pull := &Pull{Reference: r, Head: head, MergeBase: comparison.GetMergeBaseCommit().GetSHA(), Versions: treefs.NewStore(source)}
	listed := 0
	for file, err := range c.api.PullRequests.ListFilesIter(ctx, r.Owner, r.Name, r.Number, &rest.ListOptions{PerPage: pageSize}) {
		if err != nil {
			return nil, err
		}
		listed++
		if pull.Changed = append(pull.Changed, file.GetFilename()); file.GetStatus() == "renamed" {
			pull.Changed = append(pull.Changed, file.GetPreviousFilename())
		}
	}
	// GitHub lists 3,000 files at most.
	if listed < found.GetChangedFiles() {
		pull.Changed, err = pull.Versions.Differences(pull.MergeBase, pull.Head)
	}
	slices.Sort(pull.Changed)
	pull.Changed = slices.Compact(pull.Changed)
	return pull, err
}
