package bible

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
)

func (d *Document) readSection(section *markdown.Section) {
	heading := d.readHeading(section)
	first := len(d.Records)
	for i, block := range section.Blocks() {
		switch block.Kind {
		case markdown.Table:
			d.readRows(section, block)
		case markdown.Paragraph:
			if !d.readLabelled(section, section.Blocks()[i:]) {
				d.readBullet(section, section.Blocks()[i:])
			}
		case markdown.Item:
			d.readBullet(section, section.Blocks()[i:i+1])
		default:
		}
	}
	// A field belongs to the innermost record that has any.
	inner := lists.Where(d.Records[first:], func(r *Record) bool { return len(r.Facts) > 0 })
	heading.Facts = slices.DeleteFunc(heading.Facts, func(f Fact) bool {
		at, _ := slices.BinarySearchFunc(inner, f.Line+1, func(r *Record, line int) int { return r.Line - line })
		return at > 0 && f.Line <= inner[at-1].EndLine
	})
}

func (d *Document) add(record *Record, section *markdown.Section) {
	if record.Name != "" {
		record.Document, record.Section, record.key = d, section, Key(record.Name)
		d.Records = append(d.Records, record)
	}
}

// classify gives a record a kind: for certain where it is the file's, and else as what it seems.
func (d *Document) classify(record *Record, kind Kind) {
	if kind == d.Kind {
		record.Kind = kind
	} else {
		record.Seems = kind
	}
}

// longestName is the bytes beyond which a Name field holds a description.
const longestName = 50

// titleSection is the one that the front matter is about: the only title, else the whole file.
func (d *Document) titleSection() *markdown.Section {
	if top := d.Root.Children; len(top) == 1 && top[0].Level == 1 {
		return top[0]
	}
	return d.Root
}

func (d *Document) readHeading(section *markdown.Section) *Record {
	record := &Record{Span: d.Span(max(1, section.Line), max(1, section.EndLine)), Section: section, Fields: markdown.FieldsOf(section.Blocks())}
	scope := d.scopeOf(section.Parent)
	record.Name, record.Aside, record.Kind = splitName(section.Title)
	title := markdown.Plain(section.Title)
	record.Code, _ = cutCode(title)
	if kind, code, rest := cutNumberedLabel(title); kind != "" {
		record.Kind, record.Code = kind, code
		record.Name, record.Aside = cutAside(rest)
	}
	if section == d.titleSection() && len(d.properties) > 0 {
		record.Fields = slices.Concat(d.properties, record.Fields)
		record.Name = cmp.Or(record.Name, strings.TrimSuffix(path.Base(d.Path), path.Ext(d.Path)))
		record.Seems = kindOfNoun(d.properties.Get(lang.Field.Type).Value)
	} else if section.Level == 0 && d.Kind != "" && len(d.Root.Children) == 0 && kindOfFile(path.Base(d.Path), Config{}) == "" {
		record.Name = strings.TrimSuffix(path.Base(d.Path), path.Ext(d.Path))
	}
	record.Facts = append(d.factsOf(record.Fields), d.flagFacts(section.Blocks())...)
	if record.Kind == "" && record.Name != "" {
		d.typeHeading(record, scope)
	}
	if record.Kind == d.Kind && d.Kind != "" || record.Seems != "" {
		d.lastEntity = section
		// Under a role for a heading, the name is a field.
		if own := markdown.Plain(record.Fields.Get(lang.BibleField.Name).Value); own != "" && len(own) < longestName {
			record.Aside = record.Name
			record.Name, _ = cutAside(own)
		}
	}
	if id := record.Fields.Get(lang.BibleField.Number); record.Code == "" && IsCode(markdown.Plain(id.Value)) {
		record.Code = markdown.Plain(id.Value)
	}
	d.add(record, section)
	return record
}

