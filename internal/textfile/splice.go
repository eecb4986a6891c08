package textfile

import (
	"cmp"
	"slices"
	"strings"
)

// Edit replaces whole lines. Build one with Replace or InsertAfter.
type Edit struct {
	first, last int
	text        string
}

// Replace puts text in place of lines first to last.
func Replace(first, last int, text string) Edit {
	return Edit{first, last, strings.TrimSuffix(text, "\n") + "\n"}
}

// InsertAfter adds text below a line; line 0 is the top of the file.
func InsertAfter(line int, text string) Edit { return Replace(line+1, line, text) }

// Splice is the file's text with the edits made and every other byte kept.
// Line numbers are those of the unedited file; edits must not overlap.
func (f *File) Splice(edits ...Edit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.first, b.first), cmp.Compare(a.last, b.last))
	})
	var out strings.Builder
	kept := 0
	for _, edit := range edits {
		start := max(f.Offset(edit.first), kept)
		out.WriteString(f.Text[kept:start])
		if out.Len() > 0 && !strings.HasSuffix(out.String(), "\n") {
			out.WriteByte('\n')
		}
		out.WriteString(edit.text)
		kept = max(f.Offset(edit.last+1), start)
	}
	out.WriteString(f.Text[kept:])
	return out.String()
}
