package trace

import (
	"cmp"
	"slices"

	"studio/internal/finding"
	"studio/pipeline/drift"
	"studio/production/story"
)

// Trace is what one node stands on, and what would be touched if it changed.
type Trace struct {
	Subject  Node      `json:"subject"`
	StandsOn []Reached `json:"stands_on"`
	Touches  []Reached `json:"touches"`
	// Downstream are the stories that depend, however indirectly, on touched ones.
	Downstream []Reached `json:"downstream"`
	// Criteria and Stale are empty unless the subject is a story.
	Criteria []Criterion       `json:"criteria"`
	Stale    []finding.Finding `json:"stale"`
}

// Reached is a node, and how the trace came to it.
type Reached struct {
	Node
	// Via is the name of the node in between, or "".
	Via      string `json:"via"`
	Inferred bool   `json:"inferred"`
}

// Currency is how a story's criterion stands to the GDD today.
type Currency string

var currencies = map[drift.Relation]Currency{drift.Untraced: "cannot trace", drift.Verbatim: "current", drift.Reworded: "reworded",
	drift.Changed: "changed", drift.Removed: "removed", drift.FollowedUp: "followed up"}

// Criterion is a story's criterion with its place in the GDD.
type Criterion struct {
	finding.Span
	Text   string        `json:"text"`
	State  Currency      `json:"state"`
	Source *finding.Span `json:"source,omitempty"`
}

// Trace follows a node of the graph both ways. A change passes on through a GDD's
// requirements and along dependencies, but not through an ADR or an epic, from
// which nearly everything can be reached.
func (g *Graph) Trace(subject Node) Trace {
	t := Trace{Subject: subject, StandsOn: []Reached{}, Criteria: []Criterion{}, Stale: []finding.Finding{}}
	for _, edge := range g.from[subject.ID] {
		t.StandsOn = append(t.StandsOn, Reached{Node: g.Nodes[g.index[edge.To]], Inferred: edge.Inferred})
	}
	seen := map[string]bool{subject.ID: true}
	t.Touches = g.dependents(Reached{Node: subject}, "", seen)
	for _, touched := range t.Touches {
		if touched.Kind == Requirement {
			t.Touches = append(t.Touches, g.dependents(touched, touched.Name, seen)...)
		}
	}
	t.Downstream = []Reached{}
	for queue := slices.Clone(t.Touches); len(queue) > 0; queue = queue[1:] {
		if queue[0].Kind == Story {
			next := g.dependents(queue[0], queue[0].Name, seen)
			t.Downstream, queue = append(t.Downstream, next...), append(queue, next...)
		}
	}
	for _, reached := range [][]Reached{t.StandsOn, t.Touches, t.Downstream} {
		slices.SortFunc(reached, func(a, b Reached) int { return cmp.Compare(g.index[a.ID], g.index[b.ID]) })
	}
	if s := g.stories[subject.ID]; s != nil {
		t.Criteria, t.Stale = g.criteria(s), append(t.Stale, g.tracer.Stale(s)...)
	}
	return t
}

// dependents is the nodes that stand on one and were not seen yet, obsolete stories aside.
func (g *Graph) dependents(of Reached, via string, seen map[string]bool) []Reached {
	found := []Reached{}
	for _, edge := range g.to[of.ID] {
		n := g.Nodes[g.index[edge.From]]
		if !seen[n.ID] && (n.Kind != Story || n.Status != string(story.Obsolete)) {
			seen[n.ID], found = true, append(found, Reached{n, via, of.Inferred || edge.Inferred})
		}
	}
	return found
}

func (g *Graph) criteria(s *story.Story) []Criterion {
	criteria := make([]Criterion, len(s.Criteria))
	for i, link := range g.tracer.Links(s) {
		criteria[i] = Criterion{Span: s.Criteria[i].Span, Text: s.Criteria[i].Text, State: currencies[link.Relation]}
		if link.Source != nil {
			criteria[i].Source = &link.Source.Span
		}
	}
	return criteria
}
