package rulesheet

import (
	"slices"
	"strings"

	"studio/design/manifest"
	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/parallel"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
)

// edition numbers the way in which rules are picked and worded. Raise it with any change to that,
// so that a manifest of an earlier one is judged by its sources, and not by today's wording.
const edition = "4"

const (
	editionKind stamp.Kind = "edition"
	// former are the rules that left the sheet, or were reworded, while their source stayed the same.
	former stamp.Kind = "former"
	// settled are the rules that the sheet had just after that, which are news to no story.
	settled stamp.Kind = "settled"
)

func stampOf(p *pipeline.Project) *stamp.Stamp {
	if p.Manifest == nil || p.HandWritten(p.Manifest.Path) {
		return nil
	}
	sealed, _ := stamp.Read(p.Manifest.File)
	return sealed
}

// isEarlier is true where the project's manifest was generated in another edition.
func (s *Sheet) isEarlier() bool {
	return s.sealed != nil && !slices.ContainsFunc(s.sealed.Of(editionKind), func(e stamp.Entry) bool { return e.Subject == edition })
}

// isRestyled is true where the sheet differs from the manifest for a reason other than its sources.
func (s *Sheet) isRestyled() bool { return s.isEarlier() || s.sealed != nil && s.before != nil }

// fromSources is the changes that an edit of the sources caused.
func (s *Sheet) fromSources() []Change {
	if s.before != nil {
		return s.before.fromSources()
	}
	changes := s.Changes()
	if !s.isEarlier() {
		return changes
	}
	p := s.atlas.Project
	sheet, sources, touched := wordingOf(p.Manifest.Text), newSources(p), s.touched()
	return slices.DeleteFunc(changes, func(c Change) bool {
		if !c.New {
			return sources.say(c.Source, c.Text) && !slices.ContainsFunc(p.Config.Manifest.Drop, Rule{Source: c.Source, Text: c.Text}.isDroppedBy) || s.wasAdded(c)
		}
		rule := s.Rules[slices.IndexFunc(s.Rules, func(r Rule) bool { return r.Span == c.Span && r.Text == c.Text })]
		isCovered := slices.ContainsFunc(s.sealed.Of(printed), func(e stamp.Entry) bool { return e.Subject == subjectOf(c.Source) })
		return isCovered && (touched[subjectOf(c.Source)] || !slices.ContainsFunc(rule.core, func(text string) bool { return !sheet.says(text) }))
	})
}

func (s *Sheet) wasAdded(c Change) bool {
	return slices.ContainsFunc(s.Rules, func(r Rule) bool { return r.Added && r.Text == c.Text && r.Layer == c.Layer && r.Kind == c.Kind })
}

// touched is the sources of which a person edited or deleted a rule, so that the file cannot show what it once had.
func (s *Sheet) touched() map[string]bool {
	present, touched := map[words.Fingerprint]bool{}, map[string]bool{}
	for _, rule := range s.atlas.Project.Manifest.Rules {
		present[printOf(rule.Layer, rule.Kind, rule.Text)] = true
	}
	for _, entry := range s.sealed.Of(printed) {
		touched[entry.Subject] = slices.ContainsFunc(entry.Prints, func(mark words.Fingerprint) bool { return !present[mark] })
	}
	return touched
}

// recordEdition notes what stories need to tell a restyled rule from a changed one.
func (s *Sheet) recordEdition(in *stamp.Stamp) {
	in.Add(editionKind, edition)
	for _, entry := range s.sealed.Of(former) {
		in.Add(former, entry.Subject, entry.Prints...)
	}
	if !s.isRestyled() {
		if marks := s.sealed.Prints(settled); len(marks) > 0 {
			in.Add(settled, "", marks...)
		}
		return
	}
	edited := s.fromSources()
	for _, c := range s.Changes() {
		if !c.New && !slices.Contains(edited, c) {
			in.Add(former, subjectOf(c.Source), words.FingerprintOf(c.Text))
		}
	}
	for _, rule := range s.Rules {
		if !slices.ContainsFunc(edited, func(c Change) bool { return c.New && c.Text == rule.Text }) {
			in.Add(settled, "", words.FingerprintOf(rule.Text))
		}
	}
}

// History tells the changes of a manifest that concern a story from those of wording and choice alone.
type History struct {
	sealed  *stamp.Stamp
	sources sources
}

// HistoryOf reads the history of a project's manifest, which it may lack.
func HistoryOf(p *pipeline.Project) History { return History{stampOf(p), newSources(p)} }

// Holds is true of a rule that the manifest once had, and that its source still states.
func (h History) Holds(text string) bool {
	mark := words.FingerprintOf(text)
	return slices.ContainsFunc(h.sealed.Of(former), func(e stamp.Entry) bool { return slices.Contains(e.Prints, mark) && h.sources.say(e.Subject, text) })
}

// IsSettled is true of a rule that was in its source before the manifest was last restyled.
func (h History) IsSettled(rule manifest.Rule) bool {
	return slices.Contains(h.sealed.Prints(settled), words.FingerprintOf(rule.Text))
}

// sources are the documents in force, by the name under which rules cite them.
type sources struct {
	project  *pipeline.Project
	wordings *parallel.Memo[string, wording]
}

func newSources(p *pipeline.Project) sources { return sources{p, &parallel.Memo[string, wording]{}} }

func (s sources) say(source, rule string) bool {
	return s.wordings.Get(subjectOf(source), func() wording { return wordingOf(s.textOf(subjectOf(source))) }).says(rule)
}

func (s sources) textOf(subject string) string {
	var paths []string
	switch p := s.project; {
	case subject == subjectOf(preferencesName) && p.Preferences != nil:
		paths = append(paths, p.Preferences.Path)
	case subject == subjectOf(referenceName) && p.Reference != nil:
		for _, old := range p.Reference.Deprecated {
			paths = append(paths, old.Path)
		}
		for _, note := range p.Reference.Practices {
			paths = append(paths, note.Path)
		}
	default:
		for _, decision := range p.ADRs.Accepted() {
			if subjectOf(string(decision.ID)) == subject {
				paths = append(paths, decision.Path)
			}
		}
	}
	var text strings.Builder
	for _, path := range slices.Compact(paths) {
		text.WriteString(s.project.File(path).Text)
	}
	return text.String()
}

// wording is the letters and digits of a text, with and without what stands in brackets.
type wording [2]string

func wordingOf(text string) wording {
	var bare strings.Builder
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		depth := 0
		for _, r := range paragraph {
			switch {
			case r == '(' || r == '（':
				depth++
			case r == ')' || r == '）':
				depth = max(0, depth-1)
			case r == '|' || r == '。':
				depth = 0
			case depth == 0:
				bare.WriteRune(r)
			}
		}
	}
	return wording{words.Letters(text), words.Letters(bare.String())}
}

// labels are what the sheet puts between a source's words.
var labels = lang.Literal("rejected", "deferred", "fallback only", "forbidden", "budget", "verify", "post-cutoff api", "use instead", "since",
	"never use", "do not use", "use", "yet", "only as a fallback", "decision")

// says is true where each clause of a rule stands in the text, word for word.
func (w wording) says(rule string) bool {
	for _, sentence := range lang.Sentences(rule) {
		for clause := range strings.FieldsFuncSeq(markdown.Unemphasized(sentence), func(r rune) bool { return strings.ContainsRune("—;；:：()（）·“”", r) }) {
			letters := words.Letters(clause)
			if !labels.Is(strings.TrimSpace(clause)) && !strings.Contains(w[0], letters) && !strings.Contains(w[1], letters) {
				return false
			}
		}
	}
	return true
}
