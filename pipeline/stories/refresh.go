package stories

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/pattern"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/stories/study"
	"studio/production/epic"
	"studio/production/story"
)

// Refresh brings one story's quotations up to date, whether or not it is started. Its
// status, its notes and the ticks of unchanged criteria stay, and it gains no criterion.
func (pl *Planner) Refresh(file *story.Story) (pipeline.Plan, error) {
	var plan pipeline.Plan
	e := pl.project.Epic(file.Epic)
	switch {
	case len(pl.tracer.Stale(file)) == 0:
		return plan, nil
	case e == nil || !merge.Generated(file.File):
		return pl.refreshCriteria(file), nil
	}
	d, err := pl.begin(e)
	if err != nil {
		return plan, err
	}
	byCriterion := map[*gdd.Criterion]*study.Criterion{}
	for _, c := range d.study.Criteria {
		byCriterion[c.Criterion] = c
	}
	unstarted := *file
	unstarted.Status = story.Ready
	s := d.review(&unstarted, byCriterion)
	if !s.open && len(pl.tracer.Handovers(file)) == len(file.Criteria) {
		return plan, nil // it would be left with no criterion
	} else if !s.open {
		return plan, problem.New(fmt.Sprintf("%s cannot be refreshed: its criteria are not all to be found in the GDDs of %s", file.ID(), e.Slug),
			fmt.Sprintf("`studio show %s` says which. Restore them, or mark the story Obsolete.", file.ID()))
	}
	s.File, s.Op, d.Mode = file, Update, Replan
	d.Existing[slices.IndexFunc(d.Existing, func(other *Story) bool { return other.File == file })] = s
	for _, each := range d.Existing {
		d.relink(each)
	}
	s.Status = file.Status
	plan.Warn(d.retitle(s)...)
	if err := d.update(&plan, s, d.contest()); err != nil || len(plan.Changes) == 0 {
		return plan, err
	}
	plan.Write(pl.project, file.Path, withoutStaleTicks(file, story.Read(markdown.Parse(plan.Changes[0].New))))
	if at := slices.IndexFunc(e.Stories, func(row epic.StoryRow) bool { return row.Number == file.Number && row.Suffix == file.Suffix }); at >= 0 && s.Title != file.Title {
		plan.Write(pl.project, e.Path, e.WithStories([]epic.StoryRow{{Number: file.Number, Suffix: file.Suffix, Title: s.Title, File: e.Stories[at].File}}))
	}
	return plan, nil
}

// withoutStaleTicks clears those that a merge keeps, where a criterion changed only below its first line.
func withoutStaleTicks(was, now *story.Story) string {
	var edits []textfile.Edit
	for _, c := range now.Criteria {
		if c.Ticked && !slices.ContainsFunc(was.Criteria, func(old story.Criterion) bool { return words.FingerprintOf(old.Text) == words.FingerprintOf(c.Text) }) {
			edits = append(edits, textfile.Replace(c.Line, c.Line, unticked(now.Line(c.Line))))
		}
	}
	return now.Splice(edits...)
}

func unticked(item string) string {
	marker := itemMarker().FindString(item)
	return strings.NewReplacer("[x]", "[ ]", "[X]", "[ ]").Replace(marker) + item[len(marker):]
}

var figurePattern = pattern.Lazy(`[A-Za-z_-]*\d+(?:[.,]\d+)*`)

// refreshCriteria changes the figures of a person's criterion, and keeps their wording. Where the figures
// do not pair up, the GDD's words replace theirs, which takes more than approval.
func (pl *Planner) refreshCriteria(file *story.Story) (plan pipeline.Plan) {
	var edits []textfile.Edit
	write := plan.Write
	for i, link := range pl.tracer.Links(file) {
		c := file.Criteria[i]
		if link.Relation != drift.Changed {
			continue
		}
		written := file.Lines(c.Line, c.EndLine)
		marker := itemMarker().FindString(written)
		text, paired := withFigures(written[len(marker):], gdd.Describe(c.Text).Body, link.Source.Body)
		if !paired && marker == "" {
			continue
		} else if !paired {
			write, text = plan.Overwrite, strings.ReplaceAll(markdown.Rebased(link.Source.Text, link.Source.Path, file.Path), "\n", "\n  ")
		}
		edits = append(edits, textfile.Replace(c.Line, c.EndLine, unticked(marker)+text))
	}
	write(pl.project, file.Path, file.Splice(edits...))
	return plan
}

var itemMarker = pattern.Lazy(`^[\s>]*(?:[-*+]|\d+[.)]) +(?:\[[ xX]\] +)?`)

// withFigures puts the figures of now in place of those of was, in the text as it is written.
// They are found from the end, since an ID or a title comes first.
func withFigures(written, was, now string) (string, bool) {
	old, fresh := figurePattern().FindAllString(was, -1), figurePattern().FindAllString(now, -1)
	places := figurePattern().FindAllStringIndex(written, -1)
	if len(old) != len(fresh) {
		return "", false
	}
	next := len(old) - 1
	for _, at := range slices.Backward(places) {
		if next >= 0 && written[at[0]:at[1]] == old[next] {
			written = written[:at[0]] + fresh[next] + written[at[1]:]
			next--
		}
	}
	return written, next < 0
}
