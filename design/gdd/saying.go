package gdd

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// This file judges pieces of text by their shape: what is a name, a statement, a drawing or a blank.

// wordlessPattern is an image, a blank or a note in braces, a link within the page, a tag or a bare address.
var wordlessPattern = pattern.Lazy(`!\[\[[^\]]*\]\]|!\[[^\]]*\](?:\([^)]*\)|\[[^\]]*\])|\{+[^}]*\}+|\[[^\]]*\]\(#[^)]*\)$|</?[a-z][^>]*>|https?://\S+`)

func wordsOf(text string) string {
	if strings.ContainsAny(text, "!{</#") && !strings.Contains(text, "`") {
		text = wordlessPattern().ReplaceAllString(markdown.WithoutTargets(wordlessPattern().ReplaceAllString(text, "")), "")
	}
	return strings.TrimSpace(lang.Unstruck(text))
}

func saysAnything(text string) bool { return strings.Trim(wordsOf(text), "*_ ") != "" }

var blankValues = lang.Any(lang.Value.None, lang.Value.Unfilled)

// saysSomething is false of pictures, blanks, and what the text itself puts off.
func saysSomething(text string) bool {
	said := strings.Trim(markdown.Plain(wordsOf(text)), " .。")
	isLabel := endsInColon(said) && words.Width(said) <= labelWidth
	isPlaceholder := strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]")
	return strings.ContainsFunc(said, unicode.IsLetter) && !blankValues.Is(lang.Fold(said)) && !isLabel && !isPlaceholder && !isPutOff(text)
}

// isPutOff is true where the first sentence, brackets aside, leaves the matter to another version.
func isPutOff(text string) bool {
	if !lang.Topic.PutOff.In(text) {
		return false
	}
	sentences := lang.Sentences(text)
	return len(sentences) > 0 && lang.Topic.PutOff.In(words.BeforeAside(sentences[0]))
}

// isStatement is false of prose that is a caption, a line of dialogue or a mere pointer.
func isStatement(text string) bool {
	plain := markdown.Plain(wordsOf(text))
	if isSpeech(text) || lang.Criteria.Pointer.Opens(plain) && words.Width(plain) <= leadWidth {
		return false
	}
	return words.Width(plain) > phraseWidth || isMeasured(plain) || strings.ContainsAny(plain, ":：") || lang.IsClosed(plain) && len(words.Terms(plain)) > 1
}

func isSpeech(text string) bool {
	text = strings.Trim(text, "*_ ")
	first, _ := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeLastRuneInString(text)
	return strings.ContainsRune(`"“«「„`, first) && strings.ContainsRune(`"”»」“`, last)
}

func endsInColon(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(text, "*_ "))
	return last == ':' || last == '：'
}

// isName is true of a line that only names what follows it: a bold label, or a word or two and a colon.
func isName(text string) bool {
	const mostWords = 2
	label, rest := markdown.CutBold(text)
	if label != "" {
		return strings.Trim(rest, " :：") == "" && words.Width(words.BeforeAside(label)) <= labelWidth && (!lang.IsClosed(label) || words.Width(label) <= phraseWidth)
	}
	return endsInColon(text) && words.Width(text) <= phraseWidth && len(strings.Fields(strings.TrimRight(text, " :"))) <= mostWords && !lang.Topic.Rule.In(text)
}

// fieldName is the label before the colon in "**Speed:** 4", or "".
func fieldName(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	if name, _, found := markdown.CutField(line); found && words.Width(name) <= labelWidth {
		return name
	}
	return ""
}

func opensField(line string) bool {
	name := fieldName(line)
	return name != "" && startsUpper(line) && (strings.HasPrefix(line, "**") || words.Width(name) <= phraseWidth)
}

// remarks are the labels that head an aside in any section, whatever else they may mean in a game.
var remarks = lang.Topic.Aside

// setsAside is true of a label over what is not to be built: "Inspiration", "Cut if necessary".
func setsAside(label string) bool {
	s := signOf(label)
	return s.strength == settled || s.strength == named && s.role == RoleLater || remarks.Is(lang.Fold(cleanTitle(label)))
}

func isRemark(text string) bool {
	name := fieldName(text)
	return name != "" && setsAside(name)
}

// isEnumeration is true of a list whose items are names or phrases that cannot stand alone.
func isEnumeration(items []*markdown.Block) bool {
	slight := 0
	for _, item := range items {
		if item.Kind != markdown.Item || len(item.Children) > 0 || words.Width(item.Text) > leadWidth {
			return false
		}
		plain := markdown.Plain(item.Text)
		short := words.Width(plain) <= phraseWidth && !lang.IsClosed(plain) && (fieldName(item.Text) != "" || !lang.Topic.Rule.In(plain) || len(strings.Fields(plain)) < 4)
		if short || strings.HasSuffix(plain, ";") || !startsUpper(item.Text) && !lang.IsClosed(plain) && words.Width(plain) <= labelWidth {
			slight++
		}
	}
	return len(items) > 1 && 3*slight >= 2*len(items) || len(items) == 2 && strings.HasSuffix(items[0].Text, ";")
}

