"""Flags that several commands share."""

import argparse
from collections.abc import Callable
from typing import TypeVar

from ..files.expressions import parse_whole
from ..physics.errors import InputError
from ..physics.sampling import check_atoms, choose_seed

T = TypeVar("T")


def argument_type(convert: Callable[[str], T]) -> Callable[[str], T]:
    """Let argparse show a converter's own message."""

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
    parser.add_argument(
        "--atoms",
        type=argument_type(_atoms),
        default=1000,
        metavar="N",
        help="how many to fire (default 1000)",
    )


def _atoms(text: str) -> int:
    atoms = parse_whole(text)
    check_atoms(atoms)
    return atoms
