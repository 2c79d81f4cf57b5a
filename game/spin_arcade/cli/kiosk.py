"""spin-arcade kiosk: an unattended exhibit."""

import argparse
import re

from ..lecture.deck_file import find_deck, load_deck
from ..physics.errors import InputError
from ..physics.parsing.expressions import parse_whole
from ..scenes.exhibit.app import IDLE_SECONDS, PIN, ExhibitApp
from .options import argument_type, input_path
from .window_options import add_window_flags, open_window, play

_MIN_IDLE, _MAX_IDLE = 10, 3600


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "To leave, press Ctrl+Shift+Q or hold the top right corner for 3 seconds, then give the PIN."
    )
    add = parser.add_argument
    idle = f"forget a visitor after so long without a touch (default {IDLE_SECONDS})"
    add("--idle", type=argument_type(_idle_seconds), default=IDLE_SECONDS, metavar="SECONDS", help=idle)
    add("--pin", type=argument_type(_pin), default=PIN, help=f"the organiser's PIN (default {PIN})")
    add("--story", type=input_path, metavar="DECK", help="a deck to play in place of the attract loop")
    add("--windowed", action="store_true", help="run in a window; --size does too")
    add_window_flags(parser)


def execute(arguments: argparse.Namespace) -> int:
    if arguments.windowed and arguments.fullscreen:
        raise InputError("Choose --windowed or --fullscreen, not both.")
    story = load_deck(find_deck(arguments.story)) if arguments.story else None
    arguments.fullscreen |= not (arguments.windowed or arguments.size)
    surface = open_window(arguments)
    app = ExhibitApp(surface, story, idle_limit=arguments.idle, pin=arguments.pin, seed=arguments.seed)
    return play(app, arguments)


def _idle_seconds(text: str) -> int:
    seconds = parse_whole(text)
    if not _MIN_IDLE <= seconds <= _MAX_IDLE:
        raise InputError(f"The idle time runs from {_MIN_IDLE} to {_MAX_IDLE} seconds, not {seconds}.")
    return seconds


def _pin(text: str) -> str:
    if not re.fullmatch(r"[0-9]{4,8}", text):
        raise InputError("A PIN is four to eight digits.")
    return text
