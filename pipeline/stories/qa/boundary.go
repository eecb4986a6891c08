// Package qa finds the boundary values that a criterion's test should try: those
// of its own comparisons, and of the ranges that the GDD gives its variables.
package qa

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"studio/internal/ascii"
	"studio/internal/words"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
)

const number = `([-−]?\d{1,3}(?:,\d{3})+|[-−]?\d+(?:\.\d+)?)`

var (
	unitSymbol      = pattern.Lazy(`^ ?(?:[%°]|(?:ms|µs|s|m/s|m|px|dp|dB|fps|Hz|[KM]B)\b)`)
	intervalPattern = lang.Pattern(`(?:∈|\b{}) ?\[`+number+`, ?`+number+`\]|\b{} `+number+` {} `+number, lang.Quantity.Within, lang.Quantity.Between, lang.Grammar.And)
	subjectPattern  = pattern.Lazy(`(?:^|[ ,(，])([A-Za-z_][\w.]*(?:\(\))?) ?$`)
	// rangePattern reads a range from a table cell: "0–100", "[0, 1]", "8 to 20".
	rangePattern = lang.Pattern(`^[^\d−-]{0,12}?`+number+`[^\d,]{0,4}?(?:–|—|-|~|～|\.\.|,| {} ) ?[+$]?`+number, lang.Quantity.Through)
	limitWords   = lang.Any(lang.Quantity.Limit, lang.Quantity.Cap)
	anyLimit     = lang.Any(limitWords, lang.Quantity.OrBeyond)
)

// Boundaries knows the ranges of a GDD's variables.
type Boundaries struct {
	ranges map[string]variableRange
}

type variableRange struct {
	low, high string
}

// NewBoundaries reads the variable and tuning tables of some GDDs.
func NewBoundaries(gdds []*gdd.GDD) *Boundaries {
	b := &Boundaries{ranges: map[string]variableRange{}}
	for _, g := range gdds {
		for _, section := range slices.Concat(g.Sections(gdd.Formulas), g.Sections(gdd.TuningKnobs)) {
			for _, table := range section.Tables() {
				b.readTable(table, g.Text)
			}
		}
	}
	return b
}

func (b *Boundaries) readTable(table *markdown.Block, text string) {
	column := table.Column(lang.Field.SafeRange)
	for _, row := range table.Rows {
		match := rangePattern().FindStringSubmatch(markdown.Plain(row.Cell(column)))
		if match == nil || value(match[1]) >= value(match[2]) {
			continue
		}
		for _, cell := range row.Cells[:min(column, 2)] {
			name := markdown.Plain(cell)
			named := len(name) > 1 && !strings.ContainsAny(name, " ()") && (strings.HasPrefix(cell, "`") || strings.Contains(name, "_"))
			// What a formula works out is no input to vary.
			if _, known := b.ranges[name]; named && !known && (name == strings.ToUpper(name) || !strings.Contains(text, "`"+name+" = ") && !strings.Contains(text, "\n"+name+" = ")) {
				b.ranges[name] = variableRange{match[1], match[2]}
			}
		}
	}
}

// Of is the boundary cases of a criterion, each a short phrase.
func (b *Boundaries) Of(c *gdd.Criterion) (cases []string) {
	const most = 3
	add := func(text string) {
		if len(cases) < most && !slices.Contains(cases, text) {
			cases = append(cases, text)
		}
	}
	text := markdown.Plain(c.Body)
	if strings.ContainsAny(text, "0123456789") {
		// A limit on the result is no input to vary, unless it is where the input is cut off.
		steps := c.Steps()
		inputs := markdown.Plain(steps.Given + "\n" + steps.When)
		if !lang.Quantity.Measured.In(steps.Then) && (steps.When == "" && !lang.Negates(steps.Then) || lang.Quantity.Cap.In(steps.Then) && !strings.Contains(steps.Then, "[")) {
			inputs = text
		}
		for _, phrase := range slices.Concat(limits(inputs, markdown.CodeSpans(c.Body)), intervals(inputs)) {
			add(phrase)
		}
	}
	code := markdown.CodeSpans(c.Body)
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r >= 0x80 || strings.ContainsRune(" \n,;:=<>()[]*/+-.", r) }) {
		known, found := b.ranges[name]
		if found && (strings.Contains(name, "_") || slices.ContainsFunc(code, func(span string) bool { return strings.Contains(span, name) })) {
			add(fmt.Sprintf("`%s` at %s and %s, the ends of its range", name, known.low, known.high))
		}
	}
	return cases
}

// figure is a number in a text. It stands at [start:end] with its unit, which may be "".
type figure struct {
	number, unit string
	start, end   int
}

// quantitiesIn gives each figure its sign and its unit.
func quantitiesIn(text string) (figures []figure) {
	for _, f := range words.FiguresIn(text) {
		start, end := f.Start, f.End+len(unitSymbol().FindString(text[f.End:]))
		if value(text[start:f.End]) != f.Value {
			continue // its neighbours could not be written with its decimal comma
		}
		if sign, size := utf8.DecodeLastRuneInString(text[:start]); (sign == '-' || sign == '−') && (start == size || !ascii.IsWord(text[start-size-1])) {
			start -= size
		}
		if rest, found := lang.Quantity.Unit.CutPrefix(strings.TrimPrefix(text[end:], " ")); found && end == f.End {
			end = len(text) - len(rest)
		}
		figures = append(figures, figure{text[start:f.End], text[f.End:end], start, end})
	}
	return figures
}

