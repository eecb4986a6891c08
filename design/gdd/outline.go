package gdd

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// node is a topic while the document is read. The root stands for the title and the text under it.
type node struct {
	Topic
	heading, number string
	blocks          []*markdown.Block
	parent          *node
	children        []*node
	// firm is true where the role holds for all that lies within, whatever it is called.
	firm bool
	// lists is true where its own text lists the steps of a plan, and planned where it is one of them.
	lists, planned bool
	// ruled is true of the root of a document in whose language rules can be told.
	ruled bool
	// stated is what its own text says, whatever its role.
	stated []*Criterion
	// struck is what it strikes out, and dropped the pieces that were read and give no criterion.
	struck  []*Criterion
	dropped []Omission
	// held is true where stories have most of its statements, and would lose them if it were not built.
	held bool
}

func (n *node) all() iter.Seq[*node] {
	return func(yield func(*node) bool) { n.visit(yield) }
}

func (n *node) visit(yield func(*node) bool) bool {
	return yield(n) && !slices.ContainsFunc(n.children, func(child *node) bool { return !child.visit(yield) })
}

// path is the titles from the top of the outline down to n.
func (n *node) path() []string {
	if n.parent == nil {
		return nil
	}
	return append(n.parent.path(), n.Title)
}

func (r *reading) outlineOf(doc *markdown.Document) *node {
	root := &node{blocks: slices.Clip(doc.Root.Blocks())}
	root.Span, root.Key = doc.Span(1, 1), "top"
	sections := doc.Root.Children
	for len(sections) > 0 && isTitleOf(sections, root.heading == "") {
		title := sections[0]
		root.heading += title.Title + "\n"
		root.Title = cmp.Or(root.Title, gameName(title.Title))
		root.blocks = append(root.blocks, title.Blocks()...)
		sections = slices.Concat(title.Children, sections[1:])
	}
	if root.EndLine = doc.Root.EndLine; len(sections) > 0 {
		root.EndLine = max(sections[0].Line-1, 1)
	}
	root.adoptTyped(doc)
	root.adopt(doc, sections)
	root.giveKeys()
	for n := range root.all() {
		fine := stater{planned: r.Statements}.cut(doc, n)
		if n.stated, n.struck, n.dropped = fine.stated, fine.struck, fine.dropped; len(r.lost) > 0 {
			n.stated = r.keepCuts(n.stated, stater{coarse: true}.cut(doc, n).stated)
			n.held = 2*len(lists.Where(n.stated, r.isLost)) > len(n.stated)
		}
	}
	return root
}

// isTitleOf reports whether the first of some sections names the document rather than a part of it.
func isTitleOf(sections []*markdown.Section, first bool) bool {
	title := sections[0]
	name := lang.Fold(markdown.Plain(title.Title))
	if lang.Heading.DesignDocument.In(name) || lang.Topic.Brief.In(name) {
		return true
	}
	if !first || title.Level > 1 && len(sections) > 1 {
		return false
	}
	return len(sections) == 1 || markdown.Unnumbered(title.Title) == title.Title && signOf(title.Title).role == "" && !namesPlay(name)
}

// GameTitled is the game's name in a title, or "" where that only says what the document is, as "Vision" does.
func GameTitled(title string) string {
	if signOf(title).role != "" {
		return ""
	}
	return gameName(title)
}

func gameName(title string) string {
	name := cleanTitle(title)
	for range 2 {
		name, _ = lang.Topic.Brief.CutPrefix(systemName(strings.TrimSuffix(name, ")")))
		name = strings.Trim(name, " :：—–-|(")
	}
	if strings.Count(name, "(") > strings.Count(name, ")") {
		return words.BeforeAside(name)
	}
	return name
}

// cleanTitle is a heading or a label without its number, markup and ornaments.
func cleanTitle(heading string) string {
	title := markdown.Unnumbered(markdown.Unescaped(markdown.Plain(heading)))
	title, _, _ = strings.Cut(title, "{#")
	return strings.TrimFunc(markdown.OneLine(title), func(r rune) bool {
		return unicode.IsSpace(r) || isSymbol(r) || r == '\u200D' || strings.ContainsRune(":：.。-—–*_#", r)
	})
}

