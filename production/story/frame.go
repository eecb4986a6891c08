package story

import (
	"strings"

	"studio/internal/lang"
)

// FrameWork is the words by which a criterion asks for work in the frame loop,
// rendering or physics; "" if it does not, or rules such work out.
func FrameWork(criterion string) string {
	phrase := wording.FrameWork.First(criterion)
	if phrase == "" {
		return ""
	}
	if before, _, _ := strings.Cut(strings.ToLower(criterion), phrase); lang.Negation.In(before) || wording.OneFrame.In(before) {
		return ""
	}
	return phrase
}
