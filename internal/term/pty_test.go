//go:build unix

package term_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"

	"studio/internal/term"
	"studio/internal/term/termtest"
)

const (
	sceneVariable   = "TERM_TEST_SCENE"
	exitNoAnswer    = 3
	exitEscaped     = 4
	exitInterrupted = 130
)

// TestMain lets the test binary stand in for a command that uses the package.
func TestMain(m *testing.M) {
	scene := os.Getenv(sceneVariable)
	if scene == "" {
		os.Exit(m.Run())
	}
	if os.Getenv("IGNORE_HANGUP") != "" {
		signal.Ignore(syscall.SIGHUP)
	}
	switch err := play(term.System(), scene); {
	case errors.Is(err, term.ErrEscaped):
		os.Exit(exitEscaped)
	case errors.Is(err, term.ErrNoAnswer):
		os.Exit(exitNoAnswer)
	case errors.Is(err, term.ErrInterrupted):
		os.Exit(exitInterrupted)
	case err != nil:
		os.Exit(1)
	}
}

func play(s *term.Streams, scene string) error {
	ctx, ask := context.Background(), s.Prompter()
	report := func(answer any, err error) error {
		if err == nil {
			s.Printf("answer=%v.\n", answer)
		}
		return err
	}
	fruit := []string{"apple", "pear", "plum"}
	crates, wordy := make([]string, 60), make([]term.Option, 60)
	for i := range crates {
		crates[i] = fmt.Sprintf("crate %02d", i)
		wordy[i].Label = crates[i] + strings.Repeat(" of fruit", 20)
	}
	switch scene {
	case "paged":
		return report("shown", s.Paged(ctx, func() { s.Printf("%s\n", strings.Join(crates, "\n")) }))
	case "wordy":
		return report(ask.MultiSelect(ctx, "Which crates?", wordy))
	case "select":
		return report(ask.Select(ctx, "Which fruit?", fruit))
	case "twice":
		return errors.Join(report(ask.Select(ctx, "Which fruit?", fruit)), report(ask.Select(ctx, "Which next?", fruit)))
	case "long":
		return report(ask.Select(ctx, "Which crate?", crates))
	case "many":
		return report(ask.MultiSelect(ctx, "Which fruits?", []term.Option{{Label: "apple"}, {Label: "pear", Selected: true}, {Label: "plum"}}))
	case "input":
		return report(ask.Input(ctx, "Which name?", "fig", func(name string) error {
			if len(name) < 3 {
				return errors.New("too short")
			}
			return nil
		}))
	}
	ci, defined := os.LookupEnv("CI")
	s.Printf("%s CI=%q,%v prompt=%v\n", s.Good("fine"), ci, defined, s.CanPrompt())
	return nil
}

func command() *exec.Cmd { return exec.Command(os.Args[0]) }

func start(t *testing.T, scene string, env ...string) *termtest.Terminal {
	t.Helper()
	return termtest.Start(t, command(), append(env, sceneVariable+"="+scene)...)
}

func finish(t *testing.T, p *termtest.Terminal, want int) {
	t.Helper()
	if code := p.Wait(); code != want {
		t.Errorf("exit code %d, want %d:\n%s", code, want, p.Output())
	}
	if p.Queried() {
		t.Errorf("the terminal was queried: %q", p.Raw())
	}
}

func TestStartPrintsOnlyWhatWasAsked(t *testing.T) {
	const green = "\x1b[32mfine\x1b[m"
	for env, want := range map[string]string{
		"LANG=C":     green + ` CI="",false`,
		"CI=":        green + ` CI="",true`,
		"CI=yes":     green + ` CI="yes",true`,
		"NO_COLOR=1": `fine CI="",false`,
		"TERM=dumb":  `fine CI="",false`,
	} {
		p := start(t, "print", env)
		finish(t, p, 0)
		if want += " prompt=true\r\n"; p.Raw() != want {
			t.Errorf("with %s: got %q, want %q", env, p.Raw(), want)
		}
	}
}

func TestRedirectedStreams(t *testing.T) {
	var captured strings.Builder
	cmd := command()
	cmd.Stdout = &captured
	p := termtest.Start(t, cmd, sceneVariable+"=select")
	p.Expect("plum")
	p.Send(termtest.Enter)
	finish(t, p, 0)
	if captured.String() != "answer=0.\n" {
		t.Errorf("standard output holds %q", captured.String())
	}

	cmd = command()
	cmd.Stderr = &captured
	finish(t, termtest.Start(t, cmd, sceneVariable+"=select"), exitNoAnswer)
}

