package atlas

import (
	"slices"

	"studio/design"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/markdown"
	"studio/internal/words"
)

// Requirement is an active requirement with the decisions that answer it.
type Requirement struct {
	*registry.Requirement
	// System is nil where the entry names no system that is known.
	System *System
	// ADRs are Accepted or Proposed; none means a gap.
	ADRs []*adr.ADR
	// Inferred is true where no document states the link, and it rests on wording.
	Inferred bool
}

// Requirements is the registry's active entries, in its order.
func (a *Atlas) Requirements() []*Requirement {
	if a.Project.Registry == nil {
		return nil
	}
	stated := a.Project.Coverage()
	answers := map[*System]*answerShelf{}
	var all []*Requirement
	for _, entry := range a.Project.Registry.Requirements {
		if entry.Status != registry.Active || a.Project.Registry.Get(entry.ID) != entry {
			continue
		}
		r := &Requirement{Requirement: entry, System: a.SystemOf(entry)}
		r.ADRs = slices.DeleteFunc(slices.Clone(stated[entry.ID]), func(decision *adr.ADR) bool { return !inForce(decision) })
		if len(r.ADRs) == 0 && r.System != nil {
			if answers[r.System] == nil {
				answers[r.System] = a.answersFor(r.System)
			}
			r.ADRs = answers[r.System].closest(entry.Text)
			r.Inferred = len(r.ADRs) > 0
		}
		all = append(all, r)
	}
	return all
}

// answerShelf holds what a system's ADRs say that they answer, and what they decide.
type answerShelf struct {
	*words.Shelf
	owners []*adr.ADR
	// weights favour a row that claims to answer this very system.
	weights  []float64
	wordings []words.Set
	// dedicated is the ADR named after the system, which answers for it as a whole.
	dedicated *adr.ADR
}

func (a *Atlas) answersFor(s *System) *answerShelf {
	const claimed = 1.5
	shelf := &answerShelf{}
	var texts []string
	add := func(decision *adr.ADR, text string, weight float64) {
		texts, shelf.owners, shelf.weights = append(texts, text), append(shelf.owners, decision), append(shelf.weights, weight)
		shelf.wordings = append(shelf.wordings, words.SetOf(text))
	}
	var statements []gdd.Statement
	if s.GDD != nil {
		statements = s.GDD.Statements(gdd.Rules, gdd.Formulas, gdd.EdgeCases)
	}
	for _, decision := range s.ADRs {
		for _, row := range decision.Addresses {
			if !slices.Contains(a.addressed(row), s) {
				continue
			}
			add(decision, row.Requirement+"\n"+row.How, claimed)
			// A row that cites "Rule 8" claims that rule's own words.
			cited := gdd.Citations(markdown.Plain(row.Requirement))
			for _, statement := range statements {
				if slices.Contains(cited, statement.Citation) {
					add(decision, statement.Text, 1)
				}
			}
		}
		for _, passage := range design.Passages(decision.Document, decision.Decision) {
			add(decision, passage.Text, 1)
		}
		if shelf.dedicated == nil && decision.Status == adr.Accepted && slices.Equal(a.titled(decision), []*System{s}) {
			shelf.dedicated = decision
		}
	}
	shelf.Shelf = words.NewShelf(texts)
	return shelf
}

func (shelf *answerShelf) closest(requirement string) []*adr.ADR {
	const plain, faint = 0.25, 0.08
	scores, wording := shelf.Scores(words.Terms(requirement)), words.SetOf(requirement)
	concerns := map[*adr.ADR]concern{}
	for _, owner := range slices.Compact(slices.Clone(shelf.owners)) {
		concerns[owner] = concernOf(owner, requirement)
	}
	ofDedicated := 0.0
	for i := range scores {
		if scores[i] *= shelf.weights[i]; wording.Shared(shelf.wordings[i]) < 2 {
			scores[i] = 0
		}
		if owner := shelf.owners[i]; owner != shelf.dedicated {
			scores[i] = byConcern(scores[i], concerns[owner])
		}
		if shelf.owners[i] == shelf.dedicated {
			ofDedicated = max(ofDedicated, scores[i])
		}
	}
	if at, best := words.Best(scores); best >= plain {
		return shelf.owners[at : at+1 : at+1]
	}
	if ofDedicated >= faint {
		return []*adr.ADR{shelf.dedicated}
	}
	return nil
}

// crossCutting are the concerns that one ADR settles for many systems. Such an ADR
// shares nouns with all their requirements, and answers only those of its concern.
var crossCutting = []*words.Lexicon{
	words.NewLexicon("save*, saving, persist*, serializ*, serialis*, load, loads, storage, 存档, 存檔, 序列化, 持久化"),
	words.NewLexicon("signal*, event*, emit*, listens, subscrib*, owner*, owns, 信号, 信號, 事件, 广播, 廣播"),
}

// concern is whether an ADR of a cross-cutting concern is about what a requirement is.
type concern int

const (
	noConcern concern = iota
	sameConcern
	otherConcern
)

func concernOf(decision *adr.ADR, requirement string) concern {
	found := noConcern
	for _, lexicon := range crossCutting {
		if lexicon.In(decision.Name) && lexicon.In(requirement) {
			return sameConcern
		} else if lexicon.In(decision.Name) {
			found = otherConcern
		}
	}
	return found
}

func byConcern(score float64, c concern) float64 {
	switch c {
	case sameConcern:
		return score + 0.25
	case otherConcern:
		return score / 2
	}
	return score
}
