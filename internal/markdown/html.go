package markdown

import (
	"html"
	"slices"
	"strconv"
	"strings"

	"studio/internal/ascii"

	"studio/internal/pattern"
)

// This file reads the HTML that converters write where Markdown has no form for something.

var (
	htmlTag     = pattern.Lazy(`(?i)<(/?)(table|caption|colgroup|col|thead|tbody|tfoot|tr|th|td|ul|ol|li|p|div|br|span|font|u|a|strong|b|em|i|code|del|s|strike|input|label|h[1-6]|aside|blockquote)(?:\s[^<>]*)?/?>`)
	inlineMarks = map[string]string{"strong": "**", "b": "**", "em": "*", "i": "*", "code": "`", "del": "~~", "s": "~~", "strike": "~~", "br": " ", "p": " ", "div": " "}
)

// tag is an HTML tag, with the text before it.
type tag struct {
	name, written, before string
	closes                bool
}

// tagsIn cuts a line at its tags; the last has only text.
func tagsIn(line string) []tag {
	var tags []tag
	from := 0
	for _, at := range htmlTag().FindAllStringSubmatchIndex(WithoutCode(line), -1) {
		tags = append(tags, tag{strings.ToLower(line[at[4]:at[5]]), line[at[0]:at[1]], html.UnescapeString(line[from:at[0]]), at[3] > at[2]})
		from = at[1]
	}
	return append(tags, tag{before: html.UnescapeString(line[from:])})
}

// withoutWrapper is Markdown for a line that a tag opens: a heading, a paragraph, Notion's aside.
func withoutWrapper(line string) string {
	if strings.HasPrefix(line, ":::") {
		return ""
	}
	if !strings.HasPrefix(line, "<") {
		return line
	}
	tags := tagsIn(line)
	first := tags[0]
	if first.before != "" || strings.Contains(line, "<!--") {
		return line
	}
	var text strings.Builder
	if first.name[0] == 'h' && !first.closes {
		text.WriteString(strings.Repeat("#", int(first.name[1]-'0')) + " ")
	}
	for _, t := range tags {
		text.WriteString(t.before + inlineMarks[t.name])
	}
	return OneLine(text.String())
}

// readHTML reads a table or a list, with those nested in it.
func (t *tidier) readHTML(at int) (end int) {
	first := tagsIn(strings.TrimSpace(t.lines[at]))[0]
	if first.before != "" || first.closes || !slices.Contains([]string{"table", "ul", "ol"}, first.name) {
		return at
	}
	r, depth := htmlReader{}, 0
	for end = at; end < min(len(t.lines), at+maxBlockLines); end++ {
		if level, _ := headingOn(t.lines[end]); level > 0 {
			break
		}
		tags := tagsIn(t.lines[end] + " ")
		for i, tag := range tags {
			r.take(tag, end+1)
			if tag.name != first.name {
				continue
			}
			if depth++; tag.closes {
				depth -= 2
			}
			// Text after the end would be lost with the line.
			if depth == 0 && i == len(tags)-2 && isBlank(tags[i+1].before) {
				t.made = append(t.made, r.finish(at+1, end+1)...)
				return end + 1
			}
		}
	}
	return at
}

type htmlReader struct {
	blocks []*Block
	rows   []Row
	// tables counts those that are open, and lists the items of each open list; -1 for bullets.
	tables int
	lists  []int
	items  []*Block
	// text is the open cell's or item's.
	text *string
}

func (r *htmlReader) write(text string) {
	if r.text != nil {
		*r.text += text
	}
}

func (r *htmlReader) take(t tag, line int) {
	r.write(t.before + inlineMarks[t.name])
	switch {
	case t.name == "table" && t.closes:
		r.tables--
	case t.name == "table":
		r.tables++
	case r.tables == 0 || len(r.items) > 0:
		r.takeInList(t, line)
	case t.name == "li" && t.closes || r.tables > 1 && t.name == "td" && t.closes:
		r.write("; ")
	case r.tables > 1:
	case t.name == "tr" && !t.closes:
		r.rows, r.text = append(r.rows, Row{Line: line}), nil
	case (t.name == "td" || t.name == "th") && len(r.rows) > 0:
		row := &r.rows[len(r.rows)-1]
		if len(row.Cells) == 0 {
			row.Line = line
		}
		if row.Wraps = line - row.Line; !t.closes {
			row.Cells = append(row.Cells, "")
			r.text = &row.Cells[len(row.Cells)-1]
		}
	}
}

func (r *htmlReader) takeInList(t tag, line int) {
	isList, depth := t.name == "ul" || t.name == "ol", len(r.lists)
	switch {
	case isList && !t.closes:
		r.lists = append(r.lists, map[string]int{"ul": -1}[t.name])
	case depth == 0:
	case isList:
		r.lists, r.items, r.text = r.lists[:depth-1], r.items[:min(depth-1, len(r.items))], nil
		if len(r.items) > 0 {
			r.text = &r.items[len(r.items)-1].Text
		}
	case t.name == "li" && !t.closes:
		item := &Block{Kind: Item, Marker: "-", Line: line}
		if r.lists[depth-1] >= 0 {
			r.lists[depth-1]++
			item.Marker = strconv.Itoa(r.lists[depth-1]) + "."
		}
		siblings := &r.blocks
		if r.items = r.items[:min(depth-1, len(r.items))]; len(r.items) > 0 {
			siblings = &r.items[len(r.items)-1].Children
		}
		*siblings, r.items, r.text = append(*siblings, item), append(r.items, item), &item.Text
	case t.name == "input" && len(r.items) > 0:
		if r.items[len(r.items)-1].Box = Unticked; strings.Contains(t.written, "checked") {
			r.items[len(r.items)-1].Box = Ticked
		}
	}
	if t.name == "li" || !isBlank(t.before) {
		for _, item := range r.items {
			item.EndLine = line
		}
	}
}

func (r *htmlReader) finish(first, last int) []*Block {
	for item := range Walk(r.blocks) {
		item.Text = OneLine(item.Text)
	}
	if len(r.rows) == 0 {
		return r.blocks
	}
	return append(r.blocks, tableOf(r.rows, first, last))
}

// tableOf takes the first row for the header, unless it begins as the next does, with an ID or a number.
func tableOf(rows []Row, first, last int) *Block {
	for _, row := range rows {
		for i, cell := range row.Cells {
			row.Cells[i] = strings.TrimRight(OneLine(strings.ReplaceAll(cell, " ;", ";")), ";")
		}
	}
	table := &Block{Kind: Table, Line: first, EndLine: last, Header: rows[0], Rows: rows[1:]}
	if opening := Plain(rows[0].Cell(0)); opening != "" && ascii.IsDigit(opening[len(opening)-1]) {
		table.Header, table.Rows = Row{Line: first, Cells: make([]string, len(rows[0].Cells))}, rows
	}
	return table
}
