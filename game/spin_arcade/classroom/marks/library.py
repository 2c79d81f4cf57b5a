"""Finds the teacher's own copy of each level that a report names."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ...campaign.chapters import INCLUDED
from ...campaign.level_ids import campaign_folders, level_id_of
from ...campaign.shelf import kept_chapter_folders
from ...files.experiment_file import ASSIGNMENT_KEY
from ...files.folders import files_in, naturally_sorted
from ...files.storage import assignment_files, documents_folder
from ...files.toml.documents import read_document
from ...files.uploads import unpacked_if_zip
from ...level.level_file import load_level
from ...level.model import Level
from ...physics.errors import InputError
from ..assignment import load_assignment

_LevelsById = Iterator[tuple[str, Level | Path]]


class LevelLibrary:
    """Levels by id, each read when it is first asked for. `problems` name those that cannot be.

    It looks among the built-in levels, the teacher's `files`, the saved assignments with one of these
    `titles`, the saved chapters, and last the assignments that lay `among_reports`.
    """

    def __init__(
        self, files: Sequence[Path] = (), titles: Collection[str] = (), among_reports: Sequence[Path] = ()
    ) -> None:
        self.problems: list[str] = []
        self._known: dict[str, Level | Path | None] = {}
        self._search = self._searching(files, titles, among_reports)

    def level(self, level_id: str) -> Level | None:
        """Returns the level with this id, or None if the teacher has no readable copy."""
        while level_id not in self._known:
            self._known.setdefault(*next(self._search, (level_id, None)))
        if not isinstance(found := self._known[level_id], Path):
            return found
        try:
            level = load_level(found)
        except InputError as error:
            self.problems.append(str(error))
            level = None
        self._known[level_id] = level
        return level

    def _searching(
        self, files: Sequence[Path], titles: Collection[str], among_reports: Sequence[Path]
    ) -> _LevelsById:
        yield from _in_folders([*campaign_folders(), *INCLUDED.glob("*")])
        yield from self._carried(files, None)
        yield from ((_id_of(path), path) for path in files)
        yield from self._carried([*files_in(documents_folder(), ".toml"), *assignment_files()], titles)
        yield from _in_folders([*naturally_sorted(documents_folder().glob("*/")), *kept_chapter_folders()])
        yield from self._carried(among_reports, titles)

    def _carried(self, files: Iterable[Path], titles: Collection[str] | None) -> _LevelsById:
        for path in filter(is_assignment, files):
            try:
                assignment = load_assignment(path)
            except InputError as error:
                self.problems.append(str(error))
                continue
            if titles is None or assignment.title in titles:
                yield from ((entry.id, entry.level) for entry in assignment.own_entries)


def level_files(source: Path) -> list[Path]:
    """Returns the files of `source`: an assignment, a level, a folder or a zip. Raises InputError if none."""
    place = unpacked_if_zip(source)
    if place.is_file():
        return [place] if is_assignment(place) else files_in(place.parent, ".toml")
    if not (files := files_in(place, ".toml", deep=True)):
        raise InputError(f"{source}: There are no levels here. Name what you handed out to the class.")
    return files


def is_assignment(path: Path) -> bool:
    """Whether the file at `path` is meant as an assignment."""
    with suppress(InputError):
        return ASSIGNMENT_KEY in read_document(path)
    return False


def _in_folders(folders: Iterable[Path]) -> _LevelsById:
    return ((_id_of(path), path) for folder in folders for path in files_in(folder, ".toml"))


def _id_of(path: Path) -> str:
    return level_id_of(path.parent.resolve() / path.name)
