package stories

import (
	"slices"
	"strings"

	"studio/internal/merge"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/production/story"
)

// settledSections are not generated again: they tie a story to its neighbours,
// and a change there would ripple through the epic.
var settledSections = []string{"Out of Scope", "Dependencies"}

// quotingSections hold the sources' own words.
var quotingSections = []string{"Acceptance Criteria", "Implementation Notes", "QA Test Cases"}

// update merges a story as it would be written today into the file.
func (d *Draft) update(plan *pipeline.Plan, s *Story, among *contest) error {
	page, prints := d.page(s, among)
	if page.Gate == "" {
		page.Gate = recordedGate(s.File)
	}
	before, settled := len(plan.Changes), settledSections
	if s.reworded {
		settled = nil
	}
	fresh, err := d.planner.project.Templates.Render(page)
	if err != nil {
		return err
	}
	file := s.File.Rewritten(d.withNewTitles(s.File.File))
	err = plan.GenerateInto(d.planner.project, s.Path, d.withEarlierAdvice(s, file), func(bool) (merge.Fresh, error) {
		return merge.Fresh{Text: fresh, Sources: prints, Except: settled}, nil
	}, func(conflict merge.Conflict) merge.Choice {
		// A field is studio's own reckoning and not a source's words, so a person's value simply stands.
		if !slices.Contains(quotingSections, conflict.Section) && !strings.HasPrefix(conflict.New, "- ") {
			return merge.KeepMine
		}
		return d.planner.options.Decide(conflict)
	})
	if len(plan.Changes) == before {
		s.Op, s.Reasons, s.Status = Keep, nil, s.File.Status
	} else {
		s.Op = Update
		text := s.withChosenHeader(plan.Changes[before].New.Text, fresh)
		plan.Write(d.planner.project, s.Path, d.withCarriedNotes(s, d.withAdvice(s, text)))
		plan.Warn(d.lostAdvice(s)...)
	}
	return err
}

// recordedGate is the outcome that an earlier run wrote into the story, or "".
func recordedGate(s *story.Story) string {
	_, after, found := strings.Cut(s.Text, "\n*QL-STORY-READY")
	if !found {
		return ""
	}
	outcome, _, _ := strings.Cut(after, "*\n")
	return "QL-STORY-READY" + outcome
}

// obsoleted is a story's text with its status changed, and any remark kept.
func obsoleted(planned *Story) string {
	s := planned.File
	line := s.Line(s.StatusLine)
	value := strings.Index(line, ":") + 1
	value += len(line[value:]) - len(strings.TrimLeft(line[value:], "* "))
	status := "Obsolete — its criteria have left the GDD"
	if planned.mergedInto != nil {
		status = "Obsolete — merged into " + planned.mergedInto.Label()
	} else if slices.Contains(planned.Reasons, notWork) {
		status = "Obsolete — " + notWork
	}
	if !merge.Untouched(s.File)(s.StatusLine) {
		status += " (was: " + line[value:] + ")"
	}
	return s.Splice(textfile.Replace(s.StatusLine, s.StatusLine, line[:value]+status))
}
