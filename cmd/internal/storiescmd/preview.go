package storiescmd

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/gates"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories"
	"studio/pipeline/stories/study"
	"studio/production/epic"
	"studio/production/story"
)

func (s *storyStage) preview() {
	if s.IsBrief() {
		s.previewBriefly()
		return
	}
	for _, d := range s.drafts {
		// What a model wrote is read before it is approved, however many epics there are.
		// An assistant need not read back its own words once they are approved.
		s.previewEpic(d, (!s.several || s.Model != nil) && (!s.ByAssistant() || !s.Yes))
	}
	if planned := s.planned(); len(planned) > 0 {
		s.Say("\n%s in all: %s.", words.Count(len(planned), "story"), cli.Tally(planned, func(p *stories.Story) story.Type { return p.Type }, story.Types()...))
	}
}

func (s *storyStage) previewEpic(d *stories.Draft, inFull bool) {
	where := d.Epic.Slug
	if d.Epic.Layer != "" || !s.Project.FromOrdinary(d.Epic.GDDs) {
		where += ", " + cli.LayerName(d.Epic.Layer)
	}
	s.Heading(fmt.Sprintf("%s (%s)", d.Epic.Name, where))
	s.previewCoverage(d)
	s.previewExisting(d)
	switch {
	case len(shownInFull(d)) == 0, len(d.Stories) == 0 && !inFull:
	case inFull:
		s.previewInFull(d)
	default:
		s.Table(nil, lists.Map(d.Stories, func(planned *stories.Story) []string {
			return []string{fmt.Sprintf("  %03d", planned.Number), planned.Title, string(planned.Type), planned.Status.Label(), words.Count(len(planned.Criteria), "criterion")}
		}))
	}
	for _, one := range d.LeftOut {
		s.Wrapped("Left out: ", "  ", unnumbered(one))
	}
	s.sayDroppedNeeds(d)
	if s.rejected(d) {
		s.Say("%s rejected this epic, so none of its stories will be written.", gates.StoryReady.ID)
	}
}

// previewExisting says what becomes of the stories that are there.
func (s *storyStage) previewExisting(d *stories.Draft) {
	if d.Mode == stories.Create {
		if len(d.Stories)+len(d.LeftOut) == 0 {
			s.Say("Its criteria all belong to other epics.")
		}
		return
	}
	count := func(op stories.Op) int {
		return cli.Count(d.All(), func(one *stories.Story) bool { return one.Op == op })
	}
	s.Say("%s: %d KEEP, %d UPDATE, %d OBSOLETE, %d CREATE.", strings.ToUpper(string(d.Mode)), count(stories.Keep), count(stories.Update), count(stories.Obsolete), count(stories.New))
	for _, one := range d.Existing {
		if one.Op == stories.Keep && slices.Contains(d.Editable(), one) {
			s.Wrapped("  KEEP      ", "            ", one.Label()+": "+unnumbered(one))
		} else if one.Op != stories.Keep {
			s.Wrapped(fmt.Sprintf("  %-8s  ", strings.ToUpper(string(one.Op))), "            ", fmt.Sprintf("%s (%s): %s", one.Label(), one.Title, words.List(one.Reasons)))
		}
	}
	if s.reopen && len(d.Editable()) == 0 {
		s.Say("None can be edited: only stories that studio wrote and nobody has started can.")
	}
	if d.Uncertain > 0 {
		s.Say("Not planned, since a story may already cover them: %s.", words.Count(d.Uncertain, "criterion"))
	}
}

// shownInFull is the new stories, the reopened ones that change, and those with renewed advice.
func shownInFull(d *stories.Draft) []*stories.Story {
	return append(lists.Where(d.Existing, (*stories.Story).Renewed), lists.Where(d.Editable(), func(one *stories.Story) bool { return one.Op != stories.Keep && !one.Renewed() })...)
}

func (s *storyStage) previewInFull(d *stories.Draft) {
	sheet := "no control manifest"
	if s.Project.Manifest != nil {
		sheet = "control manifest " + cmp.Or(s.Project.Manifest.Version, "without a version")
	}
	s.Say("Read %s, %s and %s.", words.List(lists.Map(d.GDDs, func(g *gdd.GDD) string {
		return fmt.Sprintf("%s (%s)", path.Base(g.Path), words.Count(len(g.Criteria), "criterion"))
	})), words.Count(len(d.Epic.ADRs), "governing ADR"), sheet)
	for _, planned := range shownInFull(d) {
		s.Printf("\n%s\n", s.Bold(planned.Label()+": "+planned.Title))
		s.Wrapped("  ", "  ", fmt.Sprintf("%s, %s, %s, ADR: %s", planned.Type, planned.Status.Label(), planned.Estimate(), planned.ADRList()))
		for _, c := range planned.Criteria {
			s.Wrapped("  - ", "    ", criterionLine(c))
		}
		s.Wrapped("  Covers: ", "    ", cmp.Or(strings.Join(lists.Map(planned.Requirements, func(r study.RequirementLink) string { return string(r.ID) }), ", "), "no requirement"))
		s.Printf("  Evidence: %s\n", d.EvidencePath(planned))
		if planned.PlannedBy != "" {
			s.Wrapped("  ", "  ", planned.PlannedBy)
		}
		for _, line := range d.SuggestionsFor(planned) {
			s.Wrapped("  ", "    ", markdown.Plain(line))
		}
	}
}

