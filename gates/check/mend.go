package check

import (
	"path"
	"slices"
	"strings"

	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/production/epic"
	"studio/production/story"
)

// Remedy is what it takes to settle a finding.
type Remedy string

// The remedies.
const (
	// Mendable has one right answer, which check --fix writes.
	Mendable Remedy = "fix"
	// Stale is text that is behind its sources, which plan brings up to date.
	Stale Remedy = "plan"
	// Refreshable is a started story that is behind its sources, which refresh brings up to date.
	Refreshable Remedy = "refresh"
	// ForAPerson takes a decision, or an edit to what a person wrote or started.
	ForAPerson Remedy = "person"
)

const mendFix = "Run `studio check --fix`."

// behindSources are the rules whose findings a command settles, where studio may rewrite the document.
var behindSources = []string{"criterion-changed", "criterion-removed", "requirement-changed", "quote-changed", "manifest-rule-changed", "adr-version-behind",
	"follow-up-due", "criterion-in-no-story", "requirement-behind", "architecture-behind", "manifest-stale", "manifest-adr-missing", "manifest-adr-lapsed"}

// RemedyOf goes by the finding's own fix, which knows who may change the document.
func RemedyOf(f finding.Finding) Remedy {
	switch {
	case strings.Contains(f.Fix, "`studio check --fix`"):
		return Mendable
	case RefreshOf(f) != "":
		return Refreshable
	case slices.Contains(behindSources, f.Rule) && strings.HasPrefix(f.Fix, "Run `studio "):
		return Stale
	}
	return ForAPerson
}

// RefreshOf is the story that a finding's fix says to refresh, or "".
func RefreshOf(f finding.Finding) string {
	rest, found := strings.CutPrefix(f.Fix, "Run `studio refresh ")
	if !found {
		return ""
	}
	id, _, _ := strings.Cut(rest, "`")
	return id
}

// Mend brings the epics' tables, the index and the sprint in step with the story files, where
// that has one right answer.
func Mend(p *pipeline.Project) (plan pipeline.Plan) {
	index := p.EpicIndex
	for _, e := range p.Epics {
		own := p.StoriesOf(e.Slug)
		if len(own) == 0 || len(p.Damage(e.Path)) > 0 {
			continue
		}
		_, rows := storyTable(e, own)
		plan.Write(p, e.Path, withRows(e, rows, lists.Map(own, func(s *story.Story) string { return s.Parts.Status.Text })))
		if len(indexRow(p, e, own)) > 0 && len(p.Damage(index.Path)) == 0 {
			index = epic.ReadIndex(markdown.Parse(textfile.New(index.Path, index.WithStoryCount(e, len(own)))))
		}
	}
	if index != p.EpicIndex {
		plan.Write(p, index.Path, merge.Amended(p.EpicIndex.File, index.Text))
	}
	mendSprint(&plan, p)
	return plan
}

func rowOf(e *epic.Epic, s *story.Story) epic.StoryRow {
	row := story.Rows([]*story.Story{s})[0]
	row.File = strings.TrimPrefix(s.Path, path.Dir(e.Path)+"/")
	return row
}

// withRows writes a status in the table's own words, or else the stories', where it can.
func withRows(e *epic.Epic, rows []epic.StoryRow, headers []string) string {
	var rest []epic.StoryRow
	for _, row := range rows {
		status := story.ParseStatus(row.Status)
		if to, worded := standings[status]; worded && row.Title == "" {
			e = e.WithStoryStatus(row, func(old string, peers []string) string {
				if !slices.ContainsFunc(peers, func(peer string) bool { return story.ParseStatus(peer) == status }) {
					peers = headers
				}
				return lang.Restated(old, to, peers)
			})
		} else {
			rest = append(rest, row)
		}
	}
	return e.WithStories(rest)
}

var standings = map[story.Status]lang.Standing{story.InProgress: lang.InProgress, story.Done: lang.Done}

// mendSprint closes the items whose story is done. It sets no date of completion, which it cannot know.
func mendSprint(plan *pipeline.Plan, p *pipeline.Project) {
	if p.Sprint == nil || p.Sprint.Path != string(p.Config.Paths.SprintStatus) || len(p.Damage(p.Sprint.Path)) > 0 {
		return
	}
	items, _ := readiness.SprintStories(p)
	file := p.File(p.Sprint.Path)
	for _, item := range items {
		if status := story.ParseStatus(item.Item.Status); item.Story.Status == story.Done && status != story.Unknown && !status.Closed() {
			file = textfile.New(file.Path, p.Sprint.WithStatus(file, item.Item, story.Done, func(old string, peers []string) string { return lang.Restated(old, lang.Done, peers) }, ""))
		}
	}
	plan.Write(p, file.Path, file.Text)
}