// typeHeading tells a heading that lists things from one that is a thing, and from one that is neither.
func (d *Document) typeHeading(record *Record, scope Kind) {
	section := record.Section
	if d.insideEntity(section) || record.Seems != "" {
		return
	}
	listed := kindListed(section.Title)
	// A book's title is no list, if its chapters are.
	isBook := listed != "" && section.Level == 1 && slices.ContainsFunc(section.Children, func(s *markdown.Section) bool { return !kindListed(s.Title).Fits(listed) })
	ownFields := len(section.Blocks()) > 0 && slices.ContainsFunc(record.Facts, func(f Fact) bool {
		return f.Line <= section.Blocks()[0].TextEndLine() && f.Role != Unknown && f.Role != Remark && f.Refers != listed
	})
	if listed != "" && !isBook && (!ownFields || isTopic(record.Name) || isRoster(section, listed)) && (listed != scope || isTopic(record.Name) || !d.isProse(section)) {
		d.lists[section] = listed
		return
	}
	if kind := d.kindOfHeading(record, scope); kind != "" {
		d.classify(record, kind)
	} else if shown := kindShown(record.Facts); shown != "" && !isTopic(record.Name) && !isRoster(section, shown) && d.isOwnField(record) {
		record.Seems = shown
	}
}

// isProse reports whether a section has neither subsections nor a list of names.
func (d *Document) isProse(section *markdown.Section) bool {
	return len(section.Children) == 0 && !slices.ContainsFunc(section.Blocks(), func(b *markdown.Block) bool { return b.Kind != markdown.Paragraph || strings.HasPrefix(b.Text, "**") })
}

// isOwnField reports whether the field that shows a heading's kind is written once, and so is not that of a list's entries.
func (d *Document) isOwnField(record *Record) bool {
	showing := lists.Where(record.Facts, func(f Fact) bool { return f.Shows != "" })
	return !slices.ContainsFunc(showing[1:], func(f Fact) bool { return f.Key == showing[0].Key })
}

func (d *Document) readRows(section *markdown.Section, table *markdown.Block) {
	column, stated := nameColumn(table)
	headers := make(markdown.Fields, len(table.Header.Cells))
	for i, cell := range table.Header.Cells {
		headers[i] = markdown.NewField(markdown.Plain(cell), "", table.Line)
	}
	types := d.factsOf(headers)
	if len(types) == 0 {
		return
	}
	kind, seems := d.kindOfRows(table, section, column, stated), Kind("")
	if scope := d.scopeOf(section); kind == "" || kind == d.Kind && scope != kind {
		kind, seems = "", d.seemingKind(table, section, column, stated, types)
	}
	// Two columns of which the first names fields are those of the heading.
	ofHeading := len(headers) == 2 && kind == "" && slices.ContainsFunc(table.Rows, func(row markdown.Row) bool {
		name := markdown.Plain(row.Cell(0))
		return d.columnOf(name).Role != Unknown && !lang.BibleField.Total.Is(name)
	})
	for _, row := range table.Rows {
		code, title := cutCode(markdown.Plain(withoutWikiMarks(row.Cell(column))))
		name, aside := cutAside(title)
		if !strings.ContainsFunc(name, unicode.IsLetter) && (types[column].Role == Unknown || name == "") {
			continue
		}
		record := &Record{Span: d.Span(row.Line, row.Line), Name: name, Aside: aside, Code: code, Form: RowForm, Table: table, Fields: make(markdown.Fields, len(headers))}
		if id := markdown.Plain(row.Cell(0)); IsCode(id) {
			record.Code = id
		}
		for i, header := range headers {
			record.Fields[i] = header.WithValue(row.Cell(i), row.Line)
		}
		if !ofHeading {
			record.Facts = rowFacts(record.Fields, types, column)
		}
		if !ofHeading && !lang.BibleField.Total.Is(name) && !strings.Contains(name, "*") && strings.Count(name, ", ") <= 1 && strings.ContainsFunc(name, unicode.IsLetter) {
			record.Kind, record.Seems = kind, seems
		}
		d.add(record, section)
	}
}

