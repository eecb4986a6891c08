package refs

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"studio/internal/ascii"

	"studio/design/bible"
	"studio/gates/narrative/internal/slip"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/words"
)

// Acts reports the acts and chapters that are named and do not exist, in the fields of quests or anywhere else.
func Acts(b *bible.Bible, ofQuests bool) (findings []finding.Finding) {
	judge := func(rule finding.Rule, at finding.Span, opening, text string) {
		for _, timeline := range b.Timelines {
			for _, place := range timeline.Strangers(text) {
				if len(timeline.Acts) > 1 {
					findings = append(findings, slip.Guessed(rule.At(at, fmt.Sprintf("%s %s, which the story does not have", opening, text[place[0]:place[1]]),
						"Use one of: "+words.Some(timeline.Acts, 12)+"."), b.Guessed["acts"]))
				}
			}
		}
	}
	dated := map[finding.Span]bool{}
	for _, record := range b.Records {
		fact, found := record.Fact(bible.When)
		if !found {
			continue
		}
		at := finding.LineOf(record.Path, fact.Line)
		dated[at] = true
		if isQuest := OfQuest(bible.Reference{Record: record, Fact: fact}); isQuest && ofQuests {
			judge(slip.Act, at, fmt.Sprintf("%q is available in", record.Name), fact.Dated())
		} else if !isQuest && !ofQuests {
			judge(slip.Undefined, at, fmt.Sprintf("%q is set in", record.Name), fact.Dated())
		}
	}
	if ofQuests {
		return findings
	}
	for _, d := range b.Documents {
		for _, timeline := range b.Timelines {
			for _, cited := range timeline.Cited(d) {
				// The words around it are quick to try, and may be cut; the whole line decides.
				if at := finding.LineOf(d.Path, cited.Line); !dated[at] && !d.IsCode(cited.Line) && !d.Plan && len(timeline.Strangers(cited.Before+cited.After)) > 0 {
					dated[at] = true
					judge(slip.Undefined, at, "this names", d.Line(cited.Line))
				}
			}
		}
	}
	return findings
}

// Codes reports the IDs that are cited and belong to no entry, where several entries have IDs of that series,
// and those that stand beside the name of another.
func Codes(b *bible.Bible) (findings []finding.Finding) {
	const fewest = 3
	series := map[string]map[string]bool{}
	var prefixes []string
	for _, record := range b.Records {
		if prefix := strings.TrimRight(record.Code, digits); record.Code != "" {
			if series[prefix] == nil {
				series[prefix], prefixes = map[string]bool{}, append(prefixes, prefix)
			}
			series[prefix][record.Code] = series[prefix][record.Code] || record.Kind != "" || record.Form == bible.HeadingForm || record.Name != record.Code
		}
	}
	for _, prefix := range prefixes {
		lengths := map[int]bool{}
		for code, defined := range series[prefix] {
			lengths[len(code)] = lengths[len(code)] || defined
		}
		if len(series[prefix]) >= fewest {
			for _, d := range b.Documents {
				findings = append(findings, citedCodes(b, d, prefix, series[prefix], lengths)...)
			}
		}
	}
	return findings
}

const digits = "0123456789"

// citedCodes judges one document's IDs of one series, given its codes and their lengths.
func citedCodes(b *bible.Bible, d *bible.Document, prefix string, codes map[string]bool, lengths map[int]bool) (findings []finding.Finding) {
	for at := 0; ; {
		found := strings.Index(d.Text[at:], prefix)
		if found < 0 {
			return findings
		}
		start := at + found
		at = len(d.Text) - len(strings.TrimLeft(d.Text[start+len(prefix):], digits))
		code := d.Text[start:at]
		whole := (start == 0 || !ascii.IsWord(d.Text[start-1]) && d.Text[start-1] != '-') && (at == len(d.Text) || !ascii.IsWord(d.Text[at]))
		switch _, known := codes[code]; {
		case !whole || code == prefix || d.IsCode(d.LineAt(start)):
		case known:
			findings = append(findings, mispaired(b, d, start, at)...)
		// One letter and one digit, as in "B2", may be anything.
		case lengths[len(code)] && (len(code) > 2 || len(b.Named(prefix+"1")) > 0):
			findings = append(findings, slip.Guessed(slip.Undefined.At(finding.LineOf(d.Path, d.LineAt(start)), "no entry has the ID "+code, "Cite one that exists, or add the entry."), "the IDs that open with "+prefix))
		}
	}
}

