"""The spin-arcade command and its subcommands."""
