package values

import (
	"cmp"
	"slices"
	"strings"

	"studio/internal/ascii"

	"studio/design/bible"
	"studio/internal/lang"
	"studio/internal/markdown"
)

// statement is one record's value for a field.
type statement struct {
	bible.Fact
	record *bible.Record
}

// origin is a table, or a file's entries.
type origin struct {
	table *markdown.Block
	path  string
}

func originOf(r *bible.Record) origin { return origin{r.Table, r.Path} }

// comparison is a value beside that of the thing's own entry.
type comparison struct {
	stated, own statement
	entity      *bible.Entity
	differs     bool
}

// tally counts the comparisons of one field between two origins, or of all fields between two records.
type tally struct{ agree, differ int }

func (t tally) with(c comparison) tally {
	if c.differs {
		return tally{t.agree, t.differ + 1}
	}
	return tally{t.agree + 1, t.differ}
}

// subject is the records of one thing, which may be defined or only named alike.
type subject struct {
	entity  *bible.Entity
	records []*bible.Record
}

func subjectsOf(b *bible.Bible) (subjects []*subject) {
	type key struct {
		entity *bible.Entity
		first  *bible.Record
	}
	index := map[key]*subject{}
	for _, r := range b.Records {
		if !ofBible(r) || len(r.Facts) == 0 {
			continue
		}
		at := key{entity: b.Subject(r)}
		if at.entity == nil {
			at.first = b.RecordsNamed(r.Name)[0]
		} else if at.entity.Kind == bible.Boss {
			// A boss may have a row among the enemies too.
			at.entity = b.Named(at.entity.Name, bible.Boss, bible.Enemy)[0]
		}
		if index[at] == nil {
			index[at] = &subject{entity: at.entity}
			subjects = append(subjects, index[at])
		}
		index[at].records = append(index[at].records, r)
	}
	return slices.DeleteFunc(subjects, func(s *subject) bool { return len(s.records) < 2 })
}

// compare sets each value beside that of the fullest definition that has the field.
func (s *subject) compare(b *bible.Bible) (found []comparison) {
	slices.SortStableFunc(s.records, func(x, y *bible.Record) int {
		return cmp.Or(cmp.Compare(min(1, len(y.Kind)), min(1, len(x.Kind))), cmp.Compare(len(y.Facts), len(x.Facts)))
	})
	earlier := map[string][]statement{}
	for _, r := range s.records {
		for _, fact := range r.Facts {
			if fact.Role == bible.Remark || !isShort(fact.Value) {
				continue
			}
			own := earlier[fact.Key]
			stated := statement{fact, r}
			if len(own) == 0 || originOf(own[0].record) == originOf(r) && r.Kind != "" && r.Form == own[0].record.Form && own[0].record.Kind != "" || own[0].record == r {
				earlier[fact.Key] = append(own, stated)
			} else if isCopy(r, own[0].record) {
				// Where one file defines a name twice, a copy may be of either.
				found = append(found, comparison{stated, own[0], s.entity, !slices.ContainsFunc(own, func(o statement) bool { return !factsDiffer(b, fact, o.Fact) })})
			}
		}
	}
	return found
}

func isShort(value string) bool {
	const longest = 60 // bytes
	return len(value) <= longest && strings.ContainsFunc(value, isWordRune) && !lang.Naming.Blank.Is(value)
}

// isCopy is false for another row of the same table, and for a variant: "Heron (Phase 2)" is not the row "Heron".
func isCopy(r, own *bible.Record) bool {
	return (r.Table == nil || r.Table != own.Table) && (r.Form != bible.RowForm || r.Aside == "" || strings.EqualFold(r.Aside, own.Aside))
}

func factsDiffer(b *bible.Bible, x, y bible.Fact) bool {
	if x.Value == y.Value {
		return false
	}
	if slices.Contains([]bible.Role{bible.When, bible.Begins, bible.Ends, bible.UsedIn}, x.Role) {
		return !strings.ContainsAny(x.Value+y.Value, "/–+") && (x.Role != bible.When || !strings.ContainsAny(x.Value+y.Value, ",-")) && slices.ContainsFunc(b.Timelines, func(t *bible.Timeline) bool {
			first, dated := t.Of(x)
			second, alsoDated := t.Of(y)
			return dated && alsoDated && first != second
		})
	}
	if !differ(x.Value, y.Value) {
		return false
	}
	first := b.Resolve(markdown.Plain(x.Value), x.Refers)
	return first == nil || len(numbersIn(x.Value)) > 0 || first != b.Resolve(markdown.Plain(y.Value), x.Refers)
}

