"""The screen of each kind of step."""
