package architecture

import (
	"slices"
	"strings"

	"studio/design/engine"
	"studio/internal/ascii"
	"studio/internal/lang"
	"studio/internal/lists"
)

// placesOf is where a text has a name, and not as part of a longer one.
func placesOf(text, name string) (starts []int) {
	for from := 0; ; {
		at := strings.Index(text[from:], name)
		if at < 0 || name == "" {
			return starts
		}
		start, end := from+at, from+at+len(name)
		if (start == 0 || !ascii.IsWord(text[start-1])) && (end == len(text) || !ascii.IsWord(text[end])) {
			starts = append(starts, start)
		}
		from = end
	}
}

func namesAPI(text, name string) bool { return len(placesOf(text, name)) > 0 }

// usesAPI is true where a text names an API other than to deny, warn against or put off its use.
func usesAPI(text, name string) bool {
	// How many words before and after the name speak of it, within its clause.
	const reachBefore, reachAfter, clauseEnds = 2, 5, "\n|;,—。；，"
	return slices.ContainsFunc(placesOf(text, name), func(start int) bool {
		before, after := text[strings.LastIndexAny(text[:start], clauseEnds+".:(")+1:start], text[start+len(name):]
		if end := strings.IndexAny(after, clauseEnds); end >= 0 {
			after = after[:end]
		}
		after, _, _ = strings.Cut(after, ". ")
		lead := strings.Fields(strings.Trim(before, "`* "))
		before = strings.Join(lead[max(0, len(lead)-reachBefore):], " ")
		after = strings.Join(lists.First(strings.Fields(strings.TrimLeft(after, "`*()")), reachAfter), " ")
		return !warningWords.In(before) && !lang.Negates(after) && !lang.Alternative.Deferred.In(after)
	})
}

// disclaims is true where a text names some of a note's APIs, and uses none.
func disclaims(text string, note engine.Note) bool {
	named := lists.Where(note.APIs, func(api string) bool { return namesAPI(text, api) })
	return len(named) > 0 && !slices.ContainsFunc(named, func(api string) bool { return usesAPI(text, api) })
}
