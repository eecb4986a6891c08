package stories

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/stories/title"
)

var ruleTitleOutgrown = finding.Define("title-outgrown", finding.Issue, "Titles with words that their criteria have lost",
	"A criterion changed, and the story's title still has its old figure or words. studio renames a story only where it took the title from that criterion and nobody has edited it.")

const neighbourChanged = "a story that it names has changed"

// outgrownTitle says whether a story's title has words or figures that its criteria have lost,
// and whether it was copied from such a criterion or its label, as studio's own titles are.
func (d *Draft) outgrownTitle(s *Story) (outgrown, copied bool) {
	name, today := s.File.Title, d.Epic.Name
	for _, c := range slices.Concat(s.Criteria, s.changed) {
		if today += "\n" + markdown.Plain(c.Text); c.Origin.InGDD() {
			today += "\n" + strings.Join(c.GDD.HeadingsOf(c.Criterion), "\n")
		}
	}
	// A title may open with the name of its system.
	own := name
	if _, after, found := strings.Cut(strings.ReplaceAll(name, "：", ": "), ": "); found {
		own = after
	}
	for i, link := range d.planner.tracer.Links(s.File) {
		if link.Relation != drift.Changed && link.Relation != drift.Removed && link.Relation != drift.FollowedUp {
			continue
		}
		old := gdd.Describe(s.File.Criteria[i].Text)
		was, now := markdown.Plain(old.Title+" "+old.Body), today
		if link.Live() {
			now = markdown.Plain(link.Source.Title + " " + link.Source.Body)
		}
		// A criterion that is the title can also lose a small word, or swap two figures.
		if loses(words.SetOf(name), words.SetOf(was), words.SetOf(today)) || loses(valuesIn(name), valuesIn(was), valuesIn(now)) || spells(name, old.Body) && !spells(today, own) {
			outgrown, copied = true, copied || spells(was, own) || spells(name, old.Title)
		}
	}
	return outgrown, copied
}

// loses is true where something of a title or a goal was in a criterion, and is there no more.
func loses[S ~[]T, T comparable](title, was, now S) bool {
	return slices.ContainsFunc(title, func(item T) bool { return slices.Contains(was, item) && !slices.Contains(now, item) })
}

// spells is true of a text that has a piece letter for letter.
func spells(text, piece string) bool {
	letters := words.Letters(piece)
	return letters != "" && strings.Contains(words.Letters(text), letters)
}

// retitle names afresh a story that is to be updated, if studio took its title from words that
// are gone. Where a person or a model may have chosen such a title, it warns instead.
func (d *Draft) retitle(s *Story) (warnings []finding.Finding) {
	outgrown, copied := d.outgrownTitle(s)
	if !outgrown {
		return nil
	}
	if line := s.File.Parts.Title.Line; !copied || s.PlannedBy != "" || !merge.Untouched(s.File.File)(line) {
		s.Reasons = append(s.Reasons, "its title keeps the old words")
		return append(warnings, ruleTitleOutgrown.At(s.File.Span(line, line), fmt.Sprintf("%s is still called %q, though its criteria have changed", s.File.ID(), s.Title),
			"Edit the title, in the story and in its epic's table."))
	}
	others := lists.Where(d.Existing, func(other *Story) bool { return other != s })
	namer := title.NewNamer(d.study, lists.Map(others, func(other *Story) string { return other.Title }))
	if s.File.FollowsUp != nil {
		s.Title = namer.FollowUp("", s.Criteria)
	} else {
		s.Title = namer.Name(s.Criteria, s.Requirements)
	}
	if s.Title != s.File.Title {
		s.Reasons = append(s.Reasons, fmt.Sprintf("its title becomes %q", s.Title))
	}
	return nil
}

// renameNeighbours changes nothing but those titles in the open stories that were otherwise to be kept.
func (d *Draft) renameNeighbours(plan *pipeline.Plan) {
	for _, s := range lists.Where(d.Existing, func(s *Story) bool { return s.open && s.Op == Keep }) {
		if text := d.withNewTitles(s.File.File); text != s.File.Text {
			s.Op, s.Reasons = Update, []string{neighbourChanged}
			plan.Write(d.planner.project, s.Path, text)
		}
	}
}

// withNewTitles is a story's text with today's titles in the lines where studio named its neighbours.
func (d *Draft) withNewTitles(file *textfile.File) string {
	text := file.Text
	for _, other := range d.Existing {
		if other.Title == other.File.Title {
			continue
		}
		lead := "\n- " + other.Label() + ": "
		if before, after, found := strings.Cut(text, lead+other.File.Title+"\n"); found && merge.Untouched(file)(strings.Count(before, "\n")+2) {
			text = before + lead + other.Title + "\n" + after
		}
	}
	if text == file.Text {
		return text
	}
	return merge.Amended(file, text)
}

// followUpTitle repeats the earlier story's title, unless that has what the follow-up is to change.
func (d *Draft) followUpTitle(namer *title.Namer, s *Story) string {
	if outgrown, _ := d.outgrownTitle(s.followsUp); outgrown {
		return namer.FollowUp("", s.Criteria)
	}
	return namer.FollowUp(s.followsUp.Title, s.Criteria)
}
