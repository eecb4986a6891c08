package stories

import (
	"strings"
	"testing"

	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/pipeline/pipelinetest"
	"studio/production/story"
)

const (
	winchPath = "design/gdd/winch.md"
	winchEpic = "production/epics/winch/EPIC.md"
)

// plannedWinch is the files of a project once its stories are written.
func plannedWinch(t *testing.T, design string) (map[string]string, *pipeline.Project) {
	t.Helper()
	files := winch(design, nil)
	_, p := planned(t, pipelinetest.Load(t, files))
	for _, name := range p.Files() {
		files[name] = p.File(name).Text
	}
	return files, p
}

func replace(t *testing.T, files map[string]string, path, was, now string) {
	t.Helper()
	if !strings.Contains(files[path], was) {
		t.Fatalf("%s lacks %q:\n%s", path, was, files[path])
	}
	files[path] = strings.Replace(files[path], was, now, 1)
}

func finish(t *testing.T, files map[string]string, s *story.Story) {
	t.Helper()
	replace(t, files, s.Path, "**Status**: Ready", "**Status**: Complete")
}

func TestAChangedPassageStaysOnThePagesThatQuotedIt(t *testing.T) {
	// The new value is one that the finished story's criterion has too, which draws the row towards that story.
	design := strings.Replace(winchGDD, "| JAM_LIMIT | 900 |", "| JAM_LIMIT | 900 |\n| DRAG | 7.5 |", 1)
	for _, value := range []string{"2", "2.0", "none"} {
		files, before := plannedWinch(t, design)
		finish(t, files, storyWith(before, "at 2 m/s"))
		replace(t, files, winchPath, "| 7.5 |", "| "+value+" |")
		changed := pipelinetest.Load(t, files)
		stale := drift.New(changed).Stale(storyWith(changed, "Drum jams"))
		if want := `was "DRAG — 7.5", now "DRAG — ` + value + `"`; len(stale) != 1 || !strings.Contains(stale[0].Message, want) {
			t.Errorf("got %v, want %s", stale, want)
		}
		_, after := planned(t, changed)
		if text := storyWith(after, "Drum jams").Text; strings.Count(text, "**DRAG** — ") != 1 || !strings.Contains(text, "**DRAG** — "+value+"\n") {
			t.Errorf("want the row once, with %s:\n%s", value, text)
		}
	}
}

func TestAPassageThatLeansToAnotherStoryIsStillUpdated(t *testing.T) {
	files, _ := plannedWinch(t, winchGDD)
	replace(t, files, winchPath, "nothing happens", "holding W hauls the net in")
	_, after := planned(t, pipelinetest.Load(t, files))
	if text := storyWith(after, "Drum jams").Text; !strings.Contains(text, "a gull lands on deck: holding W hauls") {
		t.Errorf("the changed edge case is gone:\n%s", text)
	}
}

func TestADeletedRowIsNotTakenForAnother(t *testing.T) {
	files, _ := plannedWinch(t, winchGDD)
	replace(t, files, winchPath, "| JAM_LIMIT | 900 |", "| DRAG | 12 |")
	changed := pipelinetest.Load(t, files)
	if stale := drift.New(changed).Stale(storyWith(changed, "Drum jams")); len(stale) != 1 || !strings.Contains(stale[0].Message, "no longer says") {
		t.Errorf("got %v, want a passage that is gone", stale)
	}
}

func TestATitleFollowsItsCriterion(t *testing.T) {
	const was, now = "Holding W hauls the net in at 2 m/s", "Holding W hauls the net in at 5 m/s"
	for name, c := range map[string]struct {
		edit   [2]string
		want   string
		warned bool
	}{
		"studio's":             {want: now},
		"a person's":           {[2]string{was, "Haul at 2 m/s"}, "Haul at 2 m/s", true},
		"a person's, and true": {[2]string{was, "Hauling"}, "Hauling", false},
		"a model's":            {[2]string{"> **Type**", "> **Planned By**: a model\n> **Type**"}, was, true},
	} {
		t.Run(name, func(t *testing.T) {
			files, before := plannedWinch(t, winchGDD)
			path := storyWith(before, was).Path
			replace(t, files, path, c.edit[0], c.edit[1])
			replace(t, files, winchPath, was, now)
			d, after := planned(t, pipelinetest.Load(t, files))
			if s := storyWith(after, now); s.Title != c.want || s.Path != path {
				t.Errorf("got %q in %s, want %q in %s", s.Title, s.Path, c.want, path)
			}
			warned := false
			for _, f := range d.Warnings() {
				warned = warned || f.Rule == ruleTitleOutgrown.Name
			}
			if warned != c.warned {
				t.Errorf("warned = %v", warned)
			}
			for _, file := range after.Files() {
				if text := after.File(file).Text; c.want == now && strings.Contains(text, was) {
					t.Errorf("%s keeps the old title:\n%s", file, text)
				}
			}
		})
	}
}