func TestAnswers(t *testing.T) {
	const enter, down = termtest.Enter, termtest.Down
	for _, c := range []struct {
		name, scene, env string
		dialogue         []string // what to wait for and what to type, in turn
	}{
		{"choose", "select", "", []string{"plum", down + enter, "Which fruit? pear\nanswer=1."}},
		{"two questions", "twice", "", []string{"plum", enter, "Which next?", "jj" + enter, "answer=2."}},
		{"scroll", "long", "", []string{"crate 05", strings.Repeat(down, 40), "> crate 40", enter, "answer=40."}},
		{"filter", "long", "", []string{"crate 05", "/57", "> crate 57", enter, "answer=57."}},
		{"leave a filter", "long", "", []string{"crate 05", "/57", "set filter", termtest.Esc, "clear filter", enter, "answer=57."}},
		{"scroll long labels", "wordy", "", []string{"crate 05", "G", "> [ ] crate 59", " " + enter, "answer=[59]."}},
		{"title of a long list", "long", "", []string{"crate 05", "/", "set filter", "zz", "zz", termtest.Esc, "Which crate?", enter, "answer=0."}},
		{"several", "many", "", []string{"apple", "G " + enter, "Which fruits? pear, plum\nanswer=[1 2]."}},
		{"edit", "input", "", []string{"fig", termtest.CtrlU + "a" + enter, "too short", "corn " + enter, "answer=acorn."}},
		{"dumb", "select", "TERM=dumb", []string{"3. plum", "\nyes\n4\n2\n", "answer=1."}},
		{"typed ahead", "twice", "ACCESSIBLE=1", []string{"3. plum", "3\n1\n", "answer=2.", "", "answer=0."}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := start(t, c.scene, strings.Fields(c.env)...)
			p.Converse(c.dialogue...)
			finish(t, p, 0)
			if c.env != "" && strings.Contains(p.Raw(), "\x1b") {
				t.Errorf("escape sequences in a plain prompt: %q", p.Raw())
			}
		})
	}
}

func TestLeavingIsNeverAnAnswer(t *testing.T) {
	press := func(keys string) func(*termtest.Terminal) {
		return func(p *termtest.Terminal) { p.Send(keys) }
	}
	for _, terminal := range []string{"xterm", "dumb"} {
		escape := termtest.Esc
		if terminal == "dumb" {
			escape += termtest.Enter
		}
		for _, scene := range []string{"select", "many", "input"} {
			for _, c := range []struct {
				name  string
				leave func(*termtest.Terminal)
				want  int
			}{
				{"ctrl-c", press(termtest.CtrlC), exitInterrupted},
				{"ctrl-d", press(termtest.CtrlD), exitNoAnswer},
				{"esc", press(escape), exitEscaped},
				{"hang-up", (*termtest.Terminal).Hangup, exitNoAnswer},
			} {
				t.Run(terminal+"/"+scene+"/"+c.name, func(t *testing.T) {
					p := start(t, scene, "TERM="+terminal, "IGNORE_HANGUP=1")
					p.Expect("Which")
					c.leave(p)
					finish(t, p, c.want)
				})
			}
		}
	}
}

func TestPaging(t *testing.T) {
	const more = "Space for more"
	for _, c := range []struct {
		name, env string
		dialogue  []string
		code      int
	}{
		{"page by page", "", []string{"crate 22\n", "", "left: 37", " ", "crate 45\n", "", "left: 14", " ", "crate 59\n", "", "End", " ", "answer=shown"}, 0},
		{"skip", "", []string{more, "q", "crate 59\nanswer=shown"}, 0},
		{"Enter turns pages and stops at the end", "", []string{"left: 37", termtest.Enter, "left: 14", termtest.Enter, "End", termtest.Enter, "one Enter too many", " ", "answer=shown"}, 0},
		{"interrupted", "", []string{more, termtest.CtrlC}, exitInterrupted},
		{"end of input", "", []string{more, termtest.CtrlD}, exitNoAnswer},
		{"it fits", "LINES=61", []string{"crate 59\nanswer=shown"}, 0},
		{"dumb", "TERM=dumb", []string{"crate 59\nanswer=shown"}, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := start(t, "paged", strings.Fields(c.env)...)
			p.Converse(c.dialogue...)
			finish(t, p, c.code)
			if c.code != 0 && strings.Contains(p.Output(), "crate 23") {
				t.Errorf("the second page was shown:\n%s", p.Output())
			}
		})
	}
}

func TestTerminationRestoresTheCursor(t *testing.T) {
	cmd := command()
	p := termtest.Start(t, cmd, sceneVariable+"=select")
	p.Expect("plum")
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	finish(t, p, exitInterrupted)
	if raw := p.Raw(); strings.LastIndex(raw, "\x1b[?25h") < strings.LastIndex(raw, "\x1b[?25l") {
		t.Errorf("the cursor stays hidden: %q", raw)
	}
}
