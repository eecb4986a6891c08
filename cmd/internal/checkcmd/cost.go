package checkcmd

import (
	"slices"

	"studio/internal/finding"
)

// cost is what it costs a team to leave a finding alone, the highest first.
type cost int

const (
	// wrongGame is a game that is built, or about to be, to something other than its design.
	wrongGame cost = iota
	// lostWork is work that is forgotten, done twice or cannot start.
	lostWork
	// brokenLink is a citation or a file that misleads its reader. A rule that is not listed costs this.
	brokenLink
	// upkeep is a record that lags. One sitting mends all its places, so they make one line.
	upkeep
	// form is a part that a story lacks. All of these together make one closing note.
	form
)

var rulesByCost = map[cost][]string{
	wrongGame: {"value-differs-in-code", "value-differs-in-registry", "follow-up-due", "finished-story-behind", "criterion-followed-up",
		"criterion-changed", "criterion-removed", "requirement-changed",
		"requirement-inactive", "quote-changed", "manifest-rule-changed", "adr-not-accepted", "adr-missing", "merge-conflict", "open-question", "unresolved-no-owner"},
	lostWork: {"criterion-in-no-story", "criterion-in-two-stories", "evidence-missing", "epic-complete-over-open-stories", "sprint-status-differs", "sprint-story-missing",
		"dependency-cycle", "dependency-missing", "dependency-draft", "story-blocked", "adr-cycle", "manifest-adr-missing", "manifest-adr-lapsed",
		"criteria-too-few", "criterion-vague", "criterion-pointer", "criterion-subjective"},
	upkeep: {"requirement-unregistered", "requirement-placeholder", "requirement-duplicate-id", "epic-table-differs", "epic-index-differs", "manifest-behind",
		"adr-version-behind", "file-skipped", "unclosed-fence"},
	form: {"story-no-gdd", "story-no-requirement", "story-no-adr", "story-no-manifest-version", "story-no-manifest-rules", "story-no-engine-notes",
		"story-no-estimate", "story-no-type", "story-no-scope", "story-no-dependencies", "story-no-evidence"},
}

// unseen are the rules whose suggestions are shown too: each says that something a person wrote has no effect,
// or that a story asks for what the design does not.
var unseen = []string{"file-skipped", "entities-unreadable", "systems-index-unread", "story-status-unknown", "sprint-item-unmatched",
	"adr-superseded-elsewhere", "criteria-outside-section", "narrative-config-dangling", "suppression-unknown-rule", "finished-story-behind", "criterion-followed-up"}

func costOf(f finding.Finding) cost {
	for c, rules := range rulesByCost {
		if slices.Contains(rules, f.Rule) {
			return c
		}
	}
	return brokenLink
}

// causes is how many of a rule's causes are listed.
func (c cost) causes() int {
	return [...]int{wrongGame: 5, lostWork: 3, brokenLink: 2, upkeep: 1, form: 1}[c]
}

func fails(f finding.Finding) bool { return f.Severity.AtLeast(finding.Issue) }

func worthShowing(f finding.Finding) bool { return fails(f) || slices.Contains(unseen, f.Rule) }
