"""Key presses as readable chords: "space", "shift+tab", "ctrl+z". Cmd counts as Ctrl."""

import re
import sys
from typing import NamedTuple

import pygame
from pygame.event import Event

from ...host import host

ARROWS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
QUIT_CHORD = "ctrl+q"
# macOS keeps F11 for itself.
FULLSCREEN_CHORDS = ("f11", "ctrl+f")

_DIGITS = "1234567890"
_ALIASES = {"enter": "return", "[+]": "+", "[-]": "-", "=": "+"} | {f"[{digit}]": digit for digit in _DIGITS}
# These are taken as typed, since many layouts need Shift or AltGr for them.
_SYMBOLS = set("+-=?[].,<>")
_ALT = pygame.KMOD_ALT | pygame.KMOD_MODE
_MODIFIER_KEYS = {*range(pygame.K_LCTRL, pygame.K_RGUI + 1), pygame.K_MODE}

# What an American keyboard has at each place. Keyboards for other alphabets print it on the key too.
_DIGIT_ROW = dict(enumerate(_DIGITS, pygame.KSCAN_1))
_LATIN_AT = dict(enumerate("abcdefghijklmnopqrstuvwxyz", pygame.KSCAN_A)) | {
    pygame.KSCAN_LEFTBRACKET: "[",
    pygame.KSCAN_RIGHTBRACKET: "]",
    pygame.KSCAN_PERIOD: ".",
}
_OTHER_ALPHABETS = range(0x370, sys.maxunicode)
# Greek and Hebrew have letters to spare, and put punctuation on Q and W.
_PUNCTUATION_ON_LETTERS = {(pygame.KSCAN_Q, ord(";")), (pygame.KSCAN_Q, ord("/")), (pygame.KSCAN_W, ord("'"))}

_REPEATING = re.compile(
    r"(ctrl\+)?(shift\+)?(left|right|up|down|[-+])|(shift\+)?tab|page (up|down)|[].[]|ctrl\+(shift\+)?[zy]"
)
_REPEATING_IN_TEXT = ("backspace", "delete", "ctrl+v")


class Press(NamedTuple):
    """A key press. `digit` is a second meaning: AZERTY's 6 key is "-" too. `repeated` means held down."""

    chord: str = ""
    digit: str = ""
    repeated: bool = False


class Keyboard:
    """Knows which keys are down, since pygame does not mark the presses that it repeats."""

    def __init__(self) -> None:
        self._held: dict[int, str] = {}

    def press(self, event: Event, typing: bool) -> Press:
        """What a KEYDOWN means, with or without a text field in use. Most keys mean nothing while held."""
        chord, scancode = chord_of(event), _scancode(event)
        if scancode in self._held:
            repeats = _REPEATING.fullmatch(chord) or (typing and chord in _REPEATING_IN_TEXT)
            return Press(chord if repeats else "", repeated=True)
        if scancode:
            self._held[scancode] = chord
        plain = not event.mod & (pygame.KMOD_SHIFT | pygame.KMOD_CTRL | pygame.KMOD_GUI | _ALT)
        return Press(chord, _DIGIT_ROW.get(scancode, "") if plain else "")

    def release(self, event: Event) -> None:
        self._held.pop(_scancode(event), None)

    def holds(self, chord: str) -> bool:
        """Whether the key that made this chord is still down."""
        return chord in self._held.values()


def chord_of(event: Event) -> str:
    """The chord of a KEYDOWN, in Latin letters under any layout. A modifier alone gives ""."""
    if event.key in _MODIFIER_KEYS:
        return ""
    alt = event.mod & _ALT
    # Windows reports AltGr as Ctrl with Alt.
    ctrl = event.mod & (pygame.KMOD_CTRL | pygame.KMOD_GUI) and not alt
    typed = getattr(event, "unicode", "")
    if typed in _SYMBOLS or (typed in set(_DIGITS) and not (ctrl or alt)):
        return ("ctrl+" if ctrl else "") + _ALIASES.get(typed, typed)
    name = _name_of(event)
    if event.mod & pygame.KMOD_CTRL and event.mod & pygame.KMOD_GUI:
        # These are the system's: a Mac answers Ctrl+Cmd+F with its own fullscreen.
        return ""
    held = (("ctrl+", ctrl), ("alt+", alt), ("shift+", event.mod & pygame.KMOD_SHIFT))
    return "".join(prefix for prefix, down in held if down) + _ALIASES.get(name, name)


def _scancode(event: Event) -> int:
    """Where on the keyboard the key is. It is zero for a key on the screen."""
    return getattr(event, "scancode", 0)


def _name_of(event: Event) -> str:
    scancode = _scancode(event)
    is_foreign = event.key in _OTHER_ALPHABETS or (scancode, event.key) in _PUNCTUATION_ON_LETTERS
    if is_foreign and scancode in _LATIN_AT:
        return _LATIN_AT[scancode]
    return pygame.key.name(event.key) or "unnamed"


def reaches_past_typing(chord: str) -> bool:
    """Whether a chord still works as a shortcut while a text field has the focus."""
    return bool(re.fullmatch(r"escape|f\d+|page (up|down)|ctrl\+(shift\+)?[soqf]", chord))


def with_local_keys(text: str) -> str:
    """Words that name keys, as this computer has them: on a Mac, Ctrl+S is Cmd+S and F11 is Cmd+F."""
    if host().in_browser:
        # A browser keeps Ctrl+N for itself.
        text = text.replace("Ctrl+N", "Alt+N").replace("Ctrl+S, O, N", "Ctrl+S, O; Alt+N")
    if sys.platform == "darwin" or host().apple_keys:
        text = re.sub(r"(^|(?<=\())F11\b", "Cmd+F", text.replace("Ctrl+", "Cmd+"))
    return text
