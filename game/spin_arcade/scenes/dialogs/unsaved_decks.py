"""Offering back the decks that were being made when the game ended."""

from contextlib import suppress
from functools import partial
from itertools import count
from pathlib import Path

from ...files import autosave
from ...files.file_names import file_name
from ...files.storage import documents_folder, set_aside, write_error_text
from ...files.toml.documents import read_document
from ...lecture.deck_file import Deck, read_deck, save_deck
from ...physics.errors import InputError
from ..app import App
from .offers import Offer

_MOST_NAME_LETTERS = 30


def deck_offers(app: App) -> list[Offer]:
    """An offer for each deck that was left unsaved, newest first."""
    found = []
    for path in autosave.abandoned_autosaves("deck"):
        try:
            deck = read_deck(read_document(path), None)
        except InputError:
            with suppress(OSError):
                app.warn(f"An autosaved deck could not be read. It was kept as {set_aside(path)}.")
            continue
        text = f"Your deck “{deck.title}” was left unsaved."
        restore, save = partial(_restore, app, deck, path), partial(_save_to_documents, app, deck, path)
        found.append(Offer(text, "Bring it back", restore, "Just save it", save, path))
    return found


def _restore(app: App, deck: Deck, path: Path) -> None:
    app.scene_at("deck-maker").take_back(deck, path)


def _save_to_documents(app: App, deck: Deck, path: Path) -> None:
    """Save the deck among the teacher's own, under a name that none of them has."""
    stem = f"recovered {deck.title[:_MOST_NAME_LETTERS]}"
    names = (file_name(f"{stem} {number}" if number > 1 else stem, ".toml") for number in count(1))
    try:
        kept = next(place for name in names if not (place := documents_folder() / name).exists())
        save_deck(deck, kept)
    except OSError as error:
        app.warn(f"Cannot save the deck: {write_error_text(error)} It will be offered again.")
    except InputError as error:
        app.warn(str(error))
    else:
        autosave.discard(path)
        app.notify(f"The deck waits under Lecture, as {kept.name}.")
