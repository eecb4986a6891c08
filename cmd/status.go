package cmd

import "github.com/spf13/cobra"

func newStatus(_ *app) *cobra.Command { return &cobra.Command{Use: "status"} }
