"""Saving a screenshot in the player's folder."""

from collections.abc import Callable
from datetime import datetime
from itertools import count

from pygame import Surface

from ..files.storage import documents_folder, write_atomic
from ..host import host


def save_screenshot(surface: Surface, notify: Callable[[str], None], warn: Callable[[str], None]) -> None:
    """Save `surface` under a new name. `notify` is told where, or `warn` is told why not."""
    paths = (documents_folder() / f"screenshot-{datetime.now():%Y-%m-%d}-{number}.png" for number in count(1))
    try:
        path = next(path for path in paths if not path.exists())
        write_atomic(path, host().png(surface))
    except OSError as error:
        warn(f"Cannot save the screenshot in {documents_folder()}: {error.strerror}.")
    else:
        notify(host().saved_notice(path) if host().in_browser else f"Screenshot saved as {path}")
