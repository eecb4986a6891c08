package bible

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/ascii"
	"studio/internal/lists"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/parallel"
)

var romans = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx")

var (
	// units are what a story is numbered in, the likeliest first.
	units    = []*lang.Concept{lang.Plot.Act, lang.Plot.Chapter, lang.Plot.Episode, lang.Plot.Day, lang.Plot.Part}
	numbered = lang.Any(units...)
	// frames stand before and after the acts.
	frames = lang.Any(lang.Plot.Prologue, lang.Plot.Epilogue)
	// vagueUnits is the first of the units that prose uses for other things too.
	vagueUnits = 3
)

// Timeline is the acts of a story in order, or its chapters, episodes or days.
type Timeline struct {
	Acts []string

	numerals lang.Numerals
	// plain is each act as it is compared.
	plain []string
	// headings remembers the act that each names, or -1.
	headings parallel.Memo[*markdown.Section, int]
}

// moment is a numbered unit in a text: "Act II", "second act", "ch. 2".
type moment struct{ unit, number, start, end int }

func momentsIn(text string, numerals lang.Numerals) (found []moment) {
	for start, end := range numbered.Places(text) {
		m, taken := moment{start: start, end: end}, 0
		if len(found) > 0 {
			taken = min(start, found[len(found)-1].end)
		}
		first, _ := utf8.DecodeRuneInString(text[start:])
		if number, length := numberAfter(text[end:], numerals); number > 0 && !lang.IsDense(first) {
			m.number, m.end = number, end+length
		} else if number, length := numberBefore(text[taken:start], numerals, lang.IsDense(first)); number > 0 {
			m.number, m.start = number, start-length
		}
		if m.number > 0 {
			m.unit = slices.IndexFunc(units, func(unit *lang.Concept) bool { return unit.Is(text[start:end]) })
			found = append(found, m)
		}
	}
	return found
}

func numberAfter(text string, numerals lang.Numerals) (number, length int) {
	rest := strings.TrimLeft(strings.TrimPrefix(text, "."), " -‑#\u00a0")
	word := lead(rest)
	gap := len(text) - len(rest)
	// After a full stop only figures go on: "ch. 3", but not "the last act. I left".
	if value, size := numerals.Opening(word); size == len(word) && size > 0 && (value < 1000 && word[0] <= '9' || text[0] != '.') {
		return int(value), gap + size
	}
	if strings.HasPrefix(text, ".") || word == "" {
		return 0, 0
	}
	return cmp.Or(slices.Index(romans, strings.ToLower(word))+1, numerals.Ordinal(word)), gap + len(word)
}

func numberBefore(text string, numerals lang.Numerals, dense bool) (number, length int) {
	const longest = 24 // bytes
	head := strings.TrimRight(text, " ")
	if !dense {
		word := head[strings.LastIndexAny(head, " (*\n")+1:]
		return numerals.Ordinal(word), len(text) - len(head) + len(word)
	}
	from := max(0, len(head)-longest)
	figures := numerals.Figures(head[from:])
	if len(figures) == 0 || from+figures[len(figures)-1].End != len(head) {
		return 0, 0
	}
	last := figures[len(figures)-1]
	rest, counted := lang.Plot.Nth.CutSuffix(strings.TrimRight(head[:from+last.Start], " "))
	if !counted {
		if rest = head[:from+last.Start]; head[from+last.Start] > '9' {
			return 0, 0
		}
	}
	return int(last.Value), len(text) - len(rest)
}

// plainly is a text as acts are compared in it, each moment as its unit and number.
func plainly(text string, numerals lang.Numerals) string {
	text = strings.ReplaceAll(text, "_", " ")
	for _, m := range slices.Backward(momentsIn(text, numerals)) {
		text = text[:m.start] + " " + strconv.Itoa(m.unit) + "_" + strconv.Itoa(m.number) + " " + text[m.end:]
	}
	return " " + strings.Join(strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !inWord(r) && !unicode.IsLetter(r) }), " ") + " "
}

func newTimeline(acts []string, numerals lang.Numerals) *Timeline {
	t := &Timeline{Acts: acts, numerals: numerals}
	for _, act := range acts {
		plain := plainly(act, numerals)
		if first, _ := utf8.DecodeRuneInString(plain[1:]); lang.IsDense(first) {
			plain = strings.TrimSpace(plain)
		}
		t.plain = append(t.plain, plain)
	}
	return t
}