// mispaired reports an ID that is written with the name of another thing of its series: "Name (ID)", "ID (Name)" or "ID Name".
func mispaired(b *bible.Bible, d *bible.Document, start, end int) []finding.Finding {
	const marks = " *_`\"“”„«»[]"
	code, s := d.Text[start:end], d.SentenceAround(start, end)
	before, after := strings.TrimRight(s.Before, marks), strings.TrimLeft(s.After, marks)
	var named []*bible.Entity
	if head, opened := strings.CutSuffix(before, "("); opened && strings.HasPrefix(after, ")") {
		head = strings.TrimRight(head, marks)
		if mentions := b.Mentions(head); len(mentions) > 0 && mentions[len(mentions)-1].End == len(head) {
			named = mentions[len(mentions)-1].Entities
		}
	} else {
		tail := lang.WithoutArticle(strings.TrimLeft(after, marks+"(:"))
		if mentions := b.Mentions(tail); len(mentions) > 0 && mentions[0].Start == 0 && !bible.IsCode(tail[:mentions[0].End]) {
			named = mentions[0].Entities
		}
	}
	owners := b.Named(code)
	if len(named) == 0 || len(owners) == 0 || slices.ContainsFunc(named, func(e *bible.Entity) bool { return slices.Contains(owners, e) }) {
		return nil
	}
	own := named[0].Definitions[0]
	if strings.TrimRight(own.Code, digits) != strings.TrimRight(code, digits) {
		return nil
	}
	return []finding.Finding{slip.Guessed(slip.TwoValues.At(finding.LineOf(d.Path, s.Line),
		fmt.Sprintf("%q has the ID %s here, but %s in %s; %s is %q", named[0].Name, code, own.Code, path.Base(own.Path), code, owners[0].Name),
		fmt.Sprintf("Write %s, or name %q.", own.Code, owners[0].Name)).With(finding.LineOf(own.Path, own.Line)), "the name beside the ID")}
}

// Pages reports the [[wiki links]] that name no file, heading or entity.
func Pages(b *bible.Bible) (findings []finding.Finding) {
	pages := map[string]bool{}
	for _, d := range b.Documents {
		pages[words.Slug(strings.TrimSuffix(path.Base(d.Path), path.Ext(d.Path)))] = true
	}
	for _, d := range b.Documents {
		for at := 0; ; {
			before, rest, opened := strings.Cut(d.Text[at:], "[[")
			inside, _, closed := strings.Cut(rest, "]]")
			if !opened || !closed {
				break
			}
			at += len(before) + len("[[")
			name := path.Base(strings.TrimSuffix(strings.TrimSpace(inside[:strings.IndexAny(inside+"|", `|#\`)]), ".md"))
			if line := d.LineAt(at); !d.IsCode(line) && b.IsName(name) && path.Ext(name) == "" && !pages[words.Slug(name)] && len(b.Named(name))+len(b.RecordsNamed(name)) == 0 {
				findings = append(findings, slip.Undefined.At(finding.LineOf(d.Path, line), fmt.Sprintf("the link [[%s]] names no file, heading or entry", name), "Correct the link, or write the page."))
			}
		}
	}
	return findings
}

// edge is one entity's naming another in a field.
type edge struct {
	from, to *bible.Entity
	key      string
}

// listing is what one entity names in a field.
type listing struct {
	holder *bible.Entity
	key    string
}

// OneSided reports a name that the other entry does not return, where the two fields nearly always answer each other.
func OneSided(b *bible.Bible) (findings []finding.Finding) {
	var edges []edge
	written, listed, keys, pointing := map[edge]bible.Reference{}, map[listing][]bible.Reference{}, map[*bible.Entity][]string{}, map[listing]int{}
	plural := map[string]bool{lang.BibleField.Connects.Words()[0]: true, lang.BibleField.Members.Words()[0]: true}
	for _, r := range b.References() {
		from := b.Subject(r.Record)
		if from == nil || r.Record.Document.Plan {
			continue
		}
		own := listing{from, r.Fact.Key}
		if listed[own] == nil {
			keys[from] = append(keys[from], own.key)
		} else if listed[own][0].Fact.Field == r.Fact.Field {
			plural[own.key] = true
		}
		listed[own] = append(listed[own], r)
		if e := (edge{from, r.Entity, own.key}); r.Entity != nil && r.Entity != from && written[e].Record == nil {
			edges, written[e] = append(edges, e), r
			pointing[listing{e.to, e.key}]++
		}
	}
	answered, unanswered := map[[2]string]int{}, map[[2]string][]edge{}
	var pairs [][2]string
	for _, e := range edges {
		for _, key := range keys[e.to] {
			switch pair := [2]string{e.key, key}; {
			case written[edge{e.to, e.from, key}].Record != nil:
				if answered[pair]++; answered[pair] == 1 {
					pairs = append(pairs, pair)
				}
			// A field that holds one name, such as a leader, cannot return several.
			case (plural[key] || pointing[listing{e.to, e.key}] == 1) && !lang.Plot.OneWay.In(written[e].Name+" "+written[e].Aside) && isRelation(written[e], listed[listing{e.to, key}][0]):
				unanswered[pair] = append(unanswered[pair], e)
			}
		}
	}
	for _, pair := range pairs {
		for _, e := range unanswered[pair] {
			if r, other := written[e], listed[listing{e.to, pair[1]}][0]; answered[pair] >= 2*len(unanswered[pair]) {
				findings = append(findings, slip.Guessed(slip.OneSided.At(finding.LineOf(r.Record.Path, r.Fact.Line),
					fmt.Sprintf("%s has %s under %q, but %s does not have %s under %q", e.from.Name, e.to.Name, r.Fact.Name, e.to.Name, e.from.Name, other.Fact.Name),
					`Add it there, remove it here, or write "(one-way)" after it.`).With(finding.LineOf(other.Record.Path, other.Fact.Line)), "the others, which run both ways"))
			}
		}
	}
	return findings
}

// isRelation is false for two fields that only happen to answer each other, as a town's keeper and a keeper's home do.
func isRelation(x, y bible.Reference) bool {
	return x.Fact.Key == y.Fact.Key || slices.Contains([]*lang.Concept{x.Fact.Words, y.Fact.Words}, lang.BibleField.Members)
}
