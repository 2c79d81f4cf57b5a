"""Editing a bench with the pointer and the keyboard."""
