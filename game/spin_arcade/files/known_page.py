"""The one-file game from which the desktop makes pages: the one that it carries, or one that it was shown."""

from contextlib import suppress
from pathlib import Path

from ..physics.errors import InputError
from .game_page import PAGE_NAME, carried_page, files_in_page
from .storage import home, write_atomic

_MOST_BYTES = 100_000_000


def known_page() -> bytes | None:
    """Returns the page that came with this game, or else the one that it was last shown, or else None."""
    for path in filter(None, (carried_page(), home() / PAGE_NAME)):
        with suppress(InputError):
            return read_page(path)
    return None


def read_page(path: Path) -> bytes:
    """Returns the game's page at `path`. Raises InputError if there is none."""
    try:
        with path.open("rb") as file:
            page = file.read(_MOST_BYTES)
        files_in_page(page)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return page


def remember_page(page: bytes) -> None:
    """Keep a copy, since the original may be on a USB stick. Raises OSError."""
    write_atomic(home() / PAGE_NAME, page)
