"""Trying many machines on a puzzle, to prove that luck does not solve it and that no smaller one does."""
