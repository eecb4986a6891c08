package stories

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/manifest"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/suite"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/stories/internal/glossary"
	"studio/pipeline/stories/study"
	"studio/production/story"
	"studio/templates"
)

// pageWriter fills in a story's page, and fingerprints all that it quotes.
type pageWriter struct {
	*Draft
	story *Story
	page  templates.Story
	stamp stamp.Stamp
	// said is the text already on the page, which the notes need not repeat.
	said []string
	// defined are the definitions that the page quotes.
	defined []*glossary.Definition
	contest *contest
}

func (d *Draft) page(s *Story, among *contest) (templates.Story, *stamp.Stamp) {
	w, said := d.write(s, among)
	w.untied(said)
	w.requote(said)
	w.changes()
	w.neighbours()
	w.trimOrdinary()
	return w.page, &w.stamp
}

// write fills in all that is the story's own, and says what the page then holds.
func (d *Draft) write(s *Story, among *contest) (*pageWriter, *picker) {
	w := &pageWriter{Draft: d, story: s, contest: among, page: templates.Story{
		Number: fmt.Sprintf("%03d", s.Number), Title: s.Title, Epic: cmp.Or(d.Epic.Name, d.Epic.Slug), Status: s.Status.Label(), Blockers: s.blockers(),
		Layer: d.Epic.Layer, Type: s.Type, Estimate: s.Estimate(), Evidence: d.evidence(s), Gate: d.Gate[s.Number], PlannedBy: s.PlannedBy,
		Manual: s.isManual(), Goal: s.goal(),
	}}
	w.stamp.Add(layout, "", currentLayout)
	w.lineage()
	w.criteria()
	w.stampAdvice()
	w.requirements()
	w.decisions()
	w.rules()
	said := &picker{planner: w.planner}
	for _, text := range w.said {
		said.say(text)
	}
	w.notes(said)
	w.cases(said)
	w.engineNotes()
	w.dropRepeatedRules()
	w.dropRepeatedRequirements(said)
	w.budget()
	return w, said
}

// quote fingerprints passages, and gives them as they must stand on the page.
func (w *pageWriter) quote(passages ...design.Passage) []design.Passage {
	return lists.Map(passages, func(passage design.Passage) design.Passage {
		passage.Text = markdown.Rebased(passage.Text, passage.Path, w.story.Path)
		w.stamp.Add(stamp.Quotes, passage.Path, words.FingerprintOf(passage.Text))
		w.said = append(w.said, passage.Text)
		return passage
	})
}

// lineage records the story that this one follows up, and keeps that on a rewrite.
func (w *pageWriter) lineage() {
	s := w.story
	if s.followsUp != nil {
		w.page.FollowsUp = s.followsUp.Label()
		if len(s.replaces) > 0 {
			w.stamp.Add(stamp.Replaces, s.followsUp.Label(), s.replaces...)
		}
	}
	if s.File != nil && s.File.FollowsUp != nil {
		w.page.FollowsUp = s.File.FollowsUp.Text
	}
	if s.File != nil {
		w.stamp.Entries = append(w.stamp.Entries, s.File.Stamp.Of(stamp.Replaces)...)
	}
}

func (w *pageWriter) criteria() {
	for _, c := range w.story.Criteria {
		text := markdown.Rebased(c.Text, c.Path, w.story.Path)
		marked := story.WithAside(story.Writable(text), w.asideOf(w.story, c, text))
		w.page.Criteria, w.said = append(w.page.Criteria, marked), append(w.said, text)
		if w.stamp.Add(stamp.Criteria, c.Path, c.Print); text != c.Text {
			w.stamp.Add(stamp.Criteria, c.Path, words.FingerprintOf(text))
		}
		lead, groups := w.leadOf(c), w.page.Checklists
		if len(groups) == 0 || groups[len(groups)-1].Lead != lead {
			groups = append(groups, templates.Checklist{Lead: lead})
		}
		groups[len(groups)-1].Criteria, w.page.Checklists = append(groups[len(groups)-1].Criteria, marked), groups
		if c.Origin.InGDD() {
			w.page.GDDs = lists.WithNew(w.page.GDDs, c.Path)
		}
	}
	if len(w.page.GDDs) == 0 && len(w.GDDs) > 0 {
		w.page.GDDs = []string{w.GDDs[0].Path}
	}
}

