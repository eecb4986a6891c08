// Command studio turns a game's design documents into work that a programmer
// can start.
package main

import (
	"os"

	"studio/cmd"
)

func main() { os.Exit(cmd.Main()) }
