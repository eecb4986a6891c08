package stories

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline/stories/study"
	"studio/production/story"
)

// The stamp's entries for what a model added to a page. The subject is the fingerprint of
// the criterion that it stands on, and the print is the list item's.
const (
	suggested stamp.Kind = "suggested"
	// tested is a criterion's whole test case, or the reason why it needs none.
	tested stamp.Kind = "tested"
	// warned is a fault in the sources, and bounded is work that is left to others.
	warned  stamp.Kind = "warned"
	bounded stamp.Kind = "bounded"
)

// advice is one list item in a model's words. It is added to a page that is already sealed, so
// that a later run keeps it as it keeps a person's, until a criterion that it stands on changes.
type advice struct {
	kind     stamp.Kind
	text     string
	standsOn []*study.Criterion
	// replaces is the lapsed item whose place it takes, or "".
	replaces string
}

// advicePlaces are the sections that each kind of advice ends, under a line that says once who wrote it.
var advicePlaces = []struct {
	kind          stamp.Kind
	section, lead string
}{
	{warned, "Context", "### Warnings about the sources " + llm.Mark},
	{suggested, "Implementation Notes", "*Proposed build plan, which the criteria and quotations overrule " + llm.Mark + ":*"},
	{bounded, "Out of Scope", "*Where this story stops " + llm.Mark + ":*"},
	{tested, "QA Test Cases", "*Worked tests. Their inputs are examples; the criteria decide " + llm.Mark + ":*"},
}

// advisor is what a model has just said of the story, or nil.
func (s *Story) advisor() *Proposal {
	if s.proposal == nil && s.renewal != nil {
		return &s.renewal.Proposal
	}
	return s.proposal
}

// onFigures is an item that stands on the criteria with which it shares a figure.
func (s *Story) onFigures(kind stamp.Kind, text string) advice {
	figures := words.Numbers(text)
	return advice{kind: kind, text: "- " + text, standsOn: lists.Where(s.Criteria, func(c *study.Criterion) bool { return shared(words.Numbers(c.Body), figures) > 0 })}
}

// advice is what the proposal adds in its own words, for the criteria that the story still has.
func (d *Draft) advice(s *Story) (all []advice) {
	for _, c := range s.Criteria {
		if text := d.Suggestions[c]; text != "" && s.Op == New {
			all = append(all, advice{kind: suggested, text: "- For " + s.labelOf(c) + ", where the GDD is silent: " + text, standsOn: []*study.Criterion{c}})
		}
	}
	said := s.advisor()
	if said == nil {
		return all
	}
	for _, w := range said.Warnings {
		all = append(all, s.onFigures(warned, w.Problem+". In `"+path.Base(w.Path)+"`: “"+w.Quote+"”"))
	}
	for _, note := range said.Notes {
		all = append(all, s.onFigures(suggested, note))
	}
	lapses, _ := d.AdviceOf(s)
	for _, l := range lapses {
		if text := s.renewal.Reworded[l]; text != "" {
			reworded := s.onFigures(suggested, text)
			reworded.replaces = l.Text
			all = append(all, reworded)
		}
	}
	if names := said.NewNames; len(names) > 0 {
		all = append(all, advice{kind: suggested, text: "- Proposed names, which are not in the documents: `" + strings.Join(names, "`, `") + "`"})
	}
	for _, left := range said.Leaves {
		if at := slices.IndexFunc(d.All(), func(other *Story) bool { return other.Op != Obsolete && slices.Contains(other.Criteria, left.Holder) }); at < 0 {
			all = append(all, advice{kind: bounded, text: "- " + left.What})
		} else if owner := d.All()[at]; owner != s {
			all = append(all, advice{kind: bounded, text: "- Left to " + owner.Label() + ": " + left.What})
		}
	}
	return append(all, s.workedTests(said, lapses)...)
}

// workedTests is each criterion's test, or the reason why it needs none.
func (s *Story) workedTests(said *Proposal, lapses []Lapse) (all []advice) {
	for _, c := range s.Criteria {
		item := advice{kind: tested, text: "- " + s.labelOf(c), standsOn: []*study.Criterion{c}}
		if at := slices.IndexFunc(said.Marks, func(m Mark) bool { return m.Of == c }); at >= 0 {
			item.text += " " + said.Marks[at].As.phrase() + ": “" + said.Marks[at].Quote + "”. No test to write here."
		} else if at := slices.IndexFunc(said.Tests, func(t Test) bool { return t.Of == c }); at >= 0 {
			item.text += said.Tests[at].steps(s.isManual())
		} else {
			continue
		}
		if at := slices.IndexFunc(lapses, func(l Lapse) bool { return l.Of == c }); at >= 0 {
			item.replaces = lapses[at].Text
		}
		all = append(all, item)
	}
	return all
}

