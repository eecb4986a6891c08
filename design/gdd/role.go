package gdd

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/words"
)

// sign is what a heading or a label says of the text under it.
type sign struct {
	role Role
	word string
	strength
}

type strength int

const (
	// hinted needs the text to agree: the word may name a part of the game.
	hinted strength = iota
	// summing and styling name a digest, and the mood of art or music. Either may hold rules.
	summing
	styling
	// named is a heading that says nothing else.
	named
	// settled holds for the sections within, too.
	settled
)

type signWords struct {
	*lang.Concept
	role Role
	strength
}

var (
	signs = []signWords{
		{lang.Any(lang.Topic.Later, lang.Heading.OutOfScope, lang.Heading.OpenQuestions), RoleLater, settled},
		{lang.Any(lang.Topic.Process, lang.Topic.Order), RoleProcess, settled},
		{lang.Topic.Pitch, RolePitch, settled},
		{lang.Topic.Lore, RoleLore, settled},
		{lang.Topic.LoreAlone, RoleLore, named},
		{lang.Topic.PitchAlone, RolePitch, named},
		{lang.Topic.LaterAlone, RoleLater, named},
		{lang.Any(lang.Topic.ProcessAlone, lang.Topic.Milestone), RoleProcess, named},
		{lang.Topic.Look, RoleLore, styling},
		{lang.Topic.Summary, RolePitch, summing},
	}
	sortingWords = lang.Any(lang.Topic.LoreAlone, lang.Topic.PitchAlone, lang.Topic.LaterAlone, lang.Topic.ProcessAlone, lang.Topic.Milestone,
		lang.Topic.Look, lang.Topic.Summary, lang.Topic.Filler)
	generalWords = lang.Any(lang.Heading.Rules, lang.Topic.General, lang.Topic.Filler, lang.Topic.Summary)
	playWords    = lang.Any(lang.Topic.Play, lang.Topic.FirstVersion, lang.Topic.Epic)
)

func namesPlay(name string) bool { return playWords.In(name) }

// saysOnly reports whether a name has no words but a concept's. A single letter is a numbering.
func saysOnly(name string, concept *lang.Concept) bool {
	return !slices.ContainsFunc(strings.FieldsFunc(concept.Without(name), func(r rune) bool { return !unicode.IsLetter(r) }),
		func(word string) bool { return len(word) > 1 })
}

// isGeneral is true of a title such as "Core Mechanics" or "How it works", which names no one thing.
func isGeneral(title string) bool { return saysOnly(lang.Fold(title), generalWords) }

func signOf(heading string) sign {
	whole := lang.Fold(cleanTitle(heading))
	names := markdown.Names(heading)
	head := whole
	for _, mark := range []string{":", "：", " — ", " – ", " - "} {
		head, _, _ = strings.Cut(head, mark)
	}
	alone := slices.ContainsFunc(names, func(name string) bool { return sortingWords.In(name) && saysOnly(name, sortingWords) }) && !namesPlay(sortingWords.Without(whole))
	if !alone && head != whole && saysOnly(head, sortingWords) && !namesPlay(whole) {
		whole, alone = head, true
	}
	if word := lang.Topic.FirstVersion.First(whole); word != "" && (lang.Negates(words.BeforeAside(whole)) || lang.Topic.LaterAlone.Ends(whole)) {
		// "Not in the MVP", "Prototype ideas".
		return sign{RoleLater, whole, settled}
	}
	for _, s := range signs {
		word := s.First(whole)
		switch {
		case word == "":
		case s.strength == settled && s.role != RoleLater && namesPlay(s.Without(head)) && !isGeneral(s.Without(head)):
			// "Enemies and backstory" is about both.
			return sign{s.role, word, hinted}
		case s.strength == settled, alone:
			return sign{s.role, word, s.strength}
		case !namesPlay(whole) && (s.role == RoleLore || s.strength == summing):
			return sign{s.role, word, hinted}
		}
	}
	return sign{}
}

// sort gives every section its role.
func (n *node) sort(chosen map[string]Role) {
	const fewestRules = 20
	rules := 0
	for each := range n.all() {
		rules += each.count(lang.Topic.Rule.In)
	}
	n.ruled = rules >= fewestRules
	for each := range n.all() {
		switch role := chosen[each.Key]; {
		case slices.Contains(Roles(), role):
			each.Role, each.Why, each.Chosen, each.firm = role, "studio.yaml says so", true, true
		case each == n:
			n.Role, n.Why = RolePitch, "it stands before the first section"
			if len(n.children) == 0 {
				n.Role, n.Why = RoleBuild, "the document has no sections"
			}
		default:
			each.judge()
		}
	}
}

