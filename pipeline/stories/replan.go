package stories

import (
	"fmt"
	"slices"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/pipeline/internal/derived"
	"studio/pipeline/stories/study"
	"studio/production/story"
)

var (
	ruleUncertain = finding.Define("criterion-maybe-covered", finding.Suggestion, "Criteria that an existing story may already cover",
		"A story that studio did not write says something like the criterion, but not plainly the same. It is not planned again unless you say so.")
	ruleNotRewritten = finding.Define("story-not-rewritten", finding.Issue, "Stories that are behind and were left as they are",
		"A story that a person wrote, or one that is in progress, in review or done, is never rewritten. A changed criterion of a started story becomes a follow-up; any other change is yours to carry over.")
)

// Mode is how an epic is planned.
type Mode string

// The modes. Auto lets the planner choose.
const (
	Auto Mode = ""
	// Create is for an epic with no stories.
	Create Mode = "create"
	// Add gives new criteria new stories, and touches no existing one.
	Add Mode = "add"
	// Replan also brings existing stories up to date.
	Replan Mode = "replan"
)

// Op is what happens to a story.
type Op string

// The operations.
const (
	Keep     Op = "keep"
	Update   Op = "update"
	Obsolete Op = "obsolete"
	New      Op = "create"
)

func gist(text string) string { return markdown.Gist(text, 60) }

// rewritable is true of a story that studio wrote and nobody has started.
func rewritable(s *story.Story) bool {
	return (s.Status == story.Ready || s.Status == story.Blocked || s.Status == story.Draft) && len(s.Findings) == 0 && merge.Generated(s.File)
}

// layout is the stamp's entry for the way that a page was laid out. An earlier one is no cause to rewrite it.
const (
	layout        stamp.Kind        = "layout"
	currentLayout words.Fingerprint = "2"
)

func hasCurrentLayout(s *story.Story) bool {
	return slices.Contains(s.Stamp.Prints(layout), currentLayout)
}

func (d *Draft) reviewExisting() {
	byCriterion := map[*gdd.Criterion]*study.Criterion{}
	for _, c := range d.study.Criteria {
		byCriterion[c.Criterion] = c
	}
	for _, file := range d.planner.project.StoriesOf(d.Epic.Slug) {
		d.Existing = append(d.Existing, d.review(file, byCriterion))
	}
}

// compare sets the ideal plan beside the stories that are there.
func (d *Draft) compare(mode Mode) {
	own, unplanned := d.share()
	ideal := d.wholeGrouping
	if len(unplanned) > 0 && (ideal == nil || len(own) < len(d.study.Criteria)) {
		ideal = d.study.Group(own)
	}
	joining, groups := d.place(ideal, unplanned)
	if d.Mode = d.chooseMode(mode, len(unplanned), len(joining)); d.Mode != Replan {
		for _, s := range d.Existing {
			s.Op, s.Reasons = Keep, nil
		}
		if joining = nil; len(unplanned) < len(own) {
			groups = d.study.Group(unplanned)
		}
	}
	for _, s := range d.Existing {
		if added := joining[s]; len(added) > 0 {
			s.Criteria, s.regrouped = append(s.Criteria, added...), true
			s.Op, s.Reasons = Update, append(s.Reasons, words.Count(len(added), "new criterion"))
		}
		if len(s.changed) > 0 {
			d.Stories = append(d.Stories, d.followUp(s))
		}
	}
	for _, group := range groups {
		d.Stories = append(d.Stories, &Story{Op: New, Criteria: group})
	}
}

