package strictyaml

import (
	"testing"

	"studio/internal/textfile"
)

func TestEditsKeepTheRest(t *testing.T) {
	keys := []string{"shop", "bread"}
	for before, want := range map[string][2]string{
		"":         {"shop:\n  bread: rye\n", "shop:\n  bread:\n    - rye\n"},
		"# mine\n": {"# mine\nshop:\n  bread: rye\n", "# mine\nshop:\n  bread:\n    - rye\n"},
		"shop:\n    milk: 1 # cold\n\n# next\nbank: 2\n": {
			"shop:\n    milk: 1 # cold\n    bread: rye\n\n# next\nbank: 2\n", "shop:\n    milk: 1 # cold\n    bread:\n      - rye\n\n# next\nbank: 2\n"},
		"shop:\n  bread:\n  - oat # ours\nbank: 2": {"shop:\n  bread: rye\nbank: 2", "shop:\n  bread:\n  - oat # ours\n  - rye\nbank: 2"},
		"shop: {bread: [oat]}\n":                   {"shop: {bread: rye}\n", "shop: {bread: [oat, rye]}\n"},
	} {
		file := textfile.New("x.yaml", before)
		set, setErr := Set(file, keys, "rye")
		appended, appendErr := Append(file, keys, "rye")
		if setErr != nil || appendErr != nil || set != want[0] || appended != want[1] {
			t.Errorf("from %q:\nSet    %q, %v\nAppend %q, %v", before, set, setErr, appended, appendErr)
		}
	}
}
