"""Links to levels, chapters and solutions."""

from pathlib import Path
from typing import NamedTuple

import tomli_w

from ..files.links import Link, Parcel, pack
from ..files.messages import printable
from ..files.parcels import MAIN, main_document, parcel_of, unpacked_files
from ..level.changes import apply_changes, changes_between
from ..level.level_file import level_text, load_level
from ..level.model import Level
from ..level.play.attempt import Attempt
from ..level.play.legality import broken_rule
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from .chapters import Chapter, ChapterEntry
from .level_ids import built_in_file, built_in_ids, chapter_name


class SharedSolution(NamedTuple):
    """Somebody's `machine` for the step at `step_index` of a level."""

    entry: ChapterEntry
    step_index: int
    machine: Experiment


def level_link(path: Path) -> Link:
    """Returns a link that names the level at `path` if it is the campaign's, and else carries its file."""
    level_id = built_in_ids().get(path)
    return Link("level", level_id) if level_id else pack("own-level", _parcel([path]))


def chapter_link(chapter: Chapter) -> Link:
    """Returns a link that carries a teacher's `chapter`: its levels and its description, and no more."""
    return pack("chapter", _parcel(chapter.files))


def has_solution_link(level: Level, index: int) -> bool:
    """Whether the step at `index` of `level` is a build that depends on no secret drawn before it."""
    return level.has_fixed_solution(index)


def solution_link(entry: ChapterEntry, attempt: Attempt) -> Link:
    """Returns a link to the machine of `attempt`. It holds the player's changes, and so no hidden setting."""
    level_id = built_in_ids().get(entry.path, "")
    changes = changes_between(attempt.start, attempt.bench)
    text = tomli_w.dumps({"level": level_id, "step": attempt.index + 1, "changes": changes})
    return pack("solution", {MAIN: text} | ({} if level_id else _level_parcel(entry)))


def _level_parcel(entry: ChapterEntry) -> Parcel:
    """The level's file, or its sealed text if it came in an assignment or its drive was taken out."""
    if entry.path.is_file():
        return _parcel([entry.path])
    return {f"{entry.id}.toml": level_text(entry.level, sealed=True)}


def read_solution(parcel: Parcel) -> SharedSolution:
    """Returns the solution in `parcel`. Raises InputError if no player could have built it on its level."""
    document = main_document(parcel)
    document.allow("level", "step", "changes")
    level_id = document.text("level", "")
    path = campaign_level(level_id) if level_id else unpacked_files(parcel)[0]
    level, index = load_level(path), int(document.number("step")) - 1
    if not has_solution_link(level, index):
        raise InputError("This solution does not fit its level, which may have changed since.")
    machine = apply_changes(level.start(index), dict(document.table("changes").data))
    if rule := broken_rule(level, index, machine):
        raise InputError(f"This solution breaks the level's rules. {rule}")
    return SharedSolution(ChapterEntry(path, "Shared:", level), index, machine)


def campaign_level(level_id: str) -> Path:
    """Returns the file of the campaign's level with this id. Raises InputError if there is none."""
    if path := built_in_file(level_id):
        return path
    raise InputError(f"The campaign has no level “{printable(level_id[:80])}”. The link may be cut off.")


def _parcel(paths: list[Path]) -> Parcel:
    """The files travel under their chapter's name, so that whoever opens the link gets the same ids."""
    texts = parcel_of(paths).values()
    return {f"{chapter_name(path.parent)}/{path.name}": text for path, text in zip(paths, texts, strict=True)}
