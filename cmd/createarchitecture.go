package cmd

import "github.com/spf13/cobra"

func newCreateArchitecture(_ *app) *cobra.Command { return &cobra.Command{Use: "create-architecture"} }
