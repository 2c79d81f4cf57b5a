"""spin-arcade present [DECK ...]: a lecture, or its speaker notes."""

import argparse
from pathlib import Path

from ..files.messages import printable
from ..files.storage import write_atomic
from ..lecture.deck_file import built_in_decks, find_deck, join_decks
from ..physics.errors import InputError
from ..scenes.lecture.notes import notes_page
from ..scenes.start import start_game
from .options import expanded, input_path
from .window_options import add_window_flags, open_window, play


def configure(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(path.stem for path in built_in_decks())
    sources = f"a deck file, bench files, a folder of benches, or one of: {names}"
    parser.add_argument("decks", nargs="*", type=input_path, metavar="DECK", help=sources)
    parser.add_argument("--notes", type=Path, metavar="OUT.html", help="write the speaker notes, and stop")
    add_window_flags(parser)


def execute(arguments: argparse.Namespace) -> int:
    deck = join_decks([find_deck(path) for path in expanded(arguments.decks)]) if arguments.decks else None
    if arguments.notes:
        if deck is None:
            raise InputError("Name a deck, as in: spin-arcade present 1-ten-minutes --notes notes.html")
        if arguments.notes.suffix.lower() not in (".html", ".htm"):
            raise InputError(f"{arguments.notes}: The notes are a web page. End the name with .html.")
        write_atomic(arguments.notes, notes_page(deck))
        print(printable(f"Wrote {arguments.notes}"))
        return 0
    app = start_game(open_window(arguments), seed=arguments.seed, recover=True)
    app.show(app.scene_at("deck", deck) if deck else app.scene_at("lecture"))
    return play(app, arguments)
