package git

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"sync"

	"studio/internal/git/treefs"
)

// Objects reads a repository's trees and blobs, as a treefs.Source. One git
// process serves all the blobs, from the first until Close or the context's end.
type Objects struct {
	// ctx is kept because the methods of a file system take none.
	ctx        context.Context
	repository *Repository

	mutex    sync.Mutex
	process  *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
}

// Objects starts nothing until an object is asked for.
func (r *Repository) Objects(ctx context.Context) *Objects {
	return &Objects{ctx: ctx, repository: r}
}

// Tree lists the direct members of a tree or commit.
func (o *Objects) Tree(id string) ([]treefs.Entry, error) {
	records, err := o.repository.records(o.ctx, "ls-tree", "-z", "--long", "--full-tree", id)
	entries := make([]treefs.Entry, len(records))
	for i, record := range records {
		details, name, _ := strings.Cut(record, "\t")
		fields := strings.Fields(details)
		if len(fields) != 4 {
			return nil, fmt.Errorf("git ls-tree: unexpected line %q", record)
		}
		size, _ := strconv.ParseInt(fields[3], 10, 64) // a folder's is "-"
		entries[i] = treefs.Entry{Name: name, Mode: fields[0], ID: fields[2], Size: size}
	}
	return entries, err
}

// Blob is the content of a file.
func (o *Objects) Blob(id string) ([]byte, error) {
	if id == "" || strings.Trim(id, "0123456789abcdef") != "" {
		return nil, fmt.Errorf("%q is not the ID of a git object", id)
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	data, err := o.read(id)
	if o.ctx.Err() != nil {
		return nil, o.ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("git cat-file: %w", err)
	}
	return data, nil
}

func (o *Objects) read(id string) ([]byte, error) {
	if err := o.start(); err != nil {
		return nil, err
	}
	if _, err := io.WriteString(o.requests, id+"\n"); err != nil {
		return nil, err
	}
	header, err := o.answers.ReadString('\n')
	if err != nil {
		return nil, err
	}
	size, err := strconv.Atoi(strings.TrimSpace(header))
	if err != nil {
		return nil, fmt.Errorf("the object %s is missing", id)
	}
	data := make([]byte, size+len("\n"))
	_, err = io.ReadFull(o.answers, data)
	return data[:size], err
}

func (o *Objects) start() error {
	if o.process != nil {
		return nil
	}
	process := o.repository.command(o.ctx, "cat-file", "--batch=%(objectsize)")
	requests, err := process.StdinPipe()
	if err != nil {
		return err
	}
	answers, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	o.process, o.requests, o.answers = process, requests, bufio.NewReader(answers)
	return nil
}

// Close ends the git process.
func (o *Objects) Close() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.process != nil {
		// A failure has been reported by the read that met it.
		_ = o.requests.Close()
		_ = o.process.Wait()
		o.process = nil
	}
}
