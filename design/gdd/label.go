package gdd

import (
	"slices"
	"strings"
	"unicode/utf8"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// idPattern matches "AC-3", "AC1", "AC-SP-01b", "AC-PERF.2" and "CR1-01".
var idPattern = pattern.Lazy(`^(?:AC[-_ ]?\d|AC[-_.]?[A-Z]|[A-Z]{1,6}\d{0,2}[-_]?[A-Z]{0,8}[-_.]?\d)[A-Za-z0-9]*(?:[-_.][A-Za-z0-9]+)*`)

var idOpening = lang.Remembered(func(text string) string { return idPattern().FindString(text) })

// CutID splits off the ID that opens a criterion, looking through bold, strike
// marks and brackets. The ID is "" where there is none, or the text opens with
// a range or a list of IDs and so only talks about criteria.
func CutID(text string) (id, rest string) {
	bare := strings.TrimLeftFunc(text, isDress)
	if bare == "" || bare[0] < 'A' || bare[0] > 'Z' {
		return "", text
	}
	opening := bare[:min(len(bare), 48)]
	if !strings.HasPrefix(opening, "AC") && (len(opening) < 2 || opening[1] >= 'a' || opening[1] == ' ') {
		return "", text
	}
	// An ID has at most one space, after "AC"; the expression's cost grows with the text.
	if end := strings.IndexByte(opening[min(len(opening), 3):], ' '); end >= 0 {
		opening = opening[:3+end]
	}
	id = idOpening(opening)
	rest = bare[len(id):]
	if !strings.ContainsAny(id, "0123456789") && !strings.HasPrefix(id, "AC-") || strings.HasPrefix(id, "ADR-") || strings.HasPrefix(id, "TR-") {
		return "", text
	}
	for _, joiner := range []string{"~", "–", "/", "..", ", AC", " ~ ", " – AC", "、"} {
		if after, joined := strings.CutPrefix(rest, joiner); joined && after != "" && (after[0] >= '0' && after[0] <= '9' || after[0] == id[0] || after[0] == '-') {
			return "", text
		}
	}
	if after, joined := lang.Criteria.Range.CutPrefix(strings.TrimPrefix(rest[:min(len(rest), 24)], " ")); joined && len(after) > 2 && after[:3] == " "+id[:2] {
		return "", text
	}
	return id, rest
}

func isDress(r rune) bool {
	return r == '*' || r == '~' || r == '[' || r == '`' || r == '(' || r == ' ' || r >= utf8.RuneSelf && strings.ContainsRune(markdown.Invisible, r) || isSymbol(r)
}

func isACID(id string) bool { return strings.HasPrefix(id, "AC") }

// describe fills in a criterion's ID, title, tags and body from its text.
func (c *Criterion) describe(ownID bool) {
	rest := c.Text
	label, afterLabel := markdown.CutBold(rest)
	if id, afterID := CutID(rest); id != "" && ownID {
		c.ID, rest = id, strings.TrimLeft(afterID, "]`)")
		if _, inLabel, found := strings.Cut(label, id); found {
			c.takeTitle(inLabel, strings.TrimSpace(afterLabel) != "")
			if rest = afterLabel; c.Title == "" && strings.TrimSpace(afterLabel) == "" {
				rest = inLabel
			}
		}
	}
	rest = c.takeTags(rest)
	if label, afterLabel = markdown.CutBold(rest); c.Title == "" && isTitle(label, afterLabel) {
		c.takeTitle(label, true)
		rest = c.takeTags(afterLabel)
	}
	if name, after, found := cutPlainTitle(rest); c.Title == "" && found {
		c.Title, rest = name, after
	}
	if c.Body = c.takeTrailingTags(rest); c.Body == "" {
		c.Body = c.Title
	}
}

const titleTrim = " \n—–-:：.。·*"

func (c *Criterion) takeTitle(label string, hasBody bool) {
	label = strings.Trim(label, titleTrim)
	if inner, after := cutBracket(label); inner != "" && label[0] != '[' && strings.Trim(after, titleTrim) == "" {
		c.takeRemark(inner)
		return
	}
	if label = strings.Trim(c.takeTrailingTags(c.takeTags(label)), titleTrim); hasBody && !tagsOnly(words.BeforeAside(label)) {
		c.Title = label
	} else if hasBody && label != "" {
		c.Tags = append(c.Tags, label)
	}
}

// isTitle tells a bold title from a bold first word of the sentence.
func isTitle(label, after string) bool {
	if label == "" || strings.TrimSpace(after) == "" || opensStep(label) {
		return false
	}
	trimmed := strings.TrimLeft(after, " ")
	return strings.Trim(label, titleTrim) != label || strings.TrimLeft(trimmed, titleTrim+"(（[") != trimmed || opensStep(trimmed)
}

// cutPlainTitle finds "Title: text" where the title is a few plain words.
func cutPlainTitle(text string) (title, rest string, found bool) {
	const widest = 44
	if !strings.Contains(text, ":") && !strings.Contains(text, "：") {
		return "", text, false
	}
	at := strings.IndexAny(text[:min(len(text), (widest+1)*utf8.UTFMax)], ":：")
	if at <= 0 || words.Width(text[:at]) > widest || strings.ContainsAny(text[:at], "`*=(（,，\"\n—") || opensStep(text) || opensCondition(text) {
		return "", text, false
	}
	rest = strings.TrimLeft(text[at:], ":：")
	if text[at] == ':' && text[at-1] < 0x80 && !strings.HasPrefix(rest, " ") {
		return "", text, false
	}
	rest = strings.TrimSpace(rest)
	return text[:at], rest, rest != "" && !strings.HasPrefix(rest, "- ")
}

// takeTags strips the bracketed tags and remarks that open a text.
func (c *Criterion) takeTags(text string) string {
	for {
		text = strings.TrimLeft(text, " \n—–:：.·")
		bare := strings.TrimLeft(text, "*`")
		dress := text[:len(text)-len(bare)]
		if word, after, _ := strings.Cut(bare, " "); len(word) > 1 && word[1] < 'a' && lang.Criteria.Shouted.Opens(word) {
			c.Tags, text = append(c.Tags, strings.Trim(word, titleTrim)), after
			continue
		}
		if cell, after, _ := strings.Cut(strings.TrimPrefix(text, "| "), " | "); strings.HasPrefix(text, "| ") && tagsOnly(cell) {
			c.Tags, text = append(c.Tags, cell), after
			continue
		}
		inner, after := cutBracket(bare)
		if inner == "" || dress != "" && !strings.HasPrefix(strings.TrimLeft(after, ":"), dress[:1]) && !strings.HasPrefix(after, " [") {
			return strings.TrimPrefix(text, "- ")
		}
		c.takeRemark(inner)
		if text = after; dress != "" || strings.HasPrefix(after, "** ") {
			text = strings.TrimLeft(after, ":*`")
		}
	}
}

// takeRemark keeps what stood in brackets as a tag, and as the title too if a
// name is left once the rules that it cites are taken away.
func (c *Criterion) takeRemark(remark string) {
	c.Tags = append(c.Tags, remark)
	name := strings.Trim(withoutCitations(remark), titleTrim+"/,，+")
	if c.Title == "" && !lang.Criteria.Tag.In(name) && !isReference(name) && words.Width(name) > 7 && words.Width(name) < 50 {
		c.Title = name
	}
}

// takeTrailingTags strips the tags that close a text, such as "*(Unit test)*".
func (c *Criterion) takeTrailingTags(text string) string {
	for {
		bare := strings.TrimRight(text, " *`.。")
		if !strings.Contains(bare, "(") && !strings.Contains(bare, "[") && !strings.Contains(bare, "（") {
			return strings.TrimSpace(text)
		}
		open := strings.LastIndexAny(bare, "[(（")
		if open <= 0 {
			return strings.TrimSpace(text)
		}
		inner, after := cutBracket(bare[open:])
		before := strings.TrimRight(bare[:open], "*`")
		if after != "" || !tagsOnly(inner) || strings.Count(before, "`")%2 == 1 {
			return strings.TrimSpace(text)
		}
		c.Tags, text = append(c.Tags, inner), before
	}
}

func tagsOnly(text string) bool {
	found := lang.Criteria.Tag.All(text)
	return len(found) > 0 && words.Width(text) <= 8+words.Width(strings.Join(found, " — ")) && words.Width(text) < 40 &&
		len(strings.Fields(lang.Criteria.Test.Without(text))) <= 2*len(found)-1
}

var (
	citationPattern  = pattern.Lazy(`^ *(?:[A-Z]+-[A-Z]*-?\d+[a-z]?[ /,+]*)+`)
	referencePattern = pattern.Lazy(`[A-Z]-?\d|\d{4}|[vV]\d`)
)

// isReference is true of a remark such as "CR-3" or "R2 added", which is no title.
func isReference(text string) bool {
	return referencePattern().MatchString(text) || opensWith(lang.Criteria.Pointer, text) || lang.Criteria.Revision.In(text)
}

func withoutCitations(remark string) string {
	rest, _ := lang.Criteria.Matching.CutPrefix(remark)
	if cited := citationPattern().FindString(rest); cited != "" {
		return rest[len(cited):]
	}
	return remark
}

// cutBracket splits a text that opens with a bracket into its inside and the rest.
func cutBracket(text string) (inner, rest string) {
	opener, size := utf8.DecodeRuneInString(text)
	kind := slices.Index(openingBrackets, opener)
	if kind < 0 {
		return "", text
	}
	depth := 0
	for i, r := range text {
		switch r {
		case opener:
			depth++
		case closingBrackets[kind]:
			if depth--; depth == 0 {
				return text[size:i], text[i+utf8.RuneLen(r):]
			}
		}
	}
	return "", text
}

var openingBrackets, closingBrackets = []rune("[(（【〔"), []rune("])）】〕")

// IsRetired is true of a criterion that is struck through, or whose place holds
// only a notice of its removal.
func (c *Criterion) IsRetired() bool {
	if strings.Count(c.Text, "~~") < 2 {
		return c.isNoticeOfRemoval(c.Title) || c.isNoticeOfRemoval(c.Body) || slices.ContainsFunc(c.Tags, c.isNoticeOfRemoval)
	}
	pieces := strings.Split(c.Text, "~~")
	var standing strings.Builder
	for i := 0; i < len(pieces); i += 2 {
		standing.WriteString(pieces[i])
	}
	left := standing.String()
	if hasSteps(left) {
		return false
	}
	struckLabel := strings.Trim(pieces[0], "* ") == "" && c.ID != "" && strings.Contains(pieces[1], c.ID)
	return struckLabel || hasSteps(c.Text) || len(words.Terms(strings.Replace(left, c.ID, "", 1))) == 0 || 3*len(left) < len(c.Text) || 3*len(left) < 2*len(c.Text) && lang.Criteria.Retired.In(left)
}

func (c *Criterion) isNoticeOfRemoval(notice string) bool {
	notice = strings.TrimLeft(notice, "*([（ ")
	after, found := lang.Criteria.Retired.CutPrefix(notice)
	if !found {
		return false
	}
	word := notice[:len(notice)-len(after)]
	after = strings.TrimLeft(after, "* ")
	shouted := word == strings.ToUpper(word) && word != strings.ToLower(word)
	bare := after == "" || strings.TrimLeft(after, "—–-:：.。,，(（)）]0123456789") != after
	return bare && notice != c.Title || (shouted || bare || lang.Criteria.HandOff.Opens(after)) && !hasSteps(c.Text)
}

// Label is how the GDD refers to the criterion: its ID, else its number.
func (c *Criterion) Label() string {
	if c.ID != "" {
		return c.ID
	}
	return c.Number
}

// Describe reads the text of a criterion that stands outside a GDD.
func Describe(text string) *Criterion {
	c := &Criterion{Text: text}
	id, _ := CutID(text)
	c.describe(isACID(id) || strings.HasPrefix(text, "**"+id))
	return c
}

// isWord is true of what looks like an ID and has a digit between its letters, as "P2P" has.
func isWord(id string) bool { return wordWithDigit().MatchString(id) }

var wordWithDigit = pattern.Lazy(`^[A-Z]\d[A-Z]+s?$`)
