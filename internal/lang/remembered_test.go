package lang

import (
	"strconv"
	"strings"
	"testing"
)

func TestRememberedWorksOutAShortTextOnce(t *testing.T) {
	calls := 0
	length := Remembered(func(text string) int { calls++; return len(text) })
	long := strings.Repeat("a", 100)
	if got := length("ab") + length("ab") + length(long) + length(long); got != 204 || calls != 3 {
		t.Errorf("got %d in %d calls, want 204 in 3", got, calls)
	}
}

func TestRememberedTellsTextsApartWhenItIsFull(t *testing.T) {
	same := Remembered(func(text string) string { return text })
	for i := range 20000 {
		if text := strconv.Itoa(i % 10000); same(text) != text {
			t.Fatalf("%s gave %s", text, same(text))
		}
	}
}

func TestAProjectsWordsChangeARememberedStatus(t *testing.T) {
	t.Cleanup(func() { Use(nil) })
	before := StandingOf("baked")
	Use(Additions{"status.done": {"baked"}})
	if after := StandingOf("baked"); before != Unknown || after != Done {
		t.Errorf("got %d and then %d", before, after)
	}
}
