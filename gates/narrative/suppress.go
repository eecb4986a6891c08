package narrative

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/bible"
	"studio/internal/finding"
	"studio/internal/pattern"
	"studio/internal/words"
)

var ruleUnknownSuppression = finding.Define("suppression-unknown-rule", finding.Suggestion, "Comments that silence no rule",
	"`<!-- studio-ignore RULE -->` silences a rule on its own line and the next, and `<!-- studio-ignore-file RULE -->` in the whole file. "+
		"This one names a rule that does not exist. Text after a colon is a reason, and is not read.")

const suppressionWord = "studio-ignore"

var suppressionPattern = pattern.Lazy(`<!--\s*` + suppressionWord + `(-file)?\s+([^:>]*?)\s*(?::[^>]*)?-->`)

// suppression is one comment that silences rules.
type suppression struct {
	line      int
	wholeFile bool
	rules     []string
}

func suppressionsIn(d *bible.Document) (found []suppression) {
	if d == nil || !strings.Contains(d.Text, suppressionWord) {
		return nil
	}
	for _, at := range suppressionPattern().FindAllStringSubmatchIndex(d.Text, -1) {
		rules := strings.FieldsFunc(d.Text[at[4]:at[5]], func(r rune) bool { return r == ',' || r == ' ' })
		found = append(found, suppression{d.LineAt(at[0]), at[2] >= 0, rules})
	}
	return found
}

type silencer struct {
	bible    *bible.Bible
	comments map[string][]suppression
}

func newSilencer(b *bible.Bible) silencer { return silencer{b, map[string][]suppression{}} }

func (s silencer) covers(f finding.Finding) bool {
	file := s.bible.File(f.Path)
	for _, ignore := range s.bible.Config.Ignore {
		if ignore.Rule == f.Rule && (ignore.File == "" || bible.Matches(f.Path, ignore.File)) &&
			(ignore.Text == "" || file != nil && strings.Contains(file.Line(f.Line), ignore.Text)) {
			return true
		}
	}
	comments, read := s.comments[f.Path]
	if !read {
		comments = suppressionsIn(s.bible.Document(f.Path))
		s.comments[f.Path] = comments
	}
	return slices.ContainsFunc(comments, func(c suppression) bool {
		// A comment that shares its line with text is about that text only.
		alone := strings.HasPrefix(strings.TrimSpace(file.Line(c.line)), "<!--")
		return slices.Contains(c.rules, f.Rule) && (c.wholeFile || c.line == f.Line || alone && c.line+1 == f.Line)
	})
}

func checkSuppressions(b *bible.Bible) (findings []finding.Finding) {
	for _, d := range b.Documents {
		for _, comment := range suppressionsIn(d) {
			for _, name := range comment.rules {
				if _, known := finding.Lookup(name); !known {
					findings = append(findings, ruleUnknownSuppression.At(finding.LineOf(d.Path, comment.line), fmt.Sprintf("there is no rule %q", name), ruleFix(name)))
				}
			}
		}
	}
	return findings
}

func ruleFix(name string) string {
	var names []string
	for _, rule := range finding.Rules() {
		names = append(names, rule.Name)
	}
	if near := words.Nearest(name, names); near != "" {
		return fmt.Sprintf("Did you mean %q?", near)
	}
	return "Use the name that stands in brackets beside the finding."
}
