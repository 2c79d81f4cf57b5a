"""Proving that a level can be won, that luck does not win it, and that no smaller machine does."""
