package term

import (
	"errors"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

func printed(color bool, use func(*Streams)) string {
	var out strings.Builder
	s := Test(&out, &out, nil)
	s.color = color
	use(s)
	return out.String()
}

func equal(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestSanitize(t *testing.T) {
	for text, want := range map[string]string{
		"a\tb\r\n灯 👩\u200d🚀":       "a\tb\n灯 👩\u200d🚀",
		"\x1b[31mred\x1b[0m":       "red",
		"\x1b]0;title\aa\u009b2Jb": "ab",
		"\x1b]0;open\nnext\a":      "0;open\nnext",
		"a\u202eb\u2066c\u0085\b":  "abc",
		"a\x9bb":                   "a\ufffdb",
	} {
		equal(t, Sanitize(text), want)
	}
}

func FuzzSanitize(f *testing.F) {
	f.Add("\x1b\x1b[0m[31m")
	f.Add("\xc2\x1b[m\x9b\u202e")
	f.Fuzz(func(t *testing.T, text string) {
		clean := Sanitize(text)
		if !utf8.ValidString(clean) || strings.ContainsFunc(breaksToSpaces.Replace(clean), unicode.IsControl) {
			t.Errorf("Sanitize(%q) = %q", text, clean)
		}
	})
}

func TestPrintf(t *testing.T) {
	equal(t, printed(true, func(s *Streams) {
		s.Printf("%v %v %03d %.1f|", errors.New("a\x1b[2J"), []string{"b\a"}, 7, 0.25)
		s.Notef("%-4s|%*s|", s.Bad("x\x1b[1m"), 4, "灯")
	}), "a [b] 007 0.2|\x1b[31mx\x1b[m   |  灯|")
}

func TestTableAligns(t *testing.T) {
	equal(t, printed(false, func(s *Streams) {
		s.Table([]string{"Name", "N"}, [][]string{{"灯塔守", "1"}, {"등대", "2"}, {"⚠️\x1b[1m", "3"}, {"short"}, {"a\nb", ""}})
		s.Table(nil, nil)
	}), "Name    N\n灯塔守  1\n등대    2\n⚠️      3\nshort\na\nb\n")
}

func TestTableFitsAndLosesNothing(t *testing.T) {
	path := "notes/" + strings.Repeat("deep/", 7) + "file.md"
	for _, cell := range []string{strings.Repeat("some words ", 20), strings.Repeat("灯亮了，", 30), strings.Repeat("x", 200)} {
		out := printed(false, func(s *Streams) { s.Table(nil, [][]string{{"1", cell}, {"2", path}}) })
		equal(t, strings.Join(strings.Fields(out), ""), "1"+strings.ReplaceAll(cell, " ", "")+"2"+path)
		out = printed(false, func(s *Streams) { s.Table(nil, [][]string{{path, cell}}) })
		if strings.Contains(out, path) == strings.HasPrefix(cell, "x") {
			t.Errorf("the path should break only beside a token that cannot wrap:\n%s", out)
		}
		for line := range strings.SplitSeq(out, "\n") {
			if ansi.StringWidth(line) > defaultWidth || strings.HasSuffix(line, " ") {
				t.Errorf("bad line %q", line)
			}
		}
	}
}

func TestWrap(t *testing.T) {
	for text, want := range map[string]string{
		"one two three four":        "one two|three four",
		"see a/long-path/to.md now": "see|a/long-path/to.md|now",
		"灯塔亮起来，船回港了":                "灯塔亮起|来，船回港|了",
		"请看notes/灯塔守则.md的说明":        "请看|notes/灯塔守则.md|的说明",
		"등대가 켜졌습니다":                 "등대가|켜졌습니다",
		"a\n\n  b\n":                "a||  b",
	} {
		equal(t, strings.Join(wrap(text, 10, 10), "|"), want)
	}
}

func TestWrappedHangs(t *testing.T) {
	equal(t, printed(false, func(s *Streams) { s.Wrapped("- ", "    ", strings.Repeat("word ", 17)) }),
		"-"+strings.Repeat(" word", 15)+"\n    word word\n")
}

func TestDiff(t *testing.T) {
	equal(t, printed(false, func(s *Streams) {
		s.Diff("same.md", "a\n", "a\n")
		s.Diff("n.md", "a\r\nb\r\n", "a\r\nc\x1b[2J\r\n")
	}), "--- a/n.md\n+++ b/n.md\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n")
	if out := printed(true, func(s *Streams) { s.Diff("n.md", "", "++ a\n") }); !strings.Contains(out, "\x1b[32m+++ a") {
		t.Errorf("an added line is not green: %q", out)
	}
}
