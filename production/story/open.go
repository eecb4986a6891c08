package story

import (
	"slices"
	"strings"

	"studio/internal/ascii"

	"studio/internal/lang"
	"studio/internal/markdown"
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

// capitalMarkers are a convention of programmers, whatever their language.
var capitalMarkers = []string{Unresolved, "TBD", "TODO", "FIXME"}

// readOpenPoints looks through the criteria, notes and rules; UNRESOLVED counts anywhere.
func (r *reader) readOpenPoints() {
	if !mayBeOpen(r.Text) {
		return
	}
	for section := range r.doc.Root.Sections() {
		if !mayBeOpen(r.doc.OwnText(section)) {
			continue
		}
		leadIn := ""
		for block := range markdown.Walk(section.Blocks()) {
			switch block.Kind {
			case markdown.Table:
				for _, row := range block.Rows {
					r.readOpenPoint(&markdown.Block{Text: r.Line(row.Line), Line: row.Line, EndLine: row.Line}, "")
				}
			case markdown.Item:
				r.readOpenPoint(block, leadIn)
				// One question to a tester makes the list a questionnaire.
				if strings.HasSuffix(block.Text, "?") && lang.OpenPoint.Prompt.In(block.Text) {
					leadIn = block.Text
				}
			case markdown.Paragraph:
				leadIn = block.Text
				r.readOpenPoint(block, "")
			}
		}
	}
}

// readOpenPoint takes at most one from a block.
func (r *reader) readOpenPoint(block *markdown.Block, leadIn string) {
	if block.Box == markdown.Ticked || !mayBeOpen(block.Text) {
		return
	}
	prose := withoutQuoted(block.Text)
	marker, at := markerIn(prose)
	if marker == "" && !isAnswered(block) && endsInQuestion(prose) && !lang.OpenPoint.Prompt.In(leadIn) {
		marker, at = Question, len(prose)
	}
	line := block.Line + strings.Count(prose[:at], "\n")
	if marker == "" || marker != Unresolved && !r.guides(line) {
		return
	}
	whole := markdown.Plain(r.Lines(block.Line, block.EndLine))
	owned := (lang.OpenPoint.Owner.In(whole) || strings.Contains(whole, " @")) && !lang.OpenPoint.NoOwner.In(whole)
	shown := strings.TrimPrefix(strings.Trim(markdown.Plain(r.Line(line)), " ->|"), "[ ] ")
	r.OpenPoints = append(r.OpenPoints, OpenPoint{Stated{shown, line}, marker, owned})
}

// isAnswered is true of an item with more below it than the mark of an open question.
func isAnswered(block *markdown.Block) bool {
	return slices.ContainsFunc(block.Children, func(child *markdown.Block) bool { return !strings.HasSuffix(child.Text, AsideOpen) })
}

func mayBeOpen(text string) bool {
	in := func(marker string) bool { return holds(text, marker) }
	return in("?") || in("？") || slices.ContainsFunc(capitalMarkers, in) || slices.ContainsFunc(lang.OpenPoint.Marker.Words(), in)
}

// holds is strings.Contains, which crawls through a whole page if the part's first byte is common. This goes by its last.
func holds(text, part string) bool {
	for from := len(part) - 1; from < len(text); from++ {
		next := strings.IndexByte(text[from:], part[len(part)-1])
		if from += next; next < 0 || strings.HasSuffix(text[:from+1], part) {
			return next >= 0
		}
	}
	return false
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

func markerIn(prose string) (marker string, at int) {
	for _, marker := range capitalMarkers {
		if before, after, found := strings.Cut(prose, marker); found && isMarker(before, marker, after) {
			return marker, len(before)
		}
	}
	for start, end := range spelledMarkers.Places(prose) {
		if lang.OpenPoint.Marker.Is(prose[start:end]) {
			return prose[start:end], start
		}
	}
	return "", 0
}

var spelledMarkers = lang.Any(lang.OpenPoint.Marker, lang.OpenPoint.Lookalike)

// isMarker tells a marker from a longer word, and from talk of markers.
func isMarker(before, marker, after string) bool {
	const nearby = 24
	if before != "" && isIdentifier(before[len(before)-1]) || after != "" && isIdentifier(after[0]) {
		return false
	}
	if markAt(after, []string{":", "**:", "("}) != "" {
		return true
	}
	before = strings.TrimLeft(before[strings.LastIndexAny(before, ".;:,(")+1:], " *")
	next, _, _ := strings.Cut(strings.TrimLeft(after, " "), " ")
	// Within a sentence, "the TODO list" and "the UNRESOLVED state" are nouns.
	noun := marker != "TBD" && before != "" && next != "" && ascii.IsLetter(next[0]) && !wording.Copula.Ends(strings.TrimSpace(before))
	return !noun && !lang.OpenPoint.About.In(before[max(0, len(before)-nearby):]) && !lang.OpenPoint.About.In(next)
}

// endsInQuestion passes over a question with more after it, which answers it.
func endsInQuestion(prose string) bool {
	end := strings.TrimRight(prose, " )）_")
	asks := strings.HasSuffix(end, "?") && !strings.HasSuffix(end, "??") && strings.Count(end, " ") > 1 || strings.HasSuffix(end, "？")
	return asks && !lang.OpenPoint.Prompt.In(prose)
}

func isIdentifier(b byte) bool { return ascii.IsLetter(b) || b == '_' }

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
