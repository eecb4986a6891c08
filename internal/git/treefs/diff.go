package treefs

import (
	"path"
	"slices"
)

// Differences lists, in order, the files that are not alike in two commits or
// trees. It fetches no file, and no folder that the two share.
func (s *Store) Differences(before, after string) ([]string, error) {
	var paths []string
	err := s.compare(".", [2]string{before, after}, &paths)
	slices.Sort(paths)
	return paths, err
}

// compare takes an empty ID for a folder that one side lacks.
func (s *Store) compare(folder string, ids [2]string, paths *[]string) error {
	type member struct {
		name     string
		isFolder bool
	}
	members := map[member][2]string{}
	for side, id := range ids {
		if id == "" {
			continue
		}
		entries, err := s.tree(id)
		if err != nil {
			return err
		}
		for _, entry := range entries {
			key := member{path.Join(folder, entry.Name), entry.isFolder()}
			pair := members[key]
			pair[side] = entry.ID
			members[key] = pair
		}
	}
	for key, pair := range members {
		switch {
		case pair[0] == pair[1]:
		case !key.isFolder:
			*paths = append(*paths, key.name)
		default:
			if err := s.compare(key.name, pair, paths); err != nil {
				return err
			}
		}
	}
	return nil
}
