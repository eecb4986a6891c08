package strictyaml

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"studio/internal/finding"
	"studio/internal/pattern"
	"studio/internal/textfile"
)

// Typed is a YAML file as a person meant it, whatever a keyboard, a chat or a word
// processor made of its indentation, dashes, colons and quotation marks.
type Typed struct {
	// File has the same lines as the one that was saved, in plain YAML.
	*textfile.File
	// Roots are its documents, or Err says why it has none.
	Roots []*yaml.Node
	Err   error
	// slipLine is the first that other tools would refuse or misread.
	slipLine int
	slip     slip
}

type slip struct{ cause, fix string }

var (
	slipIndent = slip{"is indented with a tab or a special space", "Indent with ordinary spaces."}
	slipDash   = slip{"opens its item with something other than a hyphen and a space", `Open each item with "- ".`}
	slipFence  = slip{"is a Markdown code fence", "Remove it, and the one that goes with it."}
	slipColon  = slip{"has something other than a colon and a space after its key", `Put ": " after each key.`}
)

// ReadTyped reads a file that people keep by hand, and that is not studio's own.
func ReadTyped(file *textfile.File) (best Typed) {
	// How wide a tab was meant to be shows only in whether the file then parses.
	for _, tab := range []string{"  ", "    ", "        "} {
		t := tidy(file, tab)
		if root, sure := simple(t.Text); sure {
			t.Roots = []*yaml.Node{root}
		} else {
			t.Roots, t.Err = Parse(t.Text)
		}
		if best.File == nil || t.Err == nil {
			best = t
		}
		if t.Err == nil || !strings.Contains(file.Text, "\t") {
			break
		}
	}
	return best
}

// Slips reports, under a rule, the first line that had to be mended to be read.
func (t Typed) Slips(rule finding.Rule) []finding.Finding {
	if t.slipLine == 0 {
		return nil
	}
	return []finding.Finding{rule.At(t.Span(t.slipLine, t.slipLine), "this line "+t.slip.cause+"; studio reads it, but other tools will not", t.slip.fix)}
}

// Faults is Slips, and the first line that the file cannot be parsed up to: the parser's
// own message often gives the start of the list instead.
func (t Typed) Faults(rule finding.Rule) []finding.Finding {
	if t.Err == nil {
		return t.Slips(rule)
	}
	line, last := 1, t.LineCount()
	for line < last {
		middle := (line + last) / 2
		if _, err := Parse(t.Lines(1, middle)); err == nil {
			line = middle + 1
		} else {
			last = middle
		}
	}
	return append(t.Slips(rule), rule.At(t.Span(line, line), "the file is not valid YAML: "+syntaxMistake(t.Err).message,
		"Check the indentation and the quotation marks on this line."))
}

func tidy(file *textfile.File, tab string) Typed {
	t := Typed{File: file}
	var edits []textfile.Edit
	// valueColumn is that of a key whose value may go on in the lines below, or -1.
	valueColumn, number := -1, 0
	for line := range strings.Lines(file.Text) {
		number++
		line = strings.TrimSuffix(line, "\n")
		l := typedLine{rest: line}
		if l.indent(tab); l.rest == "" && l.done != line {
			l.done, l.slip = "", slip{}
		} else if strings.HasPrefix(line, "```") {
			l.rest, l.slip = "", slipFence
		} else if l.rest != "" && l.rest[0] != '#' && (valueColumn < 0 || len(l.done) <= valueColumn) {
			l.dash(tab)
			if valueColumn = len(l.done); !l.pair() {
				valueColumn = -1
			}
		}
		if len(l.done)+len(l.rest) != len(line) || !strings.HasPrefix(line, l.done) || !strings.HasSuffix(line, l.rest) {
			edits = append(edits, textfile.Replace(number, number, l.done+l.rest))
		}
		if t.slipLine == 0 && l.slip != (slip{}) {
			t.slipLine, t.slip = number, l.slip
		}
	}
	if len(edits) > 0 {
		t.File = textfile.New(file.Path, file.Splice(edits...))
	}
	return t
}

// typedLine is a line that is mended from left to right.
type typedLine struct {
	done, rest string
	slip       slip
}

func isInvisible(r rune) bool { return r == '\u200B' || r == '\uFEFF' || r == '\u2060' }
func isBlank(r rune) bool     { return unicode.IsSpace(r) || isInvisible(r) }

