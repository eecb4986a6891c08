package testscmd

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/sourcecode"
	"studio/internal/suite"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/story"
)

// draft is the tests that a story lacks, and where they go.
type draft struct {
	project *pipeline.Project
	story   *story.Story
	layout  *suite.Layout
	// file is the test file as it is; old is nil where it is new.
	file, old *textfile.File
	// outdated is the story's path that the file's is to replace, or nil.
	outdated *story.Proof
	tests    []testJSON
	// manual are the labels of the criteria that only a person can settle.
	manual []string
	plan   pipeline.Plan
}

type testJSON struct {
	Criterion string `json:"criterion"`
	Name      string `json:"name"`
	Path      string `json:"path"`
	// Op is "create" for a new test, and "keep" for one that was there.
	Op string `json:"op"`
}

func newDraft(p *pipeline.Project, s *story.Story, setup suite.Setup) (*draft, error) {
	d := &draft{project: p, story: s, layout: p.Tests().Layout(setup), tests: []testJSON{}}
	if err := d.chooseFile(); err != nil {
		return nil, err
	}
	var stubs []suite.Stub
	var added []int
	criteria, cases := pipeline.Citable(s), s.Cases()
	for i, citing := range p.TestsOf(s) {
		label, quote := s.CriterionLabel(i), criteria[i].Quote()
		switch {
		case len(citing) > 0:
			d.tests = append(d.tests, testJSON{label, citing[0].Name, citing[0].File.Path, "keep"})
		case s.Criteria[i].Aside != "":
		case cases[i].NeedsPerson():
			d.manual = append(d.manual, label)
		case words.Slug(criteria[i].ID+quote) != "":
			stubs, added = append(stubs, suite.Stub{Label: label, Gist: gist(criteria[i]), Quote: quote, Steps: strings.Join(cases[i].Worked(criteria[i].Text), "\n")}), append(added, len(d.tests))
			d.tests = append(d.tests, testJSON{label, "", d.file.Path, "create"})
		}
	}
	if len(stubs) == 0 {
		return d, nil
	}
	text, names := suite.Write(setup.Framework, d.file, s.Path, stubs)
	for i, at := range added {
		d.tests[at].Name = names[i]
	}
	d.plan.Changes = []pipeline.Change{{Path: d.file.Path, Old: d.old, New: d.file.Rewritten(text)}}
	if name, definition := d.layout.Assembly(d.file.Path); name != "" {
		d.plan.Write(p, name, definition)
	}
	if !slices.ContainsFunc(p.EvidenceOf(s), func(e pipeline.Evidence) bool {
		return e.Pattern == d.file.Path || slices.Contains(e.Found, d.file.Path)
	}) {
		d.plan.Write(p, s.Path, s.WithProof(d.file.Path, d.outdated))
	}
	return d, nil
}

// gist is what a criterion expects: its own title, else what follows its last THEN.
func gist(c suite.Criterion) string {
	if title, rest := markdown.CutBold(c.Text); rest != "" && !lang.Step.Given.Opens(title) && !lang.Step.When.Opens(title) {
		if title = strings.Replace(title, c.ID, "", 1); len(strings.Fields(words.BeforeAside(title))) > 1 {
			return title
		}
	}
	before, expected, found := lang.Step.Then.Cut(c.Quote())
	switch {
	case !found:
		return c.Quote()
	case strings.IndexFunc(words.Slug(expected), unicode.IsDigit) == 0:
		// A name cannot go on from the ID with a figure, so the THEN stays before it.
		return c.Quote()[len(before):]
	}
	return expected
}

// chooseFile takes the file that the story has; else the path that it names, if the framework looks there; else a new one.
func (d *draft) chooseFile() error {
	framework := d.layout.Framework
	for _, f := range d.project.TestFilesOf(d.story) {
		unmarked := f.Framework == suite.Unknown && (framework == suite.Vitest || framework == suite.Jest || strings.TrimSpace(f.Text) == "")
		if sourcecode.LanguageOf(f.Path) == framework.Language() && (unmarked || f.Framework == framework || f.Framework == suite.NUnit && framework == suite.Unity) {
			if damage := f.Damage(); len(damage) > 0 && strings.TrimSpace(f.Text) != "" {
				return pipeline.Refusal(damage[0])
			}
			d.file, d.old = f.File, f.File
			return nil
		}
	}
	topic := suite.Topic{System: words.Slug(d.story.Epic), Name: pipeline.EvidenceName(d.story.Epic, d.story.Title, d.story.Number), Integration: d.story.Type == story.Integration}
	for _, e := range d.project.EvidenceOf(d.story) {
		if e.Required && len(e.Found) == 0 && d.outdated == nil && (suite.IsTest(e.Pattern) || strings.HasSuffix(e.Pattern, "_test")) {
			d.outdated = &e.Proof
		}
	}
	if named := d.outdated; named != nil && !strings.ContainsAny(named.Pattern, "*{") {
		if d.layout.Finds(named.Pattern) && !d.layout.Clashes(named.Pattern) {
			d.file = textfile.New(named.Pattern, "")
			return nil
		}
		topic.Name = cmp.Or(suite.TopicOf(named.Pattern), topic.Name)
	}
	for _, name := range []string{topic.Name, topic.System + "-" + topic.Name, fmt.Sprintf("%s-%03d%s-%s", topic.System, d.story.Number, d.story.Suffix, topic.Name)} {
		topic.Name = name
		place, found := d.layout.Place(topic)
		if !found {
			return problem.New(fmt.Sprintf("as %s is configured, it would not find %s", framework.Title(), place),
				fmt.Sprintf("Under Test Evidence in %s, give a path that it does find, and create that file empty.", d.story.Path))
		}
		if d.file = textfile.New(place, ""); !d.layout.Clashes(place) {
			return nil
		}
	}
	return problem.New(path.Base(d.file.Path)+" is there already, and is not this story's test", "Under Test Evidence in "+d.story.Path+", give the file another name.")
}

func (d *draft) created() int {
	return len(lists.Where(d.tests, func(t testJSON) bool { return t.Op == "create" }))
}
