package markdown

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"studio/internal/ascii"

	"studio/internal/lang"
)

// Names is what a heading, column or field is called: lower case, without
// numbering, markup or emoji, and once for each of its languages.
// "H. 驗收標準 (Acceptance Criteria)" gives "驗收標準" and "acceptance criteria".
func Names(title string) []string { return slices.Clip(knownNames(title)) }

var knownNames = lang.Remembered(namesOf)

func namesOf(title string) []string {
	if isPlainWords(title) {
		return []string{strings.ToLower(title)}
	}
	title = lang.Fold(Unnumbered(narrowed(Unescaped(visible(Plain(title))))))
	var names []string
	start, wasWide, seenLetter := 0, false, false
	cut := func(end, next int) {
		if name := strings.TrimFunc(title[start:end], isDecoration); name != "" {
			names = append(names, OneLine(name))
		}
		start, seenLetter = next, false
	}
	for i, r := range title {
		switch {
		case r == '(' || r == ')' || r == '（' || r == '）':
			cut(i, i+utf8.RuneLen(r))
		case unicode.IsLetter(r):
			wide := r >= 0x2E80
			if seenLetter && wide != wasWide {
				cut(i, i)
			}
			wasWide, seenLetter = wide, true
		}
	}
	cut(len(title), 0)
	if len(names) > 1 {
		names = append(names, strings.TrimFunc(title, isDecoration))
	}
	if rest := afterLooseNumber(title); rest != "" {
		names = append(names, namesOf(rest)...)
	}
	return names
}

// isPlainWords is true of ASCII letters with single spaces between, as most titles are.
func isPlainWords(title string) bool {
	for i := range len(title) {
		if (title[i]|0x20)-'a' >= 26 && (title[i] != ' ' || i == 0 || i == len(title)-1 || title[i-1] == ' ') {
			return false
		}
	}
	return title != ""
}

// afterLooseNumber is what follows "8 ", "8." or "section 8: ", which may be a
// number or a part of the name; or "".
func afterLooseNumber(title string) string {
	if !strings.ContainsAny(title, "0123456789") {
		return ""
	}
	if rest, found := lang.Heading.Numbered.CutPrefix(title); found {
		title = strings.TrimLeft(rest, " ")
	}
	number := strings.TrimLeft(title, "0123456789")
	rest := strings.TrimLeft(number, " .:—–-")
	if first, _ := utf8.DecodeRuneInString(rest); number == title || rest == number || !unicode.IsLetter(first) || len(title) > 200 {
		return ""
	}
	return rest
}

func isDecoration(r rune) bool { return r != '#' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// Named reports whether a title is one of a concept's entries, or opens with
// one as a whole word: "Edge Cases and Errors" is named "edge cases".
func Named(title string, name *lang.Concept) bool { return name.Fit(Names(title)...) != lang.NoFit }

// Unnumbered is a title without its leading "8.", "H.2", "C)", "§3" or "三、".
func Unnumbered(title string) string {
	title = strings.TrimLeftFunc(title, func(r rune) bool {
		return unicode.IsSpace(r) || r == '§' || unicode.Is(unicode.So, r) || r == '\uFE0F'
	})
	if number, rest, found := strings.Cut(title, "、"); found && strings.Trim(lang.Heading.Numeral.Without(number), "0123456789ABCDEFGHIJKLM") == "" {
		return strings.TrimSpace(rest)
	}
	end := strings.IndexFunc(title, func(r rune) bool { return r == ' ' || r == '\u00A0' || r >= 0x2E80 })
	if end > 0 && isNumbering(title[:end]) {
		return strings.TrimLeft(title[end:], " \u00A0—–-:")
	}
	return title
}

func isNumbering(token string) bool {
	core := strings.TrimRight(token, ".):")
	punctuated := core != token
	if core == "" || len(core) > 10 {
		return false
	}
	if strings.Trim(core, "IVX") == "" && punctuated {
		return true
	}
	lettered := core[0] >= 'A' && core[0] <= 'Z'
	if lettered {
		core = core[1:]
	}
	if last := len(core) - 1; last > 0 && core[last] >= 'a' && core[last] <= 'z' && ascii.IsDigit(core[last-1]) {
		core = core[:last]
	}
	// A bare number may be the title's own: "3 Lives", "2D Camera".
	return strings.Trim(core, "0123456789.") == "" && (punctuated || strings.Contains(core, ".") || lettered && core != "")
}
