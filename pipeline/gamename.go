package pipeline

import (
	"strings"

	"studio/design/gdd"
	"studio/internal/lang"
	"studio/internal/markdown"
)

// GameName is what the concept, the systems index or an ordinary design document calls the game in its title, or "".
func (p *Project) GameName() string {
	var titles []string
	if p.Concept != nil {
		titles = append(titles, markdown.Plain(p.Concept.Title()))
	}
	if p.Systems != nil {
		titles = append(titles, markdown.Plain(p.Systems.Title()))
	}
	for _, title := range titles {
		for _, mark := range []string{":", "：", " — ", " - "} {
			if kind, name, found := strings.Cut(title, mark); found {
				if lang.SystemName.Document.In(name) && !lang.SystemName.Document.In(kind) {
					name = kind
				}
				return strings.TrimSpace(name)
			}
		}
	}
	if len(p.Ordinary) > 0 && p.Ordinary[0].Name != p.Ordinary[0].Slug {
		return p.Ordinary[0].Name
	}
	if p.Concept != nil && len(p.Concept.Root.Children) == 1 && !lang.SystemName.Document.In(titles[0]) {
		return gdd.GameTitled(titles[0])
	}
	return ""
}
