"""Finds the texts of a level."""

from dataclasses import fields, is_dataclass

READ_BY_PLAYERS = {"title", "brief", "hints", "after", "debrief", "label", "why", "text", "again"}


def texts(value, key=""):
    """Every text within a level that a player can read."""
    if isinstance(value, str):
        return [value] if key in READ_BY_PLAYERS else []
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if hasattr(value, "items"):
        return [text for name, inner in value.items() for text in texts(inner, name)]
    return [text for inner in value for text in texts(inner, key)] if isinstance(value, tuple | list) else []
