package markdown

import (
	"slices"
	"strings"

	"studio/internal/ascii"
)

// Identifiers is the distinct identifiers in a text, such as on_tick and MaxHealth.
func Identifiers(text string) []string {
	var names []string
	called := calledIn(text)
	for at := 0; at < len(text); at++ {
		start := at
		for at < len(text) && ascii.IsWord(text[at]) {
			at++
		}
		word := text[start:at]
		if len(word) < 4 {
			continue
		}
		trimmed := strings.Trim(word, "_")
		if len(trimmed) >= 4 && trimmed[0] > '9' && (isCompound(trimmed) || slices.Contains(called, word)) && !slices.Contains(names, word) {
			names = append(names, word)
		}
	}
	return names
}

// Compounds is the snake_case and CamelCase words of a text, with repeats, and a
// space after each.
func Compounds(text string) string {
	var out strings.Builder
	for at := 0; at < len(text); at++ {
		start := at
		for at < len(text) && ascii.IsWord(text[at]) {
			at++
		}
		if isCompound(text[start:at]) {
			out.WriteString(text[start:at])
			out.WriteByte(' ')
		}
	}
	return out.String()
}

// isCompound is true of snake_case and CamelCase.
func isCompound(word string) bool {
	lower, hump := false, false
	for i := range len(word) {
		if word[i] == '_' {
			return true
		}
		lower, hump = lower || word[i] >= 'a', hump || i > 0 && word[i]-'A' < 26
	}
	return lower && hump
}

// calledIn is the words that the text's code calls as functions or methods.
func calledIn(text string) (called []string) {
	if !strings.Contains(text, "(") {
		return nil
	}
	for _, code := range CodeSpans(text) {
		for end := range len(code) {
			start := end
			for code[end] == '(' && start > 0 && ascii.IsWord(code[start-1]) {
				start--
			}
			if start < end && (start == 0 || code[start-1] == ' ' || code[start-1] == '.') {
				called = append(called, code[start:end])
			}
		}
	}
	return called
}
