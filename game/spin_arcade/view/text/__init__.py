"""Measuring, wrapping and drawing text in any script."""
