package githubtest

import (
	"cmp"
	"crypto/sha1" //nolint:gosec // git names its objects with it
	"encoding/base64"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
)

type entry struct {
	Path string `json:"path"`
	Mode string `json:"mode"`
	Type string `json:"type"`
	ID   string `json:"sha"`
	Size int    `json:"size,omitempty"`
}

// objects are kept by ID. A blob's is the one that git gives it.
type objects struct {
	blobs map[string]string
	trees map[string][]entry
}

func newObjects() objects { return objects{map[string]string{}, map[string][]entry{}} }

func identify(kind, content string) string {
	return fmt.Sprintf("%x", sha1.Sum(fmt.Appendf(nil, "%s %d\x00%s", kind, len(content), content))) //nolint:gosec // as above
}

// commit stores files. As on GitHub, a commit's ID also stands for its tree.
func (o objects) commit(files Files) string {
	tree := o.tree(files)
	id := identify("commit", tree)
	o.trees[id] = o.trees[tree]
	return id
}

func (o objects) tree(files Files) string {
	entries, folders := []entry{}, map[string]Files{}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		name, below, inFolder := strings.Cut(path, "/")
		if !inFolder {
			id := identify("blob", files[path])
			o.blobs[id] = files[path]
			entries = append(entries, entry{name, "100644", "blob", id, len(files[path])})
			continue
		}
		if folders[name] == nil {
			folders[name] = Files{}
		}
		folders[name][below] = files[path]
	}
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		entries = append(entries, entry{name, "040000", "tree", o.tree(folders[name]), 0})
	}
	id := identify("tree", fmt.Sprint(entries))
	o.trees[id] = entries
	return id
}

func (o objects) descendants(id, folder string) []entry {
	entries := []entry{}
	for _, e := range o.trees[id] {
		e.Path = folder + e.Path
		entries = append(append(entries, e), o.descendants(e.ID, e.Path+"/")...)
	}
	return entries
}

func (s *Server) getTree(w http.ResponseWriter, r *http.Request) {
	id := r.PathValue("id")
	entries, exists := s.objects.trees[id]
	if !exists {
		notFound(w, r)
		return
	}
	if r.URL.Query().Has("recursive") {
		entries = s.objects.descendants(id, "")
	}
	count := min(len(entries), cmp.Or(s.pull.TreeLimit, 100000))
	answer(w, http.StatusOK, object{"sha": id, "tree": entries[:count], "truncated": count < len(entries)})
}

func (s *Server) getBlob(w http.ResponseWriter, r *http.Request) {
	text, exists := s.objects.blobs[r.PathValue("id")]
	if !exists {
		notFound(w, r)
		return
	}
	var content strings.Builder
	for line := range slices.Chunk([]byte(base64.StdEncoding.EncodeToString([]byte(text))), 60) {
		content.Write(line)
		content.WriteByte('\n')
	}
	answer(w, http.StatusOK, object{"sha": r.PathValue("id"), "size": len(text), "encoding": "base64", "content": content.String()})
}