// usesOf is the definitions that a criterion leads to.
func (d *Draft) usesOf(c *study.Criterion) []glossary.Use {
	return d.uses.Get(c, func() []glossary.Use {
		switch {
		case c.Origin.InGDD():
			return d.planner.glossary.Follow(c.GDD, c.Criterion)
		case c.Origin != gdd.FromInterface && len(d.GDDs) > 0:
			return d.planner.glossary.Follow(d.GDDs[0], c.Criterion)
		}
		return nil
	})
}

// leadOf says where a criterion comes from.
func (w *pageWriter) leadOf(c *study.Criterion) string {
	if c.Origin.InGDD() {
		return "Word for word from the GDD. Where anything else here disagrees, these decide"
	}
	at := slices.IndexFunc(w.planner.project.ADRs.All, func(a *adr.ADR) bool { return a.Path == c.Path })
	switch c.Origin {
	case gdd.FromInterface:
		return fmt.Sprintf("Declare these as %s gives them. The stories that follow add the behaviour", w.planner.project.ADRs.All[at].ID)
	case gdd.FromValidation:
		return fmt.Sprintf("From the validation criteria of %s", w.planner.project.ADRs.All[at].ID)
	}
	return "From the epic's requirements"
}

func (w *pageWriter) requirements() {
	w.page.Placeholder = w.Placeholder()
	links := slices.Clone(w.story.Requirements)
	slices.SortFunc(links, func(a, b study.RequirementLink) int { return cmp.Compare(a.ID, b.ID) })
	for _, link := range links {
		text := markdown.OneLine(link.Text)
		shown := templates.StoryRequirement{ID: string(link.ID), Text: markdown.Rebased(text, w.Epic.Path, w.story.Path), Inferred: !link.Cited}
		// A requirement in a criterion's very words is not said twice.
		if slices.ContainsFunc(w.story.Criteria, func(c *study.Criterion) bool {
			return c.Origin == gdd.FromRequirement && c.Print == words.FingerprintOf(text)
		}) {
			shown.Text = ""
		}
		// The words of a mere guess would read as an instruction.
		guessed := link.IsGuess(w.story.Criteria) || !link.Cited && w.standingOf(text, false) == theirs
		if shown.Doubtful = w.story.PlannedBy == "" && guessed && !w.isLikeliestOfFew(link); !shown.Doubtful {
			w.said = append(w.said, text)
		}
		w.page.Requirements = append(w.page.Requirements, shown)
		if link.Registered {
			w.stamp.Add(stamp.Requirement, string(link.ID), words.FingerprintOf(text))
		}
	}
}

// isLikeliestOfFew is true of a requirement of a short design that no story is likelier to answer.
// Among so few rules a guess is seldom wrong, and a page without it may have no rule at all.
func (w *pageWriter) isLikeliestOfFew(link study.RequirementLink) bool {
	return len(w.contest.short) > 0 && !slices.ContainsFunc(w.All(), func(other *Story) bool {
		return other != w.story && slices.ContainsFunc(other.Requirements, func(theirs study.RequirementLink) bool {
			return theirs.ID == link.ID && (theirs.Score > link.Score || !theirs.IsGuess(other.Criteria))
		})
	})
}

// Placeholder is what a project's own template may cite when no requirement fits a story.
func (d *Draft) Placeholder() string {
	system := d.Epic.Slug
	if len(d.GDDs) > 0 {
		system = d.GDDs[0].Slug
	}
	if len(d.study.Requirements) > 0 {
		system = d.study.Requirements[0].ID.System()
	}
	return "TR-" + system + "-???"
}

