package values

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/design/bible"
	"studio/gates/narrative/internal/slip"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
)

// measure is a number that a field or a sentence gives a thing.
type measure struct {
	key, written string
	value        float64
	// label is the field's name, and unit the word after the number, in lower case.
	label, unit string
	at          finding.Span
}

// claim is a sentence's measure beside the one that was given first.
type claim struct {
	entity      *bible.Entity
	stated, own measure
}

func checkProse(b *bible.Bible) (findings []finding.Finding) {
	read := readClaims(b)
	for _, c := range read.claims {
		// An age far from the character's is that of another time, or of someone else.
		far := c.own.key == keyOf(lang.BibleField.Age) && math.Abs(c.stated.value-c.own.value) > max(6, c.own.value/3)
		// Where only a unit ties the two, one that is twice the other is of something else.
		far = far || c.stated.key == "" && max(c.stated.value, c.own.value) >= 2*min(c.stated.value, c.own.value)
		if c.stated.value != c.own.value && !far {
			findings = append(findings, slip.Guessed(slip.TwoValues.At(c.stated.at,
				fmt.Sprintf("%q has %s %s here, but %s in %s", c.entity.Name, c.own.label, c.stated.written, c.own.written, path.Base(c.own.at.Path)),
				fmt.Sprintf("Write %s here, or change it there.", c.own.written)).With(c.own.at), "the sentence's words"))
		}
	}
	return append(findings, slip.Beside(findings, checkAges(b, read.measures))...)
}

func keyOf(field *lang.Concept) string { return field.Words()[0] }

type claimReader struct {
	*bible.Bible
	measures map[*bible.Entity][]measure
	// labels are the units and the field names of all measures.
	labels map[string]bool
	// traits are the keys of the fields whose name may lead up to a number: "founded in 412".
	traits map[string]string
	// fields are the lines whose numbers are compared as fields.
	fields map[finding.Span]bool
	claims []claim
}

func readClaims(b *bible.Bible) *claimReader {
	r := &claimReader{Bible: b, measures: map[*bible.Entity][]measure{}, labels: map[string]bool{}, traits: map[string]string{}, fields: map[finding.Span]bool{}}
	for _, record := range b.Records {
		if e := b.Subject(record); e != nil && ofBible(record) && e.Kind != bible.Status && (record.Kind != "" || !e.Kind.Fits(bible.Boss)) {
			r.readFields(e, record)
		}
	}
	for _, d := range b.Documents {
		for line := 1; line <= d.LineCount() && !d.Plan; line++ {
			text := d.Line(line)
			if text == "" || text[0] == '|' || d.IsCode(line) || r.fields[finding.LineOf(d.Path, line)] {
				continue
			}
			// Numbers in words count only beside the words of a measure.
			numerals := b.Numerals
			if !measureWords.In(text) {
				if numerals = (lang.Numerals{}); !strings.ContainsAny(text, "0123456789") {
					continue
				}
			}
			for _, figure := range numerals.Figures(text) {
				r.readFigure(d, d.Offset(line), figure)
			}
		}
	}
	return r
}

var measureWords = lang.Any(lang.Measure.YearsOld, lang.Measure.Years, lang.Measure.Aged, lang.Measure.Costs, lang.BibleField.Population)

func (r *claimReader) readFields(e *bible.Entity, record *bible.Record) {
	for _, fact := range record.Facts {
		if year, found := yearIn(fact); found {
			at := finding.LineOf(record.Path, fact.Line)
			r.measures[e] = append(r.measures[e], measure{key: fact.Key, written: strconv.Itoa(int(year)), value: year, label: fact.Name, at: at})
			continue
		}
		value, length := lang.Numerals{}.Opening(fact.Value)
		if length == 0 || fact.Role == bible.Remark || fact.Role >= bible.When {
			continue
		}
		at := finding.LineOf(record.Path, fact.Line)
		if record.Form != bible.RowForm {
			r.fields[at] = true
		}
		if !isLoose(fact.Value) && !strings.Contains(fact.Value, "%") {
			m := measure{fact.Key, fact.Value[:length], value, fact.Name, wordAfter(fact.Value[length:]), at}
			if fact.Words == lang.BibleField.Trait {
				r.traits[strings.ToLower(fact.Name)] = fact.Key
			}
			r.measures[e], r.labels[m.unit], r.labels[m.key] = append(r.measures[e], m), true, true
		}
	}
}

