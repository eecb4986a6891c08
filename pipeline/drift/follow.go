package drift

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/design/registry"
	"studio/internal/filename"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/epic"
	"studio/production/story"
)

// Following is the edits that take the plan along after GDDs were renamed, split, merged or renumbered.
type Following struct {
	Plan pipeline.Plan
	// Steps say what was followed, a sentence each.
	Steps []string
}

type follower struct {
	*Tracer
	renamed map[string]*gdd.GDD
	// willing are the started stories that take new IDs all the same.
	willing []*story.Story
	plan    pipeline.Plan
}

// Follow changes only file names and IDs, so that every story keeps its file, status, ticks and notes.
// A started story takes new IDs only if it is among those given.
func Follow(p *pipeline.Project, willing ...*story.Story) Following {
	t := New(p)
	if len(t.moves().of)+len(t.moves().heirs) == 0 {
		return Following{}
	}
	f := &follower{Tracer: t, renamed: t.Renamed(), willing: willing}
	for _, s := range p.Stories {
		f.story(s)
	}
	for _, e := range p.Epics {
		f.epic(e)
	}
	if len(f.renamed) > 0 {
		f.citations()
	}
	if len(f.plan.Changes) == 0 {
		return Following{}
	}
	return Following{f.plan, f.steps()}
}

func (f *follower) steps() (steps []string) {
	heirs := f.moves().heirs
	for _, from := range slices.Sorted(maps.Keys(heirs)) {
		form := "Criteria of %s have moved to %s."
		if f.renamed[from] != nil {
			form = "%s is gone, and its content is in %s."
		}
		steps = append(steps, fmt.Sprintf(form, from, words.List(pathsOf(heirs[from]))))
	}
	for _, s := range f.project.Stories {
		for _, mv := range f.moves().of[s] {
			if f.relabels(mv) {
				steps = lists.WithNew(steps, fmt.Sprintf("Criteria of %s have new IDs.", mv.to.Path))
			}
		}
	}
	return steps
}

func (f *follower) relabels(mv *move) bool {
	return mv.renumbered() && (!mv.story.Status.Started() || slices.Contains(f.willing, mv.story))
}

func pathsOf(gdds []*gdd.GDD) []string {
	return lists.Map(gdds, func(g *gdd.GDD) string { return g.Path })
}

// lines is a file's text, to be edited in place by line number.
type lines []string

func linesOf(file *textfile.File) lines { return strings.Split("\n"+file.Text, "\n") }

func (l lines) String() string { return strings.Join(l[1:], "\n") }

func (f *follower) write(file *textfile.File, text lines, sources *stamp.Stamp, reprinted map[words.Fingerprint]words.Fingerprint) {
	if len(f.project.Damage(file.Path)) == 0 {
		f.plan.Write(f.project, file.Path, merge.Respelled(file, text.String(), sources, reprinted))
	}
}

// respell gives each GDD that a line names its new path, written as the old one was.
func respell(line string, renamed map[string]*gdd.GDD) string {
	for _, mention := range slices.Backward(filename.In(line)) {
		for _, old := range slices.Sorted(maps.Keys(renamed)) {
			step, err := filepath.Rel(path.Dir(old), renamed[old].Path)
			if err != nil || !filename.Same(mention.File, old) || strings.Contains(mention.File, "//") {
				continue
			}
			name := path.Join(path.Dir(mention.File), filepath.ToSlash(step))
			if strings.HasSuffix(line[:mention.Start], "](") {
				name = strings.ReplaceAll(name, " ", "%20")
			}
			line = line[:mention.Start] + name + line[mention.End:]
			break
		}
	}
	return line
}

// relist has a GDD field name other files. One that is more than a plain list is left as it is.
func (l lines) relist(refs []epic.GDDRef, files []string) {
	line := l[refs[0].Line]
	mentions := filename.In(line)
	if len(mentions) != len(refs) || len(files) == 0 || strings.Contains(line, "](") {
		return
	}
	for i := 1; i < len(mentions); i++ {
		if strings.Trim(line[mentions[i-1].End:mentions[i].Start], "`, ") != "" {
			return
		}
	}
	before, separator := line[:mentions[0].Start], ", "
	if strings.HasSuffix(before, "`") {
		separator = "`, `"
	}
	l[refs[0].Line] = before + strings.Join(files, separator) + line[mentions[len(mentions)-1].End:]
}

