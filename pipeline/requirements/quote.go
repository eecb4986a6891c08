package requirements

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/markdown"
	"studio/internal/words"
)

// quote is some words of a GDD on one line, and the name of their rule.
type quote struct {
	name, body string
	// whole is true of a list, a row or a formula, which cannot be cut into sentences.
	whole bool
	row   bool
	// later is true of what does not open its passage.
	later bool
}

var (
	// labelNumber matches "Rule 3 —", "CR-2:" and "4.1", which change when rules are moved.
	labelNumber = regexp.MustCompile(`^(?:(?i:core rule|rule|formula|edge case|kural|formül|step|规则|規則|公式|규칙|공식) ?[A-Z]?-?\d+[a-z]?|[A-Z]{1,3}(?:-[A-Z]+)?[-.]?\d+[a-z]?|[A-Z]\.|\d+[a-z]?[.)、])(?:\.?\d+)*(?:\s*[—–:：.、)-]+\s*|\s+|$)`)
	listMarker  = regexp.MustCompile(`^(?:[-*+]|\d+[.)])\s+(?:\[.\]\s+)?`)
)

var generalNames = []string{"core rules", "rules", "detailed design", "detailed rules", "edge cases", "formulas", "overview", "summary", "mechanics", "interactions with other systems",
	"核心规则", "核心規則", "详细设计", "詳細設計", "详细规则", "詳細規則", "边界情况", "邊界情況", "边缘情况", "公式", "概述", "핵심 규칙", "상세 규칙", "개요", "temel kurallar"}

// nameOf is a heading or label without its number and remarks; "" if it names no subject.
func nameOf(label string) string {
	name := labelNumber.ReplaceAllString(markdown.Unemphasized(label), "")
	if at := strings.IndexAny(name, "(（["); at > 0 && strings.Count(name[:at], "`")%2 == 0 {
		if markdown.Named(name, generalNames...) {
			return ""
		}
		name = name[:at]
	}
	name = strings.Trim(name, " .:：。—–-")
	if words.Width(name) > 70 || markdown.Named(name, generalNames...) || historyWords.In(name) {
		return ""
	}
	return name
}

// quotesOf cuts a passage into what could each be a requirement.
func quotesOf(source gdd.Statement, row bool) []quote {
	name, text := nameOf(source.Topic), source.Text
	if source.IsCode() {
		return formulaOf(name, text)
	}
	if label, rest := markdown.CutBold(text); label != "" && !row {
		text = relabelled(label, rest)
		if own := nameOf(label); own != "" && (label == source.Topic || name == "") {
			name = own
		}
	}
	flat := flattened(text)
	listed := strings.Contains(text, "\n- ") || strings.Contains(text, "\n1. ") || strings.Contains(text, "```")
	if words.Width(flat) <= widest || row || listed && words.Width(flat) <= widestWhole {
		return []quote{{name: name, body: flat, whole: row || listed, row: row}}
	}
	var quotes []quote
	for line := range strings.SplitSeq(withoutCodeBlocks(text), "\n") {
		for _, body := range thoughts(flattened(line)) {
			quotes = append(quotes, quote{name: name, body: body, later: len(quotes) > 0})
		}
	}
	return quotes
}

// relabelled joins a bold label, without its number, to what follows it.
func relabelled(label, rest string) string {
	label = labelNumber.ReplaceAllString(label, "")
	if label == "" {
		return strings.TrimLeft(rest, " :：—–.\n")
	}
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(rest))
	last, _ := utf8.DecodeLastRuneInString(label)
	if (unicode.IsUpper(first) || strings.HasPrefix(rest, "- ") || strings.HasPrefix(rest, "\n") || first == '1') && (unicode.IsLetter(last) || last == ')') {
		label += ":"
	}
	if strings.ContainsRune(":：,，.。", first) {
		return label + rest
	}
	if listMarker.MatchString(strings.TrimSpace(rest)) || strings.HasPrefix(strings.TrimSpace(rest), "```") {
		return label + "\n" + strings.TrimSpace(rest)
	}
	return label + " " + strings.TrimSpace(rest)
}

func formulaOf(name, code string) []quote {
	lines := strings.Split(code, "\n")
	if name == "" || len(lines) > 5 || !strings.Contains(code, " = ") {
		return nil
	}
	return []quote{{name: name, body: flattened(code), whole: true}}
}

func withoutCodeBlocks(text string) string {
	var prose []string
	for i, part := range strings.Split(text, "```") {
		if i%2 == 0 {
			prose = append(prose, part)
		}
	}
	return strings.Join(prose, "\n")
}

// flattened puts a passage on one line, with its lists and code run in.
func flattened(text string) string {
	flat, code := "", false
	for line := range strings.SplitSeq(text, "\n") {
		line = strings.TrimLeft(strings.TrimSpace(line), "> ")
		item := listMarker.FindString(line)
		switch {
		case strings.HasPrefix(line, "```"):
			code = !code
			continue
		case code && line != "":
			line = "`" + strings.ReplaceAll(line, "`", "") + "`"
		default:
			line = markdown.Unemphasized(line[len(item):])
		}
		if last, _ := utf8.DecodeLastRuneInString(flat); line != "" && flat != "" && (code || item != "") && !strings.ContainsRune(".:;,!?。：；，", last) {
			flat += ";"
		}
		flat = words.Join(flat, line)
	}
	return markdown.OneLine(flat)
}

