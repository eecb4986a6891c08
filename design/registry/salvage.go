package registry

import (
	"fmt"
	"slices"
	"strings"

	"studio/internal/ascii"

	"gopkg.in/yaml.v3"

	"studio/internal/finding"
	"studio/internal/strictyaml"
	"studio/internal/textfile"
)

const quoteFix = `Put the whole value in double quotes, and write any inside it as \".`

// salvage reads a file that is not valid YAML. The parser blames the start of
// the enclosing block, so each entry and field is tried alone to find the fault.
func (r *Registry) salvage(cause error) {
	starts, known := r.entryStarts(), len(r.Findings)
	usual := r.usualIndent(starts)
	for i, first := range starts {
		limit := r.LineCount()
		if i+1 < len(starts) {
			limit = starts[i+1] - 1
		}
		line := r.Line(first)
		if indent := line[:textfile.Indent(line)]; indent != usual {
			r.misindented(first, "this entry", len(usual))
		}
		r.add(first, r.salvageEntry(first, r.entryEnd(first, limit)))
	}
	if !slices.ContainsFunc(r.Findings[known:], func(f finding.Finding) bool { return f.Rule == invalidYAML.Name }) {
		line, problem := 1, strings.TrimPrefix(cause.Error(), "yaml: ")
		if _, err := fmt.Sscanf(problem, "line %d:", &line); err == nil {
			_, problem, _ = strings.Cut(problem, ": ")
		}
		r.report(invalidYAML, line, "invalid YAML on or below this line: "+problem, "Check the indentation and the quotes here.")
	}
}

// entryStarts is the lines that open a list item with one of an entry's keys.
func (r *Registry) entryStarts() []int {
	var starts []int
	for number := 1; number <= r.LineCount(); number++ {
		item, dashed := strings.CutPrefix(strings.TrimSpace(r.Line(number)), "-")
		name, value, keyed := cutKey(strings.TrimLeft(item, " \t{"))
		if !dashed || !keyed {
			continue
		}
		key := newField(name, number, nil).key
		nested := len(starts) > 0 && textfile.Indent(r.Line(number)) > textfile.Indent(r.Line(starts[len(starts)-1]))
		if slices.Contains(idKeys, key) && (!nested || strings.Contains(value, idPrefix)) ||
			!nested && (key == "system" || key == "gdd" || slices.Contains(textKeys, key)) {
			starts = append(starts, number)
		}
	}
	return starts
}

func (r *Registry) usualIndent(starts []int) string {
	usual, counts := "", map[string]int{}
	for _, number := range starts {
		line := r.Line(number)
		indent := line[:textfile.Indent(line)]
		if counts[indent]++; counts[indent] > counts[usual] {
			usual = indent
		}
	}
	return usual
}

// entryEnd stops an entry before the next top-level key.
func (r *Registry) entryEnd(first, limit int) int {
	for number := first + 1; number <= limit; number++ {
		if name, _, keyed := cutKey(r.Line(number)); keyed && !isEntryKey(name) {
			return number - 1
		}
	}
	return limit
}

func isEntryKey(name string) bool {
	name = strictyaml.Key(name)
	return isADRKey(name) || slices.Contains(slices.Concat(idKeys, textKeys, gddKeys, []string{"system", "status", "domain", "created", "revised", "fingerprint", "cited_in"}), name)
}

// cutKey splits "name: value". The space after the colon may be missing.
func cutKey(text string) (name, value string, found bool) {
	name, value, found = strings.Cut(text, ":")
	plain := !strings.ContainsFunc(name, func(r rune) bool { return r != '_' && r != '-' && (r > 'z' || !ascii.IsAlphanumeric(byte(r))) })
	return name, value, found && plain && name != "" && name[0] != '-'
}

