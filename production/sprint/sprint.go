// Package sprint reads what a sprint is to deliver, from its status file or its plan.
package sprint

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
	"studio/production/story"
)

// Sprint is a status file or a plan.
type Sprint struct {
	Path, Name string
	Items      []Item
	Findings   []finding.Finding
	// Goal, Start and End are as the file gives them, or "". A plan's dates are YYYY-MM-DD.
	Goal, Start, End string
}

// Priority is how much the sprint needs an item.
type Priority string

// The priorities. NoPriority is where the document gives none.
const (
	NoPriority Priority = ""
	MustHave   Priority = "must-have"
	ShouldHave Priority = "should-have"
	NiceToHave Priority = "nice-to-have"
)

// Item is one piece of work. It need not be a story: then File is "" and Number 0.
type Item struct {
	finding.Span
	ID, Name string
	// File is the story's path or file name, as written.
	File string
	// Epic is the epic's folder or name. Where the document names none, it is the
	// prefix of an ID such as "combat-003", which may be an abbreviation.
	Epic string
	// Number is the story's within its epic, or 0.
	Number   int
	Priority Priority
	// Status is as written.
	Status string
	// Story is the "combat/004b" that names the story, where the item has one.
	Story string
	// Owner is who has taken it, and Days its estimate as written, where a status file says.
	Owner, Days string
}

var priorities = lang.Choice[Priority]{
	{Value: MustHave, Words: lang.Sprint.Must}, {Value: ShouldHave, Words: lang.Sprint.Should}, {Value: NiceToHave, Words: lang.Sprint.Could},
}

func parsePriority(text string) Priority {
	priority, _, _ := priorities.First(strings.ReplaceAll(words.BeforeAside(text), "_", " "))
	return priority
}

var (
	storyNumber = lang.Pattern(`(?i)(?:([a-z][a-z0-9-]+)/|^|[^\pL\d_]){}[- ]#?(\d{1,4})`, lang.Sprint.Story)
	// prefixedID leaves out "S3-01", which counts within the sprint.
	prefixedID = pattern.Lazy(`^([A-Za-z][A-Za-z-]+)[-/](\d{2,4})$`)
	storyID    = pattern.Lazy(`^([\pL\d_-]*\pL[\pL\d_-]*)/(\d{3,4})[a-z]?(?:$|[\s:：,])`)
	planName   = pattern.Lazy(`(?i)^(?:sprint|s)?[-_ ]*(\d+)([a-z]?)(?:[-_. ]|$)`)
)

// locate works out which story is meant, from texts that may name it, the surest first.
func (item *Item) locate(texts ...string) {
	elsewhere := false
	for _, text := range texts {
		for _, mention := range filename.In(text) {
			file := mention.File
			elsewhere = elsewhere || strings.Contains(file, "sprints/")
			// A link's target follows its label.
			if isStoryFile(file) && (item.File == "" || strings.HasSuffix(file, item.File)) {
				item.File = file
			}
		}
	}
	for _, text := range texts {
		if match := storyID().FindStringSubmatch(markdown.Plain(text)); match != nil && item.File == "" {
			item.Story, item.Epic = strings.TrimRight(match[0], " \t\n:：,"), match[1]
			item.Number, _ = strconv.Atoi(match[2])
			return
		}
	}
	for _, text := range append([]string{item.File}, texts...) {
		if match := storyNumber().FindStringSubmatch(text); match != nil {
			item.Epic = cmp.Or(match[1], item.Epic)
			item.Number, _ = strconv.Atoi(match[2])
			break
		}
	}
	if match := prefixedID().FindStringSubmatch(item.ID); match != nil && item.File == "" && !elsewhere && !strings.EqualFold(match[1], "story") {
		number, _ := strconv.Atoi(match[2])
		item.Epic, item.Number = cmp.Or(item.Epic, strings.ToLower(match[1])), cmp.Or(item.Number, number)
	}
}

func isStoryFile(file string) bool {
	key := filename.Key(file)
	return strings.HasPrefix(path.Base(key), "story-") || strings.Contains(key, "stories/") || strings.Contains(key, "epics/") && story.IsNumbered(file)
}

// NumberOf is the sprint that a plan's file or a sprint's name gives, or 0.
func NumberOf(name string) int {
	match := planName().FindStringSubmatch(path.Base(name))
	if _, dated := lang.FindDate(name); match == nil || dated && len(match[1]) == len("2026") {
		return 0
	}
	number, _ := strconv.Atoi(match[1])
	return number
}

// Newest is the plan with the highest sprint number, or "" if there are no paths.
// A retrospective or a report counts only where there is nothing else.
func Newest(paths []string) string {
	if len(paths) == 0 {
		return ""
	}
	rank := func(file string) (number int, letter string) {
		name := path.Base(file)
		match := planName().FindStringSubmatch(name)
		switch {
		case lang.Sprint.Report.In(name) && (match == nil || strings.Count(name[len(match[0]):], "-") < 2):
			return -2, ""
		case match == nil:
			return -1, ""
		}
		number, _ = strconv.Atoi(match[1])
		return number, match[2]
	}
	return slices.MaxFunc(paths, func(a, b string) int {
		numberA, letterA := rank(a)
		numberB, letterB := rank(b)
		return cmp.Or(cmp.Compare(numberA, numberB), cmp.Compare(letterA, letterB), cmp.Compare(a, b))
	})
}
