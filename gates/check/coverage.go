package check

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/drift"
	"studio/production/story"
)

var (
	ruleUnplanned = finding.Define("criterion-in-no-story", finding.Issue, "Criteria that are in no story",
		"The GDD's epic has stories, and none of them holds this criterion, so nobody is going to build or test it.")
	ruleDoubtful = finding.Define("criterion-cannot-trace", finding.Suggestion, "Criteria that cannot be traced to a story",
		"A hand-written story may cover the criterion in other words, but none surely does.")
	rulePlannedTwice = finding.Define("criterion-in-two-stories", finding.Issue, "Criteria that are in several stories",
		"Work that two stories ask for is done twice, or each leaves it to the other. A follow-up does not count.")
	ruleUndecided = finding.Define("requirement-no-adr", finding.Suggestion, "Requirements with no ADR",
		"No Accepted or Proposed ADR cites or plainly answers these requirements. Not every requirement needs one.")
)

// few is how many things a message names, and how many criteria of one GDD get a finding each.
const few = 3

func coverage(p *pipeline.Project, tracer *drift.Tracer) []finding.Finding {
	if len(p.Stories) == 0 {
		return nil
	}
	covers, owners := tracer.Coverage(), plannedBy(p)
	elsewhere := saidElsewhere(p, tracer)
	excuses := excuser{p, tracer}
	var findings []finding.Finding
	for _, g := range p.GDDs {
		switch slug := owners[g]; {
		case len(p.Damage(g.Path)) > 0:
		case g.Ordinary:
			if slices.ContainsFunc(p.Epics, pipeline.WasFeature) {
				findings = append(findings, unplanned(g, "plan", covers, elsewhere, excuses)...)
			}
		case slug != "":
			command := "plan"
			// Beside a person's own stories, the command that touches none of them.
			if slices.ContainsFunc(p.StoriesOf(slug), func(s *story.Story) bool { return s.Stamp == nil }) {
				command = "create-stories " + slug + " --add"
			}
			findings = append(findings, unplanned(g, command, covers, elsewhere, excuses)...)
		}
		findings = append(findings, plannedTwice(g, covers)...)
	}
	return findings
}

// plannedBy is the epic of each GDD whose planning is over: it is an epic's main
// GDD, taken whole, and every epic that has it for its main one has stories.
func plannedBy(p *pipeline.Project) map[*gdd.GDD]string {
	owners, pending := map[*gdd.GDD]string{}, map[*gdd.GDD]bool{}
	for _, e := range p.Epics {
		if len(e.GDDs) == 0 {
			continue
		}
		g, own := p.GDD(e.GDDs[0].File), p.StoriesOf(e.Slug)
		if len(own) == 0 || slices.ContainsFunc(own, func(s *story.Story) bool { return len(p.Damage(s.Path)) > 0 }) {
			pending[g] = true
		} else if e.GDDs[0].Scope == "" {
			owners[g] = cmp.Or(owners[g], e.Slug)
			// An epic that studio wrote takes all its GDDs whole.
			for _, also := range p.GDDsOf(e.GDDs[1:]) {
				if !p.HandWritten(e.Path) {
					owners[also] = cmp.Or(owners[also], e.Slug)
				}
			}
		}
	}
	for g := range pending {
		delete(owners, g)
	}
	return owners
}

// saidElsewhere finds a like criterion in a hand-written story of another GDD, or nowhere:
// people put work where it is built, whichever system asks for it.
func saidElsewhere(p *pipeline.Project, tracer *drift.Tracer) func(*gdd.Criterion) finding.Span {
	const alike = 0.2
	var owners []*story.Story
	var places []finding.Span
	shelf := sync.OnceValue(func() *words.Shelf {
		var texts []string
		for _, s := range p.Stories {
			if s.Stamp == nil && s.Status != story.Obsolete {
				for _, c := range s.Criteria {
					owners, places, texts = append(owners, s), append(places, c.Span), append(texts, c.Text)
				}
			}
		}
		return words.NewShelf(texts)
	})
	return func(c *gdd.Criterion) finding.Span {
		at, likeness := words.Best(shelf().Scores(words.Terms(c.Title + " " + c.Body)))
		if likeness < alike || slices.Contains(tracer.GDDs(owners[at]), p.GDD(c.Path)) {
			return finding.Span{}
		}
		return places[at]
	}
}