func (r *Registry) salvageEntry(first, last int) fieldList {
	text := r.Lines(first, last)
	if roots, err := strictyaml.Parse(text); err == nil && len(roots) == 1 && len(roots[0].Content) == 1 {
		if fields := fieldsOf(roots[0].Content[0]); len(fields) > 0 {
			for i := range fields {
				fields[i].line += first - 1
			}
			return fields
		}
	}
	if body := strings.TrimLeft(text, " \t-"); strings.HasPrefix(body, "{") {
		return r.salvageFlow(first, body)
	}
	return r.salvageBlock(first, strings.Split(text, "\n"))
}

// salvageBlock reads an entry one field at a time.
func (r *Registry) salvageBlock(first int, lines []string) fieldList {
	lines[0] = strings.Replace(lines[0], "-", " ", 1)
	column := textfile.Indent(lines[0])
	var fields fieldList
	for start := 0; start < len(lines); {
		end := start + 1
		for end < len(lines) && !opensField(lines[end], column) {
			end++
		}
		name, value, _ := cutKey(strings.TrimSpace(lines[start]))
		if start > 0 && lines[start][:textfile.Indent(lines[start])] != strings.Repeat(" ", column) {
			r.misindented(first+start, fmt.Sprintf("%q", name), column)
		}
		below := lines[start+1 : end]
		fields = append(fields, r.salvageField(name, value, below, first+start))
		start = end
	}
	return fields
}

func opensField(line string, column int) bool {
	name, _, keyed := cutKey(strings.TrimSpace(line))
	return keyed && (textfile.Indent(line) <= column+1 || isEntryKey(name))
}

func (r *Registry) salvageField(name, value string, below []string, line int) field {
	roots, err := strictyaml.Parse(name + ":" + strings.Join(append([]string{value}, below...), "\n"))
	if err == nil && len(roots) == 1 && len(fieldsOf(roots[0])) == 1 {
		return newField(name, line, roots[0].Content[1])
	}
	fix := quoteFix
	if value != "" && value[0] != ' ' {
		fix = "Put a space after the colon."
	}
	// An alias fails here only because its anchor is in another entry.
	if !strings.HasPrefix(value, " *") || strings.Count(strings.TrimSpace(value), " ") > 0 {
		r.report(invalidYAML, line, fmt.Sprintf("the value of %q is not valid YAML", name), fix)
	}
	return rawField(name, strings.Join(append([]string{value}, slices.DeleteFunc(slices.Clone(below), isFiller)...), "\n"), line)
}

// rawField takes a value as it stands, without the quotes around it.
func rawField(name, value string, line int) field {
	value = strings.TrimSpace(value)
	if value != "" && (value[0] == '"' || value[0] == '\'') {
		value = strings.TrimSuffix(value[1:], value[:1])
	}
	return newField(name, line, &yaml.Node{Kind: yaml.ScalarNode, Value: value})
}

// salvageFlow reads "{ id: …, requirement: … }" by cutting before each known key.
func (r *Registry) salvageFlow(line int, body string) fieldList {
	r.report(invalidYAML, line, "this entry is not valid YAML", `Check that it ends in "}". `+quoteFix)
	body = strings.Join(slices.DeleteFunc(strings.Split(body, "\n"), isFiller), " ")
	parts := strings.Split(strings.Trim(body, "{} \t"), ",")
	var fields fieldList
	for start := 0; start < len(parts); {
		end := start + 1
		for ; end < len(parts); end++ {
			if name, _, keyed := cutKey(strings.TrimSpace(parts[end])); keyed && isEntryKey(name) {
				break
			}
		}
		name, value, _ := cutKey(strings.TrimSpace(strings.Join(parts[start:end], ",")))
		fields = append(fields, rawField(name, value, line))
		start = end
	}
	return fields
}

func (r *Registry) misindented(line int, what string, want int) {
	r.report(invalidYAML, line, what+" is not indented like the others, which makes the file invalid YAML",
		fmt.Sprintf("Indent this line by %d spaces.", want))
}
