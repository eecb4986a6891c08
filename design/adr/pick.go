package adr

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/internal/cite"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/words"
)

// sentences picks the rules of one paragraph; first is the least that its first sentence weighs.
func (g *gatherer) sentences(span finding.Span, sentences []string, first weight, in setting) {
	previous, taken := "", false
	for i, sentence := range withTitleJoined(sentences, first) {
		sentence = quoted(sentence)
		weight := weigh(sentence, in)
		if i == 0 {
			weight = max(weight, first)
		}
		leans := opensWithAny(sentence, leaningOpeners) || i > 0 && words.Width(sentence) < subjectWidth && !IsCommand(sentence) && len(markdown.Identifiers(sentence)) == 0
		aside := isAside(sentence) || paperWords.In(prose(sentence)) && !IsMandatory(sentence)
		text := sentence
		if leans {
			text = words.Join(previous, sentence)
		}
		added := false
		switch {
		case aside, weight == described, in.standing == bounding && !IsMandatory(sentence), leans && weight < binding:
		case leans && (previous == "" || words.Width(text) > ruleWidth):
			g.miss(span, sentence)
		default:
			if leans && taken {
				g.found = g.found[:len(g.found)-1]
			}
			added = g.add(span, text, weight, in)
		}
		if previous, taken = text, added; aside || opensWithAny(text, leaningOpeners) {
			previous = ""
		}
	}
}

// withTitleJoined joins a short opening sentence, which is little more than a
// title, to the one that explains it.
func withTitleJoined(sentences []string, first weight) []string {
	const short = 80
	if first == described || len(sentences) < 2 || words.Width(sentences[0]) > short || isAside(sentences[1]) || paperWords.In(prose(sentences[1])) {
		return sentences
	}
	joined := words.Join(sentences[0], sentences[1])
	if words.Width(joined) > ruleWidth || Prohibits(sentences[1]) && !Prohibits(sentences[0]) || !strings.HasPrefix(joined, "**") && first == binding {
		return sentences
	}
	return append([]string{joined}, sentences[2:]...)
}

func weigh(sentence string, in setting) weight {
	switch {
	case IsMandatory(sentence):
		return binding
	case IsCommand(sentence):
		return headline
	case in.standing >= deciding && confiningWords.In(prose(sentence)) && (in.chief || len(markdown.Identifiers(sentence)) > 0 || strings.Contains(sentence, "`")):
		return confining
	}
	return described
}

func (g *gatherer) miss(span finding.Span, sentence string) {
	if IsMandatory(sentence) && !paperWords.In(prose(sentence)) && !opensWithAny(sentence, []string{"this is "}) {
		g.unplaced = append(g.unplaced, design.Passage{Span: span, Text: sentence})
	}
}

func (g *gatherer) add(span finding.Span, sentence string, weight weight, in setting) bool {
	const shortest = 32
	text := within(sentence, ruleWidth)
	if text == "" || IsMandatory(sentence) && !IsMandatory(text) {
		g.miss(span, sentence)
		return false
	}
	if weight < binding && (words.Width(text) < shortest || pointsElsewhere(text)) {
		return false
	}
	d := Directive{Span: span, Text: text, Quote: text, weight: weight}
	switch {
	case in.forbidden, Prohibits(text):
		d.Force = Forbids
	case weight == binding && setsLimit(cite.WithoutAsides(text)) && words.Width(text) < ruleWidth/2:
		d.Force = Limits
	}
	if in.needed || in.forbidden || !strings.HasPrefix(text, "**") && !strings.Contains(strings.ToLower(text), strings.ToLower(in.subject)) {
		d.Subject = in.subject
	}
	if d.Subject == "" && opensWithAny(text, []string{"must ", "should ", "必须", "必須"}) {
		d.Subject = g.adr.topic()
	}
	g.found = append(g.found, d)
	return true
}

var elsewhereWords = words.NewLexicon("below, above, following, follows, this order, this fixed order, this exact, 如下, 以下, 下列")

func pointsElsewhere(text string) bool { return elsewhereWords.In(prose(text)) }

// within brings a sentence inside a width by whole remarks and clauses, or gives "".
func within(sentence string, width int) string {
	sentence = withoutHistory(sentence)
	if words.Width(sentence) > width {
		sentence = markdown.OneLine(cite.WithoutAsides(sentence))
	}
	if words.Width(sentence) <= width {
		return closed(sentence)
	}
	for _, end := range slices.Backward(clauseEnds(sentence)) {
		if words.Width(sentence[:end]) <= width && strings.Count(sentence[:end], " — ")%2 == 0 {
			return closed(sentence[:end])
		}
	}
	return ""
}

// withoutHistory drops the remarks in brackets that say when a sentence was changed.
func withoutHistory(sentence string) string {
	masked := markdown.WithoutCode(sentence)
	for at := strings.LastIndex(masked, " ("); at >= 0; at = strings.LastIndex(masked[:at], " (") {
		remark, _, found := strings.Cut(masked[at+2:], ")")
		if found && !strings.Contains(remark, "(") && (revisionWords.In(remark) || date.MatchString(remark)) {
			sentence = sentence[:at] + sentence[at+len(remark)+3:]
		}
	}
	return sentence
}
