package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/atlas"
	"studio/pipeline/internal/derived"
)

// DecisionLink ties a story to an ADR.
type DecisionLink struct {
	*adr.ADR
	// Stated is true where a criterion or one of the story's requirements is
	// linked to it; otherwise it shares only a name with the story or its system.
	Stated bool

	score float64
}

// ScoredGuidance is a passage of an ADR with its likeness to a story.
type ScoredGuidance struct {
	Guidance
	Score float64
}

// GuidanceFor rates every passage of every ADR against a story's criteria and
// requirements, and returns those with anything in common, the closest first.
func (s *Study) GuidanceFor(criteria []*Criterion, requirements []RequirementLink) []ScoredGuidance {
	// Below this likeness a passage has nothing in common with the story.
	const weakest = 0.05
	shelf := s.library.decisions()
	if len(shelf.passages) == 0 {
		return nil
	}
	peak := make([]float64, len(shelf.passages))
	var all []words.Term
	for _, c := range criteria {
		all = append(all, c.Terms...)
		for i, score := range shelf.Scores(c.Terms) {
			peak[i] = max(peak[i], score)
		}
	}
	for _, r := range requirements {
		all = append(all, words.Terms(r.Text)...)
	}
	var scored []ScoredGuidance
	for i, whole := range shelf.Scores(all) {
		if score := (whole + peak[i]) / 2; score >= weakest {
			scored = append(scored, ScoredGuidance{shelf.passages[i], score})
		}
	}
	slices.SortStableFunc(scored, func(a, b ScoredGuidance) int { return cmp.Compare(b.Score, a.Score) })
	return scored
}

// DecisionsOf is the ADRs that govern a story, the main one first. One governs only if a
// criterion cites it, it is behind one of the story's requirements, it shares an identifier
// with the story, or it is about the epic's system. Wording only ranks them.
func (s *Study) DecisionsOf(criteria []*Criterion, requirements []RequirementLink, guidance []ScoredGuidance) []DecisionLink {
	const (
		// What an ADR earns from the story's requirements, a criterion that cites it or comes from it, its closest
		// passage, a name like the epic's, and its share of the epic's requirements.
		byRequirement, byCitation, byWording, bySubject, byBreadth = 1.0, 0.4, 1.5, 0.5, 0.4
		// Each later ADR of one requirement earns less, by this much.
		later = 0.25
		// A story has so many ADRs at most, and the others score this share of the first.
		most, nearBest = 3, 0.6
	)
	var links []DecisionLink
	credit := func(a *adr.ADR, score float64, stated bool) {
		at := slices.IndexFunc(links, func(l DecisionLink) bool { return l.ADR == a })
		if at < 0 {
			at, links = len(links), append(links, DecisionLink{ADR: a})
		}
		links[at].score += score
		links[at].Stated = links[at].Stated || stated
	}
	total := 0.0
	for _, r := range requirements {
		total += r.Score
	}
	total = max(total, 1) // a lone guess earns no more than it is sure of
	settled := slices.ContainsFunc(Sure(requirements, criteria), func(r RequirementLink) bool { return len(r.ADRs) > 0 })
	// A guess that another story answers outright brings no ADR to a story that has its own, though it can block.
	isBorrowed := func(r RequirementLink) bool { return settled && r.IsGuess(criteria) && r.Answered() }
	// It still speaks for an ADR that governs on other grounds.
	earned := map[*adr.ADR]float64{}
	for _, r := range requirements {
		for i, a := range r.ADRs {
			earned[a] += byRequirement * r.Score / total / (1 + later*float64(i))
			if !isBorrowed(r) || a.Status != adr.Accepted {
				credit(a, 0, true)
			}
		}
	}
	for _, c := range criteria {
		for _, a := range s.citedIn(c) {
			credit(a, byCitation/float64(len(criteria)), true)
		}
	}
	for _, a := range s.Governing() {
		switch {
		case len(s.claims(a, criteria, lists.Where(requirements, func(r RequirementLink) bool { return !isBorrowed(r) }))) > 0:
			credit(a, byCitation, true)
		case a.Status == adr.Accepted && (s.IsAboutSystem(a) || s.sharesIdentifier(a, criteria, requirements) || len(s.GDDs) == 0):
			credit(a, 0, false)
		}
	}
	subject := words.SetOf(s.Epic.Slug + " " + s.Epic.Name)
	for i := range links {
		a := links[i].ADR
		if at := slices.IndexFunc(guidance, func(g ScoredGuidance) bool { return g.ADR == a }); at >= 0 {
			links[i].score += byWording * guidance[at].Score
		}
		links[i].score += earned[a] + bySubject*subject.Within(words.SetOf(a.Name+" "+a.Path)) + byBreadth*s.breadth(a)
		if criteria[0].Path == a.Path {
			links[i].score = math.MaxFloat32
		}
	}
	slices.SortStableFunc(links, func(a, b DecisionLink) int { return cmp.Compare(b.score, a.score) })
	kept := lists.First(links, 1)
	for _, l := range links[len(kept):] {
		// An ADR that is not Accepted blocks the story, and one that a criterion comes from or cites explains it.
		needed := l.Stated && l.Status != adr.Accepted || slices.ContainsFunc(criteria, func(c *Criterion) bool { return slices.Contains(s.citedIn(c), l.ADR) })
		if needed || l.Stated && l.score >= nearBest*links[0].score && len(kept) < most {
			kept = append(slices.Clip(kept), l)
		}
	}
	return kept
}

// IsAboutSystem is true of an ADR that is named after the epic's system, or whose decision opens with it.
func (s *Study) IsAboutSystem(a *adr.ADR) bool {
	return NamedIn(s.Epic, a.Name) || s.OnlyOpensWithSystem(a)
}

