"""Sending a build step's shipments through the player's machine."""
