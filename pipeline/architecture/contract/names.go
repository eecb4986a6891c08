package contract

import (
	"strings"
	"unicode"

	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/atlas"
)

// names adds to the atlas the spellings of programmers: initials and class names.
type names struct {
	atlas *atlas.Atlas
	// known is nil for a spelling that stands for no system, or for several.
	known map[string]*atlas.System
}

func newNames(a *atlas.Atlas) *names {
	n := &names{a, map[string]*atlas.System{}}
	for _, s := range a.Systems {
		const fewest = 3
		if short := initials(s.Name); len(short) >= fewest && a.Named(short) == nil {
			if _, taken := n.known[short]; taken {
				s = nil
			}
			n.known[short] = s
		}
	}
	for _, g := range a.Project.GDDs {
		for _, table := range g.Root.Tables() {
			for _, row := range table.Rows {
				n.learn(row.Cell(0))
			}
		}
	}
	return n
}

// learn reads a cell such as "`Roster` (Crew System)".
func (n *names) learn(cell string) {
	class, aside, found := strings.Cut(cell, "` (")
	if class = strings.TrimLeft(class, "*`"); found && isClass(class) && n.exactly(class) == nil {
		n.known[class] = n.exactly(strings.TrimRight(aside, ")*"))
	}
}

func initials(name string) string {
	var letters []byte
	for word := range strings.FieldsSeq(words.BeforeAside(name)) {
		if word[0] >= 'A' && word[0] <= 'Z' {
			letters = append(letters, word[0])
		}
	}
	return string(letters)
}

// exactly is the system that a short text is the name of, or nil.
func (n *names) exactly(text string) *atlas.System {
	text = strings.TrimSpace(text)
	s, seen := n.known[text]
	if seen || text == "" {
		return s
	}
	if s = n.atlas.Named(text); s != nil && len(strings.Fields(text)) > len(strings.Fields(s.Name))+1 {
		s = nil
	}
	if s == nil && isClass(text) && len(text) > 2 && strings.ContainsAny(text[:1], "IUA") && isClass(text[1:]) {
		s = n.atlas.Named(strings.TrimSuffix(text[1:], "Subsystem"))
	}
	if s == nil && isClass(text) {
		s = n.endingIn(text)
	}
	n.known[text] = s
	return s
}

// endingIn is the one system whose name ends in the two or more words of a class.
func (n *names) endingIn(class string) *atlas.System {
	var found *atlas.System
	for _, s := range n.atlas.Systems {
		if fields := strings.Fields(s.Name); len(fields) > 2 && strings.Join(fields[1:], "") == class {
			if found != nil {
				return nil
			}
			found = s
		}
	}
	return found
}

// inCell is the system that a table cell or a label is about, or nil.
func (n *names) inCell(cell string) *atlas.System {
	if s := n.exactly(words.BeforeAside(markdown.Plain(cell))); s != nil {
		return s
	}
	return n.atlas.Named(cell)
}

func inName(r rune) bool {
	return r == '_' || r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

func isName(text string) bool {
	return text != "" && (text[0] < '0' || text[0] > '9') && !strings.ContainsFunc(text, func(r rune) bool { return !inName(r) })
}

func isClass(text string) bool { return isName(text) && text[0] >= 'A' && text[0] <= 'Z' }

// reference is a name in code, such as `Purse.pay(amount)`.
type reference struct {
	qualifier, name string
	called          bool
}

func parseReference(code string) (reference, bool) {
	head, _, called := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(code, "signal "), "func "), "(")
	parts := strings.Split(strings.ReplaceAll(strings.TrimSpace(head), "::", "."), ".")
	if last := parts[len(parts)-1]; len(parts) > 1 && (last == "emit" || last == "connect") {
		parts, called = parts[:len(parts)-1], false
	}
	ref := reference{name: parts[len(parts)-1], called: called}
	if len(parts) > 1 {
		ref.qualifier = parts[0]
	}
	return ref, isName(ref.name) && (len(parts) == 1 || isName(ref.qualifier) && (called || len(ref.name) > 4))
}
