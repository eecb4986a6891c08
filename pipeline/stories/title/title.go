// Package title names stories in the GDD's own words: by its headings, else by
// its criteria's titles, else by the rule they test, else by what they promise.
package title

import (
	"cmp"
	"slices"
	"strings"

	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories/study"
)

// widest is the longest title, in columns.
const widest = 64

// Namer gives each story of an epic a title that no other has.
type Namer struct {
	study *study.Study
	taken map[string]bool
	// headed and topical count the criteria under each heading and topic.
	headed, topical map[string]int
	headings        []string
	topics          []string
}

// NewNamer starts with the titles that are already in use.
func NewNamer(s *study.Study, taken []string) *Namer {
	n := &Namer{study: s, taken: map[string]bool{}, headed: map[string]int{}, topical: map[string]int{}}
	cleaned := map[string]string{}
	cleanOnce := func(label string) string {
		if _, done := cleaned[label]; !done {
			cleaned[label] = clean(label)
		}
		return cleaned[label]
	}
	for _, c := range s.Criteria {
		heading := ""
		for _, group := range c.Groups {
			if name := cleanOnce(group); name != "" && (heading == "" || !isGeneral(name)) {
				heading = name
			}
		}
		topic := cleanOnce(c.Topic)
		if isGeneral(topic) || words.Width(topic) > 48 {
			topic = ""
		}
		n.headings, n.topics = append(n.headings, heading), append(n.topics, topic)
		n.headed[heading]++
		n.topical[topic]++
	}
	for _, title := range taken {
		n.taken[words.Slug(title)] = true
	}
	return n
}

// Name is the title for a story of these criteria.
func (n *Namer) Name(criteria []*study.Criterion) string {
	central := byCentrality(criteria)
	candidates := n.candidates(criteria, central)
	labels := criteria[0].Label()
	if labels == "" {
		labels = words.Shorten(markdown.Plain(criteria[0].Body), 24)
	}
	// The last resorts are distinct, since no two stories share a criterion.
	first := words.Shorten(cmp.Or(append(candidates, n.study.Epic.Name)...), widest-words.Width(labels)-3)
	candidates = append(candidates, first+" ("+labels+")", first+" ("+string(criteria[0].Print)+")")
	for _, candidate := range candidates {
		candidate = words.Capitalized(strings.TrimSpace(candidate))
		if slug := words.Slug(candidate); slug != "" && !n.taken[slug] && words.Width(candidate) <= widest {
			n.taken[slug] = true
			return candidate
		}
	}
	return candidates[len(candidates)-1]
}

func (n *Namer) candidates(criteria, central []*study.Criterion) []string {
	sample := criteria[0].Body + " " + criteria[len(criteria)-1].Body
	details := n.details(criteria, central, sample)
	whole, partial := n.headingsOf(criteria)
	var candidates []string
	if len(whole) > 0 {
		candidates = append(candidates, fitting(whole, sample, widest))
	}
	for _, detail := range details {
		if partial != "" && words.SetOf(partial).Within(words.SetOf(detail)) < 0.5 && !strings.ContainsAny(partial+detail, ":：") {
			candidates = append(candidates, qualified(partial, detail))
		}
		candidates = append(candidates, detail)
	}
	if partial != "" {
		candidates = append(candidates, partial)
	}
	return slices.DeleteFunc(candidates, func(candidate string) bool { return candidate == "" })
}

// headingsOf is the headings that the story builds nearly all of, if they make
// up most of it; and the one that most of its criteria stand under.
func (n *Namer) headingsOf(criteria []*study.Criterion) (whole []string, partial string) {
	covered := 0
	for _, heading := range tally(criteria, func(c *study.Criterion) string { return n.headings[c.Position] }) {
		general := isGeneral(heading.name)
		if !general && 3*heading.count >= 2*n.headed[heading.name] {
			whole, covered = append(whole, heading.name), covered+heading.count
		}
		if 3*heading.count >= 2*len(criteria) && (!general || !testingWords.In(heading.name)) && words.Width(heading.name) <= 30 {
			partial = heading.name
		}
	}
	if 5*covered < 3*len(criteria) {
		return nil, partial
	}
	return whole, partial
}

