package study

import (
	"slices"
	"strings"

	"studio/design/adr"
	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/finding"
	"studio/internal/words"
	"studio/pipeline"
)

// Requirement is a technical requirement that the epic's stories may answer.
type Requirement struct {
	// Span is where the epic, the registry or a criterion first names it.
	finding.Span
	ID   registry.ID
	Text string
	// Registered is false where only the epic's table has it.
	Registered bool
	// ADRs are those that the epic, the registry or the ADR itself link to it.
	ADRs []*adr.ADR

	// cites are the criteria that name it, or that it names.
	cites []*Criterion
	// wording is all that the registry and the epic say of it.
	wording string
	// peakFit is its likeness to the closest of the epic's criteria.
	peakFit float64
	// answer is the criterion that plainly tests it, or nil.
	answer *Criterion
	terms  words.Set
}

// Wording is the terms of its text.
func (r *Requirement) Wording() words.Set { return r.terms }

// Answered reports whether a criterion cites it or plainly tests it.
func (r *Requirement) Answered() bool { return r.answer != nil || len(r.cites) > 0 }

// studyRequirements gathers the epic's own requirements, or failing those the
// registry's for its GDDs, and rates each against each criterion.
func (s *Study) studyRequirements() {
	for _, row := range s.Epic.Requirements {
		if r := s.addRequirement(row.ID, row.Text, row.Span); r != nil {
			// A link that the epic itself only inferred is a likeness of words. It holds for an
			// Accepted ADR that says it answers this GDD, and never blocks.
			guessed := strings.Contains(s.Epic.Line(row.Line), "(inferred)")
			r.ADRs = slices.DeleteFunc(s.addADRs(r.ADRs, row.ADRs), func(a *adr.ADR) bool { return guessed && (a.Status != adr.Accepted || !addresses(a, s.GDDs)) })
		}
	}
	if reg := s.Project.Registry; reg != nil {
		listed := len(s.Requirements) > 0 && s.SharesGDD()
		for _, entry := range reg.Requirements {
			if !listed && s.owns(entry) {
				s.addRequirement(entry.ID, "", entry.Span)
			}
		}
	}
	for _, c := range s.Criteria {
		for _, ref := range registry.RefsIn(c.Text+" "+strings.Join(c.Groups, " "), c.Span) {
			// An ID with no system, which neither the registry nor the epic knows, is a label of the GDD's own.
			if ref.ID.System() == "" && s.Project.Registry.Get(ref.ID) == nil && !slices.ContainsFunc(s.Requirements, func(r *Requirement) bool { return r.ID == ref.ID }) {
				continue
			}
			if r := s.addRequirement(ref.ID, "", ref.Span); r != nil {
				r.cites = append(r.cites, c)
			}
		}
	}
	for _, r := range s.Requirements {
		s.linkRequirement(r)
	}
	if len(s.GDDs) > 0 {
		s.rateRequirements()
		s.findAnswers()
	}
}

// SharesGDD reports whether another epic is built from one of the same GDDs.
func (s *Study) SharesGDD() bool {
	for _, other := range s.Project.Epics {
		if other.Slug != s.Epic.Slug && slices.ContainsFunc(s.Project.GDDsOf(other.GDDs), func(g *gdd.GDD) bool { return slices.Contains(s.GDDs, g) }) {
			return true
		}
	}
	return false
}

func (s *Study) owns(entry *registry.Requirement) bool {
	if len(s.GDDs) == 0 {
		return entry.GDD == "" && strings.EqualFold(entry.System, s.Epic.Slug)
	}
	return slices.ContainsFunc(s.GDDs, func(g *gdd.GDD) bool {
		if entry.GDD != "" {
			return s.Project.GDD(entry.GDD) == g
		}
		return strings.EqualFold(entry.System, g.Slug) || strings.EqualFold(entry.System, s.Epic.Slug) || strings.EqualFold(entry.ID.System(), g.Slug)
	})
}

// addRequirement returns nil for an ID that no story should cite.
func (s *Study) addRequirement(id registry.ID, text string, at finding.Span) *Requirement {
	entry := s.Project.Registry.Get(id)
	if id == "" || id.IsPlaceholder() || entry != nil && entry.Status != registry.Active {
		return nil
	}
	if known := slices.IndexFunc(s.Requirements, func(r *Requirement) bool { return r.ID == id }); known >= 0 {
		return s.Requirements[known]
	}
	r := &Requirement{Span: at, ID: id, Text: text, wording: text}
	if entry != nil {
		r.Text, r.Registered = entry.Text, true
		if text != entry.Text {
			r.wording += "\n" + entry.Text
		}
	}
	r.terms = words.SetOf(r.Text)
	s.Requirements = append(s.Requirements, r)
	return r
}

