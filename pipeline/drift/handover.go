package drift

import (
	"fmt"
	"slices"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/story"
)

var ruleFollowedUp = finding.Define("criterion-followed-up", finding.Suggestion, "Stories whose changed criterion a follow-up has",
	"The criterion changed after the story was started, and a replan gave the new words to a follow-up. The story itself still has the old ones, which are not to be built.")

// IsFollowedUp tells that kind of finding from the others of Stale.
func IsFollowedUp(f finding.Finding) bool { return f.Rule == ruleFollowedUp.Name }

// Handover is a story's criterion that changed, and that a follow-up has taken over.
type Handover struct {
	// Position is the criterion's among the story's.
	Position int
	To       *story.Story
	// Now is the criterion in the follow-up. It is zero where a person has taken them all out.
	Now story.Criterion
}

func replacementsIn(stories []*story.Story) map[replacement]*story.Story {
	holders := map[replacement]*story.Story{}
	for _, s := range stories {
		for _, entry := range s.Stamp.Of(stamp.Replaces) {
			for _, mark := range entry.Prints {
				if s.Status != story.Obsolete {
					holders[replacement{s.Epic + "/" + entry.Subject, mark}] = s
				}
			}
		}
	}
	return holders
}

// handover is for any of a story's criteria; To is nil where no follow-up has it.
func (t *Tracer) handover(s *story.Story, position int) Handover {
	was := s.Criteria[position]
	h := Handover{Position: position, To: t.replaced()[replacement{s.Epic + "/" + s.Label(), words.FingerprintOf(was.Text)}]}
	if h.To != nil && len(h.To.Criteria) > 0 {
		h.Now = h.To.Criteria[Counterpart(was, h.To.Criteria)]
	}
	return h
}

// Counterpart is the place, among a follow-up's criteria, of the one with an older criterion's ID, or else the closest in wording.
func Counterpart(was story.Criterion, criteria []story.Criterion) int {
	if same := slices.IndexFunc(criteria, func(c story.Criterion) bool { return c.ID != "" && c.ID == was.ID }); same >= 0 {
		return same
	}
	wording := words.SetOf(was.Text)
	at, _ := words.Best(lists.Map(criteria, func(c story.Criterion) float64 { return wording.Dice(words.SetOf(c.Text)) }))
	return max(at, 0)
}

// Handovers is the criteria of a story that its follow-ups hold in newer words.
func (t *Tracer) Handovers(s *story.Story) (found []Handover) {
	for i, link := range t.Links(s) {
		if link.Relation == FollowedUp {
			found = append(found, t.handover(s, i))
		}
	}
	return found
}

// FollowedUp reports the Handovers, whatever the story's status.
func (t *Tracer) FollowedUp(s *story.Story) []finding.Finding {
	return lists.Map(t.Handovers(s), func(h Handover) finding.Finding { return h.finding(s) })
}

// onRecord is Handovers by the stories' own word, which takes no design document.
func (t *Tracer) onRecord(s *story.Story) (found []Handover) {
	for i := range s.Criteria {
		if h := t.handover(s, i); h.To != nil {
			found = append(found, h)
		}
	}
	return found
}

// FollowedUpOnRecord is FollowedUp for a project that was read without its design.
func FollowedUpOnRecord(p *pipeline.Project, s *story.Story) []finding.Finding {
	return lists.Map(New(p).onRecord(s), func(h Handover) finding.Finding { return h.finding(s) })
}

// FollowUpOf is the story that has taken over a criterion of another, by the stories' own word; or nil.
func (t *Tracer) FollowUpOf(s *story.Story) *story.Story {
	if found := t.onRecord(s); len(found) > 0 {
		return found[0].To
	}
	return nil
}

func (h Handover) finding(s *story.Story) finding.Finding {
	was, fix := s.Criteria[h.Position], FollowUpFix(s)
	if s.Status.Closed() {
		fix = fmt.Sprintf("None is needed: the story records what was built, and `studio show %s` has the change.", h.To.ID())
	}
	message := fmt.Sprintf("the criterion has changed, and %s (%s) has taken it over", h.To.ID(), h.To.Status.Label())
	if h.Now.Text == "" {
		return ruleFollowedUp.At(was.Span, message, fix).With(h.To.Span(1, 1))
	}
	return ruleFollowedUp.At(was.Span, message+": "+contrast(was.Text, h.Now.Text), fix).With(h.Now.Span)
}
