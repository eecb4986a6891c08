package selfcheck

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"studio/internal/ascii"
	"studio/internal/lists"

	"studio/design/bible"
	"studio/gates/narrative/internal/slip"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

// A count that is further off than mostOff, or larger than longestList, is of something else.
const mostOff, longestList = 2, 40

// announcement is a number of things that a text gives: "five waystations".
type announcement struct {
	number int
	// noun is the words after the number.
	written, noun string
	endsSentence  bool
}

// against compares the number with the ways to count a list, the likeliest first.
func (a announcement) against(at finding.Span, counts []int) []finding.Finding {
	counts = slices.DeleteFunc(counts, func(n int) bool { return n < 2 })
	if len(counts) == 0 || slices.Contains(counts, a.number) || max(a.number-counts[0], counts[0]-a.number) > mostOff {
		return nil
	}
	return []finding.Finding{slip.Guessed(ruleCount.At(at, fmt.Sprintf("%q is stated, but %d are listed", a.written, counts[0]),
		fmt.Sprintf("Write %d, or correct the list.", counts[0])), "the list that follows")}
}

// announcedIn is the only count in a sentence, if it has one and does not hedge it.
func announcedIn(b *bible.Bible, sentence string) (found announcement, ok bool) {
	numbers := 0
	for _, figure := range b.Numerals.Figures(sentence) {
		rest := sentence[figure.End:]
		tail := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(r rune) bool { return unicode.IsLetter(r) || r == ' ' }))]
		parts := strings.Fields(tail)
		before := strings.TrimSpace(sentence[:figure.Start])
		if figure.Value < 2 || numbering.Ends(before) {
			continue
		}
		if numbers++; figure.Value > longestList || len(parts) == 0 || ascii.IsWord(tail[0]) || lang.Naming.Particle.Is(parts[0]) || strings.TrimRight(before, "-–/`") != before {
			continue
		}
		// An English noun is the first plural.
		length := min(len(parts), 3)
		if b.English() {
			length = 1 + slices.IndexFunc(parts[:length], func(word string) bool { return plural().MatchString(word) })
		}
		if noun := strings.Join(parts[:length], " "); length > 0 {
			gap, _, _ := strings.Cut(tail, parts[0])
			found, ok = announcement{int(figure.Value), sentence[figure.Start:figure.End] + gap + noun, noun, len(parts) <= length || !b.English() && len(parts) <= 3}, true
		}
	}
	return found, ok && numbers == 1 && !lang.Measure.Roughly.In(sentence)
}

var plural = lang.Pattern(`(?:{}|^{})$`, lang.Naming.Plural, lang.Entities.Character)

var numbering = lang.Any(lang.Plot.Act, lang.Plot.Chapter, lang.Plot.Episode, lang.Plot.Day, lang.Plot.Nth, lang.BibleHeading.Division, lang.BibleField.Level)

// wrongAnnouncements compares a count in a heading, or in the sentence before a list, with the list.
func wrongAnnouncements(b *bible.Bible, d *bible.Document, section *markdown.Section) (findings []finding.Finding) {
	blocks := section.Blocks()
	if a, found := announcedInTitle(b, section.Title); found && len(b.Named(words.BeforeAside(section.Title))) == 0 {
		findings = a.against(finding.LineOf(d.Path, section.Line), listedIn(section, blocks, true))
	}
	for i, block := range blocks {
		if block.Kind != markdown.Paragraph && block.Kind != markdown.Item {
			continue
		}
		following := block.Children
		if block.Kind == markdown.Paragraph {
			following = blocks[i+1:]
		}
		findings = append(findings, wrongLeadIns(b, d, section, block, following)...)
	}
	return findings
}

// leadsInto reports whether a list, a table, bold-led paragraphs or subsections come straight after a block.
func leadsInto(section *markdown.Section, block *markdown.Block, following []*markdown.Block) bool {
	if len(following) == 0 {
		return block.Kind == markdown.Paragraph && len(section.Children) > 0
	}
	return following[0].Kind == markdown.Item || following[0].Kind == markdown.Table || strings.HasPrefix(following[0].Text, "**") && !strings.HasPrefix(block.Text, "**")
}