func unplanned(g *gdd.GDD, command string, covers map[*gdd.Criterion]*drift.Cover, elsewhere func(*gdd.Criterion) finding.Span, excuses excuser) []finding.Finding {
	var absent, doubtful []*gdd.Criterion
	var findings []finding.Finding
	for _, c := range g.Criteria {
		switch cover := covers[c]; {
		case len(cover.Holders) > 0 || cover.Sure || namesOnlyATest(c):
		case cover.SetAside != "":
			findings = append(findings, drift.SetAside(c, cover))
		case cover.Mentions != nil:
			doubtful = append(doubtful, c)
		default:
			absent = append(absent, c)
		}
	}
	fix := fmt.Sprintf("Run `studio %s`; or if a story covers it, give that story the criterion's words.", command)
	if len(absent) > few {
		findings = append(findings, together(ruleUnplanned, absent, fmt.Sprintf("no story holds %d of its %d criteria", len(absent), len(g.Criteria)), fix).
			Excused(excuses.of(g, absent...)))
	} else {
		for _, c := range absent {
			f := ruleUnplanned.At(c.Span, "no story holds "+markdown.Excerpt(c.Text), fix).Excused(excuses.of(g, c))
			if near := elsewhere(c); !near.IsZero() {
				f.Message = "no story of this GDD holds " + markdown.Excerpt(c.Text)
				f.Fix = fmt.Sprintf("Run `studio %s`; or if %s covers it, give that story the criterion's words.", command, near.Where())
				if !covers[c].Answered {
					f.Excuse = cmp.Or(f.Excuse, inOtherWords)
				}
			}
			findings = append(findings, f)
		}
	}
	if len(doubtful) > 0 {
		findings = append(findings, together(ruleDoubtful, doubtful, fmt.Sprintf("cannot trace %d of its %s to a story, though one may say it in other words", len(doubtful), words.Count(len(g.Criteria), "criterion")),
			"Give the story that covers each the criterion's ID or words."))
	}
	return findings
}

func together(rule finding.Rule, criteria []*gdd.Criterion, message, fix string) finding.Finding {
	names, places := make([]string, len(criteria)), make([]finding.Span, len(criteria))
	for i, c := range criteria {
		names[i], places[i] = cmp.Or(c.ID, fmt.Sprintf("line %d", c.Line)), c.Span
	}
	return rule.At(places[0], message+": "+words.Some(names, few), fix).With(places[1:]...)
}

func plannedTwice(g *gdd.GDD, covers map[*gdd.Criterion]*drift.Cover) []finding.Finding {
	// A GDD that says the same thing twice may have it planned twice.
	stated := map[*drift.Cover]int{}
	for _, c := range g.Criteria {
		stated[covers[c]]++
	}
	var findings []finding.Finding
	for _, c := range g.Criteria {
		if len(covers[c].Holders) <= stated[covers[c]] {
			continue
		}
		var paths []string
		var places []finding.Span
		severity := finding.Suggestion // while all of them are closed, no work is at stake
		for _, h := range covers[c].Holders {
			if h.Story.FollowsUp != nil || slices.Contains(paths, h.Story.Path) || !surelyHolds(h, c) {
				continue
			}
			paths, places = append(paths, h.Story.Path), append(places, h.Story.Criteria[h.Index].Span)
			if !h.Story.Status.Closed() {
				severity = finding.Issue
			}
		}
		if len(paths) > stated[covers[c]] {
			findings = append(findings, rulePlannedTwice.At(c.Span, markdown.Excerpt(c.Text)+" is in "+words.Some(paths, few), "Keep it in one story, and list it as out of scope in the others.").With(places...).As(severity))
		}
	}
	return findings
}

func surelyHolds(h drift.Holder, c *gdd.Criterion) bool {
	const same = 0.9
	return h.Relation == drift.Verbatim || words.SetOf(h.Story.Criteria[h.Index].Text).Dice(words.SetOf(c.Text)) >= same
}

func undecided(a *atlas.Atlas) []finding.Finding {
	var systems []string
	gaps := map[string][]*atlas.Requirement{}
	for _, r := range a.Gaps() {
		name := cmp.Or(r.ID.System(), "the project")
		if r.System != nil {
			name = r.System.Name
		}
		if gaps[name] == nil {
			systems = append(systems, name)
		}
		gaps[name] = append(gaps[name], r)
	}
	var findings []finding.Finding
	for _, name := range systems {
		var ids []string
		var places []finding.Span
		for _, r := range gaps[name] {
			ids, places = append(ids, string(r.ID)), append(places, r.Span)
		}
		findings = append(findings, ruleUndecided.At(places[0], fmt.Sprintf("no ADR covers %s of %s: %s", words.Count(len(ids), "requirement"), name, words.Some(ids, few)),
			"Cite them in the ADR that answers them, or start one with `studio architecture-decision TITLE --covers IDS`.").With(places[1:]...).For(len(ids)))
	}
	return findings
}
