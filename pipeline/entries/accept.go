package entries

import (
	"fmt"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"studio/design/bible"
	"studio/design/entry"
	"studio/design/layered"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/internal/strictyaml"
	"studio/internal/textfile"
	"studio/pipeline"
)

var ruleLoreLink = finding.Define("lore-link-stale", finding.Suggestion, "Links from lore to an entry that has moved",
	"Accepting an entry moves it and mends the links to it, but never edits a lore file.")

// Accept plans an entry's rows in the indexes, its move to the accepted folder and
// the links to it. Of an entry that is already there it adds only the missing rows.
func Accept(p *pipeline.Project, e *entry.Entry, b *bible.Bible) (plan pipeline.Plan, err error) {
	steps := []func(*pipeline.Project) (pipeline.Plan, error){
		func(p *pipeline.Project) (pipeline.Plan, error) { return missingIndexes(p), nil },
		func(p *pipeline.Project) (pipeline.Plan, error) { return record(p, e, b), nil },
		func(p *pipeline.Project) (pipeline.Plan, error) { return move(p, e) },
	}
	for _, step := range steps {
		next, err := step(p)
		if err == nil {
			p, err = p.After(next)
		}
		if err != nil {
			return pipeline.Plan{}, err
		}
		plan.Append(next)
	}
	return plan, nil
}

func move(p *pipeline.Project, e *entry.Entry) (plan pipeline.Plan, err error) {
	l := p.Entries
	if l.IsAccepted(e) {
		return plan, nil
	}
	target := path.Join(l.Folder, entry.Accepted, strings.TrimPrefix(e.Path, path.Join(l.Folder, entry.Drafts)))
	if slices.ContainsFunc(p.Files(), func(name string) bool { return strings.EqualFold(name, target) }) {
		return plan, problem.New(target+" already exists", "Rename the draft's file.")
	}
	front, err := strictyaml.Set(textfile.New(e.Path, e.FrontMatter), []string{"status"}, "accepted")
	if err != nil {
		return plan, err
	}
	moved := func(file string) string {
		if file == e.Path {
			return target
		}
		return file
	}
	own := textfile.New(e.Path, strings.Replace(e.Document.Text, e.FrontMatter, front, 1))
	plan.Move(p, e.Path, target, relink(own, moved))
	for _, name := range p.Files() {
		file := p.File(name)
		if name == e.Path || file == nil || path.Ext(name) != ".md" || !strings.Contains(file.Text, url.PathEscape(path.Base(e.Path))) && !strings.Contains(file.Text, path.Base(e.Path)) {
			continue
		}
		// The path may also stand in code or HTML, where it is no link.
		inLayer := func(name string) string { return strings.TrimPrefix(name, l.Folder+"/") }
		switch mended := strings.ReplaceAll(relink(file, moved), inLayer(e.Path), inLayer(target)); {
		case mended == file.Text:
		case layered.PrefixOf(name).IsLore() || layered.PrefixOf(name) == layered.UniverseDesign || l.Authorities[name] != nil:
			line := file.LineAt(max(0, strings.Index(file.Text, path.Base(e.Path))))
			plan.Warn(ruleLoreLink.At(finding.LineOf(name, line), fmt.Sprintf("this links to %s, which moves", e.Path), "Point it to "+target+"."))
		default:
			plan.Write(p, name, mended)
		}
	}
	return plan, nil
}

// relink is a file's text with its links made good after files have moved, itself included.
func relink(file *textfile.File, moved func(string) string) string {
	text := file.Text
	for _, link := range slices.Backward(markdown.Parse(file).Links()) {
		written, anchor, anchored := strings.Cut(link.Target, "#")
		plain, err := url.PathUnescape(written)
		if err != nil || written == "" || strings.Contains(written, ":") {
			continue
		}
		from, to := path.Dir(file.Path), path.Dir(moved(file.Path))
		rooted := strings.HasPrefix(plain, "/")
		if rooted {
			from, to = ".", "."
		}
		wanted := moved(path.Join(from, plain))
		relative, err := filepath.Rel(to, wanted)
		if path.Join(to, plain) == wanted || err != nil {
			continue
		}
		if relative = filepath.ToSlash(relative); plain != written {
			relative = (&url.URL{Path: relative}).EscapedPath()
		}
		if rooted {
			relative = "/" + relative
		}
		if anchored {
			relative += "#" + anchor
		}
		text = text[:link.Offset] + relative + text[link.Offset+len(link.Target):]
	}
	return text
}
