package merge

import (
	"slices"
	"sort"
	"strings"

	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/internal/words"
)

type merger struct {
	file   *textfile.File
	stamp  *stamp.Stamp
	groups []group
	// base is each generated unit's position when it was written, from 1.
	base        map[mark]int
	mine, fresh []*unit
	// skipped says of each fresh section whether it is to be left alone; partial is
	// true where only named sections may change.
	skipped map[mark]bool
	partial bool
	decide  Decide

	inMine, inFresh map[mark]*unit
	// outdated are my units that give way; incoming are the fresh ones to bring in.
	outdated, incoming map[*unit]bool
	// partner is the unit of mine in whose place, or after which, a fresh one goes.
	partner   map[*unit]*unit
	unchanged bool
	result    Result
}

func newMerger(file *textfile.File) *merger {
	m := &merger{file: file, base: map[mark]int{}, outdated: map[*unit]bool{}, incoming: map[*unit]bool{}, partner: map[*unit]*unit{}}
	if m.stamp, _ = stamp.Read(file); m.stamp == nil {
		m.stamp = &stamp.Stamp{}
	}
	m.groups = groupsIn(m.stamp)
	for _, marks := range m.groups {
		for _, generated := range marks {
			m.base[generated] = len(m.base) + 1
		}
	}
	m.mine = split(markdown.Parse(file), m.stamp.Line, m.stamp.EndLine)
	m.inMine = byMark(m.mine)
	return m
}

func byMark(units []*unit) map[mark]*unit {
	index := make(map[mark]*unit, len(units))
	for _, u := range units {
		index[u.mark] = u
	}
	return index
}

func (m *merger) readFresh(fresh Fresh) {
	m.fresh = split(markdown.ParseText(fresh.Text), 0, 0)
	m.inFresh = byMark(m.fresh)
	m.skipped, m.partial = map[mark]bool{preamble: fresh.Only != nil}, fresh.Only != nil
	for _, u := range m.fresh {
		if u.mark == u.section {
			m.skipped[u.mark] = m.partial && !slices.Contains(fresh.Only, u.text) || slices.Contains(fresh.Except, u.text)
		}
	}
}

func (m *merger) inScope(section mark) bool {
	skipped, known := m.skipped[section]
	return !skipped && (known || !m.partial)
}

func (m *merger) handWritten(u *unit) bool { return m.base[u.mark] == 0 && m.inFresh[u.mark] == nil }

// classify finds the generated units that the fresh text dropped or moved, and
// the fresh ones that are new or moved.
func (m *merger) classify() {
	var common []*unit
	for _, u := range m.fresh {
		if m.base[u.mark] > 0 {
			common = append(common, u)
		}
	}
	steady := inOrder(common, func(u *unit) int { return m.base[u.mark] })
	// What a person wrote keeps the heading, table or item that it stands under in place.
	anchored := map[*unit]bool{}
	for _, u := range m.mine {
		for above := u.under; above != nil && m.handWritten(u); above = above.under {
			anchored[above] = true
		}
	}
	for _, u := range m.mine {
		counterpart := m.inFresh[u.mark]
		switch {
		case m.base[u.mark] == 0 || !m.inScope(u.section):
		case counterpart == nil:
			m.outdated[u] = !anchored[u] || u.kind == markdown.Item
		case u.under != nil && m.outdated[u.under], !steady[counterpart] && !anchored[u] && (u.under == nil || !anchored[u.under] || u.under.kind != markdown.Item):
			m.outdated[u], m.incoming[counterpart] = true, true
		}
	}
	for _, u := range m.fresh {
		if m.base[u.mark] == 0 && m.inMine[u.mark] == nil && m.inScope(u.section) {
			m.incoming[u] = true
		}
	}
}

