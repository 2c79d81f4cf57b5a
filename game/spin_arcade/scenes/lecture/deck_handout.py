"""Handing out a deck, with its notes."""

from functools import partial

from ...files.file_names import file_name
from ...lecture.deck_file import Deck, deck_text
from ...lecture.links import deck_link
from ..app import App
from ..dialogs.hand_out import Handout, PlainFile, hand_out

HAND_OUT_TIP = "Hand out this deck, with its notes"


def hand_out_deck(app: App, deck: Deck) -> None:
    title = deck.title or "A deck"
    file = PlainFile(file_name(title, ".toml"), partial(deck_text, deck))
    hand_out(app, Handout(title, partial(deck_link, deck), file))
