package story

import (
	"path"
	"strconv"
	"strings"
	"unicode"

	"studio/internal/ascii"

	"studio/internal/filename"
)

// IsFile reports whether a path is named as a story is: "story-004-slug.md",
// "story-hive-004.md", or "004-slug.md" in a folder of stories.
func IsFile(file string) bool {
	return IsNumbered(file) && (strings.HasPrefix(strings.ToLower(path.Base(file)), "story") || strings.EqualFold(path.Base(path.Dir(file)), "stories"))
}

// IsNumbered reports whether a Markdown file's name gives a number that a story could go by.
func IsNumbered(file string) bool {
	_, _, numbered := numberOfFile(file)
	return numbered && filename.IsMarkdown(file)
}

// numberOfFile is the first number among a name's opening words, past any epic, sprint
// or ticket: "story-hive-002", "story-S11-015", "HIVE-12-queen", "US004", "1.2.story".
func numberOfFile(file string) (number int, suffix string, ok bool) {
	const opening = 5
	name := strings.TrimPrefix(strings.ToLower(filename.Stem(file)), "story")
	number = -1
	for range opening {
		word := strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		name = strings.TrimLeftFunc(word, unicode.IsLetter)
		label := word[:len(word)-len(name)]
		found, letter, rest := cutNumber(name)
		if found < 0 || rest != "" && ascii.IsLetter(rest[0]) || label == "v" {
			name = strings.TrimLeftFunc(name, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
			continue
		}
		next, nextLetter, after := cutNumber(rest[min(1, len(rest)):])
		paired := next >= 0 && (after == "" || !ascii.IsLetter(after[0]))
		switch length := len(name) - len(rest); {
		case paired && length == len("2026") && name[0] != '0' && len(rest)-len(after) == len("-01"):
			return number, suffix, number >= 0 // a date
		case paired && length <= 2 && (label != "" || rest[0] == '.' || rest[1] == '0' || name[0] != '0' && length == 1):
			return next, nextLetter, true // the first counts epics or sprints
		case label == "":
			return found, letter, true
		case number < 0:
			number, suffix = found, letter
		}
		name = rest
	}
	return number, suffix, number >= 0
}

// cutNumber reads the "004" or "004b" that opens text. The number is -1 where there is none.
func cutNumber(text string) (number int, suffix, rest string) {
	const mostDigits = 5
	rest = strings.TrimLeft(text, digits)
	length := len(text) - len(rest)
	if length == 0 || length > mostDigits {
		return -1, "", text
	}
	number, _ = strconv.Atoi(text[:length])
	if rest != "" && ascii.IsLetter(rest[0]) && (len(rest) == 1 || !ascii.IsLetter(rest[1])) {
		return number, strings.ToLower(rest[:1]), rest[1:]
	}
	return number, "", rest
}

const digits = "0123456789"
