package values

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"studio/internal/ascii"

	"studio/design/bible"
	"studio/gates/narrative/internal/slip"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// happening is a dated line of a chronicle.
type happening struct {
	year float64
	text string
	at   finding.Span
	// stems are those of its first clause.
	stems []string
	// title is the stems of the name that it opens with, unless that is a person's or a thing's.
	title []string
}

// chronicleOf is the rows and items that open with a year, where several follow each other in order.
func chronicleOf(b *bible.Bible) (all []happening) {
	const fewest = 3
	keep := func(run []happening) {
		if len(run) >= fewest && slices.IsSortedFunc(run, func(x, y happening) int { return int(x.year - y.year) }) {
			all = append(all, run...)
		}
	}
	for _, d := range b.Documents {
		for section := range d.Root.Sections() {
			var items []happening
			for _, block := range section.Blocks() {
				switch block.Kind {
				case markdown.Table:
					keep(datedRows(d, block))
				case markdown.Item, markdown.Paragraph:
					items = appendHappening(items, d, block.Line, block.Text)
				}
			}
			keep(items)
		}
	}
	for i := range all {
		all[i].stems = stemsOf(all[i].text)
		all[i].title = titleOf(b, all[i].text)
	}
	return all
}

// titleOf reads "Long Frost" from "The Long Frost kills the vines".
func titleOf(b *bible.Bible, text string) []string {
	bare := lang.WithoutArticle(text)
	parts := strings.Fields(bare)
	if end := slices.IndexFunc(parts, isPlainWord); end >= 0 {
		parts = parts[:end]
	}
	// Any word has a capital at the start of a sentence.
	if name := strings.Join(parts, " "); (len(parts) > 1 || bare != text) && len(b.Mentions(name)) == 0 {
		return stemsOf(name)
	}
	return nil
}

func isPlainWord(word string) bool { return strings.IndexFunc(word, unicode.IsUpper) != 0 }

func datedRows(d *bible.Document, table *markdown.Block) (rows []happening) {
	if header := markdown.Plain(table.Header.Cell(0)); lang.BibleField.Trait.Is(header) || lang.BibleField.When.Is(header) {
		for _, row := range table.Rows {
			rows = appendHappening(rows, d, row.Line, row.Cell(0)+": "+row.Cell(1))
		}
	}
	return rows
}

// appendHappening reads "412: The mill burns" and "**412 AR** — The mill burns".
func appendHappening(list []happening, d *bible.Document, line int, text string) []happening {
	const longestEra = 6 // bytes
	text = strings.TrimLeft(text, "*_")
	year, length := lang.Numerals{}.Opening(text)
	cut := strings.IndexAny(text, ":：—–-")
	if year <= longestMonth || d.Plan || cut < length || len(strings.Trim(text[length:cut], " *_")) > longestEra {
		return list
	}
	told := strings.TrimLeft(markdown.Plain(strings.TrimLeft(text[cut:], ":：—–-*_ ")), " ")
	told = told[:strings.IndexAny(told+".", ".,;(\n。，")]
	if told == "" || ascii.IsDigit(told[0]) {
		return list
	}
	return append(list, happening{year: year, text: strings.TrimSpace(told), at: finding.LineOf(d.Path, line)})
}

func stemsOf(text string) (stems []string) {
	for _, word := range words.Fields(text) {
		if !lang.IsStopWord(word) && !ascii.IsDigit(word[0]) && len(word) > 2 && !lang.Plot.Passive.Is(word) && !lang.Naming.Article.Is(word) {
			stems = lists.WithNew(stems, lang.Stem(word))
		}
	}
	return stems
}

