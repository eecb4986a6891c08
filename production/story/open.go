package story

import (
	"strings"

	"studio/internal/markdown"
	"studio/internal/words"
)

// OpenPoint is a place where a story leaves something undecided.
type OpenPoint struct {
	// Stated is the line, without its markup.
	Stated
	// Marker is "TBD" or the like, Unresolved, or Question.
	Marker string
	// Owned is set where the passage names someone to settle it.
	Owned bool
}

// The markers that are no plain placeholder.
const (
	Unresolved = "UNRESOLVED"
	Question   = "?"
)

var (
	openMarkers = []string{Unresolved, "TBD", "TODO", "FIXME", "待定", "待确认", "待確認", "미정"}
	ownerWords  = words.NewLexicon("owner, owned by, assigned to, assignee, 负责人, 負責人, 담당, sahibi, sorumlu")
	noOwner     = words.NewLexicon("no owner, without an owner, without owner, owner: none, owner: tbd, owner: ?, unassigned")
	// aboutMarkers is how a text speaks of markers without being one.
	aboutMarkers = words.NewLexicon("no, not, never, without, zero, remove*, replace*, resolve*, resolved, was, comment*, marker*, 无, 無, 不得, 禁止, 注释, 註解, yok")
	// promptWords open a question that tells a tester or the code what to ask.
	promptWords = words.NewLexicon("ask*, prompt*, check*, answer*, survey*, dialog*, yes, 问, 問")
)

// readOpenPoints looks through the criteria, notes and rules; UNRESOLVED counts anywhere.
func (r *reader) readOpenPoints() {
	lastLine := 0
	for section := range r.doc.Root.Sections() {
		for block := range markdown.Walk(section.Blocks) {
			if block.Kind != markdown.Item && block.Kind != markdown.Paragraph && block.Kind != markdown.Table {
				continue
			}
			text := block.Text
			if block.Kind == markdown.Table {
				text = r.Lines(block.Line, block.EndLine)
			}
			if !mayBeOpen(text) {
				continue
			}
			number := block.Line
			for line := range strings.SplitSeq(withoutQuoted(text), "\n") {
				if marker := markerIn(line, block); marker != "" && number > lastLine && (marker == Unresolved || r.guides(number)) {
					whole := markdown.Plain(r.Lines(number, block.EndLine))
					if block.Kind == markdown.Table {
						whole = r.Line(number)
					}
					owned := (ownerWords.In(whole) || strings.Contains(whole, " @")) && !noOwner.In(whole)
					shown := strings.Trim(markdown.Plain(r.Line(number)), " ->|")
					r.OpenPoints = append(r.OpenPoints, OpenPoint{Stated{strings.TrimPrefix(shown, "[ ] "), number}, marker, owned})
					lastLine = number
				}
				number++
			}
		}
	}
}

func mayBeOpen(text string) bool {
	for _, marker := range openMarkers {
		if strings.Contains(text, marker) {
			return true
		}
	}
	return strings.Contains(text, "?") || strings.Contains(text, "？")
}

// guides reports whether a line is among the criteria, notes or rules.
func (r *reader) guides(line int) bool {
	for _, part := range []Stated{r.Parts.Criteria, r.Parts.Notes, r.Parts.Rules} {
		if part.Line > 0 && line >= part.Line && line <= r.spanOf(part).EndLine+1 {
			return true
		}
	}
	return false
}

func markerIn(line string, block *markdown.Block) string {
	const nearby = 24
	for _, marker := range openMarkers {
		before, after, found := strings.Cut(line, marker)
		if !found || before != "" && isIdentifier(before[len(before)-1]) && isLetter(marker[0]) || after != "" && isIdentifier(after[0]) && isLetter(marker[0]) {
			continue
		}
		if strings.HasPrefix(after, "义") || strings.HasPrefix(after, "義") {
			continue
		}
		before = before[strings.LastIndexAny(before, ".;:,(")+1:]
		next, _, _ := strings.Cut(strings.TrimLeft(after, " "), " ")
		if !aboutMarkers.In(before[max(0, len(before)-nearby):]) && !aboutMarkers.In(next) {
			return marker
		}
	}
	// A question that is followed by more on its line is answered there.
	end := strings.TrimRight(line, " )）*_")
	asks := (strings.HasSuffix(end, "?") && !strings.HasSuffix(end, "??") || strings.HasSuffix(end, "？")) && len(strings.Fields(end))+strings.Count(end, "？")*2 > 2
	if asks && len(block.Children) == 0 && block.Box != markdown.Ticked && !strings.HasSuffix(line, "**") &&
		strings.HasSuffix(strings.TrimRight(block.Text, " )）*_"), end[len(end)-1:]) && !promptWords.In(line) {
		return Question
	}
	return ""
}

func isIdentifier(b byte) bool { return isLetter(b) || b == '_' }

var closingQuotes = map[rune]rune{'"': '"', '“': '”', '「': '」', '『': '』', '‘': '’'}

// withoutQuoted blanks code and quoted speech, and keeps the lines.
func withoutQuoted(text string) string {
	var closing rune
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case closing == 0:
			if closing = closingQuotes[r]; closing == 0 {
				return r
			}
		case r == closing:
			closing = 0
		}
		return '\''
	}, markdown.WithoutCode(text))
}
