package storykit

import (
	"slices"
	"strings"

	"studio/internal/mermaid"
	"studio/internal/words"
)

// Graph is what a lore engine takes from a story.
type Graph struct {
	Path     string      `json:"path"`
	Title    string      `json:"title"`
	Scenes   []SceneNode `json:"scenes"`
	Branches []Edge      `json:"branches"`
	Entities []Use       `json:"entities"`
	Tags     []Use       `json:"tags"`
	Triples  []Triple    `json:"triples"`
	Mermaid  string      `json:"mermaid"`
}

// SceneNode is a scene. Next is the ID of the one that it runs on into, or "".
type SceneNode struct {
	ID     string `json:"id"`
	Title  string `json:"title"`
	Line   int    `json:"line"`
	Ending bool   `json:"ending"`
	Next   string `json:"next"`
}

// Edge is a branch. To is "" where it names no scene.
type Edge struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Label   string `json:"label"`
	Text    string `json:"text"`
	Line    int    `json:"line"`
	Missing bool   `json:"missing"`
}

// Use is a name with the lines that hold it.
type Use struct {
	ID    string `json:"id"`
	Lines []int  `json:"lines"`
}

// Triple is a compound tag. Parts between the first and the last make the action.
type Triple struct {
	Subject string `json:"subject"`
	Action  string `json:"action"`
	Object  string `json:"object"`
	Line    int    `json:"line"`
}

// Graph lists the story's scenes, branches and tags in reading order.
func (s *Story) Graph() Graph {
	g := Graph{s.Path, s.Title, []SceneNode{}, []Edge{}, []Use{}, []Use{}, []Triple{}, ""}
	for _, scene := range s.Scenes {
		node := SceneNode{ID: scene.String(), Title: scene.Fence.Heading, Line: scene.Fence.Line, Ending: scene.Ends}
		if scene.Next != nil {
			node.Next = scene.Next.String()
		}
		g.Scenes = append(g.Scenes, node)
		for _, choice := range scene.Choices {
			edge := Edge{From: node.ID, Label: strings.ToLower(choice.Fence.Label), Text: choice.Fence.Words(), Line: choice.Fence.Line}
			if choice.Address != (Address{}) {
				edge.To, edge.Missing = choice.Address.String(), choice.To == nil
			}
			g.Branches = append(g.Branches, edge)
		}
	}
	for _, tag := range s.Tags {
		switch last := len(tag.Parts) - 1; tag.Kind {
		case Entity:
			g.Entities = withUse(g.Entities, tag.Parts[0], tag.Line)
		case Lore:
			g.Tags = withUse(g.Tags, strings.Join(tag.Parts, "#"), tag.Line)
		case Compound:
			g.Triples = append(g.Triples, Triple{tag.Parts[0], strings.Join(tag.Parts[1:last], " "), tag.Parts[last], tag.Line})
		}
	}
	g.Mermaid = g.flowchart()
	return g
}

func withUse(uses []Use, id string, line int) []Use {
	at := slices.IndexFunc(uses, func(use Use) bool { return use.ID == id })
	if at < 0 {
		return append(uses, Use{id, []int{line}})
	}
	uses[at].Lines = slices.Compact(append(uses[at].Lines, line))
	return uses
}

func (g Graph) flowchart() string {
	const labelWidth = 48
	chart, nodes := mermaid.New(mermaid.Down), map[string]mermaid.Node{}
	node := func(id, label string) mermaid.Node {
		if _, drawn := nodes[id]; !drawn {
			nodes[id] = chart.Node(label, "")
		}
		return nodes[id]
	}
	for _, scene := range g.Scenes {
		label := strings.TrimSuffix(scene.ID+": "+scene.Title, ": ")
		if scene.Ending {
			label += " (ending)"
		}
		node(scene.ID, label)
	}
	for _, scene := range g.Scenes {
		if scene.Next != "" {
			chart.Edge(nodes[scene.ID], nodes[scene.Next], "")
		}
	}
	for _, edge := range g.Branches {
		if edge.To != "" {
			chart.Edge(nodes[edge.From], node(edge.To, edge.To+" (missing)"), words.Shorten(edge.Text, labelWidth))
		}
	}
	return chart.String()
}
