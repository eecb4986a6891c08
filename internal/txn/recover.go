package txn

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"studio/internal/problem"
)

// Recover undoes a write that was cut short, and reports whether there was one.
// Every command calls it before reading. With no journal it costs one stat and
// writes nothing; if another studio is writing, it waits for that to finish.
//
// A file that was edited after the crash is left as it is. Recover then returns
// true together with an error that names the file. The project is sound by
// then, and the next call returns false and nil.
func Recover(root string) (recovered bool, err error) {
	if _, err := os.Lstat(filepath.Join(root, journalFile)); absent(err) {
		return false, nil
	}
	p, err := open(root)
	if err != nil {
		return false, err
	}
	defer p.Close()
	return p.recover()
}

func (p *project) recover() (bool, error) {
	unlock, err := p.lock(context.Background())
	if err != nil {
		return false, err
	}
	defer unlock()
	return p.recoverLocked()
}

func (p *project) recoverLocked() (bool, error) {
	j, err := p.loadJournal()
	if j == nil {
		return false, err
	}
	edited, err := p.undo(j)
	if err != nil {
		return false, notUndone(err)
	}
	if len(edited) > 0 {
		return true, problem.New(
			"an interrupted write was undone, but files edited since were kept as they are: "+strings.Join(edited, ", "),
			"Check that they say what you want, then run the command again.")
	}
	return true, nil
}

// undo puts back the old files and describes those it left alone because
// someone has edited them. It can itself be cut short and run again.
func (p *project) undo(j *journal) (edited []string, err error) {
	for i, c := range j.Changes {
		restored, err := p.undoChange(i, c)
		if err != nil {
			return nil, about(c.Path, err)
		}
		if restored {
			continue
		}
		note, err := p.rescue(i, c)
		if err != nil {
			return nil, about(c.Path, err)
		}
		edited = append(edited, quoted(c.Path)+note)
	}
	for _, dir := range slices.Backward(j.Dirs) {
		if entries, err := fs.ReadDir(p.root.FS(), dir); err == nil && len(entries) == 0 {
			if err := p.remove(dir); err != nil {
				return nil, about(dir, err)
			}
		}
	}
	return edited, p.dropJournal(j)
}

// undoChange touches a file only if it is exactly as the write left it.
func (p *project) undoChange(index int, c change) (restored bool, err error) {
	if isOld, err := p.holds(c.Path, c.Old); isOld || err != nil {
		return isOld, err
	}
	if c.New == nil {
		// A removal moves the file to the stage, so none there means none to undo.
		if staged, err := p.stat(stagedOld(index)); staged == nil {
			return true, err
		}
	}
	if isNew, err := p.holds(c.Path, c.New); !isNew {
		return false, err
	}
	if c.Old == nil {
		return true, p.remove(c.Path)
	}
	return true, p.unstageOld(index, c.Path)
}

// rescue backs up the old content of a file that the write replaced and a
// person then edited, since nothing else holds it, and says where it is.
func (p *project) rescue(index int, c change) (note string, err error) {
	if pending, err := p.stat(stagedNew(index)); pending != nil || err != nil {
		return "", err
	}
	if old, err := p.stat(stagedOld(index)); old == nil {
		return "", err
	}
	dir, err := p.nextBackupDir()
	if err != nil {
		return "", err
	}
	backup := path.Join(dir, c.Path)
	return " (its text from before the write is in " + quoted(backup) + ")", p.unstageOld(index, backup)
}

func (p *project) unstageOld(index int, to string) error {
	if err := p.mkdir(path.Dir(to)); err != nil {
		return err
	}
	return p.rename(stagedOld(index), to)
}

func notUndone(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return damaged(err)
	}
	return problem.Wrap(err, "a write stopped part of the way and could not be undone yet",
		"Make sure that the project's folders can be written to; the next studio command puts the old files back.")
}
