package cite

import (
	"strings"

	"studio/internal/ascii"

	"studio/internal/markdown"
)

// WithoutAsides drops the remarks in round brackets, where a citation is only a
// mention. Code and the targets of links stay.
func WithoutAsides(text string) string {
	var kept strings.Builder
	masked := markdown.WithoutCode(text)
	depth, start := 0, 0
	for i, r := range masked {
		switch {
		case r == '（' || r == '(' && (depth > 0 || i == 0 || text[i-1] != ']' && !isCall(text[i-1:])):
			if depth++; depth == 1 {
				before := strings.TrimRight(text[start:i], " ")
				kept.WriteString(before)
				start += len(before)
			}
		case depth > 0 && (r == ')' || r == '）'):
			if depth--; depth == 0 {
				start = i + len(string(r))
			}
		}
	}
	// An aside that was bold leaves its stars behind.
	return strings.ReplaceAll(kept.String()+text[start:], " ****", "")
}

// isCall is true of the end of "save()".
func isCall(text string) bool {
	return ascii.IsAlphanumeric(text[0]) && strings.HasPrefix(text[1:], "()")
}
