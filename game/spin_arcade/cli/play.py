"""spin-arcade [FILE or LINK]: the game."""

import argparse
import os

from ..files.links import find_link
from ..files.toml.documents import read_document
from ..files.uploads import is_zip
from ..scenes.opening import open_link
from ..scenes.start import start_for_player
from .options import input_path
from .window_options import add_window_flags, open_window, play


def configure(parser: argparse.ArgumentParser) -> None:
    what = "an experiment, level, assignment, deck, folder or zip of levels, or link"
    parser.add_argument("file", nargs="?", metavar="FILE", help=what)
    parser.add_argument("--lab", action="store_true", help="open the laboratory")
    add_window_flags(parser)


def execute(arguments: argparse.Namespace) -> int:
    is_link = find_link(arguments.file or "") and not os.path.lexists(arguments.file)
    link = arguments.file if is_link else ""
    path = None if link or arguments.file is None else input_path(arguments.file)
    if path and not (path.is_dir() or is_zip(path)):
        # A file that cannot be read at all is refused before a window flashes up.
        read_document(path)
    route = "lab" if arguments.lab else "menu" if link else ""
    app = start_for_player(open_window(arguments), path, arguments.seed, recover=True, route=route)
    open_link(app, link)
    return play(app, arguments)
