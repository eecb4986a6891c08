package term

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// questionHeight is about the most rows that a menu takes.
const questionHeight = 16

// Paged shows what show prints to Out a screenful at a time, ahead of a question.
// The text stays in the terminal's history, to be looked at while answering.
// It pauses only on a terminal that can move its cursor, with somebody to ask.
func (s *Streams) Paged(ctx context.Context, show func()) error {
	form, canPause := s.prompter.(*formPrompter)
	if !canPause || s.screen == nil {
		show()
		return nil
	}
	var text strings.Builder
	out := s.Out
	s.Out = &text
	show()
	s.Out = out

	used, rest, paused, byEnter := form.unread, text.String(), false, false
	for {
		width, height := sizeOf(s.screen)
		page, rows := firstPage(rest, width, height-1-used)
		write(s.Out, page)
		// The question must not push the last page out of sight, nor follow straight on an Enter.
		if rest = rest[len(page):]; rest == "" && !byEnter && (!paused || rows+questionHeight <= height) {
			return nil
		}
		wait := &pause{linesLeft: strings.Count(rest, "\n")}
		if err := runModel(ctx, wait, form.in, form.out); err != nil || wait.refusal != nil {
			return cmp.Or(wait.refusal, err)
		}
		if wait.skip || rest == "" {
			write(s.Out, rest)
			return nil
		}
		used, paused, byEnter = 0, true, wait.byEnter
	}
}

// firstPage is as many whole lines as fit in room rows, at least one, and the rows that they take.
func firstPage(text string, width, room int) (page string, rows int) {
	end := 0
	for line := range strings.Lines(text) {
		taken := max(1, (ansi.StringWidth(line)+width-1)/width)
		if rows+taken > room && end > 0 {
			break
		}
		end, rows = end+len(line), rows+taken
	}
	return text[:end], rows
}

// pause waits for a key between two pages. Enter turns a page but does not leave the
// last: pressed once too often, it would answer the question that follows.
type pause struct {
	linesLeft           int
	over, skip, byEnter bool
	refusal             error
}

// Init implements tea.Model.
func (*pause) Init() tea.Cmd { return nil }

// Update implements tea.Model.
func (p *pause) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case refusalMsg:
		p.refusal = msg.reason
	case tea.KeyMsg:
		switch msg.String() {
		case "ctrl+c":
			p.refusal = ErrInterrupted
		case "ctrl+d":
			p.refusal = ErrNoAnswer
		case "q", "Q", "esc":
			p.skip = true
		case "enter":
			if p.byEnter = true; p.linesLeft == 0 {
				return p, nil
			}
		case " ", "pgdown", "down":
		default:
			return p, nil
		}
	default:
		return p, nil
	}
	p.over = true
	return p, tea.Quit
}

// View implements tea.Model.
func (p *pause) View() string {
	if p.over {
		return ""
	}
	hint := fmt.Sprintf(" Space for more • q to skip to the menu • lines left: %d ", p.linesLeft)
	if p.linesLeft == 0 {
		hint = " End • Space for the menu "
		if p.byEnter {
			hint = " End • Space for the menu; one Enter too many would answer it "
		}
	}
	return ansi.Style{}.Reverse().Styled(hint)
}

// lineCounter counts the lines that pass through it.
type lineCounter struct {
	out   io.Writer
	lines *int
}

func (c lineCounter) Write(text []byte) (int, error) {
	*c.lines += bytes.Count(text, []byte("\n"))
	return c.out.Write(text)
}
