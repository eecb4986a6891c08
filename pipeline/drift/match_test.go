package drift

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"studio/design/gdd"
	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/pipelinetest"
	"studio/production/story"
)

// spelled has a word for each letter, so that the likeness of two texts can be counted.
func spelled(letters string) string {
	nouns := strings.Fields("anvil brick cobalt damper ember flint glaze hearth ingot jug kiln ladle mortar nozzle oak potter quartz rack soot tongs urn vase wheel xylem yarn zinc")
	id, letters, labelled := strings.Cut(letters, " ")
	text := "**" + id + "**"
	if !labelled {
		text, letters = "", id
	}
	for _, letter := range letters {
		text += " " + nouns[letter-'a']
	}
	return strings.TrimSpace(text)
}

// kilnWith has a GDD of some criteria, and one story.
func kilnWith(t *testing.T, criteria []string, storyText string) *pipeline.Project {
	text := "# Kiln\n## Acceptance Criteria\n"
	for _, letters := range criteria {
		text += "- " + spelled(letters) + "\n"
	}
	return pipelinetest.Load(t, map[string]string{"design/gdd/kiln.md": text, "production/epics/kiln/story-001-a.md": storyText})
}

func TestLikenessAtEachLimit(t *testing.T) {
	const ten = "abcdefghij"
	for _, c := range []struct {
		name, gdd, story, plannedFrom string
		want                          Relation
		// source counts from 1; 0 is none.
		source int
	}{
		{"foreign, half the same", ten, "abcdeklmno", "", Reworded, 1},
		{"foreign, under half", ten, "abcdklmnop", "", Untraced, 0},
		{"foreign, sure by a hair", ten + ",abcdefuvwxy", "abcdefklmn", "", Reworded, 1},
		{"foreign, likely by a hair", ten + ",abcdeuvwxyz", "abcdeklmno", "", Untraced, 0},
		{"foreign, a tie", ten + ",abcdefghiz", "abcdefghik", "", Untraced, 0},
		{"foreign, an excerpt", "abcdefghijklmnopqrstu", "abcdez", "", Reworded, 1},
		{"foreign, too short an excerpt", "abcdefghijklmnopqrstu", "abcd", "", Untraced, 0},
		{"foreign, a telling ID", "AC-KN-1 " + ten, "AC-KN-1 klmnopqrst", "", Reworded, 1},
		{"foreign, a plain ID and a hint", "AC-01 " + ten, "AC-1 abcklmnopq", "", Reworded, 1},
		{"foreign, a plain ID alone", "AC-1 " + ten, "AC-1 abklmnopqr", "", Untraced, 0},
		{"foreign, an ID a little behind", "AC-1 abcdefuvwx,AC-2 abcdefgxyz", "AC-1 " + ten, "", Reworded, 1},
		{"foreign, an ID far behind", "AC-1 abcdstuvwx,AC-2 abcdefgxyz", "AC-1 " + ten, "", Reworded, 2},
		{"planned, half is left", "abcdeklmno", ten, ten, Changed, 1},
		{"planned, less is left", "abcdklmnop", ten, ten, Removed, 0},
		{"planned, much is added", "abcdefghijklmnopqrst", "abcdef", "abcdef", Changed, 1},
		{"planned, renumbered", "AC-1 klmnopqrst,AC-2 abcdefghiz", "AC-1 " + ten, "AC-1 " + ten, Changed, 2},
		{"planned, the ID outweighs", "AC-1 klmnopqrst,AC-2 abcdefghyz", "AC-1 " + ten, "AC-1 " + ten, Changed, 1},
		{"edited, recognisable", ten, "abcdklmnop", ten, Reworded, 1},
		{"edited past recognition", ten, "abcklmnopq", ten, Untraced, 0},
		{"edited but for the ID", "AC-1 " + ten, "AC-1 klmnopqrst", "AC-1 " + ten, Reworded, 1},
		{"edited on both sides", "abcdefghiy", "abcdefghiz", ten, Changed, 1},
		{"added from the GDD", ten + ",klmnopqrst", "klmnopqrsz", ten, Reworded, 2},
	} {
		p := kilnWith(t, strings.Split(c.gdd, ","), string(storyOf(spelled(c.story), spelled(c.plannedFrom)).Data))
		link := New(p).Links(p.Stories[0])[0]
		if source := slices.Index(p.GDDs[0].Criteria, link.Source) + 1; link.Relation != c.want || source != c.source {
			t.Errorf("%s: relation %d to criterion %d, want %d to %d", c.name, link.Relation, source, c.want, c.source)
		}
	}
}

func TestLooseCoverAtEachLimit(t *testing.T) {
	const ten, held = "abcdefghij", "vwxyz"
	for _, c := range []struct{ name, criterion, notes, want string }{
		{"a little alike", "abcdklmnop", "", "maybe"},
		{"hardly alike", "aklmnopqrs", "", ""},
		{"six words in ten", held, spelled("abcdef"), "maybe"},
		{"five words in ten", held, spelled("abcde"), ""},
		{"four words where nothing is traced", "klmno", spelled("abcd"), "maybe"},
		{"three words where nothing is traced", "klmno", spelled("abc"), ""},
		{"in another script", "窑炉每秒升温五度", "", "maybe"},
		{"out of scope", held, "## Out of Scope\n\n" + spelled(ten), ""},
		{"below what is out of scope", held, "## Out of Scope\n\nNone.\n## More\n" + spelled(ten), "maybe"},
		{"by its ID", held, "See GDD AC-3.", "sure"},
	} {
		if c.criterion[0] <= 'z' {
			c.criterion = spelled(c.criterion)
		}
		p := kilnWith(t, []string{"AC-3 " + ten, held}, string(storyOf(c.criterion, "").Data)+"## Notes\n\n"+c.notes+"\n")
		cover, got := New(p).Coverage()[p.GDDs[0].Criteria[0]], ""
		if cover.Mentions != nil {
			got = map[bool]string{true: "sure", false: "maybe"}[cover.Sure]
		}
		if got != c.want || len(cover.Holders) > 0 {
			t.Errorf("%s: got %q with %d holders, want %q", c.name, got, len(cover.Holders), c.want)
		}
	}
}

