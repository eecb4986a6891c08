package treefs

import (
	"bytes"
	"io"
	"io/fs"
	"time"
)

type info struct{ entry Entry }

func (i info) Name() string     { return i.entry.Name }
func (i info) Size() int64      { return i.entry.Size }
func (i info) IsDir() bool      { return i.entry.isFolder() }
func (info) ModTime() time.Time { return time.Time{} }
func (info) Sys() any           { return nil }

func (i info) Mode() fs.FileMode {
	if i.IsDir() {
		return fs.ModeDir | 0o555
	}
	return 0o444
}

type handle struct{ entry Entry }

func (h handle) Stat() (fs.FileInfo, error) { return info(h), nil }
func (handle) Close() error                 { return nil }

type file struct {
	handle
	*bytes.Reader
}

type folder struct {
	handle
	unread []Entry
}

func (f *folder) Read([]byte) (int, error) {
	return 0, &fs.PathError{Op: "read", Path: f.entry.Name, Err: fs.ErrInvalid}
}

func (f *folder) ReadDir(count int) ([]fs.DirEntry, error) {
	if count > 0 && len(f.unread) == 0 {
		return nil, io.EOF
	}
	if count <= 0 || count > len(f.unread) {
		count = len(f.unread)
	}
	entries := make([]fs.DirEntry, count)
	for i := range entries {
		entries[i] = fs.FileInfoToDirEntry(info{f.unread[i]})
	}
	f.unread = f.unread[count:]
	return entries, nil
}
