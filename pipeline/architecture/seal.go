package architecture

import (
	"slices"

	"studio/internal/stamp"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/atlas"
)

// The stamp's entries: which layout the whole document was written in, and the day of its sign-off.
const layoutKind, signedKind stamp.Kind = "layout", "signed"

// currentLayout goes up whenever the same sources give other text.
const currentLayout words.Fingerprint = "3"

// sealOf is a copy of the existing document's stamp; a document yet to be written has today's layout.
func sealOf(p *pipeline.Project) *stamp.Stamp {
	if p.Architecture != nil {
		if sealed, _ := stamp.Read(p.Architecture.File); sealed != nil {
			return sealed
		}
	}
	sealed := &stamp.Stamp{}
	sealed.Add(layoutKind, "", currentLayout)
	return sealed
}

func hasCurrentLayout(p *pipeline.Project) bool {
	return slices.Contains(sealOf(p).Prints(layoutKind), currentLayout)
}

// isOnlyRestamped is true where the document has an earlier layout, and yet reads as it would today.
func (b *Blueprint) isOnlyRestamped() bool {
	if hasCurrentLayout(b.Project) || len(sealOf(b.Project).Prints(layoutKind)) == 0 {
		return false
	}
	pending, err := b.Pending()
	return err == nil && len(pending) == 0
}

// signedOn is the day of the existing document's sign-off, or else today.
func signedOn(p *pipeline.Project) string {
	if days := sealOf(p).Prints(signedKind); len(days) > 0 {
		return string(days[0])
	}
	return p.Today
}

// withJudgements puts in a stamp the answers that still hold, in place of those that it had.
func (b *Blueprint) withJudgements(sealed *stamp.Stamp) *stamp.Stamp {
	sealed.Entries = slices.DeleteFunc(sealed.Entries, func(e stamp.Entry) bool { return e.Kind == atlas.JudgedKind })
	for _, s := range b.Standings {
		if s.Judged != nil {
			s.Judged.Record(sealed)
		}
	}
	return sealed
}