func TestRefreshRetitlesAStoryAndItsRow(t *testing.T) {
	files, before := plannedWinch(t, winchGDD)
	replace(t, files, storyWith(before, "at 2 m/s").Path, "**Status**: Ready", "**Status**: In Progress")
	replace(t, files, winchPath, "at 2 m/s", "at 5 m/s")
	p := pipelinetest.Load(t, files)
	plan, err := NewPlanner(p, Options{}).Refresh(storyWith(p, "at 2 m/s"))
	if err != nil || len(plan.Changes) != 2 {
		t.Fatalf("got %d changes and %v, want the story and the epic", len(plan.Changes), err)
	}
	for _, change := range plan.Changes {
		if text := change.New.Text; strings.Contains(text, "at 2 m/s") || !strings.Contains(text, "at 5 m/s") {
			t.Errorf("%s is behind:\n%s", change.Path, text)
		}
	}
}

func TestAFollowUpSaysWhatChanged(t *testing.T) {
	files, before := plannedWinch(t, winchGDD)
	first := storyWith(before, "at 2 m/s")
	finish(t, files, first)
	files["tests/test_haul.py"] = "# Tests " + first.Path + "\ndef test_speed():\n    assert speed() == 2\n"
	// The second change is to a follow-up that is already written.
	for _, step := range [][2]string{{"2", "5"}, {"5", "6"}} {
		replace(t, files, winchPath, "at "+step[0]+" m/s", "at "+step[1]+" m/s")
		_, after := planned(t, pipelinetest.Load(t, files))
		s := storyWith(after, "at "+step[1]+" m/s")
		for _, want := range []string{`- Criterion 1: was "…the net in at 2 m/s", now "…the net in at ` + step[1] + ` m/s"`, "in `tests/test_haul.py`."} {
			if !strings.Contains(s.Text, want) {
				t.Errorf("want %s in\n%s", want, s.Text)
			}
		}
		if want := "Follow-up: Holding W hauls the net in at " + step[1] + " m/s"; s.Title != want {
			t.Errorf("got the title %q, want %q", s.Title, want)
		}
		files[s.Path], files[winchEpic] = s.Text, after.File(winchEpic).Text
	}
}

func TestAFollowUpDoesNotRepeatARewrittenCriterion(t *testing.T) {
	files, before := plannedWinch(t, strings.Replace(winchGDD, "[ ] Holding W hauls", "[ ] AC-1 Holding W hauls", 1))
	finish(t, files, storyWith(before, "at 2 m/s"))
	replace(t, files, winchPath, "AC-1 Holding W hauls the net in at 2 m/s", "**AC-1** Pressing W hauls the net in"+strings.Repeat(", wet and slow", 9))
	_, after := planned(t, pipelinetest.Load(t, files))
	if text := storyWith(after, "Pressing W").Text; !strings.Contains(text, "- AC-1: was \"Holding W hauls the net in at 2 m/s\"\n") {
		t.Errorf("want the old words alone:\n%s", text)
	}
}

func TestDiffering(t *testing.T) {
	for _, c := range [][4]string{
		{"Knead it. Dough rests 20 s. Bake it.", "Knead it. Dough rests 30 s. Bake it.", "Dough rests 20 s.", "Dough rests 30 s."},
		{"It rises.", "It rises. It browns.", "It rises.", "It rises. It browns."},
		{"It rises. It browns.", "It browns.", "It rises. It browns.", "It browns."},
		{"Two loaves fit on each of the shelves", "Six loaves fit on each of the shelves", "Two loaves fit on each…", "Six loaves fit on each…"},
		{"面团在温暖的地方发酵20秒。然后烘烤。", "面团在温暖的地方发酵30秒。然后烘烤。", "…地方发酵20秒。", "…地方发酵30秒。"},
	} {
		if was, now := differing(c[0], c[1]); was != c[2] || now != c[3] {
			t.Errorf("got %q and %q, want %q and %q", was, now, c[2], c[3])
		}
	}
}
