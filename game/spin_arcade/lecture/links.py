"""Links to decks."""

from ..files.links import Link, pack
from ..files.parcels import MAIN
from .deck_file import Deck, built_in_decks, deck_text, load_deck


def deck_link(deck: Deck) -> Link:
    """Returns the link that presents `deck`: by its name if it comes with the game. Raises InputError."""
    named = next((path.stem for path in built_in_decks() if load_deck(path) == deck), "")
    return Link("deck", named) if named else pack("own-deck", {MAIN: deck_text(deck)})
