// Package stamp is the invisible comment at the foot of a generated document.
// It holds fingerprints of the sources and of what was generated, so that stale
// text can be told from edited text after any clone or merge.
package stamp

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"studio/internal/finding"
	"studio/internal/textfile"
	"studio/internal/words"
)

// Version is the format that this release writes.
const Version = 1

const opener = "<!-- studio "

var ruleUnreadable = finding.Define("stamp-unreadable", finding.Issue, "Fingerprints that cannot be read",
	"The comment at the foot of a generated document is damaged, or a later studio wrote it. The document is treated as written by hand.")

// Kind says what an entry's fingerprints are of.
type Kind string

// The kinds of entry that every document may have; a stage may add its own.
const (
	// Criteria are those taken from the GDD at Subject.
	Criteria Kind = "criteria"
	// Quotes are the passages quoted from the file at Subject.
	Quotes Kind = "quotes"
	// Requirement is the text of the requirement whose ID is Subject.
	Requirement Kind = "requirement"
	// Rules are the manifest rules that the document quotes.
	Rules Kind = "rules"
	// Replaces are the old criteria of the story at Subject that this one follows up.
	Replaces Kind = "replaces"
	// Written are the pieces of the document as they were generated.
	Written Kind = "written"
)

// Entry is one line of a stamp.
type Entry struct {
	Kind    Kind
	Subject string
	Prints  []words.Fingerprint
}

// Stamp is the whole comment.
type Stamp struct {
	Entries []Entry
	// Line and EndLine are where it was read.
	Line, EndLine int
}

// Add records fingerprints under a kind and subject.
func (s *Stamp) Add(kind Kind, subject string, prints ...words.Fingerprint) {
	for i, entry := range s.Entries {
		if entry.Kind == kind && entry.Subject == subject {
			s.Entries[i].Prints = append(s.Entries[i].Prints, prints...)
			return
		}
	}
	s.Entries = append(s.Entries, Entry{kind, subject, slices.Clone(prints)})
}

// Of is the entries of one kind, for reading only. It may be called on nil.
func (s *Stamp) Of(kind Kind) []Entry {
	if s == nil {
		return nil
	}
	var entries []Entry
	for i, e := range s.Entries {
		if e.Kind == kind && entries == nil {
			entries = s.Entries[i : i+1 : i+1] // most kinds have one, which needs no copy
		} else if e.Kind == kind {
			entries = append(entries, e)
		}
	}
	return entries
}

// Prints is the fingerprints of one kind, whatever their subject.
func (s *Stamp) Prints(kind Kind) []words.Fingerprint {
	var prints []words.Fingerprint
	for _, entry := range s.Of(kind) {
		prints = append(prints, entry.Prints...)
	}
	return prints
}

// subjectEscaper keeps a subject from ending the line's label or the comment.
var subjectEscaper = strings.NewReplacer("%", "%25", ":", "%3A", ">", "%3E", "\n", "%0A")

// String is the comment, with a final line end.
func (s *Stamp) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s%d: fingerprints that tell stale text from your edits; leave as they are\n", opener, Version)
	for _, entry := range s.Entries {
		out.WriteString(string(entry.Kind))
		if entry.Subject != "" {
			out.WriteString(" " + subjectEscaper.Replace(entry.Subject))
		}
		out.WriteByte(':')
		for _, mark := range entry.Prints {
			out.WriteString(" " + string(mark))
		}
		out.WriteByte('\n')
	}
	return out.String() + "-->\n"
}

// Read finds a file's stamp. It is nil where there is none or it is unreadable.
func Read(file *textfile.File) (*Stamp, []finding.Finding) {
	start := lastOpening(file.Text)
	if start == 0 {
		return nil, nil
	}
	body, _, closed := strings.Cut(file.Text[start+len(opener):], "-->")
	first, entries, _ := strings.Cut(body, "\n")
	number, _, _ := strings.Cut(first, ":")
	version, err := strconv.Atoi(strings.TrimSpace(number))
	if err != nil {
		return nil, nil // somebody's own comment
	}
	stamp := &Stamp{Line: file.LineAt(start)}
	stamp.EndLine = stamp.Line + strings.Count(body, "\n")
	place := file.Span(stamp.Line, stamp.Line)
	if version > Version {
		return nil, []finding.Finding{ruleUnreadable.At(place,
			fmt.Sprintf("the fingerprints are in format %d, and this studio reads up to format %d", version, Version), "Upgrade studio.")}
	}
	if !closed || !stamp.parse(entries) {
		return nil, []finding.Finding{ruleUnreadable.At(place, "the fingerprint comment is damaged", "Restore the comment from version control, or delete it.")}
	}
	return stamp, nil
}

// Without is a document's text with its stamp taken out.
func Without(text string) string {
	marks, _ := Read(textfile.New("", text))
	if marks == nil {
		return text
	}
	start := lastOpening(text)
	_, rest, _ := strings.Cut(text[start:], "-->")
	return text[:start] + strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
}

// lastOpening is where the last line that opens a stamp starts, or 0. It searches
// forwards, which is many times faster through a text that has none.
func lastOpening(text string) (last int) {
	for at := 0; ; at += len(opener) {
		next := strings.Index(text[at:], opener)
		if next < 0 {
			return last
		}
		if at += next; at > 0 && text[at-1] == '\n' {
			last = at
		}
	}
}

func (s *Stamp) parse(entries string) bool {
	s.Entries = slices.Grow(s.Entries, strings.Count(entries, "\n"))
	for line := range strings.Lines(entries) {
		if strings.TrimSpace(line) == "" {
			continue
		}
		label, list, found := strings.Cut(strings.TrimSpace(line), ":")
		kind, escaped, _ := strings.Cut(label, " ")
		subject, err := url.PathUnescape(escaped)
		if !found || err != nil {
			return false
		}
		entry := Entry{Kind(kind), subject, make([]words.Fingerprint, 0, strings.Count(list, " "))}
		for mark := range strings.FieldsSeq(list) {
			entry.Prints = append(entry.Prints, words.Fingerprint(mark))
		}
		s.Entries = append(s.Entries, entry)
	}
	return true
}