// review works out what an existing story holds today, and whether it is behind.
func (d *Draft) review(file *story.Story, byCriterion map[*gdd.Criterion]*study.Criterion) *Story {
	s := &Story{File: file, Op: Keep, Number: file.Number, Title: file.Title, Path: file.Path, Type: file.Type, Status: file.Status}
	if file.Status == story.Obsolete {
		return s
	}
	s.PlannedBy = plannedBy(file)
	removed, foreign, misplaced := 0, false, false
	for i, link := range d.planner.tracer.Links(file) {
		c := byCriterion[link.Source]
		if link.Live() && !link.Source.Origin.InGDD() {
			c = d.study.Adopt(link.Source, derived.At(d.planner.project, link.Source.Path))
		}
		foreign = foreign || link.Live() && c == nil
		switch {
		case link.Relation == drift.Removed && d.warnMisplaced(file.Criteria[i].Text):
			misplaced = true
		case link.Relation == drift.Removed:
			removed++
		case link.Relation == drift.Changed && file.Status.Started() && d.planner.tracer.Replanned(link.Source):
		case link.Relation == drift.Changed && file.Status.Started() && c != nil:
			s.changed, s.replaces = append(s.changed, c), append(s.replaces, words.FingerprintOf(file.Criteria[i].Text))
		case link.Live() && c != nil && !slices.Contains(s.Criteria, c):
			s.Criteria = append(s.Criteria, c)
		}
	}
	d.followCovers(s, byCriterion)
	s.regrouped = removed > 0
	stale := d.planner.tracer.Stale(file)
	// A criterion from a GDD that the epic no longer names would be lost in a rewrite.
	switch s.open = rewritable(file) && !foreign && file.Type != story.NoType; {
	case misplaced:
		s.open = false
	case s.open && removed > 0 && removed == len(file.Criteria):
		s.Op, s.Reasons, s.open = Obsolete, []string{"its criteria have all left the GDD"}, false
		if slices.ContainsFunc(file.Criteria, d.isUnbuilt) {
			s.Reasons = []string{notWork}
		}
	case s.open && len(s.Criteria) > 0:
		s.outdated = d.adviceOnOldFigures(s, stale)
		s.reworded = d.planner.options.Reword && !hasCurrentLayout(file)
		if s.Reasons = append(reasonsFor(stale), d.outdatedLinks(s)...); s.reworded {
			s.Reasons = append(s.Reasons, "this studio lays it out differently")
		}
		if len(s.Reasons) > 0 {
			s.Op = Update
		}
	default:
		s.open = false
		d.warnBehind(s, stale)
	}
	return s
}

// notWork is why a story is obsolete whose criteria may well still stand in the document.
const notWork = "its criteria are no longer taken for work"

func (d *Draft) isUnbuilt(c story.Criterion) bool {
	standing, _ := d.planner.tracer.Unbuilt(c)
	return standing != nil
}

// warnMisplaced is true of a criterion that has not left its GDD, but only the heading that it is read under.
func (d *Draft) warnMisplaced(criterion string) bool {
	for _, g := range d.GDDs {
		if warning, found := g.Misplaced(words.FingerprintOf(criterion)); found {
			if !slices.ContainsFunc(d.warnings, func(f finding.Finding) bool { return f.Span == warning.Span }) {
				d.warnings = append(d.warnings, warning)
			}
			return true
		}
	}
	return false
}

