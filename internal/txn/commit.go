package txn

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/sync/errgroup"
)

// flushers is how many files wait for the disk at once. File systems serve
// flushes that overlap with a single commit.
const flushers = 32

// commit carries out a checked plan, or undoes what it has begun.
func (p *project) commit(ctx context.Context, j *journal) error {
	if err := p.stage(ctx, j); err != nil {
		p.clearStage()
		return err
	}
	err := p.install(ctx, j)
	if err == nil {
		err = p.dropJournal(j)
	}
	if err == nil {
		return nil
	}
	if _, undoErr := p.undo(j); undoErr != nil {
		return notUndone(errors.Join(err, undoErr))
	}
	return err
}

// stage puts on disk all that installing or undoing will need, the journal last.
func (p *project) stage(ctx context.Context, j *journal) error {
	if err := p.removeAll(stageDir); err != nil {
		return err
	}
	if err := p.mkdir(stageDir); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(flushers)
	for i, c := range j.Changes {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return about(c.Path, p.stageChange(i, c))
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	p.flushDir(stageDir)
	data, err := json.Marshal(j)
	if err != nil {
		return err
	}
	if err := p.replace(journalFile, data); err != nil {
		return err
	}
	p.flushDir(ownDir)
	return nil
}

func (p *project) stageChange(index int, c change) error {
	// A hard link keeps the old content for free, where the disk has them.
	if c.replaces() && p.link(c.Path, stagedOld(index)) != nil {
		if err := p.create(stagedOld(index), c.oldData, c.info, flushToDrive); err != nil {
			return err
		}
	}
	if c.New == nil {
		return nil
	}
	return p.create(stagedNew(index), c.newData, c.info, flushToDrive)
}

func (p *project) install(ctx context.Context, j *journal) error {
	for _, dir := range j.Dirs {
		if err := p.mkdir(dir); err != nil {
			return about(dir, err)
		}
	}
	for i, c := range j.Changes {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := p.installChange(i, c); err != nil {
			return about(c.Path, err)
		}
	}
	return nil
}

func (p *project) installChange(index int, c change) error {
	// Editors do not take the lock, so look again at the last moment. Removing
	// a link loses no text, and its target may have had its own change by now.
	if c.target == c.Path {
		same, err := p.holds(c.Path, c.Old)
		if err != nil {
			return err
		}
		if !same {
			return changed(c.Path)
		}
	}
	if c.New == nil {
		return p.rename(c.Path, stagedOld(index))
	}
	return p.rename(stagedNew(index), c.Path)
}

// dropJournal makes the project's present state final.
func (p *project) dropJournal(j *journal) error {
	var group errgroup.Group
	group.SetLimit(flushers)
	for _, dir := range j.parents() {
		group.Go(func() error {
			p.flushDir(dir)
			return nil
		})
	}
	_ = group.Wait()
	if err := p.remove(journalFile); err != nil {
		return err
	}
	p.flushDir(ownDir)
	p.clearStage()
	return nil
}

// clearStage may fail without harm: the next write starts by clearing it.
func (p *project) clearStage() { _ = p.removeAll(stageDir) }

// about names the user's file in an error, in place of the staged one.
func about(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
