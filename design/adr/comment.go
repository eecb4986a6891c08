package adr

import (
	"cmp"
	"strings"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
)

var (
	declaration = pattern.Lazy(`^(?:@\w+ )*(?:static )?(?:func|signal|class_name|class|var|const|enum|interface|struct) (\w+)|^(?:public|private|internal|protected|virtual|static|void|export)\b[^=(]*?(\w+) ?(?:\(|\{|:|$)`)
	markup      = strings.NewReplacer("<summary>", "", "</summary>", "", "<remarks>", "", "</remarks>", "")
)

// comments reads what an interface's comments say must or must never be done,
// with the declaration below them for a subject.
func (g *gatherer) comments(code *markdown.Block) {
	lines := strings.Split(code.Text, "\n")
	top := code.Line + (code.EndLine-code.Line+2-len(lines))/2
	var comment []string
	for i, line := range lines {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "##") || strings.HasPrefix(line, "//") {
			comment = append(comment, strings.TrimSpace(markup.Replace(strings.TrimLeft(line, "#/"))))
			continue
		}
		if text := markdown.OneLine(strings.Join(comment, "\n")); text != "" && IsMandatory(text) && isRunningText(comment) {
			if name := declaration().FindStringSubmatch(line); name != nil {
				g.sentences(g.adr.Span(top+i-len(comment), top+i-1), lang.Sentences(text), described, setting{standing: bounding, subject: "`" + cmp.Or(name[1], name[2]) + "`", needed: true})
			}
		}
		comment = nil
	}
}

// isRunningText is false of a comment that is a banner, a list or a set of tags,
// whose lines do not join into sentences.
func isRunningText(lines []string) bool {
	const most = 12
	for i, line := range lines {
		if strings.ContainsAny(line, "─═<*@") || strings.Contains(line, "--") || strings.Contains(line, "==") || strings.HasPrefix(line, "- ") || inlineNumber().MatchString(line) {
			return false
		}
		if i > 0 && line != "" && line[0] >= 'A' && line[0] <= 'Z' && !lang.IsClosed(lines[i-1]) {
			return false
		}
	}
	return len(lines) <= most
}
