// Package inspectcmd is the command that shows what studio read.
package inspectcmd

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"studio/cmd/internal/cli"
	"studio/design"
	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/production/epic"
	"studio/production/story"
)

func New(a *cli.App) *cobra.Command {
	return &cobra.Command{
		Use:   "inspect [PATH...]",
		Short: "Show what studio understood, and what it did not",
		Long: "Without a path, sums up the whole project. With one, shows each criterion, requirement\n" +
			"or link that was read from the file, and what was taken for a note.",
		Example: "  studio inspect\n  studio inspect design/gdd/combat.md",
		RunE:    func(_ *cobra.Command, args []string) error { return runInspect(a, args) },
	}
}

// scope is the paths that the user asked about; none means the whole project.
type scope []string

func (s scope) has(file string) bool {
	return len(s) == 0 || slices.ContainsFunc(s, func(path string) bool { return cli.Within(file, path) })
}

func inScope[T any](s scope, items []T, path func(T) string) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !s.has(path(item)) })
}

// load takes a lone Markdown file for the design document, as `plan FILE` would, where nothing is known to be that.
func load(a *cli.App, typed []string) (*pipeline.Project, error) {
	p, err := a.Load(0)
	if len(typed) != 1 || a.Root == "" || !filename.IsMarkdown(typed[0]) || p != nil && len(p.GDDs) > 0 {
		return p, err
	}
	name := a.ProjectPath(typed[0])
	if info, missing := os.Stat(filepath.Join(a.Root, name)); missing != nil || info.IsDir() || !filepath.IsLocal(name) || p != nil && (err != nil || isKnown(p, name) && !slices.Contains(p.Candidates, name)) {
		return p, err
	}
	return a.LoadWithDesign(name)
}

// isKnown is true where studio reads a path, or can say why it does not.
func isKnown(p *pipeline.Project, path string) bool {
	known := slices.Concat(p.Files(), lists.Map(p.Skipped, func(s pipeline.Skipped) string { return s.Path }), lists.Map(p.Unread(), func(u pipeline.Unread) string { return u.Path }))
	return slices.ContainsFunc(known, scope{path}.has)
}

func runInspect(a *cli.App, typed []string) error {
	p, err := load(a, typed)
	if err != nil {
		return err
	}
	paths := scope(lists.Map(typed, a.ProjectPath))
	unread := inScope(paths, p.Unread(), func(u pipeline.Unread) string { return u.Path })
	for i, path := range paths {
		if !isKnown(p, path) {
			return problem.New(fmt.Sprintf("%s is not a document that studio reads", typed[i]), "Run `studio inspect` without a path to see what is read.")
		}
	}
	result := inspect(p, paths)
	result.Unread = append([]pipeline.Unread{}, unread...)
	if a.JSON || len(paths) == 0 { // the details of a path say nothing of the bible
		result.Bible = inspectBible(p)
	}
	switch {
	case a.JSON:
		return a.PrintJSON(result)
	case len(paths) == 0:
		printOverview(a, p, result)
	default:
		printDetails(a, p, paths, result)
	}
	return nil
}

type inspectDocument struct {
	cli.Document
	GDDs         []gddJSON         `json:"gdds"`
	Skipped      []skippedJSON     `json:"skipped"`
	Unread       []pipeline.Unread `json:"unread"`
	ADRs         []adrJSON         `json:"adrs"`
	Requirements []requirementJSON `json:"requirements"`
	Epics        []epicJSON        `json:"epics"`
	Stories      []storyJSON       `json:"stories"`
	Bible        bibleJSON         `json:"bible"`
}

type gddJSON struct {
	Path     string              `json:"path"`
	Status   string              `json:"status"`
	Criteria []cli.CriterionJSON `json:"criteria"`
	Retired  []cli.CriterionJSON `json:"retired"`
	// Notes are what stands among the criteria, or in a section to be built, and is no criterion.
	Notes []finding.Span `json:"notes"`
	// Sections are those of an ordinary design document.
	Sections []sectionJSON `json:"sections"`
}

type skippedJSON struct {
	Path string   `json:"path"`
	As   gdd.Kind `json:"as"`
}

type adrJSON struct {
	ID     adr.ID     `json:"id"`
	Path   string     `json:"path"`
	Title  string     `json:"title"`
	Status adr.Status `json:"status"`
}

type requirementJSON struct {
	ID     registry.ID     `json:"id"`
	Text   string          `json:"text"`
	GDD    string          `json:"gdd"`
	Status registry.Status `json:"status"`
	ADRs   []adr.ID        `json:"adrs"`
}

