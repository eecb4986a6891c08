package adr

import (
	"path"
	"slices"
	"strings"

	"studio/internal/finding"
)

var (
	// sideFolders hold documents about decisions, or copies of them.
	sideFolders = []string{"review", "reviews", "template", "templates", "translations", "i18n"}
	sideSlugs   = []string{"template", "adr-template", "index", "readme", "review", "review-log", "review-notes"}
	languages   = strings.Fields("cn de en es fr it ja jp ko kr pl pt ru th tr tw uk vi zh")
)

// IsFile reports whether a file among the architecture documents is a decision
// record, and not a review, index, template or translation.
func IsFile(file string) bool {
	name, isMarkdown := strings.CutSuffix(strings.ToLower(path.Base(file)), ".md")
	if _, numbered := refOfFile(file, finding.Span{}); !isMarkdown || !numbered {
		return false
	}
	if slices.Contains(sideFolders, strings.ToLower(path.Base(path.Dir(file)))) {
		return false
	}
	language, _, _ := strings.Cut(strings.ReplaceAll(strings.TrimPrefix(path.Ext(name), "."), "_", "-"), "-")
	// What is left of the name after its number, and without any date.
	slug := strings.Trim(name[strings.IndexAny(name, "0123456789"):], "0123456789-_. ")
	return !slices.Contains(languages, language) && !slices.Contains(sideSlugs, slug)
}
