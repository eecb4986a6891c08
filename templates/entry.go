package templates

// Entry is a new draft of the story layer.
type Entry struct {
	Title, ID, Format, POV, Act, Location string
	// Tiers are in rising exposure.
	Tiers, Headings []string
}

// Template names the layout of a story entry.
func (Entry) Template() string { return "entry.md.tmpl" }

// Tier is where a draft starts: the lowest that a player may meet.
func (e Entry) Tier() string { return e.Tiers[min(1, len(e.Tiers)-1)] }
