"""Picks the subcommand and turns bad input into one message and exit status 2."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from ..physics.errors import InputError, suggestion

# Each is a module of this package with configure(parser) and execute(arguments) -> exit status.
# Only the one asked for is imported, so text commands never load pygame.
COMMANDS = {
    "run": "print the counts and probabilities of an experiment",
    "sweep": "vary a dial or an angle, one row a setting",
    "console": "do experiments in a text dialog",
    "render": "draw a running bench as PNG or GIF, with no display",
    "levels": "list the levels",
    "check": "validate files and prove levels solvable",
    "present": "give a lecture from a deck",
    "kiosk": "run unattended at an exhibit",
    "worksheet": "write a chapter's printable worksheet and answer key",
    "merge": "merge students' progress reports into one CSV",
    "bench": "measure this machine",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        return _dispatch(list(sys.argv[1:] if argv is None else argv))
    except InputError as error:
        print(f"spin-arcade: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone, as with `| head`; stop Python complaining again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _dispatch(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        parser = _Parser(prog=f"spin-arcade {name}", description=COMMANDS[name].capitalize() + ".")
    else:
        if words and words[0].isalpha() and not Path(words[0]).exists():
            raise InputError(
                f'"{words[0]}" is neither a command nor a file. {suggestion(words[0], COMMANDS)}'
            )
        name = "play"
        parser = _Parser(
            prog="spin-arcade",
            description="A Stern-Gerlach laboratory. With no command, opens the game.",
            epilog="commands:\n" + "\n".join(f"  {word:<11}{summary}" for word, summary in COMMANDS.items()),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    command = import_module(f"{__package__}.{name}")
    command.configure(parser)
    status: int = command.execute(parser.parse_args(words))
    return status
