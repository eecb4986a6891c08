package drift

import (
	"strings"
	"testing"
	"testing/fstest"

	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
)

const (
	heats = "**AC-1** The kiln gains 20 degrees on every tick while oak burns behind a closed door."
	runs  = "**AC-2** Wet glaze runs off a tilted pot."
)

// storyOf asks for a criterion. It has fingerprints if it was planned from one.
func storyOf(criterion, plannedFrom string) *fstest.MapFile {
	text := "# Story\n\n> **Status**: Ready\n\n**GDD**: `design/gdd/kiln.md`\n\n## Acceptance Criteria\n\n- [ ] " + criterion + "\n\n"
	if plannedFrom != "" {
		marks := &stamp.Stamp{}
		marks.Add(stamp.Criteria, "design/gdd/kiln.md", words.FingerprintOf(plannedFrom))
		text += marks.String()
	}
	return &fstest.MapFile{Data: []byte(text)}
}

func TestOnlyTheStoryConcernedGoesStale(t *testing.T) {
	with := func(figure string) string { return strings.Replace(heats, "20", figure, 1) }
	for name, c := range map[string]struct {
		gdd, story, plannedFrom string
		want                    Relation
	}{
		"wrapped":           {with("20\n "), heats, heats, Verbatim},
		"edited in story":   {heats, with("about 20"), heats, Reworded},
		"edited in GDD":     {with("25"), heats, heats, Changed},
		"struck":            {"~~" + heats + "~~", heats, heats, Removed},
		"deleted":           {"**AC-3** Shelves hold six bowls.", heats, heats, Removed},
		"foreign figure":    {with("25"), heats, "", Changed},
		"foreign spelling":  {with("1,500.0"), with("1500"), "", Reworded},
		"foreign in words":  {with("4 (five in all)"), with("5"), "", Reworded},
		"foreign unrelated": {heats, "Customers queue outside.", "", Untraced},
	} {
		t.Run(name, func(t *testing.T) {
			p, err := pipeline.LoadFS(fstest.MapFS{
				"design/gdd/kiln.md":                   {Data: []byte("# Kiln\n## Acceptance Criteria\n- " + runs + "\n- " + c.gdd + "\n")},
				"production/epics/kiln/story-001-a.md": storyOf(c.story, c.plannedFrom),
				"production/epics/kiln/story-002-b.md": storyOf(runs, runs),
			}, pipeline.Options{})
			if err != nil {
				t.Fatal(err)
			}
			tracer := New(p)
			if got := tracer.Links(p.Stories[0])[0].Relation; got != c.want {
				t.Errorf("relation = %d, want %d", got, c.want)
			}
			own, other := tracer.Stale(p.Stories[0]), tracer.Stale(p.Stories[1])
			if (len(own) == 1) != (c.want == Changed || c.want == Removed) || len(other) > 0 {
				t.Errorf("findings: %v and %v", own, other)
			}
		})
	}
}