// rowFacts leaves out the row's own name, unless that is who speaks.
func rowFacts(cells markdown.Fields, types []Fact, nameColumn int) []Fact {
	facts := make([]Fact, 0, len(cells))
	for i := range cells {
		if i != nameColumn || types[i].Words == lang.BibleField.Cast || types[i].Role == When {
			facts = append(facts, Fact{&cells[i], types[i].Column})
		}
	}
	return facts
}

// readLabelled reads a line such as "**Boss: Name**", with the blocks up to the next of its like.
func (d *Document) readLabelled(section *markdown.Section, blocks []*markdown.Block) (found bool) {
	name, aside, kind := labelOf(blocks[0])
	if kind == "" {
		return false
	}
	end := 1
	for ; end < len(blocks) && blocks[end].Kind != markdown.Rule; end++ {
		if _, _, next := labelOf(blocks[end]); next != "" {
			break
		}
	}
	fields := markdown.FieldsOf(blocks[:end])
	d.add(&Record{Span: d.Span(blocks[0].Line, blocks[end-1].EndLine), Name: name, Aside: aside, Form: BlockForm, Kind: kind, Fields: fields, Facts: d.factsOf(fields[min(1, len(fields)):])}, section)
	return true
}

func labelOf(block *markdown.Block) (name, aside string, kind Kind) {
	if label, _ := markdown.CutBold(block.Text); block.Kind == markdown.Paragraph && strings.Contains(label, ": ") {
		return splitName(label)
	}
	return "", "", ""
}

// leadOf is the name that an item or a paragraph opens with, and the rest. Only in a list of
// things may the name be plain. isField marks "**Name:** text", which may be a field as well.
func leadOf(block *markdown.Block, listing bool) (label, rest string, isField bool) {
	const mostWords = 5
	text := block.Text
	if name, value, found := markdown.CutField(text); found && lang.BibleField.Name.Is(name) && block.Kind == markdown.Item {
		label, rest, _ = strings.Cut(strings.TrimSpace(value), "\n")
		return label, rest, false
	}
	if label, rest = markdown.CutBold(text); label != "" {
		return label, rest, strings.HasSuffix(label, ":") || strings.HasSuffix(label, "：") || strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, "：")
	}
	if !listing || block.Kind != markdown.Item {
		return "", "", false
	}
	text = markdown.Plain(withoutWikiMarks(text))
	label, _ = cutAside(text)
	if end := strings.IndexAny(label, ":：,，\n"); end >= 0 {
		label = label[:end]
	}
	if strings.Count(label, " ") >= mostWords || strings.HasSuffix(label, ".") || !strings.HasPrefix(text, label) {
		return "", "", false
	}
	return label, text[len(label):], strings.HasPrefix(text[len(label):], ":")
}

// readBullet reads an item or a paragraph that opens with a name. A paragraph's fields are the items after it.
func (d *Document) readBullet(section *markdown.Section, blocks []*markdown.Block) {
	item := blocks[0]
	inEntry := d.insideEntity(&markdown.Section{Line: item.Line, Level: 7})
	listed, scope := d.lists[section], d.scopeOf(section)
	label, rest, isField := leadOf(item, listed != "")
	if label == "" || isField && listed == "" && !strings.Contains(rest, ":") && len(item.Children) == 0 {
		return
	}
	code, title := cutCode(markdown.Plain(withoutWikiMarks(label)))
	name, aside := cutAside(strings.TrimRight(title, ":：. "))
	if !isProper(name) && (listed != Flag || strings.Contains(name, " ")) || (listed != Flag || !IsIdentifier(name)) && (isTopic(name) || isField && d.columnOf(name).Role != Unknown) {
		return
	}
	end := 1
	for end < len(blocks) && blocks[end].Kind == markdown.Item {
		end++
	}
	record := &Record{Span: d.Span(item.Line, blocks[end-1].EndLine), Name: name, Aside: aside, Code: code, Form: BulletForm, Fields: markdown.FieldsOf(slices.Concat(item.Children, blocks[1:end]))}
	_, inline := d.inlineFacts(rest, item.Line)
	record.Facts = slices.Concat(inline, d.factsOf(record.Fields))
	switch loose := item.Kind == markdown.Paragraph || isField; {
	case listed == Status || !inEntry && statuses.Ends(section.Title) && item.Kind == markdown.Item:
		record.Kind = Status
	case listed != "" && (item.Kind == markdown.Item || !isField || hasKnown(record.Facts)):
		d.classify(record, scope)
	case loose && (inEntry || !hasKnown(record.Facts)):
		return
	case inEntry || lang.BibleHeading.Apparatus.Ends(section.Title):
	case scope != "" && (signs[scope] == nil && (scope != Place || len(record.Facts) > 0 || section.Level <= 2) || kindShown(record.Facts) == scope):
		d.classify(record, scope)
	default:
		record.Seems = kindShown(record.Facts)
	}
	d.add(record, section)
}