// wordAfter is the word, or the first letter of a script without spaces, that a text opens with.
func wordAfter(text string) string {
	text = strings.TrimLeft(text, " *\n")
	if first, size := utf8.DecodeRuneInString(text); lang.IsDense(first) {
		return text[:size]
	}
	return strings.ToLower(text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsLetter))])
}

// lastWords is the end of a text, up to three words of it.
func lastWords(text string) string {
	const reach = 40 // bytes
	parts := strings.Fields(strings.ToValidUTF8(text[max(0, len(text)-reach):], ""))
	return strings.TrimRight(strings.Join(parts[max(0, len(parts)-3):], " "), ":*： ")
}

func (r *claimReader) readFigure(d *bible.Document, offset int, figure lang.Figure) {
	start, end := offset+figure.Start, offset+figure.End
	after := d.Text[end:min(len(d.Text), end+60)]
	if after != "" && strings.IndexByte("%/x+", after[0]) >= 0 || start > 0 && strings.IndexByte("+-~#/x", d.Text[start-1]) >= 0 {
		return
	}
	before, unit := lastWords(d.Text[offset:start]), wordAfter(after)
	key := keyByWords(before, strings.TrimLeft(after, " -\n"))
	for _, word := range strings.Fields(strings.ToLower(before)) {
		key = cmp.Or(key, r.traits[word])
	}
	// The day of a date is no year of birth.
	if key == keyOf(lang.BibleField.Born) && figure.Value <= longestMonth {
		return
	}
	bare := key == "" && isApposed(d.Text[offset:start], after)
	if key == "" && !bare && (unit == "" || !r.labels[unit] && !r.labels[bible.FieldKey(unit)]) || lang.Measure.Roughly.Ends(before) {
		return
	}
	s := d.SentenceAround(start, end)
	stated := measure{key: key, label: key, written: d.Text[start:end], value: figure.Value, unit: unit, at: finding.LineOf(d.Path, s.Line)}
	if bare {
		stated.key, stated.label = keyOf(lang.BibleField.Age), keyOf(lang.BibleField.Age)
	}
	e := r.ownerOf(d, s, stated, bare)
	if e == nil || lang.Measure.Then.In(s.Before) && stated.key == keyOf(lang.BibleField.Age) || lang.Plot.Unsure.In(s.Before) {
		return
	}
	given := lists.Where(r.measures[e], stated.isOf)
	if len(given) == 0 {
		r.measures[e] = append(r.measures[e], stated)
		return
	}
	agreeing := slices.IndexFunc(given, func(m measure) bool { return m.value == stated.value })
	if own := given[max(0, agreeing)]; own.at != stated.at {
		r.claims = append(r.claims, claim{e, stated, own})
	}
}

// isOf reports whether a sentence's measure is of the same field as another: by its words, or by its unit.
func (m measure) isOf(given measure) bool {
	if m.key != "" {
		return m.key == given.key || m.key == keyOf(lang.BibleField.Price) && given.key == keyOf(lang.BibleField.Cost) && (given.unit == "" || given.unit == m.unit)
	}
	return !strings.Contains(given.label, " ") && (m.unit == given.unit || given.unit == "" && bible.FieldKey(m.unit) == given.key)
}

