package stories

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline/stories/study"
	"studio/production/story"
)

// Reopen lets the unstarted stories that studio wrote be regrouped with the new ones.
// A follow-up stays as it is, since it alone records what it replaces.
func (d *Draft) Reopen() {
	for _, s := range d.Existing {
		if s.open && len(s.File.Stamp.Of(stamp.Replaces)) == 0 {
			s.heldAsDraft = s.File.Status == story.Draft
			was := *s
			d.reopened = append(d.reopened, &was)
		}
	}
}

// Editable is the stories that may be regrouped and retitled: the reopened ones, then the new.
func (d *Draft) Editable() []*Story {
	return append(lists.Where(d.Existing, func(s *Story) bool { return d.isReopened(s) && s.Op != Obsolete }), d.Stories...)
}

func (d *Draft) isReopened(s *Story) bool {
	return slices.ContainsFunc(d.reopened, func(was *Story) bool { return was.File == s.File })
}

// vacate takes stories out of the draft. inherit gives the files of reopened ones to others.
func (d *Draft) vacate(old []*Story) {
	isOld := func(s *Story) bool { return slices.Contains(old, s) }
	d.Existing, d.Stories = slices.DeleteFunc(d.Existing, isOld), slices.DeleteFunc(d.Stories, isOld)
}

func sharedCriteria(a, b *Story) int {
	return len(lists.Where(a.Criteria, func(c *study.Criterion) bool { return slices.Contains(b.Criteria, c) }))
}

// claimOn is a story that holds the largest part of a reopened one's criteria.
type claimOn struct {
	was, holder *Story
	count       int
}

// claims are in order of strength. A story that others are merged into keeps its own file.
func (d *Draft) claims(groups []*Story) (found []claimOn) {
	for _, was := range d.reopened {
		most := slices.Max(lists.Map(groups, func(s *Story) int { return sharedCriteria(was, s) }))
		for _, s := range groups {
			if most > 0 && sharedCriteria(was, s) == most {
				found = append(found, claimOn{was, s, most})
			}
		}
	}
	strength := func(c claimOn) int {
		if c.holder.File == c.was.File {
			return len(d.study.Criteria) + c.count
		}
		return c.count
	}
	slices.SortStableFunc(found, func(a, b claimOn) int { return strength(b) - strength(a) })
	return found
}

// inherit gives each reopened file to the story that holds most of its criteria. One
// whose criteria went to a story that has a file already becomes obsolete.
func (d *Draft) inherit() {
	if len(d.reopened) == 0 {
		return
	}
	groups := lists.Where(d.Editable(), func(s *Story) bool { return len(s.Criteria) > 0 })
	if len(groups) == 0 {
		return
	}
	claims, heirs, placed := d.claims(groups), map[*Story]*Story{}, map[*Story]bool{}
	for _, c := range claims {
		if heirs[c.holder] == nil && !placed[c.was] {
			heirs[c.holder], placed[c.was] = c.was, true
		}
	}
	d.Existing, d.Stories = slices.DeleteFunc(d.Existing, d.isReopened), nil
	for _, s := range groups {
		if was := heirs[s]; was != nil {
			d.Existing = append(d.Existing, s.succeeding(was))
		} else {
			s.File, s.Op, s.Reasons, s.open, s.reworded = nil, New, nil, false, false
			d.Stories = append(d.Stories, s)
		}
	}
	for _, c := range claims {
		if !placed[c.was] {
			retired := *c.was
			retired.Op, retired.Criteria, retired.open, retired.reworded, retired.mergedInto = Obsolete, nil, false, false, c.holder
			d.Existing, placed[c.was] = append(d.Existing, &retired), true
		}
	}
	slices.SortStableFunc(d.Existing, func(a, b *Story) int { return cmp.Or(a.Number-b.Number, strings.Compare(a.Path, b.Path)) })
	for _, s := range d.Existing {
		if was := heirs[s]; was != nil {
			d.revise(s, was)
		}
	}
}

// succeeding puts a story in the place of a reopened one. A title or type that a person
// wrote into the file gives way to their own choice, but not to a model's.
func (s *Story) succeeding(was *Story) *Story {
	s.File, s.Number, s.Path, s.Status, s.open = was.File, was.Number, was.Path, was.Status, true
	s.heldAsDraft = was.heldAsDraft
	if generated := merge.Untouched(was.File.File); s.proposal != nil {
		if !generated(was.File.Parts.Title.Line) && s.chosenTitle == s.proposal.Title {
			s.chosenTitle = ""
		}
		if !generated(was.File.Parts.Type.Line) && s.chosenType == s.proposal.Type {
			s.chosenType = story.NoType
		}
	}
	s.Title, s.Type = cmp.Or(s.chosenTitle, was.Title), cmp.Or(s.chosenType, was.Type)
	return s
}

