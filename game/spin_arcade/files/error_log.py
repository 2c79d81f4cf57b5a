"""The log of unexpected errors."""

import sys
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from .storage import home, write_atomic

LOG_NAME = "errors.log"
# An exhibit may run for months, so only the newest part is kept.
_MOST_CHARACTERS_KEPT = 200_000


def log_error(error: Exception) -> Path | None:
    """Add `error` to the log. Returns the log's path, or None if it could only go to standard error."""
    path = home() / LOG_NAME
    entry = f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{''.join(traceback.format_exception(error))}\n"
    earlier = ""
    with suppress(OSError):
        earlier = path.read_text(encoding="utf-8", errors="replace")
    try:
        write_atomic(path, earlier[-_MOST_CHARACTERS_KEPT:] + entry)
    except OSError:
        print(entry, file=sys.stderr)
        return None
    return path
