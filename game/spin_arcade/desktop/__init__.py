"""The host for Windows, macOS and Linux."""