func (n *node) judge() {
	above, s := n.parent, signOf(n.heading)
	top, name := above.parent == nil, lang.Fold(n.Title)
	byHeading := fmt.Sprintf("its heading says %q", s.word)
	if s.role == "" && n.opensWithQuestion() {
		s, byHeading = sign{role: RolePitch, strength: hinted}, "it opens the document with a question, and states few rules"
	}
	switch {
	case !top && above.firm && above.Role != RoleBuild && !n.escapes(name):
		n.Role, n.Why, n.firm = above.Role, fmt.Sprintf("it is part of %q", above.Title), true
	case n.held && s.strength < named && (top || above.Role == RoleBuild):
		n.Role, n.Why = RoleBuild, "stories hold its statements"
	case s.role != "" && n.bearsOut(s, !top && above.Role == RoleBuild):
		n.Role, n.Why, n.firm = s.role, byHeading, s.strength == settled || s.role == RoleLater
	case !top && above.Role != RoleBuild && !namesPlay(name) && !n.outgrows(above):
		n.Role, n.Why = above.Role, fmt.Sprintf("it is part of %q", above.Title)
	case n.tellsOnly():
		n.Role, n.Why = RolePitch, "it is prose that states no rule"
	default:
		n.Role, n.Why = RoleBuild, "it says what the game does"
	}
}

// opensWithQuestion is true of a first section of prose under a heading such as "What is Moth Garden?".
func (n *node) opensWithQuestion() bool {
	return n.parent.parent == nil && n.parent.children[0] == n && len(n.parent.children) > 1 && len(n.children) == 0 &&
		strings.TrimRight(n.Title, "?？") != n.Title && !namesPlay(lang.Fold(n.Title)) && !n.hasList()
}

func (n *node) hasList() bool {
	return slices.ContainsFunc(n.blocks, func(b *markdown.Block) bool { return b.Kind == markdown.Item || b.Kind == markdown.Table })
}

// tellsOnly is true of prose with no sign of a rule, under headings that name nothing to build. A
// document in which few passages have such signs may be in a language without a pack, and is not judged so.
func (n *node) tellsOnly() bool {
	above := n
	for ; above.parent != nil; above = above.parent {
		if namesPlay(lang.Fold(above.Title)) {
			return false
		}
	}
	return above.ruled && len(n.children) == 0 && len(n.stated) > 0 && n.share(soundsLikeRule) == 0 && !n.hasList()
}

// escapes is true of the author's own epics and first version, which a roadmap or a schedule may hold.
func (n *node) escapes(name string) bool {
	above := n.parent
	return !above.Chosen && (above.Role == RoleProcess || above.Role == RoleLater) && signOf(n.heading).strength != settled &&
		(lang.Topic.Epic.Opens(name) || lang.Topic.FirstVersion.Opens(name))
}

// bearsOut reports whether the text agrees with what the heading seems to say.
func (n *node) bearsOut(s sign, inBuild bool) bool {
	const most = 0.5
	switch {
	case s.strength == styling:
		return 2*n.count(isMeasured) <= len(n.stated)
	case s.strength == hinted, s.strength == summing && inBuild && len(n.stated) > 0:
		return n.share(soundsLikeRule) < most
	case s.strength == summing:
		return !inBuild
	case s.strength == named && lang.Topic.Twofold.In(lang.Fold(n.Title)):
		return n.share(lang.Topic.Rule.In) < most && (!inBuild || n.share(soundsLikeRule) < most)
	}
	return true
}

// outgrows is true of a section that gives rules and figures under a heading that promised none.
func (n *node) outgrows(above *node) bool {
	const fewest, most = 3, 0.6
	return above.Role != RoleProcess && len(n.stated) >= fewest && n.share(isMeasured) >= most && n.share(soundsLikeRule) >= most
}

// share is how many of the statements in and under a section pass a test, from 0 to 1.
func (n *node) share(test func(string) bool) float64 {
	count, all := 0, 0
	for each := range n.all() {
		count, all = count+each.count(test), all+len(each.stated)
	}
	return float64(count) / float64(max(all, 1))
}

func (n *node) count(test func(string) bool) int {
	return len(lists.Where(n.stated, func(c *Criterion) bool { return test(c.Text) }))
}

// isMeasured is true of text with a figure or code in it. "2D" is neither.
func isMeasured(text string) bool {
	return strings.ContainsAny(dimensions.Replace(markdown.WithoutTargets(text)), "0123456789`")
}

var dimensions = strings.NewReplacer("2.5D", "", "2D", "", "3D", "", "8-bit", "", "16-bit", "")

// IsMood is true of a statement that gives no rule or figure, under a heading that speaks only of art and sound.
func (g *GDD) IsMood(c *Criterion) bool {
	if c.Origin != FromStatement || soundsLikeRule(c.Text) {
		return false
	}
	return slices.ContainsFunc(g.HeadingsOf(c), namesOnlyLook)
}

// IsLook is true of any statement that stands directly under a heading that speaks only of art and sound.
func (g *GDD) IsLook(c *Criterion) bool {
	if c.Origin != FromStatement {
		return false
	}
	headings := g.HeadingsOf(c)
	return len(headings) > 0 && namesOnlyLook(headings[len(headings)-1])
}

func namesOnlyLook(heading string) bool {
	name := lang.Fold(heading)
	return lang.Topic.Look.In(name) && saysOnly(name, moodWords)
}

var moodWords = lang.Any(lang.Topic.Look, lang.Topic.Filler, lang.Need.Looks, lang.SystemName.Effect)

func soundsLikeRule(text string) bool { return isMeasured(text) || lang.Topic.Rule.In(text) }