// asideOf is why a criterion, which has some text on the page, is set aside; or "". A new proposal replaces only a model's reason.
func (d *Draft) asideOf(s *Story, c *study.Criterion, text string) string {
	if said := s.advisor(); said != nil {
		if at := slices.IndexFunc(said.Marks, func(m Mark) bool { return m.Of == c }); at >= 0 {
			return "it " + said.Marks[at].As.phrase() + " " + llm.Mark
		}
	}
	for _, file := range d.filesOf(s) {
		for _, was := range file.Criteria {
			if was.Aside != "" && was.Aside != story.AsideOpen && words.FingerprintOf(was.Text) == words.FingerprintOf(text) && (s.proposal == nil || !strings.HasSuffix(was.Aside, llm.Mark)) {
				return was.Aside
			}
		}
	}
	// A story of nothing but questions keeps them, or it could be done with nothing met.
	if c.IsOpen() && slices.ContainsFunc(s.Criteria, func(other *study.Criterion) bool { return !other.IsOpen() }) {
		return story.AsideOpen
	}
	return ""
}

// filesOf is what is on disk of a story and of those merged into it.
func (d *Draft) filesOf(s *Story) (files []*story.Story) {
	for _, from := range append([]*Story{s}, d.absorbedBy(s)...) {
		if from.File != nil {
			files = append(files, from.File)
		}
	}
	return files
}

// labelOf is a criterion's ID, or else its place and its opening words.
func (s *Story) labelOf(c *study.Criterion) string {
	if c.ID != "" {
		return "**" + c.ID + "**"
	}
	return fmt.Sprintf("**Criterion %d** (%s)", slices.Index(s.Criteria, c)+1, openingWords(c))
}

func openingWords(c *study.Criterion) string {
	return "“" + llm.Clean(markdown.Plain(c.Text), 90) + "”"
}

// placeLabel finds the place by which an item names its criterion. It moves when an earlier criterion goes.
var placeLabel = pattern.Lazy(`^- \*\*Criterion \d+\*\*`)

func advicePrint(item string) words.Fingerprint {
	return words.FingerprintOf(placeLabel().ReplaceAllLiteralString(item, "-"))
}

// steps fills those that the model left out from the criterion's own.
func (t Test) steps(manual bool) string {
	own, names := t.Of.Steps(), []string{"Given", "When", "Then"}
	if manual {
		names = []string{"Setup", "Do", "Verify"}
	}
	if own.Given+own.When == "" || strings.Contains(t.Of.Body, "](") {
		own.Given, own.When, own.Then = "", "", ""
	}
	text := ""
	for i, step := range [][2]string{{t.Given, own.Given}, {t.When, own.When}, {t.Then, own.Then}} {
		if step[0] == "" {
			step[0] = markdown.OneLine(step[1])
		}
		if step[0] != "" {
			text += "\n  - " + names[i] + ": " + step[0]
		}
	}
	if t.Catches != "" {
		text += "\n  - Catches: " + t.Catches
	}
	for _, edge := range t.Edges {
		text += "\n  - Edge case: " + edge
	}
	return text
}

// SuggestionsFor is what a model adds to a story in its own words, as list items.
func (d *Draft) SuggestionsFor(s *Story) []string {
	return lists.Map(d.advice(s), func(a advice) string { return a.text })
}

// stampAdvice records which criteria each item stands on.
func (w *pageWriter) stampAdvice() {
	if file := w.story.File; file != nil && w.story.proposal == nil {
		w.stamp.Entries = append(w.stamp.Entries, w.story.keptAdvice()...)
	}
	for _, a := range w.advice(w.story) {
		for _, c := range a.standsOn {
			w.stamp.Add(a.kind, string(c.Print), advicePrint(a.text))
		}
		if len(a.standsOn) == 0 {
			w.stamp.Add(a.kind, "", advicePrint(a.text))
		}
	}
	w.page.Leads = map[string]string{}
	for _, place := range advicePlaces {
		if len(w.stamp.Of(place.kind)) > 0 {
			w.page.Leads[place.section] = place.lead
		}
	}
	w.page.Advised = len(w.stamp.Of(suggested)) > 0
}