func (w *pageWriter) decisions() {
	switch {
	case len(w.plannedADRs()) > 0:
		w.page.NoADR = "the epic's ADR is yet to be written"
	case len(w.planner.project.ADRs.All) > 0:
		w.page.NoADR = "no ADR is linked to these criteria"
	default:
		w.page.NoADR = "no ADR applies to these criteria"
	}
	for _, link := range w.story.ADRs {
		sole := len(w.Epic.ADRs) == 1 && slices.Contains(w.study.Governing(), link.ADR) && !w.study.OnlyOpensWithSystem(link.ADR)
		w.page.ADRs = append(w.page.ADRs, templates.StoryADR{ID: w.planner.project.Citation(link.ADR), Name: link.Name, Inferred: !link.Stated && !sole})
		if risk := w.riskOf(link.ADR); risk.Above(w.page.Risk) {
			w.page.Risk = risk
		}
	}
	if len(w.story.ADRs) == 0 {
		return
	}
	main := w.story.ADRs[0]
	w.page.ADRVersion = main.Version()
	switch summary := cmp.Or(main.Summary.Text, w.listing(main.ADR).Summary, main.Name); {
	case !w.isSummedUpBy(main, summary):
		w.page.Summary = "N/A — nothing in it is specific to this story"
	case main.Summary.Text != "":
		w.page.Summary = markdown.OneLine(w.quote(main.Summary)[0].Text)
	case summary == main.Name && w.story.PlannedBy != "":
		w.page.Summary = "N/A — the ADR has no summary; read its decision"
	default:
		w.page.Summary = summary
	}
}

// isSummedUpBy is true where an ADR surely governs the story and its summary speaks of the story or its
// system. The summary of any other must earn its place as a passage does.
func (w *pageWriter) isSummedUpBy(link study.DecisionLink, summary string) bool {
	if w.story.Criteria[0].Path == link.Path || w.story.PlannedBy != "" {
		return true
	}
	if w.study.IsAboutSystem(link.ADR) || w.study.SurelyGoverns(link.ADR, w.story.Criteria, w.story.Requirements) {
		return study.NamedIn(w.Epic, link.Name+" "+summary) || words.SetOf(summary).Shared(words.SetOf(strings.Join(w.said, "\n"))) > 0
	}
	return w.standingOf(summary, true) == ours
}

func (w *pageWriter) rules() {
	sheet := w.planner.project.Manifest
	if sheet == nil {
		w.page.ManifestVersion, w.page.NoRules = "N/A — there is no control manifest", ""
		return
	}
	w.page.ManifestVersion, w.page.NoRules = cmp.Or(sheet.Version, "N/A — the manifest has none"), "none adds to this page"
	var criteria [][]words.Term
	for _, c := range w.story.Criteria {
		if c.Origin != gdd.FromInterface {
			criteria = append(criteria, words.Terms(c.Text))
		}
	}
	var governing []*adr.ADR
	for _, link := range w.story.ADRs {
		governing = append(governing, link.ADR)
	}
	matches := w.planner.rules.For(criteria, w.Epic.Layer, governing)
	for _, kind := range []manifest.Kind{manifest.Required, manifest.Forbidden, manifest.Guardrail, manifest.Engine} {
		for _, match := range matches {
			if match.Kind != kind {
				continue
			}
			// A rule that is left to another story is stamped too, so that it is not later taken for new.
			w.stamp.Add(stamp.Rules, "", words.FingerprintOf(match.Text))
			if standing := w.standingOf(match.Text, true); standing == theirs || standing == nobodys && shared(markdown.Identifiers(match.Text), w.story.names()) == 0 {
				continue
			}
			var sources []string
			for _, ref := range match.Sources {
				sources = append(sources, ref.Text)
			}
			w.page.Rules = append(w.page.Rules, templates.StoryRule{Kind: words.Capitalized(string(kind)), Text: markdown.Rebased(match.Text, sheet.Path, w.story.Path), Source: strings.Join(sources, ", ")})
			w.said = append(w.said, match.Text)
		}
	}
}

// dropRepeatedRules leaves out a rule that the summary or an engine note has just said. It stays
// in the stamp, so that it is not later taken for new.
func (w *pageWriter) dropRepeatedRules() {
	const repeated = 0.7
	said := lists.Map(append([]string{w.page.Summary}, w.page.EngineNotes...), words.SetOf)
	w.page.Rules = slices.DeleteFunc(w.page.Rules, func(rule templates.StoryRule) bool {
		own := words.SetOf(rule.Text)
		return slices.ContainsFunc(said, func(other words.Set) bool { return own.Within(other) >= repeated })
	})
}

