package storykit

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/textfile"
	"studio/internal/words"
)

var (
	ruleUnclosed = finding.Define("storykit-fence-unclosed", finding.Issue, "Fences that are never closed",
		`Every fence ends with a line that holds only ":::". The fence is taken to end where the next one that it cannot hold begins.`)
	ruleStray = finding.Define("storykit-fence-stray", finding.Issue, "Closing marks with no fence", `A line of ":::" stands where no fence is open.`)
	ruleCase  = finding.Define("storykit-fence-case", finding.Issue, "Fence labels with capitals", "StoryKit's fence labels are lower case.")
	ruleLabel = finding.Define("storykit-fence-unknown", finding.Issue, "Fences that StoryKit does not have",
		"The fences are act, scene, prompt, backstory, summary, setting, relationship, table, ending, branch, text, if, elseif and else.")
	ruleNumber = finding.Define("storykit-fence-number", finding.Issue, "Acts and scenes with no number", "Branches lead to scenes by number, so :::act and :::scene each need one, from 1.")
	ruleDeep   = finding.Define("storykit-too-deep", finding.Blocker, "Fences nested too deeply", "Fences may nest 100 deep. The rest of the file is not read.")
)

const (
	mark     = ":::"
	maxDepth = 100
)

var namedKinds = []string{"prompt", "backstory", "summary", "setting", "relationship", "table", "ending", "text", "if", "elseif", "else"}

// Parse reads a story. It always returns one; what was wrong is in Findings.
func Parse(file *textfile.File) *Story {
	document := markdown.Parse(file)
	// Writers close each arm of an :::if, or only the last; the file shows which.
	story := parse(document, false)
	if len(story.Findings) > 0 {
		if chained := parse(document, true); len(chained.Findings) < len(story.Findings) {
			story = chained
		}
	}
	story.Findings = append(story.Findings, document.Findings...)
	story.link()
	return story
}

type parser struct {
	*Story
	open    *Fence
	depth   int
	chained bool
}

func parse(document *markdown.Document, chained bool) *Story {
	root := &Fence{}
	p := &parser{Story: &Story{File: document.File, Root: root, FrontMatter: document.FrontMatter}, open: root, chained: chained}
	body, code := 1, ""
	if document.FrontMatter != "" {
		body = strings.Count(strings.TrimSuffix(document.FrontMatter, "\n"), "\n") + 4
	}
	for line := 1; line <= p.LineCount(); line++ {
		text := strings.TrimSpace(p.Line(line))
		switch {
		case line < body:
			p.readTags(text, line, true)
		case code != "":
			if strings.HasPrefix(text, code) {
				code = ""
			}
		case strings.HasPrefix(text, "```") && !strings.Contains(strings.TrimLeft(text, "`"), "`"), strings.HasPrefix(text, "~~~"):
			code = text[:len(text)-len(strings.TrimLeft(text, text[:1]))]
		case strings.HasPrefix(text, "<!--") && !strings.Contains(text, "-->"):
			for line < p.LineCount() && !strings.Contains(p.Line(line), "-->") {
				line++
			}
		case text == mark:
			p.close(line)
		case strings.HasPrefix(text, mark) && p.depth == maxDepth:
			p.report(ruleDeep, line, "fences nest more than 100 deep here", `Close the fences above with ":::".`)
			return p.Story
		case strings.HasPrefix(text, mark):
			p.begin(text, line)
		default:
			p.prose(text, line)
		}
	}
	p.unwind(root, "the file ends")
	return p.Story
}

func (p *parser) report(rule finding.Rule, line int, message, fix string) {
	p.Findings = append(p.Findings, rule.At(p.At(line), message, fix))
}

func (p *parser) prose(text string, line int) {
	if title := strings.TrimLeft(text, "#"); title != text && (title == "" || title[0] == ' ') {
		if p.open.Heading = cmp.Or(p.open.Heading, strings.TrimSpace(title)); len(p.Root.Children) == 0 {
			p.Title = p.Root.Heading
		}
	} else if text != "" {
		p.open.Prose = append(p.open.Prose, text)
		p.readTags(text, line, p.open.Kind == Backstory)
	}
}

