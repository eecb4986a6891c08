package markdown

import "strings"

// Render writes blocks back as Markdown in the author's words but one layout:
// wrapped lines are joined, and indentation and table padding are regular.
func Render(blocks ...*Block) string {
	var out strings.Builder
	for i, block := range blocks {
		if i > 0 {
			out.WriteString(separator(blocks[i-1], block))
		}
		out.WriteString(render(block))
	}
	return out.String()
}

// ContentOf is Render for an item, without its own marker and checkbox.
func ContentOf(item *Block) string {
	text := Reflow(item.Text)
	if len(item.Children) == 0 {
		return text
	}
	if text == "" {
		return Render(item.Children...)
	}
	return text + separator(&Block{}, item.Children[0]) + Render(item.Children...)
}

func separator(above, below *Block) string {
	// Only a bullet, or the number 1, may start a list straight under prose.
	opensList := len(below.Marker) == 1 || below.Marker == "1." || above.Kind == Item
	if below.Kind == Item && opensList && (above.Kind == Paragraph || above.Kind == Item) {
		return "\n"
	}
	return "\n\n"
}

func render(block *Block) string {
	switch block.Kind {
	case Item:
		box := [...]string{Unticked: "[ ] ", Ticked: "[x] "}[block.Box]
		return Hang(block.Marker+" ", box+ContentOf(block))
	case Quote:
		return "> " + strings.ReplaceAll(Render(block.Children...), "\n", "\n> ")
	case Code:
		return Fenced(block.Marker, block.Text)
	case Table:
		lines := []string{FormatHeader(block.Header.Cells...)}
		for _, row := range block.Rows {
			lines = append(lines, FormatRow(row.Cells...))
		}
		return strings.Join(lines, "\n")
	case Heading:
		return "**" + strings.ReplaceAll(block.Text, "**", "") + "**"
	case Rule:
		return "***"
	}
	return Reflow(block.Text)
}

// Hang puts a list marker before text and indents the other lines under it.
func Hang(marker, text string) string {
	if !strings.Contains(text, "\n") {
		return marker + text
	}
	indent := strings.Repeat(" ", len(marker))
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		if lines[i] != "" {
			lines[i] = indent + lines[i]
		}
	}
	return marker + strings.Join(lines, "\n")
}

// Fenced is code in a fence that the code cannot close.
func Fenced(language, code string) string {
	fence := "```"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	return fence + strings.ReplaceAll(language, "`", "") + "\n" + code + "\n" + fence
}

// Reflow joins a paragraph's wrapped lines. A break stays where it means
// something: after a bold title, and before a label such as "Expected:".
func Reflow(text string) string {
	if !strings.Contains(text, "\n") {
		return OneLine(text)
	}
	var kept []string
	start, at := 0, 0
	for line := range strings.Lines(text) {
		if at > start && (startsLabelled(line) || start == 0 && isTitleLine(text[:at])) {
			kept, start = append(kept, OneLine(text[start:at])), at
		}
		at += len(line)
	}
	return strings.Join(append(kept, OneLine(text[start:])), "\n")
}

func startsLabelled(line string) bool {
	line = strings.TrimLeft(line, "→ ")
	if strings.HasPrefix(line, "*") && !strings.HasPrefix(line, "**") {
		line = strings.ReplaceAll(line, "*", "")
	}
	name, _, labelled := CutField(line)
	return labelled && name != "" && len(name) <= 20 && (name[0] < 'a' || name[0] > 'z')
}

func isTitleLine(line string) bool {
	label, rest := CutBold(strings.TrimSpace(line))
	rest = strings.TrimSpace(rest)
	return len(label) > len("GIVEN") && strings.Count(line, "\n") == 1 && (rest == "" || rest[0] == '[' && rest[len(rest)-1] == ']')
}
