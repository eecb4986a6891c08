package txn

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"studio/internal/problem"
)

const lockPoll = 20 * time.Millisecond

// lock sets up .studio/ and takes the project's lock. The system releases it
// when the process dies, so it is never stale.
func (p *project) lock(ctx context.Context) (unlock func(), err error) {
	if err := p.createLockFile(); err != nil {
		return nil, notWritten(err)
	}
	// flock opens by path, outside the os.Root, so it is not allowed to create.
	lock := flock.New(filepath.Join(p.dir, lockFile), flock.SetFlag(os.O_RDWR))
	waiting, stop := context.WithTimeout(ctx, p.lockWait)
	defer stop()
	if _, err := lock.TryLockContext(waiting, lockPoll); err != nil {
		if ctx.Err() == nil && errors.Is(err, context.DeadlineExceeded) {
			return nil, problem.New("another studio is writing to this project",
				"Wait for it to finish, then run the command again.")
		}
		return nil, notWritten(err)
	}
	unlock = func() { _ = lock.Unlock() }
	if err := p.hideFromGit(); err != nil {
		unlock()
		return nil, notWritten(err)
	}
	return unlock, nil
}

func (p *project) createLockFile() error {
	if err := p.checkOwn(ownDir, fs.ModeDir); err != nil {
		return err
	}
	if err := p.mkdir(ownDir); err != nil {
		return err
	}
	if err := p.checkOwn(lockFile, regularFile); err != nil {
		return err
	}
	if err := p.create(lockFile, nil, nil, flushToDrive); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}

func (p *project) hideFromGit() error {
	if info, err := p.stat(ignoreFile); info != nil || err != nil {
		return err
	}
	return p.replace(ignoreFile, []byte("*\n"))
}

const regularFile fs.FileMode = 0

// checkOwn refuses one of studio's own paths if something of another kind is
// there. Above all that is a link, which a cloned repository could point anywhere.
func (p *project) checkOwn(path string, kind fs.FileMode) error {
	info, err := p.stat(path)
	if info == nil || info.Mode().Type() == kind {
		return err
	}
	return problem.New(path+" is a link, or otherwise not what studio keeps there",
		"Move "+path+" out of the way, then run the command again.")
}
