package cmd

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"studio/internal/problem"
)

// say prints a paragraph of the result, unless the result is JSON.
func (a *app) say(format string, arguments ...any) {
	if !a.json {
		a.Wrapped("", "", fmt.Sprintf(format, arguments...))
	}
}

// heading starts a part of the result, unless the result is JSON.
func (a *app) heading(title string) {
	if !a.json {
		a.Printf("\n%s\n", a.Bold(title))
	}
}

// suggest prints a command to run next on a line of its own, so that it can be copied.
func (a *app) suggest(purpose, arguments string) {
	if !a.json {
		a.Printf("%s:\n  %s\n", purpose, a.command(arguments))
	}
}

// progress is a line on standard error, unless the result is JSON.
func (a *app) progress(format string, arguments ...any) {
	if !a.json {
		a.Notef(format+"\n", arguments...)
	}
}

// typedPath is a file that the user named, which -C moves as it does in git.
func (a *app) typedPath(typed string) string {
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(a.directory, typed)
}

// standardOutput is the value of -o that names no file.
const standardOutput = "-"

// writeOutput replaces only an earlier output of the same kind, which holds the marker.
func writeOutput(file string, data []byte, marker string) error {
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