// splitName takes a heading apart: "3. Mini-Boss: The Heron (900 HP)".
func splitName(title string) (name, aside string, labelled Kind) {
	_, name = cutCode(markdown.Plain(title))
	_, name = cutCode(markdown.Unnumbered(name))
	name = strings.Replace(name, "：", ": ", 1)
	if label, rest, found := strings.Cut(strings.Replace(name, " : ", ": ", 1), ": "); found {
		parts := strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return !unicode.IsLetter(r) })
		if len(parts) > 0 && len(parts) <= 3 {
			if kind, plural := readNoun(parts[len(parts)-1]); kind != "" && !plural {
				name, labelled = rest, kind
			}
		}
	}
	name, aside = cutAside(name)
	return name, aside, labelled
}

// cutNumberedLabel takes apart "Quest Q2: The Ford" and "Mission 2 – The Ford". A bare number is no code.
func cutNumberedLabel(title string) (kind Kind, code, rest string) {
	noun, rest, _ := strings.Cut(title, " ")
	tag, rest, _ := strings.Cut(rest, " ")
	name := strings.TrimLeft(rest, "—–-:· ")
	if code = strings.TrimRight(tag, ":."); code == "" || name == "" || code == tag && name == rest {
		return "", "", ""
	}
	isNumber := strings.Trim(code, "0123456789") == ""
	if !isNumber && !IsCode(code) {
		return "", "", ""
	}
	switch kind, plural := readNoun(noun); {
	case plural || isNumber && kind != Quest:
		return "", "", ""
	case isNumber:
		return kind, "", name
	default:
		return kind, code, name
	}
}

// IsCode reports whether a text is an ID of capitals and a number: "Q7", "SQ-01".
func IsCode(text string) bool {
	const longest = 8
	prefix := strings.TrimRight(text, "0123456789")
	letters := strings.TrimRight(prefix, "-_")
	return len(text) <= longest && prefix != text && letters != "" && !strings.ContainsFunc(letters, func(r rune) bool { return !unicode.IsUpper(r) })
}

// cutCode takes off a leading code such as "SQ01 – ".
func cutCode(title string) (code, rest string) {
	code, rest, _ = strings.Cut(title, " ")
	if code, rest = strings.Trim(code, ":.[]"), strings.TrimLeft(rest, "—–-:· "); IsCode(code) && rest != "" {
		return code, rest
	}
	return "", title
}

func cutAside(text string) (name, aside string) {
	end := len(text)
	for _, opening := range []string{" (", " [", " — ", " – ", " -- ", " - ", "（", "——"} {
		if at := strings.Index(text[:end], opening); at > 0 {
			end = at
		}
	}
	return strings.Trim(text[:end], ` "“”`), strings.Trim(text[end:], " ()[]—–-（）")
}

// isProper reports whether a name opens as a proper noun does, in a script with capitals or without.
func isProper(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(first) && !unicode.IsLower(first)
}
