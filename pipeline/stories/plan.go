package stories

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"studio/design/adr"
	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/parallel"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/stories/study"
	"studio/production/epic"
	"studio/production/story"
)

var (
	ruleNoRequirement = finding.Define("story-without-requirement", finding.Suggestion, "Planned stories that no requirement fits",
		"No requirement of the epic or the registry is plainly what the story's criteria test, so it says that none applies. Its criteria still trace it to the GDD.")
	ruleBlocked = finding.Define("story-planned-blocked", finding.Issue, "Planned stories that are Blocked",
		"A story is written as Blocked while an ADR that governs it is not Accepted.")
	ruleUnregistered = finding.Define("epic-requirement-unregistered", finding.Issue, "Requirements that only an epic knows",
		"An epic or a criterion cites a TR-ID that the registry lacks. Stories cite it all the same, and are not ready until it is registered.")
	ruleADRPlanned = finding.Define("adr-planned", finding.Suggestion, "Epics that wait for an ADR",
		"The epic lists an ADR and says that it is yet to be written. Its stories are planned without it.")
	ruleGDDUnread = finding.Define("epic-gdd-missing", finding.Issue, "Epics that name a missing GDD",
		"One of the GDDs that the epic names was not found, so none of its criteria were planned.")
)

// Warnings is what a person should know before approving the draft.
func (d *Draft) Warnings() []finding.Finding {
	p := d.planner.project
	warnings := slices.Concat(d.warnings, d.strandedByMerges())
	for _, g := range d.GDDs {
		warnings = slices.Concat(warnings, g.Findings, d.planner.router.guesses[g])
	}
	for _, ref := range d.Epic.GDDs {
		if p.GDD(ref.File) == nil && !p.Exists(ref.File) && strings.HasPrefix(ref.File, string(p.Config.Paths.GDDs)) {
			warnings = append(warnings, ruleGDDUnread.At(ref.Span, ref.File+" was not found, so none of its criteria are planned", "Correct the path, or remove it from the epic."))
		}
	}
	for _, listed := range d.plannedADRs() {
		warnings = append(warnings, ruleADRPlanned.At(listed.Span, listed.Text+" is yet to be written, so the stories are planned without it",
			"Write it with `studio architecture-decision`, then replan."))
	}
	for _, s := range d.Written() {
		if len(s.Requirements) == 0 && s.Op == New && s.Criteria[0].Origin == gdd.FromCriteria {
			warnings = append(warnings, ruleNoRequirement.At(s.Span(), fmt.Sprintf("no requirement fits %s of %s (%s)", s.Label(), d.Epic.Slug, s.Title),
				"If it answers one, cite the TR-ID in the criterion."))
		}
		for _, link := range s.Requirements {
			if !link.Registered && p.Registry != nil {
				warnings = append(warnings, ruleUnregistered.At(link.Span, fmt.Sprintf("%s is not in the registry, so a story that cites it is not ready", link.ID),
					"Register it with `studio sync-requirements`."))
			}
		}
		for _, link := range s.ADRs {
			if link.Status != adr.Accepted {
				reason, remedy := whyBlocked(link.ADR)
				warnings = append(warnings, ruleBlocked.At(link.Span(link.StatusLine, link.StatusLine), fmt.Sprintf("%s, which blocks %s of %s (%s)", reason, s.Label(), d.Epic.Slug, s.Title), words.Capitalized(remedy)+"."))
			}
		}
	}
	return warnings
}

// Plan is the drafts as files: the stories, each epic's table, and the index.
func (pl *Planner) Plan(drafts []*Draft) (pipeline.Plan, error) {
	p := pl.project
	var plan pipeline.Plan
	pl.drafted = map[string]*Draft{}
	upstream := parallel.Map(drafts, (*Draft).upstreamNames)
	for i, d := range drafts {
		d.findUpstream(upstream[i])
		pl.drafted[d.Epic.Slug] = d
	}
	for i, rendered := range parallel.Map(drafts, (*Draft).renderNew) {
		d := drafts[i]
		if rendered.err != nil {
			return pipeline.Plan{}, rendered.err
		}
		if err := d.plan(&plan, rendered.texts); err != nil {
			return pipeline.Plan{}, err
		}
		plan.Warn(d.Warnings()...)
	}
	plan.Warn(pl.uncarriedAfter(drafts)...)
	plan.Warn(pl.unreachedAfter(drafts)...)
	planIndex(&plan, p, drafts)
	return plan, nil
}

