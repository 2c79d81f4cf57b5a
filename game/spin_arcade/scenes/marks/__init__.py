"""Merging a class's reports, and the page that shows its marks."""
