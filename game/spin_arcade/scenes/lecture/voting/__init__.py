"""Asking the room a question, and showing its votes."""