// guessCopies finds the values that differ where the two should agree: by the field's name, or because its other values do.
func guessCopies(b *bible.Bible) map[*bible.Record][]conflict {
	type column struct {
		stated, own origin
		key         string
	}
	columnOf := func(c comparison) column { return column{originOf(c.stated.record), originOf(c.own.record), c.own.Key} }
	pairOf := func(c comparison) [2]*bible.Record { return [2]*bible.Record{c.stated.record, c.own.record} }
	fileOf := func(c comparison) column { return column{stated: origin{path: c.stated.record.Path}, key: c.own.Key} }
	var differing []comparison
	columns, pairs := map[column]tally{}, map[[2]*bible.Record]tally{}
	for _, s := range subjectsOf(b) {
		for _, c := range s.compare(b) {
			columns[columnOf(c)], pairs[pairOf(c)] = columns[columnOf(c)].with(c), pairs[pairOf(c)].with(c)
			columns[fileOf(c)] = columns[fileOf(c)].with(c)
			if c.differs {
				differing = append(differing, c)
			}
		}
	}
	conflicts := map[*bible.Record][]conflict{}
	for _, c := range differing {
		// A file that often differs, as a dear shop does, gives values of its own, unless the rest of the row is the same.
		const mostSlips = 4
		if file := columns[fileOf(c)]; file.differ > mostSlips && mostSlips*file.differ > file.agree && pairs[pairOf(c)].agree <= mostSlips*pairs[pairOf(c)].differ {
			continue
		}
		if c.shouldAgree(b, columns[columnOf(c)], pairs[pairOf(c)]) && !inOtherActs(b, c) {
			conflicts[c.stated.record] = append(conflicts[c.stated.record], conflict{*c.stated.Field, *c.own.Field, c.own.record, true})
		}
	}
	return conflicts
}

func (c comparison) shouldAgree(b *bible.Bible, column, pair tally) bool {
	const mostSlips, mostWords = 2, 2
	x, y := markdown.Plain(c.stated.Value), markdown.Plain(c.own.Value)
	if x == "" || y == "" {
		return false
	}
	figures := ascii.IsDigit(x[0]) && ascii.IsDigit(y[0]) && strings.TrimLeft(x, "0123456789,. ") == strings.TrimLeft(y, "0123456789,. ")
	dated := c.own.Role >= bible.When && c.own.Role != bible.Fate
	names := b.Resolve(x, "") != nil && b.Resolve(y, "") != nil
	brief := len(strings.Fields(x)) <= mostWords && len(strings.Fields(y)) <= mostWords
	switch {
	// So many differences make another version of the thing.
	case pair.differ > mostSlips && pair.differ >= pair.agree || len(numbersIn(x)) > 0 && !figures && !dated && c.own.Role == bible.Unknown:
		return false
	case column.agree >= max(mostSlips, 2*column.differ):
		return c.entity != nil && (brief || len(numbersIn(x)) > 0) || figures || dated || names && c.own.Refers == "" || c.own.Fixed && names
	case c.entity == nil || column.differ > mostSlips && column.differ > column.agree:
		return c.own.Fixed && figures && column.differ == 1 && c.own.Shows != ""
	case c.own.Fixed || c.entity.Kind == bible.Quest && c.own.Role != bible.Unknown && c.own.Role != bible.Fate || c.own.Role == bible.Begins || c.entity.Kind == bible.Place && c.own.Refers == bible.Place && c.own.Role == bible.Needs:
		return len(numbersIn(x)) > 0 || dated || names || brief
	}
	return (figures || names && c.own.Role == bible.Unknown) && column.differ == 1 && column.agree+pair.agree > 0
}

// inOtherActs reports whether two values stand under different acts, between which a thing may change.
func inOtherActs(b *bible.Bible, c comparison) bool {
	first, placed := b.ActAt(c.stated.record.Document, c.stated.Line)
	second, alsoPlaced := b.ActAt(c.own.record.Document, c.own.Line)
	return placed && alsoPlaced && first != second
}

// Judges reports whether the bible gives any value twice.
func Judges(b *bible.Bible) bool {
	return len(b.Data) > 0 || slices.ContainsFunc(subjectsOf(b), func(s *subject) bool { return len(s.compare(b)) > 0 }) ||
		slices.ContainsFunc(b.References(), func(r bible.Reference) bool { return r.Entity != nil && r.Fact.Words == lang.BibleField.Connects }) || readClaims(b).judges() || len(chronicleOf(b)) > 0
}
