package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Sentences cuts Markdown prose into sentences, each a trimmed piece of the
// text. It does not cut inside code, brackets or bold.
func Sentences(text string) []string { return sentencesOf(text, false) }

// CasualSentences is Sentences for a writer who may open one in lower case.
func CasualSentences(text string) []string { return sentencesOf(text, true) }

func sentencesOf(text string, casual bool) []string {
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
			if r >= utf8.RuneSelf || endsSentence(text[start:i], text[end+closers:], casual && closers == 0) {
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

// IsClosed is true of a text that ends as a sentence does, perhaps inside emphasis, a quotation or a bracket.
func IsClosed(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(text, `*_"”」) `))
	return strings.ContainsRune(".!?。！？", last)
}

func endsSentence(before, after string, casual bool) bool {
	next := strings.TrimLeft(after, " \n\t")
	if next == after {
		return after == ""
	}
	if first, _ := utf8.DecodeRuneInString(next); unicode.IsLower(first) && (!casual || strings.HasSuffix(before, ".")) {
		return false
	}
	if language.Abbreviations.Is(strings.TrimLeft(before[strings.LastIndexAny(before, " \n")+1:], "(*")) {
		return false
	}
	// "1." and "A." number a sentence and do not end one.
	return len(strings.Trim(before, " \n*")) > 2
}
