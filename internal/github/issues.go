package github

import (
	"context"
	"crypto/sha256"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"studio/internal/pattern"

	rest "github.com/google/go-github/v93/github"
)

// Issue is an issue as it should be.
type Issue struct {
	// Key tells it from all others, on every run.
	Key, Title, Body, Milestone string
	// Closed closes it; a closed issue is never reopened. Dropped closes it as not
	// planned, and is never created.
	Closed, Dropped bool
}

// Action is what an export does to one issue.
type Action string

// The actions.
const (
	Create Action = "create"
	Update Action = "update"
	Close  Action = "close"
)

// Step is one change to make.
type Step struct {
	Action Action `json:"action"`
	Key    string `json:"key"`
	Title  string `json:"title"`
	// Number is 0 until the issue exists.
	Number int `json:"number"`

	wanted Issue
	old    *rest.Issue
}

// Export is the changes that bring a repository's issues in step.
type Export struct {
	Repository Repository
	Steps      []Step
	// NewMilestones are the titles that the repository lacks.
	NewMilestones []string

	milestones map[string]int
}

const (
	closing = "<!-- /studio -->"
	// bodyRoom leaves space for what people add around studio's part.
	bodyRoom = BodyLimit * 3 / 4
)

var opening = pattern.Lazy(`<!-- studio: (\S+) ([0-9a-f]+) -->`)

// mark names an issue and its content, so that an unchanged story leaves alone
// whatever was ticked or moved on GitHub.
func (i Issue) mark() string {
	sum := sha256.Sum256([]byte(i.Title + "\x00" + i.Body + "\x00" + i.Milestone))
	return fmt.Sprintf("<!-- studio: %s %x -->", url.PathEscape(i.Key), sum[:6])
}

// into puts the issue's text between studio's marks in a body, keeping the rest.
func (i Issue) into(body string) string {
	text := i.Body
	if len(text) > bodyRoom {
		text = strings.ToValidUTF8(text[:bodyRoom], "") + "\n\n(Cut to fit; see the story file.)\n"
	}
	own := i.mark() + "\n" + text + closing
	at := opening().FindStringIndex(body)
	if at == nil {
		return own
	}
	_, after, closed := strings.Cut(body[at[1]:], closing)
	if !closed {
		// Where studio's part ended cannot be told, so all of it stays.
		after = "\n" + body[at[1]:]
	}
	return body[:at[0]] + own + after
}

// PlanExport reads a repository's issues and milestones, and changes nothing.
func (c *Client) PlanExport(ctx context.Context, r Repository, issues []Issue) (*Export, error) {
	export, existing := &Export{Repository: r, milestones: map[string]int{}}, map[string]*rest.Issue{}
	page := rest.ListOptions{PerPage: pageSize}
	for milestone, err := range c.api.Issues.ListMilestonesIter(ctx, r.Owner, r.Name, &rest.MilestoneListOptions{State: "all", ListOptions: page}) {
		if err != nil {
			return nil, c.explain(err, "read the milestones of "+r.String())
		}
		export.milestones[strings.ToLower(milestone.GetTitle())] = milestone.GetNumber()
	}
	// The oldest first, so that a copy of an issue never takes its place.
	for issue, err := range c.api.Issues.ListByRepoIter(ctx, r.Owner, r.Name, &rest.IssueListByRepoOptions{State: "all", Direction: "asc", ListOptions: page}) {
		if err != nil {
			return nil, c.explain(err, "read the issues of "+r.String())
		}
		if match := opening().FindStringSubmatch(issue.GetBody()); match != nil && !issue.IsPullRequest() && existing[match[1]] == nil {
			existing[match[1]] = issue
		}
	}
	for _, wanted := range issues {
		old := existing[url.PathEscape(wanted.Key)]
		step := Step{Key: wanted.Key, Title: wanted.Title, Number: old.GetNumber(), wanted: wanted, old: old}
		switch {
		case old == nil && !wanted.Dropped:
			step.Action = Create
		case old != nil && !wanted.Dropped && !strings.Contains(old.GetBody(), wanted.mark()):
			step.Action = Update
		case old.GetState() == "open" && (wanted.Closed || wanted.Dropped):
			step.Action = Close
		default:
			continue
		}
		export.Steps = append(export.Steps, step)
		named := func(title string) bool { return strings.EqualFold(title, wanted.Milestone) }
		if step.Action != Close && export.milestones[strings.ToLower(wanted.Milestone)] == 0 && !slices.ContainsFunc(export.NewMilestones, named) {
			export.NewMilestones = append(export.NewMilestones, wanted.Milestone)
		}
	}
	return export, nil
}

// ApplyExport makes the changes one at a time, as GitHub asks, and tells done of
// each. A run that stops can be planned again, and repeats nothing.
func (c *Client) ApplyExport(ctx context.Context, export *Export, done func(Step)) error {
	r := export.Repository
	for _, title := range export.NewMilestones {
		made, _, err := c.api.Issues.CreateMilestone(ctx, r.Owner, r.Name, rest.CreateMilestoneRequest{Title: title})
		if err != nil {
			return c.explain(err, "create the milestone "+title)
		}
		export.milestones[strings.ToLower(title)] = made.GetNumber()
	}
	for i := range export.Steps {
		step := &export.Steps[i]
		if err := c.applyStep(ctx, r, step, export.milestones[strings.ToLower(step.wanted.Milestone)]); err != nil {
			return c.explain(err, fmt.Sprintf("%s the issue of %s", step.Action, step.Key))
		}
		done(*step)
	}
	return nil
}

func (c *Client) applyStep(ctx context.Context, r Repository, step *Step, milestone int) error {
	wanted := step.wanted
	var change rest.UpdateIssueRequest
	switch step.Action {
	case Create:
		made, _, err := c.api.Issues.Create(ctx, r.Owner, r.Name, rest.CreateIssueRequest{Title: wanted.Title, Body: new(wanted.into("")), Milestone: &milestone})
		if step.Number = made.GetNumber(); err != nil || !wanted.Closed {
			return err
		}
	case Update:
		change = rest.UpdateIssueRequest{Title: &wanted.Title, Body: new(wanted.into(step.old.GetBody())), Milestone: &milestone}
	case Close:
	}
	if wanted.Dropped {
		change.State, change.StateReason = new("closed"), new("not_planned")
	} else if wanted.Closed {
		change.State = new("closed")
	}
	_, _, err := c.api.Issues.Update(ctx, r.Owner, r.Name, step.Number, change)
	return err
}
