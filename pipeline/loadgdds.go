package pipeline

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/design/systems"
	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/words"
)

// hinted is a file in the GDD folder, with what its name says of it.
type hinted struct {
	path string
	gdd.Hint
	// original is the path of the file that a translation is named after.
	original string
}

// loadGDDs reads the GDD folder, but for the ordinary design documents in it.
func (p *Project) loadGDDs(ordinary []string) {
	paths := p.Config.Paths
	index, concept := string(paths.SystemsIndex), string(paths.Concept)
	var plain []string
	var doubtful []hinted
	for _, file := range p.hintedFiles() {
		p.source.present[file.path] = true
		switch {
		case file.path == index, file.path == concept, slices.Contains(ordinary, file.path):
		case file.Kind == gdd.System:
			plain = append(plain, file.path)
		case file.Kind == gdd.SystemsIndex && index == "":
			index = file.path
		case file.Kind == gdd.Concept && concept == "" && (file.Sure || !isWhole(p.peekGDD(file.path))):
			concept = file.path
		case file.Sure:
			p.Skipped, p.aside = append(p.Skipped, Skipped{file.path, file.Kind}), append(p.aside, file)
		default:
			doubtful = append(doubtful, file)
		}
	}
	var found []*gdd.GDD
	parallel.Do(func() { found = readAll(p.source, plain, factsFrom(gdd.Read)) }, func() {
		if index != "" {
			p.Systems = readOverview(p.source, index, fromMarkdown(systems.Read))
		}
	})
	for i, g := range parallel.Map(doubtful, func(file hinted) *gdd.GDD { return p.peekGDD(file.path) }) {
		file := doubtful[i]
		if why, borneOut := p.bearsOut(file, g, found); borneOut {
			p.Skipped, p.unread = append(p.Skipped, Skipped{file.path, file.Kind}), append(p.unread, why)
		} else {
			found = append(found, readAll(p.source, []string{file.path}, factsFrom(gdd.Read))...)
		}
	}
	slices.SortFunc(found, func(a, b *gdd.GDD) int { return cmp.Compare(a.Path, b.Path) })
	for _, g := range found {
		kind := g.Kind()
		if kind == gdd.System {
			p.addGDD(g)
			continue
		}
		why := Unread{g.Path, "no acceptance criteria or rules were found in it, so it is taken for notes",
			`If it is a GDD, give it "## Acceptance Criteria"; if not, move it out of ` + string(paths.GDDs) + ".", finding.Suggestion}
		if kind == gdd.Frozen {
			why.Reason, why.Fix = "its status is "+g.Status, "Change the status to have it planned."
		}
		p.Skipped, p.unread = append(p.Skipped, Skipped{g.Path, kind}), append(p.unread, why)
	}
	slices.SortFunc(p.Skipped, func(a, b Skipped) int { return cmp.Compare(a.Path, b.Path) })
	if concept != "" {
		if p.Concept = readOne(p.source, concept, markdown.Parse); p.Concept != nil {
			p.report(p.Concept.Findings)
		}
	}
	if p.Systems != nil {
		p.report(p.Systems.Document.Findings, p.Systems.Findings)
	}
}

// hintedFiles lists the GDD folder. Where a document is there only in translations,
// the English one, else the first, is the original.
func (p *Project) hintedFiles() []hinted {
	folder := string(p.Config.Paths.GDDs)
	originals := map[string]string{}
	files := lists.Map(p.source.listMarkdown(folder), func(name string) hinted {
		below := strings.TrimPrefix(name, folder+"/")
		originals[filename.Key(below)] = name
		return hinted{path: name, Hint: gdd.HintOf(below)}
	})
	for _, file := range files {
		if file.Kind == gdd.Translation && strings.HasPrefix(file.Language, "en") && originals[file.Original] == "" {
			originals[file.Original] = file.path
		}
	}
	for i, file := range files {
		if file.Kind != gdd.Translation {
			continue
		}
		original := cmp.Or(originals[file.Original], file.path)
		if originals[file.Original], files[i].original = original, original; original == file.path {
			files[i].Hint = gdd.HintOf(file.Original)
		}
	}
	return files
}

// peekGDD is nil for a file that is not text.
func (p *Project) peekGDD(name string) *gdd.GDD {
	doc := p.source.peek(name)
	if doc == nil {
		return nil
	}
	return p.source.seen.designs.Get(doc, func() *gdd.GDD { return gdd.Read(doc) })
}

func isWhole(g *gdd.GDD) bool { return g != nil && g.HasCriteria() && g.HasRules() }

// bearsOut reports whether a file's content, or a document that it is a copy of, shows it to
// be what its name says. The Unread has a reason only if the file has criteria even so.
func (p *Project) bearsOut(file hinted, g *gdd.GDD, others []*gdd.GDD) (Unread, bool) {
	if g == nil {
		// Its damage is worth a report only if it may be a GDD.
		return Unread{}, file.Sure || file.Kind == gdd.Notes
	}
	why := Unread{Path: file.path, Reason: "it is taken for " + string(file.Kind) + ", by its name", Fix: "If it is the GDD of a system, rename it."}
	var isDesign bool
	switch original, copied := originalOf(g, file.Original, others); file.Kind {
	case gdd.Translation:
		source := p.source.peek(file.original)
		isDesign = !file.Sure && !copied && source != nil && lang.IsEnglish(source.Text) && lang.IsEnglish(g.Text)
		why.Reason = "it is a translation of " + file.original
	case gdd.Review:
		isDesign = !file.Sure && !copied && (isWhole(g) || original == nil && g.Kind() == gdd.System)
		if !copied && g.Status != "" && (!file.Sure || isWhole(g) && lang.StandingOf(g.Status) == lang.Approved) {
			why.severity = finding.Suggestion
		}
	case gdd.Frozen:
		isDesign, why.severity = !file.Sure && !copied, finding.Suggestion
		if why.Reason, why.Fix = "it lies in a folder of old versions", "To have it planned, move it out of that folder."; copied {
			why.Reason = fmt.Sprintf("it is taken for a copy or an old version of %s", original.Path)
			why.Fix = "If it is a system of its own, rename it; if not, delete it or move it out of " + string(p.Config.Paths.GDDs) + "."
		}
	default:
		if file.Sure || strings.ContainsAny(g.Title(), "[<{") {
			return Unread{}, true
		}
		isDesign = isWhole(g) || g.HasCriteria() && filename.IsIndex(g.Path) && path.Dir(g.Path) != string(p.Config.Paths.GDDs)
		why.severity = finding.Suggestion
	}
	if !g.HasCriteria() {
		why = Unread{}
	}
	return why, !isDesign
}

// originalOf is a GDD whose name is like the given one, or nil. copied is true where
// g has its title, or much of its criteria's wording.
func originalOf(g *gdd.GDD, name string, others []*gdd.GDD) (original *gdd.GDD, copied bool) {
	// sameCriteria is the share of words from which two lists of criteria are versions of one.
	const sameCriteria = 0.6
	wording := func(g *gdd.GDD) words.Set {
		return words.SetOf(strings.Join(lists.Map(g.Criteria, func(c *gdd.Criterion) string { return c.Body }), "\n"))
	}
	name = words.Slug(path.Base(name))
	for _, other := range others {
		if strings.EqualFold(words.BeforeAside(other.Name), words.BeforeAside(g.Name)) {
			return other, true
		}
		if name == "" {
			continue
		}
		if own := words.Slug(other.Slug); strings.Contains(name, own) || strings.HasPrefix(own, name) {
			if original = other; wording(g).Dice(wording(other)) >= sameCriteria {
				return other, true
			}
		}
	}
	return original, false
}
