// Package cite scans what citations of numbered things have in common: a
// prefix, a number, and the ranges and lists that go on from it.
package cite

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"studio/internal/ascii"

	"studio/internal/finding"
	"studio/internal/lang"
)

const (
	mostDigits = 6
	// longestRange keeps a slip such as "001..2026" from citing thousands.
	longestRange = 99
)

// joints are the signs and the words that may join two numbers.
type joints struct {
	signs []string
	words *lang.Concept
}

var (
	rangeJoints = joints{[]string{"...", "..", "…", "~", "～", "–", "-"}, lang.ADR.Through}
	listJoints  = joints{[]string{"/", ",", "、", "，", "+", "&"}, lang.ADR.And}
)

// opening is the joint that opens a text, less any space before a sign, and what follows it.
func (j joints) opening(text string) (joint, after string) {
	bare := strings.TrimPrefix(text, " ")
	for _, sign := range j.signs {
		if after, found := strings.CutPrefix(bare, sign); found && (sign != "-" || bare == text) {
			return sign, after
		}
	}
	if after = strings.TrimLeftFunc(bare, lang.IsDense); after == bare && bare != text {
		after = strings.TrimLeftFunc(bare, unicode.IsLetter)
	}
	if word := bare[:len(bare)-len(after)]; word != "" && j.words.Is(word) {
		return text[:len(text)-len(after)], after
	}
	return "", text
}

// Digits is the run of digits that opens text; "" if it is too long to number anything.
func Digits(text string) string {
	end := 0
	for end < len(text) && ascii.IsDigit(text[end]) {
		if end++; end > mostDigits {
			return ""
		}
	}
	return text[:end]
}

// Value is the number that Digits found.
func Value(digits string) int {
	value, _ := strconv.Atoi(digits) // At most six digits, or none, which is 0.
	return value
}

// Following reads what goes on from the citation prefix+digits, such as
// "..005" or "/002". It gives the further numbers, padded alike, and the rest.
func Following(prefix, digits, text string) (numbers []string, rest string) {
	for {
		if last, after := cutJoined(prefix, digits, text, rangeJoints); last != "" {
			from, to := Value(digits), Value(last)
			if to <= from || to-from > longestRange {
				return numbers, text
			}
			for n := from + 1; n <= to; n++ {
				numbers = append(numbers, fmt.Sprintf("%0*d", len(digits), n))
			}
			digits, text = numbers[len(numbers)-1], after
			continue
		}
		next, after := cutJoined("", digits, text, listJoints)
		if next == "" {
			return numbers, text
		}
		digits, text = fmt.Sprintf("%0*d", len(digits), Value(next)), after
		numbers = append(numbers, digits)
	}
}

// cutJoined reads a joint and the number after it, which may repeat the prefix.
func cutJoined(prefix, previous, text string, by joints) (digits, rest string) {
	text = strings.TrimPrefix(text, "`")
	joint, after := by.opening(text)
	if joint == "" {
		return "", text
	}
	tight := len(text)-len(after) == len(joint) && !strings.HasPrefix(after, " ")
	after = strings.TrimPrefix(strings.TrimPrefix(after, " "), "`")
	after, repeated := strings.CutPrefix(after, prefix)
	repeated = repeated && prefix != ""
	digits = Digits(after)
	rest = after[len(digits):]
	switch {
	case digits == "" || rest != "" && ascii.IsAlphanumeric(rest[0]):
	case joint == "-" && (repeated || !tight || strings.HasPrefix(rest, "-")):
	case repeated, isSibling(previous, digits, tight && !strings.ContainsAny(joint, ",， -")):
		return digits, rest
	}
	return "", text
}

// isSibling tells the "0004" of "0001, 0004" from a count or a year.
func isSibling(previous, digits string, tight bool) bool {
	if len(digits) == len(previous) && digits[0] == '0' {
		return true
	}
	return tight && len(digits) <= len(previous) && Value(digits) > Value(previous) && Value(digits)-Value(previous) <= longestRange
}

// Lines places offsets of a text, which must be asked for in rising order.
type Lines struct {
	text    string
	at      finding.Span
	counted int
}

// LinesOf is for a text that starts at line at.Line.
func LinesOf(text string, at finding.Span) Lines { return Lines{text: text, at: at} }

// At is the line that holds an offset.
func (l *Lines) At(offset int) finding.Span {
	l.at.Line += strings.Count(l.text[l.counted:offset], "\n")
	l.counted = offset
	return finding.LineOf(l.at.Path, l.at.Line)
}
