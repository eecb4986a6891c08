package storiescmd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/cmd/internal/cli"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/words"
	"studio/pipeline/stories"
)

// previewBriefly counts the stories, and names those that change as far as there is room.
func (s *storyStage) previewBriefly() {
	const mostReasons = 3
	passed := slices.DeleteFunc(slices.Clone(s.drafts), s.rejected)
	var all []*stories.Story
	var reasons []string
	uncertain := 0
	for _, d := range passed {
		all, uncertain = append(all, d.All()...), uncertain+d.Uncertain
		for _, one := range lists.Where(d.Existing, func(one *stories.Story) bool { return one.Op != stories.Keep }) {
			reasons = append(reasons, fmt.Sprintf("%s/%03d is %s: %s", d.Epic.Slug, one.Number, fates[one.Op], words.List(one.Reasons)))
		}
	}
	s.Row("Stories", "%s.", cmp.Or(cli.Tally(all, func(one *stories.Story) string { return fates[one.Op] }, "new", "updated", "obsolete", "unchanged"), "None"))
	for _, reason := range lists.First(reasons, mostReasons) {
		s.Row("", "%s", reason)
	}
	if more := len(reasons) - mostReasons; more > 0 {
		s.Row("", "… and %d more", more)
	}
	if uncertain > 0 {
		s.Row("", "Left out, as a story may already cover them: %s.", words.Count(uncertain, "criterion"))
	}
	if rejected := lists.Where(s.drafts, s.rejected); len(rejected) > 0 {
		s.Row("", "Rejected: those of %s.", words.List(lists.Map(rejected, func(d *stories.Draft) string { return d.Epic.Slug })))
	}
	var answers []stories.Covered
	for _, d := range s.drafts {
		answers = append(answers, s.coverage.answers[d.Epic.Slug]...)
	}
	if covered := cli.Count(answers, func(a stories.Covered) bool { return a.Story != nil }); covered > 0 {
		s.Row("", "Hand-written stories cover %d of the %s that the rules could not trace %s.", covered, words.Count(len(answers), "criterion"), llm.Mark)
	}
	s.sayTitles(lists.Where(passed, func(d *stories.Draft) bool { return len(d.Stories) > 0 }))
}

var fates = map[stories.Op]string{stories.New: "new", stories.Update: "updated", stories.Obsolete: "obsolete", stories.Keep: "unchanged"}

// sayTitles gives the new stories of each epic where they are few, or a model's and yet to be approved.
func (s *storyStage) sayTitles(drafts []*stories.Draft) {
	const mostTitles = 6
	count := 0
	for _, d := range drafts {
		count += len(d.Stories)
	}
	if count > mostTitles && (s.Model == nil || s.ByAssistant() && s.Yes) {
		return
	}
	for _, d := range drafts {
		s.Wrapped("  ", "    ", d.Epic.Slug+": "+strings.Join(lists.Map(d.Stories, func(one *stories.Story) string { return one.Title }), "; "))
	}
}
