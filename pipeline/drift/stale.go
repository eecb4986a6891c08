package drift

import (
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/production/epic"
	"studio/production/story"
)

var (
	ruleCriterionChanged = finding.Define("criterion-changed", finding.Issue, "Stories whose criterion changed in the GDD",
		"The GDD no longer says what the story's criterion says. For a story that studio wrote, any change of wording counts, but not re-wrapping or moving it. For other stories only a different figure in nearly the same words does.")
	ruleCriterionRemoved = finding.Define("criterion-removed", finding.Issue, "Stories whose criterion left the GDD",
		"The criterion was deleted from the GDD, struck through, marked as removed or put in a section that is not taken for work, and the story still asks for it.")
	ruleRequirementChanged = finding.Define("requirement-changed", finding.Issue, "Stories whose requirement was reworded",
		"The registry's text for a requirement is not the one that the story was written from.")
	ruleQuoteChanged = finding.Define("quote-changed", finding.Issue, "Stories that quote a passage that changed",
		"A passage that the story quotes from a GDD, an ADR or the preferences no longer stands there in those words.")
	ruleRuleChanged = finding.Define("manifest-rule-changed", finding.Issue, "Stories behind a manifest rule that bears on them",
		"A rule that the story quotes was changed or dropped, or the manifest gained one that plainly bears on its criteria. Other changes to the manifest do not concern the story.")
)

const stillThere = "the criterion is still at"

// Reason is a finding of Stale in a few words.
func Reason(f finding.Finding) string {
	if IsRemovedCriterion(f) && strings.HasPrefix(f.Message, stillThere) {
		return "a criterion is no longer taken for work"
	}
	return map[string]string{
		ruleCriterionChanged.Name: "a criterion changed", ruleCriterionRemoved.Name: "a criterion left the GDD", ruleRequirementChanged.Name: "a requirement was reworded",
		ruleQuoteChanged.Name: "a quoted passage changed", ruleRuleChanged.Name: "a manifest rule changed", ruleADRVersion.Name: "its ADR has a new date",
		ruleFollowedUp.Name: "a follow-up has taken a criterion over",
	}[f.Rule]
}

// IsChangedCriterion tells that kind of finding from the others of Stale.
func IsChangedCriterion(f finding.Finding) bool { return f.Rule == ruleCriterionChanged.Name }

// IsChangedQuote tells that kind of finding from the others of Stale.
func IsChangedQuote(f finding.Finding) bool { return f.Rule == ruleQuoteChanged.Name }

// IsRemovedCriterion tells that kind of finding from the others of Stale.
func IsRemovedCriterion(f finding.Finding) bool { return f.Rule == ruleCriterionRemoved.Name }

// Stale reports where a story no longer says what its sources say.
func (t *Tracer) Stale(s *story.Story) []finding.Finding {
	findings := slices.Concat(t.staleCriteria(s), t.staleRemembered(s), t.staleVersions(s))
	if s.Stamp == nil {
		return findings
	}
	quoted := newQuoted(s)
	return slices.Concat(findings, t.staleRequirements(s, quoted), t.staleQuotes(s, quoted), t.staleRules(s, quoted))
}

func replanFix(s *story.Story) string {
	switch {
	case s.Stamp == nil:
		return "Bring the story in line with the GDD, or correct the GDD."
	case s.Status.Closed():
		return ReopenFix(s)
	case s.Status.Started():
		return RefreshFix(s)
	}
	return "Run `studio plan`."
}

// changedFix is for a changed criterion, which refresh mends in a hand-written story too.
func changedFix(s *story.Story) string {
	switch {
	case s.Status.Closed() && s.Stamp != nil:
		return "Edit the story; or for a changed criterion, `studio plan` adds a follow-up."
	case s.Status.Started() && !s.Status.Closed():
		return RefreshFix(s)
	}
	return replanFix(s)
}

// RefreshFix is the fix for a story that is being worked on.
func RefreshFix(s *story.Story) string { return "Run `studio refresh " + s.ID() + "`." }

// FollowUpFix is RefreshFix for a story that has a follow-up, which is the other way to take the change.
func FollowUpFix(s *story.Story) string {
	return "Run `studio refresh " + s.ID() + "` to make the change in this story; or leave the change to its follow-up, and finish the rest."
}

// ReopenFix is the fix for a finished story of studio's, where no follow-up can carry the change.
func ReopenFix(s *story.Story) string {
	return fmt.Sprintf("To take the change in, reopen the story with `studio start %s --force`, then run `studio refresh %[1]s`.", s.ID())
}

