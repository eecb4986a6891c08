package drift

import (
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/production/story"
)

// candidate is a criterion of a GDD with its likeness to a story's.
type candidate struct {
	*gdd.Criterion
	likeness float64
	// contained is the share of the shorter one's words that the longer has.
	contained float64
}

// compare finds the criterion with the story's ID, the closest in wording, and
// the likeness of the second closest.
func (t *Tracer) compare(c story.Criterion, sources []*gdd.GDD, eligible func(*gdd.Criterion) bool) (sameID, closest candidate, runnerUp float64) {
	own := gdd.Describe(c.Text)
	wording, number := words.SetOf(own.Title+" "+own.Body).Sieve(), plainNumber(c.ID)
	for _, g := range sources {
		for i, set := range t.index(g).wording() {
			labelled, size := sameLabel(c.ID, number, g.Criteria[i]), float64(max(len(wording.Set)+len(set), 1))
			if !labelled && 2*float64(wording.AtMost(set))/size < runnerUp || !eligible(g.Criteria[i]) {
				continue
			}
			shared := float64(wording.Shared(set))
			this := candidate{g.Criteria[i], 2 * shared / size, shared / float64(max(min(len(wording.Set), len(set)), 6))}
			if labelled && (sameID.Criterion == nil || this.likeness > sameID.likeness) {
				sameID = this
			}
			if this.likeness > closest.likeness {
				closest, this = this, closest
			}
			runnerUp = max(runnerUp, this.likeness)
		}
	}
	return sameID, closest, runnerUp
}

// sameLabel takes "AC-03", "AC3" and item 3 of a numbered list for the same.
func sameLabel(id, number string, c *gdd.Criterion) bool {
	if id == "" {
		return false
	}
	if c.ID == "" {
		return c.Number != "" && number == c.Number
	}
	return id == c.ID || number != "" && strings.HasSuffix(c.ID, number) && number == plainNumber(c.ID)
}

// plainNumber is the "3" of "AC-03", and "" for an ID with more to it. Stories
// often number their own criteria so, which makes such an ID weak evidence.
func plainNumber(id string) string {
	number := strings.TrimLeft(strings.TrimPrefix(id, "AC"), "-_ 0")
	if number == "" || number[0] > '9' || strings.ContainsAny(number, "-._") {
		return ""
	}
	return number
}

// The likeness at which wording outweighs a matching ID, and the least that does without one.
const renumbered, reworded = 0.85, 0.5

// successor finds what became of a criterion that studio copied and that the
// GDD no longer has in those words.
func (t *Tracer) successor(c story.Criterion, sources []*gdd.GDD, siblings []Link) Link {
	// A statement is often struck out and written again below, which is a change.
	retired := retiredAs(c, sources)
	if retired != nil && retired.Origin != gdd.FromStatement {
		return Link{Removed, retired}
	}
	sameID, closest, _ := t.compare(c, sources, func(source *gdd.Criterion) bool {
		return !t.Planned(source) && !slices.ContainsFunc(siblings, func(l Link) bool { return l.Source == source })
	})
	switch {
	case closest.likeness >= renumbered && closest.likeness > sameID.likeness:
		return Link{Changed, closest.Criterion}
	case sameID.Criterion != nil && (!t.moves().shuffled[sameID.Path] || sameID.likeness >= max(closest.likeness, reworded/2)):
		return Link{Changed, sameID.Criterion}
	case closest.likeness >= reworded || closest.contained >= renumbered:
		return Link{Changed, closest.Criterion}
	}
	return Link{Removed, retired}
}

// recognisable is the faint likeness that will do where few criteria are candidates.
const recognisable = 0.35

// ofEdited traces a criterion that a person reworded in, or added to, a story
// that studio wrote.
func (t *Tracer) ofEdited(c story.Criterion, sources []*gdd.GDD, recorded, present []words.Fingerprint) Link {
	edited := slices.DeleteFunc(slices.Clone(recorded), func(mark words.Fingerprint) bool { return slices.Contains(present, mark) })
	sameID, closest, _ := t.compare(c, sources, func(source *gdd.Criterion) bool { return slices.Contains(edited, source.Print) })
	switch {
	case sameID.Criterion != nil:
		return Link{Reworded, sameID.Criterion}
	case closest.likeness >= recognisable:
		return Link{Reworded, closest.Criterion}
	}
	if slices.ContainsFunc(edited, func(mark words.Fingerprint) bool { return t.byPrint(sources, mark) == nil }) {
		if link := t.successor(c, sources, nil); link.Source != nil {
			return link
		}
	}
	if link := t.ofForeign(c, sources); link.Relation == Reworded && !t.Planned(link.Source) {
		return link
	}
	return Link{}
}

// ofForeign traces a criterion of a story that has no fingerprints.
func (t *Tracer) ofForeign(c story.Criterion, sources []*gdd.GDD) Link {
	sameID, closest, runnerUp := t.compare(c, sources, func(*gdd.Criterion) bool { return true })
	const (
		// Likenesses that do alone, with a margin over the runner-up, and with a plain ID such as AC-3.
		sure, likely, hinted = 0.6, 0.45, 0.25
		// That margin, and the share of shared words that makes one text an excerpt of the other.
		margin, excerpt = 0.1, 0.8
	)
	var source candidate
	switch {
	case sameID.Criterion != nil && sameID.likeness >= closest.likeness-2*margin && (plainNumber(c.ID) == "" || sameID.likeness >= hinted):
		source = sameID
	case closest.likeness >= sure && closest.likeness > runnerUp, (closest.likeness >= likely || closest.contained >= excerpt) && closest.likeness >= runnerUp+margin:
		source = closest
	default:
		if retired := retiredAs(c, sources); retired != nil {
			return Link{Removed, retired}
		}
		return Link{}
	}
	if figuresDiffer(c, source) {
		return Link{Changed, source.Criterion}
	}
	return Link{Reworded, source.Criterion}
}

func retiredAs(c story.Criterion, sources []*gdd.GDD) *gdd.Criterion {
	// The likeness at which a criterion is the retired one.
	const retiredOne = 0.7
	for _, g := range sources {
		for _, retired := range g.Retired {
			if c.ID != "" && c.ID == retired.ID && plainNumber(c.ID) == "" || words.SetOf(c.Text).Dice(words.SetOf(retired.Text)) >= retiredOne {
				return retired
			}
		}
	}
	return nil
}

// figuresDiffer is the one change that shows without fingerprints: nearly the
// same words, and each side has a figure that the other lacks.
func figuresDiffer(c story.Criterion, source candidate) bool {
	const nearlyVerbatim = 0.8
	if source.likeness < nearlyVerbatim {
		return false
	}
	// Either side may spell out a figure that the other gives in digits.
	lacks := func(text, other string) bool {
		own := lists.Map(words.FiguresIn(text), func(f words.Figure) float64 { return f.Value })
		for _, number := range lang.SpelledNumbers(text) {
			own = append(own, float64(number))
		}
		return slices.ContainsFunc(words.FiguresIn(other), func(f words.Figure) bool { return !slices.Contains(own, f.Value) })
	}
	return lacks(source.Text, gdd.Describe(c.Text).Body) && lacks(c.Text, source.Body)
}
