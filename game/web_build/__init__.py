"""Builds and serves the browser edition. Nothing in the game imports this package."""
