package adr

import (
	"path"
	"strings"

	"studio/internal/ascii"

	"studio/design/internal/cite"
	"studio/internal/filename"
	"studio/internal/finding"
	"studio/internal/lang"
)

const (
	idPrefix    = "ADR-"
	longestPath = 240
	// pathEnds are the characters that no cited path holds.
	pathEnds = " \t\n`\"'()[]<>|,;:*="
)

// key is what identifies an ADR, however its number is padded.
type key struct {
	namespace string
	number    int
}

func (r Ref) key() key { return key{r.Namespace, r.Number} }

func newRef(namespace, digits string, at finding.Span) Ref {
	return Ref{Span: at, Text: stemOf(namespace) + digits, Namespace: namespace, Number: cite.Value(digits)}
}

func stemOf(namespace string) string {
	if namespace == "" {
		return idPrefix
	}
	return idPrefix + namespace + "-"
}

// RefsIn is the distinct citations in a text that starts at line at.Line, in
// order. Ranges and lists are expanded, and a link is one citation with its file.
func RefsIn(text string, at finding.Span) []Ref {
	s := scanner{text: text, lines: cite.LinesOf(text, at), first: map[key]int{}, files: map[string]bool{}}
	for i := 0; i+len("adr") < len(text); i++ {
		// Every citation holds "adr" or lies in a folder "decisions".
		if text[i+1]|0x20 != 'd' && text[i] != 'd' || i > 0 && ascii.IsAlphanumeric(text[i-1]) {
			continue
		}
		if opensWithADR(text[i:]) || strings.HasPrefix(text[i:], "decisions/") {
			i = max(i, s.citation(i)-1)
		}
	}
	return s.refs
}

// ParseRef reads a value that is known to cite one ADR, and so may be a bare
// number or any file name.
func ParseRef(text string, at finding.Span) (Ref, bool) {
	if refs := RefsIn(text, at); len(refs) > 0 {
		return refs[0], true
	}
	text = strings.Trim(text, " \t\n`\"'*#")
	if _, target, linked := strings.Cut(text, "]("); linked {
		text, _, _ = strings.Cut(target, ")")
	}
	at.EndLine = at.Line
	name, _, _ := strings.Cut(text, " ")
	if filename.IsMarkdown(name) {
		return refOfFile(name, at)
	}
	namespace, digits, _ := cutNumber(name)
	if digits == "" || opensWithDate(name) || namespace == "TR" {
		return Ref{}, false
	}
	ref := newRef(namespace, digits, at)
	ref.bare = namespace == ""
	return ref, true
}

// refOfFile reads "adr-0001-x.md", "ADR-ARCH-006.md" or "0001-x.md".
func refOfFile(file string, at finding.Span) (Ref, bool) {
	name := path.Base(file)
	prefixed := opensWithADR(name)
	if prefixed {
		name = strings.TrimLeft(name[len("adr"):], "-_ ")
	}
	namespace, digits, _ := cutNumber(name)
	if namespace == "" && digits == "" && prefixed {
		namespace, digits, _ = cutNumber(strings.ToUpper(name))
	}
	if digits == "" || opensWithDate(name[len(namespace):]) || namespace != "" && !prefixed {
		return Ref{}, false
	}
	ref := newRef(namespace, digits, at)
	ref.File = file
	return ref, true
}

// cutNumber reads the "0003" or "ARCH-006" that opens text.
func cutNumber(text string) (namespace, digits, rest string) {
	const longestNamespace = 12
	end := 0
	for end < min(len(text), longestNamespace) && text[end] >= 'A' && text[end] <= 'Z' {
		end++
	}
	if end > 0 && strings.HasPrefix(text[end:], "-") {
		namespace, text = text[:end], text[end+1:]
	}
	digits = cite.Digits(text)
	if rest = text[len(digits):]; digits == "" || rest != "" && ascii.IsAlphanumeric(rest[0]) {
		return "", "", text
	}
	return namespace, digits, rest
}

func opensWithDate(text string) bool {
	text = strings.TrimPrefix(text, "-")
	year := cite.Digits(text)
	return len(year) == 4 && year[0] != '0' && strings.HasPrefix(text[4:], "-") && len(cite.Digits(text[5:])) == 2
}

