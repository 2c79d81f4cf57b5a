"""Builds the ordinary game, and opens its first screen: a file, the title, or where the player was."""

from functools import partial
from pathlib import Path

from pygame import Surface

from ..files.autosave import abandoned_autosaves
from ..files.settings import Settings
from ..files.storage import assignment_files
from .app import App
from .dialogs.message import Message
from .opening import go_with_levels, open_link, open_or_explain, open_path
from .routes import NEED_LEVELS, PLACES
from .scene import Scene

_UNSAVED = "The game ended before some of your work was saved. The laboratory can bring it back."


def start_game(
    surface: Surface, path: Path | None = None, seed: int | None = None, recover: bool = False
) -> App:
    """The game on its first bench, or on a file. A wrong file raises InputError."""
    app = App(surface, open_or_explain, open_link=open_link, seed=seed, recover=recover)
    _open_over(app, path, "lab")
    return app


def start_for_player(
    surface: Surface,
    path: Path | None = None,
    seed: int | None = None,
    recover: bool = False,
    route: str = "",
) -> App:
    """The game on a file, or at `route`, or else where the player was last. It remembers where they go.

    A newcomer gets the title screen. A wrong file raises InputError.
    """
    app = App(surface, open_or_explain, open_link=open_link, seed=seed, recover=recover)
    app.remembers_place = True
    if path or route:
        _open_over(app, path, route or "menu")
        return app
    place = _last_place(app.settings)
    app.go("menu" if place in NEED_LEVELS else place)
    if place in NEED_LEVELS:
        go_with_levels(app, place, then=partial(_mention_unsaved_work, app, place))
    else:
        _mention_unsaved_work(app, place)
    return app


def _open_over(app: App, path: Path | None, route: str) -> None:
    if path:
        open_path(app, path)
    if type(app.scene) is Scene:
        # A file that is still being read, or that raises a question, needs a screen behind its dialog.
        dialogs = app.overlays
        app.go(route)
        for dialog in dialogs:
            app.open(dialog)


def _last_place(settings: Settings) -> str:
    if settings.place == "homework" and not assignment_files():  # It was a teacher's preview, or is removed.
        return "menu"
    if settings.place in PLACES.values():
        return settings.place
    # Earlier releases stored no place, only what their laboratory was to offer.
    if settings.homework:
        return "homework"
    return "campaign" if settings.campaign_under_way else "lab" if settings.campaign_offered else "menu"


def _mention_unsaved_work(app: App, place: str) -> None:
    """The laboratory offers every kind of unsaved work by itself, and the list of lectures offers decks."""
    kinds = {"lab": (), "lecture": ("bench", "level")}.get(place, ("bench", "level", "deck"))
    if any(abandoned_autosaves(kind) for kind in kinds):
        choices = {"To the laboratory": partial(app.go, "lab"), "Not now": None}
        app.open(Message(app, "Unsaved work was found", _UNSAVED, choices))
