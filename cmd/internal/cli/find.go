package cli

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/epic"
)

// DidYouMean is the fix for a name that is none of the known ones.
func DidYouMean(typed string, known []string, plural string) string {
	return NearestOr(typed, known, fmt.Sprintf("The %s are: %s.", plural, Joined(known)))
}

// NearestOr offers the known name that is most like the typed one, or else another fix.
func NearestOr(typed string, known []string, fix string) string {
	if near := words.Nearest(typed, known); near != "" {
		return fmt.Sprintf("Did you mean %q?", near)
	}
	return fix
}

// FindADR takes an ID, a number, a file name or a path.
func (a *App) FindADR(p *pipeline.Project, typed string) (*adr.ADR, error) {
	for _, record := range p.ADRs.All {
		if record.Path == a.ProjectPath(typed) {
			return record, nil
		}
	}
	if ref, ok := adr.ParseRef(typed, finding.Span{}); ok {
		found, candidates := p.ADRs.Resolve(ref)
		if found != nil {
			return found, nil
		}
		if len(candidates) > 0 {
			return nil, problem.New(fmt.Sprintf("%s could be any of %s", typed, words.List(lists.Map(candidates, func(c *adr.ADR) string { return c.Path }))), "Give the ADR's path.")
		}
	}
	return nil, problem.New(fmt.Sprintf("there is no ADR %q", typed), "The ADRs are: "+Joined(lists.Map(p.ADRs.All, func(record *adr.ADR) adr.ID { return record.ID }))+".")
}

// Intact refuses the first of the files that is damaged.
func Intact(p *pipeline.Project, files ...string) error {
	for _, file := range files {
		if damage := p.Damage(file); len(damage) > 0 {
			return pipeline.Refusal(damage[0])
		}
	}
	return nil
}

// NoGDDs is the error of a command that has nothing to plan from.
func NoGDDs(p *pipeline.Project) error {
	if len(p.Candidates) > 0 {
		return Undecided{problem.New(words.List(p.Candidates)+" could each be the design document", fmt.Sprintf("Name the one to plan from, as in `studio plan %q`. The choice is kept.", p.Candidates[0]))}
	}
	none := fmt.Sprintf("there is no GDD in %s to plan from", p.Config.Paths.GDDs)
	if others := p.Unconverted(); len(others) > 0 {
		return NotMarkdown(others[0])
	}
	if unread := p.Unread(); len(unread) > 0 {
		return problem.New(fmt.Sprintf("%s; %s was not read: %s", none, unread[0].Path, unread[0].Reason), unread[0].Fix)
	}
	return problem.New(none+", and no "+usualDesign, offerDocuments(p.Disk())+"Name your design document with `studio plan FILE`, or start one with `studio init`. `studio inspect` says why a file is skipped.")
}

// offerDocuments is a sentence that names the few files which could be the design document, or "".
func offerDocuments(disk fs.FS) string {
	names := pipeline.LoneDocuments(disk)
	if len(names) == 0 {
		return ""
	}
	return fmt.Sprintf("If the design is in %s, run `studio plan %q`. ", strings.Join(names, " or "), names[0])
}

// whichDocument asks about the files that are named like a design document, in a folder that is not yet a project. It is nil if there are none.
func whichDocument(disk fs.FS) error {
	names := pipeline.NamedForDesign(disk)
	if len(names) == 0 {
		return nil
	}
	return problem.New(fmt.Sprintf("which file is the design document? It may be %s", strings.Join(names, " or ")),
		fmt.Sprintf("If so, run `studio plan %q`, and the choice is kept. If not, name another file, change to your project, or start one with `studio init`.", names[0]))
}

// usualDesign says where a game's one design document is looked for.
const usualDesign = "GDD.md, game design document or game brief at the top or up to two folders down"

// NotMarkdown is the error for a design document in another format.
func NotMarkdown(file string) error {
	return problem.New(file+" is not a Markdown file, and only those are read", pipeline.Conversion(file))
}

// NeedsSystemGDDs is the error of a command that an ordinary design document gives nothing to do.
func NeedsSystemGDDs(p *pipeline.Project, what string) error {
	return problem.New(fmt.Sprintf("%s from one GDD for each system, and %s describes the whole game", what, p.Ordinary[0].Path),
		fmt.Sprintf("`studio plan` makes stories of it as it is. To go further, give a system a GDD of its own in %s.", p.Config.Paths.GDDs))
}

func NoEpics(p *pipeline.Project) error {
	return problem.New(fmt.Sprintf("there are no epics in %s", p.Config.Paths.Epics), "Run `studio create-epics` first, or `studio plan` for everything.")
}

func EpicSlugs(p *pipeline.Project) []string {
	return lists.Map(p.Epics, func(e *epic.Epic) string { return e.Slug })
}

// epicsBegun is the slugs that begin with what was typed; only the one, if it was typed whole.
func epicsBegun(p *pipeline.Project, typed string) []string {
	slugs, typed := EpicSlugs(p), strings.ToLower(typed)
	for i, s := range p.Stories {
		if i == 0 || p.Stories[i-1].Epic != s.Epic {
			slugs = lists.WithNew(slugs, s.Epic)
		}
	}
	if whole := lists.Where(slugs, func(slug string) bool { return strings.EqualFold(slug, typed) }); len(whole) > 0 || typed == "" {
		return whole
	}
	return lists.Where(slugs, func(slug string) bool { return strings.HasPrefix(strings.ToLower(slug), typed) })
}

// WithWholeEpic completes the epic in EPIC or EPIC/NNN, where only one begins so.
func WithWholeEpic(p *pipeline.Project, typed string) string {
	begun, _, _ := strings.Cut(typed, "/")
	if slugs := epicsBegun(p, begun); len(slugs) == 1 {
		return slugs[0] + typed[len(begun):]
	}
	return typed
}

// severalEpics is the error for a beginning that more than one epic has, or nil.
func severalEpics(p *pipeline.Project, begun string) error {
	if slugs := epicsBegun(p, begun); len(slugs) > 1 {
		return problem.New(fmt.Sprintf("%q could be any of the epics %s", begun, words.List(slugs)), "Type more of its name.")
	}
	return nil
}

// FindEpic takes a slug or its beginning, a name, or the path of an epic's folder or file.
func (a *App) FindEpic(p *pipeline.Project, typed string) (*epic.Epic, error) {
	if e := p.Epic(typed); e != nil {
		return e, nil
	}
	wanted := a.ProjectPath(typed)
	if at := slices.IndexFunc(p.Epics, func(e *epic.Epic) bool {
		return e.Path == wanted || path.Dir(e.Path) == wanted || strings.EqualFold(e.Name, typed)
	}); at >= 0 {
		return p.Epics[at], nil
	}
	if err := Intact(p, wanted, path.Join(wanted, "EPIC.md"), p.Config.Paths.Epics.Join(typed, "EPIC.md")); err != nil {
		return nil, err
	}
	if len(p.Epics) == 0 {
		return nil, NoEpics(p)
	}
	if e := p.Epic(WithWholeEpic(p, typed)); e != nil {
		return e, nil
	}
	if err := severalEpics(p, typed); err != nil {
		return nil, err
	}
	return nil, problem.New(fmt.Sprintf("there is no epic %q", typed), DidYouMean(path.Base(strings.TrimSuffix(wanted, "/EPIC.md")), EpicSlugs(p), "epics"))
}
