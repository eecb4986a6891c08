package gdd

import (
	"regexp"
	"slices"
	"strings"

	"studio/design"
	"studio/internal/markdown"
	"studio/internal/words"
)

// Citation names a numbered rule, formula or edge case of a GDD in one way,
// however it was written: "Core Rule 3", "CR-3" and "规则3" are all "rule 3".
type Citation string

var citationWords = map[string]string{
	"cr": "rule", "rule": "rule", "rules": "rule", "规则": "rule", "規則": "rule", "규칙": "rule", "kural": "rule",
	"f": "formula", "formula": "formula", "公式": "formula", "공식": "formula", "formül": "formula",
	"ec": "edge", "e": "edge", "edge case": "edge",
}

var numberedPattern = regexp.MustCompile(`^(?i:(CR|EC|F|E)(?:-[A-Z]+-|[-.])?|(rules?|formula|edge case|kural|formül) |(规则|規則|公式|규칙|공식) ?)(\d+)`)

// Citations is the numbered rules, formulas and edge cases that a text cites.
func Citations(text string) []Citation {
	var cited []Citation
	previous := ' '
	for i, r := range text {
		opens := strings.ContainsRune("CEFRKcefrk", r) && !isWordLetter(previous) || strings.ContainsRune("规規公규공", r)
		if previous = r; !opens {
			continue
		}
		ahead := text[i:min(len(text), i+24)]
		if digit := strings.IndexAny(ahead, "0123456789"); digit < 0 || digit > 10 {
			continue
		}
		if match := numberedPattern.FindStringSubmatch(ahead); match != nil && match[1] == strings.ToUpper(match[1]) {
			citation := Citation(citationWords[strings.ToLower(match[1]+match[2]+match[3])] + " " + strings.TrimLeft(match[4], "0"))
			if !slices.Contains(cited, citation) {
				cited = append(cited, citation)
			}
		}
	}
	return cited
}

func isWordLetter(r rune) bool {
	return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r == '-' || r == '_' || r >= '0' && r <= '9'
}

// Statement is a passage of a GDD with the named rule that it belongs to.
type Statement struct {
	design.Passage
	Part Part
	// Topic is the bold name of its rule, or else its heading.
	Topic string
	// Citation is how criteria would cite it, or "".
	Citation Citation
}

// Statements is the passages of the parts, each under its topic.
func (g *GDD) Statements(parts ...Part) []Statement {
	var statements []Statement
	for _, part := range parts {
		for _, section := range g.Sections(part) {
			for sub := range section.Sections() {
				statements = append(statements, g.statementsOf(part, sub)...)
			}
		}
	}
	return statements
}

// statementsOf reads a section's own blocks. A heading that names one rule is the
// topic of them all; under a general one, each top-level bold label starts a topic.
func (g *GDD) statementsOf(part Part, section *markdown.Section) []Statement {
	type mark struct {
		line     int
		topic    string
		citation Citation
	}
	headed := leadingCitation(section.Title)
	general := headed == "" && (section.Level <= 2 || section.Is(partHeadings[part]...) || part == EdgeCases)
	marks := []mark{{section.Line, section.Title, headed}}
	for _, block := range section.Blocks {
		label, _ := markdown.CutBold(block.Text)
		citation := leadingCitation(label)
		number, _, _ := strings.Cut(strings.TrimSuffix(label, markdown.Unnumbered(label)), ".")
		if block.Kind == markdown.Item && len(block.Marker) > 1 {
			if len(marks) > 1 && strings.HasPrefix(g.Line(marks[len(marks)-1].line), "**") {
				continue // a step of the rule above
			}
			number = strings.TrimRight(block.Marker, ".)")
		}
		if citation == "" && general && number != "" && strings.Trim(number, "0123456789") == "" {
			citation = Citation(map[Part]string{Rules: "rule ", Formulas: "formula ", EdgeCases: "edge "}[part] + number)
		}
		switch {
		case citation != "", general && label != "" && block.Kind == markdown.Paragraph && !isFieldLabel(label), general && label != "" && part == EdgeCases:
			marks = append(marks, mark{block.Line, label, citation})
		}
	}
	var statements []Statement
	for _, passage := range design.Passages(g.Document, &markdown.Section{Title: section.Title, Blocks: section.Blocks}) {
		for len(marks) > 1 && marks[1].line <= passage.Line {
			marks = marks[1:]
		}
		statements = append(statements, Statement{passage, part, marks[0].topic, marks[0].citation})
	}
	return statements
}

func leadingCitation(label string) Citation {
	if label = markdown.Plain(label); numberedPattern.MatchString(strings.TrimPrefix(label, "Core ")) {
		if cited := Citations(label); len(cited) > 0 {
			return cited[0]
		}
	}
	return ""
}

// isFieldLabel is true of the labels inside a rule or a formula, which name no topic.
func isFieldLabel(label string) bool {
	return words.Width(label) > 70 || markdown.Named(label, "variables", "example", "examples", "worked example", "output range", "output", "note", "notes", "rationale",
		"why", "formula", "expression", "where", "design note", "变量", "變數", "示例", "範例", "输出范围", "輸出範圍", "注", "说明", "說明", "公式", "örnek", "değişkenler")
}
