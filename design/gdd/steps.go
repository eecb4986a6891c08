package gdd

import (
	"slices"
	"strings"
	"unicode/utf8"

	"studio/internal/lang"
	"studio/internal/markdown"
)

// Steps is a criterion taken apart. A part that it does not give is "".
type Steps struct {
	Given, When, Then string
}

// asidePattern opens what a criterion says about its test rather than the game.
var asidePattern = lang.Pattern(`(?m)\n\n> |(?:^|[.。] +| — )(?:> |- |→ )?\*{0,2}{}\*{0,2}[:：]`, lang.Criteria.TestTalk)

// Steps takes the criterion apart at its own keywords; or, lacking those, at a
// leading condition, an arrow or a trailing "when".
func (c *Criterion) Steps() Steps {
	return *c.steps.Get(func() *Steps { return new(stepsOf(c.Body)) })
}

func stepsOf(body string) Steps {
	if masked := markdown.WithoutCode(body); strings.ContainsAny(masked, ":：") && lang.Criteria.TestTalk.In(masked) || strings.Contains(masked, "\n\n> ") {
		if at := asidePattern().FindStringIndex(masked); at != nil && at[0] > 0 {
			body = body[:at[0]]
		}
	}
	steps := markedSteps(body)
	switch {
	case steps.Then != "":
	case steps.When != "":
		steps.When, steps.Then = cutOutcome(steps.When)
	case steps.Given != "":
		steps.Given, steps.Then = cutClause(steps.Given)
	default:
		steps = unmarkedSteps(body)
	}
	if steps.Then == "" {
		steps = Steps{Then: body}
	}
	return Steps{tidy(steps.Given), tidy(steps.When), tidy(steps.Then)}
}

func markedSteps(body string) Steps {
	masked := markdown.WithoutCode(body)
	shouted := false
	for _, word := range stepWordsIn(masked) {
		if shouted = word.step > given && word.isShouted(); shouted {
			break
		}
	}
	scenario := !shouted && hasSteps(masked)
	var parts [then + 1]string
	current, from := noStep, 0
	for start, word := range stepWordsIn(masked) {
		match := dressed(masked, start, start+len(word.text))
		match[0] = max(match[0], from)
		before := strings.TrimRight(masked[:match[0]], " -")
		afterComma := before == "" && strings.TrimSpace(body[:match[0]]) == "" || strings.TrimRight(before, ",;，；、\n") != before
		afterStop := strings.TrimRight(before, ".。") != before
		next, marked := word.step, word.isShouted()
		switch {
		case match[1]-match[0] > len(word.text) && (afterComma || afterStop || word.keyword && (scenario || !word.isDense())):
			marked = true
		case shouted || !word.keyword:
		case scenario:
			marked = marked || afterComma || afterStop && !word.isLower()
		default:
			marked = marked || afterComma && (word.isUsual() || next > given && !word.isDense())
		}
		// A later keyword of the same or an earlier kind belongs to the outcome.
		if !marked || next <= current || depthAt(masked, match[0]) > 0 && strings.Count(masked, `"`)%2 == 0 {
			continue
		}
		parts[current], current, from = body[from:match[0]], next, match[1]
	}
	parts[current] = body[from:]
	if lead := strings.TrimSpace(parts[noStep]); current != noStep && lead != "" && parts[given] == "" {
		if current != then {
			return Steps{}
		}
		parts[given] = lead
	}
	return Steps{parts[given], parts[when], parts[then]}
}

// dressed widens a keyword over its bold and its colon.
func dressed(text string, start, end int) [2]int {
	before := strings.TrimSuffix(strings.TrimSuffix(text[:start], "*"), "*")
	rest := text[end:]
	if strings.HasPrefix(rest, " :") {
		rest = rest[1:]
	}
	for _, marks := range [][]string{{":", "："}, {"*"}, {"*"}, {":", "："}} {
		if at := slices.IndexFunc(marks, func(mark string) bool { return strings.HasPrefix(rest, mark) }); at >= 0 {
			rest = rest[len(marks[at]):]
		}
	}
	return [2]int{len(before), len(text) - len(rest)}
}

// cutOutcome is cutClause after a "When", where a "Then" needs no comma before it.
func cutOutcome(text string) (condition, outcome string) {
	if condition, outcome = cutClause(text); outcome != "" {
		return condition, outcome
	}
	for at, word := range stepWordsIn(markdown.WithoutCode(text)) {
		if word.step == then && word.keyword && strings.HasSuffix(text[:at], " ") && depthAt(text, at) == 0 {
			return text[:at], text[at+len(word.text):]
		}
	}
	return text, ""
}

