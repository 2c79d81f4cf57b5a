"""spin-arcade [FILE]: the game."""

import argparse
from pathlib import Path

from ..files.documents import read_document
from ..scenes.start import start_game
from .window_options import add_window_flags, open_window, play


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="an experiment, level, deck or folder of levels"
    )
    add_window_flags(parser)


def execute(arguments: argparse.Namespace) -> int:
    if arguments.file and not arguments.file.is_dir():
        # A file that cannot be read at all is refused before a window flashes up.
        read_document(arguments.file)
    return play(start_game(open_window(arguments), arguments.file, arguments.seed, recover=True), arguments)
