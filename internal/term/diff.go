package term

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// Diff prints the change to a file as a unified diff, and nothing if there is
// none. An empty before stands for a new file.
func (s *Streams) Diff(path, before, after string) {
	const headerLines = 2
	from, to := "a/"+oneLine(path), "b/"+oneLine(path)
	if before == "" {
		from = "/dev/null"
	}
	var out strings.Builder
	count := 0
	for line := range strings.Lines(udiff.Unified(from, to, before, after)) {
		line = strings.TrimSuffix(line, "\n")
		count++
		if count <= headerLines {
			out.WriteString(string(s.Bold(line)) + "\n")
		} else {
			out.WriteString(string(s.hunkLine(line)) + "\n")
		}
	}
	write(s.Out, out.String())
}

func (s *Streams) hunkLine(line string) Styled {
	switch {
	case strings.HasPrefix(line, "+"):
		return s.Good(line)
	case strings.HasPrefix(line, "-"):
		return s.Bad(line)
	case strings.HasPrefix(line, "@@"):
		return s.Dim(line)
	}
	return Styled(Sanitize(line))
}