// repoint brings a GDD field in step with where the criteria are, the GDD with most of them first.
// It adds those that joins accepts, and drops those that left accepts.
func (f *follower) repoint(text lines, refs []epic.GDDRef, homes []*gdd.GDD, joins, left func(*gdd.GDD) bool) (renamed map[string]*gdd.GDD) {
	renamed = maps.Clone(f.renamed)
	for old := range renamed {
		if at := slices.IndexFunc(homes, func(g *gdd.GDD) bool { return slices.Contains(f.moves().heirs[old], g) }); at >= 0 {
			renamed[old] = homes[at]
		}
	}
	var spelled, files []string
	for i, ref := range refs {
		if i == 0 || ref.Line != refs[i-1].Line {
			text[ref.Line] = respell(text[ref.Line], renamed)
		}
		file := respell(ref.File, renamed)
		if spelled = append(spelled, file); !left(f.project.GDD(file)) {
			files = lists.WithNew(files, file)
		}
	}
	for _, g := range homes {
		if joins(g) && !slices.ContainsFunc(files, func(file string) bool { return f.project.GDD(file) == g }) {
			files = append(files, g.Path)
		}
	}
	if len(refs) > 0 && !slices.Equal(spelled, files) {
		text.relist(refs, files)
	}
	return renamed
}

// homesOf is the GDDs that some stories' criteria are in, the one with most first, and how many each has.
func (f *follower) homesOf(stories ...*story.Story) (homes []*gdd.GDD, held map[*gdd.GDD]int) {
	held = map[*gdd.GDD]int{}
	for _, s := range stories {
		for _, link := range f.Links(s) {
			if link.Live() && s.Status != story.Obsolete && f.byPath[link.Source.Path] != nil {
				homes = lists.WithNew(homes, f.byPath[link.Source.Path])
				held[f.byPath[link.Source.Path]]++
			}
		}
	}
	slices.SortStableFunc(homes, func(a, b *gdd.GDD) int { return held[b] - held[a] })
	return homes, held
}

func (f *follower) story(s *story.Story) {
	text, own := linesOf(s.File), f.moves().of[s]
	homes, held := f.homesOf(s)
	f.repoint(text, s.GDDs, homes, func(g *gdd.GDD) bool { return f.moves().isHeir(g) && !slices.Contains(f.project.GDDsOf(s.GDDs), g) }, func(g *gdd.GDD) bool {
		return g != nil && s.Stamp != nil && held[g] == 0 && slices.ContainsFunc(own, func(mv *move) bool { return mv.from == g.Path })
	})
	reprinted := map[words.Fingerprint]words.Fingerprint{}
	for _, mv := range own {
		if f.relabels(mv) && relabel(text, mv) {
			reprinted[mv.mark] = words.FingerprintOf(markdown.Rebased(mv.to.Text, mv.to.Path, s.Path))
		}
	}
	f.write(s.File, text, f.restamp(s, reprinted), reprinted)
}

func (m moves) isHeir(g *gdd.GDD) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(m.heirs)), func(heirs []*gdd.GDD) bool { return slices.Contains(heirs, g) })
}

// relabel gives a criterion, and its test case, the ID that the GDD has for it.
func relabel(text lines, mv *move) bool {
	s := mv.story
	c := s.Criteria[mv.position]
	was, _ := cutLead(c.Text)
	now, _ := cutLead(mv.to.Text)
	box, rest, boxed := strings.Cut(text[c.Line], "] ")
	if !boxed || !strings.HasPrefix(rest, was) {
		return false
	}
	text[c.Line] = box + "] " + now + rest[len(was):]
	id, _ := gdd.CutID(was)
	for line := 1; line <= s.LineCount() && id != "" && mv.to.ID != ""; line++ {
		if rest, labelled := strings.CutPrefix(s.Line(line), "- **"+id+"**"); labelled {
			text[line] = "- **" + mv.to.ID + "**" + rest
		}
	}
	return true
}

// restamp files each fingerprint under the GDD that has its passage today.
func (f *follower) restamp(s *story.Story, reprinted map[words.Fingerprint]words.Fingerprint) *stamp.Stamp {
	if s.Stamp == nil {
		return nil
	}
	fresh, quoted, changed := &stamp.Stamp{}, newQuoted(s), false
	for _, entry := range s.Stamp.Entries {
		if entry.Kind != stamp.Criteria && entry.Kind != stamp.Quotes {
			fresh.Entries = append(fresh.Entries, entry)
			continue
		}
		for _, mark := range entry.Prints {
			home, prints := entry.Subject, []words.Fingerprint{mark}
			if at := slices.IndexFunc(f.moves().of[s], func(mv *move) bool { return mv.from == home && mv.mark == mark }); at >= 0 && entry.Kind == stamp.Criteria {
				to := f.moves().of[s][at].to
				if home = to.Path; reprinted[mark] != "" {
					prints = lists.WithNew([]words.Fingerprint{to.Print}, reprinted[mark])
				}
			} else {
				home = f.homeOfQuote(home, mark, quoted)
			}
			fresh.Add(entry.Kind, home, prints...)
			changed = changed || home != entry.Subject || prints[0] != mark
		}
	}
	if !changed {
		return nil
	}
	return fresh
}

