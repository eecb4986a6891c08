package lang

import (
	"embed"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

//go:embed packs/*.yaml
var files embed.FS

// pack is one language. Its lists stay text until a concept asks for one.
type pack struct {
	// code is the file's name, such as "es".
	code  string
	lists map[string]string
}

// english is the place of the English pack; the others follow by their codes.
const english = 0

var packs = sync.OnceValue(func() []pack {
	entries, _ := files.ReadDir("packs") // they are embedded
	all := make([]pack, 1, len(entries))
	for _, entry := range entries {
		data, _ := files.ReadFile("packs/" + entry.Name())
		if p := readPack(strings.TrimSuffix(entry.Name(), ".yaml"), string(data)); p.code == "en" {
			all[english] = p
		} else {
			all = append(all, p)
		}
	}
	return all
})

// Codes is the codes of the languages, such as "en" and "zh".
func Codes() []string {
	var codes []string
	for _, p := range packs() {
		codes = append(codes, p.code)
	}
	return codes
}

// readPack finds the lists in a pack. A YAML library would take longer over the packs than
// a small project takes to plan, so they keep to keys at two levels with lists in
// brackets, and a test holds this reading equal to the library's.
func readPack(code, text string) pack {
	p, group := pack{code, make(map[string]string, strings.Count(text, ": ["))}, ""
	for text != "" {
		line, next, _ := strings.Cut(text, "\n")
		key, value, _ := strings.Cut(line, ":")
		switch name := strings.TrimSpace(key); {
		case name == "" || name[0] == '#':
		case !strings.HasPrefix(value, " ["):
			group = name + "."
		default:
			if name == key {
				group = ""
			}
			p.lists[group+name], next, _ = strings.Cut(text[len(key)+len(": ["):], "]\n")
		}
		text = next
	}
	return p
}

func (p pack) list(key string) []string {
	text := p.lists[key]
	phrases := make([]string, 0, strings.Count(text, ",")+1)
	for text != "" {
		var phrase string
		if text[0] == '"' {
			quoted, _ := strconv.QuotedPrefix(text)
			phrase, _ = strconv.Unquote(quoted)
			text = text[max(len(quoted), 1):]
		} else {
			phrase, text, _ = strings.Cut(text, ",")
		}
		for phrases = append(phrases, phrase); text != "" && (text[0] == ',' || text[0] <= ' '); {
			text = text[1:]
		}
	}
	return phrases
}

// Additions are a project's own words, by the key of their concept.
type Additions map[string][]string

var additions atomic.Pointer[Additions]

// Use adds a project's words to the packs, in place of those of any project before it.
// They hold for the whole process, which serves one project at a time.
func Use(words Additions) {
	switch current := additions.Load(); {
	case len(words) == 0:
		additions.Store(nil)
	case current == nil || !maps.EqualFunc(*current, words, slices.Equal):
		additions.Store(&words)
	}
}

func (a *Additions) list(key string) []string {
	if a == nil {
		return nil
	}
	return (*a)[key]
}