func opensWithADR(text string) bool {
	return strings.EqualFold(text[:min(len(text), len("adr"))], "adr")
}

type scanner struct {
	text  string
	lines cite.Lines
	refs  []Ref
	// first is where in refs each number first stands.
	first map[key]int
	files map[string]bool
}

// citation reads what stands at start, and gives the offset after it.
func (s *scanner) citation(start int) int {
	if file, end := fileAround(s.text, start); file != "" {
		if ref, ok := refOfFile(file, s.lines.At(start)); ok {
			s.add(ref)
			return end
		}
	}
	if !opensWithADR(s.text[start:]) {
		return start
	}
	rest := strings.TrimPrefix(s.text[start+len("adr"):], "s")
	joined := strings.HasPrefix(rest, "-") || strings.HasPrefix(rest, "_")
	if joined || strings.HasPrefix(rest, " ") {
		rest = strings.TrimPrefix(rest[1:], "#")
	}
	namespace, digits, after := cutNumber(rest)
	if digits == "" || opensWithDate(rest[len(namespace):]) || !joined && (namespace != "" || isCount(digits, after)) {
		return start
	}
	at := s.lines.At(start)
	ref := newRef(namespace, digits, at)
	ref.File = linkTarget(after, ref)
	s.add(ref)
	more, after := cite.Following(stemOf(namespace), digits, after)
	for _, digits := range more {
		s.add(newRef(namespace, digits, at))
	}
	return len(s.text) - len(after)
}

// isCount is true of the numbers in "ADR 12/12", "ADR 3개" and "ADR 100%".
func isCount(digits, after string) bool {
	if digits[0] == '0' {
		return len(digits) == 1
	}
	after = strings.TrimPrefix(after, " ")
	return len(digits) == 4 || strings.HasPrefix(after, "/") || strings.HasPrefix(after, "%") || lang.ADR.Counter.Opens(after)
}

func (s *scanner) add(ref Ref) {
	index, seen := s.first[ref.key()]
	name := path.Base(ref.File)
	switch {
	case !seen:
		s.first[ref.key()] = len(s.refs)
		s.refs = append(s.refs, ref)
	case ref.File == "" || s.files[name]:
	case s.refs[index].File == "":
		s.refs[index].File = ref.File
	default:
		s.refs = append(s.refs, ref)
	}
	s.files[name] = true
}

// fileAround is the path of a Markdown file that holds the offset, and its end.
func fileAround(text string, at int) (file string, end int) {
	ahead := text[at:min(len(text), at+longestPath)]
	if stop := strings.IndexAny(ahead, pathEnds); stop >= 0 {
		ahead = ahead[:stop]
	}
	extension := strings.Index(ahead, ".md")
	if extension < 0 || strings.ContainsAny(ahead[:extension], "（）、，。：；") {
		return "", at
	}
	// In "ADR-0001/adr-0002-x.md" the first citation is no folder.
	if folder, _, nested := strings.Cut(ahead[:extension], "/"); nested && strings.ContainsAny(folder, "0123456789") {
		return "", at
	}
	start := at
	for start > max(0, at-longestPath) && (ascii.IsAlphanumeric(text[start-1]) || strings.IndexByte("./-_", text[start-1]) >= 0) {
		start--
	}
	if folder, _, nested := strings.Cut(text[start:at], "/"); nested && strings.HasPrefix(folder, idPrefix) {
		start = at
	}
	end = at + extension + len(".md")
	return text[start:end], end
}

// linkTarget is the ADR's own file, where the citation is the label of a link to it.
func linkTarget(after string, ref Ref) string {
	after = after[:min(len(after), longestPath)]
	bracket := strings.IndexAny(after, "[]\n")
	if bracket < 0 || !strings.HasPrefix(after[bracket:], "](") {
		return ""
	}
	target, _, _ := strings.Cut(after[bracket+2:], ")")
	target, _, _ = strings.Cut(target, "#")
	if linked, ok := refOfFile(target, ref.Span); ok && linked.Number == ref.Number && filename.IsMarkdown(target) {
		return target
	}
	return ""
}
