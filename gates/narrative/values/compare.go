package values

import (
	"slices"
	"strings"
	"unicode"

	"studio/internal/ascii"

	"studio/design/bible"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

// fieldOf finds a record's field by its key. A heading such as "Heron (900 HP)" states one too.
func fieldOf(r *bible.Record, key string) (markdown.Field, bool) {
	for _, fact := range r.Facts {
		if fact.Key == key && strings.ContainsFunc(fact.Value, isWordRune) {
			return *fact.Field, true
		}
	}
	for _, field := range r.Fields {
		if r.Form == bible.DataForm && bible.FieldKey(field.Name) == key && strings.ContainsFunc(field.Value, isWordRune) {
			return field, true
		}
	}
	if value, name, _ := strings.Cut(r.Aside, " "); r.Form != bible.RowForm && isNumber(value) && bible.FieldKey(name) == key {
		return markdown.NewField(name, value, r.Line), true
	}
	return markdown.Field{}, false
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func isNumber(text string) bool {
	return text != "" && ascii.IsDigit(text[0]) && strings.Trim(text, "0123456789,.") == ""
}

// numbersIn reads every number of a text, "2,000" as one.
func numbersIn(text string) []float64 {
	const digits = "0123456789"
	var numbers []float64
	for at := strings.IndexAny(text, digits); at >= 0; at = strings.IndexAny(text, digits) {
		value, length := lang.Numerals{}.Opening(text[at:])
		numbers, text = append(numbers, value), text[at+length:]
	}
	return numbers
}

// differ reports whether two values cannot both be true. An estimate, a range,
// or a value that only says more than the other, does not differ.
func differ(x, y string) bool {
	if x == y {
		return false
	}
	x, y = markdown.Plain(x), markdown.Plain(y)
	xs, ys := numbersIn(x), numbersIn(y)
	if len(xs) == 0 && len(ys) == 0 {
		xw, yw := words.Fields(x), words.Fields(y)
		return !abbreviates(xw, yw) && !abbreviates(yw, xw)
	}
	if isLoose(x) || isLoose(y) || strings.Contains(x, "%") != strings.Contains(y, "%") {
		return false
	}
	return !within(xs, ys) && !within(ys, xs)
}

func isLoose(value string) bool {
	value = words.BeforeAside(value)
	return strings.ContainsAny(value, "~≈<>") || strings.HasSuffix(value, "+") || len(numbersIn(value)) > 1 && strings.ContainsAny(value, "-–")
}

// abbreviates reports whether each short word opens one of the long ones.
func abbreviates(short, long []string) bool {
	return !slices.ContainsFunc(short, func(start string) bool {
		return !slices.ContainsFunc(long, func(word string) bool { return strings.HasPrefix(word, start) })
	})
}

func within[T comparable](part, whole []T) bool {
	return !slices.ContainsFunc(part, func(item T) bool { return !slices.Contains(whole, item) })
}
