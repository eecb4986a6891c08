package lang

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestStandingOf(t *testing.T) {
	for want, statuses := range map[Standing][]string{
		Unknown: {
			"", "?", "Not approved", "Never accepted", "Almost done", "Not yet done", "No longer blocked", "Will be approved", "To be completed",
			"Waiting for Kim to get it approved", "Done?", "Approved: no", "Unapproved", "~~Accepted~~", "Proposed | Accepted | Superseded", "Draft / Ready / Done",
			"不通过", "未采纳", "没有完成", "尚未批准", "评审通过失败", "미승인", "승인되지 않음", "완료 안 됨", "완료 예정", "承認されていない", "未承認", "完了していません",
			"Kabul edilmemiş", "Onaylı değil", "No aprobado", "Aún no terminada", "Não aprovado", "Не утверждено", "Nicht genehmigt", "Pas encore accepté",
			"Chưa hoàn thành", "Không được duyệt", "Non approvato",
		},
		Accepted:   {"Accepted (not to be reopened)", "**Accepted** — 2026-03-01", "2026-03-01 accepted", "~~Proposed~~ Accepted", "已采纳", "Kabul edildi", "ACEPTADA", "Принято", "Acceptée", "Đã chấp nhận"},
		Approved:   {"✅ Approved", "<s>Draft</s> Approved", "v2 approved", "승인됨", "承認済み", "ONAYLANDI", "Утвержден", "Genehmigt"},
		Done:       {"Done (not yet in a build)", "Done, no bugs", "Fully implemented", "Code complete", "구현 완료", "Concluida", "Terminé", "Готово", "Hoàn thành"},
		Draft:      {"~~Approved~~ Needs\u00a0Revision", "First draft", "Черновик", "Entwurf", "下書き"},
		NotStarted: {"Not started", "not_started", "Not yet started", "Not implemented", "未开始", "Sin iniciar"},
		InProgress: {"in-progress", "in_progress", "Partially done", "未完成", "En curso"},
		InReview:   {"Ready for review", "待验收", "Listo para revisión"},
		Ready:      {"ready-for-dev", "Готово к работе", "準備完了"},
		Proposed:   {"To be decided", "Proposed → Accepted", "승인 대기"},
		Superseded: {"Superseded by ADR-0007", "Merged into story 4"},
		Deprecated: {"~~Proposed~~ ~~Accepted~~ Deprecated", "No longer active"},
		Rejected:   {"不採用", "Kabul edilmedi"},
	} {
		for _, status := range statuses {
			if got := StandingOf(status); got != want {
				t.Errorf("%q is %d, want %d", status, got, want)
			}
		}
	}
}

func TestEveryStatusPhraseMeansItsOwnStanding(t *testing.T) {
	for _, option := range standings {
		for _, phrase := range option.Words.Words() {
			// A few mean one thing in one language and another in the next.
			if got := StandingOf(phrase); got == Unknown {
				t.Errorf("%q of %s is not understood", phrase, option.Words.key)
			}
		}
	}
}

func TestShortWordsCountOnlyInTheirLanguage(t *testing.T) {
	for text, want := range map[string]bool{
		"The height is the sin of the angle":       false,
		"sin(x)":                                   false,
		"El barco sale sin velas":                  true,
		"There is no wind":                         true,
		"El barco no sale del puerto":              true,
		"O barco fica no porto à noite com a vela": false,
		"Der Wind weht nie aus dem Norden":         true,
		"The nie flag is set":                      false,
		"風は吹かない":                                   true,
	} {
		if got := Negates(text); got != want {
			t.Errorf("Negates(%q) = %v", text, got)
		}
	}
}

func TestDenialReachesTwoWordsWithinAClause(t *testing.T) {
	locked := Literal("locked", "锁定")
	for text, want := range map[string]bool{
		"it is locked": true, "it is not locked": false, "not yet quite fully locked": false, "not open, locked": true,
		"not while the big door is locked": true, "没有被锁定": false, "不开门时保持锁定": true, "not locked, then locked": true,
	} {
		if got := locked.Affirmed(text); got != want {
			t.Errorf("Affirmed(%q) = %v", text, got)
		}
	}
}

