package story

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/sourcecode"
	"studio/internal/textfile"
)

// EvidenceWaived opens the reason, in its completion notes, why a story was finished without its evidence.
const EvidenceWaived = "Evidence waived: "

// Proof is a file that a story names under Test Evidence.
type Proof struct {
	// Stated is the path as written.
	Stated
	// Pattern is the path with "*" for each placeholder, such as "[date]".
	Pattern string
	// Required is false for a path that is called optional, or that only a remark gives: one after the section's first paragraph of paths.
	Required bool
}

var (
	pathPattern = pattern.Lazy(`(?:[a-z]+://)?(?:[\pL\pN_.*@+/-]|\[[\w -]+\]|<[\w -]+>|\{[\w,.-]+\})+`)
	placeholder = pattern.Lazy(`\[[^\]]*\]|<[^>]*>|\{[^,}]*\}|YYYY(?:-?MM-?DD)?|NNN`)
	recordTypes = strings.Fields(".md .txt .log .xml .json .csv .pdf .html .png .jpg .jpeg .gif .webp .mp4 .webm .mov .tscn")
)

// Proofs lists the files that the story names as its evidence, each once.
func (s *Story) Proofs() []Proof {
	var proofs []Proof
	first, _ := s.evidenceLines()
	remarks := false
	for i, line := range strings.Split(s.Parts.Evidence.Text, "\n") {
		opensField := strings.HasPrefix(line, "**") || strings.HasPrefix(line, "#")
		remarks = remarks || len(proofs) > 0 && (strings.TrimSpace(line) == "" || opensField)
		if !strings.Contains(line, "/") {
			continue
		}
		for _, word := range pathPattern().FindAllString(line, -1) {
			if !strings.Contains(word, "/") {
				continue
			}
			written := strings.TrimRight(strings.TrimLeft(word, "*"), ".*")
			file := placeholder().ReplaceAllString(strings.TrimPrefix(strings.TrimPrefix(written, "res://"), "./"), "*")
			if strings.HasPrefix(file, "../") {
				file = path.Join(path.Dir(s.Path), file)
			}
			if isProof(file) && !slices.ContainsFunc(proofs, func(known Proof) bool { return known.Pattern == file }) {
				before, _, _ := strings.Cut(line, word)
				proofs = append(proofs, Proof{Stated{written, first + i}, file, !remarks && !lang.Mention.Optional.In(markdown.WithoutCode(before+"`"))})
			}
		}
	}
	return proofs
}

func isProof(file string) bool {
	if !strings.Contains(file, "/") || file[0] == '/' || strings.Contains(file, "//") || strings.Contains(file, "..") {
		return false
	}
	return sourcecode.LanguageOf(file) != sourcecode.None || sourcecode.IsForeign(file) || slices.Contains(recordTypes, strings.ToLower(path.Ext(file))) || strings.HasSuffix(file, "_test")
}

// CriterionLabel is the ID of the criterion at an index, or else its place, as in "Criterion 2".
func (s *Story) CriterionLabel(index int) string {
	return cmp.Or(s.Criteria[index].ID, fmt.Sprintf("Criterion %d", index+1))
}

// CriterionAt is the index of the criterion that a line of the story belongs to, or -1.
func (s *Story) CriterionAt(line int) int {
	return slices.IndexFunc(s.Criteria, func(c Criterion) bool { return c.Line <= line && line <= max(c.Line, c.EndLine) })
}

// WithProof is the story's text with a test's path under Test Evidence: in place of an outdated one, unless that is nil.
func (s *Story) WithProof(file string, outdated *Proof) string {
	first, last := s.evidenceLines()
	if outdated != nil {
		return s.Splice(textfile.Replace(first, last, strings.ReplaceAll(s.Lines(first, last), outdated.Text, file)+"\n"))
	}
	field := "**Required evidence**: `" + file + "`\n"
	if len(s.Proofs()) > 0 {
		field = "**Tests**: `" + file + "`\n"
	}
	if first > 0 {
		return s.Splice(textfile.InsertAfter(last, "\n"+field))
	}
	if last = s.LineCount(); s.Stamp != nil {
		last = s.Stamp.Line - 1
	}
	for last > 1 && strings.TrimSpace(s.Line(last)) == "" {
		last--
	}
	return s.Splice(textfile.InsertAfter(last, "\n## Test Evidence\n\n"+field))
}

// evidenceLines are the first and last lines of Parts.Evidence, which starts in its field or below its heading.
func (s *Story) evidenceLines() (first, last int) {
	section := s.Parts.Evidence
	if first = section.Line; section.Text != "" && strings.HasPrefix(s.Lines(first+1, s.LineCount()), section.Text) {
		first++
	}
	return first, min(first+strings.Count(section.Text, "\n"), s.LineCount())
}
