package cmd

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"studio/internal/problem"
	"studio/internal/term"
	"studio/internal/textfile"
	"studio/internal/txn"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/pause"
)

// app is what every command shares: the streams and the global flags.
type app struct {
	*term.Streams
	directory, configFile string
	json                  bool
	format                format
	assistance
	// confinedTo, where set, is the project, and no link is followed out of it.
	confinedTo string
	// root is the project's folder, once it is found.
	root string
	// wrote is true once files have changed, after which an interrupt comes too late.
	wrote bool
	// invocation is the running command, as a pause would save it.
	invocation pause.Run
	// resumed are the answers that a resumed run starts with.
	resumed map[string]string
}

// findRoot is the folder of -C, or the project around the working directory.
func (a *app) findRoot() (root string, isProject bool, err error) {
	if a.confinedTo != "" {
		return a.confinedTo, true, nil
	}
	start, err := filepath.Abs(cmp.Or(a.directory, "."))
	if err != nil {
		return "", false, problem.Wrap(err, "the working directory cannot be found", "Change to a folder that exists.")
	}
	if info, err := os.Stat(start); err != nil || !info.IsDir() {
		return "", false, problem.New(a.directory+" is not a folder", "Give -C the folder of a game project.")
	}
	if root, found := pipeline.FindRoot(start); found && a.directory == "" {
		return root, true, nil
	}
	return start, pipeline.IsProject(start) || a.configFile != "", nil
}

// load finds the project and reads the parts of it that are not skipped.
func (a *app) load(skip pipeline.Parts) (*pipeline.Project, error) {
	root, isProject, err := a.findRoot()
	if err != nil {
		return nil, err
	}
	if a.root = root; !isProject {
		place := "here or in a folder above"
		if a.directory != "" {
			place = "in " + a.directory
		}
		return nil, problem.New("there is no game project "+place+": no GDD in design/gdd, ADR, epic, story bible or studio.yaml",
			"Change to your project, start one with `studio init`, or see an example with `studio demo`.")
	}
	p, err := a.loadRoot(skip)
	if err != nil {
		return nil, err
	}
	return p, p.CheckPaths()
}

func (a *app) loadRoot(skip pipeline.Parts) (*pipeline.Project, error) {
	recovered, err := txn.Recover(a.root)
	if err != nil {
		return nil, err
	}
	if recovered {
		a.Notef("An earlier write was cut short, and has been undone.\n")
	}
	options := pipeline.Options{Skip: skip}
	if options.Today, err = today(); err != nil {
		return nil, err
	}
	if options.Config, err = a.readConfig(); err != nil {
		return nil, err
	}
	if a.confinedTo == "" {
		return pipeline.Load(a.root, options)
	}
	// The garbage collector closes it, once the project is no longer used.
	inside, err := os.OpenRoot(a.root)
	if err != nil {
		return nil, problem.Wrap(err, "the project cannot be opened", "Check that its folder is still there.")
	}
	return pipeline.LoadFS(inside.FS(), options)
}

func (a *app) readConfig() (*textfile.File, error) {
	if a.configFile == "" {
		return nil, nil
	}
	data, err := os.ReadFile(a.configFile)
	if os.IsNotExist(err) && !filepath.IsAbs(a.configFile) {
		data, err = os.ReadFile(filepath.Join(a.root, a.configFile))
	}
	if err != nil {
		return nil, problem.Wrap(err, "the configuration cannot be read", "Give --config the path of a YAML file.")
	}
	file, refusal := textfile.Decode(a.configFile, data)
	if file == nil {
		return nil, pipeline.Refusal(refusal[0])
	}
	return file, nil
}

// today honours SOURCE_DATE_EPOCH, so that a run can be repeated to the byte.
func today() (string, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Now().Format(time.DateOnly), nil
	}
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err != nil {
		return "", problem.New(fmt.Sprintf("SOURCE_DATE_EPOCH is %q, not a number of seconds", epoch), "Set it to a Unix time, or unset it.")
	}
	return time.Unix(seconds, 0).UTC().Format(time.DateOnly), nil
}

// projectPath is a path that the user typed, as the project knows it. It may be
// relative to the working directory or to the project.
func (a *app) projectPath(typed string) string {
	if absolute, err := filepath.Abs(typed); err == nil {
		relative, err := filepath.Rel(a.root, absolute)
		if _, missing := os.Stat(absolute); err == nil && filepath.IsLocal(relative) && (missing == nil || filepath.IsAbs(typed)) {
			return filepath.ToSlash(relative)
		}
	}
	return filepath.ToSlash(filepath.Clean(strings.ReplaceAll(typed, `\`, "/")))
}

// within reports whether a file is the path, or lies in the folder of that path.
func within(file, path string) bool {
	return file == path || path == "." || strings.HasPrefix(file, path+"/")
}

// command is a studio command line that the user can paste where they are.
func (a *app) command(arguments string) string {
	switch {
	case a.directory == "":
		return "studio " + arguments
	case strings.ContainsAny(a.directory, " '\"$&;()"):
		return fmt.Sprintf("studio -C %q %s", a.directory, arguments)
	}
	return "studio -C " + a.directory + " " + arguments
}

// didYouMean is the fix for a name that is none of the known ones.
func didYouMean(typed string, known []string, plural string) string {
	if near := words.Nearest(typed, known); near != "" {
		return fmt.Sprintf("Did you mean %q?", near)
	}
	return fmt.Sprintf("The %s are: %s.", plural, joined(known))
}
