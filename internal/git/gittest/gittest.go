// Package gittest builds git repositories for tests.
package gittest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Repository is a repository in a temporary folder.
type Repository struct {
	Root string
	t    testing.TB
}

// New returns an empty repository on the branch main. The git settings of
// whoever runs the test are set aside until it ends.
func New(t testing.TB) Repository {
	t.Helper()
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	r := Repository{t.TempDir(), t}
	r.Git("init", "--quiet", "--initial-branch=main")
	return r
}

// Git runs a command, which must succeed, and returns its trimmed output.
func (r Repository) Git(arguments ...string) string {
	r.t.Helper()
	identity := []string{"-C", r.Root, "-c", "user.name=Test", "-c", "user.email=test@example.com"}
	command := exec.CommandContext(r.t.Context(), "git", append(identity, arguments...)...)
	for _, setting := range os.Environ() {
		// Under a hook these would point at the repository that is being committed to.
		if name, _, _ := strings.Cut(setting, "="); name != "GIT_DIR" && name != "GIT_INDEX_FILE" && name != "GIT_WORK_TREE" {
			command.Env = append(command.Env, setting)
		}
	}
	output, err := command.CombinedOutput()
	if err != nil {
		r.t.Fatalf("git %s: %v\n%s", arguments, err, output)
	}
	return strings.TrimSpace(string(output))
}

// Write saves files by path.
func (r Repository) Write(files map[string]string) {
	r.t.Helper()
	for name, text := range files {
		path := filepath.Join(r.Root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			r.t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			r.t.Fatal(err)
		}
	}
}

// Commit saves files, commits the whole working tree and returns the commit's ID.
func (r Repository) Commit(files map[string]string) string {
	r.t.Helper()
	r.Write(files)
	r.Git("add", "--all")
	r.Git("commit", "--quiet", "--allow-empty", "--message=Change")
	return r.Git("rev-parse", "HEAD")
}
