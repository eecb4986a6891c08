package drift

import (
	"maps"
	"path"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/filename"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/production/epic"
	"studio/production/story"
)

// missing is the path in the GDD folder that a reference means, if no file is there; or else "".
func (t *Tracer) missing(ref epic.GDDRef) string {
	if t.byPath[ref.File] != nil {
		return ""
	}
	folder := t.project.Config.Paths.GDDs
	file := ref.File
	if inFolder := folder.Join(path.Base(file)); filename.Same(file, inFolder) {
		file = inFolder
	}
	if !strings.HasPrefix(file, string(folder)+"/") || t.project.Exists(file) || t.project.Exists(ref.File) || t.project.GDD(ref.File) != nil {
		return ""
	}
	return file
}

// remains is what the plan still says of a GDD that is gone.
type remains struct {
	criteria     []story.Criterion
	requirements []string
}

// guessHeirs finds by wording the GDDs that are gone and that no fingerprint leads on from:
// their stories are hand-written, or yet to be written.
func (t *Tracer) guessHeirs(heirs map[string][]*gdd.GDD) {
	left := map[string]*remains{}
	of := func(refs []epic.GDDRef) *remains {
		if len(refs) == 0 || t.missing(refs[0]) == "" {
			return &remains{}
		}
		file := t.missing(refs[0])
		if left[file] == nil {
			left[file] = &remains{}
		}
		return left[file]
	}
	for _, s := range t.project.Stories {
		if r := of(s.GDDs); s.Stamp == nil {
			r.criteria = append(r.criteria, s.Criteria...)
		}
	}
	for _, e := range t.project.Epics {
		r := of(e.GDDs)
		r.requirements = append(r.requirements, lists.Map(e.Requirements, func(row epic.Requirement) string { return row.Text })...)
	}
	maps.DeleteFunc(left, func(file string, _ *remains) bool { return heirs[file] != nil })
	if len(left) == 0 {
		return
	}
	criteria := slices.Concat(lists.Map(t.project.GDDs, func(g *gdd.GDD) []*gdd.Criterion { return g.Criteria })...)
	shelf := words.NewShelf(lists.Map(criteria, func(c *gdd.Criterion) string { return c.Title + " " + c.Body }))
	for file, r := range left {
		if heir := t.likeliestHeir(r, criteria, shelf); heir != nil {
			heirs[file] = []*gdd.GDD{heir}
		}
	}
}

// likeliestHeir is the GDD that is closest to half of what remains, and to twice as much as any other; or nil.
func (t *Tracer) likeliestHeir(r *remains, criteria []*gdd.Criterion, shelf *words.Shelf) *gdd.GDD {
	closest := map[string]float64{}
	for _, c := range r.criteria {
		// A GDD that has its own epic may be no more than a neighbour.
		if at, likeness := words.Best(shelf.Scores(words.Terms(c.Text))); likeness >= same || likeness >= alike && !t.hasEpic(t.byPath[criteria[at].Path]) {
			closest[criteria[at].Path]++
		}
	}
	scores := lists.Map(t.project.GDDs, func(g *gdd.GDD) float64 {
		quoted := lists.Where(r.requirements, func(text string) bool {
			return len(words.Terms(text)) >= distinctive && t.quotableAt(g.Path).contains(text)
		})
		return max(closest[g.Path]/float64(max(len(r.criteria), 2)), float64(len(quoted))/float64(max(len(r.requirements), 1)))
	})
	at, best := words.Best(scores)
	if 2*best < 1 {
		return nil
	}
	if _, second := words.Best(slices.Delete(scores, at, at+1)); best <= 2*second {
		return nil
	}
	return t.project.GDDs[at]
}

func (t *Tracer) hasEpic(g *gdd.GDD) bool {
	return slices.ContainsFunc(t.project.Epics, func(e *epic.Epic) bool { return slices.Contains(t.ofEpic[e.Slug], g) })
}

// Renamed gives, for the path of each GDD that is gone, the one that has most of its content.
func (t *Tracer) Renamed() map[string]*gdd.GDD {
	renamed := map[string]*gdd.GDD{}
	for file, heirs := range t.moves().heirs {
		if !t.project.Exists(file) {
			renamed[file] = heirs[0]
		}
	}
	return renamed
}
