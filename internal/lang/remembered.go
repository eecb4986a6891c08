package lang

import (
	"hash/maphash"
	"strings"
	"sync/atomic"
)

var seed = maphash.MakeSeed()

// Remembered is a function of a text that keeps its latest results for short ones, since a project
// has the same headings, labels and statuses in file after file. Callers share a result, and must not change it.
// What was worked out under another project's words does not count.
func Remembered[T any](of func(text string) T) func(text string) T {
	const longest, places = 64, 2048
	type known struct {
		project *Additions
		text    string
		result  T
	}
	var latest [places]atomic.Pointer[known]
	return func(text string) T {
		if len(text) > longest {
			return of(text)
		}
		place, project := &latest[maphash.String(seed, text)%places], additions.Load()
		if k := place.Load(); k != nil && k.text == text && k.project == project {
			return k.result
		}
		// A part of a file's text would keep the whole in memory.
		text = strings.Clone(text)
		k := &known{project, text, of(text)}
		place.Store(k)
		return k.result
	}
}
