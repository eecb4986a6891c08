package words

import "strings"

// Numbers is the runs of digits in a text.
func Numbers(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
