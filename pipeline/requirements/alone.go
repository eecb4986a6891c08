package requirements

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/design"
	"studio/internal/ascii"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

var (
	historyWords = lang.Any(lang.Quoting.History, lang.Quoting.Past)
	datePattern  = pattern.Lazy(`20\d\d-\d\d-\d\d`)
)

// standsAlone is false of fragments, lead-ins, examples, history and questions.
func (q quote) standsAlone() bool { return q.standsWithin(widestWhole) }

func (q quote) standsWithin(most int) bool {
	const narrowest = 30
	width, prose := words.Width(q.body), markdown.WithoutCode(q.body)
	first, _ := utf8.DecodeRuneInString(q.body)
	switch {
	case width < narrowest, width+words.Width(q.lead) > most, design.IsLeadIn(q.body), lang.Leans(q.body), strings.ContainsRune("(（[|→—", first):
		return false
	case strings.Contains(prose, "~~"), strings.Contains(prose, " | "), strings.ContainsAny(q.body, "─│┌└▼✅⚠"), q.isCutList(prose), strings.HasSuffix(q.body, "?"), strings.HasSuffix(q.body, "？"):
		return false
	case strings.Count(prose, "(")+strings.Count(prose, "（") != strings.Count(prose, ")")+strings.Count(prose, "）") && !strings.Contains(prose, "["):
		return false
	}
	dated := strings.Contains(prose, "20") && datePattern().MatchString(prose)
	return !isAside(q.body) && !historyWords.In(prose) && !pointsElsewhere(prose) && !dated
}

var (
	// workedSum matches arithmetic on figures alone, with its result.
	workedSum = pattern.Lazy(`(?:^|[^\pL\d_.])\d[\d.]*%?(?: \pL+)? ?[×*/+−] ?\d[\d.]*%?\)? ?[=≈] ?\d`)
	// fieldRow matches a row that opens with the name of a field.
	fieldRow   = pattern.Lazy("^`[\\w.]*[a-z][\\w.]*` — ")
	commentary = lang.Any(lang.Quoting.Example, lang.Quoting.Reason, lang.Quoting.Reminder)
)

// requires is false of a caption, an illustration, a reason, a reminder to the authors and a scrap of a list.
func (q quote) requires() bool {
	const longestLabel, longestScrap, mostLines = 60, 70, 4
	prose := markdown.WithoutCode(q.body)
	label, _, labelled := strings.Cut(strings.ReplaceAll(prose, "：", ":"), ":")
	if labelled && words.Width(label) <= longestLabel && commentary.In(label) || commentary.In(q.name) || isAside(q.lead) || q.caption || q.explains {
		return false
	}
	if bindingWords.In(prose) && !lang.Quoting.Reminder.In(prose) {
		return true
	}
	last, _ := utf8.DecodeLastRuneInString(q.body)
	switch {
	case lang.Quoting.Reminder.In(prose), (strings.Contains(q.body, "=") || strings.Contains(q.body, "≈")) && workedSum().MatchString(q.body):
		return false
	case q.row:
		return !fieldRow().MatchString(q.body)
	case q.whole:
		return strings.Count(q.body, "`; `") < mostLines
	case lang.Rule.Achieves.In(prose) && !strings.ContainsAny(q.body, "`0123456789"):
		return false
	case (last == ')' || last == '）') && !strings.ContainsAny(words.BeforeAside(q.body), "`:：.,，。0123456789") && words.Width(words.BeforeAside(q.body)) < longestLabel:
		return false
	case !strings.ContainsFunc(prose, unicode.IsLetter):
		return strings.Contains(q.body, "=")
	}
	return !q.step || strings.ContainsRune(".。", last) && words.Width(q.body) > longestScrap/2 || words.Width(q.body) > longestScrap
}

// runInMarker matches the "b." or "b2." of a lettered list, which Markdown runs into its paragraph.
var runInMarker = pattern.Lazy(`(?:^|[ ：。）])\d?[a-h]\d?\.(?: |$)`)

// isCutList is true of some of the steps of such a list without the others.
func (q quote) isCutList(prose string) bool {
	if !q.cut {
		prose = prose[strings.LastIndexByte(prose, ' ')+1:]
	}
	// The expression is slow, and most full stops end a word too long for a marker.
	for at := 1; at < len(prose); at++ {
		if prose[at] == '.' && (at == 1 || !ascii.IsLower(prose[at-1]) || !ascii.IsLower(prose[at-2])) {
			return runInMarker().MatchString(prose)
		}
	}
	return false
}

// pointsElsewhere tells "the table below" from "falls below 0".
func pointsElsewhere(prose string) bool {
	for _, end := range lang.Quoting.Position.Places(prose) {
		if end == len(prose) || strings.ContainsRune(".,;:)", rune(prose[end])) {
			return true
		}
	}
	return lang.Quoting.Pointer.In(prose)
}
