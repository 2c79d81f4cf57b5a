"""The names that Windows, and the USB sticks formatted for it, cannot hold."""

import re
from pathlib import PurePath

from .messages import printable

_FORBIDDEN = re.compile(r'[<>:"|?*\\\x00-\x1f]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\.|$)", re.IGNORECASE)


def windows_name_problem(path: PurePath) -> str:
    """Why Windows cannot have a file at `path`, as a sentence with no full stop; empty if it can."""
    for name in path.parts[1 if path.anchor else 0 :]:
        if sign := _FORBIDDEN.search(name):
            return f"A name on this drive cannot contain “{printable(sign[0])}”"
        if device := _DEVICE.match(name):
            return f"Windows keeps the name {device[1].upper()} for a device"
        if name != ".." and name.endswith((".", " ")):
            return "A name on this drive cannot end with a dot or a space"
    return ""


def file_name(title: str, suffix: str) -> str:
    """A name that any system accepts, made from a user's `title` and ending with `suffix`."""
    stem = re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "untitled"
    return f"{stem}-1{suffix}" if _DEVICE.match(stem) else stem + suffix
