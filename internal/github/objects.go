package github

import (
	"context"
	"encoding/base64"
	"path"
	"sync"

	rest "github.com/google/go-github/v93/github"

	"studio/internal/git/treefs"
	"studio/internal/problem"
)

var errFolderTooLarge = problem.New("a folder has more files than GitHub will list", "Check out the branch, and review it without naming the pull request.")

// objects is a repository on GitHub as a treefs.Source.
type objects struct {
	// ctx is kept because the methods of a file system take none.
	ctx        context.Context
	client     *Client
	repository Repository
	local      treefs.Source

	mutex sync.Mutex
	// folders are the trees seen so far, by ID.
	folders map[string][]treefs.Entry
}

// Tree asks for everything below a tree at once, or for one level where GitHub
// finds that too much.
func (o *objects) Tree(id string) ([]treefs.Entry, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if entries, seen := o.folders[id]; seen {
		return entries, nil
	}
	for _, recursive := range []bool{true, false} {
		tree, _, err := o.client.api.Git.GetTree(o.ctx, o.repository.Owner, o.repository.Name, id, recursive)
		if err != nil {
			return nil, o.client.explain(err, "list the files of "+o.repository.String())
		}
		if !tree.GetTruncated() {
			o.remember(id, tree.Entries, recursive)
			return o.folders[id], nil
		}
	}
	return nil, errFolderTooLarge
}

func (o *objects) remember(id string, entries []*rest.TreeEntry, recursive bool) {
	members := map[string][]treefs.Entry{}
	for _, e := range entries {
		folder := path.Dir(e.GetPath())
		members[folder] = append(members[folder], treefs.Entry{Name: path.Base(e.GetPath()), ID: e.GetSHA(), Mode: e.GetMode(), Size: int64(e.GetSize())})
	}
	o.folders[id] = members["."]
	for _, e := range entries {
		if recursive && e.GetMode() == treefs.FolderMode {
			o.folders[e.GetSHA()] = members[e.GetPath()]
		}
	}
}

// Blob spares a request where the clone has the same content.
func (o *objects) Blob(id string) ([]byte, error) {
	if o.local != nil {
		if data, err := o.local.Blob(id); err == nil {
			return data, nil
		}
	}
	var data []byte
	blob, _, err := o.client.api.Git.GetBlob(o.ctx, o.repository.Owner, o.repository.Name, id)
	if err == nil {
		data, err = base64.StdEncoding.DecodeString(blob.GetContent())
	}
	return data, o.client.explain(err, "read a file of "+o.repository.String())
}
