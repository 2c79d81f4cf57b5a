"""Gathers the licence of everything that the site bundles into one text."""

import re
from pathlib import Path

from spin_arcade.files.resources import ASSETS

from . import pins
from .archives import Files, only, read_folder
from .runtime import Runtime

_RULE = "=" * 78
_INTRODUCTION = f"""\
Spin Arcade's browser edition includes the software below, each part under its own licence.

The source of Pyodide is at https://github.com/pyodide/pyodide.
The source of pygame-ce is at https://github.com/pygame-community/pygame-ce. Unless this site was built
from an official Pyodide release, it uses version {pins.PYGAME.version} with the changes that
game/web_build/pygame_sources.py makes, in Spin Arcade's source.
You can replace pygame.zip with your own build.
Portions of this software are copyright © The FreeType Project (https://freetype.org). All rights reserved.
"""


def licence_list(runtime: Runtime, bundled: Files) -> bytes:
    """Returns the licences of the game, its fonts, the `runtime` and the `bundled` libraries."""
    texts = {"Spin Arcade": (ASSETS.parent / "LICENSE").read_bytes()}
    texts |= only(read_folder(ASSETS), "*LICENSE*")
    # The interpreter is published without its licences, so the project keeps copies.
    texts |= read_folder(Path(__file__).parent / "licences")
    packages = runtime.numpy | runtime.pygame | bundled
    texts |= sorted(only(packages, "*LICEN[CS]E*", "*LGPL*", "*.dist-info/licenses/*").items())
    parts = [
        f"{_RULE}\n{name}\n{_RULE}\n\n{text.decode(errors='replace').strip()}\n"
        for name, text in texts.items()
    ]
    # The mark tells a browser the encoding, which a static host may not.
    return "\n".join([_INTRODUCTION, *parts]).encode("utf-8-sig")


def licences_in(listing: bytes) -> Files:
    """Returns the licences in a `listing` that `licence_list` made, by the names of their files."""
    _, *parts = re.split(rf"\n{_RULE}\n(\S+)\n{_RULE}\n\n", listing.decode("utf-8-sig"))
    return {name: text.encode() for name, text in zip(parts[::2], parts[1::2], strict=True)}