// revise says how a story differs from the one whose file it has, and links it afresh if it does.
func (d *Draft) revise(s, was *Story) {
	var reasons []string
	kept := sharedCriteria(s, was)
	if gained := len(s.Criteria) - kept; gained > 0 {
		reasons = append(reasons, "it gains "+words.Count(gained, "criterion"))
	}
	if lost := len(was.Criteria) - kept; lost > 0 {
		reasons = append(reasons, "it gives up "+words.Count(lost, "criterion"))
	}
	moved := len(reasons) > 0
	if !moved {
		s.Criteria = was.Criteria
	}
	if s.Title != was.Title {
		reasons = append(reasons, fmt.Sprintf("it was called %q", was.Title))
	}
	if s.Type != was.Type {
		reasons = append(reasons, "its type was "+string(was.Type))
	}
	s.Op, s.regrouped, s.reworded = Update, was.regrouped || moved, was.reworded
	d.relink(s)
	if d.relinkRegrouped(s); !moved && !sameLinks(s, was) {
		reasons = append(reasons, "it has other requirements or ADRs")
	}
	if s.proposal != nil && s.proposal.advises() {
		reasons = append(reasons, "it gains advice "+llm.Mark)
	}
	if s.Reasons = slices.Concat(was.Reasons, reasons); len(reasons) == 0 {
		s.Op, s.Status, s.PlannedBy, s.Requirements, s.ADRs = was.Op, was.Status, was.PlannedBy, was.Requirements, was.ADRs
		return
	}
	s.reworded = s.reworded || moved || s.proposal != nil
}

// relinkRegrouped takes a model's links, or else adds those of the stories that were
// merged in. A field that a person edited stands.
func (d *Draft) relinkRegrouped(s *Story) {
	generated, kept := merge.Untouched(s.File.File), *s
	if s.proposal != nil {
		s.heldAsDraft = s.heldAsDraft || s.proposal.allMarked()
		d.link(s)
	} else {
		for _, other := range d.absorbedBy(s) {
			s.Requirements = slices.Concat(s.Requirements, lists.Where(other.Requirements, func(link study.RequirementLink) bool {
				return !slices.ContainsFunc(s.Requirements, func(have study.RequirementLink) bool { return have.ID == link.ID })
			}))
		}
	}
	if !generated(s.File.Parts.Requirement.Line) {
		s.Requirements = kept.Requirements
	}
	if !generated(s.File.Parts.ADR.Line) {
		s.ADRs = kept.ADRs
	}
	s.guidance = d.study.GuidanceFor(s.Criteria, s.Requirements)
	if s.settleStatus(); !generated(s.File.StatusLine) {
		s.Status = s.File.Status
	}
}

func sameLinks(a, b *Story) bool {
	ids := func(s *Story) []string {
		return slices.Sorted(slices.Values(lists.Map(s.Requirements, func(link study.RequirementLink) string { return string(link.ID) })))
	}
	return slices.Equal(ids(a), ids(b)) && a.ADRList() == b.ADRList()
}

func (d *Draft) absorbedBy(s *Story) []*Story {
	return lists.Where(d.Existing, func(other *Story) bool { return other.mergedInto == s })
}

// keptNeeds is the dependencies that a model once gave a reopened story, or one merged into
// it. The rules would not find them again.
func (d *Draft) keptNeeds(s *Story, others []*provider) (found []dependency) {
	if s.proposal != nil || !d.isReopened(s) {
		return nil
	}
	for _, from := range append([]*Story{s}, d.absorbedBy(s)...) {
		for _, was := range d.Existing {
			at := slices.IndexFunc(others, func(p *provider) bool { return p.story == cmp.Or(was.mergedInto, was) })
			if reason := lineAfter(from.File, "- Depends on: "+was.Label()+" ("); at >= 0 && strings.HasSuffix(reason, llm.Mark+")") {
				found = append(found, dependency{others[at], strings.TrimSuffix(reason, ")")})
			}
		}
	}
	return found
}

// followNeighbours lays out afresh the reopened stories that name one which was retitled,
// regrouped or merged away.
func (d *Draft) followNeighbours() {
	var altered []string
	for _, was := range d.reopened {
		at := slices.IndexFunc(d.Existing, func(s *Story) bool { return s.File == was.File })
		if s := d.Existing[at]; s.Title != was.Title || len(s.Criteria) != len(was.Criteria) || sharedCriteria(s, was) != len(was.Criteria) {
			altered = append(altered, was.Label())
		}
	}
	for _, s := range d.Editable() {
		if s.File == nil {
			continue
		}
		neighbours := s.File.Parts.OutOfScope.Text + s.File.Parts.Dependencies.Text
		if s.reworded = s.reworded || slices.ContainsFunc(altered, func(label string) bool { return strings.Contains(neighbours, label) }); s.reworded && s.Op == Keep {
			s.Op, s.Reasons = Update, []string{neighbourChanged}
		}
	}
}