// criterionLine is a criterion in its own words. A long one loses its middle,
// since what is to be observed comes last.
func criterionLine(c *study.Criterion) string {
	// In columns: about three lines of a narrow terminal, and the part of them kept for the outcome.
	const longest, forOutcome = 210, 110
	text := markdown.OneLine(markdown.Plain(c.Text))
	outcome := markdown.OneLine(markdown.Plain(c.Steps().Then))
	at := strings.LastIndex(text, outcome)
	if words.Width(text) <= longest || outcome == "" || at < 0 || words.Width(text[:at]) <= longest-forOutcome {
		return words.Shorten(text, longest)
	}
	return strings.TrimSuffix(words.Shorten(text[:at], longest-forOutcome), "…") + " […] " + words.Shorten(text[at:], forOutcome)
}

// sayLeftOut ends a run with the stories that it did not write.
func (s *storyStage) sayLeftOut() {
	for _, d := range s.draftsWith(leftOut) {
		s.Say("Left out of %s, so these criteria are still unplanned:", d.Epic.Slug)
		for _, one := range d.LeftOut {
			s.Wrapped("  - ", "    ", unnumbered(one))
		}
		s.sayDroppedNeeds(d)
		s.Suggest("Plan them when you are ready", "create-stories "+d.Epic.Slug)
	}
}

func (s *storyStage) sayDroppedNeeds(d *stories.Draft) {
	for _, sentence := range d.DroppedNeeds() {
		s.Wrapped("  ! ", "    ", sentence)
	}
}

func (s *storyStage) suggestNext() {
	planned := s.planned()
	if at := slices.IndexFunc(planned, func(p *stories.Story) bool { return p.Status == story.Ready }); at >= 0 {
		s.Say("Work through the stories in order; each says what it depends on.")
		s.Suggest("Check the first", "story-readiness "+planned[at].Path)
	}
	if waiting := s.nextWaiting(); waiting >= 0 {
		s.Suggest("Plan the next epic without stories", "create-stories "+s.Project.Epics[waiting].Slug)
	} else if len(s.skipped)+len(s.draftsWith(leftOut)) == 0 && !s.Failed {
		s.Say("Every epic has stories now, so you can plan a sprint.")
	}
}

// nextWaiting is the index of the first other epic that has no stories, or -1.
func (s *storyStage) nextWaiting() int {
	return slices.IndexFunc(s.Project.Epics, func(e *epic.Epic) bool {
		return len(s.Project.StoriesOf(e.Slug)) == 0 && !slices.Contains(s.slugs, e.Slug)
	})
}

// step offers the other epics, unless planning them all would undo what a person chose here.
func (s *storyStage) step() cli.Step {
	if s.nextWaiting() < 0 || len(s.draftsWith(leftOut)) > 0 || slices.ContainsFunc(s.drafts, func(d *stories.Draft) bool { return d.Mode == stories.Add }) {
		return cli.NoStep
	}
	return cli.StoriesStep
}

type storiesDocument struct {
	approval.Document
	Mode    stories.Mode       `json:"mode"`
	Stories []plannedStoryJSON `json:"stories"`
}

type plannedStoryJSON struct {
	Epic         string              `json:"epic"`
	Number       int                 `json:"number"`
	Title        string              `json:"title"`
	Path         string              `json:"path"`
	Op           stories.Op          `json:"op"`
	Type         story.Type          `json:"type"`
	Status       story.Status        `json:"status"`
	Requirements []registry.ID       `json:"requirements"`
	ADRs         []adr.ID            `json:"adrs"`
	Criteria     []cli.CriterionJSON `json:"criteria"`
	// Reasons say why it is updated or obsolete.
	Reasons []string `json:"reasons"`
	// Rejected is true where a gate keeps the story's epic from being written.
	Rejected bool `json:"rejected,omitempty"`
	// PlannedBy and Suggestions are what a model chose and wrote.
	PlannedBy   string   `json:"planned_by,omitempty"`
	Suggestions []string `json:"suggestions,omitempty"`
}

func (s *storyStage) document(common approval.Document) cli.AnyDocument {
	doc := storiesDocument{Document: common, Mode: stories.Create, Stories: []plannedStoryJSON{}}
	for _, d := range s.drafts {
		if doc.Mode != stories.Replan && d.Mode != stories.Create {
			doc.Mode = d.Mode
		}
		for _, planned := range d.All() {
			requirements := lists.Map(planned.Requirements, func(r study.RequirementLink) registry.ID { return r.ID })
			doc.Stories = append(doc.Stories, plannedStoryJSON{d.Epic.Slug, planned.Number, planned.Title, planned.Path, planned.Op, planned.Type, planned.Status, requirements,
				lists.Map(planned.ADRs, func(link study.DecisionLink) adr.ID { return link.ID }),
				lists.Map(planned.Criteria, func(c *study.Criterion) cli.CriterionJSON { return cli.NewCriterionJSON(c.Criterion) }), cli.OrEmpty(planned.Reasons), s.rejected(d), planned.PlannedBy, d.SuggestionsFor(planned)})
		}
	}
	return doc
}