// cutSign is a text before the sign of comparison that it ends with. The end of an arrow is none.
func cutSign(text string) (rest string, found bool) {
	for _, sign := range []string{"≥", "≤", ">=", "<=", ">", "<"} {
		if rest, found := strings.CutSuffix(text, sign); found {
			return rest, strings.TrimRight(rest, "-=<>") == rest
		}
	}
	return text, false
}

// limits tries each figure once. Only a word that is set as code, or spelled like it, is taken for a variable.
func limits(text string, code []string) (phrases []string) {
	// reach is how many bytes before a figure may hold its limit and its subject.
	const reach = 60
	const around = `%s, around "%s"`
	if !strings.ContainsAny(text, "<>≥≤") && !anyLimit.In(text) {
		return nil
	}
	tried := map[string]bool{}
	for _, f := range quantitiesIn(text) {
		from := max(f.start-reach, 0)
		for from < f.start && !utf8.RuneStart(text[from]) {
			from++
		}
		lead := strings.TrimSuffix(strings.TrimSuffix(text[from:f.start], "$"), " ")
		before, signed := cutSign(lead)
		limited := signed
		if !signed {
			before, limited = limitWords.CutSuffix(lead)
		}
		subject, beyond := subjectPattern().FindStringSubmatch(before), f.withOrBeyond(text)
		switch limited = limited && !continuesFigure(text[f.end:]); {
		case limited && signed && subject != nil && isVariable(subject[1], code):
			phrases = append(phrases, fmt.Sprintf("`%s` at %s", subject[1], f.withNeighbours()))
		case tried[f.number]:
		case limited:
			phrases = append(phrases, fmt.Sprintf(around, f.withNeighbours(), text[from+len(before):f.end]))
		case beyond != "":
			phrases = append(phrases, fmt.Sprintf(around, f.withNeighbours(), beyond))
		default:
			continue
		}
		tried[f.number] = true
	}
	return phrases
}

func (f figure) withNeighbours() string {
	middle := strings.ReplaceAll(f.number, "−", "-")
	return fmt.Sprintf("%s, %s and %s%s", shifted(middle, -1), middle, shifted(middle, 1), f.unit)
}

// withOrBeyond is the whole of "3 or more" or "3 coins or more", or "" for any other figure.
func (f figure) withOrBeyond(text string) string {
	after, spaced := strings.CutPrefix(text[f.end:], " ")
	rest, found := lang.Quantity.OrBeyond.CutPrefix(after)
	if !found && spaced {
		rest, found = lang.Quantity.OrBeyond.CutPrefix(strings.TrimPrefix(strings.TrimLeftFunc(after, lang.IsWordRune), " "))
	}
	if !found {
		return ""
	}
	return text[f.start : len(text)-len(rest)]
}

// continuesFigure is true where the number is only the start of an expression.
func continuesFigure(rest string) bool {
	trimmed := strings.TrimLeft(rest, " ")
	return strings.TrimLeft(trimmed, "×*/:^") != trimmed || rest != "" && (rest[0] == 'e' || rest[0] == 'x' || rest[0] == '-')
}

func intervals(text string) []string {
	if !strings.Contains(text, "[") && !lang.Quantity.Between.In(text) {
		return nil
	}
	var phrases []string
	for _, match := range intervalPattern().FindAllStringSubmatch(text, -1) {
		if low, high := match[1]+match[3], match[2]+match[4]; value(low) < value(high) {
			phrases = append(phrases, fmt.Sprintf("%s and %s, and just outside them (%s, %s)", low, high, shifted(low, -1), shifted(high, 1)))
		}
	}
	return phrases
}

func value(figure string) float64 {
	// The patterns admit only numbers, so this cannot fail.
	parsed, _ := strconv.ParseFloat(strings.ReplaceAll(strings.ReplaceAll(figure, "−", "-"), ",", ""), 64)
	return parsed
}

// shifted is the neighbour of a figure: a whole step for a whole number, and
// one in the second decimal place, or its own last, for any other.
func shifted(figure string, direction float64) string {
	places := 0
	if _, decimals, found := strings.Cut(figure, "."); found {
		places = max(len(decimals), 2)
	}
	return strconv.FormatFloat(value(figure)+direction*math.Pow10(-places), 'f', places, 64)
}

// Measures is the figures with units in an outcome, which a manual check can be held to.
func Measures(outcome string) []string {
	const most = 6
	var measures []string
	text := markdown.Plain(outcome)
	for _, f := range quantitiesIn(text) {
		start := f.start
		before := strings.TrimSuffix(text[:start], " ")
		if sign, size := utf8.DecodeLastRuneInString(before); strings.ContainsRune("≥≤<>±", sign) {
			start = len(before) - size
		}
		if measure := text[start:f.end]; f.unit != "" && len(measures) < most && !slices.Contains(measures, measure) {
			measures = append(measures, measure)
		}
	}
	return measures
}

func isVariable(word string, code []string) bool {
	return len(word) == 1 || markdown.Compounds(word) != "" || slices.ContainsFunc(code, func(span string) bool { return strings.Contains(span, word) })
}
