package markdown

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/ascii"

	"golang.org/x/text/unicode/norm"

	"studio/internal/pattern"
	"studio/internal/words"
)

// This file turns what word processors, converters and input methods save into plain
// Markdown, for the parser's eyes only. Every line keeps its number. Within a sentence
// nothing changes that a fingerprint would notice, unless the line was unreadable before.

// tidier holds the lines of a text while they are mended.
type tidier struct {
	lines []string
	// made are the blocks that no Markdown could give on the same lines, which are left blank.
	made []*Block
	// bulleted is true in a run of typed bullets.
	bulleted bool
}

func tidied(text string) (string, []*Block) {
	text = uncoloured(composed(text))
	if !mayBeUntidy(text) {
		return text, nil
	}
	t := tidier{lines: strings.Split(text, "\n")}
	for at := 0; at < len(t.lines); at++ {
		if end := t.verbatimEnd(at); end >= 0 {
			at = end
			continue
		}
		t.dropComments(at)
		t.lines[at] = plainSpaces(t.lines[at])
		if end := t.readForeignBlock(at); end > at {
			clear(t.lines[at:end])
			at = end - 1
			continue
		}
		t.mend(at)
	}
	return strings.Join(t.lines, "\n"), t.made
}

var colourCode = pattern.Lazy(`\x1B\[[0-9;]*m`)

// uncoloured drops the colour codes of text that was pasted from a terminal.
func uncoloured(text string) string {
	if strings.IndexByte(text, 0x1B) < 0 {
		return text
	}
	return colourCode().ReplaceAllString(text, "")
}

// composed joins letters to their accents, which macOS saves apart.
func composed(text string) string {
	if strings.IndexByte(text, 0xCC) < 0 && !strings.Contains(text, "\xE1\x85") && !strings.Contains(text, "\u3099") && !strings.Contains(text, "\u309A") {
		return text
	}
	return norm.NFC.String(text)
}

var (
	// oddOpeners are the first bytes of a line's text that call for a closer look.
	oddOpeners = byteSet("<_=&[#:\xC2\xE2\xE3\xEF")
	leadBytes  = byteSet(" \t>-+*0123456789.)")
)

