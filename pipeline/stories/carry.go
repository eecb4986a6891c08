package stories

import (
	"fmt"
	"slices"
	"strings"

	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/pipeline/drift"
	"studio/production/story"
)

// withCarriedNotes adds to a sealed story what people wrote in those that were merged
// into it. A later run keeps it, as it keeps any addition.
func (d *Draft) withCarriedNotes(s *Story, text string) string {
	for _, from := range d.absorbedBy(s) {
		criteria, notes := d.handWrittenIn(from.File)
		if criteria != "" {
			doc := markdown.Parse(textfile.New(s.Path, text))
			text = doc.Appended(doc.Root.Find(lang.Literal("acceptance criteria")), criteria)
		}
		file := textfile.New(s.Path, text)
		if sealed, _ := stamp.Read(file); sealed != nil && notes != "" {
			text = file.Splice(textfile.InsertAfter(sealed.Line-1, "## Carried over from "+from.Label()+"\n"+notes+"\n"))
		}
	}
	return text
}

// handWrittenIn is the criteria that a person added to a story, and all else that they wrote in it.
func (d *Draft) handWrittenIn(file *story.Story) (criteria, notes string) {
	links, place := d.planner.tracer.Links(file), ""
	for _, addition := range merge.Additions(file.File) {
		if slices.ContainsFunc(adviceIn(file.Stamp), func(entry stamp.Entry) bool { return slices.Contains(entry.Prints, advicePrint(addition.Text)) }) {
			continue
		}
		if at := slices.IndexFunc(file.Criteria, func(c story.Criterion) bool { return c.Line == addition.Line }); at >= 0 && links[at].Relation == drift.Untraced {
			criteria += dedented(addition.Text)
			continue
		}
		switch lead := placeOf(addition); {
		case addition.Heading != "":
			notes, place = notes+"\n### "+addition.Heading+"\n", lead
			continue
		case lead != place:
			notes, place = notes+"\n"+lead+"\n", lead
		case strings.HasPrefix(dedented(addition.Text), "- ") && strings.HasPrefix(notes[strings.LastIndex(strings.TrimRight(notes, "\n"), "\n")+1:], "- "):
			notes += dedented(addition.Text)
			continue
		}
		notes += "\n" + dedented(addition.Text)
	}
	return criteria, notes
}

// placeOf says where an addition stood, since it may make sense only there.
func placeOf(addition merge.Addition) string {
	switch {
	case addition.Item != "":
		return "*Under “" + gist(addition.Item) + "”:*"
	case addition.Section != "":
		return "*In " + addition.Section + ":*"
	}
	return "*In the header:*"
}

// withChosenHeader sets the title and type that the user chose, where the merge kept their earlier edit of the line.
func (s *Story) withChosenHeader(text, fresh string) string {
	if s.Title == s.File.Title && s.Type == s.File.Type {
		return text
	}
	chosen := story.Read(markdown.Parse(textfile.New(s.Path, fresh)))
	set := func(old, now story.Stated) {
		before, after := s.File.Line(old.Line)+"\n", chosen.Line(now.Line)+"\n"
		if old.Line > 0 && before != after && strings.Contains(text, before) {
			text = strings.Replace(strings.Replace(strings.Replace(text, after+"\n#", "#", 1), after, "", 1), before, after, 1)
		}
	}
	if s.Title != s.File.Title {
		set(s.File.Parts.Title, chosen.Parts.Title)
	}
	if s.Type != s.File.Type {
		set(s.File.Parts.Type, chosen.Parts.Type)
	}
	return text
}

// explainMerges gives each story that is merged away its reason, once the numbers are known.
func (d *Draft) explainMerges() {
	for _, s := range d.Existing {
		if s.mergedInto != nil {
			s.Reasons = []string{"merged into " + s.mergedInto.Label()}
		}
	}
}

// strandedByMerges reports the stories that wait for one which is merged away, and cannot be rewritten.
func (d *Draft) strandedByMerges() (warnings []finding.Finding) {
	for _, gone := range d.Existing {
		if gone.mergedInto == nil {
			continue
		}
		for _, file := range d.planner.project.Stories {
			for _, dep := range file.DependsOn {
				named := dependsOn(file, dep, d.Epic.Slug, gone.Number)
				if named && !file.Status.Closed() && (!d.isReopened(&Story{File: file}) || !merge.Untouched(file.File)(dep.Line)) {
					warnings = append(warnings, ruleNotRewritten.At(dep.Span, fmt.Sprintf("%s depends on %s of %s, which is merged into %s", file.Label(), gone.Label(), d.Epic.Slug, gone.mergedInto.Label()),
						"Name "+gone.mergedInto.Label()+" there instead."))
				}
			}
		}
	}
	return warnings
}
