// Package pause keeps a run that needs a decision, so that it can go on later.
package pause

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"studio/internal/problem"
	"studio/internal/txn"
)

const (
	fileName = "paused.json"
	version  = 1
)

// Run is a paused run. A project has one at most.
type Run struct {
	Version int `json:"version"`
	// Command is the command's words, such as "architecture-decision accept".
	Command string `json:"command"`
	// Arguments and Flags are as the user gave them.
	Arguments []string          `json:"arguments"`
	Flags     map[string]string `json:"flags"`
	// Phase is how far it got.
	Phase     string     `json:"phase"`
	Questions []Question `json:"questions"`
	// Answers are the decisions already made, by the ID of their question.
	Answers map[string]string `json:"answers"`
	// Sources identifies the project's files as the run read them.
	Sources string `json:"sources"`
}

// Question is a decision that the run waits for.
type Question struct {
	ID      string   `json:"id"`
	Text    string   `json:"text"`
	Options []string `json:"options"`
}

// Save keeps a run, in place of any earlier one.
func Save(root string, run Run) error {
	run.Version = version
	data, err := json.MarshalIndent(run, "", "  ")
	if err != nil {
		return err
	}
	return txn.SaveState(root, fileName, data)
}

// Load is the paused run, or nil.
func Load(root string) (*Run, error) {
	data, err := txn.LoadState(root, fileName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var run Run
	if err == nil {
		err = json.Unmarshal(data, &run)
	}
	if err == nil && run.Version != version {
		err = fmt.Errorf("it is in format %d, and this studio reads format %d", run.Version, version)
	}
	if err != nil {
		return nil, problem.Wrap(err, ".studio/"+fileName+" cannot be read", "Run `studio resume --discard`, then the command again; no planning data is lost.")
	}
	return &run, nil
}

// Clear forgets the paused run, if there is one.
func Clear(root string) error { return txn.RemoveState(root, fileName) }