// mayBeUntidy spares ordinary text all further work.
func mayBeUntidy(text string) bool {
	if strings.Contains(text, `\`) || strings.Contains(text, "%%") || strings.Contains(text, "\u00A0") || strings.Contains(text, "－") {
		return true
	}
	for line := range strings.Lines(text) {
		rest := skipBytes(line, &leadBytes)
		if strings.HasPrefix(rest, "[ ] ") || strings.HasPrefix(rest, "[x] ") {
			rest = rest[len("[ ] "):]
		}
		if rest != "" && oddOpeners[rest[0]] && !strings.HasPrefix(line, "<!-- ") || len(rest) <= 1 && len(line) > len("---\n") {
			return true
		}
	}
	return false
}

// verbatimEnd is the last line of the code or comment that a line opens, or -1.
func (t *tidier) verbatimEnd(at int) int {
	text := skipBytes(t.lines[at], &leadBytes)
	var closes func(line string) bool
	switch {
	case opensFence(text):
		fence := text[:len(text)-len(strings.TrimLeft(text, text[:1]))]
		closes = func(line string) bool {
			line = strings.Trim(line, " \t>")
			return strings.HasPrefix(line, fence) && strings.Trim(line, fence[:1]) == ""
		}
	case strings.HasPrefix(text, "<!--") && !strings.Contains(text, "-->"):
		closes = func(line string) bool { return strings.Contains(line, "-->") }
	default:
		return -1
	}
	if end := t.find(at+1, closes); end >= 0 {
		return end
	}
	return at
}

// maxBlockLines bounds the search for a block's end, which would otherwise be quadratic.
const maxBlockLines = 5000

func (t *tidier) find(from int, wanted func(line string) bool) int {
	if found := slices.IndexFunc(t.lines[from:min(len(t.lines), from+maxBlockLines)], wanted); found >= 0 {
		return from + found
	}
	return -1
}

func (t *tidier) line(at int) string {
	if at < 0 || at >= len(t.lines) {
		return ""
	}
	return t.lines[at]
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// dropComments takes out Obsidian's "%% comments %%". One that opens within a line
// must close in its paragraph, so that "%%" in a format string hides nothing.
func (t *tidier) dropComments(at int) {
	const mark = "%%"
	for strings.Contains(t.lines[at], mark) {
		line := t.lines[at]
		start := strings.Index(WithoutCode(line), mark)
		if start < 0 || start > 0 && (ascii.IsDigit(line[start-1]) || strings.HasSuffix(line[:start], "%d")) {
			return
		}
		before, rest := line[:start], line[start+len(mark):]
		if _, after, closed := strings.Cut(rest, mark); closed {
			if t.lines[at] = before + after; isBlank(before) {
				t.lines[at] = before + strings.TrimLeft(after, " ")
			}
			continue
		}
		alone := skipBytes(before, &leadBytes) == ""
		end := t.find(at+1, func(line string) bool { return strings.Contains(line, mark) || !alone && isBlank(line) })
		if end < 0 || isBlank(t.lines[end]) {
			return
		}
		_, after, _ := strings.Cut(t.lines[end], mark)
		clear(t.lines[at:end])
		t.lines[at], t.lines[end] = before, strings.TrimLeft(after, " ")
	}
}

const wideSpaces = "\u00A0\u202F\u3000"

// plainSpaces makes a no-break space a space. What cannot be seen goes only from
// around a line's markers, where it would hide them.
func plainSpaces(line string) string {
	if strings.TrimSpace(line) == "&nbsp;" {
		return ""
	}
	if ascii.Only(line) {
		return line
	}
	if text := strings.TrimLeft(line, " "+wideSpaces); strings.ContainsAny(line[:len(line)-len(text)], wideSpaces) {
		// Any deeper, and it would be code.
		const deepest = 3
		line = strings.Repeat(" ", min(deepest, utf8.RuneCountInString(line)-utf8.RuneCountInString(text))) + text
	}
	line = strings.ReplaceAll(strings.ReplaceAll(line, "\u00A0", " "), "\u202F", " ")
	lead := line[:len(line)-len(strings.TrimLeft(line, " \t>#-+*=|`~0123456789.)[]x\u3000"+Invisible))]
	kept := len(line)
	if len(lead) < len(line) {
		// After the last marker the sentence has begun.
		kept = strings.LastIndexAny(lead, " \t\u3000#|`~") + 1
		for kept < len(lead) && !utf8.RuneStart(lead[kept]) {
			kept++
		}
	}
	return strings.ReplaceAll(visible(line[:kept]), "\u3000", " ") + line[kept:]
}

var (
	// A word processor escapes what only looks like a list or a heading, and the dash of an ID.
	escapedStructure = pattern.Lazy(`^(?:\\[-+*#] |\\#\\?#|\\> |\d+\\[.)] |(?:[-+*] +)?(?:\\\[[ xX]\\?\]|\\\*\\\*))`)
	wideOpening      = pattern.Lazy(`^(?:[０-９]{1,3}[．.、）)]|[0-9]{1,3}．|（[０-９]{1,3}）|[－＊＋＞][ \x{3000}]|＃{1,6})[ \x{3000}]*`)
	wideBox          = pattern.Lazy(`^［[ x\x{3000}\x{FF58}]］`)
	wideID           = pattern.Lazy(`^[*【\[]*(?:\x{FF21}\x{FF23}|AC)[－‐‑-]?[０-９0-9]+`)
	callout          = pattern.Lazy(`^(>[> ]*)\[!(\w[\w-]*)\][-+]? *`)
	underscored      = pattern.Lazy(`^([> ]*(?:[-+*] )?)__(\p{Lu}[^_]*(?::__|__ ?:|__ *$))`)
)

