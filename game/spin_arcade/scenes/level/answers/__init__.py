"""The widgets with which a player fills in an answer."""
