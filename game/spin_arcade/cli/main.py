"""Picks the subcommand and turns bad input into one message and exit status 2."""

import argparse
import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from traceback import format_exception
from typing import Any, NoReturn

from .. import __version__
from ..physics.errors import InputError, InputWarning, suggestion
from .broken_install import pygame_problem
from .streams import abandon_output, complain, reader_has_gone, write_utf8

# Each is a module of this package with configure(parser) and execute(arguments) -> exit status.
# Only the one asked for is imported, so text commands never load pygame.
COMMANDS = {
    "present": "give a lecture from a deck, or print its notes",
    "votes": "show how a clicker system's export is read",
    "kiosk": "run an unattended exhibit",
    "run": "print the counts and probabilities of an experiment",
    "sweep": "vary a dial or an angle, one row a setting",
    "console": "do experiments in a text dialog",
    "render": "draw a running bench as PNG or GIF, with no display",
    "levels": "list the levels",
    "check": "validate files and prove levels solvable",
    "judge": "judge an experiment file as the answer to a level",
    "worksheet": "write a chapter's printable worksheet and answer key",
    "package": "write the game as one page, or a SCORM package, that opens on a file",
    "merge": "gather students' progress reports into a table or a class page",
    "bench": "measure this machine",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    write_utf8()
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        complain(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if not reader_has_gone(error):
            cause = error.strerror or error
            complain(f"{error.filename}: {cause}." if error.filename else f"{cause}.")
        abandon_output()
        return 1
    except (ImportError, AttributeError) as error:
        if "pygame" not in "".join(format_exception(error)) or not (problem := pygame_problem()):
            raise
        complain(problem)
        return 1


def _run(argv: Sequence[str]) -> int:
    try:
        with _cautions_printed():
            execute, arguments = parse(argv)
            return execute(arguments)
    finally:
        # Output that cannot be written must fail here, and not as Python exits.
        print(end="", flush=True)


@contextmanager
def _cautions_printed() -> Iterator[None]:
    """Print each caution once, as a message and not as Python's warning with a line of source."""
    printed: set[str] = set()
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, InputWarning):
            usual(message, category, *place, **more)
        elif str(message) not in printed:
            printed.add(str(message))
            complain(f"warning: {message}")

    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = show
        yield


def parse(argv: Sequence[str]) -> tuple[Callable[[argparse.Namespace], int], argparse.Namespace]:
    """The command that these words ask for, and its arguments."""
    words = list(argv)
    if words and words[0].lower() in COMMANDS:
        summary = COMMANDS[name := words.pop(0).lower()]
        parser = _Parser(prog=f"spin-arcade {name}", description=f"{summary[0].upper()}{summary[1:]}.")
    else:
        if words == ["help"]:
            words = ["--help"]
        if words and words[0].isalpha() and not os.path.lexists(words[0]):
            advice = suggestion(words[0], COMMANDS)
            raise InputError(f'"{words[0]}" is neither a command nor a file. {advice}')
        name = "play"
        parser = _Parser(
            prog="spin-arcade",
            description="A Stern-Gerlach laboratory. With no command, opens the game.",
            epilog="commands:\n" + "\n".join(f"  {word:<11}{summary}" for word, summary in COMMANDS.items()),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        parser.add_argument("--version", action="version", version=f"spin-arcade {__version__}")
        if words == ["--version"]:
            # Answer before the game is loaded: the version is most wanted when the game does not start.
            parser.parse_args(words)
    command = import_module(f"{__package__}.{name}")
    command.configure(parser)
    return command.execute, parser.parse_args(words)
