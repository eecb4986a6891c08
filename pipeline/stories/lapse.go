package stories

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/pipeline/stories/study"
)

var ruleLapsed = finding.Define("advice-lapsed", finding.Issue, "Stories that lose a model's advice",
	"A worked test, a build step, a warning or a goal that a model wrote goes when a criterion or a quoted figure that it stands on changes, since its figures may be wrong. With --assistant or --llm it is asked for again.")

// Part is a kind of a model's advice, by its name in a sentence.
type Part string

// The parts.
const (
	GoalPart    Part = "goal"
	StepPart    Part = "build step"
	TestPart    Part = "worked test"
	WarningPart Part = "warning"
)

var partOf = map[stamp.Kind]Part{suggested: StepPart, tested: TestPart, warned: WarningPart}

// Lapse is a piece of a model's advice that stood on words which the story is about to lose.
type Lapse struct {
	Part Part
	// Text is the list item as it stands on the page, or the goal.
	Text string
	// Of is the criterion of today that a test was for, or nil.
	Of *study.Criterion
}

// Renewal is a model's advice in place of a story's Lapses. Of the Proposal, only the
// goal, tests, marks, warnings and new names count.
type Renewal struct {
	Proposal
	// Reworded has the new words of build steps.
	Reworded map[Lapse]string
}

// Renew gives a story advice in place of what has lapsed.
func (s *Story) Renew(r Renewal) {
	s.renewal, s.Reasons = &r, append(s.Reasons, "its advice is renewed "+llm.Mark)
}

// Renewed is true after Renew.
func (s *Story) Renewed() bool { return s.renewal != nil }

// AdviceOf parts what a model wrote on the page of a story that is to be updated: what lapses, and the items that stay.
// An item that a person has edited or deleted is in neither.
func (d *Draft) AdviceOf(s *Story) (lapses []Lapse, kept []string) {
	if s.File == nil || s.Op != Update || s.proposal != nil {
		return nil, nil
	}
	if at := strings.Index(s.File.Text, "\n"+goalLabel); at >= 0 && s.PlannedBy != "" && s.keptGoal() == "" && merge.Untouched(s.File.File)(s.File.LineAt(at+1)) {
		lapses = append(lapses, Lapse{Part: GoalPart, Text: strings.TrimSuffix(lineAfter(s.File, goalLabel), " "+llm.Mark)})
	}
	entries := adviceIn(s.File.Stamp)
	if len(entries) == 0 {
		return lapses, nil
	}
	for _, item := range itemsIn(s.File.Text) {
		own := entriesOf(item, entries)
		at := slices.IndexFunc(own, func(entry stamp.Entry) bool { return s.hasLapsed(item, entry) })
		switch {
		case len(own) == 0:
		case at < 0:
			kept = append(kept, item)
		case own[at].Kind != tested:
			lapses = append(lapses, Lapse{Part: partOf[own[at].Kind], Text: item})
		default:
			// The test of a criterion that has left the story is no loss.
			if now := d.successorOf(s, own[at].Subject); now != nil {
				lapses = append(lapses, Lapse{TestPart, item, now})
			}
		}
	}
	return lapses, kept
}

// hasLapsed is true of an item whose entry stands on a criterion that has changed, or which gives an old figure.
func (s *Story) hasLapsed(item string, entry stamp.Entry) bool {
	return s.hasLost(entry) || slices.Contains(s.outdated, advicePrint(item))
}

// successorOf is what has become of the story's criterion that had some fingerprint, or nil.
func (d *Draft) successorOf(s *Story, was string) *study.Criterion {
	if at := slices.IndexFunc(s.Criteria, func(c *study.Criterion) bool { return string(c.Print) == was }); at >= 0 {
		return s.Criteria[at]
	}
	for i, link := range d.planner.tracer.Links(s.File) {
		text := s.File.Criteria[i].Text
		if link.Relation != drift.Changed || !slices.Contains([]words.Fingerprint{words.FingerprintOf(text), words.FingerprintOf(markdown.Rebased(text, s.Path, link.Source.Path))}, words.Fingerprint(was)) {
			continue
		}
		if at := slices.IndexFunc(s.Criteria, func(c *study.Criterion) bool { return c.Print == link.Source.Print }); at >= 0 {
			return s.Criteria[at]
		}
	}
	return nil
}

