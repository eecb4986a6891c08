package progress

import (
	"cmp"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/pipeline/trace"
	"studio/production/story"
)

// Cause is the kind of thing that holds stories up.
type Cause string

// The causes. ByFinding is any other blocker of the readiness checklist.
const (
	ByADR     Cause = "adr"
	ByStory   Cause = "story"
	ByFinding Cause = "finding"
)

// Blocker is one thing that keeps stories from starting.
type Blocker struct {
	Cause Cause `json:"cause"`
	// Name is an ADR's ID, a story's name or a rule's.
	Name   string `json:"name"`
	Title  string `json:"title"`
	Status string `json:"status"`
	// Path is "" for a finding, and for an ADR that is missing.
	Path string `json:"path"`
	// Stories are the names of those that it holds up directly.
	Stories []string `json:"stories"`
}

// holdUp records what keeps a story from starting, and reports whether anything does.
func (v *survey) holdUp(s *story.Story) bool {
	var blockers []Blocker
	for _, f := range v.reports[s].Findings {
		if f.Severity == finding.Blocker {
			blockers = append(blockers, v.causesOf(s, f)...)
		}
	}
	for _, needed := range trace.Prerequisites(v.project, v.dependencies, s) {
		if !needed.Status.Closed() {
			blockers = append(blockers, Blocker{Cause: ByStory, Name: trace.StoryName(needed), Title: needed.Title, Status: string(needed.Status), Path: needed.Path})
		}
	}
	name := trace.StoryName(s)
	for _, b := range blockers {
		key := cmp.Or(b.Path, b.Name)
		if _, known := v.blockerAt[key]; !known {
			v.blockerAt[key], v.Blockers = len(v.Blockers), append(v.Blockers, b)
		}
		if held := &v.Blockers[v.blockerAt[key]].Stories; len(*held) == 0 || (*held)[len(*held)-1] != name {
			*held = append(*held, name)
		}
	}
	return len(blockers) > 0
}

func (v *survey) causesOf(s *story.Story, f finding.Finding) []Blocker {
	var blockers []Blocker
	switch f.Rule {
	case "dependency-draft":
		return nil // the draft is listed as a story that is waited for
	case "adr-not-accepted":
		for _, a := range v.project.Cited(s.ADRs) {
			if a.Status != adr.Accepted {
				blockers = append(blockers, Blocker{Cause: ByADR, Name: string(a.ID), Title: a.Name, Status: string(a.Status), Path: a.Path})
			}
		}
	case "adr-missing":
		for _, ref := range s.ADRs {
			if found, candidates := v.project.ADR(ref); found == nil && len(candidates) == 0 {
				blockers = append(blockers, Blocker{Cause: ByADR, Name: ref.Text, Status: trace.Missing})
			}
		}
	case "story-blocked":
		// A replan lifts the Blocked that studio wrote for an ADR that is Accepted by now.
		if s.Stamp != nil && strings.Contains(s.Text, "is Proposed") {
			v.behind = cmp.Or(v.behind, s.Epic)
		}
	}
	if len(blockers) > 0 {
		return blockers
	}
	rule, _ := finding.Lookup(f.Rule)
	return []Blocker{{Cause: ByFinding, Name: f.Rule, Title: rule.Summary}}
}
