package markdown

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/lang"
)

// Field is a "Name: value" pair, however it is dressed: bold or bare, quoted,
// bulleted, several to a line, or the row of a two-column table.
type Field struct {
	// Name is as written, without markup.
	Name string
	// Value keeps its markup and the lines that it wraps onto.
	Value         string
	Line, EndLine int
	// Items are the list items that go on from the field: those nested in its
	// own item, or those straight after a paragraph that it ends.
	Items []*Block

	names []string
}

// Fields is a run of fields, in reading order.
type Fields []Field

// NewField is a field that is written in some other way: as a cell, or as data.
func NewField(name, value string, line int) Field {
	return Field{Name: name, Value: strings.TrimSpace(value), Line: line, EndLine: line, names: Names(name)}
}

// WithValue is a field of the same name in another row, at less cost than NewField.
func (f Field) WithValue(value string, line int) Field {
	return Field{Name: f.Name, Value: strings.TrimSpace(value), Line: line, EndLine: line, names: f.names}
}

// Is reports whether the field's name is exactly one of a concept's, leaving aside
// brackets and a second language.
func (f Field) Is(name *lang.Concept) bool { return name.Fit(f.names...).Exact() }

// Exactly is the first field that Is a concept. Its Line is 0 where there is none.
func (fields Fields) Exactly(name *lang.Concept) Field {
	for i := range fields {
		if name.Fit(fields[i].names...).Exact() {
			return fields[i]
		}
	}
	return Field{}
}

// Get is the first of the fields that best fit a concept. Its Line is 0 where there is none.
func (fields Fields) Get(name *lang.Concept) Field {
	found, best := Field{}, lang.NoFit
	for i := range fields {
		if fit := name.Fit(fields[i].names...); fit < best {
			found, best = fields[i], fit
		}
	}
	return found
}

// Text is the value on one line, with its items after it.
func (f Field) Text() string {
	lines := []string{f.Value}
	for item := range Walk(f.Items) {
		lines = append(lines, item.Text)
	}
	return OneLine(strings.Join(lines, "\n"))
}

// FieldsOf finds the fields in blocks, and in the quotes and items among them.
func FieldsOf(blocks []*Block) Fields {
	const usual = 8
	if len(blocks) == 0 {
		return nil
	}
	return make(Fields, 0, usual).With(blocks)
}

// With appends the fields of further blocks.
func (fields Fields) With(blocks []*Block) Fields {
	for i, block := range blocks {
		before := len(fields)
		switch block.Kind {
		case Paragraph, Item:
			fields = appendTextFields(fields, block)
			if last := len(fields) - 1; last >= before && fields[last].EndLine == block.TextEndLine() {
				fields[last].Items = itemsAfter(block, blocks[i+1:], fields[last].Value == "")
			}
		case Table:
			fields = appendRowFields(fields, block)
		}
		fields = fields.With(block.Children)
	}
	return fields
}

func itemsAfter(block *Block, following []*Block, valueless bool) []*Block {
	if block.Kind == Item {
		following = block.Children
	}
	if len(following) == 0 || !valueless && following[0].Line > block.TextEndLine()+1 {
		return nil
	}
	count := 0
	for count < len(following) && following[count].Kind == Item {
		count++
	}
	return following[:count:count]
}

func appendRowFields(fields Fields, table *Block) Fields {
	if len(table.Header.Cells) != 2 {
		return fields
	}
	for _, row := range append([]Row{table.Header}, table.Rows...) {
		if name := strings.TrimRight(Plain(row.Cell(0)), ":： "); name != "" && len(row.Cells) > 1 {
			fields = append(fields, NewField(name, strings.Join(row.Cells[1:], " | "), row.Line))
		}
	}
	return fields
}

