package registry

import (
	"errors"
	"strings"
	"testing"

	"studio/internal/textfile"
)

func adding(text string) []Edit {
	return []Edit{{ID: "TR-a-002", Fields: []Field{{KeyText, text}, {KeyRevised, ""}, {KeyStatus, "active"}}}}
}

var styles = map[string]string{
	"entries:\n- id: TR-a-001\n  status: Gap\n  text: 'Old' # why\n\n# end\n":    "\n- id: TR-a-002\n  status: active\n  text: 'It''s: new'\n",
	"requirements:\n  - { id: TR-a-001, requirement: \"Old\", revised: \"\" }\n": "  - { id: TR-a-002, requirement: \"It's: new\", revised: \"\", status: active }\n",
	"entries:\n- id: TR-a-001\n  requirement: |\n    Old\n    text\n":            "- id: TR-a-002\n  requirement: |\n    It's: new\n  status: active\n",
	"requirements:\n  TR-a-001:\n    requirement: Old\n":                         "  TR-a-002:\n    requirement: \"It's: new\"\n    status: active\n",
	"requirements:\n- id: TR-a-001\n  requirement: Old\n   status: active\n":     "- id: TR-a-002\n  requirement: \"It's: new\"\n  status: active\n",
}

func TestANewEntryTakesTheFilesStyle(t *testing.T) {
	for before, added := range styles {
		after, err := Read(textfile.New("r.yaml", before)).Edited(adding("It's: new"), "2030-01-02")
		if err != nil || strings.Replace(after, added, "", 1) != before || after == before {
			t.Errorf("%v\n%s", err, after)
		}
	}
}

func TestAnEditKeepsCommentsAndOtherKeys(t *testing.T) {
	const before = "last_updated: \"2020-01-01\" # by hand\nrequirements:\n- id: TR-a-001\n  requirement: \"Old\" # why\n  owner: me\n"
	after, err := Read(textfile.New("r.yaml", before)).Edited([]Edit{{ID: "TR-a-001", Fields: []Field{{KeyText, "New"}, {KeyRevised, "2030-01-02"}}}}, "2030-01-02")
	if want := strings.NewReplacer("2020-01-01", "2030-01-02", "Old", "New").Replace(before) + "  revised: 2030-01-02\n"; err != nil || after != want {
		t.Errorf("%v\n%s", err, after)
	}
}

func TestAnEmptyListIsFilled(t *testing.T) {
	for _, before := range []string{"requirements: [] # none yet\n# notes\n", "# nothing\n", "version: 1\nentries:\n"} {
		after, err := Read(textfile.New("r.yaml", before)).Edited(adding("New"), "2030-01-02")
		if r := Read(textfile.New("r.yaml", after)); err != nil || len(r.Requirements) != 1 || len(r.Findings) > 0 {
			t.Errorf("%v\n%s", err, after)
		}
	}
}

func TestAListOnOneLineIsRefused(t *testing.T) {
	_, err := Read(textfile.New("r.yaml", "requirements: [{id: TR-a-001, requirement: Old}]\n")).Edited(adding("New"), "2030-01-02")
	if !errors.Is(err, ErrLayout) {
		t.Errorf("got %v", err)
	}
}

func FuzzEdited(f *testing.F) {
	for _, seed := range []string{"a: b # c", `"q" \ '`, "- {x}, [y]", "null", "a\n- id: TR-a-009", "bell \a and 窑"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for before := range styles {
			if _, err := Read(textfile.New("r.yaml", before)).Edited(adding("x"+text), "2030-01-02"); err != nil {
				t.Errorf("%v in\n%s", err, before)
			}
		}
	})
}
