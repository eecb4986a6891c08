package registry

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"studio/internal/ascii"
	"studio/internal/strictyaml"
	"studio/internal/textfile"

	"gopkg.in/yaml.v3"
)

// layout is how one entry is written: where its values lie, and in what style.
type layout struct {
	text string
	// opening is all that precedes the first key, such as "  - " or "- { ".
	opening string
	flow    bool
	// keyed is true of an entry that stands under its ID, not in a list.
	keyed bool
	slots []slot
}

// slot is a key, and the offsets of its value in the entry's text.
type slot struct {
	name       string
	start, end int
}

func layoutOf(text string) layout {
	body := strings.TrimLeft(text, " \t-")
	l := layout{text: text, flow: strings.HasPrefix(body, "{"), keyed: strings.HasPrefix(body, idPrefix)}
	if l.keyed {
		_, body, _ = strings.Cut(body, ":")
		l.flow = strings.HasPrefix(strings.TrimSpace(body), "{")
	}
	at := len(text) - len(strings.TrimLeft(body, "{ \t\n"))
	l.opening = text[:at]
	for at < len(text) {
		name, value, keyed := cutKey(text[at:])
		if !keyed {
			break
		}
		s := slot{name: name, start: len(text) - len(value)}
		s.end = l.valueEnd(s.start)
		l.slots, at = append(l.slots, s), skipFiller(text, s.end)
	}
	return l
}

// indent is the white space before each key of a block entry.
func (l layout) indent() string {
	return strings.Repeat(" ", len(l.opening)-strings.LastIndexByte(l.opening, '\n')-1)
}

func skipFiller(text string, at int) int {
	for {
		rest := strings.TrimLeft(text[at:], ", \t\n")
		if !strings.HasPrefix(rest, "#") {
			return len(text) - len(rest)
		}
		_, rest, _ = strings.Cut(rest, "\n")
		at = len(text) - len(rest)
	}
}

// valueEnd is the offset after the value that follows a colon, short of any comment.
func (l layout) valueEnd(start int) int {
	value := strings.TrimLeft(l.text[start:], " ")
	at := len(l.text) - len(value)
	if strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "'") {
		return at + quotedLength(value)
	}
	if l.flow {
		if strings.HasPrefix(value, "[") {
			return at + strings.IndexByte(value, ']') + 1
		}
		return start + len(strings.TrimRight(l.text[start:at+strings.IndexAny(value+",", ",}")], " \n"))
	}
	lines := strings.Split(l.text[start:], "\n")
	first, _, _ := strings.Cut(lines[0], " #")
	end, offset := start+len(strings.TrimRight(first, " ")), start+len(lines[0])
	for _, line := range lines[1:] {
		offset += 1 + len(line)
		if isFiller(line) {
			continue
		}
		if textfile.Indent(line) <= len(l.indent()) && !strings.HasPrefix(strings.TrimSpace(line), "- ") {
			break
		}
		end = offset
	}
	return end
}

func quotedLength(value string) int {
	quote := value[0]
	for i := 1; i < len(value); i++ {
		switch {
		case quote == '"' && value[i] == '\\', quote == '\'' && strings.HasPrefix(value[i:], "''"):
			i++
		case value[i] == quote:
			return i + 1
		}
	}
	return len(value)
}

// find is the slot that holds a key, under whichever name the file gives it.
func (l layout) find(key Key) (slot, bool) {
	for _, name := range key.names() {
		if at := slices.IndexFunc(l.slots, func(s slot) bool { return newField(s.name, 0, nil).key == name }); at >= 0 {
			return l.slots[at], true
		}
	}
	return slot{}, false
}