func reasonsFor(stale []finding.Finding) []string {
	var reasons []string
	for _, f := range stale {
		if reason := drift.Reason(f); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return reasons
}

// warnBehind reports the changes that no follow-up will carry. A done story's
// notes have served their purpose, so only a removed criterion counts there.
func (d *Draft) warnBehind(s *Story, stale []finding.Finding) {
	why, fix := "a person wrote it", "Edit the story yourself."
	if s.File.Stamp != nil {
		why = "it is " + s.File.Status.Label()
		switch {
		case s.File.Status.Closed():
			fix = drift.ReopenFix(s.File)
		case len(s.changed) > 0 || slices.ContainsFunc(stale, drift.IsFollowedUp):
			fix = drift.FollowUpFix(s.File)
		case s.File.Status.Started():
			fix = drift.RefreshFix(s.File)
		}
	}
	for _, f := range stale {
		if drift.IsFollowedUp(f) || drift.IsChangedCriterion(f) && s.File.Status.Started() || s.File.Status == story.Done && !drift.IsRemovedCriterion(f) {
			continue
		}
		d.warnings = append(d.warnings, ruleNotRewritten.At(f.Span, fmt.Sprintf("%s is left as it is, since %s: %s", s.Label(), why, f.Message), fix).With(f.Related...))
	}
}

// share is the criteria that belong to this epic, and those of them with no story.
func (d *Draft) share() (own, unplanned []*study.Criterion) {
	for _, c := range d.study.Criteria {
		if d.planner.router.route(c.GDD)[c.Criterion] != d.Epic {
			continue
		}
		own = append(own, c)
		switch cover := d.planner.tracer.Coverage()[c.Criterion]; {
		case len(cover.Holders) > 0 || cover.Sure:
		case cover.SetAside != "" && !d.planner.options.PlanUncertain:
			d.warnings = append(d.warnings, drift.SetAside(c.Criterion, cover))
		case cover.Mentions != nil && !d.planner.options.PlanUncertain:
			d.Uncertain++
			d.warnings = append(d.warnings, ruleUncertain.At(c.Span, fmt.Sprintf("cannot trace whether %s covers %q", cover.Mentions.Path, gist(c.Text)),
				"Copy the criterion into the story that covers it, or give --plan-uncertain to plan all such criteria.").With(cover.Mentions.Span(1, 1)))
		default:
			unplanned = append(unplanned, c)
		}
	}
	return own, unplanned
}

// place keeps an ideal story whose new criteria are enough to stand alone, and
// lets any others join the open story that they are closest to.
func (d *Draft) place(ideal [][]*study.Criterion, unplanned []*study.Criterion) (joining map[*Story][]*study.Criterion, groups [][]*study.Criterion) {
	joining = map[*Story][]*study.Criterion{}
	isNew := map[*study.Criterion]bool{}
	for _, c := range unplanned {
		isNew[c] = true
	}
	var left []*study.Criterion
	for _, group := range ideal {
		fresh := slices.DeleteFunc(slices.Clone(group), func(c *study.Criterion) bool { return !isNew[c] })
		if len(fresh) == len(group) || len(fresh) >= max(study.TypeOf(group).FewestCriteria(), 2) && 2*len(fresh) > len(group) {
			groups = append(groups, fresh)
			continue
		}
		for _, c := range fresh {
			if home := d.closest(c, func(s *Story) bool { return s.open && s.takes(c, len(joining[s])) }); home != nil {
				joining[home] = append(joining[home], c)
			} else {
				left = append(left, c)
			}
		}
	}
	return joining, append(groups, d.study.Group(left)...)
}

// takes is false of a story that is full, or from which a person took this criterion out.
func (s *Story) takes(c *study.Criterion, joining int) bool {
	return !s.declares() && len(s.File.Criteria)+joining < study.MostCriteria && !slices.Contains(s.File.Stamp.Prints(stamp.Criteria), c.Print)
}

// closest is the eligible story with the criteria most like c, if any is like it at all.
func (d *Draft) closest(c *study.Criterion, eligible func(*Story) bool) *Story {
	// The least likeness that counts.
	const related = 0.2
	scores := make([]float64, len(d.Existing))
	for i, s := range d.Existing {
		if len(s.Criteria) == 0 || !eligible(s) {
			continue
		}
		for _, held := range s.Criteria {
			if !held.Origin.InGDD() {
				continue
			}
			affinity := d.study.Affinity(c, held)
			scores[i] = max(scores[i], affinity) + affinity/float64(10*len(s.Criteria))
		}
	}
	if at, best := words.Best(scores); best >= related {
		return d.Existing[at]
	}
	return nil
}

func (d *Draft) followUp(s *Story) *Story {
	return &Story{Op: New, Criteria: s.changed, followsUp: s, replaces: s.replaces, chosenType: s.Type}
}

// chooseMode asks only where new criteria could as well stand alone as join
// existing stories, and nothing else calls for a replan.
func (d *Draft) chooseMode(mode Mode, unplanned, joined int) Mode {
	behind := slices.ContainsFunc(d.Existing, func(s *Story) bool { return s.Op != Keep || len(s.changed) > 0 })
	switch {
	case len(d.Existing) == 0:
		return Create
	case mode != Auto:
		return mode
	case behind || unplanned == 0:
		return Replan
	case joined == 0:
		return Add
	case unplanned < story.Logic.FewestCriteria():
		return Replan
	}
	text := fmt.Sprintf("%s has %s. Replan, so that they may join existing stories, or only add new stories?", d.Epic.Slug, words.Count(unplanned, "new criterion"))
	if d.planner.options.Ask(Question{ID: "mode-" + d.Epic.Slug, Text: text, Options: []string{string(Replan), string(Add)}}) == string(Add) {
		return Add
	}
	return Replan
}
