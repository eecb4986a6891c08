package txn

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

func TestRefusedNames(t *testing.T) {
	for reason, plans := range map[string][]string{
		"not a plain path": {"", ".", "../out.md", "docs/../../out.md", "/out.md", `..\out.md`, "docs//b.md"},
		"belongs to git":   {".git/config", "lib/.GIT/config", "GIT~1/config"},
		"studio's own":     {".studio/journal", ".Studio/x"},
		"for a device":     {"con", "Aux.md", "nul .txt", "com1/a.md", "LPT².md"},
		"allows none of":   {"what?.md", "a:b.md"},
		"a dot or a space": {"a./b.md", "a "},
		"control char":     {"a\x1b[2J.md"},
		"at most 255":      {strings.Repeat("a", 256)},
		"cannot tell it":   {"x.md,X.md", "new/a.md,New/b.md", "caf\u00e9.md,cafe\u0301.md"},
		"twice":            {"x.md,x.md", "x,x/y.md", "x/y.md,x"},
		"folder is needed": {"source.md/a.md"},
		"a folder or":      {"docs"},
		"":                 {"docs/A.md"}, // the reason depends on whether this disk is case-blind
	} {
		for _, names := range plans {
			t.Run(reason, func(t *testing.T) {
				outer := t.TempDir()
				root := put(t, filepath.Join(outer, "game"), oldTree)
				var writes []Write
				for name := range strings.SplitSeq(names, ",") {
					writes = append(writes, Write{Path: name})
				}
				_, err := Apply(t.Context(), root, writes, nil)
				wantProblem(t, err, reason)
				wantTree(t, root, oldTree)
				if _, escaped := snapshot(t, outer)["out.md"]; escaped {
					t.Error("wrote outside the project")
				}
			})
		}
	}
}

func TestNamesCloseToRefusedOnes(t *testing.T) {
	for _, name := range []string{"console.md", "com10.md", "combat.md", ".gitignore", "战斗.md", "a b.md"} {
		if reason := forbidden(name) + unportable(name); reason != "" {
			t.Errorf("%s: %s", name, reason)
		}
	}
}

func TestLinksCannotLeadOut(t *testing.T) {
	for _, c := range []struct{ link, target, write, reason string }{
		{"out", "../outside", "out/new.md", "out of the project"},
		{"out.md", "../outside/kept.md", "out.md", "out of the project"},
		{"out.md", "../outside/new.md", "out.md", "leads nowhere"},
		{"hooks", ".git", "hooks/new.md", "belongs to git"},
		{"self", ".", "self/.studio/new.md", "studio's own"},
		{ownDir, "../outside", "new.md", "is a link"},
		{lockFile, "../../outside/new.md", "new.md", "is a link"},
		{backupDir, "../../outside", "new.md", "is a link"},
	} {
		t.Run(c.link, func(t *testing.T) {
			outer := put(t, t.TempDir(), tree{"outside/kept.md": "kept", "game/.git/": "", "game/a.md": "a"})
			root := filepath.Join(outer, "game")
			symlink(t, c.target, root, c.link)
			before := snapshot(t, root)
			_, err := Apply(t.Context(), root, []Write{{Path: "a.md", Was: was("a"), Backup: true}, {Path: c.write}}, nil)
			wantProblem(t, err, c.reason)
			wantTree(t, root, before)
			wantTree(t, filepath.Join(outer, "outside"), tree{"kept.md": "kept"})
		})
	}
}

func TestLinksInsideTheProject(t *testing.T) {
	root := sample(t)
	symlink(t, "docs/a.md", root, "relative.md")
	symlink(t, filepath.Join(root, "docs"), root, "absolute")
	symlink(t, "source.md", root, "unwanted.md")
	_, err := Apply(t.Context(), root, []Write{
		{Path: "relative.md", Data: []byte("new a"), Was: was("old a")},
		{Path: "absolute/b.md", Data: []byte("b")},
		{Path: "unwanted.md", Remove: true, Was: was("source")},
	}, nil)
	must(t, err)
	wantTree(t, root, tree{
		"relative.md": "link", "absolute": "link", "source.md": "source",
		"docs/": "", "docs/a.md": "new a", "docs/b.md": "b", "docs/gone.md": "old gone",
	})
	_, err = Apply(t.Context(), root, []Write{{Path: "relative.md", Was: was("new a")}, {Path: "docs/a.md", Was: was("new a")}}, nil)
	wantProblem(t, err, "twice")
}

// journalCreating is a journal whose undoing would remove a file that holds "kept".
func journalCreating(path string) string {
	digest, _ := was("kept").MarshalText()
	return `{"version":1,"changes":[{"path":"` + path + `","new":"` + string(digest) + `"}]}`
}

func TestBadJournalsChangeNothing(t *testing.T) {
	for text, reason := range map[string]string{
		journalCreating("../kept.md"):                       "not a plain path",
		journalCreating(".studio/backups/../../../kept.md"): "not a plain path",
		journalCreating(".git/config"):                      "belongs to git",
		journalCreating("alias/config"):                     "is a link",
		`{"version":1,"dirs":[".git/refs"]}`:                "belongs to git",
		`{"version":1,"changes":[{"path":"a","old":"ff"}]}`: "wrong length",
		`{"version":2,"changes":7}`:                         "newer studio",
		`{}`:                                                "no format version",
		`{"vers`:                                            "cannot be used",
	} {
		t.Run(reason, func(t *testing.T) {
			outer := put(t, t.TempDir(), tree{"kept.md": "kept", "game/.git/config": "kept", "game/.git/refs/": ""})
			root := put(t, filepath.Join(outer, "game"), tree{journalFile: text, lockFile: "", ignoreFile: "*\n"})
			symlink(t, ".git", root, "alias")
			before := snapshot(t, outer)
			_, err := Recover(root)
			wantProblem(t, err, reason)
			wantTree(t, outer, before)
		})
	}
}

func FuzzParseJournal(f *testing.F) {
	f.Add(journalCreating("docs/a.md"))
	f.Add(journalCreating("../a.md"))
	f.Add(`{"version":1,"dirs":[".studio/backups/0001"]}`)
	f.Fuzz(func(t *testing.T, text string) {
		j, err := parseJournal([]byte(text))
		if err != nil {
			wantProblem(t, err, "")
			return
		}
		for _, name := range j.paths() {
			if !fs.ValidPath(name) || strings.Contains("/"+name+"/", "/.git/") {
				t.Errorf("accepted %q", name)
			}
		}
	})
}