func TestAnIDIsNamedAloneOrInARange(t *testing.T) {
	for id, lines := range map[string]map[string]bool{
		"AC-3":    {"GDD AC-3": true, "AC-3": false, "GDD AC-30": false, "GDD AC-3–5": true, "GDD AC-1 through AC-3": true, "GDD AC-1..2": false, "GDD AC-4~6": false},
		"AC-KN-3": {"AC-KN-3": true, "AC-KN-2–4": true, "AC-KN-4": false},
	} {
		for line, want := range lines {
			if names([]string{line}, strings.TrimSuffix(id, "3"), &gdd.Criterion{ID: id}) != want {
				t.Errorf("%s in %q should be %v", id, line, want)
			}
		}
	}
}

func TestLabelsAndFigures(t *testing.T) {
	for _, c := range []struct {
		id, other, number string
		want              bool
	}{{"AC-03", "AC3", "", true}, {"AC-3", "AC-13", "", false}, {"AC-3", "", "3", true}, {"AC-3", "", "4", false}, {"AC-KN-3", "", "", false}, {"AC-3", "AC-KN-3", "", false}, {"AC-3.1", "AC-03.1", "", false}, {"", "", "", false}} {
		if sameLabel(c.id, plainNumber(c.id), &gdd.Criterion{ID: c.other, Number: c.number}) != c.want {
			t.Errorf("%+v", c)
		}
	}
	for _, c := range []struct {
		story, gdd string
		likeness   float64
		want       bool
	}{{"gains 5", "gains 6", 0.8, true}, {"gains 5", "gains 6", 0.79, false}, {"gains 5 in 2", "gains 5", 1, false}, {"gains 5", "gains 5 in 2", 1, false}} {
		if figuresDiffer(story.Criterion{Text: c.story}, candidate{Criterion: &gdd.Criterion{Text: c.gdd, Body: c.gdd}, likeness: c.likeness}) != c.want {
			t.Errorf("%+v", c)
		}
	}
}

func TestALongContrastStartsNearTheChange(t *testing.T) {
	for common, shown := range map[int]string{100: strings.Repeat("x", 100), 101: "…" + strings.Repeat("x", 30)} {
		same := strings.Repeat("x", common)
		if got, want := contrast(same+"1", same+"2"), fmt.Sprintf(`was "%s1", now "%s2"`, shown, shown); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTheFixFitsTheStory(t *testing.T) {
	for _, c := range []struct{ status, plannedFrom, want string }{
		{"Ready", "", "Bring the story in line"}, {"Ready", heats, "Run `studio plan`"},
		{"In Progress", heats, "Run `studio refresh kiln/001`"}, {"Complete", heats, "To take the change in, reopen the story"},
	} {
		p := kilnWith(t, nil, strings.Replace(string(storyOf(heats, c.plannedFrom).Data), "Ready", c.status, 1))
		if got := replanFix(p.Stories[0]); !strings.HasPrefix(got, c.want) {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestAnotherStoryCanTakeAChangeOver(t *testing.T) {
	old, now := spelled("abcdefghij"), spelled("abcdefghiz")
	for _, c := range []struct {
		kind                  stamp.Kind
		subject, text, status string
		want                  Relation
	}{
		{stamp.Replaces, "Story 001", old, "Ready", FollowedUp},
		{stamp.Replaces, "Story 003", old, "Ready", Changed},
		{stamp.Criteria, "design/gdd/kiln.md", now, "Ready", Removed},
		{stamp.Criteria, "design/gdd/kiln.md", now, "Obsolete", Changed},
	} {
		marks := &stamp.Stamp{}
		marks.Add(c.kind, c.subject, words.FingerprintOf(c.text))
		p := pipelinetest.Load(t, map[string]string{
			"design/gdd/kiln.md":                   "# Kiln\n## Acceptance Criteria\n- " + now + "\n",
			"production/epics/kiln/story-001-a.md": string(storyOf(old, old).Data),
			"production/epics/kiln/story-002-b.md": "# Story\n\n> **Status**: " + c.status + "\n\n" + marks.String(),
		})
		if got := New(p).Links(p.Stories[0])[0].Relation; got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestOnlyALaterADRIsAheadOfAnOpenStory(t *testing.T) {
	for header, want := range map[string]int{"Ready\n> **ADR Version**: 2030-03-01": 1, "Ready\n> **ADR Version**: 2030-03-02": 0, "Ready\n> **ADR Version**: 2030-03-03": 0,
		"Complete\n> **ADR Version**: 2030-03-01": 0, "Ready\n> **ADR Version**: unknown": 0} {
		p := pipelinetest.Load(t, map[string]string{
			"docs/architecture/adr-0001-heat.md":   "# ADR-0001: Heat\n\n## Status\n\nAccepted\n\n## Date\n\n2030-03-02\n\n## Decision\n\nHeat.\n",
			"production/epics/kiln/story-001-a.md": "# Story\n\n> **Status**: " + header + "\n\n**ADR Governing Implementation**: ADR-0001\n",
		})
		if got := New(p).Stale(p.Stories[0]); len(got) != want {
			t.Errorf("%q: got %v", header, got)
		}
	}
}
