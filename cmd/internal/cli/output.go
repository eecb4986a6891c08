package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"studio/design"
	"studio/gates"
	"studio/internal/lists"
	"studio/internal/problem"
	"studio/internal/words"
)

// Command is a studio command line that the user can paste where they are.
func (a *App) Command(arguments string) string {
	switch {
	case a.Directory == "":
		return "studio " + arguments
	case strings.ContainsAny(a.Directory, " '\"$&;()"):
		return fmt.Sprintf("studio -C %q %s", a.Directory, arguments)
	}
	return "studio -C " + a.Directory + " " + arguments
}

// Say prints a paragraph of the result, unless the result is JSON.
func (a *App) Say(format string, arguments ...any) {
	if !a.JSON {
		a.Wrapped("", "", fmt.Sprintf(format, arguments...))
	}
}

// Present prints a result, as doc or as text, and gives the exit code of its verdict.
func (a *App) Present(doc AnyDocument, negative bool, printText func()) error {
	if !a.JSON {
		printText()
		a.PrintModelUse()
	} else if err := a.PrintJSON(doc); err != nil {
		return err
	}
	if negative {
		return ExitNegative
	}
	return nil
}

// Heading starts a part of the result, unless the result is JSON.
func (a *App) Heading(title string) {
	if !a.JSON {
		a.Printf("\n%s\n", a.Bold(title))
	}
}

// Suggest prints a command to run next on a line of its own, so that it can be copied.
func (a *App) Suggest(purpose, arguments string) {
	if !a.JSON {
		a.Printf("%s:\n  %s\n", purpose, a.Command(arguments))
	}
}

// Progress is a line on standard error, unless the result is JSON.
func (a *App) Progress(format string, arguments ...any) {
	if !a.JSON {
		a.Notef(format+"\n", arguments...)
	}
}

// TypedPath is a file that the user named, which -C moves as it does in git.
func (a *App) TypedPath(typed string) string {
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(a.Directory, typed)
}

// StandardOutput is the value of -o that names no file.
const StandardOutput = "-"

// WriteOutput replaces only an earlier output of the same kind, which holds the marker.
func WriteOutput(file string, data []byte, marker string) error {
	if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
		if old, _ := os.ReadFile(file); len(old) > 0 && !bytes.Contains(old, []byte(marker)) {
			return problem.New(file+" exists, and this command did not write it", "Give -o another name, or delete it.")
		}
	}
	err := os.MkdirAll(filepath.Dir(file), 0o777)
	if err == nil {
		err = os.WriteFile(file, data, 0o666)
	}
	if err != nil {
		return problem.Wrap(err, file+" cannot be written", "Give -o a file in a folder that you can write to.")
	}
	return nil
}

var modeMeanings = map[gates.Mode]string{
	gates.Full: "Every review runs.", gates.Lean: "Only the main reviews run.", gates.Solo: "Optional reviews are skipped.",
}

// SayReview names the review mode, where it came from, and what it means.
func (a *App) SayReview(review gates.Review) {
	a.Say("Review mode: %s (%s). %s", review.Mode, review.Origin, modeMeanings[review.Mode])
}

// PrintOutcomes gives each verdict of a gate one line, and where verdicts differ
// names the units that got it.
func (a *App) PrintOutcomes(outcomes []gates.Outcome) {
	var lines []string
	units := map[string][]string{}
	for _, outcome := range outcomes {
		line := outcome.String()
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
		units[line] = append(units[line], outcome.Unit)
	}
	if len(lines) > 0 {
		a.Say("")
	}
	for _, line := range lines {
		gate, _, _ := strings.Cut(line, " ")
		if Count(lines, func(other string) bool { return strings.HasPrefix(other, gate) }) > 1 {
			line += " For " + words.List(units[line]) + "."
		}
		a.Say("%s", line)
	}
}

func LayerName(layer design.Layer) string { return cmp.Or(string(layer), "no layer") }

func Joined[T ~string](items []T) string {
	return cmp.Or(strings.Join(lists.Map(items, func(item T) string { return string(item) }), ", "), "none")
}

func BlankIfZero(count int) string {
	if count == 0 {
		return ""
	}
	return strconv.Itoa(count)
}
