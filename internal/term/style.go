package term

import "github.com/charmbracelet/x/ansi"

// Styled is text that is already sanitised and may carry colour.
type Styled string

// Bold marks a heading or a name.
func (s *Streams) Bold(text string) Styled { return s.paint(ansi.Style{}.Bold(), text) }

// Dim marks a detail.
func (s *Streams) Dim(text string) Styled { return s.paint(ansi.Style{}.Faint(), text) }

// Good marks a success.
func (s *Streams) Good(text string) Styled { return s.paint(foreground(ansi.Green), text) }

// Warn marks something that needs a look.
func (s *Streams) Warn(text string) Styled { return s.paint(foreground(ansi.Yellow), text) }

// Bad marks a failure.
func (s *Streams) Bad(text string) Styled { return s.paint(foreground(ansi.Red), text) }

// foreground takes a colour of the terminal's own palette, which suits its
// background without our asking what that is.
func foreground(color ansi.BasicColor) ansi.Style { return ansi.Style{}.ForegroundColor(color) }

func (s *Streams) paint(style ansi.Style, text string) Styled {
	text = Sanitize(text)
	if !s.color || text == "" {
		return Styled(text)
	}
	return Styled(style.Styled(text))
}
