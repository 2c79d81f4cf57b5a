"""A level: its model and file, its kinds of step, and the playing, explaining and proving of it."""
