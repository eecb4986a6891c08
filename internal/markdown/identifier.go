package markdown

import (
	"slices"
	"strings"
)

// Identifiers is the distinct identifiers in a text, such as on_tick and MaxHealth.
func Identifiers(text string) []string {
	var names []string
	code := " " + strings.Join(CodeSpans(text), " ")
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool {
		return r != '_' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	}) {
		trimmed := strings.Trim(word, "_")
		if len(trimmed) < 4 || trimmed[0] <= '9' {
			continue
		}
		humped := trimmed[1:] != strings.ToLower(trimmed[1:]) && trimmed != strings.ToUpper(trimmed)
		called := strings.Contains(code, " "+word+"(") || strings.Contains(code, "."+word+"(")
		if (humped || called || strings.Contains(trimmed, "_")) && !slices.Contains(names, word) {
			names = append(names, word)
		}
	}
	return names
}
