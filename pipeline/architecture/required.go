package architecture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline/atlas"
)

// Priority is when a decision is needed.
type Priority int

// The priorities, the most urgent first.
const (
	BeforeCoding Priority = iota
	BeforeSystem
	Deferrable
)

func (p Priority) String() string {
	return [...]string{"Must have before coding starts", "Should have before the system is built", "Can defer to implementation"}[p]
}

// RequiredADR is a decision that requirements are waiting for.
type RequiredADR struct {
	Title string
	// Layer is the lowest among its requirements.
	Layer    design.Layer
	Priority Priority
	Covers   []*atlas.Requirement
	Systems  []*atlas.System
}

var shellSpecials = strings.NewReplacer(`"`, "'", "`", "", "$", "", `\`, "", "!", "")

// Command is the command line that starts the ADR.
func (r RequiredADR) Command() string { return "studio " + r.Arguments() }

// Arguments is Command without the program's name.
func (r RequiredADR) Arguments() string {
	return fmt.Sprintf(`architecture-decision "%s" --covers %s`, shellSpecials.Replace(r.Title), strings.Join(ranges(r.Covers), ","))
}

// ranges writes a run of three or more IDs as "TR-x-001..004".
func ranges(requirements []*atlas.Requirement) []string {
	const digits, longest = "0123456789", 20
	stem := func(at int) string { return strings.TrimRight(string(requirements[at].ID), digits) }
	var written []string
	for at := 0; at < len(requirements); at++ {
		id, end := requirements[at].ID, at
		for end+1 < min(len(requirements), at+longest) && stem(end+1) == stem(at) && len(requirements[end+1].ID) == len(id) && requirements[end+1].ID.Number() == requirements[end].ID.Number()+1 {
			end++
		}
		text := string(id)
		if end-at >= 2 && strings.HasSuffix(stem(at), "-") {
			text, at = text+".."+strings.TrimPrefix(string(requirements[end].ID), stem(at)), end
		}
		written = append(written, text)
	}
	return written
}

// requiredFor gathers gaps into decisions, the most urgent first: one for each subject that
// several systems share, and one for the rest of each system.
func requiredFor(gaps []*atlas.Standing) []RequiredADR {
	var needs []atlas.Need
	needOf := map[*atlas.Requirement]atlas.Need{}
	for _, s := range gaps {
		needs, needOf[s.Requirement] = lists.WithNew(needs, s.Need), s.Need
	}
	var required []RequiredADR
	rest := requirementsOf(gaps)
	for _, need := range needs {
		about := func(r *atlas.Requirement) bool { return needOf[r] == need }
		// One use of the engine has little to do with another.
		if covers := lists.Where(rest, about); need != atlas.OwnDesign && need != atlas.Services && len(bySystem(covers)) > 1 {
			required, rest = append(required, grouped(words.Capitalized(string(need)), covers)), slices.DeleteFunc(rest, about)
		}
	}
	for _, own := range bySystem(rest) {
		title, need := ownerOf(own[0])+" "+string(atlas.OwnDesign), needOf[own[0]]
		if need != atlas.OwnDesign && !slices.ContainsFunc(own, func(r *atlas.Requirement) bool { return needOf[r] != need }) {
			title = ownerOf(own[0]) + ": " + string(need)
		}
		group := grouped(title, own)
		if !slices.ContainsFunc(gaps, func(s *atlas.Standing) bool { return slices.Contains(own, s.Requirement) && !isBalance(s) }) {
			group.Priority = Deferrable
		}
		required = append(required, group)
	}
	slices.SortStableFunc(required, func(x, y RequiredADR) int {
		return cmp.Or(cmp.Compare(x.Priority, y.Priority), cmp.Compare(x.Layer.Rank(), y.Layer.Rank()), cmp.Compare(len(y.Covers), len(x.Covers)))
	})
	return required
}

// isBalance is true of a rule of play with a figure in it, which stands for its system's design only for want of another.
func isBalance(s *atlas.Standing) bool {
	return s.Need == atlas.OwnDesign && strings.ContainsAny(s.Text, "0123456789")
}

// ownerOf names a requirement's system, even one that the project does not know.
func ownerOf(r *atlas.Requirement) string {
	if r.System != nil {
		return nameOf(r.System)
	}
	return cmp.Or(r.Requirement.System, r.ID.System(), "Other")
}

// bySystem keeps the order in which the systems first appear.
func bySystem(requirements []*atlas.Requirement) [][]*atlas.Requirement {
	var groups [][]*atlas.Requirement
	position := map[string]int{}
	for _, r := range requirements {
		at, seen := position[ownerOf(r)]
		if !seen {
			at, groups = len(groups), append(groups, nil)
			position[ownerOf(r)] = at
		}
		groups[at] = append(groups[at], r)
	}
	return groups
}

func grouped(title string, covers []*atlas.Requirement) RequiredADR {
	group := RequiredADR{Title: title, Priority: Deferrable, Covers: covers}
	for _, r := range covers {
		priority := BeforeSystem
		if s := r.System; s != nil {
			group.Systems = lists.WithNew(group.Systems, s)
			if s.Layer.Rank() < group.Layer.Rank() {
				group.Layer = s.Layer
			}
			if s.Layer == design.Presentation || !s.IsMVP() && s.Layer == design.Feature {
				priority = Deferrable
			} else if s.IsMVP() && s.Layer != design.Feature {
				priority = BeforeCoding
			}
		}
		group.Priority = min(group.Priority, priority)
	}
	return group
}
