"""The autosave of a deck that is being made. It remembers which file the changes belong in."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..files.autosave import origin_file
from ..files.storage import write_atomic
from ..physics.errors import InputError
from .deck_file import Deck, deck_text, load_deck, save_deck


class Origin(NamedTuple):
    """The file that a deck's unsaved changes belong in, and the deck that it holds."""

    path: Path
    deck: Deck


def save_with_origin(deck: Deck, origin: Origin | None, path: Path) -> None:
    """Write `deck` to the autosave at `path`, and its `origin` beside it."""
    save_deck(deck, path)
    if origin:
        write_atomic(origin_file(path), _digest(origin.deck) + b" " + os.fsencode(origin.path.absolute()))


def origin_of(path: Path) -> Origin | None:
    """Where the deck autosaved at `path` came from, unless saving there would replace something newer."""
    with suppress(InputError, OSError, ValueError):
        digest, _, place = origin_file(path).read_bytes().partition(b" ")
        file = Path(os.fsdecode(place))
        if file.is_file() and _digest(deck := load_deck(file)) == digest:
            return Origin(file, deck)
    return None


def _digest(deck: Deck) -> bytes:
    return hashlib.sha256(deck_text(deck).encode(errors="replace")).hexdigest().encode()