// details are names for what sets the story apart, the best first.
func (n *Namer) details(criteria, central []*study.Criterion, sample string) []string {
	var topics []string
	covered := 0
	for _, topic := range tally(criteria, func(c *study.Criterion) string { return n.topics[c.Position] }) {
		if 2*topic.count >= n.topical[topic.name] && (topic.count > 1 || len(criteria) <= 3) && len(topics) < 2 {
			topics, covered = append(topics, topic.name), covered+topic.count
		}
	}
	var own []string
	for _, c := range central {
		name := clean(c.Title)
		if repeats := func(other string) bool { return words.SetOf(name).Dice(words.SetOf(other)) >= 0.8 }; !isGeneral(name) && !slices.ContainsFunc(own, repeats) {
			own = append(own, name)
		}
	}
	var details []string
	if 4*covered >= 3*len(criteria) && (len(topics) == 1 || 2*len(own) < len(criteria)) {
		details = append(details, fitting(topics, sample, widest))
	}
	if 2*len(own) >= len(criteria) {
		details = append(details, n.inOrder(own, criteria, sample, widest-20), n.inOrder(own, criteria, sample, widest))
		if len(own) > 1 && strings.Count(details[len(details)-2], own[0]) == 1 && len(details[len(details)-2]) == len(own[0]) {
			slices.Reverse(details[len(details)-2:])
		}
	}
	if 2*covered >= len(criteria) {
		details = append(details, fitting(topics, sample, widest))
	}
	return slices.DeleteFunc(slices.Concat(details, promises(central), own, topics), func(detail string) bool { return detail == "" })
}

// inOrder lists the first names that fit, in the order of their criteria.
func (n *Namer) inOrder(names []string, criteria []*study.Criterion, sample string, width int) string {
	position := func(name string) int {
		return slices.IndexFunc(criteria, func(c *study.Criterion) bool { return clean(c.Title) == name })
	}
	for count := min(len(names), 3); count > 0; count-- {
		listed := slices.Clone(names[:count])
		slices.SortStableFunc(listed, func(a, b string) int { return cmp.Compare(position(a), position(b)) })
		if title := join(listed, sample); words.Width(title) <= width {
			return title
		}
	}
	return ""
}

// fitting lists as many of the names as fit, three at most.
func fitting(names []string, sample string, width int) string {
	for count := min(len(names), 3); count > 0; count-- {
		if title := join(names[:count], sample); words.Width(title) <= width {
			return title
		}
	}
	return ""
}

type counted struct {
	name  string
	count int
}

// tally counts criteria by a name that is not "", the commonest first.
func tally(criteria []*study.Criterion, nameOf func(*study.Criterion) string) []counted {
	var counts []counted
	for _, c := range criteria {
		name := nameOf(c)
		if at := slices.IndexFunc(counts, func(other counted) bool { return other.name == name }); at >= 0 {
			counts[at].count++
		} else if name != "" {
			counts = append(counts, counted{name, 1})
		}
	}
	slices.SortStableFunc(counts, func(a, b counted) int { return cmp.Compare(b.count, a.count) })
	return counts
}

// byCentrality puts first the criterion most like the others; the GDD's first
// has a head start, since it tends to state the main case.
func byCentrality(criteria []*study.Criterion) []*study.Criterion {
	centrality := map[*study.Criterion]float64{criteria[0]: 0.15}
	for _, c := range criteria {
		for _, other := range criteria {
			centrality[c] += c.Likeness(other)
		}
	}
	sorted := slices.Clone(criteria)
	slices.SortStableFunc(sorted, func(a, b *study.Criterion) int { return cmp.Compare(centrality[b], centrality[a]) })
	return sorted
}
