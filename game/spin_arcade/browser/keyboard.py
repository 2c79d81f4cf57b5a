"""Turns the page's keys and text into pygame's events."""

import re
import string
from collections.abc import Iterator

import pygame
from pygame.event import Event

from .bridge import PageEvent

_KEYS = {
    **{"Enter": pygame.K_RETURN, "Escape": pygame.K_ESCAPE, "Tab": pygame.K_TAB},
    **{"Backspace": pygame.K_BACKSPACE, "Delete": pygame.K_DELETE, "Insert": pygame.K_INSERT},
    **{"Home": pygame.K_HOME, "End": pygame.K_END, "PageUp": pygame.K_PAGEUP, "PageDown": pygame.K_PAGEDOWN},
    **{"ArrowLeft": pygame.K_LEFT, "ArrowRight": pygame.K_RIGHT},
    **{"ArrowUp": pygame.K_UP, "ArrowDown": pygame.K_DOWN},
    **{"Shift": pygame.K_LSHIFT, "Control": pygame.K_LCTRL, "Alt": pygame.K_LALT, "Meta": pygame.K_LGUI},
    **{f"F{number}": pygame.K_F1 + number - 1 for number in range(1, 13)},
}
_SCANCODES = {
    **{f"Key{letter}": code for code, letter in enumerate(string.ascii_uppercase, pygame.KSCAN_A)},
    **{f"Digit{digit}": code for code, digit in enumerate("1234567890", pygame.KSCAN_1)},
    **{"BracketLeft": pygame.KSCAN_LEFTBRACKET, "BracketRight": pygame.KSCAN_RIGHTBRACKET},
    "Period": pygame.KSCAN_PERIOD,
}
_FIRST_SPARE_SCANCODE = 1000
_MODIFIERS = {
    "shift": pygame.KMOD_LSHIFT,
    "ctrl": pygame.KMOD_LCTRL,
    "alt": pygame.KMOD_LALT,
    "meta": pygame.KMOD_LGUI,
}
# Quitting and a new window are the browser's, and so is its own fullscreen. Pasting comes back as an event.
CHORDS_LEFT_TO_BROWSER = ("ctrl+q", "ctrl+n", "f11", "ctrl+v")


def key_event(raw: PageEvent) -> Event:
    """Returns the KEYDOWN or KEYUP for one of the page's. Alt+N stands in for Ctrl+N, which no page gets."""
    name = raw["key"]
    mod = sum(bit for modifier, bit in _MODIFIERS.items() if raw[modifier])
    if raw["code"] == "KeyN" and mod == pygame.KMOD_LALT:
        name, mod = "n", pygame.KMOD_LCTRL
    letter = name if len(name) == 1 else ""
    # The game tells keys apart by their scancode, so each needs a number of its own.
    code = _SCANCODES.setdefault(raw["code"], _FIRST_SPARE_SCANCODE + len(_SCANCODES)) if raw["code"] else 0
    kind = pygame.KEYDOWN if raw["type"] == "keydown" else pygame.KEYUP
    key = ord(letter.lower()[0]) if letter else _KEYS.get(name, pygame.K_UNKNOWN)
    return Event(kind, key=key, mod=mod, scancode=code, unicode=letter)


def is_shortcut(raw: PageEvent) -> bool:
    """Whether the browser may have a use for this key. Windows reports AltGr as Ctrl with Alt."""
    named = len(raw["key"]) != 1
    command = raw["meta"] or raw["ctrl"] != raw["alt"] or (raw["ctrl"] and named)
    return bool(command or (named and (raw["key"] not in _KEYS or re.fullmatch(r"F\d+", raw["key"]))))


def press(key: int, mod: int = 0) -> Event:
    """Returns a made-up press of `key`, with no scancode."""
    return Event(pygame.KEYDOWN, key=key, mod=mod)


def text_events(raw: PageEvent) -> Iterator[Event]:
    """Yields the events for a change to the page's text field."""
    yield Event(pygame.TEXTEDITING, text="")
    for _ in range(raw["erased"]):
        yield press(pygame.K_BACKSPACE)
    if raw["text"]:
        yield Event(pygame.TEXTINPUT, text=raw["text"])
