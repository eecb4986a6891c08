package pipeline

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// folder is os.DirFS, but opens a file in a third of the system calls.
type folder struct {
	wholeFS
	root string
}

type wholeFS interface {
	fs.ReadDirFS
	fs.ReadFileFS
	fs.ReadLinkFS
	fs.StatFS
}

func folderAt(root string) fs.FS {
	if whole, is := os.DirFS(root).(wholeFS); is && root != "" {
		return folder{whole, root}
	}
	return os.DirFS(root)
}

// Open asks for the mode that package os would otherwise switch on and off again for each file.
func (f folder) Open(name string) (fs.File, error) {
	if local, err := filepath.Localize(name); err == nil {
		if file, err := os.OpenFile(f.root+string(filepath.Separator)+local, os.O_RDONLY|syscall.O_NONBLOCK, 0); err == nil {
			return file, nil
		}
	}
	return f.wholeFS.Open(name) // for its words on what is wrong
}
