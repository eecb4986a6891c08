package story

import (
	"strings"

	"studio/internal/ascii"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

// Testability is whether a tester could say that a criterion is met.
type Testability string

// The kinds of testability.
const (
	Testable Testability = "testable"
	// Vague names work or says that it works, and gives nothing to observe.
	Vague Testability = "vague"
	// PointerOnly sends the reader to another document.
	PointerOnly Testability = "pointer-only"
	// JudgementCall rests on taste, with no measure.
	JudgementCall Testability = "judgement-call"
)

// Assessment is the judgement of one criterion.
type Assessment struct {
	Testability Testability
	// Phrase is the words that keep it from being Testable, or "".
	Phrase string
	// NeedsFullBuild is set where only a playtest or the target hardware can
	// show it; BuildPhrase is the words that say so.
	NeedsFullBuild bool
	BuildPhrase    string
}

var (
	wording  = &lang.Wording
	tastes   = lang.Any(wording.Feels, wording.Taste)
	claims   = lang.Any(wording.Works, wording.Implemented)
	pointers = lang.Any(wording.AsIn, wording.SeeLast, wording.See)
)

// Assess judges whether a criterion can be tested as it is written.
func Assess(criterion string) Assessment {
	a := Assessment{Testability: Testable}
	a.BuildPhrase = wording.FullBuild.First(criterion)
	a.NeedsFullBuild = a.BuildPhrase != ""
	const longestVague = 200
	taste := tastes.In(criterion)
	if !taste && len(criterion) > longestVague {
		return a
	}
	_, body := gdd.CutID(criterion)
	body = withoutTags(markdown.Unemphasized(body))
	switch {
	case taste && !isMeasured(body) && tastes.In(withoutQuoted(body)):
		a.Testability, a.Phrase = JudgementCall, tastePhrase(withoutQuoted(body))
	case isPointer(body):
		a.Testability, a.Phrase = PointerOnly, body
	default:
		if phrase := vaguePhrase(body); phrase != "" {
			a.Testability, a.Phrase = Vague, phrase
		}
	}
	return a
}

// withoutTags drops a leading "[Logic]" and the closing full stop.
func withoutTags(body string) string {
	for {
		body = strings.Trim(body, " *:：.。—–-")
		_, rest, tagged := strings.Cut(body, "]")
		if !tagged || body[0] != '[' {
			return body
		}
		body = rest
	}
}

// tastePhrase adds the word that follows a bare "feels".
func tastePhrase(body string) string {
	phrase := tastes.First(body)
	_, after, _ := strings.Cut(strings.ToLower(body), phrase)
	if next := strings.Fields(after); len(next) > 0 && wording.Feels.Is(phrase) {
		return phrase + " " + strings.Trim(next[0], `,.;:"`)
	}
	return phrase
}

// isMeasured looks for a number that is no part of a name such as "P1" or "AC-3".
func isMeasured(text string) bool {
	for i := range len(text) {
		if text[i] >= '0' && text[i] <= '9' {
			before := strings.TrimRight(text[:i], digits+"-._")
			if before == "" || !ascii.IsLetter(before[len(before)-1]) {
				return true
			}
		}
	}
	return wording.Measure.In(text)
}

// isPointer is true where next to nothing stands beside the reference.
func isPointer(body string) bool {
	const mostBefore, longest = 22, 70
	if words.Width(body) > longest || !pointers.In(body) {
		return false
	}
	phrase := pointers.First(body)
	before, after, _ := strings.Cut(strings.ToLower(body), phrase)
	if wording.SeeLast.Is(phrase) {
		before, after = after, before
	}
	if strings.ContainsAny(before, "`=(（"+digits) || strings.ContainsAny(after, ":：—,，=") || wording.Outcome.In(body) {
		return false
	}
	return wording.Document.In(phrase+after) && words.Width(before) <= mostBefore && (strings.Count(before, " ") < 2 || wording.AsIn.Is(phrase))
}

// vaguePhrase is what makes a short criterion with nothing concrete in it vague, or "".
func vaguePhrase(body string) string {
	const longest = 70
	if words.Width(body) > longest || strings.ContainsAny(body, ":：(（—→=;；,，") || isMeasured(body) || wording.Outcome.In(body) {
		return ""
	}
	if claim := claims.First(body); claim != "" {
		// "is implemented as a state machine" goes on to say how.
		if wording.Implemented.Is(claim) && !wording.Implemented.Ends(body) {
			return ""
		}
		return claim
	}
	if order, ordered := opensWith(body, wording.WorkOrder); (ordered || wording.WorkOrderLast.Ends(body)) && !wording.Copula.In(order) {
		return body
	}
	return ""
}
