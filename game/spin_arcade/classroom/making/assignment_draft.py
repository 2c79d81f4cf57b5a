"""An assignment in the making. It is stored as it changes, and names its levels, so each is read afresh."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ...campaign.chapters import Chapter, ChapterEntry, built_in_entries, is_built_in, load_chapter
from ...campaign.shelf import chapters_with_kept
from ...files.store import Store
from ...physics.errors import InputError
from ..assignment import Assignment, make_assignment
from .stored_drafts import StoredLevelDrafts


@dataclass(frozen=True)
class AssignmentDraft:
    """`levels` are ids in order, and `folders` are where the teacher has added levels from."""

    title: str = ""
    note: str = ""
    levels: tuple[str, ...] = ()
    folders: tuple[str, ...] = ()
    cast: bool = True


def _decode(data: dict[str, Any]) -> AssignmentDraft:
    title, note = (str(data.get(key, "")) for key in ("title", "note"))
    levels, folders = (tuple(dict.fromkeys(map(str, data.get(key, ())))) for key in ("levels", "folders"))
    return AssignmentDraft(title, note, levels, folders, bool(data.get("cast", True)))


class AssignmentEditor:
    """Edits the `draft`. Its `entries` are the levels of the campaign and of the teacher's `own_chapters`."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        self._store = Store("assignment-draft.json", _decode, asdict, notify)
        self.draft = self._store.value
        self.own_chapters: list[Chapter] = []
        self.entries = dict(built_in_entries())
        made = [Path(draft.file).parent for draft in StoredLevelDrafts(notify).drafts.values() if draft.file]
        # A folder that is still there is fresher than its kept copy, so it comes first.
        for folder in dict.fromkeys([*map(Path, reversed(self.draft.folders)), *reversed(made)]):
            with suppress(InputError):
                self._offer(load_chapter(folder))
        for chapter in chapters_with_kept():
            self._offer(chapter)
        if gone := [level_id for level_id in self.draft.levels if level_id not in self.entries]:
            notify(f"These levels can no longer be found, and were taken off the list: {', '.join(gone)}.")
            self.choose(gone, False)

    @property
    def chosen(self) -> list[ChapterEntry]:
        return [self.entries[level_id] for level_id in self.draft.levels]

    def assignment(self) -> Assignment:
        """Returns the draft as an assignment. Raises InputError if it has no title or no level."""
        return make_assignment(self.draft.title, self.draft.note, self.chosen, self.draft.cast)

    def edit(self, **changes: Any) -> None:
        self.draft = replace(self.draft, **changes)

    def choose(self, ids: Iterable[str], wanted: bool) -> None:
        """Put the levels with these `ids` at the end of the list, or take them off it."""
        ids, levels = tuple(ids), self.draft.levels
        chosen = dict.fromkeys(levels + ids) if wanted else (key for key in levels if key not in ids)
        self.edit(levels=tuple(chosen))

    def move(self, index: int, step: int) -> None:
        """Move the level at `index` by `step` places."""
        levels = list(self.draft.levels)
        levels.insert(index + step, levels.pop(index))
        self.edit(levels=tuple(levels))

    def add_folder(self, folder: Path) -> Chapter:
        """Offer the levels in `folder`, and return their chapter. Raises InputError if there are none."""
        chapter = load_chapter(folder)
        chapter.require_levels()
        if not is_built_in(folder):
            self.own_chapters = [other for other in self.own_chapters if other.name != chapter.name]
            self.own_chapters.insert(0, chapter)
            self.entries |= {entry.id: entry for entry in chapter.entries}
            others = (other for other in self.draft.folders if other != str(chapter.folder))
            self.edit(folders=(*others, str(chapter.folder)))
        return chapter

    def start_from(self, assignment: Assignment) -> None:
        """Start from `assignment`. A level that is also on this computer is taken as it is here."""
        carried = tuple(entry for entry in assignment.entries if entry.id not in self.entries)
        self._offer(replace(assignment.chapter, entries=carried, problems=()))
        ids = tuple(entry.id for entry in assignment.entries)
        self.edit(title=assignment.title, note=assignment.note, levels=ids, cast=assignment.cast)

    def use_ready_set(self, ready: Assignment) -> None:
        """Choose the levels of `ready`, and take its title and note unless the teacher has written some."""
        title, note = self.draft.title.strip() or ready.title, self.draft.note.strip() or ready.note
        self.edit(title=title, note=note, levels=ready.ids)

    def store_draft(self) -> None:
        """Store the draft, if it has changed."""
        if (draft := self.draft) != self._store.value:
            self._store.update(lambda _: draft)

    def _offer(self, chapter: Chapter) -> None:
        """Add `chapter` to the teacher's own, if it has levels that are not on offer yet."""
        listed = any(chapter.name and chapter.name == other.name for other in self.own_chapters)
        if not listed and any(entry.id not in self.entries for entry in chapter.entries):
            self.own_chapters.append(chapter)
            self.entries = {entry.id: entry for entry in chapter.entries} | self.entries
