package txn

import (
	"io/fs"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

const maxNameBytes = 255

// forbidden says why a plan may not touch path, or returns "".
func forbidden(path string) string {
	if !fs.ValidPath(path) || path == "." || strings.ContainsAny(path, "\\\x00") {
		return "it is not a plain path inside the project"
	}
	for name := range strings.SplitSeq(path, "/") {
		// git~1 is the short name of .git on Windows.
		if strings.EqualFold(name, ".git") || strings.EqualFold(name, "git~1") {
			return "it belongs to git"
		}
	}
	if top, _, _ := strings.Cut(path, "/"); fold(top) == ownDir {
		return ownDir + " is for studio's own files"
	}
	return ""
}

// unportable says why some system could not hold a file or folder of this
// name, or returns "".
func unportable(name string) string {
	switch {
	case len(name) > maxNameBytes:
		return "a name may be at most " + strconv.Itoa(maxNameBytes) + " bytes long"
	case strings.ContainsFunc(name, unicode.IsControl):
		return "a name may not hold control characters"
	case strings.ContainsAny(name, `<>:"/\|?*`):
		return `Windows allows none of < > : " / \ | ? * in a name`
	case strings.HasSuffix(name, ".") || strings.HasSuffix(name, " "):
		return "Windows allows no name to end in a dot or a space"
	case IsDevice(name):
		return "Windows keeps the name " + quoted(name) + " for a device"
	}
	return ""
}

// IsDevice is true of the names that Windows allows no file to have, such as "aux".
func IsDevice(name string) bool {
	stem, _, _ := strings.Cut(name, ".")
	stem = strings.ToUpper(strings.TrimRight(stem, " "))
	switch stem {
	case "CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$":
		return true
	}
	if !strings.HasPrefix(stem, "COM") && !strings.HasPrefix(stem, "LPT") {
		return false
	}
	port := []rune(stem[3:])
	return len(port) == 1 && strings.ContainsRune("0123456789¹²³", port[0])
}

// fold maps names that Windows or macOS take for the same to one string.
func fold(name string) string {
	return cases.Fold().String(norm.NFD.String(name))
}

// quoted keeps control characters in a bad path away from the terminal.
func quoted(path string) string { return strconv.Quote(path) }