// checkYears compares the year that a sentence gives an event with the chronicle's.
func checkYears(b *bible.Bible) (findings []finding.Finding) {
	chronicle := chronicleOf(b)
	if len(chronicle) == 0 {
		return nil
	}
	own := map[finding.Span]bool{}
	for _, h := range chronicle {
		own[h.at] = true
	}
	for _, d := range b.Documents {
		for line := 1; line <= d.LineCount(); line++ {
			text, at := d.Line(line), finding.LineOf(d.Path, line)
			if !strings.ContainsAny(text, "0123456789") || d.IsCode(line) || own[at] {
				continue
			}
			for _, figure := range (lang.Numerals{}).Figures(text) {
				if h, found := misdated(b, d, line, figure, chronicle); found {
					findings = append(findings, slip.Guessed(slip.TwoValues.At(at,
						fmt.Sprintf("%q has the year %.0f here, but %.0f in %s", h.text, figure.Value, h.year, path.Base(h.at.Path)),
						fmt.Sprintf("Write %.0f here, or change it there.", h.year)).With(h.at), "the words that the two share"))
				}
			}
		}
	}
	return findings
}

var relative = lang.Any(lang.Plot.After, lang.Plot.Before, lang.Measure.Roughly)

// misdated is the happening that the clause around a figure tells of, if the chronicle gives it another year.
func misdated(b *bible.Bible, d *bible.Document, line int, figure lang.Figure, chronicle []happening) (wrong happening, found bool) {
	const century = 100
	isNear := func(h happening) bool { return max(h.year-figure.Value, figure.Value-h.year) <= century }
	if figure.Value <= longestMonth || !slices.ContainsFunc(chronicle, isNear) {
		return wrong, false
	}
	s := d.SentenceAround(d.Offset(line)+figure.Start, d.Offset(line)+figure.End)
	before, after := s.Before[strings.LastIndexByte(s.Before, ',')+1:], s.After[:strings.IndexByte(s.After+",", ',')]
	next := wordAfter(after)
	// Before a noun a number is an amount.
	if next != "" && !lang.IsStopWord(next) && len(next) > 3 && b.English() || lang.Measure.Extent.Opens(next) || len(numbersIn(before+" "+after)) > 0 {
		return wrong, false
	}
	said, names := stemsOf(before+" "+after), ""
	for _, mention := range b.Mentions(s.Before + " " + s.After) {
		names += " " + mention.Entity.Name
	}
	if e := b.EntryAt(d, line); e != nil {
		names += " " + e.Name
	}
	named := stemsOf(names)
	for _, h := range chronicle {
		if told := !relative.In(before) && (h.isToldBy(said, named) || h.isNamedBy(before, chronicle)); !isNear(h) || !told && !h.isTitledBy(before, after) {
			continue
		}
		if h.year == figure.Value || slices.Contains(numbersIn(s.Before+" "+s.After), h.year) {
			return wrong, false
		}
		wrong, found = h, true
	}
	return wrong, found
}

// isToldBy reports whether a clause and the names around it have all the words of a happening, and the clause more than names.
func (h happening) isToldBy(said, named []string) bool {
	return len(h.stems) > 1 && within(h.stems, slices.Concat(said, named)) && !within(h.stems, named)
}

// isNamedBy reads "the flood of" as the only happening that ends in that noun and is no more than its name.
func (h happening) isNamedBy(before string, chronicle []happening) bool {
	const mostWords = 2
	head, tied := lang.Naming.Particle.CutSuffix(strings.TrimRight(before, " "))
	if head = strings.TrimRight(head, " *"); !tied || len(h.stems) == 0 || len(h.stems) > mostWords {
		return false
	}
	noun := lang.Stem(strings.ToLower(head[len(strings.TrimRightFunc(head, unicode.IsLetter)):]))
	return h.stems[len(h.stems)-1] == noun && len(lists.Where(chronicle, func(other happening) bool { return slices.Contains(other.stems, noun) })) == 1
}

// isTitledBy reads "the Long Frost of" and "the Long Frost (" before a year.
func (h happening) isTitledBy(before, after string) bool {
	head, tied := lang.Naming.Particle.CutSuffix(strings.TrimRight(before, " "))
	if !tied {
		head, tied = strings.CutSuffix(before, "(")
		tied = tied && strings.HasPrefix(after, ")")
	}
	parts := strings.Fields(strings.ReplaceAll(head, "*", ""))
	start := len(parts)
	for start > 0 && !isPlainWord(parts[start-1]) {
		start--
	}
	return tied && len(h.title) > 0 && slices.Equal(h.title, stemsOf(strings.Join(parts[start:], " ")))
}