// planIndex brings the index's counts of stories up to date.
func planIndex(plan *pipeline.Plan, p *pipeline.Project, drafts []*Draft) {
	index := p.EpicIndex
	if index == nil || len(p.Damage(index.Path)) > 0 {
		return
	}
	for _, d := range drafts {
		if len(d.Stories) > 0 && index.RowOf(d.Epic) == nil {
			index = epic.ReadIndex(markdown.Parse(textfile.New(index.Path, index.WithStoryCount(d.Epic, len(d.All())))))
		}
	}
	for _, d := range drafts {
		if row := index.RowOf(d.Epic); row != nil && len(d.Stories) > 0 && story.ParseStatus(row.Status) == story.Done {
			index = epic.ReadIndex(markdown.Parse(textfile.New(index.Path, index.WithStatus(d.Epic, resumed))))
		}
	}
	counts := map[*epic.IndexRow]int{}
	for _, d := range drafts {
		if row := index.RowOf(d.Epic); row != nil && (len(d.Stories) > 0 || d.Mode == Replan) {
			counts[row] = len(d.All())
		}
	}
	if text := index.WithCounts(counts); text != p.EpicIndex.Text {
		plan.Write(p, index.Path, merge.Amended(p.EpicIndex.File, text))
	}
}

// resumed is the status of an epic that gains a story, which a complete one no longer is.
func resumed(old string, peers []string) string {
	if story.ParseStatus(old) != story.Done {
		return old
	}
	return lang.Restated(old, lang.InProgress, peers)
}

// rendering is the texts of a draft's new stories.
type rendering struct {
	texts map[*Story]string
	err   error
}

func (d *Draft) renderNew() rendering {
	r := rendering{texts: map[*Story]string{}}
	if len(d.Stories) == 0 {
		return r
	}
	among := d.contest()
	for _, s := range d.Stories {
		if r.texts[s], r.err = d.render(s, among); r.err != nil {
			break
		}
		drift.JustDrafted(d.planner.project, s.Path, r.texts[s])
	}
	return r
}

func (d *Draft) plan(plan *pipeline.Plan, texts map[*Story]string) error {
	p, among := d.planner.project, sync.OnceValue(d.contest)
	for _, s := range d.All() {
		var err error
		switch s.Op {
		case New:
			plan.Write(p, s.Path, d.withCarriedNotes(s, texts[s]))
		case Obsolete:
			s.Status = story.Obsolete
			plan.Write(p, s.Path, obsoleted(s))
		case Update:
			err = d.update(plan, s, among())
		}
		if err != nil {
			return err
		}
	}
	d.renameNeighbours(plan)
	if len(d.Stories) == 0 && d.Mode != Replan {
		return nil
	}
	text, err := d.epicText()
	if err == nil && len(d.Stories) > 0 && story.ParseStatus(d.Epic.Status) == story.Done {
		text = epic.Read(markdown.Parse(textfile.New(d.Epic.Path, text))).WithStatus(resumed)
	}
	plan.Write(p, d.Epic.Path, text)
	return err
}

func (d *Draft) render(s *Story, among *contest) (string, error) {
	page, prints := d.page(s, among)
	text, err := d.planner.project.Templates.Render(page)
	if err != nil {
		return "", err
	}
	doc := markdown.Parse(textfile.New(s.Path, text))
	if err := verify(s, doc); err != nil {
		return "", err
	}
	return d.withAdvice(s, merge.SealParsed(doc, prints)), nil
}

// sections are those that every story has, whatever its template.
var sections = []string{"Context", "Acceptance Criteria", "Implementation Notes", "Out of Scope", "QA Test Cases", "Test Evidence", "Dependencies"}

