package glossary

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

var assigning = pattern.Lazy(`^\s*(?:var |let |const |func |float |int )?(\p{Latin}[\w\p{Latin}]*)\s*(?:\([^)=]*\)|\[[^\]=]*\])?\s*(?::\s*\w+\s*)?:?=\s*([^=].*)?$`)

// inProse is an explanation of a name: it opens with two plain words, and the second is too long for an operator.
var inProse = pattern.Lazy(`^[a-z]{4,} [a-z]{4,}\b[^(_]`)

// assignment is a line that works out a value.
type assignment struct {
	name string
	uses []string
	// first and last are its lines in its text, counted from 0.
	first, last int
}

// assignmentsIn reads the lines of a text that open with "name =", in code or as code.
func assignmentsIn(text string) (found []assignment) {
	if !strings.Contains(text, "=") {
		return nil
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if !strings.Contains(line, "=") {
			continue
		}
		candidates := markdown.CodeSpans(line)
		if len(candidates) == 0 {
			candidates = []string{strings.Trim(line, "$*")}
		}
		for _, code := range candidates {
			match := assigning().FindStringSubmatch(code)
			if match == nil {
				continue
			}
			expression, last := withoutComment(match[2]), i
			for ; last+1 < len(lines) && continues(expression, lines[last+1]); last++ {
				expression += " " + withoutComment(lines[last+1])
			}
			if uses := slices.DeleteFunc(wordsOfCode(expression), func(word string) bool { return word == match[1] }); isWorkedOut(match[1], expression, uses) {
				found = append(found, assignment{match[1], uses, i, last})
			}
		}
	}
	return found
}

// isWorkedOut tells a formula or a constant from a value that an example sets.
func isWorkedOut(name, expression string, uses []string) bool {
	if inProse().MatchString(expression) {
		return false
	}
	if len(uses) == 0 {
		return name == strings.ToUpper(name) && len(name) > 2 && strings.ContainsAny(expression, "0123456789")
	}
	return strings.ContainsAny(expression, "+-−*/×÷(·^?") || len(uses) > 2
}

func withoutComment(code string) string {
	for _, mark := range []string{" #", " //", " --"} {
		code, _, _ = strings.Cut(code, mark)
	}
	return strings.TrimSpace(code)
}

func continues(expression, next string) bool {
	if next = strings.TrimSpace(next); next == "" || strings.HasPrefix(next, "```") {
		return false
	}
	return expression == "" || strings.Count(expression, "(") > strings.Count(expression, ")") || strings.Count(expression, "{") > strings.Count(expression, "}") ||
		strings.TrimRight(expression, "+-*/×,\\") != expression || strings.TrimLeft(next, "+*/×=") != next && !strings.HasPrefix(next, "**") && !strings.HasPrefix(next, "//")
}

// readFormulas files each value that a section works out under its name.
func (x *index) readFormulas(section *markdown.Section, part gdd.Part) {
	if text := x.OwnText(section); part == gdd.Overview || part == gdd.EdgeCases || !strings.Contains(text, "=") || lang.Quoting.Example.Opens(section.Title) {
		return
	}
	last := section.Line + strings.Count(strings.TrimRight(x.OwnText(section), "\n"), "\n")
	whole := x.rule(section.Title, section.Alone(), section.Line, last)
	for _, passage := range whole.Passages {
		// Outside the formulas, and in a table, "x = 5" is more often a case than a definition.
		if part != gdd.Formulas && !strings.Contains(passage.Text, "```") && !strings.HasPrefix(passage.Text, "`") || strings.HasPrefix(strings.TrimSpace(x.Line(passage.Line)), "|") {
			continue
		}
		worked := assignmentsIn(passage.Text)
		for _, a := range worked {
			if slices.ContainsFunc(x.names[a.name], func(d *Definition) bool { return d.Kind == Formula && d.section == section }) {
				continue
			}
			d := &Definition{Kind: Formula, Topic: section.Title, section: section, Passages: []design.Passage{passage}, uses: append([]string{a.name}, a.uses...)}
			if isList(passage, worked) {
				d.Passages[0] = lines(passage, a.first, a.last)
			} else {
				for _, other := range worked {
					d.uses = append(d.uses, other.uses...)
				}
			}
			d.Examples = slices.DeleteFunc(slices.Clone(whole.Examples), func(p design.Passage) bool { return p.Line < passage.Line })
			if x.names[a.name] = append(x.names[a.name], d); part == gdd.Formulas && (strings.Contains(a.name, "_") || a.name == strings.ToLower(a.name)) {
				x.phrase(a.name, d)
			}
		}
	}
}

// Legend is the short passages, straight after a formula, that each open with one of its symbols: "k is 40", "where `d` is the depth".
func (g *Glossary) Legend(own *gdd.GDD, formula design.Passage) (legend []design.Passage) {
	// A legend has so much text in all.
	const room = 600
	var symbols []string
	for _, worked := range assignmentsIn(formula.Text) {
		symbols = append(symbols, worked.uses...)
	}
	if len(symbols) == 0 || !strings.HasPrefix(formula.Text, "`") && !strings.Contains(formula.Text, "```") {
		return nil
	}
	x := g.of(own)
	following, size := x.within(formula.EndLine+1, x.sectionAt(formula.Line).EndLine), 0
	for _, p := range following {
		if size += len(p.Text); size > room || p.Heading != formula.Heading || strings.HasPrefix(strings.TrimSpace(x.Line(p.Line)), "|") || !explains(p.Text, symbols) {
			break
		}
		legend = append(legend, p)
	}
	return legend
}

// explains is true of brief lines that open with a symbol, and are no example and no formula of their own.
func explains(text string, symbols []string) bool {
	// The symbol stands among so many first words; a wider line is a discussion.
	const opening, widest = 2, 160
	if strings.Contains(text, "```") || strings.Contains(text, "→") || lang.Quoting.Example.Opens(markdown.Plain(text)) || strings.HasPrefix(text, "`") && len(assignmentsIn(text)) > 0 {
		return false
	}
	return slices.ContainsFunc(lists.First(wordsOfCode(text), opening), func(word string) bool { return slices.Contains(symbols, word) }) &&
		!slices.ContainsFunc(strings.Split(text, "\n"), func(line string) bool { return words.Width(line) > widest })
}

// isList is true of a block of several formulas that each stand alone: none is in a branch or worked out twice.
func isList(p design.Passage, worked []assignment) bool {
	seen := map[string]bool{}
	code := strings.Split(p.Text, "\n")
	for _, a := range worked {
		if seen[a.name] || strings.IndexAny(code[a.first], " \t") == 0 {
			return false
		}
		seen[a.name] = true
	}
	return len(worked) > 2 && p.IsCode()
}

// lines is some lines of a block of code, as a block of their own.
func lines(p design.Passage, first, last int) design.Passage {
	code := strings.Split(p.Text, "\n")
	p.Line, p.EndLine = p.Line+first, p.Line+last
	p.Text = markdown.Fenced(strings.TrimLeft(code[0], "`"), strings.Join(code[first:last+1], "\n"))
	return p
}
