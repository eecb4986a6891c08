package suite

import (
	"slices"
	"strconv"
	"strings"

	"studio/internal/ascii"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/internal/worktree"
)

// Criterion is what a test may cite: by its ID, if it has one, or by quoting its text.
type Criterion struct{ ID, Text string }

// shortestQuote is the fewest letters that tell a quotation from a coincidence.
const shortestQuote = 12

// Citing lists, for each criterion, the tests that cite it. IDs are seldom unique beyond one
// GDD, so the files should be of the criteria's own story or system. A test that quotes
// one of the criteria is of that one alone, whatever ID it bears.
func Citing(files []*File, criteria []Criterion) [][]*Test {
	cited, quotes := make([][]*Test, len(criteria)), make([]string, len(criteria))
	for i, c := range criteria {
		quotes[i] = words.Letters(c.Quote())
	}
	for _, f := range files {
		for _, t := range f.Tests {
			quoted := t.quoted(quotes)
			for i, c := range criteria {
				if quoted != "" && quotes[i] == quoted || quoted == "" && mentions(t.about, c.ID) {
					cited[i] = append(cited[i], t)
				}
			}
		}
	}
	return cited
}

// Quote is the criterion's words on one line, without emphasis and without its ID.
func (c Criterion) Quote() string {
	text := markdown.OneLine(markdown.Unemphasized(markdown.TitledLine(c.Text)))
	if before, after, found := strings.Cut(text, c.ID); found && c.ID != "" && words.Letters(before) == "" && words.Letters(after) != "" {
		text = strings.TrimLeft(after, "]`) :：.—–")
	}
	return text
}

// quoted is the longest of the quotations that the test holds.
func (t *Test) quoted(quotes []string) (longest string) {
	about := words.Letters(t.about)
	for _, quote := range quotes {
		if len(quote) <= len(longest) || !strings.Contains(about, quote) {
			continue
		}
		if len(quote) >= shortestQuote || slices.ContainsFunc(strings.Split(t.about, "\n"), func(line string) bool {
			_, labelled, _ := strings.Cut(line, ": ")
			return words.Letters(line) == quote || words.Letters(labelled) == quote
		}) {
			longest = quote
		}
	}
	return longest
}

// Mentions reports whether the file has an ID anywhere, in any case style.
func (f *File) Mentions(id string) bool { return mentions(f.Text, id) }

// mentions finds "AC-C1.2" in "test_ac_c1_2_holds" and in "AcC1_2Holds", but not in "AC-C1.2b" or "AC-C1.2.3".
func mentions(text, id string) bool {
	parts := idParts(id)
	if len(parts) == 0 {
		return false
	}
	for at := 0; at+len(parts[0]) <= len(text); at++ {
		if text[at]|0x20 != parts[0][0]|0x20 || at > 0 && !breaksBetween(text[at-1], text[at]) {
			continue
		}
		if rest, found := cutParts(text[at:], parts); found && !continuesID(text[len(text)-len(rest)-1], rest) {
			return true
		}
	}
	return false
}

// idParts are an ID's runs of letters and of digits, the latter without leading zeros.
func idParts(id string) (parts []string) {
	for at := 0; at < len(id); {
		end := at
		for end < len(id) && (ascii.IsLetter(id[at]) && ascii.IsLetter(id[end]) || ascii.IsDigit(id[at]) && ascii.IsDigit(id[end])) {
			end++
		}
		if end > at {
			parts = append(parts, withoutZeros(id[at:end]))
		}
		at = max(end, at+1)
	}
	return parts
}

func cutParts(text string, parts []string) (rest string, found bool) {
	for i, part := range parts {
		joined := i > 0 && (text == "" || !strings.ContainsAny(text[:1], "-_. "))
		if joined && ascii.IsDigit(part[0]) && ascii.IsDigit(parts[i-1][0]) {
			return "", false
		}
		if i > 0 && !joined {
			text = text[1:]
		}
		if text = withoutZeros(text); len(text) < len(part) || !strings.EqualFold(text[:len(part)], part) {
			return "", false
		}
		text = text[len(part):]
	}
	return text, true
}

func continuesID(last byte, rest string) bool {
	return rest != "" && !breaksBetween(last, rest[0]) || len(rest) > 1 && strings.ContainsAny(rest[:1], "._") && ascii.IsDigit(rest[1])
}

// breaksBetween reports whether a word ends between two bytes, as at a capital in camel case.
func breaksBetween(a, b byte) bool {
	return !ascii.IsAlphanumeric(a) || !ascii.IsAlphanumeric(b) || ascii.IsUpper(b) && !ascii.IsUpper(a)
}

func withoutZeros(text string) string {
	for len(text) > 1 && text[0] == '0' && ascii.IsDigit(text[1]) {
		text = text[1:]
	}
	return text
}

// Story is what a test file may cite a story by.
type Story struct {
	Epic   string
	Number int
	// Suffix is the "b" of "story-004b".
	Suffix string
}

// Cites reports whether the file says that it tests a story: by the story's path, or by the
// first story number in its text, if its path or that number's line names the epic.
func (f *File) Cites(s Story) bool {
	number := strconv.Itoa(s.Number) + s.Suffix
	loose, epic := worktree.Loose(f.Text), worktree.Loose(s.Epic)
	for rest := loose; ; {
		var found bool
		if _, rest, found = strings.Cut(rest, "/"+epic+"/"); !found {
			break
		}
		if name, isStory := strings.CutPrefix(strings.TrimPrefix(rest, "stories/"), "story_"); isStory && leadingNumber(name) == number {
			return true
		}
	}
	for line := range strings.Lines(f.Lines(1, min(f.LineCount(), headerLines))) {
		for _, end := range lang.Field.Story.Places(line) {
			if first := leadingNumber(strings.TrimLeft(line[min(end, len(line)):], " -_#:")); first != "" {
				return first == number && !strings.Contains(line, "/story-") && (f.IsOf(s.Epic) || strings.Contains(words.Letters(line), words.Letters(epic)))
			}
		}
	}
	return false
}

// headerLines is how far down a file says which story it is for.
const headerLines = 40

// leadingNumber is the "4b" of "004b-name".
func leadingNumber(text string) string {
	text = withoutZeros(text)
	end := len(text) - len(strings.TrimLeft(text, "0123456789"))
	if end > 0 && end < len(text) && ascii.IsLetter(text[end]) && (end+1 == len(text) || !ascii.IsLetter(text[end+1])) {
		end++
	}
	return text[:end]
}

// IsOf reports whether the file lies in a folder named for a system, or its own name opens with the system's.
func (f *File) IsOf(system string) bool {
	return slices.ContainsFunc(strings.Split(f.Path, "/"), func(part string) bool { return words.Letters(part) == words.Letters(system) }) ||
		strings.HasPrefix(strings.TrimPrefix(words.Slug(stemOf(f.Path)), "test-")+"-", words.Slug(system)+"-")
}
