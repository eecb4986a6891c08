package strictyaml

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"gopkg.in/yaml.v3"
)

// maxExpansion is how many values a file's aliases may stand for in all.
const maxExpansion = 100_000

// Parse gives the root of each YAML document in a text, with aliases unexpanded. It
// refuses those that would expand without end, in the form of the library's own errors.
func Parse(text string) ([]*yaml.Node, error) {
	var roots []*yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, err
		}
		e := expansion{sizes: map[*yaml.Node]int{}}
		if e.sizeOf(&document); e.line > 0 {
			return nil, fmt.Errorf("yaml: line %d: the aliases stand for more than %d values", e.line, maxExpansion)
		}
		roots = append(roots, document.Content...)
	}
}

type expansion struct {
	// sizes are those of the anchored nodes that have ended.
	sizes map[*yaml.Node]int
	total int
	// line is where total passed the limit, or 0.
	line int
}

func (e *expansion) sizeOf(node *yaml.Node) int {
	size := 1
	if node.Alias != nil && e.line == 0 {
		var ended bool
		size, ended = e.sizes[node.Alias]
		if e.total += size; !ended || e.total > maxExpansion {
			e.line = node.Line
		}
	}
	for _, child := range node.Content {
		size += e.sizeOf(child)
	}
	if node.Anchor != "" {
		e.sizes[node] = size
	}
	return size
}
