package lang

import (
	"strings"
	"unicode"
)

// Standing is what a status says, whatever kind of document it is of. Each reader
// says what a standing means for its own kind.
type Standing uint8

// The standings. Unknown is that of a status which is empty, denied or not understood.
const (
	Unknown Standing = iota
	Draft
	NotStarted
	Proposed
	// Pending does not say for what it waits.
	Pending
	Ready
	InDesign
	InProgress
	InReview
	Blocked
	OnHold
	Deferred
	Approved
	Accepted
	Active
	Done
	// Closed does not say how it ended.
	Closed
	Frozen
	Superseded
	Deprecated
	Rejected
	Cancelled
)

var status = group[struct {
	Draft, NotStarted, Proposed, Pending, Ready, InDesign, InProgress, InReview, Blocked, OnHold, Deferred *Concept `lang:"needed,everywhere"`
	Approved, Accepted, Active, Done, Closed, Frozen, Superseded, Deprecated, Rejected, Cancelled          *Concept `lang:"needed,everywhere"`
	// Filler may stand before a status without changing it: "fully implemented", "first draft".
	Filler *Concept `lang:"everywhere"`
}]("status")

var standings = Choice[Standing]{
	{Draft, status.Draft}, {NotStarted, status.NotStarted}, {Proposed, status.Proposed}, {Pending, status.Pending}, {Ready, status.Ready},
	{InDesign, status.InDesign}, {InProgress, status.InProgress}, {InReview, status.InReview}, {Blocked, status.Blocked}, {OnHold, status.OnHold},
	{Deferred, status.Deferred}, {Approved, status.Approved}, {Accepted, status.Accepted}, {Active, status.Active}, {Done, status.Done},
	{Closed, status.Closed}, {Frozen, status.Frozen}, {Superseded, status.Superseded}, {Deprecated, status.Deprecated},
	{Rejected, status.Rejected}, {Cancelled, status.Cancelled},
}

// StandingOf reads the value of a status field, with its markup. The leading phrase
// decides, leaving aside what is struck through. One that is negated, questioned or
// led up to by other words is Unknown, since the nearest word may be the opposite.
func StandingOf(value string) Standing { return knownStandings(value) }

var knownStandings = Remembered(standingOf)

func standingOf(value string) Standing {
	line, _, _ := strings.Cut(strings.TrimLeftFunc(Unstruck(value), func(r rune) bool { return !unicode.IsLetter(r) }), "\n")
	line = strings.Map(func(r rune) rune {
		switch r {
		case '*', '`', '\\':
			return -1
		case '_', '-':
			return ' '
		}
		return r
	}, line)
	if listsChoices(line) {
		return Unknown
	}
	standing, start, end := standings.First(line)
	if end == 0 || !onlyDresses(line[:start]) || Denied(line, start, end) || isDoubted(line[end:]) {
		return Unknown
	}
	return standing
}

// SaysProposed reports whether a sentence calls something proposed.
func SaysProposed(text string) bool { return status.Proposed.Affirmed(text) }

// listsChoices is true of a template's "Proposed | Accepted | Superseded".
func listsChoices(line string) bool {
	const fewest = 3
	choices, seen := strings.FieldsFunc(line, func(r rune) bool { return r == '|' || r == '/' }), map[Standing]bool{}
	if len(choices) < fewest {
		return false
	}
	for _, choice := range choices {
		if standing := standingOf(choice); standing != Unknown {
			seen[standing] = true
		}
	}
	return len(seen) >= fewest
}

// onlyDresses is true of what may stand before a status: fillers, versions and dates.
func onlyDresses(lead string) bool {
	for word := range strings.FieldsSeq(status.Filler.Without(lead)) {
		if strings.ContainsFunc(word, IsDense) || strings.ContainsFunc(word, unicode.IsLetter) && !strings.ContainsAny(word, "0123456789") {
			return false
		}
	}
	return true
}

// isDoubted is true of what follows in "Done?" and "Approved: no".
func isDoubted(rest string) bool {
	rest = strings.TrimSpace(rest)
	answer := strings.Trim(rest, " .:：—–()（）")
	return strings.HasPrefix(rest, "?") || strings.HasPrefix(rest, "？") || answer != "" && Negation.Is(answer)
}

// Unstruck is a text without what is struck through.
func Unstruck(text string) string {
	for _, marks := range [][2]string{{"~~", "~~"}, {"<s>", "</s>"}, {"<del>", "</del>"}, {"<strike>", "</strike>"}} {
		for {
			before, rest, opened := strings.Cut(text, marks[0])
			_, after, closed := strings.Cut(rest, marks[1])
			if !opened || !closed {
				break
			}
			text = before + after
		}
	}
	return text
}
