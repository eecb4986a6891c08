package kitlint

import (
	"fmt"
	"strings"
	"testing"

	"studio/design/bible/bibletest"
	"studio/design/storykit"
	"studio/internal/textfile"
)

// sound has one line to a word, "/" standing for a line break.
const sound = "---/cast: [Odo]/---/# Fog/:::act1/:::scene1/:::prompt/:::backstory/~(tug) is #low-on-coal/:::/~(odo) hails ~(ilse) from ~(tug). {#odo#owes#ilse}/" +
	":::brancha:::act2:::scene1/:::text/Row./:::/:::prompt/You row./:::/:::/:::branchb:::act2:::scene2/Wait./:::/:::/:::/:::/" +
	":::act2/:::scene1/:::prompt/:::ending/Home./:::/:::/:::/:::scene2/:::prompt/:::if #late/Dark./:::/:::else/Dusk./:::/:::/:::/:::scene3/:::prompt/:::ending/Dawn./:::/:::/:::/:::"

func lint(t *testing.T, name, text string) string {
	t.Helper()
	story := storykit.Parse(textfile.New(name, strings.NewReplacer("//", "//", "/", "\n").Replace(text)+"\n"))
	var got []string
	for _, f := range Check([]*storykit.Story{story}, bibletest.New(t, "", map[string]string{"npcs.md": "# NPCs\n## Captain Ilse\nPilot.\n"})) {
		got = append(got, fmt.Sprintf("%s:%d", strings.TrimPrefix(f.Rule, "storykit-"), f.Line))
	}
	return strings.Join(got, " ")
}

func TestEachSlipGivesOneFinding(t *testing.T) {
	for _, test := range []struct{ name, old, new, want string }{
		{"sound", "", "", ""},
		{"unclosed leaf", "coal/:::/", "coal/", "fence-unclosed:8"},
		{"unclosed branch", "You row./:::/:::/", "You row./:::/", "fence-unclosed:12"},
		{"stray closer", ":::act2/", ":::/:::act2/", "fence-stray:26"},
		{"capitals", ":::backstory", ":::Backstory", "fence-case:8"},
		{"unknown fence", ":::ending/Home", ":::endnig/Home", "fence-unknown:29"},
		{"no number", ":::scene3", ":::scene", "fence-number:44"},
		{"no title", "# Fog/", " /", "no-title:1"},
		{"empty act", ":::act2/", ":::act3/:::/:::act2/", "no-scene:26"},
		{"two prompts", ":::scene3/", ":::scene3/:::prompt/:::/", "prompt-count:47"},
		{"outside the prompt", ":::scene3/", ":::scene3/:::summary/Soon./:::/", "fence-misplaced:45"},
		{"same branch twice", ":::branchb", ":::brancha", "duplicate:20"},
		{"else alone", ":::if #late", ":::summary", "else-without-if:39"},
		{"one closer for a chain", "Dark./:::/", "Dark./", ""},
		{"missing scene", "act2:::scene2", "act2:::scene9", "branch-target:20"},
		{"no target", ":::branchb:::act2:::scene2", ":::branchb", "branch-target:20"},
		{"empty branch", "Wait./", " /", "branch-empty:20"},
		{"unreachable", "act2:::scene2", "act2:::scene1", "scene-unreachable:34"},
		{"dead end", ":::ending/Home.", ":::summary/Home.", "dead-end:27"},
		{"unknown entity", "~(ilse)", "~(ilsa)", "entity-unknown:11"},
		{"underscore", "#low-on-coal", "#low_on_coal", "tag-format:9"},
		{"space", "#owes#", "#owes money#", "tag-format:11"},
		{"half a triple", "#owes#ilse}", "#owes}", "tag-malformed:11"},
		{"not tags", "Dusk.", "## A #Big_Day/See http://example.test#A_b, `#A_b`, [x](#A_b), #FF00AA, C#Sharp./```/:::bad #A_b/```", ""},
	} {
		if got := lint(t, "fog.story.md", strings.Replace(sound, test.old, test.new, 1)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
	if got := lint(t, "Fog_Bank.story.md", sound); got != "file-name:1" {
		t.Errorf("file name: got %q", got)
	}
}

func TestUnclosedActAndMissingActDoNotCascade(t *testing.T) {
	first, _, _ := strings.Cut(sound, "/:::/:::act2/")
	if got := lint(t, "fog.story.md", first); got != "fence-unclosed:5 branch-target:12" {
		t.Errorf("got %q", got)
	}
}

func TestEndlessNestingIsRefused(t *testing.T) {
	if got := lint(t, "fog.story.md", strings.Repeat(":::if x/", 200)); !strings.Contains(got, "too-deep:101") {
		t.Errorf("got %q", got)
	}
}
