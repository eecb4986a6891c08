package gdd

import (
	"slices"
	"strings"
	"unicode/utf8"

	"studio/internal/markdown"
	"studio/internal/pattern"
)

// Citation names a numbered rule, formula or edge case of a GDD in one way,
// however it was written: "Core Rule 3", "CR-3" and "规则3" are all "rule 3".
type Citation string

var citationWords = map[string]string{
	"cr": "rule", "rule": "rule", "rules": "rule", "规则": "rule", "規則": "rule", "규칙": "rule", "kural": "rule",
	"f": "formula", "formula": "formula", "公式": "formula", "공식": "formula", "formül": "formula",
	"ec": "edge", "e": "edge", "edge case": "edge",
}

var (
	numberedPattern = pattern.Lazy(`^(?i:(CR|EC|F|E)(?:-[A-Z]+-|[-.])?|(rules?|formula|edge case|kural|formül) |(规则|規則|公式|규칙|공식) ?)(\d+)`)
	// ownLabelPattern matches the labels that a GDD makes up, such as "JC-4".
	ownLabelPattern = pattern.Lazy(`^[A-Z]{1,3}(?:-[A-Z]+)?-\d+`)
)

// Citations is the numbered rules, formulas and edge cases that a text cites.
func Citations(text string) []Citation {
	var cited []Citation
	previous := ' '
	for i, r := range text {
		opens := !isWordLetter(previous) && (r >= 'A' && r <= 'Z' || strings.ContainsRune("cefrk", r)) || r >= utf8.RuneSelf && strings.ContainsRune("规規公규공", r)
		if previous = r; !opens {
			continue
		}
		if citation := citationAt(text[i:min(len(text), i+24)]); citation != "" && !slices.Contains(cited, citation) {
			cited = append(cited, citation)
		}
	}
	return cited
}

func citationAt(text string) Citation {
	if digit := strings.IndexAny(text, "0123456789"); digit < 0 || digit > 10 {
		return ""
	}
	if match := numberedPattern().FindStringSubmatch(text); match != nil && match[1] == strings.ToUpper(match[1]) {
		return Citation(citationWords[strings.ToLower(match[1]+match[2]+match[3])] + " " + strings.TrimLeft(match[4], "0"))
	}
	label := ownLabelPattern().FindString(text)
	if prefix, _, _ := strings.Cut(label, "-"); slices.Contains([]string{"AC", "ADR", "TR", "OQ", "R", "REV"}, prefix) {
		return ""
	}
	return Citation(label)
}

func isWordLetter(r rune) bool {
	return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r == '-' || r == '_' || r >= '0' && r <= '9'
}

func leadingCitation(label string) Citation {
	return citationAt(strings.TrimPrefix(markdown.Plain(label), "Core "))
}
