package markdown

import (
	"slices"
	"strings"
)

// simple reads the commonest text in a fifth of the parser's time: paragraphs, tables, rules, comments,
// and quotes and items of one paragraph, all at the margin. It is not sure of anything else;
// FuzzSimpleAgreesWithTheParser holds it to that.
func (c *converter) simple(source string) (blocks []*Block, sure bool) {
	const usual = 8
	number, rest, blocks := c.lineAt(0), source, make([]*Block, 0, usual)
	for rest != "" {
		line, after, _ := strings.Cut(rest, "\n")
		if line == "" {
			number, rest = number+1, after
			continue
		}
		block := &Block{Line: number, EndLine: number}
		switch {
		case line == "---":
			block.Kind, rest = Rule, after
			blocks = append(blocks, block)
		case itemMarker(line) != "":
			if rest, sure = block.readItem(line, after); !sure {
				return nil, false
			}
			blocks = append(blocks, block)
		case strings.HasPrefix(line, "<!--"):
			if rest, sure = block.readComment(rest); !sure {
				return nil, false
			}
			blocks = append(blocks, block)
		case strings.HasPrefix(line, "> "):
			if rest, sure = block.readLines(rest, "> "); !sure {
				return nil, false
			}
			blocks = c.appendQuote(blocks, &Block{Kind: Quote, Line: number, EndLine: block.EndLine, Children: splitTables(nil, block)})
		default:
			if rest, sure = block.readLines(rest, ""); !sure {
				return nil, false
			}
			blocks = splitTables(blocks, block)
		}
		number = block.EndLine + 1
	}
	return slices.Clip(blocks), true
}

// readLines takes a paragraph whose lines all have a prefix, and which a blank line or a bullet ends.
func (b *Block) readLines(text, prefix string) (rest string, sure bool) {
	b.EndLine--
	for rest = text; !endsBlock(rest) && !strings.HasPrefix(rest, "- "); b.EndLine++ {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		if line, sure = strings.CutPrefix(line, prefix); !sure || !isProse(line) {
			return "", false
		}
	}
	if b.Text = strings.TrimSuffix(text[len(prefix):len(text)-len(rest)], "\n"); prefix != "" {
		b.Text = strings.ReplaceAll(b.Text, "\n"+prefix, "\n")
	}
	return rest, true
}

// itemMarker is the "-" or "3." that opens a text, or "".
func itemMarker(text string) string {
	const longest = 6
	marker := text[:markerWidth(text)]
	if marker != "-" && !strings.HasSuffix(marker, ".") || len(marker) > longest || text[len(marker)] != ' ' {
		return ""
	}
	return marker
}

// readItem takes an item of one line with any such bullets under it, which a blank line or another of its list ends.
func (b *Block) readItem(line, after string) (rest string, sure bool) {
	sure = b.readOpening(line)
	for rest = after; sure && b.Marker == "-" && strings.HasPrefix(rest, "  - "); {
		b.EndLine++
		child := &Block{Line: b.EndLine, EndLine: b.EndLine}
		line, rest, _ = strings.Cut(rest[len("  "):], "\n")
		b.Children, sure = append(b.Children, child), child.readOpening(line)
	}
	next := itemMarker(rest)
	return rest, sure && (endsBlock(rest) || next != "" && (next == "-") == (b.Marker == "-"))
}

func (b *Block) readOpening(line string) (sure bool) {
	b.Kind, b.Marker = Item, itemMarker(line)
	text := line[len(b.Marker)+1:]
	b.Box, b.Text = cutBox(text)
	return isProse(text) && !strings.Contains(text, "|")
}

// readComment takes the lines up to the one that closes a comment.
func (b *Block) readComment(text string) (rest string, sure bool) {
	_, rest, sure = strings.Cut(text, "-->")
	_, rest, _ = strings.Cut(rest, "\n")
	b.Kind, b.Text = Comment, strings.TrimSuffix(text[:len(text)-len(rest)], "\n")
	b.EndLine = b.TextEndLine()
	return rest, sure && !strings.Contains(b.Text, "\t") && !strings.Contains(b.Text, "\r")
}

func endsBlock(rest string) bool { return rest == "" || rest[0] == '\n' }

var blockOpeners = byteSet("-+*_=#><~`0123456789")

// isProse is true of a line that can open no block, and has no space at either end.
func isProse(line string) bool {
	if line == "" || line[0] <= ' ' || line[len(line)-1] <= ' ' {
		return false
	}
	word := strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(line, "*"), "*"), "`")
	return word != "" && word[0] > ' ' && !blockOpeners[word[0]]
}
