package words

import (
	"strconv"
	"strings"

	"studio/internal/ascii"
	"studio/internal/pattern"
)

// Figure is a number that a text gives in digits, without its sign. It stands at [Start:End].
type Figure struct {
	Value      float64
	Start, End int
}

var (
	digitRun = pattern.Lazy(`\d+(?:[.,]\d+)*`)
	// oneNumber is a run with commas between its thousands, or else with one mark before its decimals.
	oneNumber = pattern.Lazy(`^(?:([1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?)|\d+(?:[.,]\d+)?)$`)
)

// FiguresIn leaves out the number of a name or a label: "Vector2", "AC-3", "F.2", "#4", "§5".
// A run that is no one number, such as "1,2,3", gives each of its parts.
func FiguresIn(text string) (figures []Figure) {
	for _, at := range digitRun().FindAllStringIndex(text, -1) {
		if endsInName(text[:at[0]]) {
			continue
		}
		run, start := text[at[0]:at[1]], at[0]
		if match := oneNumber().FindStringSubmatch(run); match != nil {
			decimal := strings.ReplaceAll(run, ",", ".")
			if match[1] != "" {
				decimal = strings.ReplaceAll(run, ",", "")
			}
			value, _ := strconv.ParseFloat(decimal, 64) // at worst it is infinite
			figures = append(figures, Figure{value, start, at[1]})
			continue
		}
		for part := range strings.SplitSeq(run, ",") {
			if value, err := strconv.ParseFloat(part, 64); err == nil {
				figures = append(figures, Figure{value, start, start + len(part)})
			}
			start += len(part) + len(",")
		}
	}
	return figures
}

// endsInName is true where digits after the text would go on with a name.
func endsInName(text string) bool {
	if strings.HasSuffix(text, "#") || strings.HasSuffix(text, "§") {
		return true
	}
	text = strings.TrimSuffix(strings.TrimSuffix(text, "-"), ".")
	start := len(text)
	for start > 0 && ascii.IsWord(text[start-1]) {
		start--
	}
	return start < len(text) && !ascii.IsDigit(text[start])
}