// thoughts are sentences, each with those after it that lean on it. A very short
// one, often a rule's name, takes the next along.
func thoughts(text string) []string {
	const short = 60
	var all []string
	for _, sentence := range words.Sentences(text) {
		last := len(all) - 1
		if last >= 0 && (words.Width(all[last]) < short || leans(sentence) && words.Width(all[last])+words.Width(sentence) <= widest) {
			all[last] = words.Join(all[last], sentence)
		} else {
			all = append(all, sentence)
		}
	}
	return all
}

var leaningOpeners = []string{"it", "its", "it's", "this", "that", "these", "those", "they", "their", "both", "such", "otherwise", "then", "so", "but", "and", "or", "also", "however",
	"instead", "therefore", "thus", "hence", "there", "here", "same", "the same", "the latter", "the former", "the result", "because", "which", "else", "either", "neither", "not", "now", "where",
	"if so", "if not", "if it", "in that", "in this", "at that", "after that", "bu", "bunun", "ancak", "aksi", "yani"}

var denseOpeners = []string{"这", "這", "它", "其", "此", "该", "該", "否则", "否則", "但", "因此", "所以", "然后", "同上", "即", "故", "两者", "兩者", "이는", "이것", "그러", "따라서"}

// leans is true of a sentence that needs the one before it.
func leans(sentence string) bool {
	opening := strings.ToLower(sentence[:min(len(sentence), 16)])
	for _, opener := range leaningOpeners {
		if rest, found := strings.CutPrefix(opening, opener); found && rest != "" && (rest[0] == ' ' || rest[0] == ',') {
			return !strings.HasPrefix(opening, "this system") && !strings.HasPrefix(opening, "there is") && !strings.HasPrefix(opening, "there are")
		}
	}
	for _, opener := range denseOpeners {
		if strings.HasPrefix(sentence, opener) {
			return true
		}
	}
	return false
}

var (
	historyWords = words.NewLexicon("revised, revision*, design-review*, design review, previously, originally, formerly, changelog, amended, amendment, superseded, no longer, " +
		"tbd, todo, unresolved, open question*, provisional, 待定, 待确认, 待確認, 修订, 修訂, 原先, 评审, 已废弃, revizyon*")
	pointerWords = words.NewLexicon("above, below, the following, as follows, 如下, 上述, 下表, 上表, 见下, 見下, 아래, aşağıda*, yukarıda*")
	asideOpeners = []string{"example", "examples", "worked example", "e.g", "for example", "for instance", "note", "notes", "rationale", "why", "see", "design note", "design intent", "reason",
		"variables", "output range", "output", "range", "示例", "範例", "例", "例如", "注", "註", "理由", "变量", "變數", "输出范围", "輸出範圍", "예시", "örnek", "not", "gerekçe"}
	datePattern = regexp.MustCompile(`20\d\d-\d\d-\d\d`)
)

// standsAlone is false of fragments, lead-ins, examples, history and questions.
func (q quote) standsAlone() bool {
	const narrowest = 30
	width, prose := words.Width(q.body), markdown.WithoutCode(q.body)
	first, _ := utf8.DecodeRuneInString(q.body)
	opening, _, _ := strings.Cut(strings.ReplaceAll(q.body, "：", ":"), ":")
	switch {
	case width < narrowest, width > widestWhole, design.IsLeadIn(q.body), leans(q.body), strings.ContainsRune("(（[|→—", first):
		return false
	case strings.Contains(prose, "~~"), strings.Contains(prose, " | "), strings.ContainsAny(q.body, "─│┌└▼"), strings.HasSuffix(q.body, "?"), strings.HasSuffix(q.body, "？"):
		return false
	case strings.Count(prose, "(")+strings.Count(prose, "（") != strings.Count(prose, ")")+strings.Count(prose, "）") && !strings.Contains(prose, "["):
		return false
	}
	return !markdown.Named(words.Shorten(opening, 30), asideOpeners...) && !historyWords.In(prose) && !pointsElsewhere(prose) && !(strings.Contains(prose, "20") && datePattern.MatchString(prose))
}

// pointsElsewhere tells "the table below" from "falls below 0".
func pointsElsewhere(prose string) bool {
	for _, pointer := range pointerWords.All(prose) {
		_, after, _ := strings.Cut(strings.ToLower(prose), pointer)
		if pointer != "above" && pointer != "below" || after == "" || strings.ContainsRune(".,;:)", rune(after[0])) {
			return true
		}
	}
	return false
}

// text puts the rule's name in front, unless the words already carry it.
func (q quote) text() string {
	if q.name == "" || words.SetOf(q.name).Within(words.SetOf(q.body)) == 1 || strings.HasPrefix(q.body, q.name) {
		return q.body
	}
	if opening, _, labelled := strings.Cut(strings.ReplaceAll(q.body, "：", ": "), ": "); labelled && words.Width(opening) < 50 {
		return q.name + " — " + q.body
	}
	return q.name + ": " + q.body
}
