// Package report puts a project's plan on one HTML page that needs nothing else.
package report

import (
	"cmp"
	"slices"

	"studio/design/registry"
	"studio/gates/narrative"
	"studio/gates/progress"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/trace"
	"studio/production/story"
)

// Report is all that the page shows. Its text is plain, never markup.
type Report struct {
	Title    string            `json:"title"`
	Date     string            `json:"date"`
	Progress progress.Progress `json:"progress"`
	Systems  []system          `json:"systems"`
	Nodes    []node            `json:"nodes"`
	Stories  []card            `json:"stories"`
	// Narrative is nil where there is no bible.
	Narrative *review `json:"narrative"`
	// Sprint is nil where none is planned.
	Sprint *sprintView `json:"sprint"`
	Next   next        `json:"next"`
	// Damage is why some files could not be read, and so are missing from the page.
	Damage []gap `json:"damage"`
	// HasCode is false where the plan is kept apart from the game, and evidence cannot be looked for.
	HasCode bool `json:"has_code"`
}

type system struct {
	Name     string `json:"name"`
	Layer    string `json:"layer"`
	Designed bool   `json:"designed"`
	// Needs are indexes of Systems.
	Needs []int `json:"needs"`
}

// node is one entry of the trace view. Its links are indexes of Nodes.
type node struct {
	Kind     trace.Kind `json:"kind"`
	Name     string     `json:"name"`
	Title    string     `json:"title"`
	Status   string     `json:"status"`
	Where    string     `json:"where"`
	StandsOn []int      `json:"stands_on"`
	Touches  []int      `json:"touches"`
	// Uncovered marks an active requirement that no open or finished story cites.
	Uncovered bool `json:"uncovered"`
	// Undecided marks a requirement that calls for an ADR and has none.
	Undecided bool `json:"undecided"`
}

type card struct {
	Name     string         `json:"name"`
	Title    string         `json:"title"`
	Path     string         `json:"path"`
	Epic     string         `json:"epic"`
	Type     string         `json:"type"`
	Column   progress.State `json:"column"`
	Criteria []string       `json:"criteria"`
	Gaps     []gap          `json:"gaps"`
	Stale    []gap          `json:"stale"`
	// Hold is what keeps an open story from starting, as `next` words it.
	Hold string `json:"hold"`
	// Evidence is nil unless the story is done.
	Evidence *evidence `json:"evidence"`
}

type gap struct {
	Severity finding.Severity `json:"severity"`
	Where    string           `json:"where"`
	Rule     string           `json:"rule"`
	Message  string           `json:"message"`
	Fix      string           `json:"fix"`
}

type review struct {
	Verdict  narrative.Verdict `json:"verdict"`
	Files    int               `json:"files"`
	Findings []gap             `json:"findings"`
}

// Of surveys a project. name titles it where no design document does, and bible may be nil.
func Of(p *pipeline.Project, name string, bible *narrative.Result) Report {
	judge := readiness.New(p)
	verdicts := judge.Stories(p.InBuildOrder(), false)
	queue, game := progress.NewQueue(p), atlas.New(p, true)
	r := Report{Title: cmp.Or(p.GameName(), name), Date: p.Today, Progress: progress.OfJudged(p, verdicts), Systems: systemsOf(game.Systems), Nodes: nodesOf(p, game.Gaps())}
	r.Stories, r.Sprint, r.Next = cardsOf(p, judge, queue, verdicts, r.Progress), sprintOf(p), nextOf(p, queue, r.Progress)
	var damage []finding.Finding
	for _, file := range p.Files() {
		damage = append(damage, p.Damage(file)...)
	}
	r.Damage, r.HasCode = gapsOf(damage), p.HasCode()
	if bible != nil && len(bible.Files) > 0 {
		r.Narrative = &review{bible.Verdict, len(bible.Files), gapsOf(bible.Plain())}
	}
	return r
}

func systemsOf(all []*atlas.System) []system {
	systems := make([]system, len(all))
	for i, s := range all {
		systems[i] = system{markdown.Plain(s.Name), cmp.Or(string(s.Layer), "No layer"), s.GDD != nil, []int{}}
		for j, other := range all {
			if s.Needs(other) {
				systems[i].Needs = append(systems[i].Needs, j)
			}
		}
	}
	return systems
}

func nodesOf(p *pipeline.Project, gaps []*atlas.Requirement) []node {
	undecided := map[string]bool{}
	for _, r := range gaps {
		undecided[string(r.ID)] = true
	}
	graph := trace.New(p)
	shown := slices.DeleteFunc(slices.Clone(graph.Nodes), func(n trace.Node) bool { return n.Kind == trace.Rule || n.Kind == trace.Epic })
	index := map[string]int{}
	for i, n := range shown {
		index[n.ID] = i
	}
	indexes := func(reached []trace.Reached) []int {
		found := []int{}
		for _, n := range reached {
			if i, isShown := index[n.ID]; isShown {
				found = append(found, i)
			}
		}
		return found
	}
	cited := map[string]bool{}
	for _, edge := range graph.Edges {
		if from, _ := graph.Node(edge.From); from.Kind == trace.Story && from.Status != string(story.Obsolete) {
			cited[edge.To] = true
		}
	}
	nodes := make([]node, len(shown))
	for i, n := range shown {
		traced := graph.Trace(n)
		nodes[i] = node{n.Kind, n.Name, markdown.Plain(n.Title), n.Status, n.Where(), indexes(traced.StandsOn), indexes(traced.Touches),
			n.Kind == trace.Requirement && n.Status == string(registry.Active) && !cited[n.ID], undecided[n.Name]}
	}
	return nodes
}

func cardsOf(p *pipeline.Project, judge *readiness.Judge, queue *progress.Queue, verdicts []readiness.Report, state progress.Progress) []card {
	stale := map[string]bool{}
	for _, s := range slices.Concat(state.Stale, state.FinishedBehind) {
		stale[s.Path] = true
	}
	cards := []card{}
	for _, verdict := range verdicts {
		s := verdict.Story
		if s.Status == story.Obsolete {
			continue
		}
		c := card{Name: s.ID(), Title: markdown.Plain(s.Title), Path: s.Path, Epic: s.Epic, Type: string(s.Type),
			Column: progress.StateOf(s.Status, verdict.Verdict), Criteria: []string{}, Gaps: gapsOf(verdict.Findings), Stale: []gap{}}
		for _, criterion := range s.Criteria {
			c.Criteria = append(c.Criteria, markdown.Plain(criterion.Text))
		}
		switch {
		case s.Status == story.Done:
			c.Evidence = evidenceOf(p, s)
		case queue.Status(s).Closed():
			c.Hold = "has no status in its file"
		default:
			c.Hold = cmp.Or(queue.Obstacle(s), queue.Hold(s))
		}
		if stale[s.Path] {
			c.Stale = gapsOf(judge.OutOfDate(s))
		}
		cards = append(cards, c)
	}
	return cards
}

// gapsOf puts the worst first.
func gapsOf(findings []finding.Finding) []gap {
	gaps := []gap{}
	for _, severity := range []finding.Severity{finding.Blocker, finding.Issue, finding.Suggestion} {
		for _, f := range findings {
			if f.Severity == severity {
				gaps = append(gaps, gap{f.Severity, f.Where(), f.Rule, f.Message, f.Fix})
			}
		}
	}
	return gaps
}