// contrast shows two texts from where they part, so that the change is in view.
func contrast(was, now string) string {
	const width, lead = 160, 30
	old, current := []rune(markdown.OneLine(markdown.Plain(was))), []rune(markdown.OneLine(markdown.Plain(now)))
	common := 0
	for common < min(len(old), len(current)) && old[common] == current[common] {
		common++
	}
	from, mark := 0, ""
	if common > width-2*lead {
		from, mark = common-lead, "…"
	}
	return fmt.Sprintf(`was "%s%s", now "%s%s"`, mark, words.Shorten(string(old[from:]), width), mark, words.Shorten(string(current[from:]), width))
}

func (t *Tracer) staleCriteria(s *story.Story) []finding.Finding {
	var findings []finding.Finding
	for i, link := range t.Links(s) {
		c := s.Criteria[i]
		switch {
		case t.remembersChange(s, link):
		case link.Relation == Removed && c.Aside != "" && s.Status == story.Done:
			// The story was finished without it, so nothing that was built rests on it.
		case link.Relation == FollowedUp && !s.Status.Closed():
			findings = append(findings, t.handover(s, i).finding(s))
		case link.Relation == Changed:
			findings = append(findings, ruleCriterionChanged.At(c.Span,
				fmt.Sprintf("the criterion differs from %s: %s", link.Source.Where(), contrast(c.Text, link.Source.Text)), changedFix(s)).With(link.Source.Span))
		case link.Relation == Removed && link.Source != nil:
			findings = append(findings, ruleCriterionRemoved.At(c.Span,
				fmt.Sprintf("the criterion is retired at %s: %s", link.Source.Where(), markdown.Excerpt(c.Text)), replanFix(s)).With(link.Source.Span))
		case link.Relation == Removed:
			findings = append(findings, t.removed(s, c))
		}
	}
	return findings
}

func (t *Tracer) removed(s *story.Story, c story.Criterion) finding.Finding {
	standing, topic := t.Unbuilt(c)
	if standing == nil {
		return ruleCriterionRemoved.At(c.Span, "the criterion is no longer in "+sourceOf(s, c)+": "+markdown.Excerpt(c.Text), replanFix(s))
	}
	return ruleCriterionRemoved.At(c.Span, fmt.Sprintf(stillThere+" %s, but that section is taken as %s and not as work: %s", standing.Where(), topic.Role, markdown.Excerpt(c.Text)),
		fmt.Sprintf("%s Or to keep it, put `sections: {%s: build}` in studio.yaml.", replanFix(s), topic.Key)).With(standing.Span)
}

// Unbuilt finds a story's criterion in a section of an ordinary design document that is not taken for work.
func (t *Tracer) Unbuilt(c story.Criterion) (*gdd.Criterion, gdd.Topic) {
	for _, g := range t.project.Ordinary {
		if standing, topic := g.Unbuilt(words.FingerprintOf(c.Text)); standing != nil {
			return standing, topic
		}
	}
	return nil, gdd.Topic{}
}

// sourceOf names the file that a criterion was taken from, where that is no GDD of the story's.
func sourceOf(s *story.Story, c story.Criterion) string {
	for _, entry := range s.Stamp.Of(stamp.Criteria) {
		if slices.Contains(entry.Prints, words.FingerprintOf(c.Text)) && !slices.ContainsFunc(s.GDDs, func(ref epic.GDDRef) bool { return ref.File == entry.Subject }) {
			return entry.Subject
		}
	}
	return "the GDD"
}

func (t *Tracer) staleRequirements(s *story.Story, quoted *quoted) []finding.Finding {
	var findings []finding.Finding
	for _, entry := range s.Stamp.Of(stamp.Requirement) {
		id := registry.ID(entry.Subject)
		now := t.project.Registry.Get(id)
		cited := slices.IndexFunc(s.Requirements, func(ref registry.Ref) bool { return ref.ID == id })
		if now == nil || cited < 0 || slices.Contains(entry.Prints, words.FingerprintOf(now.Text)) || t.carriedOn(s, stamp.Requirement, now.Text) {
			continue
		}
		message := fmt.Sprintf("%s was reworded: now %s", id, markdown.Excerpt(now.Text))
		if was, found := quoted.find(entry.Prints...); found {
			message = fmt.Sprintf("%s was reworded: %s", id, contrast(was.Text, now.Text))
		}
		findings = append(findings, ruleRequirementChanged.At(s.Requirements[cited].Span, message, replanFix(s)).With(now.Span))
	}
	return findings
}

