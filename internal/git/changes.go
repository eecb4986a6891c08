package git

import (
	"context"
	"slices"
	"strings"
)

// Status is what happened to a file.
type Status int

// The statuses.
const (
	Modified Status = iota
	Added
	Removed
	Renamed
)

// Change is a file that differs between two versions.
type Change struct {
	Path   string
	Status Status
	// From is the earlier path of a renamed file.
	From string
}

// Changes lists, by path, the project's files that differ from the base, whether
// committed, staged, unstaged or untracked. Paths are relative to the project.
func (r *Repository) Changes(ctx context.Context, base Base) ([]Change, error) {
	var changes []Change
	listNew := []string{"ls-files", "-z", "--others", "--exclude-standard"}
	if base.Commit == "" {
		listNew = append(listNew, "--cached")
	} else {
		records, err := r.records(ctx, "diff", "-z", "--name-status", "--find-renames", "--relative", "--no-ext-diff", "--ignore-submodules", base.Commit, "--")
		if err != nil {
			return nil, err
		}
		changes = parseChanges(records)
	}
	added, err := r.records(ctx, listNew...)
	if err != nil {
		return nil, err
	}
	for _, name := range added {
		// A nested repository is listed as a folder.
		if !strings.HasSuffix(name, "/") {
			changes = append(changes, Change{Path: name, Status: Added})
		}
	}
	return mergeChanges(changes), nil
}

// parseChanges reads the records of `git diff -z --name-status`.
func parseChanges(records []string) (changes []Change) {
	for len(records) >= 2 {
		letter, change := records[0], Change{Path: records[1]}
		records = records[2:]
		switch {
		case letter == "A":
			change.Status = Added
		case letter == "D":
			change.Status = Removed
		case strings.HasPrefix(letter, "R") && len(records) > 0:
			change, records = Change{Path: records[0], Status: Renamed, From: change.Path}, records[1:]
		}
		changes = append(changes, change)
	}
	return changes
}

// mergeChanges sorts by path. A file that left the index but not the disk is
// listed as both removed and added, and counts as modified.
func mergeChanges(changes []Change) (merged []Change) {
	slices.SortStableFunc(changes, func(a, b Change) int { return strings.Compare(a.Path, b.Path) })
	for _, change := range changes {
		if last := len(merged) - 1; last < 0 || merged[last].Path != change.Path {
			merged = append(merged, change)
		} else if merged[last].Status == Removed {
			merged[last].Status = Modified
		}
	}
	return merged
}

// Paths lists every path that the changes touch, in order: both of a rename.
func Paths(changes []Change) (paths []string) {
	for _, change := range changes {
		if paths = append(paths, change.Path); change.Status == Renamed {
			paths = append(paths, change.From)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
