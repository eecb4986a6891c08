package check

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/suite"
	"studio/internal/words"
	"studio/internal/worktree"
	"studio/pipeline"
	"studio/production/story"
)

var ruleEvidenceMissing = finding.Define("evidence-missing", finding.Issue, "Finished stories whose evidence is not there",
	"A finished story requires a test or a record under Test Evidence, and the repository has no such file. A name that differs only in case or by `-` and `_` is found, and a story whose evidence was waived is left alone.")

func evidence(p *pipeline.Project) (findings []finding.Finding) {
	for _, s := range p.Stories {
		if s.Status != story.Done || strings.Contains(s.Text, story.EvidenceWaived) {
			continue
		}
		named := p.EvidenceOf(s)
		missing := lists.Where(named, func(e pipeline.Evidence) bool { return e.Required && len(e.Found) == 0 })
		if len(missing) == 0 {
			continue
		}
		fix, excuse := "Add the file, or correct the path. If the work is not done, reopen the story.", ""
		others := lists.Map(missing, func(e pipeline.Evidence) string { return standIn(p, s, named, e) })
		if others[0] != "" {
			fix = fmt.Sprintf("If it is %s, correct the path.", others[0])
		}
		if !slices.Contains(others, "") {
			excuse = "it seems to be there under another name"
		}
		names := lists.Map(missing, func(e pipeline.Evidence) string { return e.Text })
		findings = append(findings, ruleEvidenceMissing.At(s.Span(missing[0].Line, missing[0].Line), "the story is finished, but there is no "+words.Some(names, 3), fix).Excused(excuse))
	}
	// The plan may be kept apart from the game.
	if len(findings) > 1 && !p.HasCode() {
		places := lists.Map(findings, func(f finding.Finding) finding.Span { return f.Span })
		return []finding.Finding{ruleEvidenceMissing.At(places[0], fmt.Sprintf("%d finished stories name evidence that is not here, and neither is any code", len(places)),
			"To have their evidence checked, run studio where the game's code lies beside the plan.").With(places[1:]...).As(finding.Suggestion)}
	}
	return findings
}

// standIn is the file that may be a story's missing evidence, or "": one of nearly its name, one that
// the story gives besides what it requires, or a test that says it is the story's.
func standIn(p *pipeline.Project, s *story.Story, named []pipeline.Evidence, missing pipeline.Evidence) string {
	if near := likeliest(p.Repository(), missing.Pattern); near != "" {
		return near
	}
	var required []string
	for _, e := range named {
		if e.Required {
			required = append(required, e.Found...)
		} else if len(e.Found) > 0 && !isStub(p.Tests().File(e.Found[0])) && (suite.IsTest(e.Found[0]) || path.Dir(e.Pattern) == path.Dir(missing.Pattern)) {
			return e.Found[0]
		}
	}
	if suite.IsTest(missing.Pattern) {
		for _, f := range p.Tests().Files() {
			if f.IsOf(s.Epic) && !isStub(f) && !slices.Contains(required, f.Path) && f.Cites(suite.Story{Epic: s.Epic, Number: s.Number, Suffix: s.Suffix}) {
				return f.Path
			}
		}
	}
	return ""
}

// isStub is true of a file, which may be nil, whose tests are all still to be written.
func isStub(f *suite.File) bool {
	return f != nil && len(f.Tests) > 0 && !slices.ContainsFunc(f.Tests, func(t *suite.Test) bool { return !t.Pending })
}

// likeliest is the file that a missing one may have become: one of nearly its name in its folder, or of its name in a folder of the same name.
func likeliest(tree *worktree.Tree, missing string) string {
	beside := tree.Find(path.Dir(missing) + "/*" + path.Ext(missing))
	const slip = 3
	if near := words.Nearest(path.Base(missing), lists.Map(beside, path.Base)); near != "" && words.Distance(near, path.Base(missing)) <= slip {
		return path.Join(path.Dir(beside[0]), near)
	}
	if moved := tree.Find(path.Join(path.Base(path.Dir(missing)), path.Base(missing))); len(moved) == 1 {
		return moved[0]
	}
	return ""
}
