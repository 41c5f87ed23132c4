"""The `nitka` command: one module for each subcommand."""
