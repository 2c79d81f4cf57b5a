"""The cards, panels and tags around the bench of a level."""
