// Package templates holds the layouts of the documents that studio writes.
package templates

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"text/template"

	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/internal/words"
)

//go:embed *.tmpl
var embedded embed.FS

var functions = template.FuncMap{
	"ordinal": func(index int) int { return index + 1 },
	"item":    markdown.Hang,
	"join":    strings.Join,
	"list":    words.List,
	"count":   words.Count,
	"row":     markdown.FormatRow,
	"head":    markdown.FormatHeader,
}

// Set is the templates in force.
type Set struct{ all func() *template.Template }

var builtIn = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(functions).Option("missingkey=error").ParseFS(embedded, "*.tmpl"))
})

// Default is the built-in templates.
func Default() *Set { return &Set{builtIn} }

// Names lists the built-in templates.
func Names() []string {
	names, _ := fs.Glob(embedded, "*.tmpl")
	return names
}

// Source is the text of a built-in template.
func Source(name string) string {
	text, _ := embedded.ReadFile(name)
	return string(text)
}

// With is the set with a project's own file in place of the template of its name.
func (s *Set) With(file *textfile.File) (*Set, error) {
	name := path.Base(file.Path)
	if !slices.Contains(Names(), name) {
		return nil, problem.New(file.Path+" overrides no template", "Name it as one of: "+strings.Join(Names(), ", ")+".")
	}
	all, err := s.all().Clone()
	if err == nil {
		_, err = all.New(name).Parse(file.Text)
	}
	if err != nil {
		return nil, problem.New(path.Dir(file.Path)+"/"+strings.TrimPrefix(err.Error(), "template: "), "Correct the template, or delete it to use the built-in one.")
	}
	return &Set{func() *template.Template { return all }}, nil
}

// Page is the data of one document; it knows which template lays it out.
type Page interface{ Template() string }

// Render lays out a page. Runs of blank lines outside code become one, so that
// a template need not count them.
func (s *Set) Render(page Page) (string, error) {
	var out strings.Builder
	if err := s.all().ExecuteTemplate(&out, page.Template(), page); err != nil {
		return "", problem.Wrap(err, "the template "+page.Template()+" cannot be filled in", "Correct the template, or delete it to use the built-in one.")
	}
	return strings.TrimSpace(squeezeBlankLines(out.String())) + "\n", nil
}

func squeezeBlankLines(text string) string {
	var out strings.Builder
	out.Grow(len(text))
	fenced, blank := false, false
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimLeft(line, " "), "```") {
			fenced = !fenced
		}
		if line != "\n" || !blank || fenced {
			out.WriteString(line)
		}
		blank = line == "\n"
	}
	return out.String()
}
