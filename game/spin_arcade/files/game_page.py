"""The whole game as one HTML file: a shell, and then each of the game's files, gzipped and spelled in text.

Pages are kept for years and later builds read them, so the format must not change.
In a browser, `embedded-files.js` reads it and `page-writer.js` writes it.
"""

import gzip
import re
import zlib
from pathlib import Path

import numpy as np

from ..physics.errors import InputError
from .pages import render_page
from .resources import ASSETS

PAGE_NAME = "spin-arcade.html"

_OPENING = re.compile(rb'<title>[^<]*<[^<>]*>\s*<meta name="spin-arcade-link" content="[^"]*">')
_FILE = re.compile(rb'<script type="text/plain" data-file="([^"]+)" data-size="([0-9]{1,9})">([^<]*)<')
_END = b'<template id="end-of-files">'
# Five letters spell four bytes, which is 0.9 MB less than base64. A "<" could end the script, so "~" is used.
_FIRST_LETTER, _BASE = ord("("), 85
_PLACE_VALUES = _BASE ** np.arange(4, -1, -1, dtype=np.uint32)


def carried_page() -> Path | None:
    """Returns the page that was installed with this game. Only a release's wheel has one."""
    path = ASSETS.parent / PAGE_NAME
    return path if path.is_file() else None


def page_opening_on(page: bytes, link: str, title: str) -> bytes:
    """Returns a copy of `page` that is called `title`, and opens on the fragment of `link`, such as "#rush".

    Raises InputError if `page` is not the game's page.
    """
    found = _opening(page)
    fragment = link.partition("#")[2] if "#" in link else link
    opening = render_page("game_page_opening.html", title=title, fragment=f"#{fragment}" if fragment else "")
    return page[: found.start()] + opening.encode(errors="replace") + page[found.end() :]


def is_game_page(content: bytes) -> bool:
    """Whether `content` is a whole and undamaged page, whatever it opens on."""
    try:
        return bool(files_in_page(content))
    except InputError:
        return False


def page_holding(shell: bytes, files: dict[str, bytes]) -> bytes:
    """Returns the page that starts with the HTML in `shell`, and holds `files`."""
    packed = {name: gzip.compress(content, mtime=0) for name, content in files.items()}
    spelled = [(name, len(content), _spell(content).decode()) for name, content in packed.items()]
    return shell + render_page("game_page_files.html", files=spelled).encode() + b"\n"


def files_in_page(page: bytes) -> dict[str, bytes]:
    """Returns the files that `page` holds, by name. Raises InputError if it is not a whole page."""
    _opening(page)
    try:
        return {
            name.decode(): gzip.decompress(_read_spelling(text)[: int(size)])
            for name, size, text in _FILE.findall(page)
        }
    except (ValueError, OSError, EOFError, zlib.error):
        raise InputError("This copy of the game's page is damaged. Copy or download it again.") from None


def _opening(page: bytes) -> re.Match[bytes]:
    if not (found := _OPENING.search(page)):
        raise InputError(f"This is not {PAGE_NAME}, the game as one page.")
    if page.rfind(_END) < 0:
        raise InputError("This copy of the game's page is cut off. Copy or download it again.")
    return found


def _spell(content: bytes) -> bytes:
    words = np.frombuffer(content + bytes(-len(content) % 4), ">u4")
    digits = words[:, None] // _PLACE_VALUES % _BASE
    return bytes((digits + _FIRST_LETTER).astype(np.uint8)).replace(b"<", b"~")


def _read_spelling(text: bytes) -> bytes:
    digits = np.frombuffer(text.replace(b"~", b"<"), np.uint8).reshape(-1, 5) - _FIRST_LETTER
    return bytes((digits @ _PLACE_VALUES).astype(">u4").tobytes())
