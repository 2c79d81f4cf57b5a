"""The game's screens: input in, picture out."""