func (n *node) adopt(doc *markdown.Document, sections []*markdown.Section) {
	for _, section := range sections {
		end := section.EndLine
		if len(section.Children) > 0 {
			end = section.Children[0].Line - 1
		}
		n.open(section.Title, doc.Span(section.Line, end), section.Blocks()).adopt(doc, section.Children)
	}
}

// open adds a section to n, or to the one before it if their numbers say so: "3.1" after "3." at one level.
func (n *node) open(heading string, at finding.Span, blocks []*markdown.Block) *node {
	const deepest = 8
	plain := markdown.Plain(heading)
	number := strings.TrimRight(strings.TrimSuffix(plain, markdown.Unnumbered(plain)), ". ")
	for len(n.children) > 0 && n.Depth < deepest {
		last := n.children[len(n.children)-1]
		if last.number == "" || !strings.HasPrefix(number, last.number+".") {
			break
		}
		n = last
	}
	child := &node{heading: heading, number: number, blocks: blocks, parent: n}
	if child.Title, child.Span = cleanTitle(heading), at; n.parent != nil {
		child.Depth = n.Depth + 1
	}
	if words.Slug(child.Title) == "" {
		child.Title = n.Title
	}
	n.children = append(n.children, child)
	return child
}

// adoptTyped makes sections of the text under the title, where it is headed by bold or bare lines as in a word processor.
func (n *node) adoptTyped(doc *markdown.Document) {
	const fewest = 3
	blocks := byLine(n.blocks)
	var starts []int
	for i, block := range blocks {
		if isTypedHeading(blocks[i:]) && block.Line <= n.EndLine {
			starts = append(starts, i)
		}
	}
	if len(starts) < fewest {
		return
	}
	end := n.EndLine
	n.blocks, n.EndLine = blocks[:starts[0]], max(blocks[starts[0]].Line-1, 1)
	for i, start := range starts {
		next, last := len(blocks), end
		if i+1 < len(starts) {
			next, last = starts[i+1], blocks[starts[i+1]].Line-1
		}
		heading := blocks[start]
		n.open(heading.Text, doc.Span(heading.Line, max(last, heading.Line)), slices.Concat(heading.Children, blocks[start+1:next]))
	}
}

// isTypedHeading judges the first of some blocks: a short line that is no sentence or field, and no item among items.
func isTypedHeading(blocks []*markdown.Block) bool {
	block := blocks[0]
	alone := block.Kind == markdown.Paragraph && len(blocks) > 1 ||
		block.Kind == markdown.Item && len(block.Marker) > 1 && (len(block.Children) > 0 || len(blocks) > 1 && blocks[1].Marker <= "-" && blocks[1].Kind != markdown.Rule)
	name := cleanTitle(block.Text)
	return alone && saysAnything(name) && !strings.Contains(block.Text, "\n") && words.Width(name) <= labelWidth && !lang.IsClosed(block.Text) &&
		!strings.ContainsAny(name, ":：,") && (!endsInColon(block.Text) || isName(block.Text))
}

// giveKeys leaves the plain slug to a top section, so that a namesake added below does not take its key.
func (n *node) giveKeys() {
	uses, taken := map[string]int{}, map[string]int{n.Key: 1}
	for each := range n.all() {
		if each != n {
			each.Key = cmp.Or(words.Slug(strings.TrimLeft(each.Title, "0123456789")), "section")
			uses[each.Key]++
		}
	}
	for each := range n.all() {
		if each == n {
			continue
		}
		if uses[each.Key] > 1 && each.parent != n {
			each.Key = each.parent.Key + "/" + each.Key
		}
		if taken[each.Key]++; taken[each.Key] > 1 {
			each.Key += "~" + strconv.Itoa(taken[each.Key])
		}
	}
}
