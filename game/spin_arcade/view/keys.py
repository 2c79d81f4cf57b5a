"""Key presses as readable chords: "space", "shift+tab", "ctrl+z". Cmd counts as Ctrl."""

import re

import pygame
from pygame.event import Event

ARROWS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
_ALIASES = {"enter": "return", "[+]": "+", "[-]": "-", "=": "+"}
# These are taken as typed, since many layouts need Shift or AltGr for them.
_SYMBOLS = set("+-=?[].,<>")


def chord_of(event: Event) -> str:
    ctrl = event.mod & (pygame.KMOD_CTRL | pygame.KMOD_GUI)
    typed = getattr(event, "unicode", "")
    if typed in _SYMBOLS and not ctrl:
        return _ALIASES.get(typed, typed)
    name = pygame.key.name(event.key)
    held = (
        ("ctrl+", ctrl),
        ("alt+", event.mod & pygame.KMOD_LALT),
        ("shift+", event.mod & pygame.KMOD_SHIFT),
    )
    return "".join(prefix for prefix, down in held if down) + _ALIASES.get(name, name)


def reaches_past_typing(chord: str) -> bool:
    """Whether a chord still works as a shortcut while a text field has the focus."""
    return bool(re.fullmatch(r"escape|f\d+|page (up|down)|ctrl\+(shift\+)?[soq]", chord))