// opensWith is true of text whose first words are a concept's, with more to come.
func opensWith(opener *lang.Concept, text string) bool {
	rest, found := opener.CutPrefix(text)
	return found && strings.HasPrefix(rest, " ")
}

func opensCondition(text string) bool {
	return opensWith(lang.Step.State, text) || opensWith(lang.Step.Event, text)
}

func unmarkedSteps(body string) Steps {
	masked := markdown.WithoutCode(body)
	outside := func(at int) bool { return at > 0 && depthAt(masked, at) == 0 }
	if at := strings.Index(masked, " → "); outside(at) && strings.Count(masked, " → ") <= 2 && strings.Count(body[:at], " ")+len(body[:at])/9 > 2 {
		return Steps{When: body[:at], Then: body[at+len(" → "):]}
	}
	if opensCondition(body) {
		condition, outcome := cutClause(body)
		if !opensWith(lang.Step.Event, body) {
			return Steps{Given: condition, Then: outcome}
		}
		return Steps{When: condition, Then: outcome}
	}
	for at, end := range lang.Step.Closing.Places(masked) {
		if comma, size := utf8.DecodeRuneInString(masked[end:]); strings.ContainsRune("，,、", comma) {
			if outside(at) && !strings.ContainsAny(masked[:at], "。；") {
				return Steps{When: body[:end], Then: body[end+size:]}
			}
			break
		}
	}
	if strings.ContainsAny(strings.TrimRight(masked, "."), ";,—\n") || strings.Contains(masked, ". ") {
		return Steps{}
	}
	for at, end := range lang.Step.Trailing.Places(masked) {
		if before, spaced := strings.CutSuffix(masked[:at], " "); spaced && strings.HasPrefix(masked[end:], " ") {
			if outside(at) && !lang.Step.Qualifier.Ends(before) {
				return Steps{When: body[end+1:], Then: body[:at-1]}
			}
			break
		}
	}
	return Steps{}
}

// longestCondition bounds the search for its end, in bytes.
const longestCondition = 4000

// cutClause splits "condition, outcome" at the first comma outside brackets and
// code that does not go on with a list.
func cutClause(text string) (condition, outcome string) {
	masked := markdown.WithoutCode(text)
	if arrow := strings.Index(masked, " → "); arrow > 0 && depthAt(masked, arrow) == 0 {
		return text[:arrow], text[arrow+len(" → "):]
	}
	if colon := strings.Index(masked, ": "); colon > 0 && depthAt(masked, colon) == 0 && !strings.ContainsAny(masked[:colon], ",，") {
		return text[:colon], text[colon+1:]
	}
	for i, r := range masked[:min(len(masked), longestCondition)] {
		if r != '，' && (r != ',' || !strings.HasPrefix(masked[i:], ", ")) || depthAt(masked, i) > 0 {
			continue
		}
		after := text[i+len(string(r)):]
		item, _, more := strings.Cut(after, ",")
		if opening := strings.Fields(strings.ToLower(text[:i])); len(opening) == 2 && lang.Step.Article.Is(opening[0]) {
			continue // "a valid, unused card"
		}
		if !opensWith(lang.Step.Joiner, strings.TrimPrefix(after, " ")) && (!more || strings.Count(item, " ") > 2) {
			return text[:i], after
		}
	}
	return text, ""
}

func depthAt(text string, at int) int {
	before := text[:at]
	depth := strings.Count(before, `"`) % 2
	for _, pair := range [][2]string{{"(", ")"}, {"（", "）"}, {"[", "]"}, {"{", "}"}} {
		depth += max(strings.Count(before, pair[0])-strings.Count(before, pair[1]), 0)
	}
	return depth
}

func tidy(part string) string {
	part = strings.TrimLeft(part, " ,:：，")
	if !strings.HasPrefix(part, "\n- ") && !strings.HasPrefix(part, "\n1. ") {
		part = strings.TrimLeft(part, "\n")
	}
	part = strings.TrimRight(strings.TrimSuffix(strings.TrimRight(part, " "), "\n-"), " \n,;.，；。、")
	if strings.Count(markdown.WithoutCode(part), "**")%2 == 1 {
		return strings.ReplaceAll(part, "**", "")
	}
	return part
}
