"""Opening what comes from elsewhere: each kind of link, an assignment, and a player's progress."""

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
from ..classroom.homework import keep_assignment, kept_assignments, path_for
from ..files.experiment_file import experiment_in
from ..files.links import Link, unpack
from ..files.messages import printable
from ..files.parcels import MAIN, main_document, unpacked_files
from ..files.toml.documents import parse_document
from ..files.toml.tables import Table
from ..lecture.deck_file import Deck, built_in_decks, load_deck, read_deck
from ..level.level_file import load_level
from ..physics.errors import InputError, collected_input_warnings
from .app import App
from .dialogs.message import Message
from .dialogs.working import after_work

# Shows what a link holds. It is called only once the link has been read, and unsaved work is safe.
Show = Callable[[], None]
_LOADING = "Loading the levels…"
MODES = ("menu", "lab", "rush", "lecture", "deck-maker")


def read_link(app: App, link: Link) -> Show:
    """Returns what shows the contents of `link` in `app`. A wrong link raises InputError."""
    match link.kind:
        case mode if mode in MODES:
            return partial(app.go, mode)
        case "campaign":
            return _after_reading_campaign(app, partial(app.go, "campaign"))
        case "level":
            return _after_reading_campaign(app, partial(app.go, "level", campaign_level(link.value)))
        case "solution":
            return _after_reading_campaign(app, partial(app.go, "solution", read_solution(unpack(link))))
        case "own-level" | "chapter":
            return _after_reading_campaign(
                app, partial(_show_and_keep, app, link.kind, _first_level_in(link))
            )
        case "deck" | "own-deck":
            return partial(app.go, "deck", _deck_in(link))
        case "bench":
            experiment = experiment_in(main_document(unpack(link)))
            return lambda: app.scene_at("lab").open_bench(experiment)
        case "assignment" | "scorm":
            source = main_document(parcel := unpack(link)).source
            return partial(take_in_assignment, app, parcel[MAIN], source)
    raise InputError(
        f"This game knows no link of the kind “{link.kind[:40]}”. "
        "The link may be cut off, or made by a newer Spin Arcade."
    )


def take_in_progress(app: App, document: Table) -> None:
    """Merge the player in `document` into the progress here, and show their map. Raises InputError."""
    name, profile = read_progress(document)

    def merge() -> None:
        # The scene that is left may still write to the progress, and would switch back to its player.
        app.go("menu")
        progress = Progress(app.warn)
        progress.merge_player(name, profile)
        stars = sum(record.stars for record in progress.profile.levels.values())
        app.go("campaign")
        if progress.failed:
            app.warn("The progress could not be stored here. Keep the file, and open it again later.")
        else:
            app.notify(f"The progress is added. {progress.name} now has ★ {stars}.")

    app.confirm_leaving(_after_reading_campaign(app, merge))


def take_in_assignment(app: App, text: str, source: str) -> None:
    """Keep the assignment whose file has this `text`, and show it. `source` names it in messages."""

    def read(_: None) -> None:
        with collected_input_warnings() as warnings:
            assignment = read_assignment(parse_document(text, source))
        place, kept = path_for(assignment, text), kept_assignments()
        namesakes = [one.path for one in kept if one.assignment and one.assignment.title == assignment.title]
        show = partial(keep_and_show_assignment, app, assignment, text, warnings)
        if not namesakes or place in namesakes:
            show()
            return
        question = f"You have another assignment called “{assignment.title}”. Your stars stay either way."
        choices = {"Replace it": partial(show, namesakes[0]), "Keep both": show, "Cancel": None}
        app.open(Message(app, "Is this a new version?", question, choices))

    after_work(app, _LOADING, reading_campaign(), read, "That assignment cannot be opened")


def keep_and_show_assignment(
    app: App, assignment: Assignment, text: str, warnings: list[str], outdated: Path | None = None
) -> None:
    """Keep the `text` of `assignment` in place of any `outdated` file, and show it with its `warnings`."""
    place = path_for(assignment, text)
    try:
        keep_assignment(place, text)
    except OSError as error:
        app.go("assignment", assignment)
        app.warn(f"{error.strerror}, so you will need the link or the file to open this assignment again.")
    else:
        if outdated:
            with suppress(OSError):  # It is then still listed, and can be removed from there.
                remove_kept(outdated)
        app.go("assignment", assignment, place)
    for warning in warnings:
        app.warn(warning)


def go_with_levels(app: App, route: str, then: Show) -> None:
    """Go to the screen at `route`, once the campaign's levels have been read, and `then` call that."""

    def show() -> None:
        app.go(route)
        then()

    _after_reading_campaign(app, show)()


def keep_levels(app: App, folder: Path, quietly: bool = False) -> None:
    """Keep a copy of any levels in `folder` and, unless `quietly`, tell the player where to find them."""
    try:
        if shelve(folder) and not quietly:
            app.notify("These levels are kept. You will find them on the campaign's map, after its chapters.")
    except OSError as error:
        app.warn(f"{error.strerror}, so you will need the link or the files to play these levels again.")


def _show_and_keep(app: App, kind: str, level: Path) -> None:
    if kind == "chapter":
        app.go("campaign", level.parent)
    else:
        app.go("level", level)
    keep_levels(app, level.parent)


def _after_reading_campaign(app: App, show: Show) -> Show:
    """Returns `show`, put off until the campaign's levels have been read, a few in each frame."""
    return lambda: after_work(app, _LOADING, reading_campaign(), lambda _: show())


def _deck_in(link: Link) -> Deck:
    if link.kind == "own-deck":
        return read_deck(main_document(unpack(link)), None)
    for path in built_in_decks():
        if path.stem == link.value:
            return load_deck(path)
    raise InputError(f"The game has no deck “{printable(link.value[:80])}”. The link may be cut off.")


def _first_level_in(link: Link) -> Path:
    """Unpack the files of `link`, and check its first level. The map reports trouble with the others."""
    path = next((path for path in unpacked_files(unpack(link)) if path.suffix.lower() == ".toml"), None)
    if path is None:
        raise InputError("There is no level in this link.")
    try:
        load_level(path)
    except InputError as error:
        raise InputError(str(error).replace(str(path), path.name)) from None
    return path
