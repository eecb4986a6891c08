package architecture

import (
	"cmp"
	"path"
	"strings"

	"studio/design/adr"
	"studio/internal/lists"
	"studio/internal/parallel"
	"studio/pipeline"
	"studio/pipeline/architecture/contract"
	"studio/pipeline/atlas"
	"studio/templates"
)

// Blueprint is all that the sources say of the architecture. The document is
// laid out from it, and the gates judge it.
type Blueprint struct {
	*atlas.Atlas
	*contract.Book
	Baseline []*atlas.Requirement
	// Standings has the cover of each requirement of the Baseline.
	Standings []*atlas.Standing
	Required  []RequiredADR
	// Domains are the engine's subsystems with a high or medium risk, the higher first.
	Domains []*Domain
	// Outdated are the deprecated APIs that the GDDs and ADRs rely on.
	Outdated []Outdated

	engineAPIs map[*atlas.System][]engineAPI
	engineUses []engineUse
	rulings    []ruling
	// body is the document without its status.
	body templates.Architecture
}

// Draw works out a project's architecture. Systems with a draft GDD are drawn
// too, since others depend on them.
func Draw(p *pipeline.Project) *Blueprint {
	a := atlas.New(p, true)
	b := &Blueprint{Atlas: a}
	parallel.Do(func() {
		if b.Book = bookOf(a); !b.IsOf(a) {
			b.Book = contract.Read(a)
		}
	}, func() { b.Standings = a.Standings() })
	b.Baseline = requirementsOf(b.Standings)
	b.surveyEngine()
	b.readRulings()
	b.compose()
	return b
}

// Settle takes in a model's answers about doubtful requirements. The document remembers them.
func (b *Blueprint) Settle(judged []atlas.Judgement) {
	for _, j := range judged {
		for _, s := range b.Standings {
			if string(s.ID) == j.Requirement {
				s.Settle(j)
			}
		}
	}
	if len(judged) > 0 {
		b.compose()
	}
}

func requirementsOf(standings []*atlas.Standing) []*atlas.Requirement {
	return lists.Map(standings, func(s *atlas.Standing) *atlas.Requirement { return s.Requirement })
}

func (b *Blueprint) compose() {
	p := b.Project
	b.Required = requiredFor(b.With(atlas.Gap))
	b.body = templates.Architecture{
		Game: p.GameName(), Engine: b.engineGaps(), Layers: b.layerMap(), Ownership: b.ownership(), Flow: b.dataFlow(), Boundaries: b.boundaries(),
		Audit: b.audit(), Required: b.requiredADRs(), Principles: principles(p), Questions: b.questions(),
	}
}

// Path is where the document is kept.
func Path(p *pipeline.Project) string { return string(p.Config.Paths.Architecture) }

func (b *Blueprint) sources() (gdds, decisions string) {
	var files []string
	for _, g := range b.Project.GDDs {
		files = append(files, path.Base(g.Path))
	}
	return cmp.Or(strings.Join(files, ", "), "none"), cmp.Or(strings.Join(idsOf(lists.Where(b.Project.ADRs.All, (*adr.ADR).InForce)), ", "), "none")
}