// keyByWords is the field that the words on either side of a number stand for, or "".
func keyByWords(before, after string) string {
	m, field := lang.Measure, lang.BibleField
	switch {
	case m.YearsOld.Opens(after) || m.Aged.Ends(before) || m.Years.Opens(after) && (m.Has.Ends(before) || strings.HasSuffix(before, ",") || strings.HasSuffix(before, "(")):
		return keyOf(field.Age)
	case m.Costs.Ends(before):
		return keyOf(field.Price)
	case field.Born.In(before) && !strings.ContainsAny(before[strings.LastIndexByte(before, ' ')+1:], ",;") && !m.Extent.Opens(after) && !m.Years.Opens(after):
		return keyOf(field.Born)
	}
	bare, _ := lang.Naming.Particle.CutSuffix(before)
	if field.Population.Opens(after) || field.Population.Ends(strings.TrimSpace(bare)) {
		return keyOf(field.Population)
	}
	return ""
}

// isApposed is true of the number in "Marisol (34)", "Marisol, 34, …" and "Marisol is 34.".
func isApposed(before, after string) bool {
	before = strings.TrimRight(before, " ")
	return after != "" && (strings.HasSuffix(before, "(") || strings.HasSuffix(before, ",") || strings.HasSuffix(before, "—") || lang.Measure.Has.Ends(before)) && strings.IndexByte(",).", after[0]) >= 0
}

// ownerOf is what a sentence measures: the nearest name that can have the measure, or else the thing whose entry this is.
func (r *claimReader) ownerOf(d *bible.Document, s bible.Sentence, stated measure, apposed bool) *bible.Entity {
	const nearby = 3 // words
	kinds := map[string]bible.Kind{keyOf(lang.BibleField.Age): bible.Character, keyOf(lang.BibleField.Born): bible.Character,
		keyOf(lang.BibleField.Price): bible.Item, keyOf(lang.BibleField.Population): bible.Place}
	fits := func(e *bible.Entity) bool {
		if kind := kinds[stated.key]; kind != "" {
			return e.Kind == kind
		}
		// Mana and health in a sentence are as often an effect as the thing's own.
		return slices.ContainsFunc(r.measures[e], stated.isOf) && (stated.isOf(measure{key: keyOf(lang.BibleField.Health)}) == (e.Kind == bible.Boss || e.Kind == bible.Enemy) && !stated.isOf(measure{key: keyOf(lang.BibleField.Mana)}))
	}
	before := markdown.Plain(s.Before)
	earlier := slices.DeleteFunc(r.Mentions(before), func(m bible.Mention) bool { return !fits(m.Entity) })
	if later := r.Mentions(s.After); !apposed && len(later) > 0 && fits(later[0].Entity) && stated.key == keyOf(lang.BibleField.Age) &&
		len(strings.Fields(s.After[:later[0].Start])) <= nearby && !strings.ContainsAny(s.After[:later[0].Start], ",)，") && !lang.Naming.Conjunction.In(s.After[:later[0].Start]) {
		return later[0].Entity
	}
	if len(earlier) > 0 {
		last := earlier[len(earlier)-1]
		gap := before[last.End:]
		isOthers := kinds[stated.key] == bible.Character && (strings.ContainsAny(gap, "'’") || lang.Person.Other.In(gap) && len(strings.Fields(gap)) > 2*nearby)
		if apposed && strings.Trim(lang.Measure.Has.Without(lang.Person.Subject.Without(gap)), " ,(—]\n") != "" || isOthers || stated.key == "" && (len(earlier) > 1 || len(r.Numerals.Figures(gap)) > 0) {
			return nil
		}
		return last.Entity
	}
	if e := r.EntryAt(d, s.Line); e != nil && !apposed && stated.key != "" && fits(e) && !lang.Person.Other.In(lang.Person.Subject.Without(before)) && !lang.Person.Other.Is(wordAfter(lang.Measure.YearsOld.Without(strings.TrimLeft(s.After, "-")))) {
		return e
	}
	return nil
}