func (p *parser) close(line int) {
	if p.open == p.Root {
		p.report(ruleStray, line, `this ":::" closes nothing`, "Remove it, or an earlier one that closed a fence too soon.")
		return
	}
	p.open, p.depth = p.open.Parent, p.depth-1
}

// unwind closes the fences that are open inside outer, with one finding for them all.
func (p *parser) unwind(outer *Fence, reason string) {
	var labels []string
	line := p.open.Line
	for ; p.open != outer; p.open, p.depth = p.open.Parent, p.depth-1 {
		labels = append(labels, mark+p.open.Label)
	}
	if len(labels) > 0 {
		p.report(ruleUnclosed, line, fmt.Sprintf("%s: not closed before %s", words.List(labels), reason),
			fmt.Sprintf(`Add %s of ":::" before %s.`, words.Count(len(labels), "line"), reason))
	}
}

func (p *parser) begin(text string, line int) {
	head := strings.TrimSpace(strings.TrimPrefix(text, mark))
	parts := strings.Split(head, mark)
	label, _, _ := strings.Cut(strings.TrimSpace(parts[0]), " ")
	fence := &Fence{Label: label, Line: line, Target: parts[1:]}
	fence.Kind, fence.Number = kindOf(strings.ToLower(label))
	switch written := label + strings.Join(fence.Target, ""); {
	case fence.Kind == Unknown:
		fix := "Use one of StoryKit's fences."
		if near := words.Nearest(strings.ToLower(label), namedKinds); near != "" {
			fix = "Did you mean :::" + near + "?"
		}
		p.report(ruleLabel, line, fmt.Sprintf("there is no fence %q", mark+label), fix)
	case (fence.Kind == Act || fence.Kind == SceneFence) && fence.Number == 0:
		p.report(ruleNumber, line, mark+label+" has no number", fmt.Sprintf("Write it as :::%s1, :::%[1]s2 and so on.", fence.Kind))
	case written != strings.ToLower(written):
		p.report(ruleCase, line, fmt.Sprintf("%q is not lower case", text), "Write "+strings.ToLower(text)+".")
	}
	if p.chained && (fence.Kind == ElseIf || fence.Kind == Else) && (p.open.Kind == If || p.open.Kind == ElseIf) {
		p.close(line)
	}
	p.unwind(p.holderOf(fence.Kind), fmt.Sprintf("line %d", line))
	fence.Parent = p.open
	p.open.Children = append(p.open.Children, fence)
	p.open, p.depth = fence, p.depth+1
}

// holderOf is the innermost open fence that can hold one of a kind.
func (p *parser) holderOf(kind Kind) *Fence {
	inside := &Fence{Parent: p.open}
	switch {
	case kind == Act:
		return p.Root
	case kind == SceneFence:
		return cmp.Or(inside.Within(Act), p.Root)
	case kind == Branch && inside.Within(Branch) != nil:
		return inside.Within(Branch).Parent
	case slices.Contains([]Kind{Backstory, Summary, Setting, Relationship, Table, Text}, p.open.Kind) && !slices.Contains([]Kind{If, ElseIf, Else}, kind):
		return p.open.Parent
	}
	return p.open
}

func kindOf(label string) (Kind, int) {
	if slices.Contains(namedKinds, label) {
		return Kind(label), 0
	}
	for _, kind := range []Kind{Act, SceneFence} {
		if suffix, found := strings.CutPrefix(label, string(kind)); found {
			if number, err := strconv.ParseUint(suffix, 10, 16); err == nil || strings.Trim(suffix, "ivx-_0123456789") == "" {
				return kind, int(number)
			}
		}
	}
	// The format's own rules spell a branch both ways.
	for _, stem := range []string{"branch", "option"} {
		if suffix, found := strings.CutPrefix(label, stem); found && len(suffix) <= 2 {
			return Branch, 0
		}
	}
	return Unknown, 0
}