func (s *Study) addADRs(known []*adr.ADR, refs []adr.Ref) []*adr.ADR {
	for _, ref := range refs {
		if a, _ := s.Project.ADR(ref); a != nil && !slices.Contains(known, a) {
			known = append(known, a)
		}
	}
	return known
}

func (s *Study) linkRequirement(r *Requirement) {
	if entry := s.Project.Registry.Get(r.ID); entry != nil && len(r.ADRs) == 0 {
		r.ADRs = s.Project.Cited(pipeline.CitedBy(entry))
	}
	if len(r.ADRs) == 0 {
		r.ADRs = s.library.citedBy[r.ID]
	}
	if !strings.Contains(r.wording, "AC") {
		return
	}
	for word := range strings.FieldsFuncSeq(r.wording, func(r rune) bool { return r >= 0x80 || strings.ContainsRune(" \n,;:()[]/", r) }) {
		for _, c := range s.Criteria {
			if c.ID != "" && c.ID == strings.TrimRight(word, ".") {
				r.cites = append(r.cites, c)
			}
		}
	}
}

// rateRequirements compares directly, and through the GDD's own rules, which
// bridge a requirement and a criterion that use different words for one thing.
func (s *Study) rateRequirements() {
	// What is added to direct likeness for nearness to the same statements, the criterion's heading, and a rule that both cite.
	const bridged, headed, sameRule = 0.5, 0.35, 0.15
	vectors := make([]words.Vector, len(s.Requirements))
	near := make([][]Nearness, len(s.Requirements))
	citations := make([][]gdd.Citation, len(s.Requirements))
	texts := make([]string, len(s.Requirements))
	for i, r := range s.Requirements {
		texts[i], vectors[i], citations[i] = r.wording, s.weights.Vector(words.Terms(r.wording)), gdd.Citations(r.wording)
		near[i] = s.nearest(vectors[i], citations[i], s.GDDs[0].Path)
	}
	index, shelf := words.NewIndex(vectors), words.NewShelf(texts)
	for _, c := range s.Criteria {
		c.fit = index.Cosines(c.vector)
		amongRequirements := shelf.Scores(c.Terms)
		byHeading := index.Cosines(s.weights.Vector(words.Terms(lastOf(c.Groups))))
		for i := range s.Requirements {
			c.fit[i] = (c.fit[i]+amongRequirements[i])/2 + headed*byHeading[i] + bridged*s.overlap(c.Near, near[i])
			if slices.ContainsFunc(c.Cites, func(cited gdd.Citation) bool { return slices.Contains(citations[i], cited) }) {
				c.fit[i] += sameRule
			}
			s.Requirements[i].peakFit = max(s.Requirements[i].peakFit, c.fit[i])
		}
	}
}

// overlap is how far two texts are near the same statements, or the same rules.
func (s *Study) overlap(a, b []Nearness) float64 {
	// Two statements of one rule count this share of one statement; the sum is capped.
	const sameTopic, most = 0.125, 0.6
	sum := 0.0
	for _, x := range a {
		for _, y := range b {
			if x.Statement == y.Statement {
				sum += x.Score * y.Score
			} else if topic := s.Statements[x.Statement].Topic; topic != "" && topic == s.Statements[y.Statement].Topic {
				sum += x.Score * y.Score * sameTopic
			}
		}
	}
	return min(sum, most)
}

// resultOf is the name of the value that a formula works out, or "" for other text.
func resultOf(text string) string {
	if name, _, found := strings.Cut(text, " = "); found && strings.HasPrefix(name, "`") && !strings.ContainsAny(name[1:], " `(") {
		return name[1:]
	}
	return ""
}

// speaksOf is true where a criterion has a name, in code or in words, and not merely as part of a longer one.
func speaksOf(c *Criterion, name string) bool {
	text := c.Text
	for _, other := range c.Names {
		if other != name {
			text = strings.ReplaceAll(text, other, " ")
		}
	}
	return words.HasAll(words.Terms(text), words.Terms(strings.ReplaceAll(name, "_", " ")))
}

// findAnswers gives each requirement the criterion that plainly tests it: the closest, if it is
// close indeed, has much of the requirement's words, or is closer to no other requirement.
func (s *Study) findAnswers() {
	// The fit that does alone and for a favourite, and the share of words that does; a word or two in common are chance.
	const plain, favourite, said, fewest = 0.38, 0.25, 0.55, 3
	for i, r := range s.Requirements {
		best, result := 0.0, resultOf(r.Text)
		for _, c := range s.Criteria {
			if c.fit[i] <= best || result != "" && !speaksOf(c, result) {
				continue
			}
			shared := r.terms.Shared(c.wording)
			if shared >= min(fewest, len(r.terms)) && (c.fit[i] >= plain || r.terms.Within(c.wording) >= said) ||
				shared > 1 && c.fit[i] >= favourite && c.fit[i] == r.peakFit && c.fit[i] == slices.Max(c.fit) {
				r.answer, best = c, c.fit[i]
			}
		}
	}
}
