package study

import (
	"slices"
	"strings"

	"studio/design"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/production/epic"
	"studio/production/story"
)

// Kind is what sort of work a criterion asks for.
type Kind struct {
	Type story.Type
	// Tagged is true where the GDD itself gives the type.
	Tagged bool
	// Edge and Performance mark the work that comes after the main path.
	Edge, Performance bool
	// Judgement is true where only a person's taste can pass it.
	Judgement bool
}

// tagTypes read the labels that a GDD puts on its criteria and their groups.
var tagTypes = lang.Choice[story.Type]{
	{Value: story.Integration, Words: lang.Any(lang.StoryType.Integration, lang.WorkLabel.Integration)},
	{Value: story.Logic, Words: lang.Any(lang.StoryType.Logic, lang.WorkLabel.Logic)},
	{Value: story.UI, Words: lang.Any(lang.StoryType.UI, lang.WorkLabel.UI)},
	{Value: story.VisualFeel, Words: lang.Any(lang.StoryType.VisualFeel, lang.WorkLabel.Feel)},
	{Value: story.ConfigData, Words: lang.WorkLabel.Config},
}

// evidenceTypes read the kind of test that a criterion asks for.
var evidenceTypes = lang.Choice[story.Type]{
	{Value: story.Integration, Words: lang.WorkSign.IntegrationTest},
	{Value: story.Logic, Words: lang.WorkSign.UnitTest},
}

// textTypes are the signs of each type in a criterion's own words.
var textTypes = lang.Choice[story.Type]{
	{Value: story.Integration, Words: lang.WorkSign.Integration},
	{Value: story.UI, Words: lang.WorkSign.UI},
	{Value: story.VisualFeel, Words: lang.WorkSign.Feel},
	{Value: story.ConfigData, Words: lang.WorkSign.Config},
}

var signalWords = lang.Any(lang.Matter.Signalling, lang.Wiring.Signals)

// leaningOf is the type that an epic's name suggests for its unmarked criteria.
func leaningOf(e *epic.Epic) story.Type {
	name := strings.ReplaceAll(e.Slug, "-", " ") + " " + e.Name
	switch {
	case lang.SystemName.Screen.In(name):
		return story.UI
	case lang.SystemName.Effect.In(name) && e.Layer != design.Foundation:
		return story.VisualFeel
	}
	return story.Logic
}

func (s *Study) kindOf(c *Criterion) Kind {
	labels := c.Title + "\n" + strings.Join(c.Groups, "\n")
	kind := Kind{
		Type: taggedType(c),
		Edge: lang.WorkLabel.Edge.In(labels),
		Performance: lang.Matter.Performance.In(labels+" "+strings.Join(c.Tags, " ")) || lang.Matter.Performance.In(c.Body) && strings.ContainsAny(c.Body, "<≤≥") ||
			strings.Contains(c.Body, " ms ") && lang.Matter.Frame.In(c.Body),
		Judgement: story.Assess(c.Text).Testability == story.JudgementCall || c.GDD != nil && c.GDD.IsMood(c.Criterion),
	}
	switch kind.Tagged = kind.Type != story.NoType; {
	case kind.Tagged:
	case kind.Judgement:
		kind.Type = story.VisualFeel
	default:
		if kind.Type = s.inferredType(c); kind.Type == story.Logic && c.GDD != nil && c.GDD.IsLook(c.Criterion) {
			kind.Type = story.VisualFeel
		}
	}
	return kind
}

// taggedType reads the criterion's own tags, and then its groups from the
// innermost out. Of two types in one tag the first counts.
func taggedType(c *Criterion) story.Type {
	labels := slices.Clone(c.Tags)
	for _, group := range slices.Backward(c.Groups) {
		labels = append(labels, group)
	}
	for i, label := range labels {
		label = markdown.WithoutCode(label)
		if i < len(c.Tags) {
			label = markdown.Plain(labels[i])
		}
		// A type further into a tag than this is in the middle of a remark, and not what it is about.
		const opening = 12
		if found, start, end := tagTypes.First(label); end > 0 && (start < opening || i >= len(c.Tags)) {
			return found
		}
	}
	for _, candidate := range evidenceTypes {
		if candidate.Words.In(c.Body) {
			return candidate.Value
		}
	}
	return story.NoType
}

// inferredType weighs a criterion's wording. Logic is the usual case, the more so
// where the criterion is full of code, so another type has to earn its place.
func (s *Study) inferredType(c *Criterion) story.Type {
	text := c.Title + "\n" + c.Body + "\n" + lastOf(c.Groups)
	const (
		// The score that another type must beat, in prose and in a criterion full of code.
		inProse, inCode = 1.2, 3.2
		// What the type that the epic's name suggests starts with.
		byEpicName = 1.3
		// What UI gains where a screen is the subject of the sentence.
		bySubject = 0.5
		// What a sign of Config or Integration counts for, where others count 1, and what a signal adds.
		configSign, integrationSign, bySignal = 1.5, 1.3, 0.5
	)
	best, bestScore := story.Logic, inProse
	if len(c.Names) > 1 {
		bestScore = inCode
	}
	for _, candidate := range textTypes {
		score := float64(len(candidate.Words.All(text)))
		if candidate.Value == story.UI {
			score += bySubject * is(lang.SystemName.Screen.Opens(lang.WithoutArticle(markdown.Plain(c.Body))))
		}
		switch candidate.Value {
		case s.leaning:
			score += byEpicName
		case story.ConfigData:
			score *= configSign
		case story.Integration:
			score = integrationSign*score + is(len(s.SystemsIn(c)) > 0) + bySignal*is(signalWords.In(text))
		}
		if score > bestScore {
			best, bestScore = candidate.Value, score
		}
	}
	return best
}

// TypeOf is the type of a story: that of most of its criteria, where the GDD's
// tags outweigh guesses, and Integration, the riskiest, needs the fewest.
func TypeOf(criteria []*Criterion) story.Type {
	// A guess has one vote. One Integration tag outvotes two of another type.
	const tagged, taggedIntegration = 10, 21
	if own := lists.Where(criteria, func(c *Criterion) bool { return c.Origin.InGDD() }); len(own) > 0 {
		criteria = own
	}
	// Nothing but a person's sign-off could close a story of judgement calls.
	if !slices.ContainsFunc(criteria, func(c *Criterion) bool { return !c.Kind.Judgement }) {
		return story.VisualFeel
	}
	types := story.Types()
	var votes [5]float64
	for _, c := range criteria {
		weight := 1.0
		switch {
		case c.Kind.Tagged && c.Kind.Type == story.Integration:
			weight = taggedIntegration
		case c.Kind.Tagged:
			weight = tagged
		}
		votes[slices.Index(types, c.Kind.Type)] += weight
	}
	best, _ := words.Best(votes[:])
	return types[best]
}
