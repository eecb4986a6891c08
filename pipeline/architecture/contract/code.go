package contract

import (
	"slices"
	"strings"

	"studio/internal/markdown"
	"studio/internal/words"
)

// declaration is a member in a code block, with what it stands under.
type declaration struct {
	Member
	// class is the enclosing class or the member's qualifier; label is the
	// opening words of the comment that heads its group.
	class, label string
}

var (
	classWords = []string{"class_name", "class", "interface", "struct"}
	// notDeclaring are the words that open a statement or a hidden member.
	notDeclaring = strings.Fields("private protected internal return new await yield var let const local if elif else for foreach while switch match throw using not and or assert enum override")
)

// declarations reads the public members of a code block in GDScript, a language
// of the C family, or pseudocode of the form "name(arguments) -> result".
func declarations(doc *markdown.Document, block *markdown.Block) []declaration {
	var found []declaration
	var class, label string
	lines := strings.Split(block.Text, "\n")
	for i := 0; i < len(lines); i++ {
		code, comment := cutComment(lines[i])
		if code == "" {
			if heads := labelOf(comment); heads != "" && lines[i][0] != ' ' && lines[i][0] != '\t' && (i == 0 || strings.TrimSpace(lines[i-1]) == "") {
				label = heads
			}
			continue
		}
		line := block.Line + 1 + i
		for start := i; strings.Count(code, "(") > strings.Count(code, ")") && i+1 < min(len(lines), start+12); i++ {
			more, _ := cutComment(lines[i+1])
			code += " " + more
		}
		if name := classIn(code); name != "" {
			class, label = name, ""
		} else if d, ok := declare(code); ok {
			if d.Source, d.label = doc.Span(line, line), label; d.class == "" {
				d.class = class
			}
			found = append(found, d)
		}
	}
	return found
}

func cutComment(line string) (code, comment string) {
	code = " " + line
	for _, mark := range []string{"//", " #", "\t#", " -- ", "/*", " * "} {
		if before, after, found := strings.Cut(code, mark); found && (mark != " * " || strings.TrimSpace(before) == "") {
			code, comment = before, after
		}
	}
	return strings.TrimSpace(code), comment
}

// labelOf is the name that a heading comment opens with, as in "Purse — the money".
func labelOf(comment string) string {
	label := words.BeforeAside(strings.Trim(comment, "#/=-─━* \t"))
	label, _, _ = strings.Cut(label, ":")
	label = strings.TrimSuffix(strings.TrimSuffix(label[strings.LastIndex(label, "/")+1:], ".gd"), ".cs")
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(label, " API"), " public"))
}

func classIn(code string) string {
	fields := strings.FieldsFunc(code, func(r rune) bool { return strings.ContainsRune(" :{<", r) })
	for i, field := range fields[:max(0, min(len(fields)-1, 4))] {
		if name := fields[i+1]; slices.Contains(classWords, field) && isClass(name) {
			if strings.HasSuffix(name, "_API") && i+2 < len(fields) {
				return fields[i+2]
			}
			return name
		}
	}
	return ""
}

func declare(code string) (declaration, bool) {
	signature, _, _ := strings.Cut(code, " => ")
	if closing := strings.LastIndex(signature, "{"); closing > 0 && !strings.Contains(signature, "{ get") && !strings.ContainsAny(signature[closing:], ")") && strings.Contains(signature, ") {") {
		signature = signature[:closing]
	}
	signature = strings.NewReplacer("( ", "(", ", )", ")", " )", ")").Replace(strings.TrimRight(markdown.OneLine(signature), ":;{ "))
	head, arguments, called := strings.Cut(signature, "(")
	head, _, property := strings.Cut(head, "{ get")
	fields := strings.Fields(head)
	if len(fields) == 0 || slices.ContainsFunc(fields, func(f string) bool { return slices.Contains(notDeclaring, f) }) || strings.ContainsAny(head, "=\"→") {
		return declaration{}, false
	}
	last, _, _ := strings.Cut(fields[len(fields)-1], "<")
	ref, named := parseReference(last + "(")
	d := declaration{Member: Member{Name: ref.name, Signature: signature}, class: ref.qualifier}
	switch {
	case fields[0] == "signal" || slices.Contains(fields, "event") && len(fields) > 2:
		d.Kind = Signal
	case property:
		d.Kind = Property
	case !called:
		return d, false
	case slices.Contains(fields, "func") || slices.Contains(fields, "function"):
	case len(fields) == 1:
		named = named && (strings.Contains(arguments, "->") || strings.Contains(arguments, "→") || strings.Contains(arguments, "): ") || strings.Contains(arguments, ": "))
	default:
		named = named && ref.qualifier == "" && isName(strings.TrimRight(strings.Split(fields[0], "<")[0], "*&[]?")) && (fields[0] == "public" && len(fields) > 2 || fields[0] != "public" && strings.HasSuffix(code, ";"))
	}
	return d, named && (d.class == "" || isClass(d.class)) && !strings.HasPrefix(d.Name, "_") && !strings.HasPrefix(d.Name, "test_")
}
