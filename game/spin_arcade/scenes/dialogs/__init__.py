"""Overlays that every scene shares."""
