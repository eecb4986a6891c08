// Package entries plans the changes to the story layer: a new draft, and the
// acceptance of one.
package entries

import (
	"cmp"
	"fmt"
	"path"
	"strings"
	"unicode"

	"studio/design/entry"
	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/templates"
)

// Draft is what a person says of a new entry. Only the title is needed.
type Draft struct{ Title, ID, Format, POV, Act, Location string }

// New plans a draft, and whichever indexes are missing. It returns the draft's path.
func New(p *pipeline.Project, draft Draft) (plan pipeline.Plan, file string, err error) {
	l := p.Entries
	if draft.ID = words.Slug(cmp.Or(draft.ID, draft.Title)); !strings.ContainsFunc(draft.Title, unicode.IsLetter) && !strings.ContainsAny(draft.Title, "0123456789") {
		return plan, "", problem.New("the entry has no title", `Give one, as in studio narrative new "The Keeper's Letter".`)
	}
	file = path.Join(l.Folder, entry.Drafts, draft.ID+".md")
	if other := l.Entry(draft.ID); other != nil {
		return plan, "", problem.New(fmt.Sprintf("%s already has the ID %q", other.Path, draft.ID), "Choose another title, or give --id.")
	}
	if p.Exists(file) {
		return plan, "", problem.New(file+" already exists", "Choose another title, or give --id.")
	}
	draft.Title = markdown.OneLine(draft.Title)
	text, err := p.Templates.Render(templates.Entry{
		Title: draft.Title, ID: draft.ID, Format: draft.Format, POV: draft.POV, Act: draft.Act, Location: draft.Location, Tiers: l.Config.Tiers, Headings: l.Config.Headings,
	})
	if err != nil {
		return plan, "", err
	}
	plan.Write(p, file, text)
	plan.Append(missingIndexes(p))
	return plan, file, nil
}

// blank is each index as it is first written.
var blank = map[entry.Index]struct{ title, purpose, columns string }{
	entry.Entities: {"Entity Index", "The people, places and things that entries use.", "Entity, Kind, Entry ID, Part In Entry, Notes"},
	entry.Timeline: {"Timeline Index", "When each entry happens, and what must come first.",
		"Timeline Slot, Entry ID, Status, Act, Relative Time, Location, Preconditions, POV, Allowed Exposure, Branch Scope, Downstream Consequence, Authority Sources"},
	entry.Reveals: {"Reveal Ledger", "What each entry lets the player learn, beside what the lore allows.",
		"Reveal ID, Entry ID, Claim Or Surface, Authority Sources, Allowed Exposure, Actual Exposure, Gate Or Preconditions, Player Surface, Branch Scope, Downstream Consequence, Audit Status"},
	entry.Branches: {"Branch Ledger", "The branch that each entry belongs to, and what follows from it.",
		"Branch Key, Entry ID, Status, Decision Boundary, Preconditions, Downstream Hooks, Rejoin Rule"},
	entry.Deltas: {"Canon Delta Log", "Changes to the canon that entries propose. The lore files decide them.", "Entry ID, Delta Status, Proposed Change, Target Authorities, Follow-Up"},
}

func missingIndexes(p *pipeline.Project) (plan pipeline.Plan) {
	for _, index := range entry.AllIndexes {
		if file, form := p.Entries.PathOf(index), blank[index]; !p.Exists(file) {
			header := markdown.FormatHeader(strings.Split(form.columns, ", ")...)
			plan.Write(p, file, fmt.Sprintf("# %s\n\n%s\n`studio narrative accept` adds the rows; the cells that it leaves empty are yours.\n\n%s\n", form.title, form.purpose, header))
		}
	}
	return plan
}
