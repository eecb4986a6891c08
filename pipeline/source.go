package pipeline

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"studio/design/gdd"
	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/suite"
	"studio/internal/textfile"
	"studio/internal/worktree"
)

var ruleUnreadable = finding.Define("file-unreadable", finding.Issue, "Files that cannot be opened",
	"A document is there but the system refused to open it, so whatever stands on it was not checked.")

// source is the files behind a Project: the disk, under any planned changes.
type source struct {
	disk    fs.FS
	options Options
	// planned holds the files that a Plan would write; nil stands for a removal.
	planned map[string]*textfile.File
	// earlier is the source that planned was made on, whose work is reused.
	earlier *source

	mutex    sync.Mutex
	entries  map[string]*reading
	listings map[string][]string
	present  map[string]bool
	// regular are the listed names that are plain files.
	regular map[string]bool
	// onlyDocuments keeps nearby to the folders that are named for documents.
	onlyDocuments bool
	// seen is shared with the sources that plans make of this one.
	seen *glances
}

// glances are what was looked at on the disk without becoming part of the Project.
type glances struct {
	documents parallel.Memo[string, *markdown.Document]
	designs   parallel.Memo[*markdown.Document, *gdd.GDD]
	folders   parallel.Memo[string, []fs.DirEntry]
	sortings  parallel.Memo[sorting, *gdd.GDD]
	nearby    parallel.Lazy[[]string]
	tree      parallel.Lazy[*worktree.Tree]
	tests     parallel.Lazy[*suite.Suite]
	kept      memory
}

// reading is one file, and what a reader made of it.
type reading struct {
	// file is nil where findings say why it could not be read.
	file     *textfile.File
	findings []finding.Finding
	parsed   any
}

func newSource(disk fs.FS, options Options) *source {
	return &source{disk: disk, options: options, entries: map[string]*reading{}, listings: map[string][]string{}, present: map[string]bool{}, regular: map[string]bool{}, seen: &glances{}}
}

func (s *source) paths() []string { return slices.Sorted(maps.Keys(s.entries)) }

// list is every file below a folder, in order, leaving out hidden ones.
func (s *source) list(folder string) []string {
	files := s.listings[folder]
	if files != nil {
		return files
	}
	if s.earlier != nil && s.earlier.listings[folder] != nil {
		files = slices.Clone(s.earlier.listings[folder])
	} else {
		// A folder that is missing or unreadable has no documents to list.
		_ = fs.WalkDir(s.disk, folder, func(name string, entry fs.DirEntry, err error) error {
			hidden := err == nil && name != folder && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules")
			if hidden && entry.IsDir() {
				return fs.SkipDir
			}
			if err == nil && !hidden && !entry.IsDir() {
				s.mutex.Lock()
				files, s.regular[name] = append(files, name), entry.Type().IsRegular()
				s.mutex.Unlock()
			}
			return nil
		})
	}
	for name := range s.planned {
		if folder == "." || strings.HasPrefix(name, folder+"/") {
			files = append(files, name)
		}
	}
	slices.Sort(files)
	files = slices.DeleteFunc(slices.Compact(files), s.removed)
	s.listings[folder] = files
	return files
}

func (s *source) removed(name string) bool {
	file, planned := s.planned[name]
	return planned && file == nil
}

// listMarkdown is list for Markdown files.
func (s *source) listMarkdown(folder string) []string {
	return slices.DeleteFunc(slices.Clone(s.list(folder)), func(name string) bool { return !filename.IsMarkdown(name) })
}

// open reads a file once. It is nil where there is none.
func (s *source) open(name string) *reading {
	s.mutex.Lock()
	e := s.entries[name]
	s.mutex.Unlock()
	if e != nil {
		return e
	}
	file, planned := s.planned[name]
	switch {
	case planned && file == nil:
	case s.earlier != nil && s.earlier.entries[name] != nil && (!planned || s.earlier.entries[name].file == file):
		e = s.earlier.entries[name]
	case planned:
		e = &reading{file: file}
	default:
		e = s.readDisk(name)
	}
	if e != nil {
		s.mutex.Lock()
		s.entries[name] = e
		s.mutex.Unlock()
	}
	return e
}

// peek parses a file to see what it is, and reports nothing. It is nil where the file is not text.
func (s *source) peek(name string) *markdown.Document {
	if file := s.planned[name]; file != nil {
		return markdown.Parse(file)
	}
	return s.seen.documents.Get(name, func() *markdown.Document {
		if e := s.readDisk(name); e != nil && e.file != nil {
			return markdown.Parse(e.file)
		}
		return nil
	})
}

func (s *source) readDisk(name string) *reading {
	buffer := buffers.Get().(*bytes.Buffer)
	defer func() {
		if buffer.Cap() <= largestKept {
			buffers.Put(buffer)
		}
	}()
	buffer.Reset()
	err := s.readLimited(name, buffer)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if pathError := (&fs.PathError{}); errors.As(err, &pathError) {
		err = pathError.Err
	}
	if err != nil {
		return &reading{findings: []finding.Finding{ruleUnreadable.At(finding.LineOf(name, 1),
			fmt.Sprintf("the file cannot be read: %v", err), "Check that it is a file, and its permissions.")}}
	}
	file, findings := textfile.Decode(name, buffer.Bytes())
	if file != nil && filename.IsMarkdown(name) {
		if refusal := markdown.Refusal(file); refusal != nil {
			return &reading{findings: refusal}
		}
	}
	return &reading{file: file, findings: findings}
}

// buffers hold a file's bytes until they are decoded, which copies them.
var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

const largestKept = 256 << 10

// readLimited stops one byte past the size limit, and opens no pipe or device.
func (s *source) readLimited(name string, buffer *bytes.Buffer) error {
	s.mutex.Lock()
	regular := s.regular[name]
	s.mutex.Unlock()
	if !regular {
		info, err := fs.Stat(s.disk, name)
		if err != nil {
			return err
		}
		if !info.Mode().IsRegular() {
			return errors.New("not a regular file")
		}
	}
	file, err := s.disk.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = buffer.ReadFrom(io.LimitReader(file, textfile.MaxSize+1))
	return err
}

// probe notes whether a file that is not read is there.
func (s *source) probe(name string) {
	if _, known := s.present[name]; !known && s.entries[name] == nil && fs.ValidPath(name) {
		_, err := fs.Stat(s.disk, name)
		s.present[name] = err == nil && !s.removed(name) || s.planned[name] != nil
	}
}

// readOne gives a file to its reader, unless an earlier Project already did.
func readOne[T any](s *source, name string, read func(*textfile.File) *T) *T {
	e := s.open(name)
	if e == nil || e.file == nil {
		return nil
	}
	// A configuration may give two readers the same file.
	s.mutex.Lock()
	document, done := e.parsed.(*T)
	s.mutex.Unlock()
	if !done {
		document = read(e.file)
		s.mutex.Lock()
		e.parsed = document
		s.mutex.Unlock()
	}
	return document
}

// readOverview is readOne, but where Overviews are skipped it only opens the file, which a story may cite.
func readOverview[T any](s *source, name string, read func(*textfile.File) *T) *T {
	if s.options.Skip&Overviews != 0 {
		s.open(name)
		return nil
	}
	return readOne(s, name, read)
}

// readAll is readOne for many files, in parallel and in order.
func readAll[T any](s *source, names []string, read func(*textfile.File) *T) []*T {
	documents := parallel.Map(names, func(name string) *T { return readOne(s, name, read) })
	return slices.DeleteFunc(documents, func(document *T) bool { return document == nil })
}