type epicJSON struct {
	Slug  string       `json:"slug"`
	Path  string       `json:"path"`
	Layer design.Layer `json:"layer"`
	GDDs  []string     `json:"gdds"`
	ADRs  []adr.ID     `json:"adrs"`
}

type storyJSON struct {
	Path         string               `json:"path"`
	Title        string               `json:"title"`
	Type         story.Type           `json:"type"`
	Status       story.Status         `json:"status"`
	Requirements []registry.ID        `json:"requirements"`
	ADRs         []adr.ID             `json:"adrs"`
	Criteria     []storyCriterionJSON `json:"criteria"`
}

type storyCriterionJSON struct {
	finding.Span
	Text   string       `json:"text"`
	Source finding.Span `json:"source,omitzero"`
	Kind   string       `json:"kind"`
}

func inspect(p *pipeline.Project, paths scope) inspectDocument {
	tracer := drift.New(p)
	result := inspectDocument{Document: cli.NewDocument(inScope(paths, p.Findings, func(f finding.Finding) string { return f.Path })), Requirements: []requirementJSON{}}
	result.GDDs = lists.Map(inScope(paths, p.GDDs, func(g *gdd.GDD) string { return g.Path }), func(g *gdd.GDD) gddJSON {
		return gddJSON{g.Path, g.Status, lists.Map(g.Criteria, cli.NewCriterionJSON), lists.Map(g.Retired, cli.NewCriterionJSON), notesOf(g),
			lists.Map(g.Outline, func(t gdd.Topic) sectionJSON { return sectionJSON{t.Span, t.Key, t.Title, t.Role, t.Why} })}
	})
	result.Skipped = lists.Map(inScope(paths, p.Skipped, func(s pipeline.Skipped) string { return s.Path }), func(s pipeline.Skipped) skippedJSON { return skippedJSON{s.Path, s.Kind} })
	result.ADRs = lists.Map(inScope(paths, p.ADRs.All, func(a *adr.ADR) string { return a.Path }), func(a *adr.ADR) adrJSON { return adrJSON{a.ID, a.Path, a.Name, a.Status} })
	if p.Registry != nil && paths.has(p.Registry.Path) {
		coverage := p.Coverage()
		result.Requirements = lists.Map(p.Registry.Requirements, func(r *registry.Requirement) requirementJSON {
			return requirementJSON{r.ID, r.Text, gddPath(p, r.GDD), r.Status, lists.Map(coverage[r.ID], func(a *adr.ADR) adr.ID { return a.ID })}
		})
	}
	result.Epics = lists.Map(inScope(paths, p.Epics, func(e *epic.Epic) string { return e.Path }), func(e *epic.Epic) epicJSON {
		return epicJSON{e.Slug, e.Path, e.Layer, lists.Map(e.GDDs, func(ref epic.GDDRef) string { return gddPath(p, ref.File) }),
			lists.Map(e.ADRs, func(listed epic.Governing) adr.ID { return adrID(p, listed.Ref) })}
	})
	result.Stories = lists.Map(inScope(paths, p.Stories, func(s *story.Story) string { return s.Path }), func(s *story.Story) storyJSON { return newStoryJSON(p, tracer, s) })
	return result
}

func notesOf(g *gdd.GDD) []finding.Span {
	return append(lists.Map(g.Notes, func(n design.Passage) finding.Span { return n.Span }), lists.Map(g.PassedOver(), func(o gdd.Omission) finding.Span { return o.Span })...)
}

func newStoryJSON(p *pipeline.Project, tracer *drift.Tracer, s *story.Story) storyJSON {
	criteria := make([]storyCriterionJSON, len(s.Criteria))
	for i, link := range tracer.Links(s) {
		if criteria[i] = (storyCriterionJSON{Span: s.Criteria[i].Span, Text: s.Criteria[i].Text, Kind: gdd.FromCriteria.Kind()}); link.Live() {
			criteria[i].Source, criteria[i].Kind = link.Source.Span, link.Source.Origin.Kind()
		}
	}
	return storyJSON{s.Path, s.Title, s.Type, s.Status, lists.Map(s.Requirements, func(ref registry.Ref) registry.ID { return ref.ID }),
		lists.Map(s.ADRs, func(ref adr.Ref) adr.ID { return adrID(p, ref) }), criteria}
}

// gddPath is the path of a GDD, or the name as written where there is none.
func gddPath(p *pipeline.Project, name string) string {
	if g := p.GDD(name); g != nil && name != "" {
		return g.Path
	}
	return name
}

// adrID is the ID of a cited ADR, or the citation where there is none.
func adrID(p *pipeline.Project, ref adr.Ref) adr.ID {
	if found, _ := p.ADR(ref); found != nil {
		return found.ID
	}
	return adr.ID(ref.Text)
}
