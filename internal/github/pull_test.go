package github

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"studio/internal/github/githubtest"
	"studio/internal/problem"
)

type (
	files   = githubtest.Files
	refusal = githubtest.Refusal
	header  = map[string]string
)

var lantern = Reference{Repository{"acme", "lantern"}, githubtest.Number}

// connect returns a client of the fake, which notes its waits instead of waiting.
func connect(t *testing.T) (*Client, *[]time.Duration) {
	t.Helper()
	var waits []time.Duration
	client, err := New(os.Getenv, func(wait time.Duration) { waits = append(waits, wait) })
	if err != nil {
		t.Fatal(err)
	}
	client.transport.sleep = func(context.Context, time.Duration) error { return nil }
	return client, &waits
}

func read(t *testing.T, client *Client) *Pull {
	t.Helper()
	pull, err := client.Pull(t.Context(), lantern, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pull
}

// says reports whether an error has a text in its message or fix; no text, no error.
func says(err error, text string) bool {
	if explained, found := errors.AsType[*problem.Error](err); found {
		return text != "" && strings.Contains(explained.Error()+" "+explained.Fix, text)
	}
	return err == nil && text == ""
}

func TestPullHasEveryChangeAndBothVersions(t *testing.T) {
	for name, limits := range map[string]githubtest.Pull{"whole": {}, "too many files": {FileLimit: 100}, "truncated tree": {TreeLimit: 230}} {
		t.Run(name, func(t *testing.T) {
			long := strings.Repeat("après ", 40)
			limits.Base = files{"story/same.md": "same", "story/old.md": "moves", "story/é.md": "before", "gone/a.md": "gone"}
			limits.Head = files{"story/same.md": "same", "story/new.md": "moves", "story/é.md": long}
			limits.Renamed = map[string]string{"story/new.md": "story/old.md"}
			var want []string
			for i := range 230 {
				want = append(want, fmt.Sprintf("art/%03d.png", i))
				limits.Head[want[i]] = want[i]
			}
			server := githubtest.New(t, limits)
			client, _ := connect(t)
			pull := read(t, client)
			if want = append(want, "gone/a.md", "story/new.md", "story/old.md", "story/é.md"); !slices.Equal(pull.Changed, want) {
				t.Errorf("changed: %q", pull.Changed)
			}
			if err := fstest.TestFS(pull.Versions.FS(pull.Head, "story"), "same.md", "new.md", "é.md"); err != nil {
				t.Error(err)
			}
			for commit, text := range map[string]string{pull.Head: long, pull.MergeBase: "before"} {
				if data, err := fs.ReadFile(pull.Versions.FS(commit, "."), "story/é.md"); string(data) != text {
					t.Errorf("got %q, %v", data, err)
				}
			}
			if got := server.Requests("/blobs/"); got != 4 {
				t.Errorf("%d blobs were fetched, want each of 4 once", got)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	spent := func(seconds int64) header {
		return header{"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": fmt.Sprint(1767225600 + seconds), "Date": "Thu, 01 Jan 2026 00:00:00 GMT"}
	}
	brief := refusal{Status: http.StatusTooManyRequests, Header: header{"Retry-After": "2"}}
	secondary := refusal{Status: http.StatusForbidden, Message: "You have exceeded a secondary rate limit."}
	for _, test := range []struct {
		name             string
		refusals         []refusal
		waits, complaint string
	}{
		{"retry after", []refusal{brief}, "[2s]", ""},
		{"reset soon", []refusal{{Status: 403, Header: spent(30)}}, "[30s]", ""},
		{"reset late", []refusal{{Status: 403, Header: spent(1800)}}, "[]", "Run again in 30m0s"},
		{"secondary", []refusal{secondary, secondary}, "[1m0s 2m0s]", ""},
		{"too long in all", []refusal{secondary, secondary, brief}, "[1m0s 2m0s]", "rate limit is used up"},
		{"too often", []refusal{brief, brief, brief, brief}, "[2s 2s 2s]", "rate limit is used up"},
		{"forbidden", []refusal{{Status: 403, Message: "Resource not accessible by integration"}}, "[]", "403 Resource not accessible"},
		{"expired", []refusal{{Status: 401}}, "[]", "has not expired"},
		{"failed, so perhaps posted", []refusal{{Status: 502}}, "[]", "502 Bad Gateway"},
		{"locked", []refusal{{Status: 422, Message: "The conversation is locked"}}, "[]", "is locked"},
		{"workflow", []refusal{{Status: 422, Message: "GitHub Actions is not permitted to approve pull requests."}}, "[]", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			server := githubtest.New(t, githubtest.Pull{})
			server.Refuse("/reviews", test.refusals...)
			client, waits := connect(t)
			_, err := client.Post(t.Context(), read(t, client), Approve, "Text")
			if !says(err, test.complaint) || fmt.Sprint(*waits) != test.waits {
				t.Errorf("got %v after %v", err, *waits)
			}
			if reviews := server.Reviews(); (len(reviews) == 1 && reviews[0].Body == "Text") != (err == nil) {
				t.Errorf("posted %v", reviews)
			}
		})
	}
}

func TestRedirectsStayOnTheServer(t *testing.T) {
	other := githubtest.New(t, githubtest.Pull{})
	server := githubtest.New(t, githubtest.Pull{})
	client, _ := connect(t)
	for target, complaint := range map[string]string{server.URL: "", other.URL: "is not followed"} {
		server.Refuse("/pulls", refusal{Status: http.StatusMovedPermanently, Header: header{"Location": target + "/repos/acme/lantern/pulls/12"}})
		if _, err := client.Pull(t.Context(), lantern, nil); !says(err, complaint) {
			t.Errorf("got %v, want %q", err, complaint)
		}
	}
	if other.Requests("/") > 0 {
		t.Error("the other server was asked")
	}
}

func TestNothingIsPostedAfterAPush(t *testing.T) {
	server := githubtest.New(t, githubtest.Pull{})
	client, _ := connect(t)
	pull := read(t, client)
	server.Push(files{"late.md": "unreviewed"})
	if _, err := client.Post(t.Context(), pull, Approve, "Text"); !says(err, "new commits") || len(server.Reviews()) > 0 {
		t.Errorf("got %v and %v", err, server.Reviews())
	}
}

func TestALongBodyIsCutAtALine(t *testing.T) {
	server := githubtest.New(t, githubtest.Pull{})
	t.Setenv("GITHUB_TOKEN", "")
	t.Setenv("GH_TOKEN", githubtest.Token)
	client, _ := connect(t)
	if _, err := client.Post(t.Context(), read(t, client), Comment, strings.Repeat("é line\n", BodyLimit)); err != nil {
		t.Fatal(err)
	}
	if body := server.Reviews()[0].Body; !strings.HasSuffix(body, "é line\n\n(The rest does not fit in a review.)\n") {
		t.Errorf("ends in %q", body[len(body)-60:])
	}
}
