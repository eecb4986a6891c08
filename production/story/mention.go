package story

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/internal/ascii"

	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

var (
	fillers     = lang.Any(lang.Mention.Filler, lang.Mention.And)
	otherIDs    = []string{"ADR", "TR", "AC", "OQ", "GDD"}
	rangeMarks  = []string{"–", "-", "~", "～", "...", "..", "…"}
	listMarks   = []string{",", "，", "、", "/", "+", "&"}
	clauseMarks = []string{",", "，", "、", " + ", " & ", " · "}
	stopMarks   = []string{";", "；", "。", ". ", " | "}
)

func labelOf(number int, suffix string) string { return fmt.Sprintf("Story %03d%s", number, suffix) }

// clause is one entry of a list of dependencies.
type clause struct {
	// head stands outside brackets and before any dash; remark is its first bracket.
	head, remark string
	// listed is set where only a comma parts it from the one before.
	listed bool
}

// mentionsIn finds the stories and epics that a list names, leaving out those
// that its remarks merely speak of.
func mentionsIn(text string, at finding.Span) []Dependency {
	if (Stated{Text: text}).Denied() {
		return nil
	}
	var all []Dependency
	elsewhere := false
	for _, c := range clausesOf(markdown.OneLine(markdown.Plain(withLinkedFiles(text)))) {
		if lang.Mention.Optional.In(c.head) || lang.Mention.Optional.In(words.BeforeAside(c.remark)) {
			continue
		}
		found := c.mentions()
		for i := range found {
			found[i].Span, found[i].remark = at, c.remark
			found[i].unsure = c.listed && elsewhere && found[i].Epic == ""
		}
		if len(found) > 0 {
			elsewhere = found[0].unsure || found[0].Epic != "" && found[0].Number > 0 && found[0].File == ""
		}
		all = append(all, found...)
	}
	return all
}

// withLinkedFiles puts the target in place of each link to a story.
func withLinkedFiles(text string) string {
	var out strings.Builder
	for {
		before, after, linked := strings.Cut(text, "](")
		target, rest, closed := strings.Cut(after, ")")
		if !linked || !closed {
			return out.String() + text
		}
		if open := strings.LastIndexByte(before, '['); open >= 0 && IsFile(target) {
			out.WriteString(before[:open] + target)
		} else {
			out.WriteString(text[:len(text)-len(rest)])
		}
		text = rest
	}
}

func markAt(text string, marks []string) string {
	for _, mark := range marks {
		if text != "" && text[0] == mark[0] && strings.HasPrefix(text, mark) {
			return mark
		}
	}
	return ""
}

func clausesOf(text string) []clause {
	var clauses []clause
	var current clause
	start, aside := 0, false
	keep := func(end int) {
		if !aside {
			current.head += text[start:end]
		}
	}
	for i := 0; i < len(text); {
		rest := text[i:]
		stop, comma := markAt(rest, stopMarks), clauseMark(rest)
		switch {
		case rest[0] == '(' || strings.HasPrefix(rest, "（"):
			keep(i)
			inner, length := bracketed(rest)
			current.remark = cmp.Or(current.remark, inner)
			i += length
			start = i
		case stop != "" || comma != "" && (!aside && !opensWithNumber(rest[len(comma):]) || aside && opensWithStory(rest[len(comma):])):
			keep(i)
			clauses = append(clauses, current)
			i += len(stop + comma)
			current, start, aside = clause{listed: stop == ""}, i, false
		case markAt(rest, []string{"—", " – ", " - ", " -- ", ": ", "："}) != "" && !aside && !opensWithNumber(strings.TrimLeft(rest, " —–-")):
			keep(i)
			aside = true
			i++
		default:
			i++
		}
	}
	keep(len(text))
	return append(clauses, current)
}

// clauseMark is the comma, or the "and" between spaces, that opens text.
func clauseMark(text string) string {
	if text[0] == ' ' {
		if rest, joined := lang.Mention.And.CutPrefix(text[1:]); joined && strings.HasPrefix(rest, " ") {
			return text[:len(text)-len(rest)+1]
		}
	}
	return markAt(text, clauseMarks)
}

// cutJoint is the text after a mark, a word, or both, as in ", and".
func cutJoint(text string, marks []string, word *lang.Concept) (rest string, found bool) {
	mark := markAt(text, marks)
	rest, found = word.CutPrefix(strings.TrimLeft(text[len(mark):], " "))
	return strings.TrimLeft(rest, " "), found || mark != ""
}

func opensWithNumber(text string) bool {
	text, _ = cutJoint(text, nil, lang.Mention.And)
	return len(text) >= 3 && strings.Trim(text[:3], digits) == "" && text[0] == '0'
}

func opensWithStory(text string) bool {
	_, found := opensWith(text, lang.Field.Story)
	return found
}

// bracketed is the inside of the bracket that opens text, and its whole length.
func bracketed(text string) (inner string, length int) {
	depth, start := 0, 0
	for i, r := range text {
		switch r {
		case '(', '（':
			if depth++; depth == 1 {
				start = i + len(string(r))
			}
		case ')', '）':
			if depth--; depth == 0 {
				return text[start:i], i + len(string(r))
			}
		}
	}
	return text[start:], len(text)
}

