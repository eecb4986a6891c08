// Package textfile reads text however it was saved, and writes it back the
// same way. Everything above it sees UTF-8 with "\n" line ends.
package textfile

import (
	"slices"
	"strings"
	"sync/atomic"

	"studio/internal/finding"
	"studio/internal/parallel"
)

// File is a decoded text file.
type File struct {
	// Path is relative to the project, with "/".
	Path string
	// Text is UTF-8 with "\n" line ends and no byte-order mark.
	Text string

	format format
	// saved is the decoded text with its own line ends.
	saved string
	// mended is true where Text has what the garbled characters of saved stand for.
	mended bool

	damage parallel.Lazy[[]finding.Finding]
	starts atomic.Pointer[[]int32]
}

// New is a file that is, or will be, saved as plain UTF-8.
func New(path, text string) *File {
	return &File{Path: path, Text: text, saved: text}
}

func (f *File) lineStarts() []int32 {
	if known := f.starts.Load(); known != nil {
		return *known
	}
	return f.findLines()
}

func (f *File) findLines() []int32 {
	starts := make([]int32, 0, strings.Count(f.Text, "\n")+1)
	for at := 0; at < len(f.Text); {
		starts = append(starts, int32(at))
		next := strings.IndexByte(f.Text[at:], '\n')
		if next < 0 {
			break
		}
		at += next + 1
	}
	f.starts.Store(&starts)
	return starts
}

// ForgetLines frees the index of lines, which is made again if it is needed.
func (f *File) ForgetLines() { f.starts.Store(nil) }

// LineCount is the number of lines.
func (f *File) LineCount() int { return len(f.lineStarts()) }

// LineAt is the number of the line that holds a byte of Text.
func (f *File) LineAt(offset int) int {
	index, exact := slices.BinarySearch(f.lineStarts(), int32(offset))
	if exact {
		return index + 1
	}
	return max(index, 1)
}

// Offset is where a line starts in Text; past the last line, its length.
func (f *File) Offset(line int) int {
	starts := f.lineStarts()
	if line > len(starts) {
		return len(f.Text)
	}
	if line < 1 {
		return 0
	}
	return int(starts[line-1])
}

// Line is one line, without its end.
func (f *File) Line(number int) string { return f.Lines(number, number) }

// Lines is the text of lines first to last, without the final line end.
func (f *File) Lines(first, last int) string {
	if last < first {
		return ""
	}
	return strings.TrimSuffix(f.Text[f.Offset(first):f.Offset(last+1)], "\n")
}

// Span is the place of lines first to last.
func (f *File) Span(first, last int) finding.Span {
	return finding.Span{Path: f.Path, Line: first, EndLine: last}
}

// LineAfter is the first line with text, looking from where key first stands. Without one it is the key's own line.
func (f *File) LineAfter(key, text string) finding.Span {
	start := max(0, strings.Index(f.Text, key))
	return finding.LineOf(f.Path, f.LineAt(start+max(0, strings.Index(f.Text[start:], text))))
}

// Indent is the number of spaces and tabs that a line opens with.
func Indent(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
