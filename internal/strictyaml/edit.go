package strictyaml

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"studio/internal/textfile"
)

// Set is a file's text with a value under a path of keys. Only the lines of that
// entry change, so comments and layout elsewhere stay.
func Set[T any](file *textfile.File, keys []string, value T) (string, error) {
	return edit(file, keys, value, false)
}

// Append is a file's text with an item added to the list under a path of keys.
func Append[T any](file *textfile.File, keys []string, item T) (string, error) {
	return edit(file, keys, []T{item}, true)
}

func edit[T any](file *textfile.File, keys []string, value T, appending bool) (string, error) {
	var document, fresh yaml.Node
	if err := yaml.Unmarshal([]byte(file.Text), &document); err != nil {
		return "", err
	}
	if err := fresh.Encode(value); err != nil {
		return "", err
	}
	mapping, end := &yaml.Node{Kind: yaml.MappingNode, Column: 1}, file.LineCount()
	if len(document.Content) > 0 && document.Content[0].Kind == yaml.MappingNode {
		mapping = document.Content[0]
	}
	if mapping.Style&yaml.FlowStyle != 0 {
		graft(mapping, keys, &fresh, appending)
		return encoded(mapping, 1)
	}
	for {
		at := indexOf(mapping, keys[0])
		if at < 0 {
			added := &yaml.Node{Kind: yaml.MappingNode}
			graft(added, keys, &fresh, false)
			return spliced(file, added, mapping.Column, lastContent(file, end)+1, lastContent(file, end))
		}
		key, held := mapping.Content[at], mapping.Content[at+1]
		if at+2 < len(mapping.Content) {
			end = mapping.Content[at+2].Line - 1
		}
		block := held.Style&yaml.FlowStyle == 0
		switch {
		case block && held.Kind == yaml.MappingNode && len(keys) > 1:
			mapping, keys = held, keys[1:]
		case block && held.Kind == yaml.SequenceNode && len(keys) == 1 && appending:
			return spliced(file, &fresh, held.Column, lastContent(file, end)+1, lastContent(file, end))
		default:
			entry := &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{{Kind: yaml.ScalarNode, Value: key.Value, LineComment: key.LineComment}, held}}
			held.FootComment = ""
			graft(entry, keys, &fresh, appending)
			return spliced(file, entry, key.Column, key.Line, lastContent(file, end))
		}
	}
}

func indexOf(mapping *yaml.Node, key string) int {
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return i
		}
	}
	return -1
}

// graft puts a value into a tree of nodes, making the mappings on the way.
func graft(mapping *yaml.Node, keys []string, value *yaml.Node, appending bool) {
	at := indexOf(mapping, keys[0])
	if at < 0 {
		at = len(mapping.Content)
		mapping.Content = append(mapping.Content, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: keys[0]}, &yaml.Node{})
	}
	held := mapping.Content[at+1]
	switch {
	case len(keys) > 1:
		if held.Kind != yaml.MappingNode {
			*held = yaml.Node{Kind: yaml.MappingNode, HeadComment: held.LineComment}
		}
		graft(held, keys[1:], value, appending)
	case appending && held.Kind == yaml.SequenceNode:
		held.Content = slices.Concat(held.Content, value.Content)
	default:
		value.LineComment = held.LineComment
		*held = *value
	}
}

// lastContent steps back over the blank lines and comments that end an entry,
// since those belong to the next.
func lastContent(file *textfile.File, end int) int {
	for line := end; line > 0; line-- {
		if text := strings.TrimSpace(file.Line(line)); text != "" && text[0] != '#' {
			return line
		}
	}
	return end
}

func spliced(file *textfile.File, node *yaml.Node, column, first, last int) (string, error) {
	text, err := encoded(node, column)
	return file.Splice(textfile.Replace(first, last, text)), err
}

func encoded(node *yaml.Node, column int) (string, error) {
	var flush, indented strings.Builder
	encoder := yaml.NewEncoder(&flush)
	encoder.SetIndent(2)
	if err := encoder.Encode(node); err != nil {
		return "", err
	}
	for line := range strings.Lines(flush.String()) {
		indented.WriteString(strings.Repeat(" ", column-1) + line)
	}
	return indented.String(), nil
}
