package selfcheck

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"studio/design/bible"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

var (
	ruleCount = finding.Define("count-mismatch", finding.Issue, "Stated counts that differ from what is listed",
		`A heading such as "Spells (12 spells)", or a line such as "Total: 12 spells", is compared with the rows or entries of its section, `+
			"where a column or the heading is named for the thing that is counted. A total under the title counts the rows of the document's name tables. "+
			"So is a number, in figures or words, in the heading or the sentence that leads into a list; and a number of acts, quests or the like in an opening or an overview, with those that are defined.")
	ruleSum = finding.Define("total-mismatch", finding.Issue, "Totals that are not the sum of their column",
		`The last row or column of a table, or the last item of a list, is named "Total", and the numbers before it, with their unit if they have one, add up to something else. Likewise the amounts of a sentence that gives their sum.`)

	headingCount = lang.Pattern(`(?i)^(.*)\((\d+) ([a-z]+{}|{})\)$`, lang.Naming.Plural, lang.BibleField.Total)
	totalLine    = lang.Pattern(`(?i)^{}: (\d+) ([a-z]+{})(?:\.?$| \(| {} )`, lang.BibleField.Total, lang.Naming.Plural, lang.Drawing.Across)
	sums         = lang.Any(lang.BibleField.Total, lang.BibleField.Subtotal)
)

func wrongCounts(d *bible.Document, section *markdown.Section) (findings []finding.Finding) {
	compare := func(line int, number, noun string, counts []int) {
		// A list far shorter than its count is a sample, or its rows are groups.
		if stated, err := strconv.Atoi(number); err == nil && len(counts) > 0 && !slices.Contains(counts, stated) && stated <= 2*counts[0] {
			findings = append(findings, ruleCount.At(finding.LineOf(d.Path, line),
				fmt.Sprintf("%q is stated, but the section lists %d", number+" "+noun, counts[0]),
				fmt.Sprintf("Write %d, or correct the list.", counts[0])).With(d.Span(max(section.Line, 1), section.EndLine)))
		}
	}
	if strings.Contains(section.Title, ")") {
		if m := headingCount().FindStringSubmatch(markdown.Plain(section.Title)); m != nil {
			compare(section.Line, m[2], m[3], countsOf(section, m[3], lang.BibleField.Total.Is(m[3]) || isAbout(m[1], m[3])))
		}
	}
	for i, block := range section.Blocks() {
		if block.Kind != markdown.Paragraph || !lang.BibleField.Total.Opens(strings.TrimLeft(block.Text, "*_")) {
			continue
		}
		if m := totalLine().FindStringSubmatch(markdown.OneLine(markdown.Plain(block.Text))); m != nil {
			counts := countsOf(section, m[2], isAbout(section.Title, m[2]))
			if len(counts) == 0 && section.Level == 1 {
				counts = rowCounts(rosterOf(section), lang.BibleField.Name.Words()[0], false)
			}
			// What follows a total may be another list.
			counts = append(counts, rowCounts(markdown.Tables(section.Blocks()[:i]), m[2], false)...)
			// A total at the end of the last subsection may be its parent's.
			if parent := section.Parent; len(counts) > 0 && parent != nil && parent.EndLine == section.EndLine {
				counts = append(counts, countsOf(parent, m[2], true)...)
			}
			compare(block.Line, m[1], m[2], counts)
		}
	}
	return findings
}

// rosterOf is a document's tables where most have one header, so that a total
// under its title can only count their rows.
func rosterOf(document *markdown.Section) []*markdown.Block {
	tables := document.Tables()
	if len(tables) == 0 {
		return nil
	}
	roster := slices.DeleteFunc(slices.Clone(tables), func(table *markdown.Block) bool {
		return !slices.Equal(table.Header.Cells, tables[0].Header.Cells)
	})
	if 2*len(roster) <= len(tables) {
		return nil
	}
	return roster
}

// isAbout reports whether a heading or a column holds the noun in either number.
func isAbout(title, noun string) bool { return words.SetOf(title).Shared(words.SetOf(noun)) > 0 }

// countsOf is every fair way to count a section's things, the likeliest first.
// It is empty where nothing says that the section lists them.
func countsOf(section *markdown.Section, noun string, titled bool) []int {
	counts := rowCounts(section.Tables(), noun, titled)
	if len(counts) == 0 && !titled {
		return nil
	}
	grandchildren, items := 0, 0
	for _, child := range section.Children {
		grandchildren += len(child.Children)
	}
	for _, block := range section.AllBlocks() {
		if block.Kind == markdown.Item {
			items++
		}
	}
	return slices.DeleteFunc(append(counts, len(section.Children), grandchildren, items), func(n int) bool { return n < 2 })
}

// rowCounts counts the rows of the tables that list a noun: together, by distinct name, and table by table.
func rowCounts(tables []*markdown.Block, noun string, titled bool) []int {
	var each []int
	total, names := 0, map[string]bool{}
	for _, table := range tables {
		column := slices.IndexFunc(table.Header.Cells, func(cell string) bool { return isAbout(cell, noun) })
		if column > 1 || column < 0 {
			if column = 0; !titled {
				continue
			}
		}
		rows := 0
		for _, row := range table.Rows {
			if name := row.Cell(column); name != "" && len(row.Cells) >= min(2, len(table.Header.Cells)) && !isTotal(row) {
				if isGroup(table, row) {
					return nil
				}
				rows, names[name] = rows+1, true
			}
		}
		each, total = append(each, rows), total+rows
	}
	if total == 0 {
		return nil
	}
	return append([]int{total, len(names)}, each...)
}

