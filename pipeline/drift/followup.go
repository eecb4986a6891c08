package drift

import (
	"fmt"
	"slices"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/production/story"
)

var ruleFollowUpDue = finding.Define("follow-up-due", finding.Issue, "Finished stories whose criterion has changed",
	"The story was finished under other words than the GDD has today, and no story holds the new ones, so the game may not do what the GDD says.")

var ruleFinishedBehind = finding.Define("finished-story-behind", finding.Suggestion, "Finished stories whose design has changed",
	"A requirement or a passage that the story was built from has changed, or one of its criteria has left the GDD. No criterion is there for a follow-up to carry, and the game may not do what the design says.")

// SinceFinished reports the changes to the design under a finished story that no follow-up has taken on.
// A later manifest or ADR date is none: those govern the work to come.
func (t *Tracer) SinceFinished(s *story.Story) []finding.Finding {
	if s.Status != story.Done {
		return nil
	}
	changes, fix := slices.Concat(t.staleCriteria(s), t.staleRemembered(s)), "See whether the game must change, and then edit the story."
	if s.Stamp != nil {
		quoted := newQuoted(s)
		changes = slices.Concat(changes, t.staleRequirements(s, quoted), t.staleQuotes(s, quoted))
		fix = ReopenFix(s)
	}
	findings := t.FollowUpsDue(s)
	for _, f := range changes {
		if !IsChangedCriterion(f) {
			findings = append(findings, ruleFinishedBehind.At(f.Span, fmt.Sprintf("%s is finished, and %s", s.Label(), f.Message), fix).With(f.Related...))
		}
	}
	return findings
}

// IsFollowUpDue tells that kind of finding from the others of SinceFinished.
func IsFollowUpDue(f finding.Finding) bool { return f.Rule == ruleFollowUpDue.Name }

// carriedOn is true where a follow-up of a finished story was written from a requirement or a passage as it is today.
func (t *Tracer) carriedOn(s *story.Story, kind stamp.Kind, now string) bool {
	return s.Status == story.Done && slices.ContainsFunc(t.project.StoriesOf(s.Epic), func(other *story.Story) bool {
		return other.Status != story.Obsolete && slices.ContainsFunc(other.Stamp.Of(stamp.Replaces), func(entry stamp.Entry) bool { return entry.Subject == s.Label() }) &&
			slices.Contains(slices.Concat(other.Stamp.Prints(kind), other.Stamp.Prints(stamp.Criteria)), words.FingerprintOf(now))
	})
}

// FollowUpsDue reports the changes under a finished story that no other story has taken on.
func (t *Tracer) FollowUpsDue(s *story.Story) (findings []finding.Finding) {
	if s.Status != story.Done {
		return nil
	}
	due := func(at finding.Span, was string, now *gdd.Criterion) {
		if !t.Replanned(now) {
			findings = append(findings, ruleFollowUpDue.At(at, fmt.Sprintf("%s is finished, and its criterion has changed at %s: %s", s.Label(), now.Where(), contrast(was, now.Text)),
				"Run `studio plan`, which adds a follow-up; or if the game already does this, give the story the new words.").With(now.Span))
		}
	}
	for i, link := range t.Links(s) {
		if link.Relation == Changed && !t.remembersChange(s, link) {
			due(s.Criteria[i].Span, s.Criteria[i].Text, link.Source)
		}
	}
	for _, a := range t.memory().of[s] {
		if !a.edited && a.Relation == Changed {
			due(a.spanIn(s), a.Words, a.Source)
		}
	}
	return findings
}

// Replanned reports whether some story holds a criterion as the GDD has it today.
func (t *Tracer) Replanned(c *gdd.Criterion) bool {
	cover := t.Coverage()[c]
	return cover != nil && slices.ContainsFunc(cover.Holders, func(h Holder) bool { return h.Relation != Changed })
}
