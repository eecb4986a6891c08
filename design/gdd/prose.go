package gdd

import (
	"slices"
	"strings"

	"studio/design"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
)

// This file cuts a paragraph into statements.

// sentence is one of a paragraph's, with the bytes that it takes there.
type sentence struct {
	text       string
	start, end int
}

func (s *stater) sentencesOf(text string) (sentences []sentence) {
	split, end := lang.Sentences, 0
	if !s.coarse && !startsUpper(text) {
		split = lang.CasualSentences
	}
	for _, each := range split(text) {
		start := end + strings.Index(text[end:], each)
		end = start + len(each)
		sentences = append(sentences, sentence{each, start, end})
	}
	return sentences
}

// prose cuts a paragraph between sentences: around one that gives a figure, or where it grows long.
func (s *stater) prose(text string, line int, in setting) {
	sentences := s.sentencesOf(text)
	s.either(false, func(asPlanned bool) {
		var cuts map[int]bool
		if asPlanned {
			cuts = s.plannedCuts(text, sentences, in)
		}
		s.cutProse(text, sentences, cuts, line, in)
	})
}

// cutProse guesses whether a sentence opens a statement, unless cuts says so by its index.
func (s *stater) cutProse(text string, sentences []sentence, cuts map[int]bool, line int, in setting) {
	start, end, opening := 0, 0, len(s.stated)
	flush := func() {
		piece := strings.TrimSpace(text[start:end])
		line += strings.Count(text[start:end], "\n")
		if first := line - strings.Count(piece, "\n"); piece != "" && (!isStatement(piece) || !s.add(markdown.Reflow(piece), first, line, in)) {
			s.dropped = append(s.dropped, Omission{Passage: design.Passage{Span: s.doc.Span(first, line), Text: piece}})
		}
		start = end
	}
	// What follows a name is all about that thing, and would lose its subject.
	fine := !s.coarse && fieldName(text) == "" && !strings.HasPrefix(text, "**")
	for i, next := range sentences {
		held := markdown.OneLine(text[start:end])
		opens, known := cuts[i]
		if !known {
			opens = opensStatement(held, next.text) || fine && standApart(held, next.text)
		}
		doubted := -1
		if !s.coarse && !known && !standsAfter(held, next.text) && asks(next.text) && !sharesUnit(held, next.text) {
			doubted = slices.IndexFunc(s.stated[opening:], func(c *Criterion) bool { return sharesUnit(c.Text, next.text) })
		}
		if opens || doubted >= 0 {
			flush()
		}
		if end = next.end; doubted >= 0 {
			// A doubt goes with the statement whose figure it doubts.
			line, start = line+strings.Count(text[start:end], "\n"), end
			c := s.stated[opening+doubted]
			s.stated[opening+doubted] = newStatement(s.doc.Span(c.Line, line), words.Join(c.Text, markdown.OneLine(next.text)), c.Groups)
		}
	}
	flush()
}

// opensStatement is true where a sentence and the text held before it each give a figure, or are too long or unlike to be one.
func opensStatement(held, next string) bool {
	width := words.Width(held)
	apart := width+words.Width(markdown.OneLine(next)) > statementWidth || isMeasured(held) && isMeasured(next) || isUndecided(held) != isUndecided(next)
	return width > listWidth || apart && standsAfter(held, next)
}

// standsAfter is true where both are more than a phrase, and the sentence does not lean on what is held.
func standsAfter(held, next string) bool {
	return min(words.Width(held), words.Width(markdown.OneLine(next))) > phraseWidth && !lang.Leans(markdown.Plain(next))
}

func leans(text string) bool { return lang.Leans(markdown.Plain(markdown.OneLine(text))) }

// standApart is true of two whole sentences, however short, of which one gives a figure.
func standApart(held, next string) bool {
	isWhole := func(text string) bool { return wordCount(text) > nameWords && isStatement(text) }
	return (isMeasured(held) || isMeasured(next)) && isWhole(held) && isWhole(next) && !leans(next) && !asks(next)
}

// plannedCuts says which sentences open a statement and which go on with one, wherever a story has a run of them.
func (s *stater) plannedCuts(text string, sentences []sentence, in setting) map[int]bool {
	cuts := map[int]bool{}
	for first := 0; first < len(sentences); {
		after := first + s.plannedRun(text, sentences[first:], in)
		if after == first {
			first++
			continue
		}
		for i := first; i < after; i++ {
			cuts[i] = i == first
		}
		if first = after; after < len(sentences) {
			// What is added to a statement's own line, and cannot stand without it, is an edit of that statement.
			next := sentences[after]
			if strings.Contains(text[sentences[after-1].end:next.start], "\n") || isStatement(next.text) && !leans(next.text) && !asks(next.text) {
				cuts[after] = true
			}
		}
	}
	return cuts
}

// plannedRun is the most of some sentences, from the first on, that a story has as one statement.
func (s *stater) plannedRun(text string, sentences []sentence, in setting) (count int) {
	for i, last := range sentences {
		run := text[sentences[0].start:last.end]
		if s.isPlanned(words.FingerprintOf(in.complete(markdown.Reflow(run)))) {
			count = i + 1
		}
		if words.Width(run) > 2*listWidth {
			break
		}
	}
	return count
}
