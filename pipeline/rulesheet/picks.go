package rulesheet

import (
	"cmp"
	"maps"
	"slices"

	"studio/design/adr"
	"studio/internal/stamp"
	"studio/internal/words"
)

// A model's choice among an ADR's statements: those that it took, the weightiest first, and the rest.
const picked, passedOver stamp.Kind = "picked", "passed"

// Pick is a choice among the statements of one ADR.
type Pick struct {
	// Taken are ranked, the weightiest first.
	Taken, Passed []words.Fingerprint
}

// Offer is the statements of one ADR that a model may choose among.
type Offer struct {
	Decision   *adr.ADR
	Statements []adr.Directive
}

// Pick takes the statements at some places, in that order, and passes over the rest.
func (o Offer) Pick(places []int) Pick {
	var pick Pick
	for _, at := range places {
		pick.Taken = append(pick.Taken, markOf(o.Statements[at]))
	}
	for at, d := range o.Statements {
		if !slices.Contains(places, at) {
			pick.Passed = append(pick.Passed, markOf(d))
		}
	}
	return pick
}

// Offers is the ADRs that leave a choice, and have a statement that no model has judged.
func (s *Sheet) Offers() []Offer { return s.offers }

// With is the sheet with these picks in place of any earlier ones for their ADRs.
func (s *Sheet) With(picks map[adr.ID]Pick) *Sheet {
	if len(picks) == 0 {
		return s
	}
	all := maps.Clone(s.picks)
	maps.Copy(all, picks)
	sheet := build(s.atlas, s.sealed, all)
	sheet.before = s
	return sheet
}

func markOf(d adr.Directive) words.Fingerprint { return words.FingerprintOf(d.Text) }

func picksIn(sealed *stamp.Stamp) map[adr.ID]Pick {
	picks := map[adr.ID]Pick{}
	for _, entry := range sealed.Of(picked) {
		picks[adr.ID(entry.Subject)] = Pick{Taken: entry.Prints}
	}
	for _, entry := range sealed.Of(passedOver) {
		picks[adr.ID(entry.Subject)] = Pick{picks[adr.ID(entry.Subject)].Taken, entry.Prints}
	}
	return picks
}

func (s *Sheet) recordPicks(in *stamp.Stamp) {
	for _, id := range slices.Sorted(maps.Keys(s.picks)) {
		if s.atlas.Project.ADRs.Get(id) != nil {
			in.Add(picked, string(id), s.picks[id].Taken...)
			in.Add(passedOver, string(id), s.picks[id].Passed...)
		}
	}
}

// chosen applies an ADR's pick. A statement that is newer than the pick is left to the rules.
func (s *Sheet) chosen(decision *adr.ADR, candidates []adr.Directive) []adr.Directive {
	pick, offer, unjudged := s.picks[decision.ID], Offer{Decision: decision}, false
	for i, d := range candidates {
		if d.Outcome != "" {
			continue
		}
		offer.Statements = append(offer.Statements, d)
		switch mark := markOf(d); {
		case slices.Contains(pick.Taken, mark):
			candidates[i].Spare = false
		case slices.Contains(pick.Passed, mark):
			candidates[i].Spare = true
		default:
			unjudged = true
		}
	}
	if unjudged && len(offer.Statements) > 1 {
		s.offers = append(s.offers, offer)
	}
	place := func(d adr.Directive) uint { return uint(slices.Index(pick.Taken, markOf(d))) } // -1 comes last
	slices.SortStableFunc(candidates, func(x, y adr.Directive) int { return cmp.Compare(place(x), place(y)) })
	return candidates
}
