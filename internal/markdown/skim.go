package markdown

import (
	"strings"
	"unicode/utf8"
)

// skim finds a document's sections by their "#" lines alone, so that each is parsed
// only if a command reads it. It gives nil wherever it cannot be sure that the parser
// would find the same headings; FuzzSkimAgreesWithTheParser holds it to that.
func skim(body region) *Section {
	file := body.file
	if strings.Contains(file.Text, "\r") || strings.Contains(file.Text, "%%") || strings.Contains(file.Text, "\x1B") {
		return nil
	}
	root := &Section{Line: 1, EndLine: file.LineCount(), body: body}
	current, above := root, ""
	number := file.LineAt(body.start)
	for rest := file.Text[body.start:]; rest != ""; number++ {
		at := len(file.Text) - len(rest)
		after := file.Text[file.Offset(number+1):]
		line := strings.TrimSuffix(rest[:len(rest)-len(after)], "\n")
		level, title := headingOn(line)
		if level > 0 {
			current.body.end = at
			current = current.open(level, number, root.EndLine, tidyTitle(title))
			current.body, line = region{file: file, start: len(file.Text) - len(after), end: body.end}, ""
		}
		var sure bool
		if rest, sure = passOver(line, above, after); !sure {
			return nil
		}
		if above = line; len(rest) < len(after) {
			above, number = "", number+strings.Count(after[:len(after)-len(rest)], "\n")
		}
	}
	return root
}

// headingOn reads only the usual form: at the margin, with no closing marks.
func headingOn(line string) (level int, title string) {
	for level < len(line) && line[level] == '#' {
		level++
	}
	if level == 0 || level > 6 || !strings.HasPrefix(line[level:], " ") {
		return 0, ""
	}
	title = strings.TrimSpace(line[level:])
	if bare := strings.TrimRight(title, "#"); bare == "" || bare != title && strings.TrimRight(bare, " \t\\") != bare {
		return 0, ""
	}
	return level, title
}

// passOver gives the text after a line that is no usual heading, or after the code
// or comment that it opens.
func passOver(line, above, after string) (rest string, sure bool) {
	text := skipBytes(line, &indentBytes)
	switch {
	case text == "":
		return after, true
	case text[0] == '#':
		// "#3" is prose; anything else may be a heading of another form.
		next := strings.TrimLeft(text, "#")
		return after, len(text)-len(next) == 1 && next != "" && next[0] > ' ' && next[0] < 0x80 && !strings.Contains(text, "<!--")
	case (text[0] == '-' || text[0] == '=') && strings.TrimSpace(strings.TrimLeft(text, text[:1])) == "":
		return after, above == "" || !mayBeTitle(strings.ReplaceAll(above, "**", "")) || strings.HasPrefix(above, "- ") || text == "---" && !mayBeTitle(above)
	case mayHideHeading(text):
		return after, false
	case opensFence(text):
		return afterFence(line[:len(line)-len(text)], text, after)
	case strings.HasPrefix(line, "<!--") && !strings.Contains(line, "-->"):
		_, rest, closed := strings.Cut(after, "-->")
		_, rest, _ = strings.Cut(rest, "\n")
		return rest, closed
	}
	if strings.IndexByte(text, '<') >= 0 && strings.Contains(text, "<!--") && !strings.Contains(text[strings.LastIndex(text, "<!--"):], "-->") {
		return after, false
	}
	return after, !opensFence(skipBytes(text, &markerBytes))
}

// mayHideHeading is true of a line that tidying may make a heading, or a table with one in it.
func mayHideHeading(text string) bool {
	switch text[0] {
	case '\\':
		return strings.HasPrefix(text, `\#`)
	case '<':
		return len(text) > 1 && text[1] != '!' && !strings.Contains(text, "details") && !strings.Contains(text, "summary")
	case '-':
		return isColumnRule(text)
	case 0xC2, 0xE2, 0xE3, 0xEF:
		first, _ := utf8.DecodeRuneInString(text)
		return strings.ContainsRune(Invisible+wideSpaces+"＃", first)
	}
	return false
}

var (
	indentBytes = byteSet(" \t")
	markerBytes = byteSet("-+*0123456789.) \t\u00A0\u3000")
)

func byteSet(members string) (set [256]bool) {
	for _, b := range []byte(members) {
		set[b] = true
	}
	return set
}

// skipBytes is strings.TrimLeft without building the set anew for every line.
func skipBytes(text string, set *[256]bool) string {
	for text != "" && set[text[0]] {
		text = text[1:]
	}
	return text
}

func opensFence(text string) bool {
	return strings.HasPrefix(text, "~~~") || strings.HasPrefix(text, "```") && !strings.Contains(strings.TrimLeft(text, "`"), "`")
}

// afterFence is sure only of code that keeps its fence's indent, and is closed there.
func afterFence(indent, opening, code string) (rest string, sure bool) {
	fence := opening[:len(opening)-len(strings.TrimLeft(opening, opening[:1]))]
	for rest = code; rest != ""; {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		switch text := strings.TrimLeft(line, " \t>"); {
		case strings.HasPrefix(text, fence):
			return rest, line == indent+fence
		case line != "" && !strings.HasPrefix(line, indent) && strings.Trim(line, " ") != "":
			return rest, false
		}
	}
	return "", false
}
