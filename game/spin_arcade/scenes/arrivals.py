"""What arrives from elsewhere: each kind of link, an assignment, and a player's progress.

A new kind of link needs a function here, and a line in `_KINDS`.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from ..campaign.chapters import reading_campaign
from ..campaign.links import campaign_level, read_solution
from ..campaign.progress import Progress
from ..campaign.progress_file import read_progress
from ..campaign.shelf import remove_kept, shelve
from ..classroom.assignment import Assignment, read_assignment
from ..classroom.homework import held, hold, place_of
from ..files.experiment_file import experiment_in
from ..files.links import Link, unpack
from ..files.messages import printable
from ..files.parcels import MAIN, main_document, unpacked_files
from ..files.toml.documents import parse_document
from ..files.toml.tables import Table
from ..lecture.deck_file import built_in_decks, load_deck, read_deck
from ..level.level_file import load_level
from ..physics.errors import InputError, cautions
from .app import App
from .dialogs.message import Message
from .dialogs.working import after_work

# What shows the thing. It is called only once the link has been read, and unsaved work is safe.
Show = Callable[[], None]
_LOADING = "Loading the levels…"
MODES = ("menu", "lab", "rush", "lecture", "deck-maker")


def read_link(app: App, link: Link) -> Show:
    """Returns what shows the contents of `link` in `app`. A wrong link raises InputError."""
    if link.kind in MODES:
        return partial(app.go, link.kind)
    if link.kind not in _KINDS:
        raise InputError(
            f"This game knows no link of the kind “{link.kind[:40]}”. "
            "The link may be cut off, or made by a newer Spin Arcade."
        )
    return _KINDS[link.kind](app, link)


def take_in_progress(app: App, document: Table) -> None:
    """Merge the player in `document` into the progress here, and show their map. Raises InputError."""
    name, profile = read_progress(document)

    def merge() -> None:
        # The scene that is left may still write to the progress, and would switch back to its player.
        app.go("menu")
        progress = Progress(app.warn)
        progress.take_in(name, profile)
        stars = sum(record.stars for record in progress.profile.levels.values())
        app.go("campaign")
        if progress.failed:
            app.warn("The progress could not be stored here. Keep the file, and open it again later.")
        else:
            app.notify(f"The progress is added. {progress.name} now has ★ {stars}.")

    app.confirm_leaving(lambda: after_work(app, _LOADING, reading_campaign(), lambda _: merge()))


def take_in_assignment(app: App, text: str, source: str) -> None:
    """Keep the assignment whose file has this `text`, and show it. `source` names it in messages."""

    def read(_: None) -> None:
        with cautions() as doubts:
            assignment = read_assignment(parse_document(text, source))
        place, kept = place_of(assignment, text), held()
        namesakes = [one.path for one in kept if one.assignment and one.assignment.title == assignment.title]
        show = partial(_hold_and_show, app, assignment, text, doubts)
        if not namesakes or place in namesakes:
            show()
            return
        question = f"You have another assignment called “{assignment.title}”. Your stars stay either way."
        choices = {"Replace it": partial(show, namesakes[0]), "Keep both": show, "Cancel": None}
        app.open(Message(app, "Is this a new version?", question, choices))

    after_work(app, _LOADING, reading_campaign(), read, "That assignment cannot be opened")


def _hold_and_show(
    app: App, assignment: Assignment, text: str, doubts: list[str], outdated: Path | None = None
) -> None:
    place = place_of(assignment, text)
    try:
        hold(place, text)
    except OSError as error:
        app.go("assignment", assignment)
        app.warn(f"{error.strerror}, so you will need the link or the file to open this assignment again.")
    else:
        if outdated:
            with suppress(OSError):  # It is then still listed, and can be removed from there.
                remove_kept(outdated)
        app.go("assignment", assignment, place)
    for doubt in doubts:
        app.warn(doubt)


def with_campaign(app: App, route: str, *arguments: object) -> Show:
    """Returns what goes to `route` with `arguments`, after reading the campaign's levels in slices."""
    return _after_reading(app, partial(app.go, route, *arguments))


def keep_levels(app: App, folder: Path, quietly: bool = False) -> None:
    """Keep a copy of any levels in `folder` and, unless `quietly`, tell the player where to find them."""
    try:
        if shelve(folder) and not quietly:
            app.change_settings(campaign_offered=True, campaign_under_way=True)
            app.notify("These levels are kept. You will find them on the campaign's map, after its chapters.")
    except OSError as error:
        app.warn(f"{error.strerror}, so you will need the link or the files to play these levels again.")


def _keeping(app: App, route: str, path: Path) -> Show:
    def show() -> None:
        app.go(route, path)
        keep_levels(app, path if path.is_dir() else path.parent)

    return _after_reading(app, show)


def _after_reading(app: App, show: Show) -> Show:
    return lambda: after_work(app, _LOADING, reading_campaign(), lambda _: show())


def _campaign(app: App, link: Link) -> Show:
    return with_campaign(app, "campaign")


def _level(app: App, link: Link) -> Show:
    return with_campaign(app, "level", campaign_level(link.value))


def _deck(app: App, link: Link) -> Show:
    for path in built_in_decks():
        if path.stem == link.value:
            return partial(app.go, "deck", load_deck(path))
    raise InputError(f"The game has no deck “{printable(link.value[:80])}”. The link may be cut off.")


def _experiment(app: App, link: Link) -> Show:
    experiment = experiment_in(main_document(unpack(link)))
    return lambda: app.scene_at("lab").open_bench(experiment)


def _solution(app: App, link: Link) -> Show:
    return with_campaign(app, "solution", read_solution(unpack(link)))


def _own_level(app: App, link: Link) -> Show:
    return _keeping(app, "level", _levels_in(link)[0])


def _chapter(app: App, link: Link) -> Show:
    return _keeping(app, "campaign", _levels_in(link)[0].parent)


def _assignment(app: App, link: Link) -> Show:
    source = main_document(parcel := unpack(link)).source
    return partial(take_in_assignment, app, parcel[MAIN], source)


def _own_deck(app: App, link: Link) -> Show:
    return partial(app.go, "deck", read_deck(main_document(unpack(link)), None))


def _levels_in(link: Link) -> list[Path]:
    paths = [path for path in unpacked_files(unpack(link)) if path.suffix.lower() == ".toml"]
    if not paths:
        raise InputError("There is no level in this link.")
    try:
        # The map tells of any trouble with the others.
        load_level(paths[0])
    except InputError as error:
        raise InputError(str(error).replace(str(paths[0]), paths[0].name)) from None
    return paths


_KINDS: dict[str, Callable[[App, Link], Show]] = {
    "campaign": _campaign,
    "level": _level,
    "deck": _deck,
    "bench": _experiment,
    "solution": _solution,
    "own-level": _own_level,
    "chapter": _chapter,
    "assignment": _assignment,
    "own-deck": _own_deck,
}
