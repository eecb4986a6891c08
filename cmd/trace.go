package cmd

import "github.com/spf13/cobra"

func newTrace(_ *app) *cobra.Command { return &cobra.Command{Use: "trace"} }
