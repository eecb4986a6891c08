package pipeline

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

	"studio/design/gdd"
	"studio/internal/filename"
	"studio/internal/lang"
	"studio/internal/lists"
)

// nearDepth is how many folders down a game's one design document, or its engine's file, is looked for.
const nearDepth = 2

// nearby is the files of the top folders, the shallowest first. Another repository's are left out.
func (s *source) nearby() []string {
	return s.seen.nearby.Get(func() (files []string) {
		folders := []string{"."}
		for depth := 0; depth <= nearDepth; depth++ {
			var below []string
			for _, folder := range folders {
				entries := s.children(folder)
				if depth > 0 && slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == ".git" }) {
					continue
				}
				for _, entry := range entries {
					switch name := path.Join(folder, entry.Name()); {
					case isHidden(entry), s.onlyDocuments && entry.IsDir() && !holdsDocuments(entry):
					case entry.IsDir():
						below = append(below, name)
					default:
						files = append(files, name)
					}
				}
			}
			folders = below
		}
		return files
	})
}

// likelihood is how surely a file is the game's design document.
type likelihood int

const (
	unlikely likelihood = iota
	// isBrief is a one-page design, which a whole document supersedes.
	isBrief
	// byTitle is a file of any name whose title calls it the game's design document.
	byTitle
	// byPartOfName is the likes of "Moths_GDD_v2.md".
	byPartOfName
	byName
)

var (
	designNames = lang.Any(lang.File.Design, lang.File.WholeDesign)
	aboutDesign = lang.Any(lang.File.Retrospect, lang.File.Template, lang.File.Review)
	noDesign    = lang.Any(aboutDesign, lang.File.Notes)
)

// wordsOfName parts "GameDesignDocument_v2" into its words.
func wordsOfName(stem string) string {
	var spaced []rune
	letters := []rune(stem)
	for i, r := range letters {
		if i > 0 && (unicode.IsUpper(r) && unicode.IsLower(letters[i-1]) || unicode.IsDigit(r) && unicode.IsLetter(letters[i-1])) {
			spaced = append(spaced, ' ')
		}
		if !unicode.In(r, unicode.L, unicode.Nd, unicode.M) {
			r = ' '
		}
		spaced = append(spaced, unicode.ToLower(r))
	}
	return strings.Join(strings.Fields(string(spaced)), " ")
}

// likelihoodOf judges a Markdown file. Its text is looked at only if byText is set.
func (s *source) likelihoodOf(name string, byText bool) likelihood {
	spelled := wordsOfName(filename.Stem(name))
	if filename.IsIndex(name) {
		// A read-me is the design only in a folder that is named for it and holds nothing else.
		alone := len(lists.Where(s.children(path.Dir(name)), func(e fs.DirEntry) bool { return filename.IsMarkdown(e.Name()) })) == 1
		if spelled, byText = wordsOfName(filename.Stem(path.Dir(name))), false; !alone {
			return unlikely
		}
	}
	found := unlikely
	switch {
	case designNames.Is(spelled):
		found = byName
	case designNames.In(spelled):
		found = byPartOfName
	case byText && !inForeignFolder(name):
		if doc := s.peek(name); doc != nil && lang.File.Design.In(doc.Title()) && !noDesign.In(doc.Title()) {
			found = byTitle
		}
	}
	if found == unlikely && lang.File.Brief.In(spelled) {
		found = isBrief
	}
	if found == unlikely || noDesign.In(spelled) {
		return unlikely
	}
	switch hint := gdd.HintOf(name); {
	case hint.Kind == gdd.Translation:
		return min(found, byTitle)
	case hint.Kind == gdd.Frozen, hint.Kind == gdd.Review, hint.Kind == gdd.Notes && hint.Sure:
		return unlikely
	}
	return found
}

// inForeignFolder is false of a file at the top of the project, or below a folder of documents.
func inForeignFolder(name string) bool {
	folders := strings.Split(path.Dir(name), "/")
	return folders[0] != "." && !slices.ContainsFunc(folders, isDocumentFolder)
}

func isDocumentFolder(name string) bool { return lang.File.Documents.Is(wordsOfName(name)) }

// candidates are the likeliest design documents. More than one means that none is clearly the first.
func (s *source) candidates() (found []string) {
	best := unlikely
	for _, byText := range []bool{false, true} {
		for _, name := range lists.Where(s.nearby(), filename.IsMarkdown) {
			switch likely := s.likelihoodOf(name, byText); {
			case likely > best:
				best, found = likely, []string{name}
			case likely == best && likely != unlikely && !slices.ContainsFunc(found, func(other string) bool { return s.sameText(name, other) }):
				found = append(found, name)
			}
		}
		if best > byTitle {
			break
		}
	}
	return found
}

func (s *source) sameText(one, other string) bool {
	a, b := s.peek(one), s.peek(other)
	return one == other || a != nil && b != nil && a.Text == b.Text
}

// unconverted are the files that are named as the design document, in a format that is not read.
func (s *source) unconverted() []string {
	return lists.Where(s.nearby(), func(name string) bool {
		extension := path.Ext(name)
		_, isDocument := otherFormats[strings.ToLower(extension)]
		return isDocument && extension != "" && s.likelihoodOf(strings.TrimSuffix(name, extension)+".md", false) >= byPartOfName
	})
}

// mostOffered is how many files are suggested as the design document.
const mostOffered = 3

// NamedForDesign are the few Markdown files with that word in their name. Where there are many, it is none.
func NamedForDesign(disk fs.FS) []string { return newSource(disk, Options{}).namedForDesign() }

func (s *source) namedForDesign() []string {
	named := lists.Where(s.nearby(), func(name string) bool {
		spelled := wordsOfName(filename.Stem(name))
		return filename.IsMarkdown(name) && lang.File.Designing.In(spelled) && !aboutDesign.In(spelled)
	})
	if len(named) > mostOffered {
		return nil
	}
	return named
}

// LoneDocuments are the few Markdown files that may be the design: those with that word in their
// name, or else all those of a folder that has hardly any.
func LoneDocuments(disk fs.FS) []string {
	s := newSource(disk, Options{})
	if named := s.namedForDesign(); len(named) > 0 {
		return named
	}
	names := lists.Where(s.nearby(), func(name string) bool {
		return filename.IsMarkdown(name) && !inForeignFolder(name) && !noDesign.In(wordsOfName(filename.Stem(name)))
	})
	if others := lists.Where(names, func(name string) bool { return !filename.IsIndex(name) }); len(others) > 0 {
		names = others
	}
	if len(names) > mostOffered {
		return nil
	}
	return names
}

// Unconverted are the files that are named as the game's design document, and are not Markdown.
func (p *Project) Unconverted() []string { return p.source.unconverted() }

// Conversion says how to make a Markdown file of a document in another format.
func Conversion(name string) string {
	extension := strings.ToLower(path.Ext(name))
	meant := strings.TrimSuffix(name, path.Ext(name))
	if !filename.IsMarkdown(meant) {
		meant += ".md"
	}
	switch {
	case otherFormats[extension]:
		return fmt.Sprintf("Save it as Markdown, or run `pandoc -t gfm %q -o %q`.", name, meant)
	case extension == ".pdf":
		return fmt.Sprintf("Save it as Markdown, or run `pdftotext %q %q` and put # before each heading.", name, meant)
	}
	return fmt.Sprintf("Save it as Markdown, named %q.", path.Base(meant))
}
