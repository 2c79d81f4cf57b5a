"""Handing a page to the browser, or a folder to the file manager."""

import os
import subprocess
import sys
from pathlib import Path

import pygame

# An opener that finds no program ends at once. One that finds a program may run for as long as that does.
_SECONDS_TO_FAIL = 0.4


def open_with_its_program(path: Path) -> bool:
    """Open `path` as a double click would. Returns False if there is no screen or no program for it."""
    if not pygame.display.get_init() or pygame.display.get_driver() in ("dummy", "offscreen"):
        return False
    try:
        if sys.platform == "win32":
            os.startfile(path.absolute())
        else:
            command = ["open" if sys.platform == "darwin" else "xdg-open", str(path.absolute())]
            quiet = subprocess.DEVNULL
            opener = subprocess.Popen(
                command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
            )
            return opener.wait(_SECONDS_TO_FAIL) == 0
    except subprocess.TimeoutExpired:
        return True
    except OSError:
        return False
    return True
