package stories

import (
	"slices"
	"strings"

	"studio/design"
	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories/study"
)

// A design is short up to so much text, which is a fraction of a page, and so many stories.
const shortDesign, fewStories = 1000, 8

// shortDesignOf is the rules, formulas, edge cases and tuning values of an epic's GDDs, or nil if they are long.
func (d *Draft) shortDesignOf() (passages []design.Passage) {
	if len(d.All()) > fewStories {
		return nil
	}
	for _, g := range lists.Where(d.GDDs, func(g *gdd.GDD) bool { return !g.Ordinary }) {
		for _, part := range []gdd.Part{gdd.Rules, gdd.Formulas, gdd.EdgeCases, gdd.TuningKnobs} {
			for _, statement := range g.Statements(part) {
				passages = append(passages, statement.Passage)
			}
			if sizeOf(passages) > shortDesign {
				return nil
			}
		}
	}
	return lists.Where(lists.WithNew(nil, passages...), func(p design.Passage) bool {
		return study.IsCurrent(p) && !markdown.Named(p.Heading, lang.Heading.Interactions)
	})
}

// findUntied is what no story's page would quote of a short design. That is so little
// that giving it whole serves better than a guess at whose it is.
func (d *Draft) findUntied(among *contest) []design.Passage {
	// Of a GDD that epics share, the rest may well be another epic's; and a person's story may hold it in other words.
	if len(among.short) == 0 || d.study.SharesGDD() || slices.ContainsFunc(d.Existing, func(s *Story) bool { return s.File.Stamp == nil }) {
		return nil
	}
	untied := slices.Clone(among.short)
	for _, s := range lists.Where(d.All(), func(s *Story) bool { return len(s.Criteria) > 0 && s.Op != Obsolete }) {
		_, said := d.write(s, among)
		if untied = slices.DeleteFunc(untied, func(p design.Passage) bool { return said.holds(p) && !s.staysWithout(p) }); len(untied) == 0 {
			break
		}
	}
	if !slices.ContainsFunc(untied, func(p design.Passage) bool { return !design.IsLeadIn(p.Text) }) {
		return nil
	}
	return untied
}

// staysWithout is true of a story whose page is not to be written, and lacks a passage.
func (s *Story) staysWithout(p design.Passage) bool {
	return s.Op == Keep && !strings.Contains(words.Letters(s.File.Text), words.Letters(markdown.Rebased(p.Text, p.Path, s.Path)))
}

// untied gives each of those passages to the story that it plainly bears on, or else to all that build behaviour.
// A page whose quotations a model chose gets none.
func (w *pageWriter) untied(said *picker) {
	// Among so few words, one in common is likeness enough for standingOf.
	const plain = 0.4
	builds := !w.story.isManual() && slices.ContainsFunc(w.story.Criteria, func(c *study.Criterion) bool {
		return c.Origin != gdd.FromInterface && c.Origin != gdd.FromValidation && !c.Kind.Judgement
	})
	if len(w.stamp.Prints(picked)) > 0 {
		return
	}
	for _, passage := range w.contest.untied {
		home, score := w.closest(passage.Text, false)
		homeless := score < plain || home != nil && home.staysWithout(passage)
		if (homeless && builds || !homeless && home == w.story) && !said.has(passage) {
			said.take(passage)
			w.page.Untied = w.filed(w.page.Untied, w.sourceName(passage.Path), note{Passage: passage, topic: passage.Heading})
		}
	}
}
