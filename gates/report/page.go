package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"strings"
)

// Marker is in every page, so that studio replaces only its own.
const Marker = `<meta name="generator" content="studio report">`

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// HTML is the page. Its policy lets it run its own script only, and fetch nothing.
func (r Report) HTML() ([]byte, error) {
	page, err := template.New("page").Parse(layout)
	if err != nil {
		return nil, err
	}
	// A browser hashes the script after it has normalised line ends.
	code := strings.ReplaceAll(script, "\r\n", "\n")
	sum := sha256.Sum256([]byte(code))
	var out bytes.Buffer
	err = page.Execute(&out, struct {
		Report
		Policy string
		Style  template.CSS
		Script template.JS
	}{r, "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'", template.CSS(style), template.JS(code)})
	return out.Bytes(), err
}
