// Package treefs shows a git tree as a read-only file system, wherever its
// objects are kept. It fetches each folder and file when it is first needed.
package treefs

import (
	"bytes"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
)

// Entry is a member of a tree, as git describes it.
type Entry struct {
	Name, ID string
	// Mode is in octal, as in "100644".
	Mode string
	Size int64
}

// FolderMode is the Mode of a tree.
const FolderMode = "040000"

func (e Entry) isFolder() bool { return e.Mode == FolderMode }

// Source fetches objects by ID. It must be safe for concurrent use.
type Source interface {
	// Tree lists the direct members of a tree, or of a commit's tree.
	Tree(id string) ([]Entry, error)
	Blob(id string) ([]byte, error)
}

// Store fetches each object of a source once, however many versions share it.
type Store struct {
	source Source
	trees  memo[[]Entry]
	blobs  memo[[]byte]

	mutex sync.Mutex
	err   error
}

// NewStore returns an empty store.
func NewStore(source Source) *Store { return &Store{source: source} }

// FS is a folder of a commit or tree, "." for all of it. Symbolic links and
// submodules are left out. It is safe for concurrent use.
func (s *Store) FS(id, folder string) fs.FS { return version{s, id, folder} }

// Err is the first failure to fetch an object. A reader may take such a failure
// for a missing file, so ask before trusting what was read.
func (s *Store) Err() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.err
}

// fetch gives up at once after a failure, rather than wait for each further one.
func fetch[T any](s *Store, get func(string) (T, error), id string) (object T, err error) {
	if err := s.Err(); err != nil {
		return object, err
	}
	object, err = get(id)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err == nil {
		s.err = err
	}
	return object, err
}

func (s *Store) tree(id string) ([]Entry, error) {
	return s.trees.get(id, func() ([]Entry, error) {
		entries, err := fetch(s, s.source.Tree, id)
		entries = slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool {
			isFile := strings.HasPrefix(e.Mode, "100")
			return !isFile && !e.isFolder() || e.Name == "." || !fs.ValidPath(e.Name)
		})
		slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
		return entries, err
	})
}

func (s *Store) blob(id string) ([]byte, error) {
	return s.blobs.get(id, func() ([]byte, error) { return fetch(s, s.source.Blob, id) })
}

type memo[T any] struct{ calls sync.Map }

func (m *memo[T]) get(key string, compute func() (T, error)) (T, error) {
	stored, _ := m.calls.LoadOrStore(key, sync.OnceValues(compute))
	call, _ := stored.(func() (T, error))
	return call()
}

type version struct {
	store      *Store
	id, folder string
}

func (v version) find(op, name string) (Entry, error) {
	if !fs.ValidPath(name) {
		return Entry{}, &fs.PathError{Op: op, Path: name, Err: fs.ErrInvalid}
	}
	entry := Entry{ID: v.id, Mode: FolderMode}
	for part := range strings.SplitSeq(path.Join(v.folder, name), "/") {
		if part == "." {
			break
		}
		var members []Entry
		if entry.isFolder() {
			var err error
			if members, err = v.store.tree(entry.ID); err != nil {
				return Entry{}, &fs.PathError{Op: op, Path: name, Err: err}
			}
		}
		at, found := slices.BinarySearchFunc(members, part, func(e Entry, name string) int { return strings.Compare(e.Name, name) })
		if !found {
			return Entry{}, &fs.PathError{Op: op, Path: name, Err: fs.ErrNotExist}
		}
		entry = members[at]
	}
	entry.Name = path.Base(name)
	return entry, nil
}

// Stat does not fetch the file.
func (v version) Stat(name string) (fs.FileInfo, error) {
	entry, err := v.find("stat", name)
	if err != nil {
		return nil, err
	}
	return info{entry}, nil
}

func (v version) Open(name string) (fs.File, error) {
	entry, err := v.find("open", name)
	if err != nil {
		return nil, err
	}
	if entry.isFolder() {
		members, err := v.store.tree(entry.ID)
		if err != nil {
			return nil, &fs.PathError{Op: "open", Path: name, Err: err}
		}
		return &folder{handle{entry}, members}, nil
	}
	data, err := v.store.blob(entry.ID)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	return file{handle{entry}, bytes.NewReader(data)}, nil
}