func (c clause) mentions() []Dependency {
	head := strings.TrimSpace(c.head)
	if found := storiesIn(head); len(found) > 0 {
		if named := words.BeforeAside(c.remark); found[0].Epic == "" && strings.Contains(named, " ") && lang.Field.Epic.Ends(named) {
			return inEpic(found, epicName(named))
		}
		return found
	}
	if opensWithStory(c.remark) {
		if found := storiesIn(words.BeforeAside(c.remark)); len(found) > 0 {
			return inEpic(found, epicName(head))
		}
	}
	first, _, _ := strings.Cut(head, " ")
	if prefix, serial := cutAbbreviation(first); prefix != "" && len(serial) >= 3 && !slices.Contains(otherIDs, prefix) {
		found, _ := numbersIn(head[len(prefix)+1:])
		return inEpic(found, prefix)
	}
	for start, end := range lang.Field.Epic.Places(head) {
		if name := epicName(head[:start]); name != "" && head[start-1] == ' ' && (end == len(head) || head[end] == ' ') {
			return []Dependency{{Text: head[:end], Epic: name}}
		}
	}
	return nil
}

func inEpic(found []Dependency, name string) []Dependency {
	for i := range found {
		if found[i].Epic == "" && name != "" {
			found[i].Epic, found[i].Text = name, name+" "+found[i].Text
		}
	}
	return found
}

// cutAbbreviation splits "FR-003".
func cutAbbreviation(text string) (prefix, rest string) {
	rest = strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	if len(rest) == len(text) || len(rest) < 2 || rest[0] != '-' || !strings.Contains(digits, rest[1:2]) {
		return "", text
	}
	return text[:len(text)-len(rest)], rest[1:]
}

// storiesIn reads the first mention of a clause, with the words round it that name its epic.
func storiesIn(head string) []Dependency {
	for i := range head {
		if i > 0 && ascii.IsLetter(head[i-1]) && ascii.IsLetter(head[i]) {
			continue
		}
		rest, found := lang.Field.Story.CutName(head[i:])
		if !found {
			continue
		}
		if file := fileAt(head, i); file != "" {
			return []Dependency{MentionOfFile(file)}
		}
		prefix, rest := cutAbbreviation(strings.TrimLeft(rest, " -_#"))
		if mentions, after := numbersIn(rest); len(mentions) > 0 {
			if owner, owned := opensWith(after, lang.Mention.Of); owned && prefix == "" {
				owner, _, _ = lang.Mention.Must.Cut(owner)
				prefix = epicName(owner)
			}
			return inEpic(mentions, cmp.Or(prefix, epicName(head[:i])))
		}
	}
	return nil
}

func fileAt(head string, at int) string {
	word, _, _ := strings.Cut(head[at:], " ")
	name, _, found := strings.Cut(word, ".md")
	if !found || !IsFile(name+".md") {
		return ""
	}
	return head[strings.LastIndexByte(head[:at], ' ')+1:at] + name + ".md"
}

// MentionOfFile is the mention of a story by its path or file name.
func MentionOfFile(file string) Dependency {
	d := Dependency{Text: file, File: file}
	d.Number, d.Suffix, _ = numberOfFile(path.Base(file))
	if folder := path.Base(strings.TrimSuffix(path.Dir(file), "/stories")); folder != "." && folder != ".." && folder != "stories" {
		d.Epic = folder
	}
	return d
}

// numbersIn reads the "001–003, 005" that opens text.
func numbersIn(text string) (found []Dependency, rest string) {
	const longestRange = 100
	ranging := false
	for rest = text; ; {
		number, suffix, after := cutNumber(text)
		if number <= 0 {
			return found, rest
		}
		if ranging && number-found[len(found)-1].Number < longestRange {
			for between := found[len(found)-1].Number + 1; between < number; between++ {
				found = append(found, Dependency{Text: labelOf(between, ""), Number: between, ranged: true})
			}
		}
		found = append(found, Dependency{Text: labelOf(number, suffix), Number: number, Suffix: suffix, ranged: ranging})
		padded := text[0] == '0'
		rest = strings.TrimLeft(after, " ")
		text, ranging = cutJoint(rest, rangeMarks, lang.Mention.Through)
		goesOn := ranging
		if !ranging {
			text, goesOn = cutJoint(rest, listMarks, lang.Mention.And)
		}
		if repeated, found := opensWith(text, lang.Field.Story); found {
			text = strings.TrimLeft(repeated, " -")
		}
		// In "story-004-2d-camera" the second number belongs to the file's name.
		if !goesOn || padded && len(text)-len(strings.TrimLeft(text, digits)) < 2 {
			return found, rest
		}
	}
}

// epicName is the words beside a mention, without those that name no epic.
func epicName(text string) string {
	kept := slices.DeleteFunc(strings.Fields(strings.Trim(text, " /:*[→")), fillers.Is)
	return strings.TrimSuffix(strings.Join(kept, " "), "'s")
}