// homeOfQuote is the file that has a passage today, or else the one to look for its new wording in.
func (t *Tracer) homeOfQuote(file string, mark words.Fingerprint, quoted *quoted) string {
	heirs := pathsOf(t.moves().heirs[file])
	if len(heirs) == 0 {
		return file
	}
	was, found := quoted.find(mark)
	for _, name := range append([]string{file}, heirs...) {
		if source := t.quotableAt(name); source != nil && (source.has(mark) || found && source.contains(was.Text)) {
			return name
		}
	}
	if t.project.Exists(file) {
		return file
	}
	return heirs[0]
}

// epic also takes on a GDD that no epic is built from, and that is mostly its stories' criteria.
func (f *follower) epic(e *epic.Epic) {
	text := linesOf(e.File)
	homes, held := f.homesOf(f.project.StoriesOf(e.Slug)...)
	renamed := f.repoint(text, e.GDDs, homes, func(g *gdd.GDD) bool {
		return f.moves().isHeir(g) && !pipeline.WasFeature(e) && 2*held[g] > len(g.Criteria) && !f.hasEpic(g)
	}, func(*gdd.GDD) bool { return false })
	generated := merge.Untouched(e.File)
	for line := 1; line <= e.LineCount(); line++ {
		if generated(line) && strings.HasPrefix(text[line], "- ") {
			text[line] = respell(text[line], renamed)
		}
	}
	f.write(e.File, text, nil, nil)
}

// decision leaves the passages of an ADR that a started story quotes, which would else go stale.
func (f *follower) decision(file *textfile.File) {
	text := lines(lists.Map(linesOf(file), func(line string) string { return respell(line, f.renamed) }))
	if text.String() == file.Text {
		return
	}
	var quoted []words.Fingerprint
	for _, s := range f.project.Stories {
		if s.Status.Started() {
			quoted = append(append(quoted, s.Stamp.Prints(stamp.Quotes)...), s.Stamp.Prints(stamp.Criteria)...)
		}
	}
	for _, passage := range f.quotableAt(file.Path).passages() {
		for line := passage.Line; line > 0 && line <= passage.EndLine && slices.Contains(quoted, words.FingerprintOf(passage.Text)); line++ {
			text[line] = file.Line(line)
		}
	}
	f.write(file, text, nil, nil)
}

// citations respells a renamed GDD in the other documents that tie it to its system.
func (f *follower) citations() {
	p := f.project
	whole := func(file *textfile.File, renamed map[string]*gdd.GDD) {
		f.write(file, lists.Map(linesOf(file), func(line string) string { return respell(line, renamed) }), nil, nil)
	}
	if p.EpicIndex != nil {
		whole(p.EpicIndex.File, f.renamed)
	}
	for _, a := range p.ADRs.All {
		f.decision(a.File)
	}
	if p.Systems != nil {
		// After a merge, whether two systems are now one is for a person to say.
		unlisted := maps.Clone(f.renamed)
		maps.DeleteFunc(unlisted, func(_ string, g *gdd.GDD) bool {
			return slices.ContainsFunc(filename.In(p.Systems.Text), func(m filename.Mention) bool { return filename.Same(m.File, g.Path) })
		})
		whole(p.Systems.File, unlisted)
	}
	if p.Registry == nil || len(p.Damage(p.Registry.Path)) > 0 {
		return
	}
	var edits []registry.Edit
	for _, entry := range p.Registry.Requirements {
		if file := respell(entry.GDD, f.renamed); file != entry.GDD && p.Registry.Get(entry.ID) == entry {
			edits = append(edits, registry.Edit{ID: entry.ID, Fields: []registry.Field{{Key: registry.KeyGDD, Value: file}}})
		}
	}
	// A registry that cannot be edited is reported by its reader.
	if text, err := p.Registry.Edited(edits, p.Today); err == nil && len(edits) > 0 {
		f.plan.Write(p, p.Registry.Path, text)
	}
}
