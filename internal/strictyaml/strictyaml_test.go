package strictyaml

import (
	"reflect"
	"strings"
	"testing"

	"studio/internal/textfile"
)

func TestWrongShapes(t *testing.T) {
	for text, want := range map[string]string{"lit: maybe": "true or false", "heats: 3": "must be a list", "heats:\n- 1\n- hot": `a.yaml:3: an item of "heats" must be a number`} {
		var target struct {
			Lit   bool  `yaml:"lit"`
			Heats []int `yaml:"heats"`
		}
		if err := Decode(textfile.New("a.yaml", text), reflect.ValueOf(&target)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}