func TestMatchingProse(t *testing.T) {
	c := Literal("ui", "fire*", "窑", "iptal", "y", "l'eau", "fire door")
	if got := c.All("Build fires 开窑 y L’eau"); !slices.Equal(got, []string{"fire", "窑", "y", "l'eau"}) {
		t.Errorf("All = %q", got)
	}
	if got := c.Without("İPTAL: a Fire door, FIRED yet"); got != ": a ,  yet" {
		t.Errorf("Without = %q", got)
	}
	if rest, found := c.CutPrefix("İptal edildi"); !found || rest != " edildi" {
		t.Errorf("CutPrefix = %q", rest)
	}
	if rest, found := c.CutSuffix("ui on fire"); !found || rest != "ui on " {
		t.Errorf("CutSuffix = %q", rest)
	}
	if rest, found := c.CutName("UI_04"); !found || rest != "_04" || c.Opens("uix") || c.Ends("ui x") {
		t.Errorf("CutName = %q", rest)
	}
	if got := Pattern(`^{} \d`, c)().FindString("FIRE DOOR 2"); got != "FIRE DOOR 2" {
		t.Errorf("Pattern found %q", got)
	}
}

func TestFit(t *testing.T) {
	c := Literal("owner", "name")
	if c.Fit("owner") >= c.Fit("name") || c.Fit("name") >= c.Fit("owner id") || c.Fit("owner id") >= c.Fit("ownership") || c.Fit("ownership") != NoFit {
		t.Error("an exact name comes first, then the earlier entry")
	}
	for _, heading := range []string{"CRITERIOS DE ACEPTACION", "KABUL KOŞULLARI", "Critères d’acceptation", "Критерии приемки", "Tieu chi chap nhan"} {
		if !Heading.AcceptanceCriteria.Is(heading) {
			t.Errorf("%q is not understood", heading)
		}
	}
}

func TestAProjectAddsWords(t *testing.T) {
	pattern := Pattern("^{}$", status.Done)
	Use(Additions{"status.done": {"In The Can"}})
	if StandingOf("in the can") != Done || !pattern().MatchString("in the can") {
		t.Error("the project's word is not understood")
	}
	Use(nil)
	if StandingOf("in the can") != Unknown || pattern().MatchString("in the can") {
		t.Error("the word outlived its project")
	}
}

func TestSentences(t *testing.T) {
	for text, want := range map[string][]string{
		"It holds 1.5 kg. Then `a. B` runs.": {"It holds 1.5 kg.", "Then `a. B` runs."},
		"Nimm z.B. Honig. Dann geh.":         {"Nimm z.B. Honig.", "Dann geh."},
		"点火。降温。":                             {"点火。", "降温。"},
	} {
		if got := Sentences(text); !slices.Equal(got, want) {
			t.Errorf("%q: %q", text, got)
		}
	}
}

func FuzzNothingIsLost(f *testing.F) {
	f.Add("**One.** İ no (e.g. `x.`). 三。” ~~Done")
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			return
		}
		squeezed := func(s string) string { return strings.Join(strings.Fields(s), "") }
		if got := Sentences(text); squeezed(strings.Join(got, "")) != squeezed(text) {
			t.Fatalf("cut into %q", got)
		}
		for start, end := range Negation.Places(text) {
			if !Negation.Is(text[start:end]) {
				t.Fatalf("found %q", text[start:end])
			}
		}
		StandingOf(text)
	})
}

func TestIsClosed(t *testing.T) {
	for text, want := range map[string]bool{"It burns.": true, `It asks "why?"`: true, "**烧焦了。**": true, "It burns (slowly)": false, "Rules:": false, "": false} {
		if IsClosed(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
