package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

var abbreviations = []string{"e.g", "i.e", "vs", "cf", "approx", "incl", "resp", "no", "fig", "mr", "mrs", "dr", "st", "örn", "bkz"}

// Sentences cuts Markdown prose into sentences, each a trimmed piece of the
// text. It does not cut inside code, brackets or bold.
func Sentences(text string) []string {
	var sentences []string
	start, depth, code, bold := 0, 0, false, false
	pairedCode, pairedBold := strings.Count(text, "`")%2 == 0, strings.Count(text, "**")%2 == 0
	for i, r := range text {
		if r == ' ' || r >= 'a' && r <= 'z' {
			continue
		}
		end := i + utf8.RuneLen(r)
		switch {
		case i < start:
		case r == '`':
			code = !code && pairedCode
		case code:
		case r == '*' && strings.HasPrefix(text[i:], "**") && (i == start || text[i-1] != '*'):
			bold = !bold && pairedBold
		case r == '(' || r == '（':
			depth++
		case r == ')' || r == '）':
			depth = max(depth-1, 0)
		case depth == 0 && strings.ContainsRune(".!?。！？", r):
			closers := len(text[end:]) - len(strings.TrimLeft(text[end:], "*\"”」'"))
			if bold != strings.Contains(text[end:end+closers], "**") && r < utf8.RuneSelf || bold && closers == 0 {
				continue
			}
			if r >= utf8.RuneSelf && !bold {
				closers = len(text[end:]) - len(strings.TrimLeft(text[end:], "”」"))
			}
			if r >= utf8.RuneSelf || endsSentence(text[start:i], text[end+closers:]) {
				sentences = append(sentences, strings.TrimSpace(text[start:end+closers]))
				start, bold = end+closers, false
			}
		}
	}
	if rest := strings.TrimSpace(text[start:]); rest != "" {
		sentences = append(sentences, rest)
	}
	return sentences
}

func endsSentence(before, after string) bool {
	next := strings.TrimLeft(after, " \n\t")
	if next == after {
		return after == ""
	}
	if first, _ := utf8.DecodeRuneInString(next); unicode.IsLower(first) {
		return false
	}
	word := strings.ToLower(strings.TrimLeft(before[strings.LastIndexAny(before, " \n")+1:], "(*"))
	for _, abbreviation := range abbreviations {
		if word == abbreviation {
			return false
		}
	}
	// "1." and "A." number a sentence and do not end one.
	return len(strings.Trim(before, " \n*")) > 2
}

// Lead is the first sentences of a text that fit in width columns, and always
// the first.
func Lead(text string, width int) string {
	lead := ""
	for _, sentence := range Sentences(text) {
		if lead != "" && Width(lead)+Width(sentence) >= width {
			break
		}
		lead = Join(lead, sentence)
	}
	return lead
}

// Join puts a sentence after another, with a space where the script wants one.
func Join(first, second string) string { return first + Gap(first, second) + second }

// Gap is what Join puts between them.
func Gap(first, second string) string {
	if first == "" || second == "" || strings.HasSuffix(first, "。") {
		return ""
	}
	return " "
}
