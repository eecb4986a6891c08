package term

import (
	"fmt"
	"strings"
	"unicode"

	"studio/internal/pattern"

	"github.com/charmbracelet/x/ansi"
)

// escapeSequence matches only complete sequences within a line, so that a stray
// ESC cannot hide the text after it.
var escapeSequence = pattern.Lazy(
	`(?:\x1b\[|\x{9b})[0-?]*[ -/]*[@-~]` + // cursor movement and colour
		`|(?:\x1b[\]PX^_]|\x{9d})[^\a\x1b\x{9c}\n]*(?:\a|\x1b\\|\x{9c})` + // titles, links and other strings
		`|\x1b[ -/]*[0-~]`)

// Sanitize removes escape sequences, control characters and the characters that
// reorder text, and replaces invalid UTF-8. Line feeds and tabs stay.
func Sanitize(text string) string {
	if strings.ContainsAny(text, "\x1b\u009b\u009d") {
		text = escapeSequence().ReplaceAllString(text, "")
	}
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && unicode.IsControl(r) || overridesDirection(r) {
			return -1
		}
		return r
	}, text)
}

func overridesDirection(r rune) bool {
	return '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}

var breaksToSpaces = strings.NewReplacer("\n", " ", "\t", " ")

// oneLine sanitises text that has to stay on a single line.
func oneLine(text string) string { return breaksToSpaces.Replace(Sanitize(text)) }

func safeSprintf(format string, args []any) string {
	safe := make([]any, len(args))
	for i, arg := range args {
		if _, isInt := arg.(int); isInt {
			safe[i] = arg // a * width accepts nothing else
		} else {
			safe[i] = safeArg{arg}
		}
	}
	return fmt.Sprintf(format, safe...)
}

// safeArg sanitises a value after formatting it, which also covers errors,
// slices and named string types.
type safeArg struct{ value any }

// Format implements fmt.Formatter.
func (a safeArg) Format(f fmt.State, verb rune) {
	width, hasWidth := f.Width()
	_, hasPrecision := f.Precision()
	if verb != 's' || !hasWidth || hasPrecision {
		write(f, a.text(fmt.FormatString(f, verb)))
		return
	}
	text := a.text("%s")
	if f.Flag('-') {
		write(f, text+padding(text, width))
	} else {
		write(f, padding(text, width)+text)
	}
}

func (a safeArg) text(format string) string {
	text := fmt.Sprintf(format, a.value)
	if _, styled := a.value.(Styled); styled {
		return text
	}
	return Sanitize(text)
}

// padding returns the spaces that fill text out to width columns.
func padding(text string, width int) string {
	return strings.Repeat(" ", max(0, width-ansi.StringWidth(text)))
}