// areRules is true of a list of short items of which at least half are each a rule. Items that go on
// with the sentence of their lead-in may be choices, or hold only together, and need a value to count.
func areRules(items []*markdown.Block, lead string) bool {
	lead = strings.TrimRight(lead, " *_")
	if conditions.Ends(strings.TrimRight(lead, " :：*_")) {
		return false
	}
	isClause := conditions.Opens(lead) && !strings.ContainsAny(lead, ",，、")
	goOn := lead != "" && !isClause && (wordCount(lead) >= nameWords || strings.HasSuffix(items[0].Text, ";"))
	return 2*len(lists.Where(items, func(item *markdown.Block) bool {
		plain := markdown.Plain(item.Text)
		if name, value, isField := markdown.CutField(plain); isField && name != "" {
			return strings.ContainsFunc(value, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
		}
		return !isBareName(plain) && (!goOn || isMeasured(plain))
	})) >= len(items)
}

// nameWords is the most words of a bare name.
const nameWords = 3

// isBareName is true of "oak", "2 clay jugs" and "kiln (large)", and false of "fuel: oak" and "ash is 2".
func isBareName(plain string) bool {
	plain = strings.TrimRight(cmp.Or(words.BeforeAside(plain), plain), ":：;,.；，。 ")
	_, after, _ := strings.Cut(plain, " ")
	switch count := wordCount(plain); {
	case count > nameWords, strings.ContainsAny(plain, ":：=→—–") || strings.Contains(plain, " - "):
		return false
	case count == nameWords:
		return !isMeasured(after) && !lang.Topic.Rule.In(after)
	}
	return true
}

// wordCount takes two wide characters for a word.
func wordCount(text string) int {
	return max(len(strings.Fields(text)), (words.Width(text)-utf8.RuneCountInString(text))/2)
}

// needsSubject is true of an item that does not say what it is about: a field, a piece of a sentence, or very few words.
func needsSubject(item *markdown.Block) bool {
	return fieldName(item.Text) != "" || strings.HasSuffix(item.Text, ";") || wordCount(markdown.Plain(item.Text)) <= nameWords
}

// describesName is true of a line that opens with a bold name and a dash.
func describesName(line string) bool {
	label, rest := markdown.CutBold(line)
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(rest, " "))
	return label != "" && words.Width(label) <= labelWidth && strings.ContainsRune("-–—", first)
}

// unitPattern is what follows a figure: "s" of "10s", "coins" of "3 coins".
var unitPattern = pattern.Lazy(`\d ?(\pL+|%)`)

// sharesUnit is true of two texts that each give a figure in the same unit.
func sharesUnit(one, other string) bool {
	units := lists.Map(unitPattern().FindAllStringSubmatch(one, -1), func(match []string) string { return lang.Stem(lang.Fold(match[1])) })
	return slices.ContainsFunc(unitPattern().FindAllStringSubmatch(other, -1), func(match []string) bool { return slices.Contains(units, lang.Stem(lang.Fold(match[1]))) })
}

// isSpecification tells a formula or a short listing from a drawing.
func isSpecification(code *markdown.Block) bool {
	const mostLines, mostStrokes = 16, 6
	strokes := strings.Count(code.Text, "--") + strings.Count(code.Text, "|")
	for _, r := range code.Text {
		if r >= '─' && r <= '◿' || r == '↓' || r == '↑' {
			strokes += 2
		}
	}
	return code.Marker != "mermaid" && strokes < mostStrokes && strings.Count(code.Text, "\n") < mostLines
}

// tracksWork is true of a table of versions, people or progress.
func tracksWork(table *markdown.Block) bool {
	tracking := 0
	for _, name := range table.Header.Cells {
		if s := signOf(name); s.role == RoleProcess && s.strength >= named && !lang.Topic.Rule.In(name) {
			tracking++
		}
	}
	return tracking > 1 && 2*tracking > len(table.Header.Cells) || len(table.Header.Cells) == 2 && len(table.Rows) > 0 &&
		!slices.ContainsFunc(table.Rows[:1], func(row markdown.Row) bool { return !isProgress(table.Header.Cell(1), row.Cell(1)) })
}

// isUndecided is true of a statement that asks, doubts, or wishes for a feeling.
func isUndecided(text string) bool {
	return asks(text) || wishes.In(markdown.WithoutCode(markdown.WithoutTargets(text))) && !isMeasured(text)
}

// IsOpen is true of a statement that only asks or doubts, and gives no figure to build to.
func (c *Criterion) IsOpen() bool { return c.Question && asks(c.Text) && !isMeasured(c.Text) }

func asks(text string) bool {
	prose := markdown.WithoutCode(markdown.WithoutTargets(text))
	end := strings.TrimRight(prose, "*_) ")
	return strings.HasSuffix(end, "?") || strings.HasSuffix(end, "？") || strings.Contains(prose, "??") || lang.Topic.Doubt.In(prose)
}

var wishes = lang.Any(lang.Wording.Taste, lang.Wording.Feels, lang.Topic.Wish)
