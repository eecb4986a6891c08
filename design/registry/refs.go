package registry

import (
	"strings"
	"unicode"

	"studio/internal/ascii"

	"studio/design/internal/cite"
	"studio/internal/finding"
)

const (
	idPrefix  = "TR-"
	longestID = 100
)

var placeholders = []string{"???", "??", "NNNN", "NNN", "XXX", "xxx", "nnn", "TBD"}

// RefsIn is the distinct citations in a text that starts at line at.Line, in
// order. Ranges and lists are expanded; placeholders count, wildcards do not.
func RefsIn(text string, at finding.Span) []Ref {
	var refs []Ref
	seen := map[ID]bool{}
	lines := cite.LinesOf(text, at)
	for offset := 0; ; {
		found := strings.Index(text[offset:], idPrefix)
		if found < 0 {
			return refs
		}
		start := offset + found
		offset = start + len(idPrefix)
		if start > 0 && ascii.IsAlphanumeric(text[start-1]) {
			continue
		}
		stem, serial := cutID(text[start:min(len(text), start+longestID)])
		if serial == "" {
			continue
		}
		offset = start + len(stem) + len(serial)
		serials := []string{serial}
		if serial == cite.Digits(serial) {
			more, rest := cite.Following(stem, serial, text[offset:])
			serials, offset = append(serials, more...), len(text)-len(rest)
		}
		for _, serial := range serials {
			if id := ID(stem + serial); !seen[id] {
				seen[id] = true
				refs = append(refs, Ref{lines.At(start), id})
			}
		}
	}
}

// cutID splits the ID that opens text into "TR-combat-" and "001". A short
// number may belong to the system's name, so a later one is preferred to it.
func cutID(text string) (stem, serial string) {
	const usualDigits = 3
	for at := len(idPrefix); at < len(text); {
		if found := serialOf(text[at:]); found != "" {
			stem, serial = text[:at], found
			if len(found) >= usualDigits {
				break
			}
		}
		end := strings.IndexFunc(text[at:], func(r rune) bool {
			return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
		})
		if end <= 0 || text[at+end] != '-' {
			break
		}
		at += end + 1
	}
	return stem, serial
}

// serialOf is the "001", "001b" or "???" that opens text.
func serialOf(text string) string {
	serial := cite.Digits(text)
	if n := len(serial); n > 1 && n < len(text) && text[n] >= 'a' && text[n] <= 'z' {
		serial = text[:n+1]
	}
	for _, placeholder := range placeholders {
		if serial == "" && strings.HasPrefix(text, placeholder) {
			serial = placeholder
		}
	}
	if len(serial) < len(text) && ascii.IsAlphanumeric(text[len(serial)]) {
		return ""
	}
	return serial
}

func (id ID) parts() (system, serial string) {
	name := strings.TrimPrefix(string(id), idPrefix)
	last := strings.LastIndexByte(name, '-')
	return name[:max(last, 0)], name[last+1:]
}

// System is the middle of the ID, as written: "combat". It may be "".
func (id ID) System() string {
	system, _ := id.parts()
	return system
}

// Number is the ID's serial number; a placeholder's is 0.
func (id ID) Number() int {
	_, serial := id.parts()
	return cite.Value(cite.Digits(serial))
}

// IsPlaceholder is true of "TR-combat-???" and its like.
func (id ID) IsPlaceholder() bool {
	_, serial := id.parts()
	return serial != "" && cite.Digits(serial) == "" && serialOf(serial) != ""
}
