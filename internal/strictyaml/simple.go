package strictyaml

import (
	"strconv"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"
)

// simple reads the commonest YAML in a fifth of the library's time: indented mappings and lists whose values
// are words or quoted text on one line. It keeps no comments, and is not sure of anything else;
// FuzzSimpleAgreesWithTheLibrary holds it to that.
func simple(text string) (root *yaml.Node, sure bool) {
	r := &simpleReader{rest: text}
	if r.advance(); r.indent < 0 {
		return nil, false
	}
	root = r.block(r.indent)
	return root, !r.unsure && r.indent < 0
}

type simpleReader struct {
	rest   string
	number int
	// text is what is left of the line, from the column indent; that is -1 after the last line.
	text   string
	indent int
	unsure bool
	spare  []yaml.Node
}

func (r *simpleReader) advance() {
	for r.rest != "" && !r.unsure {
		var line string
		line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.number, r.text, r.unsure = r.number+1, strings.TrimLeft(line, " "), strings.ContainsFunc(line, isSpecial)
		if r.indent = len(line) - len(r.text); r.text != "" && r.text[0] != '#' {
			return
		}
	}
	r.indent = -1
}

func isSpecial(r rune) bool {
	return r < ' ' || r > '~' && (r == unicode.ReplacementChar || !unicode.IsGraphic(r))
}

func (r *simpleReader) node(kind yaml.Kind, tag string, column int) *yaml.Node {
	const batch = 64
	if len(r.spare) == 0 {
		r.spare = make([]yaml.Node, batch)
	}
	node := &r.spare[0]
	r.spare, node.Kind, node.Tag, node.Line, node.Column = r.spare[1:], kind, tag, r.number, column+1
	return node
}

func (r *simpleReader) atItem() bool { return strings.HasPrefix(r.text, "- ") }

// block is the list or mapping that starts on the line.
func (r *simpleReader) block(indent int) *yaml.Node {
	if !r.atItem() {
		return r.mapping(indent)
	}
	list := r.node(yaml.SequenceNode, "!!seq", indent)
	for r.indent == indent && r.atItem() {
		r.text, r.indent = r.text[len("- "):], indent+len("- ")
		if keyOf(r.text) != "" {
			list.Content = append(list.Content, r.mapping(r.indent))
		} else {
			list.Content = append(list.Content, r.value(r.text, r.indent))
		}
	}
	return list
}

func (r *simpleReader) mapping(indent int) *yaml.Node {
	const usualPairs = 10
	mapping := r.node(yaml.MappingNode, "!!map", indent)
	mapping.Content = make([]*yaml.Node, 0, 2*usualPairs)
	for r.indent == indent && !r.unsure {
		key := keyOf(r.text)
		if r.unsure = key == ""; r.unsure {
			break
		}
		mapping.Content = append(mapping.Content, r.plain(key, indent))
		if value, found := strings.CutPrefix(r.text[len(key):], ": "); found {
			mapping.Content = append(mapping.Content, r.value(value, indent+len(key)+len(": ")))
		} else if r.advance(); r.indent > indent || r.indent == indent && r.atItem() {
			mapping.Content = append(mapping.Content, r.block(r.indent))
		} else {
			r.unsure = true
		}
	}
	return mapping
}

// keyOf is the short ASCII name that opens a text as a key, or "".
func keyOf(text string) string {
	const longest = 100
	end := strings.IndexFunc(text, func(r rune) bool {
		return r != '_' && r != '-' && (r > 'z' || !unicode.IsLetter(r) && !unicode.IsDigit(r))
	})
	if end <= 0 || end > longest || text[0] == '-' || text[end:] != ":" && !strings.HasPrefix(text[end:], ": ") {
		return ""
	}
	return text[:end]
}

func (r *simpleReader) plain(text string, column int) *yaml.Node {
	node := r.node(yaml.ScalarNode, "", column)
	node.Value = text
	node.Tag = node.ShortTag()
	return node
}

// value takes the rest of the line.
func (r *simpleReader) value(text string, column int) (node *yaml.Node) {
	if strings.HasPrefix(text, `"`) {
		value, err := strconv.Unquote(text)
		// Go and YAML agree on these two escapes.
		r.unsure = r.unsure || err != nil || strings.Contains(strings.ReplaceAll(strings.ReplaceAll(text, `\\`, ""), `\"`, ""), `\`)
		node = r.node(yaml.ScalarNode, "!!str", column)
		node.Value, node.Style = value, yaml.DoubleQuotedStyle
	} else {
		r.unsure = r.unsure || strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) != 0 ||
			strings.Contains(text, ": ") || strings.Contains(text, " #") || strings.HasSuffix(text, ":") || strings.HasSuffix(text, " ")
		node = r.plain(text, column)
	}
	r.advance()
	return node
}