// mend rewrites one line.
func (t *tidier) mend(at int) {
	text := skipBytes(t.lines[at], &indentBytes)
	indent := t.lines[at][:len(t.lines[at])-len(text)]
	if text == "" {
		t.bulleted = false
		return
	}
	if strings.Contains(text, `\`) {
		if escapedStructure().MatchString(text) {
			text = strings.TrimSuffix(Unescaped(text), `\`)
		}
		text = unescape(text, func(at int) bool { return text[at+1] == '-' && endsInID(text[:at]) })
	}
	text = withoutWrapper(narrowMarkers(text))
	if indent == "" && strings.Contains(text, "[!") {
		text = withoutCallout(text)
	}
	if strings.Contains(text, "__") {
		if match := underscored().FindStringSubmatch(text); match != nil {
			text = match[1] + "**" + strings.Replace(match[2], "__", "**", 1) + text[len(match[0]):]
		}
	}
	if marks := len(text) - len(strings.TrimLeft(text, "#")); marks > 0 && marks <= 6 && len(indent) < 4 {
		// "##Rules" is a heading to its author; "#3" and "#tag" are not.
		if next, _ := utf8.DecodeRuneInString(text[marks:]); next == ' ' || marks > 1 && unicode.IsLetter(next) {
			text = text[:marks] + " " + tidyTitle(text[marks:])
		}
	}
	t.lines[at] = indent + text
	t.mendBullet(at, indent, text)
	t.mendUnderline(at, text)
}

// endsInID is true of text that ends in "AC" or "TR-hive", before the next dash.
func endsInID(text string) bool {
	word := text[strings.LastIndexFunc(text, func(r rune) bool { return r > '~' || r != '-' && r != '\\' && !ascii.IsWord(byte(r)) })+1:]
	prefix, _, _ := strings.Cut(strings.TrimLeftFunc(strings.ReplaceAll(word, `\`, ""), func(r rune) bool { return r > '~' }), "-")
	return prefix == "AC" || prefix == "ADR" || prefix == "TR"
}

// narrowMarkers reads the markers, checkbox and ID of a line typed in full width.
func narrowMarkers(text string) string {
	if !strings.Contains(text, "\xEF") {
		return text
	}
	if strings.HasPrefix(text, "｜") {
		return strings.ReplaceAll(text, "｜", "|")
	}
	if opening := wideOpening().FindString(text); opening != "" {
		next, _ := utf8.DecodeRuneInString(text[len(opening):])
		marker := strings.TrimRight(strings.Map(narrow, opening), " \u3000")
		number := strings.Trim(marker, "().、")
		// "１．５倍" is a number.
		if isFraction := unicode.IsDigit(next) && strings.HasSuffix(opening, "．"); !isFraction {
			if ascii.IsDigit(number[0]) {
				marker = number + "."
			}
			text = marker + " " + text[len(opening):]
		}
	}
	rest := skipBytes(text, &markerBytes)
	lead := text[:len(text)-len(rest)]
	if !utf8.ValidString(lead) {
		return text
	}
	if box := wideBox().FindString(rest); box != "" {
		lead, rest = lead+strings.Map(narrow, strings.ReplaceAll(box, "\u3000", " "))+" ", strings.TrimLeft(rest[len(box):], " \u3000")
	}
	id := wideID().FindString(rest)
	return lead + strings.NewReplacer("‐", "-", "‑", "-").Replace(strings.Map(narrow, id)) + rest[len(id):]
}

// withoutCallout makes the title of "> [!note] Title" a label.
func withoutCallout(text string) string {
	match := callout().FindStringSubmatch(text)
	if match == nil {
		return text
	}
	title := strings.TrimSpace(text[len(match[0]):])
	if _, _, isField := CutField(title); title == "" || isField || strings.Contains(title, "**") || strings.HasSuffix(title, ".") {
		return match[1] + title
	}
	return match[1] + "**" + title + "**"
}

var anchor = pattern.Lazy(`\s*(?:\[\])?\{(?:#|\.[a-z]|-\})[^{}]*\}?|</?(?:a|span)\b[^>]*>`)

// tidyTitle is a heading without its anchor and escapes.
func tidyTitle(title string) string {
	if strings.Contains(title, "{") || strings.Contains(title, "<") {
		title = anchor().ReplaceAllString(title, "")
	}
	if !ascii.Only(title) {
		title = strings.ReplaceAll(visible(composed(title)), "\u00A0", " ")
	}
	return strings.TrimSpace(unescape(title, func(at int) bool { return title[at+1] != '#' }))
}

// mendBullet makes a list of typed bullets. Within a sentence or an item they stay its text.
func (t *tidier) mendBullet(at int, indent, text string) {
	bullet, size := utf8.DecodeRuneInString(text)
	nested := strings.ContainsRune("◦○▪▫", bullet) || strings.HasPrefix(text, "o\t")
	if !nested && !strings.ContainsRune("•●‣\uF0B7", bullet) && !strings.HasPrefix(text, "·\t") {
		return
	}
	above := strings.TrimSpace(t.line(at - 1))
	isLabel := (isBoldLine(above) || strings.HasSuffix(above, ":") && markerWidth(above) == 0) && !strings.ContainsAny(above, "0123456789") && isBlank(t.line(at-2))
	switch rest := strings.TrimLeft(text[size:], " \t"); {
	case rest == "":
	case t.bulleted && nested:
		t.lines[at] = "  - " + rest
	case t.bulleted || len(indent) < 2 && (above == "" || above[0] == '#' || isLabel && words.Width(above) <= 40):
		t.lines[at], t.bulleted = "- "+rest, true
	}
}

func isBoldLine(line string) bool {
	label, rest := CutBold(strings.TrimSpace(line))
	return label != "" && rest == ""
}

// mendUnderline reads an underlined title that is bold or numbered. Dashes must be
// about as long as it is, since people also put rules under labels and items.
func (t *tidier) mendUnderline(at int, text string) {
	const slack = 4
	text, above := strings.TrimSpace(text), t.line(at-1)
	if len(text) <= len("---") || strings.Trim(text, "=") != "" && strings.Trim(text, "-") != "" || !isBlank(t.line(at-2)) || above == "" || strings.ContainsAny(above[:1], "#>-+ \t") {
		return
	}
	title := tidyTitle(above)
	fits := func(line string) bool { return max(len(text)-words.Width(line), words.Width(line)-len(text)) <= slack }
	if !mayBeTitle(strings.ReplaceAll(title, "**", "")) || text[0] == '-' && !fits(title) && !fits(above) && title == strings.TrimSpace(above) {
		return
	}
	if t.lines[at-1], t.lines[at] = "## "+title, ""; text[0] == '=' {
		t.lines[at-1] = "# " + title
	}
}

// readForeignBlock reads the table or list that a line opens, if it is not Markdown's,
// and gives the line after it.
func (t *tidier) readForeignBlock(at int) (end int) {
	text := strings.TrimSpace(t.lines[at])
	switch {
	case strings.HasPrefix(text, "<"):
		return t.readHTML(at)
	case isGridRule(text) && isBlank(t.line(at-1)):
		return t.readGridTable(at)
	case isColumnRule(t.line(at+1)) && text != "" && isBlank(t.line(at-1)):
		return t.readSimpleTable(at, at)
	case isColumnRule(t.line(at+2)) && len(text) > len("---") && strings.Trim(text, "-") == "" && !isBlank(t.line(at+1)):
		return t.readSimpleTable(at, at+1)
	}
	return at
}