// In is the first act that a text names. "Act 2", "act-ii" and "the second act" are the same.
func (t *Timeline) In(text string) (index int, ok bool) {
	if len(t.Acts) == 0 || text == "" {
		return 0, false
	}
	plain, first := plainly(text, t.numerals), 0
	for i, act := range t.plain {
		if at := strings.Index(plain, act); at >= 0 && (!ok || at < first) {
			index, first, ok = i, at, true
		}
	}
	return index, ok
}

// Without is a text less the numbered acts, chapters and the like that it names.
func (t *Timeline) Without(text string) string {
	for _, m := range slices.Backward(momentsIn(text, t.numerals)) {
		text = text[:m.start] + " " + text[m.end:]
	}
	return text
}

func (t *Timeline) indexIn(text string) int {
	if index, ok := t.In(text); ok {
		return index
	}
	return -1
}

// Of is the act that a fact names, be it by a bare number under "Act".
func (t *Timeline) Of(fact Fact) (index int, ok bool) { return t.In(fact.Dated()) }

// At is the act that a line lies in: by the nearest heading that names one,
// else by the front matter, else by the file's name.
func (t *Timeline) At(d *Document, line int) (index int, ok bool) {
	for section := d.SectionAt(line); section != nil; section = section.Parent {
		if index = t.headings.Get(section, func() int { return t.indexIn(section.Title) }); index >= 0 {
			return index, true
		}
	}
	for i := range d.properties {
		if fact := (Fact{&d.properties[i], columnOf(d.properties[i].Name)}); fact.Role == When {
			return t.Of(fact)
		}
	}
	return t.In(path.Base(d.Path))
}

// Strangers is the acts, chapters or episodes that a text numbers and the timeline, which counts in that unit, lacks.
// Each is a start and an end.
func (t *Timeline) Strangers(text string) (places [][2]int) {
	for _, m := range momentsIn(text, t.numerals) {
		unit := " " + strconv.Itoa(m.unit) + "_"
		own := unit + strconv.Itoa(m.number) + " "
		counts := func(act string) bool { return strings.HasPrefix(act, unit) }
		if m.unit < vagueUnits && slices.ContainsFunc(t.plain, counts) && !slices.ContainsFunc(t.plain, func(act string) bool { return strings.HasPrefix(act, own) }) {
			places = append(places, [2]int{m.start, m.end})
		}
	}
	return places
}

// ActIn is Timeline.In, as an index of Config.Acts.
func (b *Bible) ActIn(text string) (index int, ok bool) { return b.Timelines[0].In(text) }

// ActAt is Timeline.At, as an index of Config.Acts.
func (b *Bible) ActAt(d *Document, line int) (index int, ok bool) { return b.Timelines[0].At(d, line) }

type act struct {
	name string
	rank float64
}

// actFinder gathers the acts of each unit.
type actFinder struct {
	numerals lang.Numerals
	numbered [][]act
	// between are the prologue, an interlude and the epilogue.
	between []act
}

