package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"studio/internal/problem"
	"studio/internal/textfile"
	"studio/internal/txn"
	"studio/pipeline"
)

// FindRoot is the folder of -C, or the project around the working directory.
func (a *App) FindRoot() (root string, isProject bool, err error) {
	if a.ConfinedTo != "" {
		return a.ConfinedTo, pipeline.IsProject(a.ConfinedTo) || a.ConfigFile != "", nil
	}
	start, err := filepath.Abs(cmp.Or(a.Directory, "."))
	if err != nil {
		return "", false, problem.Wrap(err, "the working directory cannot be found", "Change to a folder that exists.")
	}
	if info, err := os.Stat(start); err != nil || !info.IsDir() {
		return "", false, problem.New(a.Directory+" is not a folder", "Give -C the folder of a game project.")
	}
	if root, found := pipeline.FindRoot(start); found && a.Directory == "" {
		return root, true, nil
	}
	return start, pipeline.IsProject(start) || a.ConfigFile != "", nil
}

// Load finds the project and reads the parts of it that are not skipped.
func (a *App) Load(skip pipeline.Parts) (*pipeline.Project, error) {
	root, isProject, err := a.FindRoot()
	if err != nil {
		return nil, err
	}
	if a.Root = root; !isProject {
		if err := whichDocument(os.DirFS(root)); err != nil {
			return nil, err
		}
		place := "here or in a folder above"
		if a.Directory != "" {
			place = "in " + a.Directory
		}
		return nil, problem.New("there is no game project "+place+": no "+usualDesign+", and no GDD in design/gdd, ADR, epic, story bible or studio.yaml",
			offerDocuments(os.DirFS(root))+"Change to your project, name its design document with `studio plan FILE`, start one with `studio init`, or see an example with `studio demo`.")
	}
	p, err := a.LoadRoot(skip)
	if err != nil {
		return nil, err
	}
	return p, p.CheckPaths()
}

// LoadAnywhere is Load for a command that needs no project around it.
func (a *App) LoadAnywhere(skip pipeline.Parts) (_ *pipeline.Project, err error) {
	if a.Root, _, err = a.FindRoot(); err != nil {
		return nil, err
	}
	return a.LoadRoot(skip)
}

// LoadRoot reads the folder that has already been found.
func (a *App) LoadRoot(skip pipeline.Parts) (*pipeline.Project, error) {
	return a.loadWith(pipeline.Options{Skip: skip})
}

// LoadWithDesign reads that folder as if a file in it were chosen as the design document.
func (a *App) LoadWithDesign(name string) (*pipeline.Project, error) {
	return a.loadWith(pipeline.Options{Design: name})
}

func (a *App) loadWith(options pipeline.Options) (*pipeline.Project, error) {
	recovered, err := txn.Recover(a.Root)
	if err != nil {
		return nil, err
	}
	if recovered {
		a.Notef("An earlier write was cut short, and has been undone.\n")
	}
	if options.Today, err = today(); err != nil {
		return nil, err
	}
	if options.Config, err = a.readConfig(); err != nil {
		return nil, err
	}
	if a.ConfinedTo == "" {
		return pipeline.Load(a.Root, options)
	}
	// The garbage collector closes it, once the project is no longer used.
	inside, err := os.OpenRoot(a.Root)
	if err != nil {
		return nil, problem.Wrap(err, "the project cannot be opened", "Check that its folder is still there.")
	}
	return pipeline.LoadFS(inside.FS(), options)
}

func (a *App) readConfig() (*textfile.File, error) {
	if a.ConfigFile == "" {
		return nil, nil
	}
	data, err := os.ReadFile(a.ConfigFile)
	if os.IsNotExist(err) && !filepath.IsAbs(a.ConfigFile) {
		data, err = os.ReadFile(filepath.Join(a.Root, a.ConfigFile))
	}
	if err != nil {
		return nil, problem.Wrap(err, "the configuration cannot be read", "Give --config the path of a YAML file.")
	}
	file, refusal := textfile.Decode(a.ConfigFile, data)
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

// ProjectPath is a path that the user typed, as the project knows it. It may be
// relative to the working directory or to the project.
func (a *App) ProjectPath(typed string) string {
	if absolute, err := filepath.Abs(typed); err == nil {
		relative, err := filepath.Rel(a.Root, absolute)
		if _, missing := os.Stat(absolute); err == nil && filepath.IsLocal(relative) && (missing == nil || filepath.IsAbs(typed)) {
			return filepath.ToSlash(relative)
		}
	}
	return filepath.ToSlash(filepath.Clean(strings.ReplaceAll(typed, `\`, "/")))
}

// Within reports whether a file is the path, or lies in the folder of that path.
func Within(file, path string) bool {
	return file == path || path == "." || strings.HasPrefix(file, path+"/")
}

// OnlyNarrative skips all that a narrative command does not read.
const OnlyNarrative = pipeline.Design | pipeline.EngineReference | pipeline.Production