// adviceOnOldFigures is the items that give a figure which a changed quotation had, and which neither it nor a criterion has today.
func (d *Draft) adviceOnOldFigures(s *Story, stale []finding.Finding) (outdated []words.Fingerprint) {
	entries := adviceIn(s.File.Stamp)
	if len(entries) == 0 {
		return nil
	}
	criteria := strings.Join(lists.Map(s.Criteria, func(c *study.Criterion) string { return c.Body }), "\n")
	var gone []string
	for _, f := range lists.Where(stale, drift.IsChangedQuote) {
		if at := f.Related[0]; d.planner.project.File(at.Path) != nil {
			today := valuesIn(criteria + "\n" + d.planner.project.File(at.Path).Lines(at.Line, at.EndLine))
			gone = append(gone, lists.Where(valuesIn(s.File.Lines(f.Line, f.EndLine)), func(figure string) bool { return !slices.Contains(today, figure) })...)
		}
	}
	for _, item := range itemsIn(s.File.Text) {
		own, said := entriesOf(item, entries), item
		if len(own) > 0 && own[0].Kind == tested {
			_, said, _ = strings.Cut(item, "\n") // its first line only names the criterion
		}
		if len(own) > 0 && own[0].Kind != bounded && shared(valuesIn(said), gone) > 0 {
			outdated = append(outdated, advicePrint(item))
		}
	}
	return outdated
}

// valuesIn is a text's figures, without those of IDs and names.
func valuesIn(text string) []string {
	return lists.Where(figurePattern().FindAllString(text, -1), func(figure string) bool { return strings.IndexFunc(figure, unicode.IsLetter) < 0 })
}

// keptGoal is the goal on the page, unless the story has other criteria or the goal gives a figure that they have lost.
func (s *Story) keptGoal() string {
	if s.File == nil || s.PlannedBy == "" || s.regrouped {
		return ""
	}
	goal := lineAfter(s.File, goalLabel)
	var was, now []string
	for _, c := range s.File.Criteria {
		was = append(was, words.Numbers(c.Text)...)
	}
	for _, c := range s.Criteria {
		now = append(now, words.Numbers(c.Text)...)
	}
	if loses(words.Numbers(goal), was, now) {
		return ""
	}
	return goal
}

// isRenewed is true of a lapse that the renewal has something in place of. A model
// words a warning afresh or lets it go, so they can only be counted.
func (s *Story) isRenewed(l Lapse, among []Lapse) bool {
	r := s.renewal
	switch {
	case r == nil:
		return false
	case l.Part == GoalPart:
		return r.Goal != ""
	case l.Part == WarningPart:
		return len(r.Warnings) >= len(lists.Where(among, func(other Lapse) bool { return other.Part == WarningPart }))
	case l.Part == TestPart:
		return slices.ContainsFunc(r.Tests, func(t Test) bool { return t.Of == l.Of }) || slices.ContainsFunc(r.Marks, func(m Mark) bool { return m.Of == l.Of })
	}
	return r.Reworded[l] != ""
}

// lostAdvice names what a story loses for good. It quotes a warning, which may still hold.
func (d *Draft) lostAdvice(s *Story) []finding.Finding {
	lapses, _ := d.AdviceOf(s)
	lost := lists.Where(lapses, func(l Lapse) bool { return !s.isRenewed(l, lapses) })
	if len(lost) == 0 {
		return nil
	}
	var names []string
	for _, part := range []Part{GoalPart, TestPart, StepPart, WarningPart} {
		own := lists.Where(lost, func(l Lapse) bool { return l.Part == part })
		switch {
		case len(own) == 0:
		case part == GoalPart:
			names = append(names, "its goal")
		case part == WarningPart && s.renewal == nil:
			names = append(names, words.Count(len(own), string(part))+" that may still hold: "+words.List(lists.Map(own, func(l Lapse) string {
				return "“" + markdown.Gist(strings.TrimPrefix(l.Text, "- "), 100) + "”"
			})))
		case part == WarningPart:
			names = append(names, words.Count(len(own)-len(s.renewal.Warnings), string(part)))
		default:
			names = append(names, words.Count(len(own), string(part)))
		}
	}
	fix := fmt.Sprintf("To have them written afresh, run `studio create-stories %s --edit --assistant`.", d.Epic.Slug)
	if s.File.Status.Started() || len(s.File.Stamp.Of(stamp.Replaces)) > 0 {
		fix = "Write them again for the new words; --dry-run --diff shows the old ones."
	}
	found := ruleLapsed.At(s.File.Span(1, 1), fmt.Sprintf("%s loses %s", s.File.ID(), words.List(names)), fix)
	if s.renewal != nil {
		found = found.As(finding.Suggestion)
		found.Message += ", which the model let go"
	}
	return []finding.Finding{found}
}