func (l *typedLine) indent(tab string) {
	rest := strings.TrimLeftFunc(l.rest, isBlank)
	l.done, l.rest = l.rest[:len(l.rest)-len(rest)], rest
	if strings.Trim(l.done, " ") == "" {
		return
	}
	spaces := ""
	for _, r := range l.done {
		switch {
		case r == '\t':
			spaces += tab
		case r == '\u3000':
			spaces += "  "
		case !isInvisible(r):
			spaces += " "
		}
	}
	l.done, l.slip = spaces, slipIndent
}

func (l *typedLine) dash(tab string) {
	mark, size := utf8.DecodeRuneInString(l.rest)
	rest := strings.TrimLeftFunc(l.rest[size:], isBlank)
	gap := l.rest[size : len(l.rest)-len(rest)]
	switch {
	case gap == "" || !strings.ContainsRune("-–—−－•", mark):
		return
	case mark != '-' || strings.Trim(gap, " ") != "":
		if l.slip = slipDash; gap == "\t" {
			gap = tab[1:]
		} else {
			gap = strings.Repeat(" ", utf8.RuneCountInString(gap))
		}
	}
	l.done, l.rest = l.done+"-"+gap, rest
}

// pair mends "key: value", and reports whether the line has both.
func (l *typedLine) pair() bool {
	end := strings.IndexFunc(l.rest, func(r rune) bool {
		return r >= utf8.RuneSelf || r == ':' || r == '"' || r == '\'' || r == '{' || r == '['
	})
	colon, size := utf8.DecodeRuneInString(l.rest[max(end, 0):])
	if end <= 0 || colon != ':' && colon != '：' {
		l.rest = straightened(l.rest)
		return false
	}
	key, after := l.rest[:end], l.rest[end+size:]
	value := strings.TrimFunc(after, isBlank)
	gap := after[:len(after)-len(strings.TrimLeftFunc(after, isBlank))]
	if colon == ':' && gap == "" && value != "" {
		// A path or a time may hold a colon, so the parser decides.
		return false
	}
	if colon != ':' || strings.Trim(gap, " \t") != "" {
		l.slip = slipColon
	}
	if plain := straightened(value); l.slip == slipColon || plain != value || strings.Trim(after, " \t") != value {
		l.rest = key + ": " + plain
	}
	return value != "" && value[0] != '#' && value[0] != '&'
}

var (
	curlyValue = pattern.Lazy(`^()(?:[“”„]([^“”„]*)[“”]|‘([^‘]*)’)(\s*(?:\s#.*)?)$`)
	curlyItem  = pattern.Lazy(`([\[{,:]\s*)(?:[“”„]([^“”„]*)[“”]|‘([^‘]*)’)()`)
)

// straightened makes YAML's quotation marks of the curly ones around a value, or
// around those in its brackets.
func straightened(value string) string {
	quoted := curlyValue
	switch first, _ := utf8.DecodeRuneInString(value); {
	case (first == '{' || first == '[') && !strings.Contains(value, `"`) && strings.ContainsAny(value, "“‘"):
		quoted = curlyItem
	case !strings.ContainsRune("“”„‘", first):
		return value
	}
	return quoted().ReplaceAllStringFunc(value, func(match string) string {
		parts := quoted().FindStringSubmatch(match)
		return parts[1] + "'" + strings.ReplaceAll(parts[2]+parts[3], "'", "''") + "'" + parts[4]
	})
}

// Key is "superseded_by" for that key in any case, and with hyphens, spaces or humps.
func Key(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r != '_' && (r < 'a' || r > 'z') }) {
		return name
	}
	var key strings.Builder
	previous := ' '
	for _, r := range Narrow(strings.TrimFunc(name, isBlank)) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			key.WriteByte('_')
		}
		if previous = r; r == '-' || isBlank(r) {
			r = '_'
		}
		key.WriteRune(unicode.ToLower(r))
	}
	return key.String()
}

// Narrow is an ID or a keyword in ASCII, where an input method typed it in full width.
func Narrow(value string) string {
	const offset = '\uFF01' - '!'
	return strings.Map(func(r rune) rune {
		if r >= '!'+offset && r <= '~'+offset {
			return r - offset
		}
		return r
	}, value)
}

// IsTrue is true of each way that YAML has had to write it.
func IsTrue(value string) bool {
	return slices.Contains([]string{"true", "yes", "y", "on"}, strings.ToLower(value))
}