// inOrder is a longest run of units whose positions rise.
func inOrder(units []*unit, position func(*unit) int) map[*unit]bool {
	var tails []*unit
	previous := map[*unit]*unit{}
	for _, u := range units {
		at := sort.Search(len(tails), func(i int) bool { return position(tails[i]) >= position(u) })
		if at > 0 {
			previous[u] = tails[at-1]
		}
		tails = append(tails[:at], append([]*unit{u}, tails[min(at+1, len(tails)):]...)...)
	}
	steady := map[*unit]bool{}
	if len(tails) > 0 {
		for u := tails[len(tails)-1]; u != nil; u = previous[u] {
			steady[u] = true
		}
	}
	return steady
}

// pair finds what each new unit replaces: a generated one, or else, in a
// conflict, a person's edit of one.
func (m *merger) pair() {
	// A generated unit that is gone from both sides was changed by both.
	contested := map[mark]int{}
	for _, marks := range m.groups {
		for _, generated := range marks[1:] {
			if m.inMine[generated] == nil && m.inFresh[generated] == nil {
				contested[marks[0]]++
			}
		}
	}
	replaceable, edited := map[mark][]*unit{}, map[mark][]*unit{}
	for _, u := range m.mine {
		if m.outdated[u] && m.inFresh[u.mark] == nil {
			replaceable[u.section] = append(replaceable[u.section], u)
		} else if m.handWritten(u) {
			edited[u.section] = append(edited[u.section], u)
		}
	}
	for _, u := range m.fresh {
		if !m.incoming[u] || m.inMine[u.mark] != nil {
			continue
		}
		if len(edited[u.section]) == 0 {
			continue // with nothing of a person's to keep in place, order alone decides
		}
		if old := takeClosest(replaceable, u); old != nil {
			m.partner[u] = old
		} else if contested[u.section] > 0 {
			if old = takeClosest(edited, u); old != nil {
				contested[u.section]--
				m.settle(old, u)
			}
		}
	}
}

// takeClosest removes and returns the candidate that is another wording of u.
func takeClosest(candidates map[mark][]*unit, u *unit) *unit {
	const alike = 0.5
	wording := words.SetOf(u.text)
	scores := make([]float64, len(candidates[u.section]))
	for i, candidate := range candidates[u.section] {
		if candidate.kind != u.kind || depth(candidate) != depth(u) {
			continue
		}
		scores[i] = wording.Dice(words.SetOf(candidate.text))
		sameParent := u.under == nil || u.under.kind != markdown.Item || candidate.under.mark == u.under.mark
		if u.label != "" && u.label == candidate.label && sameParent {
			scores[i] += alike
		}
	}
	at, best := words.Best(scores)
	if best < alike {
		return nil
	}
	closest := candidates[u.section][at]
	candidates[u.section] = slices.Delete(candidates[u.section], at, at+1)
	return closest
}

func depth(u *unit) int {
	if u == nil {
		return 0
	}
	return 1 + depth(u.under)
}

func (m *merger) settle(mine, fresh *unit) {
	conflict := Conflict{m.file.Span(mine.line, mine.line+strings.Count(mine.lines, "\n")-1), string(words.FingerprintOf(m.file.Path + string(mine.mark+fresh.mark))),
		strings.TrimSpace(mine.lines), strings.TrimSpace(fresh.lines), ""}
	if heading := m.inFresh[fresh.section]; heading != nil {
		conflict.Section = heading.text
	}
	choice := Undecided
	if m.decide != nil {
		choice = m.decide(conflict)
	}
	m.partner[fresh] = mine
	switch choice {
	case TakeNew:
		m.outdated[mine], m.result.Overwrites = true, true
	case KeepBoth:
	case KeepMine:
		m.incoming[fresh] = false
	default:
		m.incoming[fresh] = false
		m.result.Conflicts = append(m.result.Conflicts, conflict)
	}
}

// newBase is what counts as generated from now on.
func (m *merger) newBase() []group {
	var groups []group
	for _, marks := range groupsOf(m.fresh) {
		if m.inScope(marks[0]) {
			groups = append(groups, marks)
		} else if at := slices.IndexFunc(m.groups, func(old group) bool { return old[0] == marks[0] }); at >= 0 {
			groups = append(groups, m.groups[at])
		}
	}
	return groups
}
