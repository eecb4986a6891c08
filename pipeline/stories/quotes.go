package stories

import (
	"cmp"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories/study"
	"studio/templates"
)

// allowance is how much of one kind of source a story quotes.
type allowance struct {
	passages, width int
	// weakest is the least likeness that earns a place.
	weakest float64
}

// The allowances keep a story to about two pages.
var (
	ofMainADR    = allowance{5, 1300, 0.06}
	ofGuidelines = allowance{3, 600, 0}
	ofOtherADR   = allowance{2, 450, 0.11}
	ofGDD        = map[gdd.Part]allowance{
		gdd.Rules:        {4, 1000, 0.15},
		gdd.Formulas:     {3, 600, 0.17},
		gdd.EdgeCases:    {3, 700, 0.19},
		gdd.Presentation: {2, 400, 0.22},
	}
)

type ranked struct {
	design.Passage
	score float64
}

// picker takes passages that add to what the story already says.
type picker struct{ said []words.Set }

// pick takes the best passages that fit, and returns them in their document's order.
func (p *picker) pick(candidates []ranked, limit allowance) []design.Passage {
	const nearBest, repeated = 0.5, 0.8
	slices.SortStableFunc(candidates, func(a, b ranked) int { return cmp.Compare(b.score, a.score) })
	var picked []design.Passage
	for _, candidate := range candidates {
		if len(picked) == limit.passages || candidate.score < max(limit.weakest, nearBest*candidates[0].score) {
			break
		}
		wording, width := words.SetOf(candidate.Text), words.Width(candidate.Text)
		if width <= limit.width && !slices.ContainsFunc(p.said, func(said words.Set) bool { return wording.Within(said) >= repeated }) {
			picked, p.said, limit.width = append(picked, candidate.Passage), append(p.said, wording), limit.width-width
		}
	}
	slices.SortStableFunc(picked, func(a, b design.Passage) int { return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line)) })
	return picked
}

// notes is what the ADRs and the GDD say about a story's criteria.
func (d *Draft) notes(s *Story, said []string) []templates.Quotation {
	p := &picker{}
	for _, text := range said {
		p.said = append(p.said, words.SetOf(text))
	}
	var notes []templates.Quotation
	for i, link := range s.ADRs {
		limit := ofOtherADR
		if i == 0 {
			limit = ofMainADR
		}
		picked := p.pick(guidanceOf(s, link.ADR), limit)
		if i == 0 && len(picked) < 2 {
			// A general ADR shares few words with any story, yet its guidelines hold for all.
			var general []ranked
			for _, guideline := range study.Guidelines(link.ADR) {
				general = append(general, ranked{guideline, 1})
			}
			picked = append(picked, p.pick(general, ofGuidelines)...)
		}
		notes = appendQuotations(notes, string(link.ID), picked)
	}
	statements := d.statementsFor(s)
	for _, part := range []gdd.Part{gdd.Rules, gdd.Formulas, gdd.EdgeCases, gdd.Presentation} {
		for _, passage := range p.pick(statements[part], ofGDD[part]) {
			source := "the GDD"
			if len(d.GDDs) > 1 {
				source = "`" + passage.Path + "`"
			}
			notes = appendQuotations(notes, source, []design.Passage{passage})
		}
	}
	return notes
}

func guidanceOf(s *Story, a *adr.ADR) []ranked {
	var candidates []ranked
	for _, guidance := range s.guidance {
		if guidance.ADR == a {
			candidates = append(candidates, ranked{guidance.Passage, guidance.Score})
		}
	}
	return candidates
}

// statementsFor rates the GDD's statements by the criteria that they are near,
// marking down those that another story's criteria are much nearer to.
func (d *Draft) statementsFor(s *Story) map[gdd.Part][]ranked {
	const further, elsewhere, expression = 0.25, 0.6, 1.5
	scores := map[int]float64{}
	var order []int
	for _, c := range s.Criteria {
		for _, near := range c.Near {
			previous, seen := scores[near.Statement]
			if !seen {
				order = append(order, near.Statement)
			}
			scores[near.Statement] = max(previous, near.Score) + further*min(previous, near.Score)
		}
	}
	byPart := map[gdd.Part][]ranked{}
	for _, index := range order {
		statement, score := d.study.Statements[index], scores[index]
		if score < elsewhere*statement.Closest || !study.Quotable(statement.Passage) {
			continue
		}
		// What a programmer wants of a formula is the formula, not its table of variables.
		if statement.Part == gdd.Formulas && isExpression(statement.Passage) {
			score *= expression
		}
		if topic := markdown.Plain(statement.Topic); statement.Part != gdd.EdgeCases && topic != "" && !strings.Contains(markdown.Plain(statement.Text), topic) {
			statement.Heading = statement.Topic
		}
		byPart[statement.Part] = append(byPart[statement.Part], ranked{statement.Passage, score})
	}
	return byPart
}

func isExpression(p design.Passage) bool {
	return strings.Contains(p.Text, " = ") && (strings.Contains(p.Text, "```") || strings.HasPrefix(p.Text, "`"))
}

// appendQuotations files passages under their source and heading.
func appendQuotations(notes []templates.Quotation, source string, passages []design.Passage) []templates.Quotation {
	for _, passage := range passages {
		heading := strings.NewReplacer("*", "", `"`, "'").Replace(words.Shorten(markdown.Plain(passage.Heading), 70))
		at := slices.IndexFunc(notes, func(q templates.Quotation) bool { return q.Source == source && q.Heading == heading })
		if at < 0 {
			at, notes = len(notes), append(notes, templates.Quotation{Source: source, Heading: heading})
		}
		notes[at].Passages = append(notes[at].Passages, passage)
	}
	return notes
}