func wrongLeadIns(b *bible.Bible, d *bible.Document, section *markdown.Section, block *markdown.Block, following []*markdown.Block) (findings []finding.Finding) {
	compare := func(line int, a announcement, counts []int) {
		findings = append(findings, a.against(finding.LineOf(d.Path, line), counts)...)
	}
	leadsIn, counting := leadsInto(section, block, following), block.Text
	if !leadsIn {
		// Only a count before a colon is left: "three keys: …".
		colon := max(0, strings.LastIndexByte(counting, ':'), strings.Index(counting, "："))
		counting = counting[max(0, colon-60):colon]
	}
	if len(b.Numerals.Figures(counting)) == 0 {
		return nil
	}
	sentences := lang.Sentences(markdown.OneLine(markdown.Plain(block.Text)))
	for n, sentence := range sentences {
		head, list, _ := strings.Cut(strings.Replace(sentence, "：", ":", 1), ":")
		a, found := announcedIn(b, head)
		// The list may have a heading of its own, just below.
		if at := slices.IndexFunc(section.Children, func(s *markdown.Section) bool {
			return found && leadsIn && len(following) == 0 && strings.EqualFold(lang.WithoutArticle(s.Title), a.noun)
		}); at >= 0 {
			compare(block.Line, a, listedIn(section.Children[at], section.Children[at].Blocks(), true))
			continue
		}
		about := found && leadsIn && isAboutList(section, following, a.noun)
		switch {
		case !found || !about && lang.Measure.Extent.Opens(a.noun):
		case strings.TrimSpace(list) != "":
			if a.endsSentence {
				compare(block.Line, a, []int{itemsIn(list)})
			}
		case about || leadsIn && n == len(sentences)-1 && head != sentence && (len(following) == 0 || following[0].Kind != markdown.Paragraph):
			compare(block.Line, a, listedIn(section, following, about))
		}
	}
	return findings
}

// announcedInTitle reads "The Five Gates" and "Gates (5)".
func announcedInTitle(b *bible.Bible, title string) (announcement, bool) {
	title = lang.WithoutArticle(markdown.Unnumbered(markdown.Plain(title)))
	if _, aside, found := strings.Cut(title, "("); found {
		value, length := b.Numerals.Opening(aside)
		return announcement{number: int(value), written: title}, length > 0 && aside[length:] == ")"
	}
	a, found := announcedIn(b, title)
	return a, found && strings.HasPrefix(title, a.written) && !lang.Measure.Extent.Opens(a.noun)
}

// isAboutList reports whether the heading, a table's first columns or the entries below name what a sentence counts.
func isAboutList(section *markdown.Section, following []*markdown.Block, noun string) bool {
	about := section.Title
	if len(following) > 0 {
		about += " " + following[0].Header.Cell(0) + " " + following[0].Header.Cell(1)
	} else {
		// "Three acts" over headings that each open with "Act".
		first, _, _ := strings.Cut(section.Children[0].Title, " ")
		about += " " + first
	}
	terms := words.Terms(about)
	return isAbout(about, noun) || len(terms) > 0 && slices.ContainsFunc(strings.Fields(strings.ToLower(about)), func(word string) bool {
		return len(word) > 2 && !lang.IsStopWord(word) && strings.HasPrefix(strings.ToLower(noun), word) && len(strings.Fields(noun)[0]) <= len(word)+2
	})
}

// listedIn is every fair way to count what some blocks list, the likeliest first; with whole, the rest of the section too.
func listedIn(section *markdown.Section, blocks []*markdown.Block, whole bool) (counts []int) {
	blocks = blocks[max(0, slices.IndexFunc(blocks, func(b *markdown.Block) bool { return b.Kind != markdown.Paragraph || strings.HasPrefix(b.Text, "**") })):]
	run, bold := 0, 0
	for run < len(blocks) && blocks[run].Kind == markdown.Item {
		run++
	}
	for _, block := range blocks {
		if block.Kind == markdown.Paragraph && strings.HasPrefix(block.Text, "**") {
			bold++
		}
	}
	switch {
	case len(blocks) > 0 && blocks[0].Kind == markdown.Table:
		if counts = rowCounts(blocks[:1], "", true); counts == nil {
			return nil
		}
		// What the table is not named for may be its columns.
		if columns := len(blocks[0].Header.Cells); !whole {
			counts = append(counts, columns, columns-1)
		}
	case run > 0:
		counts = []int{run - len(lists.Where(blocks[:run], func(b *markdown.Block) bool { return sums.Opens(markdown.Plain(b.Text)) }))}
	default:
		counts = []int{bold, len(section.Children)}
	}
	if whole || len(blocks) == 0 {
		counts = append(counts, countsOf(section, "", true)...)
		counts = append(counts, len(slices.DeleteFunc(slices.Clone(section.Children), func(s *markdown.Section) bool {
			return lang.BibleHeading.Topic.Ends(s.Title) || unnumbered.Opens(s.Title)
		})))
	}
	return counts
}

var unnumbered = lang.Any(lang.Plot.Prologue, lang.Plot.Interlude, lang.Plot.Epilogue)

// itemsIn counts "the oar, the net and the jar", and is 0 for what may be no such list.
func itemsIn(list string) int {
	const mostWords = 5
	items := strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(",、，", r) })
	if len(items) == 0 || strings.ContainsAny(list, "(;:—/") || strings.Contains(list, "--") {
		return 0
	}
	last := strings.Fields(items[len(items)-1])
	joint := slices.IndexFunc(last, lang.Naming.Conjunction.Is)
	if joint > 0 {
		items = append(items[:len(items)-1], strings.Join(last[:joint], " "), strings.Join(last[joint+1:], " "))
	}
	if joint < 0 && len(items) < 3 || slices.ContainsFunc(items, func(item string) bool {
		return len(strings.Fields(item)) > mostWords || strings.ContainsAny(item, "0123456789")
	}) {
		return 0
	}
	return len(items)
}
