package gdd

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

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

var (
	numberedPattern = regexp.MustCompile(`^(?i:(CR|EC|F|E)(?:-[A-Z]+-|[-.])?|(rules?|formula|edge case|kural|formül) |(规则|規則|公式|규칙|공식) ?)(\d+)`)
	// ownLabelPattern matches the labels that a GDD makes up, such as "JC-4".
	ownLabelPattern = regexp.MustCompile(`^[A-Z]{1,3}(?:-[A-Z]+)?-\d+`)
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
	if match := numberedPattern.FindStringSubmatch(text); match != nil && match[1] == strings.ToUpper(match[1]) {
		return Citation(citationWords[strings.ToLower(match[1]+match[2]+match[3])] + " " + strings.TrimLeft(match[4], "0"))
	}
	label := ownLabelPattern.FindString(text)
	if prefix, _, _ := strings.Cut(label, "-"); slices.Contains([]string{"AC", "ADR", "TR", "OQ", "R", "REV"}, prefix) {
		return ""
	}
	return Citation(label)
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
	// RuleLine is where its rule starts; the statements of one rule share it. It
	// is 0 for one that stands alone under a general heading.
	RuleLine int
}

// Statements is the passages of the parts, each under its topic.
func (g *GDD) Statements(parts ...Part) []Statement {
	var statements []Statement
	for _, part := range parts {
		statements = append(statements, g.statements.Get(part, func() (own []Statement) {
			for _, section := range g.Sections(part) {
				for sub := range section.Sections() {
					own = append(own, g.statementsOf(part, sub)...)
				}
			}
			return own
		})...)
	}
	return statements
}

// Passages is the whole text, as it can be quoted.
func (g *GDD) Passages() (passages []design.Passage) {
	for section := range g.Root.Sections() {
		passages = append(passages, g.ownPassages(section)...)
	}
	return passages
}

func (g *GDD) ownPassages(section *markdown.Section) []design.Passage {
	return g.passages.Get(section, func() []design.Passage {
		return design.Passages(g.Document, section.Alone())
	})
}

// Mentions counts how often the text has an identifier.
func (g *GDD) Mentions(name string) int {
	if markdown.Compounds(name) != name+" " {
		return strings.Count(g.Text, name)
	}
	// A compound can stand only in a compound, and those are a small part of the text.
	return strings.Count(g.compounds.Get(func() string { return markdown.Compounds(g.Text) }), name)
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
	for _, block := range section.Blocks() {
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
		case citation == "" && marks[len(marks)-1].citation != "" && part != EdgeCases:
			// Among numbered rules, a label without a number is part of the one above.
		case citation != "", general && label != "" && block.Kind == markdown.Paragraph && !isFieldLabel(label), general && label != "" && part == EdgeCases:
			marks = append(marks, mark{block.Line, label, citation})
		}
	}
	var statements []Statement
	for _, passage := range g.ownPassages(section) {
		for len(marks) > 1 && marks[1].line <= passage.Line {
			marks = marks[1:]
		}
		statement := Statement{passage, part, marks[0].topic, marks[0].citation, marks[0].line}
		if marks[0].line == section.Line && (general || section.Is(collectionHeadings...)) {
			statement.RuleLine = 0
		}
		statements = append(statements, statement)
	}
	return statements
}

// collectionHeadings stand over lists and tables whose entries are independent.
var collectionHeadings = []string{"states", "state", "interactions", "public api", "signals", "events", "状态", "狀態", "与其他系统", "與其他系統"}

func leadingCitation(label string) Citation {
	return citationAt(strings.TrimPrefix(markdown.Plain(label), "Core "))
}

// isFieldLabel is true of the labels inside a rule or a formula, which name no topic.
func isFieldLabel(label string) bool {
	return words.Width(label) > 70 || markdown.Named(label, "variables", "example", "examples", "worked example", "output range", "output", "note", "notes", "rationale",
		"why", "formula", "expression", "where", "design note", "变量", "變數", "示例", "範例", "输出范围", "輸出範圍", "注", "说明", "說明", "公式", "örnek", "değişkenler")
}