func appendTextFields(fields Fields, block *Block) Fields {
	open, bold := false, false
	var wrapped []string
	unwrap := func() {
		if last := len(fields) - 1; len(wrapped) > 0 {
			fields[last].Value, wrapped = strings.TrimSpace(fields[last].Value+"\n"+strings.Join(wrapped, "\n")), nil
		}
	}
	for number, line := range fieldLines(block) {
		name, value, found := CutField(line)
		// Below a bold field, a bare "word: text" is that field's wrapped value.
		if found && open && bold && !strings.HasPrefix(line, "**") && !isHeaderName(name) {
			found = false
		}
		switch {
		case found:
			unwrap()
			bold = strings.HasPrefix(line, "**") && strings.HasPrefix(block.Text, "**")
			for found {
				own, next := cutNextField(value)
				fields = append(fields, NewField(name, strings.TrimSuffix(visible(own), `\`), number))
				name, value, found = CutField(next)
			}
			open = true
		case open:
			wrapped, fields[len(fields)-1].EndLine = append(wrapped, strings.TrimRight(line, " \t")), number
		}
	}
	unwrap()
	return fields
}

// CutField splits a line that opens with "**Name**:", "**Name:**" or "Name:".
func CutField(line string) (name, value string, found bool) {
	const longestName, mostWords = 80, 4
	label, rest := CutBold(line)
	if label != "" {
		if trimmed := strings.TrimRight(label, ":： "); trimmed != label {
			return Plain(trimmed), rest, len(label) <= longestName
		}
		rest = strings.TrimLeft(rest, " ")
		if aside := strings.Index(rest, "):"); strings.HasPrefix(rest, "(") && aside > 0 && aside < longestName {
			rest = rest[aside+1:]
		}
		if value, found = cutColon(rest); found {
			return Plain(label), value, len(label) <= longestName
		}
		// The value may stand inside the bold: "**Status: Accepted** (notes)".
		line = label + " " + rest
	}
	opening := line[:min(len(line), longestName/2)]
	colon := strings.IndexByte(opening, ':')
	if wide := strings.Index(opening, "："); wide >= 0 && (colon < 0 || wide < colon) {
		colon = wide
	}
	if colon <= 0 {
		return "", "", false
	}
	name = line[:colon]
	value, _ = cutColon(line[colon:])
	first, _ := utf8.DecodeRuneInString(name)
	spaced := line[colon] != ':' || value == "" || value[0] == ' ' || first >= 0x2E80
	return name, value, spaced && unicode.IsLetter(first) && strings.Count(name, " ") < mostWords && !strings.ContainsAny(name, "`*[,.，。")
}

func cutColon(text string) (string, bool) {
	if rest, found := strings.CutPrefix(text, ":"); found {
		return rest, true
	}
	return strings.CutPrefix(text, "：")
}

// cutNextField finds a further bold field on the line, after a separator.
func cutNextField(value string) (own, next string) {
	for at := 0; ; at += 2 {
		found := strings.Index(value[at:], "**")
		if found < 0 {
			return value, ""
		}
		at += found
		own = strings.TrimRight(value[:at], " \u3000")
		separated := strings.TrimRight(own, "|·•｜/")
		if own != "" && (separated != own || at-len(own) > 1) {
			if _, _, ok := CutField(value[at:]); ok {
				return separated, value[at:]
			}
		}
	}
}

// Properties is the top-level keys of the front matter as fields, even where it is not
// valid YAML. The items of a list are joined by commas.
func (d *Document) Properties() Fields {
	var fields Fields
	number := 1
	for line := range strings.Lines(d.FrontMatter) {
		number++
		line, _, _ = strings.Cut(line, " #")
		item, listed := strings.CutPrefix(strings.TrimSpace(line), "- ")
		name, value, keyed := strings.Cut(strings.Replace(line, "：", ":", 1), ":")
		switch last := len(fields) - 1; {
		case strings.HasPrefix(line, "#"):
		case keyed && !listed && !indentBytes[line[0]]:
			fields = append(fields, NewField(strings.Trim(name, `"' `), strings.Trim(value, " \t\n\"'[]|>"), number))
		case last >= 0 && item != "":
			fields[last].Value, fields[last].EndLine = strings.TrimPrefix(fields[last].Value+", ", ", ")+strings.Trim(item, `"'[]`), number
		}
	}
	return fields
}
