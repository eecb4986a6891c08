package words

import (
	"fmt"
	"testing"
)

func TestFiguresIn(t *testing.T) {
	for text, want := range map[string]string{
		"1,500.50 of 2.0 and 100.":                  "1,500.50=1500.5 2.0=2 100=100 ",
		"not AC-3, F.2, #4, §5, v6, R2-3 or v1.2.3": "",
		"1,5 kat, 0,250 s":                          "1,5=1.5 0,250=0.25 ",
		"10-20 m, -5, 3x4, 上限12次":                   "10=10 20=20 5=5 3=3 4=4 12=12 ",
		"[1,2,3.5]":                                 "1=1 2=2 3.5=3.5 ",
	} {
		got := ""
		for _, f := range FiguresIn(text) {
			got += fmt.Sprintf("%s=%v ", text[f.Start:f.End], f.Value)
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
