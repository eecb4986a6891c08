package glossary

import (
	"fmt"
	"strconv"
	"strings"

	"studio/internal/ascii"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
)

const (
	// codeLabel is "EC-3", "F1", "D.4", "R5b" or "AC-SP-01".
	codeLabel     = `[A-Z]{1,4}(?:-[A-Z]{1,8})?[-.]?\d{1,3}(?:\.\d{1,2})*[a-z]?`
	codeLabels    = `(` + codeLabel + `)(?:(?:–|~|\.\.)(?:[A-Z]{1,4}[-.]?)?(\d{1,2})\b)?`
	sectionNumber = `(?:\d{1,2}|[A-Z])(?:\.\d{1,2})*`
)

var (
	citing = lang.Pattern(codeLabels+`|(?:§ ?|{} )(`+sectionNumber+`)\b|{} ?#?\d{1,3}[a-z]?(?:(?:, ?|/|、| & | {} |–)\d{1,2}\b)*|{} ?(\d{1,2}(?:\.\d{1,2})*) ?{}`,
		lang.Heading.Numbered, lang.Any(lang.Cited.Rule, lang.Cited.Formula, lang.Cited.EdgeCase), lang.Grammar.And, lang.Cited.Ordinal, lang.Cited.Section)
	citingInCode  = pattern.Lazy(codeLabels + `|§ ?(` + sectionNumber + `)\b`)
	openingLabel  = pattern.Lazy(`^[\[(]?(` + codeLabel + `)(?:[^\w-]|$)`)
	openingNumber = pattern.Lazy(`^§? ?(\d{1,2}(?:\.\d{1,2})*)\.?[ 、]`)
	openingLetter = pattern.Lazy(`^(\pL+ [A-Z]) ?[:：—–(（]`)
	adrBefore     = pattern.Lazy(`ADR[- ]?\d+(?:['’]s)?[ ,]*$`)
	fileBefore    = pattern.Lazy(`(?:\.md|[a-z]-[a-z]{3,}) ?$`)
	ownerMark     = lang.Pattern(`(?:['’]s?|\.md| GDD|{}| ?#\d+|\))* ?\(?$`, lang.Cited.Whose)
	numbers       = pattern.Lazy(`\d+`)
)

// citation is a label in a text, with the keys under which its definition may be filed, the surest first.
type citation struct {
	start, end int
	keys       []string
}

var closedUp = strings.NewReplacer("-", "", " ", "")

// keysOf files a label under its own spelling, and under what it means: EC-3, E3 and "Edge Case 3" are one.
func keysOf(label string) []string {
	keys := []string{closedUp.Replace(strings.Replace(label, ".", "", strings.Count(label[:min(len(label), 2)], ".")))}
	if base := strings.TrimRight(label, "abcdefgh"); base != label {
		return append(keys, keysOf(base)...)
	}
	if number, isRule := strings.CutPrefix(keys[0], "R"); isRule && strings.Trim(number, "0123456789") == "" {
		return append(keys, "rule "+number)
	}
	if at := strings.LastIndexByte(label, '.'); at > 1 {
		return append(keys, keysOf(label[:at])...)
	}
	for _, meaning := range gdd.Citations(label) {
		keys = append(keys, string(meaning))
	}
	return keys
}

func labelsIn(text string) (cited []citation) {
	for _, at := range citationsIn(text) {
		start, end := at[0], at[1]
		if start > 0 && text[start] < 0x80 && (ascii.IsWord(text[start-1]) || text[start-1] == '-') || end < len(text) && text[end-1] < 0x80 && ascii.IsWord(text[end]) {
			continue
		}
		switch {
		case at[2] >= 0:
			label := text[at[2]:at[3]]
			cited = append(cited, citation{start, end, keysOf(label)})
			if at[4] >= 0 {
				stem := strings.TrimRight(label, "0123456789")
				for _, number := range between(label[len(stem):], text[at[4]:at[5]]) {
					cited = append(cited, citation{start, end, keysOf(stem + number)})
				}
			}
		case at[6] >= 0 || at[8] >= 0:
			// Where no heading has the number, a numbered rule may.
			number := text[max(at[6], at[8]):max(at[7], at[9])]
			cited = append(cited, citation{start, end, []string{"§" + number, keysOf(number)[0], "rule " + number}})
		default:
			for _, meaning := range gdd.Citations(strings.Replace(text[start:end], "#", "", 1)) {
				kind, _, _ := strings.Cut(string(meaning), " ")
				listed := numbers().FindAllString(text[start:end], -1)
				if len(listed) == 2 && strings.Contains(text[start:end], "–") {
					listed = append(listed[:1], between(listed[0], listed[1])...)
				}
				for _, number := range listed {
					cited = append(cited, citation{start, end, []string{kind + " " + number}})
				}
			}
		}
	}
	return cited
}

var citingWords = lang.Any(lang.Heading.Numbered, lang.Cited.Rule, lang.Cited.Formula, lang.Cited.EdgeCase)

// citationsIn is the matches of citing. That is slow, so it sees only the clauses that may cite in words.
func citationsIn(text string) (found [][]int) {
	for from, to := 0, 0; from < len(text); from = to + 1 {
		if to = from + strings.IndexAny(text[from:], ";:()=\n"); to < from {
			to = len(text)
		}
		var matches [][]int
		switch clause := text[from:to]; {
		case citingWords.In(clause) || strings.ContainsAny(clause, "0123456789") && strings.ContainsFunc(clause, lang.IsDense):
			matches = citing().FindAllStringSubmatchIndex(clause, -1)
		case mayHaveCode(clause):
			matches = citingInCode().FindAllStringSubmatchIndex(clause, -1)
		}
		for _, at := range matches {
			for i := range at {
				if at[i] >= 0 {
					at[i] += from
				}
			}
			found = append(found, append(at, -1, -1))
		}
	}
	return found
}

func mayHaveCode(text string) bool {
	for i := 1; i < len(text); i++ {
		if text[i]-'0' < 10 && (text[i-1]-'A' < 26 || i > 1 && text[i-2]-'A' < 26 && (text[i-1] == '-' || text[i-1] == '.')) {
			return true
		}
	}
	return strings.Contains(text, "§")
}

// between is the numbers after one up to another, for a range that is short enough to be meant.
func between(first, last string) (found []string) {
	const longest = 8
	from, _ := strconv.Atoi(first) // both are digits
	to, _ := strconv.Atoi(last)
	for number := from + 1; number <= to && to-from <= longest; number++ {
		found = append(found, fmt.Sprintf("%0*d", len(first), number))
	}
	return found
}

// labelOpening is the label that a heading, a bold lead or a cell opens with, or "".
func labelOpening(text string) string {
	text = strings.TrimLeft(text, "*`_ ")
	if len(text) < 2 || text[0]-'A' >= 26 && text[0] != '[' && text[0] != '(' || text[1] >= 'a' {
		return ""
	}
	if match := openingLabel().FindStringSubmatch(markdown.Plain(text[:min(len(text), 32)])); match != nil && !strings.HasPrefix(match[1], "ADR") && !strings.HasPrefix(match[1], "TR-") {
		return match[1]
	}
	return ""
}
