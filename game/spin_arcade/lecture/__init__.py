"""Decks, their questions, and the votes of a room."""
