package config

// Manifest is the lasting choices about the control manifest.
type Manifest struct{}
