package bible

import (
	"cmp"
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// guessGroup is the records of one table, or under one heading, that seem to be of a kind.
type guessGroup struct {
	kind    Kind
	records []*Record
}

// guessQuests takes the headings of a series of IDs for quests, where most of them have the fields of one.
func (b *Bible) guessQuests() {
	series := map[string][]*Record{}
	for _, r := range b.Records {
		if r.Form == HeadingForm && r.Code != "" && !r.Document.inert {
			prefix := strings.TrimRight(r.Code, "0123456789")
			series[prefix] = append(series[prefix], r)
		}
	}
	for _, records := range series {
		if tasks := lists.Where(records, isTask); len(tasks) < 2 || 2*len(tasks) <= len(records) {
			continue
		}
		for _, r := range records {
			if r.Kind == "" && r.Seems == "" {
				r.Seems = Quest
			}
		}
	}
}

// isTask reports whether a record is a quest, or is nothing else and both needs something and gives something.
func isTask(r *Record) bool {
	if kind := cmp.Or(r.Kind, r.Seems); kind != "" {
		return kind == Quest
	}
	_, needs := r.Fact(Needs)
	_, gives := r.Fact(Gives)
	return needs && gives
}

// settleGuesses decides for each group whether it defines its names, or repeats what is
// defined elsewhere. Entries come before tables, and longer tables before shorter.
func (b *Bible) settleGuesses() {
	type key struct {
		kind    Kind
		table   *markdown.Block
		section *markdown.Section
	}
	var groups []*guessGroup
	index, stated := map[key]*guessGroup{}, map[Kind]bool{}
	for _, record := range b.Records {
		if stated[record.Kind] = true; record.Seems == "" {
			continue
		}
		at := key{record.Seems, record.Table, record.Section}
		if record.Form == HeadingForm {
			at.section = record.Section.Parent
		}
		if index[at] == nil {
			index[at] = &guessGroup{kind: record.Seems}
			groups = append(groups, index[at])
		}
		index[at].records = append(index[at].records, record)
	}
	slices.SortStableFunc(groups, func(x, y *guessGroup) int {
		return cmp.Or(cmp.Compare(x.rank(), y.rank()), cmp.Compare(len(y.records), len(x.records)))
	})
	for _, group := range groups {
		b.settle(group, stated[group.kind])
	}
}

// rank puts first what stands in a file or under a heading of its kind.
func (g *guessGroup) rank() (rank int) {
	first := g.records[0]
	if first.Document.scopeOf(first.Section) != g.kind {
		rank += 2
	}
	if first.Form == RowForm {
		rank++
	}
	return rank
}

func (b *Bible) settle(g *guessGroup, statedElsewhere bool) {
	fresh := lists.Where(g.records, func(r *Record) bool { return len(b.Named(r.Name)) == 0 })
	known, isTable := len(g.records)-len(fresh), g.records[0].Form == RowForm
	switch {
	// A table of spells beside the book of them can only repeat it.
	case isTable && known > 0 && (known >= len(fresh) || statedElsewhere && g.kind == Spell):
		for _, record := range g.records {
			record.Repeats = true
		}
	case !statedElsewhere || known == 0 && g.rank() < 2 && (g.kind != Place && g.kind != Item || kindShown(g.records[0].Facts) == g.kind) || g.kind == Quest || g.kind == Character && kindShown(g.records[0].Facts) == Character:
		for _, record := range fresh {
			record.Kind = g.kind
			b.define(record)
		}
	}
}

// defineFlags takes the flags that fields set, in a bible that does not list its flags.
func (b *Bible) defineFlags() {
	if len(b.OfKind(Flag)) > 0 {
		return
	}
	for _, record := range b.Records {
		for _, fact := range record.Facts {
			if fact.Words != lang.BibleField.Sets || record.Document.Plan {
				continue
			}
			for _, item := range b.itemsOf(fact) {
				if name := (Reference{Name: item, Fact: fact}).FlagIn(); name != "" {
					b.define(&Record{Span: record.Document.Span(fact.Line, fact.Line), Name: name, Form: FieldForm, Kind: Flag, Document: record.Document, Section: record.Section})
				}
			}
		}
	}
}

// setAsideWorkingPapers leaves out audits and the like, which quote faults on purpose.
func (b *Bible) setAsideWorkingPapers() {
	if b.Config.Exclude != nil {
		return
	}
	b.Documents = slices.DeleteFunc(slices.Clone(b.Documents), func(d *Document) bool {
		name, inside := strings.CutPrefix(d.Path, b.Folder+"/")
		aside := inside && !d.Plan && !d.inert && lang.BibleFile.WorkingPaper.Ends(strings.ReplaceAll(strings.TrimSuffix(name, ".md"), "_", " "))
		if aside {
			b.Config.Exclude = append(b.Config.Exclude, name)
			b.SetAside = append(b.SetAside, d.Path)
		}
		return aside
	})
}

// language is that of the openings of the documents.
func (b *Bible) language() string {
	const sample = 24000 // bytes in all
	var text strings.Builder
	for _, d := range b.Documents {
		text.WriteString(d.Text[:min(len(d.Text), sample/len(b.Documents))] + "\n")
	}
	return lang.CodeOf(text.String())
}

// Counts is how much of a bible was read.
type Counts struct {
	Files      int `json:"files"`
	Characters int `json:"characters"`
	Places     int `json:"places"`
	Items      int `json:"items"`
	Flags      int `json:"flags"`
	Acts       int `json:"acts"`
	Quests     int `json:"quests"`
}

// Counts counts the files, and what they define.
func (b *Bible) Counts() Counts {
	count := func(kind Kind) int { return len(b.OfKind(kind)) }
	// A prologue or an epilogue has a place in time, but a story in three acts stays one with it.
	acts := lists.Where(b.Config.Acts, func(act string) bool { return b.Guessed["acts"] == "" || !frames.Is(act) })
	return Counts{len(b.Paths()), count(Character), count(Place), count(Item), count(Flag), len(acts), count(Quest)}
}

// String gives the counts in words.
func (c Counts) String() string {
	return words.Count(c.Files, "file") + " with " + words.List([]string{words.Count(c.Characters, "character"), words.Count(c.Places, "place"),
		words.Count(c.Items, "item"), words.Count(c.Flags, "flag"), words.Count(c.Acts, "act"), words.Count(c.Quests, "quest")})
}

// English reports whether the bible is mostly in English.
func (b *Bible) English() bool { return b.english }
