"""An assignment: levels in a teacher's order. Its file names the campaign's levels, and carries others."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import tomli_w

from ..campaign.chapters import Chapter, ChapterEntry, built_in_entries, chapter_of
from ..campaign.kept_levels import OWN_LEVELS_KEY
from ..campaign.level_ids import with_accents_composed
from ..campaign.progress import Profile
from ..files.experiment_file import ASSIGNMENT_KEY
from ..files.links import Link, pack
from ..files.messages import printable
from ..files.parcels import MAIN
from ..files.resources import LEVELS
from ..files.toml.documents import MAX_BYTES, read_document
from ..files.toml.tables import Table, as_text
from ..level.level_file import level_text, read_level, with_default_title
from ..physics.errors import InputError

FORMAT = 1
MOST_LEVELS, MAX_TITLE, MAX_NOTE = 200, 60, 400
# A level that an assignment carries has no file, but an entry takes its id from its path.
# Nothing is ever in this folder.
_CARRIED = LEVELS / "carried"


@dataclass(frozen=True)
class Assignment:
    """`ids` are all its levels in order, and `entries` the playable ones. `problems` explains the rest.

    Without `cast`, its levels show no characters.
    """

    title: str
    note: str
    ids: tuple[str, ...]
    entries: tuple[ChapterEntry, ...]
    problems: tuple[str, ...] = ()
    cast: bool = True

    @property
    def chapter(self) -> Chapter:
        """Its levels as a chapter, for whatever shows or lists one."""
        return Chapter(_CARRIED, self.title, self.note, self.entries, self.problems)

    @property
    def own_entries(self) -> list[ChapterEntry]:
        """The levels that are not the campaign's."""
        return [entry for entry in self.entries if not chapter_of(entry)]

    def unwon_entries(self, profile: Profile) -> list[ChapterEntry]:
        """Returns the levels that the player of `profile` has yet to win."""
        return [entry for entry in self.entries if not profile.record(entry.id).stars]


def make_assignment(title: str, note: str, entries: Iterable[ChapterEntry], cast: bool = True) -> Assignment:
    """Returns the assignment of `entries`, in that order. Raises InputError if any of it is wrong."""
    title = _checked_title(title)
    numbered = _numbered(entries, title)
    ids = _checked_ids(tuple(entry.id for entry in numbered))
    return Assignment(title, _checked_note(note), ids, numbered, cast=cast)


def assignment_text(assignment: Assignment) -> str:
    """Returns the text of the file, with the teacher's own levels sealed. Raises InputError if too large."""
    head = {"title": assignment.title, "note": assignment.note, "levels": assignment.ids}
    written: dict[str, object] = {key: value for key, value in head.items() if value}
    if not assignment.cast:  # Left out otherwise, so that older releases can read the file.
        written["cast"] = False
    data = {"format": FORMAT, ASSIGNMENT_KEY: written}
    if own := assignment.own_entries:
        data[OWN_LEVELS_KEY] = {
            entry.id: tomllib.loads(level_text(entry.level, sealed=True)) for entry in own
        }
    text = "# A Spin Arcade assignment. Drop this file on the game to open it.\n"
    text += tomli_w.dumps(data, multiline_strings=True)
    if len(text.encode(errors="replace")) > MAX_BYTES:
        raise InputError("This assignment is larger than the limit of 1 MB. Split it in two.")
    return text


def assignment_link(assignment: Assignment) -> Link:
    """Returns the link that carries `assignment`. Raises InputError if it is too large."""
    return pack("assignment", {MAIN: assignment_text(assignment)})


def load_assignment(path: Path) -> Assignment:
    """Returns the assignment in the file at `path`, as `read_assignment` does."""
    return read_assignment(read_document(path))


def read_assignment(document: Table) -> Assignment:
    """Returns the assignment in `document`. A level that is unknown or damaged is one of its `problems`.

    Raises InputError if the rest is wrong, or if no level at all can be played.
    """
    if ASSIGNMENT_KEY not in document:
        raise document.error("This is not an assignment: it has no [assignment] table.")
    document.check_format(FORMAT)
    document.allow("format", ASSIGNMENT_KEY, OWN_LEVELS_KEY)
    head, own = document.table(ASSIGNMENT_KEY), document.table(OWN_LEVELS_KEY).children()
    head.allow("title", "note", "levels", "cast")
    title, note = head.get("title", _checked_title), head.get("note", _checked_note, "")
    listed = head.each("levels", lambda value: as_text(value).strip())
    try:
        ids = _checked_ids(listed)
    except InputError as error:
        raise head.error(str(error), "levels") from None
    if unlisted := [level_id for level_id in own if level_id not in ids]:
        raise own[unlisted[0]].error("This level is not in the list of levels. Add its id, or remove it.")
    entries, problems = [], []
    for level_id in ids:
        try:
            entries.append(_carried(level_id, own[level_id]) if level_id in own else _built_in(level_id))
        except InputError as error:
            problems.append(str(error))
    if not entries:
        raise document.error(f"None of this assignment's levels can be played. {problems[0]}")
    numbered = _numbered(entries, title)
    own_ids = {entry.id: entry.id for entry in numbered}  # Only an entry's own id has its fingerprint.
    ids = tuple(own_ids.get(level_id, level_id) for level_id in map(with_accents_composed, ids))
    return Assignment(title, note, ids, numbered, tuple(problems), head.flag("cast", True))


def _built_in(level_id: str) -> ChapterEntry:
    if level_id not in built_in_entries():
        raise InputError(
            f"This version of Spin Arcade has no level “{printable(level_id[:80])}”. "
            "Either the id is misspelt, or the game needs updating."
        )
    return built_in_entries()[level_id]


def _carried(level_id: str, table: Table) -> ChapterEntry:
    path = _CARRIED / f"{level_id}.toml"
    try:
        entry = ChapterEntry(path, "", with_default_title(read_level(table), path))
        if entry.id != with_accents_composed(level_id):
            raise table.error("An id is a chapter's name, a slash and a level's name.")
    except InputError as error:
        cause = str(error).removeprefix(table.source).lstrip(",: ")
        raise InputError(f"The level “{printable(level_id[:80])}” is damaged ({cause})") from None
    return entry


def _numbered(entries: Iterable[ChapterEntry], title: str) -> tuple[ChapterEntry, ...]:
    return tuple(
        replace(entry, number=str(number), assignment=title) for number, entry in enumerate(entries, 1)
    )


def _checked_ids(ids: tuple[str, ...]) -> tuple[str, ...]:
    if not 1 <= len(ids) <= MOST_LEVELS:
        raise InputError(f"An assignment has from 1 to {MOST_LEVELS} levels, not {len(ids)}.")
    if twice := [level_id for level_id in ids if ids.count(level_id) > 1]:
        raise InputError(f"The level “{printable(twice[0][:80])}” is listed twice.")
    return ids


def _checked_title(value: object) -> str:
    title = _one_line(value)
    if not 1 <= len(title) <= MAX_TITLE:
        raise InputError(f"An assignment needs a title of 1 to {MAX_TITLE} characters.")
    return title


def _checked_note(value: object) -> str:
    note = _one_line(value)
    if len(note) > MAX_NOTE:
        raise InputError(f"A note has at most {MAX_NOTE} characters, not {len(note)}.")
    return note


def _one_line(value: object) -> str:
    return " ".join("".join(max(letter, " ") for letter in as_text(value)).split())
