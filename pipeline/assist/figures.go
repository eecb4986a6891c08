package assist

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// figure is a number with the words round it, which say what it measures.
type figure struct {
	value  float64
	before []string
	after  string
}

var (
	// token finds a word, a number, or a character of a script without spaces.
	token = pattern.Lazy(`\d+(?:[.,]\d+)*|[\p{Latin}\p{Cyrillic}\p{Greek}_][\p{Latin}\p{Cyrillic}\p{Greek}\w]*|\p{L}`)
	// reckoning finds the signs of a result that is to be worked out, or that allows a range.
	reckoning = pattern.Lazy(`[*×÷/%％+±<>≤≥≈~^]|-=|\d ?[-–x] ?\d|\dx|\bx\d`)
)

// measuresIn leaves out a number that ends a title, as in "Phase 3".
func measuresIn(text string) (figures []figure) {
	const wordsBefore, reach = 2, 200
	for _, found := range words.FiguresIn(text) {
		lead := text[max(found.Start-reach, 0):found.Start]
		before := token().FindAllString(lead, -1)
		if last := len(before) - 1; last >= 0 && isCapitalized(before[last]) && strings.HasSuffix(lead, before[last]+" ") {
			continue
		}
		figures = append(figures, figure{found.Value, lists.Map(before[max(len(before)-wordsBefore, 0):], strings.ToLower), strings.ToLower(token().FindString(text[found.End:]))})
	}
	return figures
}

func isCapitalized(word string) bool {
	letters := []rune(word)
	return len(letters) > 1 && unicode.IsUpper(letters[0]) && unicode.IsLower(letters[1])
}

// among allows for rounding.
func (f figure) among(others []figure) bool {
	return slices.ContainsFunc(others, func(other figure) bool { return math.Abs(f.value-other.value) <= f.value/100 })
}

// replaces is true of a figure that follows the same words as another, and has no other unit.
func (f figure) replaces(other figure) bool {
	if len(f.before) == 0 || len(other.before) == 0 || f.after != other.after && f.after != "" && other.after != "" {
		return false
	}
	name := f.before[len(f.before)-1]
	return slices.Equal(f.before, other.before) || strings.Contains(name, "_") && name == other.before[len(other.before)-1]
}

// altersResult is true of a test that takes a criterion's own inputs, and expects another figure in place of its result's.
// A test with no inputs has the criterion's. Where there is doubt it is false, since a wrong refusal cannot be mended.
func altersResult(criterion, result, inputs, expected string) bool {
	result = markdown.Unemphasized(result)
	own, wanted, given, got := measuresIn(markdown.Unemphasized(criterion)), measuresIn(result), measuresIn(inputs), measuresIn(expected)
	if reckoning().MatchString(result) {
		return false
	}
	if strings.TrimSpace(inputs) != "" && (len(given) == 0 || slices.ContainsFunc(given, func(f figure) bool { return !f.among(own) }) ||
		slices.ContainsFunc(own, func(f figure) bool { return !f.among(wanted) && !f.among(given) })) {
		return false
	}
	return slices.ContainsFunc(wanted, func(want figure) bool {
		return !want.among(got) && !want.among(given) && slices.ContainsFunc(got, func(f figure) bool { return !f.among(own) && f.replaces(want) })
	})
}
