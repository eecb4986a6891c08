package adr

import (
	"slices"
	"strings"

	"studio/design"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

const (
	summaryWidth = 400
	// enoughWidth is the length from which a summary takes no third sentence.
	enoughWidth = 160
	// openingBlocks is how far into a subsection its opening reaches.
	openingBlocks = 5
)

// summary looks in the Summary section, then at the opening of the Decision.
// A decision that is only code and tables may be announced with the problem;
// failing that, it has no summary.
func (a *ADR) summary() design.Passage {
	stated := summarize(afterBackground(a.statements(a.Root.Find(lang.Heading.DecisionSummary))))
	decided := a.statements(a.Decision)
	opens := len(decided) > 0 && a.opensDecision(decided[0])
	// A summary that sets "A vs B" may name the question without its answer.
	if stated.Text != "" && (!opens || !lang.ADR.Versus.In(stated.Text) || !decided[0].announces()) {
		return stated
	}
	if opens {
		return summarize(decided)
	}
	for _, statements := range [][]statement{a.statements(a.Problem), decided} {
		if at := slices.IndexFunc(statements, statement.announces); at >= 0 && !lang.ADR.Background.In(words.BeforeAside(statements[at].Text)) {
			return summarize(statements[at:])
		}
	}
	if at := slices.IndexFunc(decided, a.isOnSubject); at >= 0 {
		return summarize(decided[at:])
	}
	// A Summary that reads as background is still better than nothing.
	return summarize(a.statements(a.Root.Find(lang.Heading.DecisionSummary)))
}

// isOnSubject is true of a statement that opens with what the title names:
// "`TideClock` is…" under "Tide Clock Architecture".
func (a *ADR) isOnSubject(s statement) bool {
	const shortest = 6
	subject, _, _ := strings.Cut(strings.ToLower(markdown.Plain(s.Text)), " ")
	return len(subject) >= shortest && strings.HasPrefix(strings.ToLower(strings.ReplaceAll(a.Name, " ", "")), subject)
}

// opensDecision is true of a statement in the Decision's own text or its first
// subsection after any diagram. One further down is only a detail.
func (a *ADR) opensDecision(s statement) bool {
	for _, sub := range a.Decision.Children {
		if s.Line <= sub.EndLine {
			return s.Line < sub.Line || slices.IndexFunc(sub.Blocks(), func(b *markdown.Block) bool { return b.Line == s.Line }) < openingBlocks
		}
		if !lang.ADR.Overview.In(sub.Title) {
			return false
		}
	}
	return true
}

// statement is a whole sentence that could stand in a summary.
type statement struct {
	design.Passage
	// follows is set where the statement before it is its neighbour in the text.
	follows bool
}

func (s statement) opensWith(openers *lang.Concept) bool {
	return openers.Opens(markdown.Plain(s.Text))
}

func (s statement) announces() bool { return s.opensWith(lang.ADR.Announces) }

// afterBackground drops the sentences with which a Summary only sets the scene.
func afterBackground(statements []statement) []statement {
	if len(statements) == 0 || statements[0].announces() {
		return statements
	}
	isBackground := lang.ADR.Background.In(statements[0].Text)
	// Chinese marks the decision wherever anything precedes it.
	if at := slices.IndexFunc(statements, statement.announces); at > 0 && (isBackground || isDense(statements[at].Text)) {
		return statements[at:]
	}
	if !isBackground {
		return statements
	}
	if at := slices.IndexFunc(statements, func(s statement) bool { return strings.HasPrefix(s.Text, "**") }); at >= 0 {
		return statements[at:]
	}
	return nil
}

// summarize joins the first statement and what directly goes on from it.
func summarize(statements []statement) design.Passage {
	if len(statements) == 0 {
		return design.Passage{}
	}
	summary := statements[0].Passage
	summary.Text = fitted(summary.Text)
	for i, next := range statements[1:] {
		width := words.Width(summary.Text)
		if !next.follows || next.opensWith(lang.ADR.Likens) || width+words.Width(next.Text) >= summaryWidth || i > 0 && width >= enoughWidth {
			break
		}
		summary.Text, summary.EndLine = words.Join(summary.Text, next.Text), next.EndLine
	}
	return summary
}

// statements are the usable sentences of a section, in order.
func (a *ADR) statements(section *markdown.Section) []statement {
	const plenty = 12
	var found []statement
	for sub := range section.Sections() {
		if sub != section && lang.ADR.Revision.In(sub.Title) && !strings.Contains(sub.Title, ":") {
			continue
		}
		for i, block := range sub.Blocks() {
			// An item is a statement only where the list is the section's whole opening.
			isProse := block.Kind == markdown.Paragraph || block.Kind == markdown.Item && i == 0
			if block.Kind == markdown.Quote && i == 0 && len(sub.Blocks()) == 1 && len(block.Children) > 0 {
				block, isProse = block.Children[0], true
			}
			if isProse && len(found) < plenty && !numberedStep().MatchString(block.Text) {
				following := slices.Concat(block.Children, sub.Blocks()[i+1:min(len(sub.Blocks()), i+1+plenty)])
				found = append(found, a.statementsIn(block, following, sub.Title)...)
			}
		}
	}
	return found
}

func (a *ADR) statementsIn(block *markdown.Block, following []*markdown.Block, heading string) []statement {
	var found []statement
	follows := false
	sentences := lang.Sentences(withoutDatedLabel(markdown.OneLine(block.Text)))
	for i, sentence := range sentences {
		s := statement{design.Passage{Span: a.Span(block.Line, block.TextEndLine()), Text: fromAnnouncement(sentence), Heading: heading}, follows}
		if i == len(sentences)-1 && design.IsLeadIn(sentence) && !lang.IsClosed(sentence) {
			var last int
			s.Text, last = completed(s.Text, following)
			// Without its list, a lead-in is worth having only where there is nothing else.
			s.EndLine, s.follows = max(s.EndLine, last), follows && last > 0
		}
		leansBack := !follows && s.opensWith(lang.ADR.RefersBack) && !s.announces()
		if follows = !leansBack && isStatement(s.Text); follows {
			found = append(found, s)
		}
	}
	return found
}
