package values

import (
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"

	"studio/design/bible"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/pattern"
	"studio/internal/words"
)

var (
	ruleLink = finding.Define("bible-link-broken", finding.Issue, "Links to files that do not exist",
		"A Markdown link in the bible leads to no file of the project. Web addresses and links in code are not followed.")
	ruleAnchor = finding.Define("bible-anchor-broken", finding.Issue, "Links to headings that do not exist",
		"The #anchor of a link to a document of the bible matches no heading, as GitHub spells anchors, and no HTML id.")
	ruleFolder = finding.Define("bible-link-folder-absent", finding.Suggestion, "Links to folders that are not here",
		"Links lead out of the bible into a folder that is wholly absent, as in a partial checkout. Each folder is reported once.")

	explicitAnchor = pattern.Lazy(`\b(?:id|name)=["']([^"']+)|\{#([^}\s]+)\}`)
)

// linkChecker reports each missing target once, with its other links as related.
type linkChecker struct {
	*bible.Bible
	anchors  map[*bible.Document][]string
	exists   map[string]bool
	reported map[string]int
	findings []finding.Finding
}

func checkLinks(b *bible.Bible) []finding.Finding {
	c := linkChecker{Bible: b, anchors: map[*bible.Document][]string{}, exists: map[string]bool{}, reported: map[string]int{}}
	for _, d := range b.Documents {
		for _, link := range d.Links() {
			c.follow(d, finding.LineOf(d.Path, link.Line), link.Target)
		}
	}
	return c.findings
}

func (c *linkChecker) follow(d *bible.Document, at finding.Span, target string) {
	link, err := url.Parse(target)
	if err != nil || link.Scheme != "" || link.Host != "" {
		return
	}
	file := path.Join(path.Dir(d.Path), link.Path)
	if link.Path == "" {
		file = d.Path
	} else if path.IsAbs(link.Path) {
		file = path.Join(".", link.Path)
	}
	switch linked := c.Document(file); {
	case linked != nil:
		c.findAnchor(linked, at, link.Fragment)
	case file == ".." || strings.HasPrefix(file, "../"): // beyond the project, where nothing is known
	case !c.has(file):
		c.reportMissing(at, target, file)
	}
}

func (c *linkChecker) has(file string) bool {
	found, known := c.exists[file]
	if !known {
		found = file == "." || c.Exists(file)
		c.exists[file] = found
	}
	return found
}

func (c *linkChecker) reportMissing(at finding.Span, target, file string) {
	absent := file
	for !c.has(path.Dir(absent)) {
		absent = path.Dir(absent)
	}
	if absent != file && !strings.HasPrefix(file, c.Folder+"/") {
		c.report(absent, func() finding.Finding {
			return ruleFolder.At(at, fmt.Sprintf("the link %q leads into %s/, which is not in the project", target, absent), "Restore the folder, or correct the links into it.")
		}, at)
		return
	}
	c.report(file, func() finding.Finding {
		fix := "Correct the link, or add the file."
		if near := nearestFile(file, c.Paths()); near != "" {
			fix = fmt.Sprintf("Correct the link (the nearest file is %s), or add the file.", near)
		}
		return ruleLink.At(at, fmt.Sprintf("the link %q leads to %s, which does not exist", target, file), fix)
	}, at)
}

// nearestFile prefers a file of the same name in another folder.
func nearestFile(file string, paths []string) string {
	if i := slices.IndexFunc(paths, func(other string) bool { return path.Base(other) == path.Base(file) }); i >= 0 {
		return paths[i]
	}
	return words.Nearest(file, paths)
}

func (c *linkChecker) findAnchor(d *bible.Document, at finding.Span, anchor string) {
	lower := strings.ToLower(anchor)
	// "#L12" is a line of the file.
	if lower == "" || lower == "top" || anchor[0] == 'L' && strings.Trim(anchor, "L-0123456789") == "" {
		return
	}
	if c.anchors[d] == nil {
		c.anchors[d] = anchorsOf(d)
	}
	if slices.Contains(c.anchors[d], lower) {
		return
	}
	c.report(d.Path+"#"+lower, func() finding.Finding {
		fix := "Link to one of its headings, or add the heading."
		if near := words.Nearest(lower, c.anchors[d]); near != "" {
			fix = fmt.Sprintf("Link to #%s, if that heading is meant.", near)
		}
		return ruleAnchor.At(at, fmt.Sprintf("%s has no heading for the link %q", path.Base(d.Path), "#"+anchor), fix).With(finding.LineOf(d.Path, 1))
	}, at)
}

func (c *linkChecker) report(cause string, describe func() finding.Finding, at finding.Span) {
	if i, seen := c.reported[cause]; seen {
		c.findings[i].Related = append(c.findings[i].Related, at)
		return
	}
	c.reported[cause], c.findings = len(c.findings), append(c.findings, describe())
}

func anchorsOf(d *bible.Document) []string {
	anchors, used := []string{}, map[string]int{}
	for section := range d.Root.Sections() {
		anchor := anchorOf(section.Title)
		if used[anchor]++; used[anchor] > 1 {
			anchor = fmt.Sprintf("%s-%d", anchor, used[anchor]-1)
		}
		anchors = append(anchors, anchor)
	}
	if strings.Contains(d.Text, "id=") || strings.Contains(d.Text, "name=") || strings.Contains(d.Text, "{#") {
		for _, match := range explicitAnchor().FindAllStringSubmatch(d.Text, -1) {
			anchors = append(anchors, strings.ToLower(match[1]+match[2]))
		}
	}
	return anchors
}

// anchorOf spells a heading as GitHub does: each space is a hyphen, and punctuation is dropped.
func anchorOf(title string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || isWordRune(r) || unicode.IsMark(r):
			return unicode.ToLower(r)
		}
		return -1
	}, markdown.Plain(title))
}
