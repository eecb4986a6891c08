package design

import "studio/internal/markdown"

// ItemText is a list item's whole text, without its marker and checkbox.
func ItemText(_ *markdown.Document, item *markdown.Block) string { return markdown.ContentOf(item) }