// add takes the act that a text opens with, and is its number.
func (f *actFinder) add(text string) int {
	text = strings.TrimLeftFunc(markdown.Plain(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	found := momentsIn(text, f.numerals)
	if len(found) == 0 || found[0].start > 0 && strings.TrimSpace(lang.WithoutArticle(markdown.Unnumbered(text[:found[0].start]+"-"))) != "-" {
		return 0
	}
	m := found[0]
	if !slices.ContainsFunc(f.numbered[m.unit], func(known act) bool { return known.rank == float64(m.number) }) {
		f.numbered[m.unit] = append(f.numbered[m.unit], act{text[m.start:m.end], float64(m.number)})
	}
	return m.number
}

// addBetween places an interlude after the act that precedes it in a document.
func (f *actFinder) addBetween(title string, previous int) {
	const halfway = 0.5 // to the next act
	title = markdown.Plain(title)
	for i, words := range []*lang.Concept{lang.Plot.Prologue, lang.Plot.Interlude, lang.Plot.Epilogue} {
		rest, found := words.CutPrefix(title)
		known := slices.ContainsFunc(f.between, func(a act) bool { return words.Is(a.name) })
		if found && !known && (words != lang.Plot.Interlude || previous > 0) {
			f.between = append(f.between, act{title[:len(title)-len(rest)], []float64{-1, float64(previous) + halfway, math.Inf(1)}[i]})
		}
	}
}

// addOverview takes a table's first column, where it names each act once.
func (f *actFinder) addOverview(table *markdown.Block) {
	var acts []string
	for _, row := range table.Rows {
		cell := markdown.NewField(markdown.Plain(table.Header.Cell(0)), row.Cell(0), row.Line)
		if !numbered.Is(cell.Name) || slices.Contains(acts, Fact{Field: &cell}.Dated()) {
			return
		}
		acts = append(acts, Fact{Field: &cell}.Dated())
	}
	for _, name := range acts {
		f.add(name)
	}
}

func (f *actFinder) read(d *Document) {
	previous := 0
	for section := range d.Root.Sections() {
		previous = cmp.Or(f.add(section.Title), previous)
		f.addBetween(section.Title, previous)
		for _, block := range section.Blocks() {
			if label, _ := markdown.CutBold(block.Text); block.Kind == markdown.Table {
				f.addOverview(block)
			} else if label != "" && !strings.ContainsAny(label, "+–") {
				f.add(label)
			}
		}
	}
}

// guessTimelines finds the acts that head sections, name files or fill an overview, and else those
// that fields name. The first timeline, which may be empty, has the prologue and its like too.
func (b *Bible) guessTimelines() (timelines []*Timeline) {
	f := actFinder{numerals: b.Numerals, numbered: make([][]act, len(units))}
	own := lists.Where(b.Documents, func(d *Document) bool { return !d.Plan })
	for _, d := range own {
		f.read(d)
	}
	for _, d := range own {
		f.add(strings.NewReplacer("-", " ", "_", " ").Replace(path.Base(d.Path)))
	}
	if !slices.ContainsFunc(f.numbered, func(acts []act) bool { return len(acts) > 0 }) {
		for _, record := range b.Records {
			for _, fact := range record.Facts {
				if fact.Role == When || fact.Role == Begins || fact.Role == Ends {
					f.add(fact.Dated())
				}
			}
		}
	}
	for unit, acts := range f.numbered {
		// Parts are numbered afresh in each act, where there are acts.
		if len(acts) == 0 || unit > 0 && len(acts) == 1 || units[unit] == lang.Plot.Part && len(timelines) > 0 {
			continue
		}
		timelines, f.between = append(timelines, timelineOf(slices.Concat(acts, f.between), b.Numerals)), nil
	}
	if timelines == nil {
		return []*Timeline{timelineOf(f.between, b.Numerals)}
	}
	return timelines
}

func timelineOf(acts []act, numerals lang.Numerals) *Timeline {
	slices.SortStableFunc(acts, func(x, y act) int { return cmp.Compare(x.rank, y.rank) })
	names := make([]string, len(acts))
	for i, a := range acts {
		names[i] = a.name
	}
	return newTimeline(names, numerals)
}

// Cited is the words around each place where a document has the word that the timeline's acts are numbered with.
func (t *Timeline) Cited(d *Document) (found []Sentence) {
	const reach = 14 // bytes, for the number
	at := slices.IndexFunc(t.Acts, numbered.In)
	if at < 0 {
		return nil
	}
	before, after, _ := numbered.Cut(t.Acts[at])
	unit := t.Acts[at][len(before) : len(t.Acts[at])-len(after)]
	for _, word := range slices.Compact([]string{unit, strings.ToLower(unit)}) {
		end := 0
		for piece := range strings.SplitAfterSeq(d.Text, word) {
			end += len(piece)
			if start := end - len(word); end < len(d.Text) && !ascii.IsWord(d.Text[end]) && (start == 0 || !ascii.IsWord(d.Text[start-1]) || word[0] >= utf8.RuneSelf) {
				found = append(found, Sentence{d.Text[max(0, start-reach):end], d.Text[end:min(len(d.Text), end+reach)], d.LineAt(start)})
			}
		}
	}
	return found
}
