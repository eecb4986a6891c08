package cmd

import "github.com/spf13/cobra"

func newCheck(_ *app) *cobra.Command { return &cobra.Command{Use: "check"} }