// verify reads a story back, so that no template and no odd text in a source
// can write one that loses a criterion or a part of the layout.
func verify(s *Story, doc *markdown.Document) error {
	read := story.Read(doc)
	var faults []string
	if missing := lists.Where(sections, func(name string) bool { return doc.Root.Find(lang.Literal(strings.ToLower(name))) == nil }); len(missing) > 0 {
		faults = append(faults, "it has no section "+strings.Join(missing, ", "))
	}
	if read.Type != s.Type || read.Status != s.Status {
		faults = append(faults, "its header does not give its type and status")
	}
	const ownTemplate = "If the project has its own story template, correct it"
	if c := firstMisread(s, read); c != nil && len(faults) == 0 {
		return problem.New(fmt.Sprintf("%s: the story %q would not hold this criterion word for word: %s", c.Where(), s.Title, markdown.Excerpt(c.Text)),
			ownTemplate+"; otherwise simplify the criterion's markup.")
	}
	if len(read.Criteria) != len(s.Criteria) {
		faults = append(faults, fmt.Sprintf("it has %s instead of %d", words.Count(len(read.Criteria), "criterion"), len(s.Criteria)))
	}
	if len(faults) > 0 {
		return problem.New(fmt.Sprintf("the story %q would not read back as planned: %s", s.Title, words.List(faults)), ownTemplate+".")
	}
	return nil
}

// firstMisread is the first criterion that a story's text drops, changes or splits; or nil.
func firstMisread(s *Story, read *story.Story) *study.Criterion {
	for i, c := range s.Criteria {
		if i >= len(read.Criteria) || words.FingerprintOf(read.Criteria[i].Text) != words.FingerprintOf(markdown.Rebased(c.Text, c.Path, s.Path)) {
			return c
		}
	}
	return nil
}

// epicText adds the new stories to the epic's table, and brings the status of the
// others in line with their files.
func (d *Draft) epicText() (string, error) {
	var rows []epic.StoryRow
	for _, s := range d.All() {
		row := epic.StoryRow{Number: s.Number, Title: s.Title, Type: string(s.Type), Status: s.Status.Label(), ADR: s.ADRList(), File: strings.TrimPrefix(s.Path, path.Dir(d.Epic.Path)+"/")}
		if len(s.ADRs) == 0 && d.planner.project.FromOrdinary(d.Epic.GDDs) {
			row.ADR = ""
		}
		if s.File != nil {
			row.Suffix = s.File.Suffix
		}
		at := slices.IndexFunc(d.Epic.Stories, func(listed epic.StoryRow) bool { return listed.Number == row.Number && listed.Suffix == row.Suffix })
		switch {
		case at < 0 && s.Op == Keep && len(d.Stories) == 0 && len(d.Epic.Stories) == 0:
			// An epic that has done without a table is not given one for nothing.
		case at < 0 || s.Op != Keep:
			rows = append(rows, row)
		case d.Mode == Replan && s.Status != story.Unknown && story.ParseStatus(d.Epic.Stories[at].Status) != s.Status:
			rows = append(rows, epic.StoryRow{Number: row.Number, Suffix: row.Suffix, Status: row.Status})
		}
	}
	if len(rows) == 0 {
		return d.Epic.Text, nil
	}
	text := d.Epic.WithStories(rows)
	listed := epic.Read(markdown.Parse(textfile.New(d.Epic.Path, text))).Stories
	for _, row := range rows {
		if !slices.ContainsFunc(listed, func(read epic.StoryRow) bool { return read.Number == row.Number }) {
			return "", problem.New(fmt.Sprintf("%s would not list story %03d once written", d.Epic.Path, row.Number), `Give its "Stories" section a table with the columns #, Story, Type, Status and ADR.`)
		}
	}
	return text, nil
}

// ADRList is the story's ADRs for a table cell.
func (s *Story) ADRList() string {
	var ids []string
	for _, link := range s.ADRs {
		ids = append(ids, string(link.ID))
	}
	if len(ids) == 0 {
		return "N/A"
	}
	return strings.Join(ids, ", ")
}