// keptAdvice is the stamp's entries for the items that stay, so that no heading is left with nothing under it.
func (s *Story) keptAdvice() (kept []stamp.Entry) {
	entries := adviceIn(s.File.Stamp)
	if len(entries) == 0 {
		return nil
	}
	lost := slices.Clone(s.outdated)
	for _, entry := range lists.Where(entries, s.hasLost) {
		lost = append(lost, entry.Prints...)
	}
	onPage := lists.Map(itemsIn(s.File.Text), advicePrint)
	for _, entry := range entries {
		// A warning is deleted once it is settled. Any other item that is not found may only be edited.
		entry.Prints = lists.Where(entry.Prints, func(mark words.Fingerprint) bool {
			return !slices.Contains(lost, mark) && (entry.Kind != warned || slices.Contains(onPage, mark))
		})
		if len(entry.Prints) > 0 {
			kept = append(kept, entry)
		}
	}
	return kept
}

func adviceIn(s *stamp.Stamp) []stamp.Entry {
	return slices.Concat(s.Of(suggested), s.Of(tested), s.Of(warned), s.Of(bounded))
}

// isTested is true of a criterion whose case a model wrote.
func (w *pageWriter) isTested(c *study.Criterion) bool {
	return slices.ContainsFunc(w.stamp.Of(tested), func(entry stamp.Entry) bool { return entry.Subject == string(c.Print) })
}

func (s *Story) hasLost(entry stamp.Entry) bool {
	return entry.Subject != "" && !slices.ContainsFunc(s.Criteria, func(c *study.Criterion) bool { return string(c.Print) == entry.Subject })
}

// withAdvice adds to a sealed page the items that take no other's place.
func (d *Draft) withAdvice(s *Story, text string) string {
	fresh := lists.Where(d.advice(s), func(a advice) bool { return a.replaces == "" })
	for _, place := range advicePlaces {
		items := lists.Map(lists.Where(fresh, func(a advice) bool { return a.kind == place.kind }), func(a advice) string { return a.text + "\n" })
		if len(items) == 0 {
			continue
		}
		// A project's own template may lack the line.
		if !strings.Contains(text, place.lead) {
			items = slices.Insert(items, 0, place.lead+"\n\n")
		}
		doc := markdown.Parse(textfile.New(s.Path, text))
		if found := doc.Root.Find(lang.Literal(strings.ToLower(place.section))); found != nil {
			text = doc.Appended(found, strings.Join(items, ""))
		}
	}
	return text
}

// withEarlierAdvice readies a file for the merge, which would else join an outdated test's steps to a fresh
// case, and keep a heading for the sake of an outdated item. It replaces or drops the items that no longer
// hold, with what is nested in them, and renumbers the rest. One that a person has edited stays.
func (d *Draft) withEarlierAdvice(s *Story, file *textfile.File) *textfile.File {
	entries := adviceIn(s.File.Stamp)
	if file == nil || len(entries) == 0 {
		return file
	}
	fresh, items := d.advice(s), itemsIn(file.Text)
	for i, item := range items {
		if at := slices.IndexFunc(fresh, func(a advice) bool { return a.replaces == item }); at >= 0 {
			items[i] = fresh[at].text + "\n"
			continue
		}
		for _, entry := range entriesOf(item, entries) {
			if s.proposal != nil || s.hasLapsed(item, entry) {
				items[i] = ""
			} else if at := slices.IndexFunc(s.Criteria, func(c *study.Criterion) bool { return string(c.Print) == entry.Subject }); at >= 0 {
				items[i] = placeLabel().ReplaceAllLiteralString(items[i], fmt.Sprintf("- **Criterion %d**", at+1))
			}
		}
	}
	return file.Rewritten(joinedOverGaps(items))
}

// joinedOverGaps leaves one blank line where a whole list, whose items are "", stood between two.
func joinedOverGaps(items []string) string {
	var text strings.Builder
	for i, item := range items {
		if item != "\n" || i == 0 || items[i-1] != "" || !strings.HasSuffix(text.String(), "\n\n") {
			text.WriteString(item)
		}
	}
	return text.String()
}

// itemsIn cuts a text into its lines, with those that are nested in a list item joined to it.
func itemsIn(text string) (items []string) {
	for line := range strings.Lines(text) {
		if last := len(items) - 1; last >= 0 && strings.HasPrefix(line, "  ") && strings.HasPrefix(items[last], "- ") {
			items[last] += line
		} else {
			items = append(items, line)
		}
	}
	return items
}

func entriesOf(item string, entries []stamp.Entry) []stamp.Entry {
	own := advicePrint(item)
	return lists.Where(entries, func(entry stamp.Entry) bool { return slices.Contains(entry.Prints, own) })
}
