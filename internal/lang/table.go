package lang

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// table is a concept made ready for matching. It is built on first use, since most
// commands need few concepts.
type table struct {
	// project is the project's words that it was built with.
	project *Additions
	phrases []string
	// byLead files each entry under its first two bytes, and leads spares most lookups.
	byLead map[uint32][]entry
	leads  [128]uint64
	// openings has a bit for the first three bytes of each entry, or for both of a shorter one.
	openings [64]uint64
}

type entry struct {
	// spelling is what is looked for: the phrase, or the phrase typed without accents.
	spelling string
	// rank is the phrase's place among the concept's.
	rank int32
	// only is the languages of which a text must be, and unless those of which it must not; 0 is no demand.
	only, unless languages
	// open entries were written with a final "*" and match any ending.
	open bool
}

func (c *Concept) entries() *table {
	project := additions.Load()
	if t := c.table.Load(); t != nil && t.project == project {
		return t
	}
	// Readers start side by side, and would each build the same table.
	c.building.Lock()
	defer c.building.Unlock()
	if t := c.table.Load(); t != nil && t.project == project {
		return t
	}
	t := &table{project: project, byLead: map[uint32][]entry{}}
	for _, phrase := range c.given {
		t.add(strings.TrimSpace(phrase), entry{})
	}
	for key := range strings.FieldsSeq(c.key) {
		for i, p := range packs() {
			for _, phrase := range p.list(key) {
				t.add(phrase, c.scope(phrase, i))
			}
		}
		for _, phrase := range project.list(key) {
			t.add(Fold(phrase), entry{})
		}
	}
	c.table.Store(t)
	return t
}

// scope keeps a short word, which another language may well have too, to text of its own.
func (c *Concept) scope(phrase string, pack int) entry {
	const short = 4
	switch {
	case c.everywhere || len(phrase) > short || strings.ContainsFunc(phrase, func(r rune) bool { return r < 'a' || r > 'z' }):
		return entry{}
	case pack == english:
		return entry{unless: functionWords()[phrase].of &^ (1 << english)}
	}
	return entry{only: 1 << pack}
}

func (t *table) add(written string, e entry) {
	e.spelling, e.open = strings.CutSuffix(written, "*")
	if e.spelling == "" {
		return
	}
	if e.rank = int32(slices.Index(t.phrases, e.spelling)); e.rank < 0 {
		e.rank, t.phrases = int32(len(t.phrases)), append(t.phrases, e.spelling)
	}
	t.file(e)
	for _, e.spelling = range hastySpellings(e.spelling) {
		t.file(e)
	}
}

func (t *table) file(e entry) {
	lead := leadOf(e.spelling)
	t.byLead[lead] = append(t.byLead[lead], e)
	if first := e.spelling[0]; len(e.spelling) == 1 {
		t.leads[slotOf(first)] = ^uint64(0)
	} else {
		t.leads[slotOf(first)] |= 1 << (e.spelling[1] % 64)
		if len(e.spelling) > 2 {
			lead |= uint32(e.spelling[2]) << 16
		}
		t.openings[bitOf(lead)/64] |= 1 << (bitOf(lead) % 64)
	}
}

func bitOf(opening uint32) uint32 { return opening * 0x9E3779B1 >> 20 }

// mayGoOn is a closer test than mayOpen, and still much quicker than a lookup.
func (t *table) mayGoOn(text []byte) bool {
	if len(text) < 3 || t.leads[slotOf(text[0])] == ^uint64(0) {
		return true
	}
	two, three := bitOf(leadOf(text)), bitOf(leadOf(text)|uint32(text[2])<<16)
	return (t.openings[two/64]>>(two%64)|t.openings[three/64]>>(three%64))&1 != 0
}

func slotOf(first byte) byte { return first%64 | first>>7<<6 }

func leadOf[T string | []byte](text T) uint32 {
	if len(text) == 1 {
		return uint32(text[0]) << 8
	}
	return uint32(text[0])<<8 | uint32(text[1])
}

// mayOpen is a quick test of whether an entry starts at a place in a text.
func mayOpen[T string | []byte](t *table, text T, at int) bool {
	if at+1 >= len(text) {
		return at < len(text) && t.leads[slotOf(text[at])] != 0
	}
	return t.leads[slotOf(text[at])]>>(text[at+1]%64)&1 != 0
}

// cannotOpen is a quick test of a text that is not yet folded.
func (t *table) cannotOpen(text string) bool {
	return len(text) > 1 && text[0]|text[1] < utf8.RuneSelf && !mayOpen(t, []byte{lowerByte(text[0]), lowerByte(text[1])}, 0)
}

// candidates is the entries that a text, which is not empty, may open with.
func candidates[T string | []byte](t *table, text T) []entry {
	long := t.byLead[leadOf(text)]
	if len(text) == 1 || t.leads[slotOf(text[0])] != ^uint64(0) {
		return long
	}
	return append(slices.Clip(long), t.byLead[leadOf(text[:1])]...)
}

var undotted = strings.NewReplacer("ı", "i", "ё", "е", "ß", "ss")

// hastySpellings are a phrase as it comes back from capitals, and as it is typed
// without accents. A short word would too often become another.
func hastySpellings(phrase string) []string {
	const shortest = 6
	if !strings.ContainsFunc(phrase, isAccented) || utf8.RuneCountInString(phrase) < shortest {
		return nil
	}
	spellings := []string{phrase, undotted.Replace(phrase)}
	if !strings.Contains(phrase, "ё") {
		spellings = append(spellings, strings.Map(unaccented, spellings[1]))
	}
	return slices.Compact(spellings)[1:]
}

func isAccented(r rune) bool {
	return r >= 0xC0 && (r < 0x250 || r == 'ё' || r >= 0x1E00 && r < 0x1F00)
}

func unaccented(r rune) rune {
	if r == 'đ' {
		return 'd'
	}
	var letter [utf8.UTFMax]byte
	if isAccented(r) {
		if parts := norm.NFD.Properties(utf8.AppendRune(letter[:0], r)).Decomposition(); len(parts) > 0 {
			r, _ = utf8.DecodeRune(parts)
		}
	}
	return r
}
