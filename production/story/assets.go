package story

import (
	"path"
	"slices"
	"strings"

	"studio/internal/lang"
	"studio/internal/markdown"
)

var (
	// mediaTypes are made by an artist, so a story that only names one needs it.
	mediaTypes = strings.Fields(".png .jpg .jpeg .webp .svg .tga .exr .psd .aseprite .wav .ogg .mp3 .flac .glb .gltf .fbx .obj .blend .ttf .otf .mp4 .ogv .webm")
	// aboutOtherWork are the sections whose assets are not the story's to need.
	aboutOtherWork = lang.Any(lang.Heading.Record, scopeNames, lang.Heading.TestEvidence)
)

// readAssets keeps the asset files that the story uses, and nowhere makes,
// gives as an example or does without.
func (r *reader) readAssets() {
	if !mayNameAssets(r.Text) {
		return
	}
	excused := map[string]bool{}
	for section := range r.doc.Root.Sections() {
		if !mayNameAssets(r.doc.OwnText(section)) || section.Is(aboutOtherWork) {
			continue
		}
		for block := range markdown.Walk(section.Blocks()) {
			if block.Kind == markdown.Code || !mayNameAssets(block.Text) {
				continue
			}
			prose := markdown.WithoutCode(block.Text)
			excuse := wording.AssetExcused.In(prose) || section.Level > 1 && wording.AssetExcused.In(section.Title)
			needed := slices.ContainsFunc(lang.Sentences(block.Text), func(sentence string) bool {
				return mayNameAssets(sentence) && wording.AssetNeeded.In(markdown.WithoutCode(sentence))
			})
			for _, asset := range assetsIn(block) {
				_, seen := excused[asset.Text]
				if wanted := needed || slices.Contains(mediaTypes, strings.ToLower(path.Ext(asset.Text))); excuse || wanted {
					excused[asset.Text] = excused[asset.Text] || excuse
					if !seen {
						r.Assets = append(r.Assets, asset)
					}
				}
			}
		}
	}
	r.Assets = slices.DeleteFunc(r.Assets, func(asset Stated) bool { return excused[asset.Text] })
}

func mayNameAssets(text string) bool { return holds(text, "ssets/") }

func assetsIn(block *markdown.Block) []Stated {
	var assets []Stated
	for i, line := range strings.Split(block.Text, "\n") {
		for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" `\"'(),;，。、；：（）", r) }) {
			file := strings.TrimRight(strings.TrimPrefix(word, "res://"), ".:")
			inAssets := strings.Contains("/"+strings.ToLower(file), "/assets/")
			if inAssets && path.Ext(file) != "" && !strings.ContainsAny(file, "*?<>[]{}%$:…") && !strings.Contains(file, "..") && !strings.Contains(file, "NN") {
				assets = append(assets, Stated{file, block.Line + i})
			}
		}
	}
	return assets
}
