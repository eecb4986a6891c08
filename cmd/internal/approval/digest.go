package approval

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"studio/cmd/internal/cli"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
)

// The room that a brief run gives its findings, in lines, and one finding, in columns.
const digestLines, longestFinding = 11, 210

const mostOfACause = 4

// A need says how soon a line of the digest gets room.
type need int

const (
	always need = iota
	firstOfAnIssue
	furtherOmission
	fixOfAnIssue
	ifThereIsRoom
)

type digestLine struct {
	indent, text string
	need         need
}

func placed(f finding.Finding) string {
	return f.Where() + ": " + words.Shorten(f.Message, longestFinding)
}

// sayFindings gives every cause a line, and spends the room that is left on the findings that matter most.
func (w *Writer) sayFindings(findings []finding.Finding) (shortened bool) {
	var lines []*digestLine
	var named []string
	for _, group := range cli.GroupByRule(findings) {
		if rule := group[0].Rule; !slices.Contains(named, rule) {
			milder := lists.Where(findings, func(f finding.Finding) bool { return f.Rule == rule && f.Severity != group[0].Severity })
			lines, named = append(lines, w.digestOf(group, milder)...), append(named, rule)
		}
	}
	if len(lines) == 0 {
		return false
	}
	room, shown := digestLines, map[*digestLine]bool{}
	for _, line := range slices.SortedStableFunc(slices.Values(lines), func(a, b *digestLine) int { return cmp.Compare(a.need, b.need) }) {
		if room -= 1 + (len(line.indent)+words.Width(line.text)-1)/w.Width(); room < 0 && line.need != always {
			break
		}
		shown[line] = true
	}
	w.Heading("To look at: " + cli.TallyThings(findings))
	for _, line := range lists.Where(lines, func(line *digestLine) bool { return shown[line] }) {
		w.Wrapped(line.indent, "      ", line.text)
	}
	return len(shown) < len(lines) || len(findings) > mostOfACause
}

// digestOf is all that may be said of one cause: its name, its first findings, and the first one's fix.
// The milder findings of the same cause are only counted.
func (w *Writer) digestOf(group, milder []finding.Finding) []*digestLine {
	rule, _ := finding.Lookup(group[0].Rule)
	first, further, fix, severity := ifThereIsRoom, ifThereIsRoom, ifThereIsRoom, ""
	if group[0].Severity.AtLeast(finding.Issue) {
		first, fix, severity = firstOfAnIssue, fixOfAnIssue, string(group[0].Severity)+": "
	}
	if slices.Contains(w.brief.omissions, rule.Name) {
		first, further = always, furtherOmission
	}
	count := strconv.Itoa(finding.Things(group))
	if len(milder) > 0 {
		count += ", and " + cli.TallyThings(milder)
	}
	lines := []*digestLine{
		{"  ", fmt.Sprintf("%s%s: %s [%s]", severity, rule.Summary, count, rule.Name), always},
		{"    ", placed(group[0]), first},
		{"    ", "Fix: " + group[0].Fix, fix},
	}
	for _, f := range group[1:min(len(group), mostOfACause)] {
		lines = append(lines, &digestLine{"    ", placed(f), further})
	}
	return lines
}
