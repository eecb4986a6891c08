package epics

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/epic"
	"studio/templates"
)

// planIndex generates the index, or adds the missing rows to one that a person wrote.
func (pl *Planner) planIndex(plan *pipeline.Plan, p *pipeline.Project, decide merge.Decide) error {
	index := p.EpicIndex
	if len(p.Epics) == 0 {
		return nil
	}
	file := p.Config.Paths.Epics.Join("index.md")
	if index != nil {
		file = index.Path
	}
	if index == nil || !p.HandWritten(file) {
		return plan.Generate(p, file, func(revised bool) (merge.Fresh, error) {
			page := templates.EpicIndex{Updated: p.Today, Engine: p.Engine.String(), Rows: pl.rows(p), Ordinary: p.IsOrdinary()}
			page.Spaced = revised || strings.Contains(strings.ReplaceAll(index.Text, " ", ""), "\n|||")
			if !revised {
				page.Updated, _, _ = strings.Cut(markdown.FieldsOf(index.Preamble()).Get(lang.Literal("last updated")).Value, "\n")
			}
			text, err := p.Templates.Render(page)
			return merge.Fresh{Text: text}, err
		}, decide)
	}
	for _, e := range p.Epics {
		if index.RowOf(e) == nil && !p.HandWritten(e.Path) {
			index = epic.ReadIndex(markdown.Parse(textfile.New(file, index.WithStoryCount(e, len(p.StoriesOf(e.Slug))))))
		}
	}
	plan.Write(p, file, index.Text)
	return nil
}

func (pl *Planner) rows(p *pipeline.Project) []templates.EpicIndexRow {
	position := map[string]int{}
	for i, s := range pl.Atlas.Systems {
		if s.GDD != nil {
			position[s.GDD.Path] = i + 1
		}
	}
	// An epic whose sections have left the document comes last.
	inDocument, features := map[*epic.Epic]int{}, slices.Concat(lists.Map(p.Ordinary, func(g *gdd.GDD) []*gdd.Feature { return g.Features })...)
	for i, f := range features {
		inDocument[p.EpicOf(f)] = i - len(features)
	}
	mainGDD := func(e *epic.Epic) string {
		if gdds := p.GDDsOf(e.GDDs); len(gdds) > 0 {
			return gdds[0].Path
		}
		return "None"
	}
	ordered := slices.Clone(p.Epics)
	slices.SortStableFunc(ordered, func(a, b *epic.Epic) int {
		return cmp.Or(cmp.Compare(a.Layer.Rank(), b.Layer.Rank()), cmp.Compare(position[mainGDD(a)], position[mainGDD(b)]), cmp.Compare(inDocument[a], inDocument[b]), cmp.Compare(a.Slug, b.Slug))
	})
	rows := make([]templates.EpicIndexRow, len(ordered))
	for i, e := range ordered {
		rows[i] = templates.EpicIndexRow{Slug: e.Slug, Link: strings.ReplaceAll(path.Join(e.Slug, path.Base(e.Path)), " ", "%20"), Layer: string(e.Layer), System: e.Name,
			GDD: mainGDD(e), Stories: "Not yet created", Status: words.BeforeAside(e.Status)}
		if count := len(p.StoriesOf(e.Slug)); count > 0 {
			rows[i].Stories = words.Count(count, "story")
		}
	}
	return rows
}
