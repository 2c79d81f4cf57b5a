"""Levels, goals, judging and scoring. Loads no pygame."""
