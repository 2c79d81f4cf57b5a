"""Flags and kinds of argument that several commands share."""

import argparse
import glob
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from ..campaign.chapter_file import names_chapter_file
from ..campaign.level_ids import after_the_move
from ..files.folders import is_system_file, naturally_sorted
from ..physics.errors import InputError
from ..physics.parsing.expressions import parse_whole
from ..physics.sampling import choose_seed, parse_atoms

T = TypeVar("T")


def argument_type(convert: Callable[[str], T]) -> Callable[[str], T]:
    """Returns `convert` as an argparse type, which shows the message of any InputError."""

    def checked(text: str) -> T:
        try:
            return convert(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error).rstrip(".")) from None

    return checked


def add_seed(parser: argparse.ArgumentParser) -> None:
    seed = argument_type(lambda text: choose_seed(parse_whole(text)))
    parser.add_argument("--seed", type=seed, metavar="S", help="the same seed gives the same result")


def add_atoms(parser: argparse.ArgumentParser) -> None:
    atoms = argument_type(parse_atoms)
    parser.add_argument(
        "--atoms", type=atoms, default=1000, metavar="N", help="how many to fire (default 1000)"
    )


def input_path(text: str) -> Path:
    """Returns the path that `text` names. The paths that built-in levels had in earlier releases work too."""
    return Path(text) if os.path.lexists(text) else after_the_move(Path(text))


def bench_path(text: str) -> Path:
    """As `input_path`, for a file that must hold an experiment or a level. Raises InputError."""
    path = input_path(text)
    if names_chapter_file(path):
        raise InputError(f"{path}: This file lists a chapter's levels. Name the file of one of them.")
    return path


def expanded(paths: Iterable[Path]) -> list[Path]:
    """`paths` with patterns such as `*.toml` filled in, which Windows' shells leave to the program.

    Raises InputError for a pattern that matches nothing.
    """
    return [match for path in paths for match in _matches(path)]


def _matches(path: Path) -> list[Path]:
    if os.path.lexists(path) or not {"*", "?"} & set(str(path)):
        return [path]
    # Brackets are ordinary in a Windows name. Path.glob takes no absolute pattern.
    found = map(Path, glob.glob(str(path).replace("[", "[[]"), recursive=True))  # noqa: PTH207
    matches = naturally_sorted(match for match in found if not is_system_file(match.name))
    if not matches:
        raise InputError(f"{path}: No file matches this pattern.")
    return matches
