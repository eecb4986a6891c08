package adr

import (
	"strings"
	"unicode/utf8"

	"studio/design/internal/cite"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

var (
	date = pattern.Lazy(`\d{4}-\d\d-\d\d`)
	// numberedStep finds a list that Markdown ran into a paragraph, as it does unless it starts at 1.
	numberedStep = pattern.Lazy(`\n\d+\. `)
)

func isDense(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return lang.IsDense(r) && (r < 0xAC00 || r > 0xD7AF) })
}

// closed ends a text with a full stop, in place of any colon or comma.
func closed(text string) string {
	bare := balanced(strings.TrimRight(strings.TrimSuffix(text, "**"), " :：,，;；—"))
	switch {
	case lang.IsClosed(bare):
		return bare
	case isDense(bare) && len(bare)-utf8.RuneCountInString(bare) > len(bare)/5:
		return bare + "。"
	}
	return bare + "."
}

// isStatement tells a sentence from a label, a field or a note on the ADR's history.
func isStatement(text string) bool {
	const shortest = 12
	prose := strings.TrimSpace(markdown.WithoutCode(cite.WithoutAsides(text)))
	if _, _, isField := markdown.CutField(text); isField && !lang.IsClosed(text) {
		return false
	}
	isPlaceholder := strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") || strings.HasPrefix(text, "{")
	return words.Width(prose) >= shortest && !isPlaceholder && !lang.ADR.Revision.In(prose) && !strings.HasSuffix(text, "?")
}

// withoutDatedLabel drops an opening such as "**Confirmed in review (2026-01-05)**:".
func withoutDatedLabel(text string) string {
	label, rest := markdown.CutBold(text)
	if label == "" || lang.IsClosed(label) || !date().MatchString(label) {
		return text
	}
	return words.Capitalized(strings.TrimLeft(rest, " :：—"))
}

// fromAnnouncement drops the background that Chinese joins to the decision
// with a semicolon.
func fromAnnouncement(sentence string) string {
	for start := range lang.ADR.Itself.Places(sentence) {
		if strings.HasSuffix(sentence[:start], "；") {
			return sentence[start:]
		}
	}
	return sentence
}

// completed makes a sentence of a lead-in: with the list that it introduces,
// else alone, else not at all. It also gives the last line that it used.
func completed(lead string, following []*markdown.Block) (string, int) {
	const longestLabel = 31
	label, rest := markdown.CutBold(lead)
	if label != "" && strings.Trim(rest, ":： ") == "" && words.Width(label) <= longestLabel {
		return "", 0
	}
	// A list of the options does not say which was taken.
	if lang.Quoting.Weighing.In(markdown.Plain(cite.WithoutAsides(lead))) {
		return "", 0
	}
	entries, last := entriesOf(following)
	joint, gap := "; ", " "
	if strings.HasSuffix(strings.TrimRight(lead, "*"), "：") {
		joint, gap = "；", ""
	}
	for _, gist := range []func(string) string{firstSentence, firstClause, boldLabel} {
		var parts []string
		for _, entry := range entries {
			if part := strings.TrimRight(gist(entry), " .。;；:："); part != "" {
				parts = append(parts, balanced(part))
			}
		}
		whole := closed(lead + gap + strings.Join(parts, joint))
		if len(parts) > 0 && len(parts) == len(entries) && words.Width(whole) <= summaryWidth {
			return whole, last
		}
	}
	if lang.Rule.Points.In(markdown.Plain(cite.WithoutAsides(lead))) {
		return "", 0
	}
	return closed(lead), 0
}

// entriesOf is the items of the list that opens blocks, or the first two cells
// of each row of the table, and their last line.
func entriesOf(blocks []*markdown.Block) (entries []string, last int) {
	if len(blocks) > 0 && blocks[0].Kind == markdown.Table {
		first := blocks[0].Column(numberColumn) + 1
		for _, row := range blocks[0].Rows {
			entries = append(entries, markdown.Unemphasized(row.Cell(first)+": "+row.Cell(first+1)))
		}
		return entries, blocks[0].EndLine
	}
	for _, block := range blocks {
		if block.Kind != markdown.Item {
			break
		}
		entries, last = append(entries, markdown.OneLine(block.Text)), block.EndLine
	}
	return entries, last
}

// balanced closes the bold that a cut left open.
func balanced(text string) string {
	if strings.Count(markdown.WithoutCode(text), "**")%2 == 1 {
		return text + "**"
	}
	return text
}

func firstSentence(text string) string { return words.Lead(text, 0) }

func firstClause(text string) string {
	text = markdown.OneLine(cite.WithoutAsides(firstSentence(text)))
	if cuts := clauseEnds(text); len(cuts) > 0 {
		return text[:cuts[0]]
	}
	return text
}

func boldLabel(text string) string {
	label, _ := markdown.CutBold(text)
	return label
}

// clauseEnds is where a sentence can stop early and still be one.
func clauseEnds(text string) []int {
	var ends []int
	masked, depth := markdown.WithoutCode(text), 0
	for i, r := range masked {
		switch {
		case r == '(' || r == '（':
			depth++
		case r == ')' || r == '）':
			depth = max(depth-1, 0)
		case depth == 0 && i > 0 && (r == ';' || r == '；' || r == '，' || strings.HasPrefix(masked[i:], " — ") || strings.HasPrefix(masked[i:], ", ") && opensWithAnd(masked[i+len(", "):])):
			ends = append(ends, i)
		}
	}
	return ends
}

// fitted brings one sentence within the summary's width: it loses its remarks
// in brackets, then its last clauses.
func fitted(sentence string) string {
	if words.Width(sentence) <= summaryWidth {
		return closed(sentence)
	}
	sentence = cite.WithoutAsides(sentence)
	if words.Width(sentence) <= summaryWidth {
		return closed(sentence)
	}
	shorter := words.Shorten(sentence, summaryWidth)
	if ends := clauseEnds(shorter); len(ends) > 0 {
		return closed(shorter[:ends[len(ends)-1]])
	}
	return shorter
}

func opensWithAnd(text string) bool {
	word, _, _ := strings.Cut(text, " ")
	return lang.ADR.And.Is(word)
}
