package stories

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/pipeline/stories/study"
	"studio/production/story"
	"studio/templates"
)

// changes tells a follow-up how its criteria differ from the earlier story's, and which tests that story left.
func (w *pageWriter) changes() {
	for _, entry := range w.stamp.Of(stamp.Replaces) {
		at := slices.IndexFunc(w.Existing, func(s *Story) bool { return s.Label() == entry.Subject })
		if at < 0 {
			continue
		}
		earlier := w.Existing[at].File
		for _, was := range earlier.Criteria {
			if slices.Contains(entry.Prints, words.FingerprintOf(was.Text)) {
				w.change(was)
			}
		}
		for _, file := range w.planner.project.TestFilesOf(earlier) {
			w.page.EarlierTests = lists.WithNew(w.page.EarlierTests, file.Path)
		}
	}
}

func (w *pageWriter) change(was story.Criterion) {
	// More of the new words than this are not worth reading twice.
	const longestRepeated = 120
	criteria := lists.Map(w.story.Criteria, func(c *study.Criterion) story.Criterion { return story.Criterion{ID: c.ID, Text: c.Text} })
	at := drift.Counterpart(was, criteria)
	// An ID that is merely written another way would stretch the difference over the whole criterion.
	old, now := differing(gdd.Describe(was.Text).Body, gdd.Describe(criteria[at].Text).Body)
	if old == now {
		old, now = differing(was.Text, criteria[at].Text)
	}
	if old != now {
		if words.Width(now) > longestRepeated {
			now = ""
		}
		w.page.Changes = append(w.page.Changes, templates.Change{Label: cmp.Or(criteria[at].ID, fmt.Sprintf("Criterion %d", at+1)), Was: old, Now: now})
	}
}

// wordPattern is a word with the space before it, or one character of a script that has no spaces.
var wordPattern = pattern.Lazy(`\s*(?:[\p{Han}\p{Hiragana}\p{Katakana}。，]|[^\s\p{Han}\p{Hiragana}\p{Katakana}。，]+)`)

// differing is the stretch in which two texts differ, with a few words of its sentence on either side.
func differing(was, now string) (string, string) {
	const around = 4
	split := func(text string) []string {
		return wordPattern().FindAllString(" "+markdown.OneLine(markdown.Plain(text)), -1)
	}
	ends := func(word string) bool { return strings.TrimRight(word, ".!?;。") != word }
	a, b := split(was), split(now)
	// head and tail count the words that are left out at each end.
	head, tail, most := 0, 0, min(len(a), len(b))
	for head < most && a[head] == b[head] {
		head++
	}
	for head+tail < most && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	// Words that were only added or taken out need a neighbour, even from another sentence.
	bare := head+tail == most
	for n := 0; n < around && head > 0 && (!ends(a[head-1]) || bare && n == 0); n++ {
		head--
	}
	for n := 0; n < around && tail > 0 && (tail == len(a) || !ends(a[len(a)-1-tail])); n++ {
		tail--
	}
	cut := func(all []string) string {
		text := strings.TrimSpace(strings.Join(all[head:len(all)-tail], ""))
		if head > 0 && !ends(all[head-1]) {
			text = "…" + text
		}
		if tail > 0 && !ends(text) {
			text += "…"
		}
		return text
	}
	return cut(a), cut(b)
}