// scalar writes a value as the entry writes that key, or else in double quotes,
// which can hold anything.
func (l layout) scalar(f Field) string {
	value := strings.ToValidUTF8(f.Value, "\uFFFD")
	s, found := l.find(f.Key)
	if !found && f.Key == KeyRevised {
		s, found = l.find(KeyCreated)
	}
	like := ""
	if found {
		like = strings.TrimSpace(l.text[s.start:s.end])
	}
	switch {
	case value == "", f.Key == KeyFingerprint, strings.HasPrefix(like, `"`), strings.ContainsFunc(value, func(r rune) bool { return !unicode.IsPrint(r) }):
	case strings.HasPrefix(like, "'"):
		return "'" + strings.ReplaceAll(value, "'", "''") + "'"
	case strings.IndexAny(like, "|>") == 0 && value[0] != ' ' && value[0] != '#':
		header, _, _ := strings.Cut(like, "\n")
		return strings.TrimRight(header, "0123456789") + "\n" + l.indent() + "  " + value
	case isPlain(value, l.flow):
		return value
	}
	return strconv.Quote(value)
}

// isPlain is true of a value that reads back as itself without quotes.
func isPlain(value string, flow bool) bool {
	if flow && strings.ContainsAny(value, ",[]{}:?") {
		return false
	}
	// Most values are names and paths, and no word that YAML reads as something else is this long.
	if len(value) > len("false") && isName(value) {
		return true
	}
	roots := strictyaml.ReadTyped(textfile.New("", "key: "+value)).Roots
	if len(roots) != 1 || len(roots[0].Content) != 2 {
		return false
	}
	node := roots[0].Content[1]
	return node.Kind == yaml.ScalarNode && node.Value == value && (node.Tag == "!!str" || node.Tag == "!!timestamp")
}

// with is the entry with one value changed or added, and all else as it was.
func (l layout) with(f Field) layout {
	if s, found := l.find(f.Key); found {
		return layoutOf(l.text[:s.start] + " " + l.scalar(f) + l.text[s.end:])
	}
	pair := string(f.Key) + ": " + l.scalar(f)
	if l.flow && len(l.slots) > 0 {
		end := l.slots[len(l.slots)-1].end
		return layoutOf(l.text[:end] + ", " + pair + l.text[end:])
	}
	return layoutOf(l.text + "\n" + l.indent() + pair)
}

// render writes a new entry like this one: the keys they share first, in this
// one's order. An empty value is left out unless this one has the key.
func (l layout) render(id ID, fields []Field) string {
	opening := l.opening
	if l.keyed {
		before, rest, _ := strings.Cut(opening, idPrefix)
		_, after, _ := strings.Cut(rest, ":")
		opening = before + string(id) + ":" + after
	} else {
		fields = append([]Field{{keyID, string(id)}}, fields...)
	}
	place := func(f Field) int {
		if s, found := l.find(f.Key); found {
			return s.start
		}
		return len(l.text)
	}
	var pairs []string
	for _, f := range slices.SortedStableFunc(slices.Values(fields), func(a, b Field) int { return place(a) - place(b) }) {
		if s, found := l.find(f.Key); found && (f.Value != "" || f.Key == KeyRevised) {
			pairs = append(pairs, s.name+": "+l.scalar(f))
		} else if f.Value != "" && f.Key != KeyCreated && (f.Key != KeySystem || !slices.ContainsFunc(fields, hasGDD)) {
			pairs = append(pairs, string(f.Key)+": "+l.scalar(f))
		}
	}
	if l.flow {
		return opening + strings.Join(pairs, ", ") + opening[len(strings.TrimRight(opening, " ")):] + "}"
	}
	return opening + strings.Join(pairs, "\n"+l.indent())
}

func hasGDD(f Field) bool { return f.Key == KeyGDD && f.Value != "" }

// isName is true of an ASCII letter followed by letters, digits and the marks of a path.
func isName(value string) bool {
	for i := range len(value) {
		if b := value[i]; !ascii.IsLetter(b) && (i == 0 || !ascii.IsDigit(b) && strings.IndexByte("-_./", b) < 0) {
			return false
		}
	}
	return true
}
