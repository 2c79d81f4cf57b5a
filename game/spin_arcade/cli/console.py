"""spin-arcade console: experiments as a plain text dialog, which also suits screen readers."""

import argparse
import sys
from contextlib import suppress

import numpy as np

from ..analysis.console.dialog import ConsoleDialog
from ..physics.errors import InputError
from .options import add_seed
from .streams import read_any_encoding


def configure(parser: argparse.ArgumentParser) -> None:
    add_seed(parser)


def execute(arguments: argparse.Namespace) -> int:
    dialog = ConsoleDialog(np.random.default_rng(arguments.seed), _tell)
    read_any_encoding()
    prompt = "> " if sys.stdin.isatty() else ""
    if prompt:
        with suppress(ImportError):
            import readline  # noqa: F401  (loading it gives input() a history)
        _tell("Spin Arcade console. Try: prepare 1000, then measure x, then select up. Type help for more.")
    while not dialog.finished:
        try:
            if reply := dialog.answer(input(prompt).lstrip("\ufeff")):
                print(reply, flush=True)
        except InputError as error:
            _tell(str(error))
        except EOFError:
            break
    return 0


def _tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
