"""The open laboratory."""
