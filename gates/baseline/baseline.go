// Package baseline records the findings that a team has chosen to live with, so
// that only new ones fail a check.
package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"studio/internal/finding"
	"studio/internal/problem"
)

// File is the baseline's path in a project.
const File = "studio-baseline.json"

const version = 1

// Entry identifies one known fault. It has no line, so that text may move.
type Entry struct {
	Path    string `json:"path"`
	Rule    string `json:"rule"`
	Subject string `json:"subject"`
}

// Baseline is the known faults. One that occurs twice is listed twice.
type Baseline []Entry

// Subjects says what a finding is about: one thing, or each that it gathers.
type Subjects func(finding.Finding) []string

// Of records findings.
func Of(findings []finding.Finding, subjects Subjects) Baseline {
	var b Baseline
	for _, f := range findings {
		for _, subject := range subjects(f) {
			b = append(b, Entry{f.Path, f.Rule, subject})
		}
	}
	slices.SortFunc(b, func(x, y Entry) int {
		return cmp.Or(cmp.Compare(x.Path, y.Path), cmp.Compare(x.Rule, y.Rule), cmp.Compare(x.Subject, y.Subject))
	})
	return b
}

// Bytes is the file's content, an entry to a line so that branches merge.
func (b Baseline) Bytes() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	fmt.Fprintf(&out, "{\n  \"version\": %d,\n  \"findings\": [", version)
	for i, entry := range b {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString("\n    ")
		_ = encoder.Encode(entry) // strings into memory cannot fail
		out.Truncate(out.Len() - 1)
	}
	out.WriteString("\n  ]\n}\n")
	return out.Bytes()
}

// Parse reads a baseline, and refuses one that is damaged.
func Parse(data []byte) (Baseline, error) {
	const fix = "Restore it from version control, or record it afresh with `studio check --write-baseline`."
	var file struct {
		Version  int      `json:"version"`
		Findings Baseline `json:"findings"`
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	err := json.Unmarshal(data, &file)
	syntax, isSyntax := err.(*json.SyntaxError) //nolint:errorlint // Unmarshal does not wrap it
	switch {
	case bytes.Contains(data, []byte("\n<<<<<<< ")):
		return nil, problem.New(File+" holds an unresolved merge conflict", fix)
	case isSyntax:
		return nil, problem.New(fmt.Sprintf("%s:%d is not valid JSON: %v", File, 1+bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n")), err), fix)
	case file.Version > version:
		return nil, problem.New(fmt.Sprintf("%s is of version %d, and this studio reads version %d", File, file.Version, version), "Update studio, or pass --no-baseline.")
	case err != nil || file.Version != version || file.Findings == nil:
		return nil, problem.New(File+` is not a baseline: it needs a "version" and a list of "findings"`, fix)
	}
	if at := slices.IndexFunc(file.Findings, func(e Entry) bool { return e.Path == "" || e.Rule == "" }); at >= 0 {
		return nil, problem.New(fmt.Sprintf("entry %d of %s has no path or no rule", at+1, File), fix)
	}
	return file.Findings, nil
}

// Sifted is today's findings set against a baseline.
type Sifted struct {
	New, Known []finding.Finding
	// Fixed counts the entries that no finding answers to any more.
	Fixed int
}

// Sift takes a finding for known only if all that it is about is in the baseline.
func (b Baseline) Sift(findings []finding.Finding, subjects Subjects) Sifted {
	if len(b) == 0 {
		return Sifted{New: findings}
	}
	left := make(map[Entry]int, len(b))
	for _, entry := range b {
		left[entry]++
	}
	sifted := Sifted{Fixed: len(b)}
	for _, f := range findings {
		known := true
		for _, subject := range subjects(f) {
			if entry := (Entry{f.Path, f.Rule, subject}); left[entry] > 0 {
				left[entry]--
				sifted.Fixed--
			} else {
				known = false
			}
		}
		if known {
			sifted.Known = append(sifted.Known, f)
		} else {
			sifted.New = append(sifted.New, f)
		}
	}
	return sifted
}