// changedQuote is a quotation that its source has lost. now has no text where nothing stands for it.
type changedQuote struct {
	source   string
	was, now design.Passage
}

func (t *Tracer) changedQuotes(s *story.Story, quoted *quoted) (changed []changedQuote) {
	if text, found := drafted(t.project).Load(s.Path); found && text == s.Text {
		return nil
	}
	for _, entry := range s.Stamp.Of(stamp.Quotes) {
		source := t.quotableAt(entry.Subject)
		if source == nil {
			continue // a missing or renamed source is a broken reference, reported as that
		}
		for _, mark := range entry.Prints {
			if source.has(mark) || t.homeOfQuote(entry.Subject, mark, quoted) != entry.Subject {
				continue
			}
			// A quotation that a person edited or deleted is theirs to keep true.
			if was, found := quoted.find(mark); found && !source.contains(was.Text) {
				now, _ := source.closest(was.Text)
				changed = append(changed, changedQuote{entry.Subject, was, now})
			}
		}
	}
	return changed
}

func (t *Tracer) staleQuotes(s *story.Story, quoted *quoted) []finding.Finding {
	var findings []finding.Finding
	for _, c := range t.changedQuotes(s, quoted) {
		switch {
		case c.now.Text == "":
			findings = append(findings, ruleQuoteChanged.At(c.was.Span,
				fmt.Sprintf("%s no longer says %s", c.source, markdown.Excerpt(c.was.Text)), replanFix(s)).With(finding.LineOf(c.source, 1)))
		case !t.carriedOn(s, stamp.Quotes, c.now.Text):
			findings = append(findings, ruleQuoteChanged.At(c.was.Span,
				fmt.Sprintf("the passage quoted from %s changed: %s", c.now.Where(), contrast(c.was.Text, c.now.Text)), replanFix(s)).With(c.now.Span))
		}
	}
	return findings
}

// AllReworded is today's wording of each passage that a story quotes, and that has changed in its source.
func (t *Tracer) AllReworded(s *story.Story) (passages []design.Passage) {
	for _, c := range t.changedQuotes(s, newQuoted(s)) {
		if c.now.Text != "" {
			passages = append(passages, c.now)
		}
	}
	return passages
}

// Reworded is today's wording of a passage that a story quotes, and that has changed in its source.
func (t *Tracer) Reworded(s *story.Story, mark words.Fingerprint) (design.Passage, bool) {
	for _, entry := range s.Stamp.Of(stamp.Quotes) {
		if !slices.Contains(entry.Prints, mark) {
			continue
		}
		source := t.quotableAt(entry.Subject)
		if was, found := newQuoted(s).find(mark); found && source != nil && !source.has(mark) {
			return source.closest(was.Text)
		}
	}
	return design.Passage{}, false
}

func (t *Tracer) staleRules(s *story.Story, quoted *quoted) []finding.Finding {
	sheet := t.project.Manifest
	if sheet == nil {
		return nil
	}
	var findings []finding.Finding
	recorded := s.Stamp.Prints(stamp.Rules)
	for _, mark := range recorded {
		if t.rulePrints()[mark] {
			continue
		}
		if was, found := quoted.find(mark); found && !t.history().Holds(was.Text) {
			findings = append(findings, ruleRuleChanged.At(was.Span, "the manifest no longer has the rule "+markdown.Excerpt(was.Text), replanFix(s)).With(sheet.Span(1, 1)))
		}
	}
	if len(findings) > 0 || s.ManifestVersion.Text == sheet.Version && sheet.Version != "" {
		return findings
	}
	return t.newRules(s, recorded)
}

func (t *Tracer) newRules(s *story.Story, recorded []words.Fingerprint) []finding.Finding {
	var criteria [][]words.Term
	for i, link := range t.Links(s) {
		// The page looks for no rules on an interface either.
		if link.Source == nil || link.Source.Origin != gdd.FromInterface {
			criteria = append(criteria, words.Terms(s.Criteria[i].Text))
		}
	}
	var findings []finding.Finding
	for _, match := range t.rules().For(criteria, s.Layer, t.project.Cited(s.ADRs)) {
		if match.Plain && !slices.Contains(recorded, words.FingerprintOf(match.Text)) && !t.history().IsSettled(match.Rule) {
			findings = append(findings, ruleRuleChanged.At(s.Span(s.ManifestVersion.Line, s.ManifestVersion.Line),
				"the manifest has a new rule that bears on the story: "+markdown.Excerpt(match.Text), replanFix(s)).With(match.Span))
		}
	}
	return findings
}
