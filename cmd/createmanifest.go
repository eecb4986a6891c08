package cmd

import "github.com/spf13/cobra"

func newCreateManifest(_ *app) *cobra.Command { return &cobra.Command{Use: "create-control-manifest"} }