// isGroup reports whether a row stands for several things, so that rows are not what is counted.
func isGroup(table *markdown.Block, row markdown.Row) bool {
	return row.Cell(table.Column(lang.BibleField.Count)) != ""
}

func isTotal(row markdown.Row) bool { return sums.In(markdown.Plain(row.Cell(0))) }

// amount is a cell's only number, and the unit or sign around it.
type amount struct {
	value float64
	unit  string
}

// amountIn takes a blank or a dash for nothing, and fails on a range or an estimate.
func amountIn(cell string) (amount, bool) {
	text := strings.TrimRight(words.BeforeAside(markdown.Plain(cell)), ". ")
	at := strings.IndexAny(text, "0123456789")
	if at < 0 {
		return amount{}, strings.Trim(text, "-—– ") == ""
	}
	value, length := lang.Numerals{}.Opening(text[at:])
	unit := strings.TrimSpace(text[:at] + text[at+length:])
	return amount{value, unit}, !strings.ContainsAny(unit, "0123456789~≈<>+-–−") && strings.Count(unit, " ") < 2
}

// sumOf is what some cells add up to, where the total is given otherwise and all are amounts of one unit.
func sumOf(parts []string, total string) (sum, stated float64, comparable bool) {
	whole, comparable := amountIn(total)
	largest, unit := 0.0, whole.unit
	for _, cell := range parts {
		part, plain := amountIn(cell)
		unit = cmp.Or(unit, part.unit)
		// "1 coin" and "2 coins" have one unit.
		comparable = comparable && plain && (strings.HasPrefix(unit, part.unit) || strings.HasPrefix(part.unit, unit))
		sum, largest = sum+part.value, max(largest, part.value)
	}
	// A total that is no larger than a part is an average or a running figure.
	return math.Round(sum*1000) / 1000, whole.value, comparable && whole.value > largest && largest > 0
}

func wrongSum(at finding.Span, name, along string, sum, stated float64) finding.Finding {
	return ruleSum.At(at, fmt.Sprintf("the total of %q is given as %s, but the %s adds up to %s", markdown.Plain(name), figure(stated), along, figure(sum)),
		fmt.Sprintf("Write %s, or correct its parts.", figure(sum)))
}

func figure(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func isTotalLabel(text string) bool {
	label := strings.TrimRight(bible.Key(text), ":： ")
	return strings.Count(label, " ") < 3 && (lang.BibleField.Total.Opens(label) || lang.BibleField.Total.Ends(label))
}

func wrongSums(d *bible.Document, table *markdown.Block) (findings []finding.Finding) {
	if len(table.Rows) < 3 {
		return nil
	}
	findings = wrongRowSums(d, table)
	last, parts := table.Rows[len(table.Rows)-1], table.Rows[:len(table.Rows)-1]
	// Stretches with a start of their own may overlap.
	if !isTotalLabel(cmp.Or(last.Cell(0), last.Cell(1))) || slices.ContainsFunc(parts, isTotal) || table.Column(lang.BibleField.Start) >= 0 {
		return findings
	}
	for column, header := range table.Header.Cells {
		if sum, stated, plain := sumOf(lists.Map(parts, func(row markdown.Row) string { return row.Cell(column) }), last.Cell(column)); plain && sum != stated {
			findings = append(findings, wrongSum(finding.LineOf(d.Path, last.Line), header, "column", sum, stated).With(d.SpanOf(table)))
		}
	}
	return findings
}

// wrongRowSums checks a Total column, where most rows show it to be the sum of the cells before it.
func wrongRowSums(d *bible.Document, table *markdown.Block) (findings []finding.Finding) {
	column, right := slices.IndexFunc(table.Header.Cells, isTotalLabel), 0
	for _, row := range table.Rows {
		if column < 3 || len(row.Cells) <= column {
			continue
		}
		if sum, stated, plain := sumOf(row.Cells[1:column], row.Cell(column)); plain && sum == stated {
			right++
		} else if plain {
			findings = append(findings, wrongSum(finding.LineOf(d.Path, row.Line), row.Cell(0), "row", sum, stated))
		}
	}
	if right < 2*len(findings) {
		return nil
	}
	return findings
}

// wrongListSums checks "Total: 620" below items such as "Night round: 350".
func wrongListSums(d *bible.Document, blocks []*markdown.Block) (findings []finding.Finding) {
	if !slices.ContainsFunc(blocks, func(b *markdown.Block) bool { return lang.BibleField.Total.Opens(strings.TrimLeft(b.Text, "*_")) }) {
		return nil
	}
	var parts []string
	for _, block := range blocks {
		text := block.Text
		at := strings.LastIndexAny(text, ":：—–=")
		if at < 0 || len(text) > 120 {
			parts = nil
			continue
		}
		label, value := strings.Trim(text[:at], "* "), strings.TrimLeft(text[at:], ":：—–=* ")
		if len(parts) > 1 && isTotalLabel(label) {
			if sum, stated, plain := sumOf(parts, strings.TrimRight(value, "*")); plain && sum != stated {
				findings = append(findings, wrongSum(finding.LineOf(d.Path, block.Line), "the list", "column", sum, stated))
			}
		}
		if parts = append(parts, value); block.Kind != markdown.Item {
			parts = nil
		}
	}
	return findings
}
