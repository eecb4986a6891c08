package cmd

import "github.com/spf13/cobra"

func newSyncRequirements(_ *app) *cobra.Command { return &cobra.Command{Use: "sync-requirements"} }