// OnlyOpensWithSystem is true of an ADR that the subject of its decision, and nothing firmer, ties to the epic's system.
func (s *Study) OnlyOpensWithSystem(a *adr.ADR) bool {
	return atlas.OpensWith(a, s.Epic.Slug, s.Epic.Name) && !NamedIn(s.Epic, a.Name)
}

// SurelyGoverns is true of an ADR that is tied to some criteria by more than a guessed requirement or a shared name.
func (s *Study) SurelyGoverns(a *adr.ADR, criteria []*Criterion, requirements []RequirementLink) bool {
	sure := Sure(requirements, criteria)
	return slices.ContainsFunc(sure, func(r RequirementLink) bool { return slices.Contains(r.ADRs, a) }) ||
		slices.ContainsFunc(criteria, func(c *Criterion) bool { return slices.Contains(s.citedIn(c), a) }) || len(s.claims(a, criteria, sure)) > 0
}

// citedIn is the ADR that a criterion comes from, or those that it cites.
func (s *Study) citedIn(c *Criterion) []*adr.ADR {
	if c.Origin == gdd.FromInterface || c.Origin == gdd.FromValidation {
		return lists.Where(s.Project.ADRs.All, func(a *adr.ADR) bool { return a.Path == c.Path })
	}
	return s.addADRs(nil, adr.RefsIn(c.Text, c.Span))
}

// sharesIdentifier is true where the ADR's decision has a name of the criteria or their requirements.
func (s *Study) sharesIdentifier(a *adr.ADR, criteria []*Criterion, requirements []RequirementLink) bool {
	names := s.library.decisions().names[a]
	declared := func(name string) bool { return names[name] }
	return slices.ContainsFunc(criteria, func(c *Criterion) bool { return slices.ContainsFunc(c.Names, declared) }) ||
		slices.ContainsFunc(requirements, func(r RequirementLink) bool { return slices.ContainsFunc(markdown.Identifiers(r.Text), declared) })
}

// claims is the rows in which an ADR says that it answers the story's requirements or criteria:
// by an ID, by a rule's label, or in the GDD's name and much the same words.
func (s *Study) claims(a *adr.ADR, criteria []*Criterion, requirements []RequirementLink) (rows []adr.Addressed) {
	// The share of the shorter text's words that the two have in common, and the fewest.
	const same, fewest = 0.55, 3
	for _, row := range s.rowsOf(a) {
		says := func(wording words.Set) bool {
			shared := row.wording.Shared(wording)
			return row.ofGDD && len(row.IDs) == 0 && shared >= fewest && float64(shared) >= same*float64(min(len(row.wording), len(wording)))
		}
		if slices.ContainsFunc(requirements, func(r RequirementLink) bool { return slices.Contains(row.IDs, r.ID) || says(r.Wording()) }) ||
			slices.ContainsFunc(criteria, func(c *Criterion) bool {
				return c.Origin.InGDD() && (says(c.wording) || row.ofGDD && (slices.Contains(row.labels, c.ID) || slices.ContainsFunc(c.Cites, func(cited gdd.Citation) bool { return slices.Contains(row.cites, cited) })))
			}) {
			rows = append(rows, row.Addressed)
		}
	}
	return rows
}

// addressed is a row of an ADR's table of what it answers.
type addressed struct {
	adr.Addressed
	ofGDD   bool
	wording words.Set
	cites   []gdd.Citation
	labels  []string
}

func (s *Study) rowsOf(a *adr.ADR) []addressed {
	return s.rows.Get(a, func() []addressed {
		return lists.Map(a.Addresses, func(row adr.Addressed) addressed {
			if !isOfGDD(row, s.GDDs) && (row.Source == "" || !NamedIn(s.Epic, row.Source)) {
				return addressed{Addressed: row}
			}
			text := markdown.Plain(row.Requirement)
			return addressed{row, true, words.SetOf(text), gdd.Citations(text), strings.FieldsFunc(text, func(r rune) bool { return r >= 0x80 || strings.ContainsRune(" ,;:()/", r) })}
		})
	})
}

// Answers is how an ADR says that it answers a story's requirements or criteria.
func (s *Study) Answers(a *adr.ADR, criteria []*Criterion, requirements []RequirementLink) (passages []design.Passage) {
	for _, row := range s.claims(a, criteria, requirements) {
		if passage := (design.Passage{Span: row.Span, Text: derived.Answer(row), Heading: a.Root.Find(lang.Heading.RequirementsAddressed).Title}); row.How != "" && Quotable(passage) {
			passages = append(passages, passage)
		}
	}
	return passages
}

// Governing is the ADRs that the epic lists; or, if it lists none, those that
// say they answer its GDDs.
func (s *Study) Governing() []*adr.ADR { return s.governing.Get(s.findGoverning) }

func (s *Study) findGoverning() []*adr.ADR {
	var governing []*adr.ADR
	for _, listed := range s.Epic.ADRs {
		governing = s.addADRs(governing, []adr.Ref{listed.Ref})
	}
	if len(s.Epic.ADRs) > 0 {
		return governing
	}
	return slices.DeleteFunc(slices.Clone(s.Project.ADRs.All), func(a *adr.ADR) bool {
		return !a.InForce() || !addresses(a, s.GDDs)
	})
}

// breadth is the share of the epic's requirements that rest on an ADR.
func (s *Study) breadth(a *adr.ADR) float64 {
	resting := 0
	for _, r := range s.Requirements {
		if slices.Contains(r.ADRs, a) {
			resting++
		}
	}
	return float64(resting) / float64(max(len(s.Requirements), 1))
}