// dropRepeatedRequirements keeps only the ID of a requirement that the notes quote word for word.
func (w *pageWriter) dropRepeatedRequirements(said *picker) {
	for i, r := range w.page.Requirements {
		text := strings.Trim(r.Text, "`")
		if text != "" && slices.ContainsFunc(said.taken, func(p design.Passage) bool { return strings.Contains(p.Text, text) }) {
			w.page.Requirements[i].Text = "quoted in the notes below"
		}
	}
}

// neighbours names the stories that could be mistaken for part of this one, and
// those before and after it.
func (w *pageWriter) neighbours() {
	const most = 3
	others := slices.DeleteFunc(w.All(), func(other *Story) bool {
		return other == w.story || other.Op == Obsolete || other.Status == story.Obsolete
	})
	closeness := map[*Story]float64{}
	for _, other := range others {
		for _, theirs := range other.Criteria {
			for _, c := range w.story.Criteria {
				closeness[other] = max(closeness[other], c.Likeness(theirs))
			}
		}
		if slices.Contains(w.upstream(other), w.story) {
			w.page.Unlocks = append(w.page.Unlocks, other.Label())
		}
	}
	slices.SortStableFunc(others, func(a, b *Story) int { return cmp.Compare(closeness[b], closeness[a]) })
	for _, other := range others[:min(len(others), most)] {
		w.page.OutOfScope = append(w.page.OutOfScope, other.Label()+": "+other.Title)
	}
	slices.Sort(w.page.OutOfScope)
	for _, dep := range slices.SortedStableFunc(slices.Values(w.story.dependsOn), func(a, b dependency) int { return cmp.Compare(a.place(), b.place()) }) {
		name := "`" + dep.path + "`"
		if dep.story != nil {
			name = dep.story.Label()
		}
		w.page.DependsOn = append(w.page.DependsOn, fmt.Sprintf("%s (%s)", name, dep.reason))
	}
	w.page.DependsOn = append(w.page.DependsOn, w.epicNeeds(w.story)...)
}

func (s *Story) isManual() bool { return s.Type == story.VisualFeel || s.Type == story.UI }

// Estimate sizes a story by how many criteria it has and how much they say.
func (s *Story) Estimate() string {
	// Hours for any story, for each criterion and column of its text, and for joining systems.
	const toStart, perCriterion, perColumn, forWiring = 0.6, 0.4, 0.0006, 0.5
	if proposed := s.proposedEstimate(); proposed != "" {
		return proposed
	}
	hours := toStart
	for _, c := range s.Criteria {
		hours += perCriterion + perColumn*float64(words.Width(c.Body))
	}
	if s.Type == story.Integration {
		hours += forWiring
	}
	// Only a user's merge makes a story larger than one session.
	if len(s.Criteria) <= study.MostCriteria {
		hours = min(hours, 4)
	}
	return fmt.Sprintf("%d hours", max(int(hours+0.5), 2))
}

// EvidencePath is the file that proves the story done.
func (d *Draft) EvidencePath(s *Story) string {
	p := d.planner.project
	name := pipeline.EvidenceName(d.Epic.Slug, s.Title, s.Number)
	switch s.Type {
	case story.Logic, story.Integration:
		return p.TestPath(s.File, suite.Topic{System: d.Epic.Slug, Name: name, Integration: s.Type == story.Integration})
	case story.ConfigData:
		return "production/qa/smoke-*.md"
	}
	// A record that is there outlasts the title that it was named by.
	if s.File != nil {
		for _, e := range p.EvidenceOf(s.File) {
			if e.Required && len(e.Found) > 0 && strings.HasSuffix(e.Text, "-evidence.md") {
				return e.Text
			}
		}
	}
	return p.Config.Paths.Evidence.Join(name + "-evidence.md")
}

func (d *Draft) evidence(s *Story) string {
	return "`" + d.EvidencePath(s) + "` — " + map[story.Type]string{
		story.Logic:       "must exist and pass",
		story.Integration: "must exist and pass, or a playtest record",
		story.VisualFeel:  "with a capture and a sign-off",
		story.UI:          "a walkthrough, or an interaction test",
		story.ConfigData:  "a passed smoke check",
	}[s.Type]
}
