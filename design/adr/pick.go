package adr

import (
	"slices"
	"strings"
	"unicode/utf8"

	"studio/design"
	"studio/design/internal/cite"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// sentences picks the rules of one paragraph; first is the least that its first sentence weighs.
func (g *gatherer) sentences(span finding.Span, sentences []string, first weight, in setting) {
	previous, taken, start := "", false, len(g.found)
	for i, sentence := range thoughts(sentences, first, in) {
		sentence = quoted(sentence)
		weight := weigh(sentence, in)
		if i == 0 && !isEffect(sentence) {
			weight = max(weight, first)
		}
		leans := opens(sentence, leaning) || i > 0 && words.Width(sentence) < subjectWidth && !IsCommand(sentence) && !strings.Contains(sentence, "`") && len(markdown.Identifiers(sentence)) == 0 &&
			(previous != "" || !IsMandatory(sentence)) && !turnsToDuty(previous, sentence)
		aside := isAside(sentence) || isPaperwork(sentence) && (!IsMandatory(sentence) || in.standing == bounding) || isBackground(sentence) || isCrossReference(sentence) ||
			in.outcomes && !modal.In(prose(sentence))
		text := sentence
		if leans {
			text = words.Join(previous, sentence)
		}
		added := false
		switch {
		case aside, weight == described, in.standing == bounding && (!isBound(sentence) || lang.Field.GameEngine.Is(in.subject) && !IsMandatory(sentence)), leans && weight < binding:
		case leans && (previous == "" || words.Width(text) > ruleWidth):
			g.miss(span, sentence)
		default:
			if leans && taken {
				g.found = g.found[:len(g.found)-1]
			}
			added = g.add(span, text, weight, in)
		}
		if previous, taken = text, added; aside || opens(text, leaning) {
			previous = ""
		}
	}
	for i := start; i < len(g.found); i++ {
		g.found[i].Binding = g.found[i].Binding && in.standing != bounding && !opens(sentences[0], leaning) && !slices.ContainsFunc(sentences, isAside) &&
			words.Width(strings.Join(sentences, " ")) <= ruleWidth
	}
	g.found = append(g.found[:start], joined(g.found[start:])...)
}

// joined makes one rule of those of a paragraph that have one force, as far as they fit.
func joined(found []Directive) []Directive {
	var rules []Directive
	for _, d := range found {
		last := len(rules) - 1
		if last < 0 || rules[last].Force != d.Force || words.Width(rules[last].Text+d.Text) > ruleWidth {
			rules = append(rules, d)
			continue
		}
		rule := &rules[last]
		rule.Text, rule.Quote = words.Join(rule.Text, d.Text), words.Join(rule.Quote, d.Text)
		rule.weight, rule.Binding = max(rule.weight, d.weight), rule.Binding || d.Binding
	}
	return rules
}

// thoughts keeps a sentence that makes a point together with those that spell it
// out, and an obligation with the sentence that sets it up. A prohibition among
// them opens a rule of its own.
func thoughts(sentences []string, first weight, in setting) []string {
	const enough, enoughPlain = 300, 200
	var all []string
	for _, next := range sentences {
		last := len(all) - 1
		// Under a label, a prohibition belongs to the point that the label names.
		if last >= 0 && goesOn(all[last], next) && !turnsToDuty(all[last], next) && (in.needed && first == binding || !Prohibits(next) || !IsMandatory(next) || Prohibits(all[last])) {
			binds := IsMandatory(all[last]) || IsMandatory(next) || last == 0 && (first == binding || in.chief && in.opening)
			if width := words.Width(all[last]) + words.Width(next); binds && in.standing != bounding && width <= enough || last == 0 && first != described && width <= enoughPlain {
				all[last] = words.Join(all[last], next)
				continue
			}
		}
		all = append(all, next)
	}
	return all
}

// turnsToDuty is true where a prohibition is followed by an obligation that stands alone, and so is no part of what is forbidden.
func turnsToDuty(rule, next string) bool {
	own := prose(next)
	return lang.Rule.Must.In(own) && Prohibits(rule) && !Prohibits(next) && !leaning.Ends(strings.TrimRight(own, ".。")) && !opens(next, leaning) && !opens(next, modal)
}

// goesOn is true where a sentence can be part of the rule before it.
func goesOn(rule, next string) bool {
	for _, text := range []string{rule, next} {
		if isAside(text) || isBackground(text) || isPaperwork(text) || pointsElsewhere(text) {
			return false
		}
	}
	return !isEffect(next) && !opens(next, lang.Rule.This) && !opens(rule, leaning)
}

// isBound is true of a constraint that binds the code, as opposed to a fact about the game or a wish.
func isBound(sentence string) bool {
	own := prose(sentence)
	if IsMandatory(sentence) {
		return !opens(sentence, lang.Rule.Indefinite) || modal.In(own)
	}
	return exclusive.In(own) && (lang.Rule.Linking.In(own) && len(markdown.Identifiers(sentence)) > 0 || opens(sentence, exclusive)) || setsLimit(sentence) && strings.ContainsAny(sentence, "<≤")
}

func weigh(sentence string, in setting) weight {
	switch {
	case IsMandatory(sentence):
		return binding
	case IsCommand(sentence):
		return headline
	case isEffect(sentence):
	case in.standing == bounding && opens(sentence, exclusive), in.standing >= deciding && narrowing.In(prose(sentence)) && (in.chief || len(markdown.Identifiers(sentence)) > 0 || strings.Contains(sentence, "`")):
		return confining
	}
	return described
}

func (g *gatherer) miss(span finding.Span, sentence string) {
	if IsMandatory(sentence) && !lang.Rule.Paper.In(prose(sentence)) && !opens(sentence, lang.Rule.ThisIs) {
		g.unplaced = append(g.unplaced, design.Passage{Span: span, Text: sentence})
	}
}

func (g *gatherer) add(span finding.Span, sentence string, weight weight, in setting) bool {
	// A rule that opens its section is quoted from the heading on.
	const shortest, nearHeading = 32, 4
	text := within(sentence, ruleWidth)
	if text == "" || IsMandatory(sentence) && !IsMandatory(text) {
		g.miss(span, sentence)
		return false
	}
	if weight < binding && (words.Width(text) < shortest || pointsElsewhere(text) || isOnlyCondition(text) || lang.Quoting.Reminder.In(text) || citesStep().MatchString(prose(text))) {
		return false
	}
	d := Directive{Span: span, Text: text, Quote: text, weight: weight, Binding: weight == binding && IsMandatory(text), bounding: in.standing == bounding, labelled: in.needed && len(markdown.Identifiers(text)) == 0}
	switch {
	case in.forbidden, Prohibits(text):
		d.Force = Forbids
	case (weight == binding || in.standing == bounding) && setsLimit(cite.WithoutAsides(text)) && words.Width(text) < ruleWidth/2:
		d.Force = Limits
	}
	if in.needed || in.forbidden || !strings.HasPrefix(text, "**") && !strings.Contains(strings.ToLower(text), strings.ToLower(in.subject)) {
		d.Subject = in.subject
	}
	if d.Subject == "" && lacksSubject(sentence) {
		d.Subject = g.adr.Topic()
	}
	if d.Subject != "" && d.Subject == in.subject && in.named > 0 && span.EndLine-in.named <= nearHeading {
		d.Line, d.Quote = in.named, d.Subject+" — "+text
	}
	g.found = append(g.found, d)
	return true
}

// lacksSubject is true of "Must lock", and of a note that is no sentence and names nothing.
func lacksSubject(text string) bool {
	return opens(text, modal) || !lang.IsClosed(text) && !IsMandatory(text) && !IsCommand(text) && !strings.ContainsAny(text, "`*:：") && len(markdown.Identifiers(text)) == 0
}

// isPaperwork is true of a sentence about the documents.
func isPaperwork(sentence string) bool { return lang.Rule.Paper.In(prose(sentence)) }

// isBackground is true of a doubt, and of a fact about the engine or the language.
func isBackground(sentence string) bool {
	own := prose(sentence)
	if modal.In(own) || IsCommand(sentence) {
		return false
	}
	return design.IsAboutEngine(own) && !prohibiting.In(own) || lang.Rule.Doubt.In(own) && !lang.Rule.Handled.In(own)
}

// citesStep finds "step 4" and "path B", which mean nothing away from their list.
var citesStep = lang.Pattern(`(?i)(?:^|[^\pL]){} ?(?:\d+|[b-h])(?:[^\pL\d]|$)`, lang.Any(lang.Rule.Step, lang.Alternative.Label))

// isEffect is true of a sentence whose point is what a choice achieves.
func isEffect(sentence string) bool {
	return !IsMandatory(sentence) && !IsCommand(sentence) && lang.Rule.Achieves.In(mainClause(prose(sentence)))
}

// isOnlyCondition is true of "When the door opens", which led into code.
func isOnlyCondition(text string) bool {
	return opens(text, lang.Rule.If) && !strings.ContainsAny(prose(text), ",，:：→—")
}

func pointsElsewhere(text string) bool { return lang.Rule.Elsewhere.In(prose(text)) }

// within brings a sentence inside a width by whole remarks and clauses, or gives "".
// A long one loses its remarks anyway, unless they may hold a condition.
func within(sentence string, width int) string {
	sentence = withoutAfterthought(withoutCitations(withoutHistory(sentence)))
	if words.Width(sentence) > width || words.Width(sentence) > width*2/3 && !lang.Rule.Condition.In(sentence) && !lang.Rule.Except.In(sentence) && !isDense(sentence) {
		sentence = markdown.OneLine(cite.WithoutAsides(sentence))
	}
	if words.Width(sentence) <= width {
		return closed(sentence)
	}
	for _, end := range slices.Backward(clauseEnds(sentence)) {
		if end <= utf8.UTFMax*width && words.Width(sentence[:end]) <= width && strings.Count(sentence[:end], " — ")%2 == 0 {
			return closed(sentence[:end])
		}
	}
	return ""
}

// withoutAfterthought drops the explanation that a long sentence adds after its only dash.
func withoutAfterthought(sentence string) string {
	const long, enough = 220, 90
	masked := markdown.WithoutCode(sentence)
	at := strings.Index(masked, " — ")
	if words.Width(sentence) <= long || at < enough || strings.Count(masked, " — ") > 1 || !slices.Contains(clauseEnds(sentence), at) {
		return sentence
	}
	if rest := sentence[at:]; IsMandatory(rest) || lang.Rule.Condition.In(rest) || lang.Rule.Except.In(rest) || lang.Rule.But.In(rest) {
		return sentence
	}
	return sentence[:at]
}

// withoutHistory drops the remarks in brackets that say when a sentence was changed.
func withoutHistory(sentence string) string {
	masked := markdown.WithoutCode(sentence)
	for at := strings.LastIndex(masked, " ("); at >= 0; at = strings.LastIndex(masked[:at], " (") {
		remark, _, found := strings.Cut(masked[at+2:], ")")
		if found && !strings.Contains(remark, "(") && (lang.ADR.Revision.In(remark) || date().MatchString(remark)) {
			sentence = sentence[:at] + sentence[at+len(remark)+3:]
		}
	}
	return sentence
}

// citation matches a short remark in brackets that points to another document by an ID or a section number.
var citation = pattern.Lazy(`(?: \(|（)[^()（）]{0,24}(?:\b[A-Z]{1,5}(?:-[A-Z]+)?-\d|§|\.md\b)[^()（）]{0,32}[)）]`)

// withoutCitations drops those remarks, unless they qualify the sentence.
func withoutCitations(sentence string) string {
	for _, at := range slices.Backward(citation().FindAllStringIndex(markdown.WithoutCode(sentence), -1)) {
		remark := strings.Trim(sentence[at[0]:at[1]], " ()（）")
		if !strings.ContainsAny(remark, "`*<≤=") && !lang.Rule.Condition.In(remark) && !lang.Rule.Except.In(remark) && !lang.Negates(remark) && !exclusive.In(remark) && !IsMandatory(remark) {
			sentence = sentence[:at[0]] + sentence[at[1]:]
		}
	}
	return sentence
}
