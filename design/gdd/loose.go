package gdd

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

// This file reads criteria that Markdown does not set apart: typed bullets,
// quotes, folded sections and plain prose.

var typedMarkerPattern = pattern.Lazy(`^(?:\[[ xX]\] +|[(（]\d{1,3}[)）] *|\d{1,3}[、）．] *|[a-z][.)] +|[①-⑳•·・‣] *)`)

// cutTypedBullet splits off a bullet that Markdown does not know: an emoji, "•",
// "(1)", "1、" or a checkbox without a dash.
func cutTypedBullet(line string) (rest string, found bool) {
	if rest = strings.TrimLeftFunc(line, isSymbol); rest == line && len(line) > 3 && (line[0] < 'A' || line[0] > 'Z') && line[0] != '*' {
		rest = line[len(typedMarkerPattern().FindString(line)):]
	}
	return strings.TrimLeft(rest, " "), rest != line && strings.TrimSpace(rest) != ""
}

func isSymbol(r rune) bool {
	return r > 0x2460+20 && (unicode.Is(unicode.So, r) || r == '\uFE0F')
}

// typedItems is a paragraph as the list that its author meant, or nil. One typed
// bullet alone is more often a warning sign than a list.
func typedItems(paragraph *markdown.Block, amongOthers bool) []*markdown.Block {
	var blocks []*markdown.Block
	items := 0
	for i, line := range strings.Split(paragraph.Text, "\n") {
		number := paragraph.Line + i
		if rest, found := cutTypedBullet(line); found && !strings.HasPrefix(line, "⚠") {
			blocks, items = append(blocks, &markdown.Block{Kind: markdown.Item, Marker: "-", Text: rest, Line: number, EndLine: number}), items+1
		} else if i == 0 {
			if !isLabel(line) || startsWithID(line) {
				return nil
			}
			blocks = append(blocks, &markdown.Block{Text: line, Line: number, EndLine: number})
		} else {
			last := blocks[len(blocks)-1]
			last.Text, last.EndLine = last.Text+"\n"+line, number
		}
	}
	if items == 0 || items == 1 && !amongOthers {
		return nil
	}
	return blocks
}

func startsWithID(text string) bool {
	id, _ := CutID(text)
	return id != ""
}

// sharesBullet is true of a paragraph whose neighbour opens with the same symbol.
func sharesBullet(blocks []*markdown.Block, at int) bool {
	own, _ := utf8.DecodeRuneInString(blocks[at].Text)
	for _, i := range []int{at - 1, at + 1} {
		if i >= 0 && i < len(blocks) && blocks[i].Kind == markdown.Paragraph {
			if _, found := cutTypedBullet(blocks[i].Text); found && (strings.HasPrefix(blocks[i].Text, string(own)) || !isSymbol(own)) {
				return true
			}
		}
	}
	return false
}

var tagPattern = pattern.Lazy(`</?[a-z][^>]*>`)

// summaryLabel is the <summary> of a folded section as a bold label, or nil.
func summaryLabel(comment *markdown.Block) *markdown.Block {
	title := strings.TrimSpace(tagPattern().ReplaceAllString(comment.Text, ""))
	if strings.HasPrefix(comment.Text, "<!--") || title == "" {
		return nil
	}
	return &markdown.Block{Text: embolden(title), Line: comment.Line, EndLine: comment.EndLine}
}

// quotesCriteria tells criteria set in a quote from a remark about them.
func (r *criteriaReader) quotesCriteria(quote *markdown.Block) bool {
	if len(quote.Children) == 0 || isNote(quote.Children[0].Text) && !startsWithID(quote.Children[0].Text) && quote.Children[0].Kind != markdown.Table {
		return false
	}
	return slices.ContainsFunc(splitRunOn(quote.Children), func(b *markdown.Block) bool {
		id := r.idOf(b.Text)
		if r.bare {
			return b.Kind == markdown.Item || b.Kind == markdown.Table || id != "" || opensStep(b.Text) || isTitled(b.Text)
		}
		steps := b.Text
		if title, below, _ := strings.Cut(b.Text, "\n"); isLabel(title) {
			steps = below
		}
		return b.Box != markdown.NoBox || hasSteps(b.Text) && (leadingStep(steps) == given && !namesSteps(b.Text) || isACID(id) && r.seen[id] == nil)
	})
}

// isTitled is true of "**Title.** A sentence."
func isTitled(text string) bool {
	label, rest := markdown.CutBold(text)
	return isTitle(label, rest) && !isNote(text) && !isAside(label) && !isContinuation(text) && !markdown.Named(label, lang.Criteria.Note)
}

// isScenario is true of text that opens as a Gherkin scenario does.
func isScenario(text string) bool {
	name, _, labelled := markdown.CutField(text)
	return labelled && markdown.Named(name, lang.Step.Scenario)
}

// opensScenario is isScenario for a line of Gherkin, where the colon may be left out.
func opensScenario(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	return !unicode.IsLower(first) && lang.Step.Scenario.Opens(line) && (!lang.IsDense(first) || isScenario(line))
}

// isProseCriterion judges a paragraph that nothing marks as a criterion. It is
// one where the section has nothing better, or where it is dressed like the last.
func (r *criteriaReader) isProseCriterion(text string) bool {
	if count := len(r.gdd.Criteria); !r.bare {
		return count > 0 && isTitled(text) && r.gdd.Criteria[count-1].ID == "" && r.gdd.Criteria[count-1].Line > r.section.Line &&
			strings.HasPrefix(r.gdd.Line(r.gdd.Criteria[count-1].Line), "**") && isTitled(r.gdd.Criteria[count-1].Text)
	}
	if r.titled {
		return isTitled(text)
	}
	return !r.quoted && !isNote(text) && !isLabel(text) && !strings.HasSuffix(text, ":") && !lang.Criteria.About.In(text)
}

// headsProse is true of a numbered heading over nothing but its own description.
func (r *criteriaReader) headsProse(section *markdown.Section) bool {
	return r.bare && !r.titled && len(section.Children) == 0 && markdown.Unnumbered(section.Title) != section.Title && !isAside(section.Title) &&
		(len(section.Blocks()) > 0 || len(words.Terms(section.Title)) > 3) &&
		!slices.ContainsFunc(section.Blocks(), func(b *markdown.Block) bool {
			return b.Kind == markdown.Quote || b.Kind == markdown.Paragraph && isPlaceholder(b.Text)
		})
}

// unticked copies blocks with their boxes cleared: progress is not wording.
func unticked(blocks []*markdown.Block) []*markdown.Block {
	if !slices.ContainsFunc(blocks, func(b *markdown.Block) bool { return b.Box == markdown.Ticked || len(b.Children) > 0 }) {
		return blocks
	}
	copies := make([]*markdown.Block, len(blocks))
	for i, block := range blocks {
		cleared := *block
		cleared.Box, cleared.Children = min(block.Box, markdown.Unticked), unticked(block.Children)
		copies[i] = &cleared
	}
	return copies
}
