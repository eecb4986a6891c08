package readiness

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/production/story"
)

// quoteWidth is how much of a line a message repeats.
const quoteWidth = 90

var openChecks = finding.Checks[*pass]{
	finding.DefineCheck("open-question", finding.Issue, "Open questions in criteria, notes or rules",
		"A TBD, a TODO or an unanswered question leaves the programmer to guess. Code and quoted speech are not looked at.", openQuestion),
	finding.DefineCheck("unresolved-no-owner", finding.Blocker, "UNRESOLVED points that nobody owns",
		"A point that is marked UNRESOLVED and names no owner will not get settled.", unresolvedNoOwner),
}

// statusChecks come last: they speak only where no other finding explains the status.
var statusChecks = finding.Checks[*pass]{
	finding.DefineCheck("story-blocked", finding.Blocker, "Stories marked Blocked",
		"The story's own status says that it cannot start, for a reason that no other check found.", markedBlocked),
	finding.DefineCheck("story-draft", finding.Issue, "Stories marked Draft",
		"The story passes the checklist, but its own status says that it is not finished.", markedDraft),
}

func openQuestion(p *pass, report finding.Report) {
	for _, point := range p.story.OpenPoints {
		if point.Marker == story.Unresolved {
			continue
		}
		what := "a question is left open"
		if point.Marker != story.Question {
			what = "a point is left " + point.Marker
		}
		report(p.at(point.Stated), what+": "+words.Shorten(point.Text, quoteWidth), p.answerFix(point))
	}
}

// answerFix sends the answer to the design where the point is in a criterion that studio copied from there.
func (p *pass) answerFix(point story.OpenPoint) string {
	s := p.story
	at := s.CriterionAt(point.Line)
	if at < 0 || !slices.Contains(s.Stamp.Prints(stamp.Criteria), words.FingerprintOf(s.Criteria[at].Text)) {
		return "Decide it, and write the answer in its place."
	}
	where := "the design document"
	if link := p.tracer.Links(s)[at]; link.Live() {
		where = link.Source.Where()
	}
	fix := "Decide it, write the answer in " + where + ", and run `studio plan`."
	if s.Criteria[at].Aside != "" {
		fix += " It is set aside, so the rest of the story need not wait."
	}
	return fix
}

func unresolvedNoOwner(p *pass, report finding.Report) {
	for _, point := range p.story.OpenPoints {
		if point.Marker == story.Unresolved && !point.Owned {
			report(p.at(point.Stated), "nobody owns this: "+words.Shorten(point.Text, quoteWidth), "Settle it, or add \"Owner:\" and who will.")
		}
	}
}

func markedBlocked(p *pass, report finding.Report) {
	s := p.story
	if s.Status != story.Blocked || finding.Worst(p.findings) == finding.Blocker {
		return
	}
	reason, fix := statedReason(s), "Clear the cause, then set the status to Ready."
	cited := adr.RefsIn(reason, p.at(s.Parts.Status))
	pending := slices.ContainsFunc(cited, func(ref adr.Ref) bool {
		a, _ := p.project.ADR(ref)
		return a == nil || a.Status != adr.Accepted
	})
	switch {
	case reason == "":
		fix = "Say what it waits for, or set the status to Ready."
	case len(cited) > 0 && !pending:
		fix = fmt.Sprintf("%s is Accepted; if nothing else holds the story up, set its status to Ready.", cited[0].Text)
	}
	report(p.at(s.Parts.Status), marked("Blocked", reason), fix)
}

func markedDraft(p *pass, report finding.Report) {
	if s := p.story; s.Status == story.Draft && !finding.Worst(p.findings).AtLeast(finding.Issue) {
		report(p.at(s.Parts.Status), marked("Draft", statedReason(s)), "Once it is settled, set the status to Ready.")
	}
}

func marked(status, reason string) string {
	if reason == "" {
		return "the story is marked " + status
	}
	return "the story is marked " + status + ": " + words.Shorten(reason, 2*quoteWidth)
}

// statedReason follows the status, or else stands in a note that opens with "BLOCKED".
func statedReason(s *story.Story) string {
	const punctuation = " :：—–-;"
	status := markdown.OneLine(markdown.Plain(s.Parts.Status.Text))
	reason := strings.TrimPrefix(status, words.BeforeAside(status))
	if _, after, found := strings.Cut(status, ": "); reason == "" && found {
		reason = after
	}
	if reason = strings.TrimPrefix(strings.TrimLeft(reason, punctuation), "BLOCKED"); reason != "" {
		return strings.TrimLeft(reason, punctuation)
	}
	for line := range strings.Lines(s.Text) {
		line = strings.TrimLeft(markdown.Plain(line), "> -⚠️⛔")
		if name, value, found := markdown.CutField(line); found && s.Status == story.Blocked && markdown.Named(name, lang.Review.Blocker) {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
