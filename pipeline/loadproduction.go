package pipeline

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/filename"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/production/epic"
	"studio/production/sprint"
	"studio/production/story"
)

func (p *Project) loadEpics() {
	folder := p.Config.Paths.Epics
	var epics, stories []string
	for _, name := range p.source.listMarkdown(string(folder)) {
		switch stem := filename.Stem(name); {
		case path.Dir(name) == string(folder):
			if strings.EqualFold(stem, "index") {
				p.EpicIndex = readOne(p.source, name, fromMarkdown(epic.ReadIndex))
			}
		case strings.EqualFold(stem, "epic"):
			epics = append(epics, name)
		case story.IsNumbered(name):
			stories = append(stories, name)
		}
	}
	p.Epics = p.readEpics()
	p.orderEpics()
	p.loadStories(stories, epics)
	slices.SortStableFunc(p.Stories, func(a, b *story.Story) int {
		return cmp.Or(cmp.Compare(a.Epic, b.Epic), cmp.Compare(a.Number, b.Number), cmp.Compare(a.Suffix, b.Suffix))
	})
	for _, e := range p.Epics {
		p.report(e.Document.Findings, e.Findings)
		p.probeGDDs(e.GDDs)
		p.loadOutlyingGDDs(e)
	}
	for _, s := range p.Stories {
		p.report(s.Findings)
		p.probeGDDs(s.GDDs)
		for _, asset := range s.Assets {
			p.source.probe(asset.Text)
		}
	}
}

// loadStories gives each story to the nearest epic above it. Where its name or its
// folder leaves a doubt that a file is a story, its content decides.
func (p *Project) loadStories(names, epics []string) {
	homes := map[string]bool{}
	for _, name := range epics {
		homes[path.Dir(name)] = true
	}
	homeOf := func(name string) string {
		for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
			if homes[folder] {
				return folder
			}
		}
		return ""
	}
	names = lists.Where(names, func(name string) bool {
		if story.IsFile(name) && (homeOf(name) == "" || homes[strings.TrimSuffix(path.Dir(name), "/stories")]) {
			return true
		}
		doc := p.source.peek(name)
		return doc == nil || isStory(story.Read(doc))
	})
	p.Stories = readAll(p.source, names, factsFrom(func(doc *markdown.Document) *story.Story {
		s := story.Read(doc)
		if home := homeOf(doc.Path); home != "" {
			s.Epic = path.Base(home)
		}
		return s
	}))
}

// isStory tells a story from the notes, plans and evidence that lie beside it.
func isStory(s *story.Story) bool {
	return s.Status != story.Unknown && s.Type != story.NoType || len(s.Criteria) > 0 && !slices.ContainsFunc(strings.Split(filename.Key(s.Path), "/"), isEvidence)
}

func isEvidence(name string) bool { return name == "evidence" || strings.HasSuffix(name, "-evidence") }

// loadOutlyingGDDs reads the specifications that an epic takes its criteria from
// and that lie outside the GDD folder.
func (p *Project) loadOutlyingGDDs(e *epic.Epic) {
	for _, ref := range e.GDDs {
		outlying := p.source.present[ref.File] && p.File(ref.File) == nil && !strings.HasPrefix(ref.File, string(p.Config.Paths.GDDs)+"/")
		if p.source.options.Skip&Design != 0 || !outlying || len(p.GDDsOf(e.GDDs)) > 0 {
			continue
		}
		if g := readOne(p.source, ref.File, fromMarkdown(gdd.Read)); g != nil && g.HasCriteria() {
			p.addGDD(g)
		}
	}
}

func (p *Project) probeGDDs(refs []epic.GDDRef) {
	for _, ref := range refs {
		p.source.probe(ref.File)
	}
}

func (p *Project) orderEpics() {
	// Counted from the end, so that an epic which the index forgot comes last.
	position := map[string]int{}
	if p.EpicIndex != nil {
		p.report(p.EpicIndex.Findings)
		for i, row := range slices.Backward(p.EpicIndex.Rows) {
			position[row.Slug] = i - len(p.EpicIndex.Rows)
		}
	}
	slices.SortStableFunc(p.Epics, func(a, b *epic.Epic) int {
		return cmp.Or(cmp.Compare(a.Layer.Rank(), b.Layer.Rank()), cmp.Compare(position[a.Slug], position[b.Slug]))
	})
}

func (p *Project) loadSprint() {
	p.Sprint = readOne(p.source, string(p.Config.Paths.SprintStatus), sprint.ReadStatus)
	if p.Sprint == nil {
		if newest := sprint.Newest(p.source.listMarkdown(string(p.Config.Paths.Sprints))); newest != "" {
			p.Sprint = readOne(p.source, newest, fromMarkdown(sprint.ReadPlan))
		}
	}
	if p.Sprint != nil {
		p.report(p.Sprint.Findings)
	}
}
