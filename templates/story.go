package templates

import (
	"studio/design"
	"studio/design/engine"
	"studio/production/story"
)

// Story is the data of a story file. Text fields are Markdown.
type Story struct {
	// Number has three digits.
	Number, Title, Epic string
	Status              string
	// Blockers say why the status is Blocked.
	Blockers        []string
	Layer           design.Layer
	Type            story.Type
	Estimate        string
	ManifestVersion string
	// FollowsUp names the story whose changed work this one carries on, or is "".
	FollowsUp string
	// Changes are how a follow-up's criteria differ from that story's, and EarlierTests that story's test files.
	Changes      []Change
	EarlierTests []string
	// PlannedBy says what a model chose, or is "".
	PlannedBy string
	// Goal is a model's sentence on what the story achieves, or "".
	Goal string
	// Advised is true where a model's notes will follow the Notes.
	Advised bool
	// Leads are, by section, the lines under which a model's items will be added at its end.
	Leads map[string]string

	// Ordinary is true where its GDD is an ordinary design document, and Sections are then the
	// headings that its criteria stand under. Such a page has no row for what the project lacks.
	Ordinary bool
	Sections []string

	GDDs         []string
	Requirements []StoryRequirement
	// Placeholder stands in where there are no Requirements.
	Placeholder string
	ADRs        []StoryADR
	// NoADR is the reason why there are no ADRs.
	NoADR   string
	Summary string
	// ADRVersion is the date of the first of the ADRs, or "".
	ADRVersion  string
	Engine      string
	Risk        engine.Risk
	EngineNotes []string
	// NoEngineNotes is the reason why there are no EngineNotes.
	NoEngineNotes string
	Rules         []StoryRule
	// NoRules is the reason why there are no Rules; "" where there is no manifest.
	NoRules string
	// Budget is "" unless the story touches the frame loop, rendering or physics.
	Budget string

	Criteria []string
	// Checklists are the Criteria by where they come from.
	Checklists []Checklist
	Notes      []Quotation
	// Untied is what no story of the epic quotes from a short design.
	Untied     []Quotation
	OutOfScope []string
	// Manual is true where the Cases are checked by hand.
	Manual    bool
	Cases     []Case
	Evidence  string
	DependsOn []string
	Unlocks   []string
	// Gate is the recorded outcome of QL-STORY-READY, or "".
	Gate string
}

// Template implements Page.
func (Story) Template() string { return "story.md.tmpl" }

// Change is the words in which a criterion differs from the one that it replaces. Now is "" where it would be long.
type Change struct{ Label, Was, Now string }

// StoryRequirement is a requirement that a story answers.
type StoryRequirement struct {
	ID, Text string
	// Doubtful is true of an inferred link that rests on a likeness of words alone.
	Inferred, Doubtful bool
}

// StoryADR is an ADR that governs a story.
type StoryADR struct {
	ID, Name string
	Inferred bool
}

// StoryRule is a manifest rule that bears on a story.
type StoryRule struct{ Kind, Text, Source string }

// Quotation is the passages quoted from one section of a source.
type Quotation struct {
	Source, Heading string
	Passages        []design.Passage
	// Partial is true where the rule goes on in its source.
	Partial bool
}

// Case is the test of one criterion. A part that it does not give is "".
type Case struct {
	Label, Title      string
	Given, When, Then string
	// Opening is the first words of a criterion that has no ID, or "".
	Opening string
	// InParts is true where the parts are worth giving apart; Declares, of an interface.
	InParts, Declares bool
	Boundaries        []string
	// EdgeCases and Examples are quoted from the GDD.
	EdgeCases, Examples []string
	// Measures are the figures that a manual check is held to.
	Measures []string
	// Judgement is true where only a sign-off can pass it.
	Judgement bool
	// Question is true where the designer must first say what is meant.
	Question bool
	// Open is true of a question that the design itself has not settled.
	Open bool
	// Deferred is why it can only be run on a full build, or "".
	Deferred string
}

// Checklist is criteria from one source, under a line that names it.
type Checklist struct {
	Lead     string
	Criteria []string
}

// Name is the case's label in bold, with the words to find its criterion by.
func (c Case) Name() string {
	if c.Opening == "" || c.InParts {
		return "**" + c.Label + "**"
	}
	return "**" + c.Label + "** (" + c.Opening + ")"
}

// Adds is true of a case that has more to say than its criterion's name.
func (c Case) Adds() bool {
	return c.InParts || c.Question || c.Judgement || c.Deferred != "" || len(c.Boundaries)+len(c.EdgeCases)+len(c.Examples) > 0
}

// PlainCases is the labels of the criteria that are their own test.
func (s Story) PlainCases() (labels []string) {
	for _, c := range s.Cases {
		if !c.Adds() && !c.Declares {
			labels = append(labels, c.Name())
		}
	}
	return labels
}

// Guesses is the IDs of the doubtful requirements.
func (s Story) Guesses() (ids []string) {
	for _, r := range s.Requirements {
		if r.Doubtful {
			ids = append(ids, r.ID)
		}
	}
	return ids
}
