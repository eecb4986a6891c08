package gdd

import (
	"fmt"
	"slices"
	"strconv"

	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

// This file finds criteria that a heading has cut off from the section for them.

var ruleOutsideSection = finding.Define("criteria-outside-section", finding.Suggestion, "Criteria under another heading",
	"Criteria are read under \"Acceptance Criteria\", and under the headings after it that plainly go on with them. Others get no story, and a story that has them is left as it is.")

var (
	otherParts = lang.Any(lang.Heading.Overview, lang.Heading.Rules, lang.Heading.Formulas, lang.Heading.EdgeCases, lang.Heading.Dependencies,
		lang.Heading.TuningKnobs, lang.Heading.LookAndSound)
	// setAside heads what is not to be built.
	setAside = lang.Any(lang.Heading.OpenQuestions, lang.Heading.OutOfScope, lang.Criteria.Later, lang.Criteria.Retired)
)

func isSetAside(section *markdown.Section) bool {
	return section.Is(setAside) || isAside(section.Title)
}

// detached is a section without those under it, which may be the rest of the document.
func detached(section *markdown.Section) *markdown.Section {
	alone := section.Alone()
	alone.Line = section.Line
	return alone
}

// criteriaIn is what a section would give, if it were one of criteria.
func (g *GDD) criteriaIn(section *markdown.Section) []*Criterion {
	trial := &GDD{Document: g.Document}
	readCriteria(trial, []*markdown.Section{section}, false)
	return trial.Criteria
}

// readStrays reads on through the sections after one of criteria, for as long as they go on with them.
func (r *criteriaReader) readStrays(after *markdown.Section, own []*markdown.Section) {
	g, passed := r.gdd, after.EndLine
	for section := range g.Root.Sections() {
		if section.Line <= passed {
			continue
		}
		if slices.Contains(own, section) || isSetAside(section) {
			return
		}
		stray := section
		if section.Level < after.Level {
			stray = detached(section)
		} else {
			passed = section.EndLine
		}
		found := g.criteriaIn(stray)
		if !r.goOn(found, section.Is(otherParts)) {
			if len(after.Children) > 0 && !section.Is(otherParts) && r.lookAlike(found, stray) {
				g.Findings = append(g.Findings, g.outside(section, "this list looks like further criteria, but its heading ends the section for them"))
			}
			return
		}
		r.headings = []string{section.Title}
		r.readSection(stray, false)
	}
}

// goOn is true of criteria that mostly carry the next IDs of those read so far; or, outside
// a section with a purpose of its own, have steps as those do, or are the first.
func (r *criteriaReader) goOn(found []*Criterion, purposed bool) bool {
	last, alike := &Criterion{}, 0
	if count := len(r.gdd.Criteria); count > 0 {
		last = r.gdd.Criteria[count-1]
	}
	number, _ := strconv.Atoi(last.Number)
	for _, c := range found {
		switch {
		case c.ID != "" && last.ID != "":
			if r.seen[c.ID] == nil && (family(c.ID) == family(last.ID) || isACID(c.ID) && isACID(last.ID)) {
				alike++
			}
		case purposed || last.ID != "":
		case hasSteps(c.Text) && (last.Text == "" || hasSteps(last.Text)), last.Text == "" && isACID(c.ID):
			alike++
		case c.Number == strconv.Itoa(number+alike+1) && number > 0:
			alike++
		}
	}
	return 2*alike > len(found)
}

// lookAlike is true of a section that is only a list, dressed as the criteria above it.
func (r *criteriaReader) lookAlike(found []*Criterion, section *markdown.Section) bool {
	if len(found) == 0 || len(r.gdd.Criteria) == 0 || len(found) != len(section.AllBlocks()) {
		return false
	}
	last := r.gdd.Criteria[len(r.gdd.Criteria)-1]
	return last.ID == "" && !hasSteps(last.Text) && r.lastBoxed == (section.AllBlocks()[0].Box != markdown.NoBox) && section.AllBlocks()[0].Kind == markdown.Item
}

func (g *GDD) outside(section *markdown.Section, message string) finding.Finding {
	return ruleOutsideSection.At(g.Span(section.Line, section.Line), message,
		fmt.Sprintf(`If they are criteria, put %q one level under "Acceptance Criteria", or begin it with those words.`, markdown.Plain(section.Title)))
}

// Misplaced reports a former criterion that still stands word for word, under a heading
// that neither names criteria nor sets them aside.
func (g *GDD) Misplaced(criterion words.Fingerprint) (finding.Finding, bool) {
	if g.Ordinary {
		return finding.Finding{}, false
	}
	var search func(sections []*markdown.Section) *markdown.Section
	search = func(sections []*markdown.Section) *markdown.Section {
		for _, section := range sections {
			if section.Level > 1 && (isSetAside(section) || section.Is(anyCriteria)) {
				continue
			}
			whole := section
			if section.Level == 1 {
				whole = detached(section)
			}
			if slices.ContainsFunc(g.criteriaIn(whole), func(c *Criterion) bool {
				return c.Print == criterion && !slices.ContainsFunc(c.Groups, func(title string) bool { return markdown.Named(title, setAside) })
			}) {
				return section
			}
			if section.Level == 1 {
				if found := search(section.Children); found != nil {
					return found
				}
			}
		}
		return nil
	}
	if section := search(g.Root.Children); section != nil {
		return g.outside(section, "criteria that stories hold stand under this heading, which does not name them as such, so those stories are left as they are"), true
	}
	return finding.Finding{}, false
}
