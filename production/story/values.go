package story

import (
	"strings"

	"studio/internal/ascii"

	"studio/internal/lang"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/production/internal/progress"
)

// ParseStatus reads a status field. The leading word decides, unless it is negated or struck through.
func ParseStatus(text string) Status { return Status(progress.Of(text)) }

// Label is the status as a story's header writes it.
func (s Status) Label() string {
	switch s {
	case InProgress:
		return "In Progress"
	case Review:
		return "In Review"
	case Done:
		return "Complete"
	}
	return words.Capitalized(string(s))
}

var types = lang.Choice[Type]{
	{Value: Logic, Words: lang.StoryType.Logic},
	{Value: Integration, Words: lang.StoryType.Integration},
	{Value: VisualFeel, Words: lang.StoryType.VisualFeel},
	{Value: UI, Words: lang.StoryType.UI},
	{Value: ConfigData, Words: lang.StoryType.ConfigData},
}

// ParseType reads a type field. Of several types the first counts.
func ParseType(text string) Type { return knownTypes(text) }

var knownTypes = lang.Remembered(func(text string) Type {
	named, _, _ := types.First(markdown.Plain(text))
	return named
})

// A dash with a remark after it denies too.
var denials = lang.Any(lang.Value.None, lang.Literal("— ("))

// opensWith is the text after the phrase that it opens with, below any markup.
func opensWith(text string, phrases *lang.Concept) (rest string, found bool) {
	if text != "" && !ascii.IsLetter(text[0]) {
		text = strings.TrimLeft(text, " \n*_`([（")
	}
	if rest, found = phrases.CutName(text); !found {
		return "", false
	}
	return rest, true
}

// Denied reports whether the value opens with "N/A", "None" or the like.
func (v Stated) Denied() bool {
	_, found := opensWith(v.Text, denials)
	return found
}

// Waived reports whether the value is "N/A" or the like, with a reason.
func (v Stated) Waived() bool {
	reason, found := opensWith(v.Text, denials)
	return found && strings.Trim(reason, " \n*_`.。()[]—–-:") != ""
}

// Filled reports whether there is a value, and more than a placeholder for one.
func (v Stated) Filled() bool {
	_, placeholder := opensWith(v.Text, lang.Value.Unfilled)
	return !placeholder && strings.TrimLeft(v.Text, " \n*_`.()[]—–-?…") != ""
}
