"""Finds the teacher's own copy of each level that a report names."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from ...campaign.chapters import INCLUDED
from ...campaign.kept_levels import OWN_LEVELS_KEY
from ...campaign.level_ids import campaign_folders, level_id_of, mended_id
from ...campaign.shelf import kept_chapter_folders
from ...files.experiment_file import ASSIGNMENT_KEY
from ...files.folders import files_in, naturally_sorted
from ...files.storage import assignment_files, documents_folder
from ...files.toml.documents import read_document
from ...files.toml.tables import Table
from ...files.uploads import unpacked_if_zip
from ...level.level_file import load_level
from ...level.model import Level
from ...physics.errors import InputError
from ..assignment import read_assignment

_LevelsById = Iterator[tuple[str, Level | Path]]


class LevelLibrary:
    """Levels by id, each read when it is first asked for. `problems` name those that cannot be.

    The teacher's `files` come first. Then it looks in the saved assignments with one of these `titles`, the
    built-in levels, the saved chapters, and last the assignments that lay `among_reports`. Of several
    levels with one id, it prefers one with the title that the reports give, in `level_titles`.
    """

    def __init__(
        self,
        files: Sequence[Path] = (),
        titles: Collection[str] = (),
        among_reports: Sequence[Table] = (),
        level_titles: Mapping[str, str] | None = None,
    ) -> None:
        self.problems: list[str] = []
        self._level_titles = level_titles or {}
        self._chosen: dict[str, Level | None] = {}
        self._given: dict[str, Level | Path] = {}
        for level_id, found in (
            *self._carried(_documents(files), None),
            *((_id_of(path), path) for path in files),
        ):
            self._given.setdefault(level_id, found)
        self._found: dict[str, list[Level | Path]] = defaultdict(list)
        self._search = self._searching(titles, among_reports)

    def level(self, level_id: str) -> Level | None:
        """Returns the level with this id, or None if the teacher has no readable copy."""
        if level_id not in self._chosen:
            self._chosen[level_id] = self._choose(level_id)
        return self._chosen[level_id]

    def _choose(self, level_id: str) -> Level | None:
        title = self._level_titles.get(level_id)
        # An earlier release may have garbled the id, or a second download may have added "(1)" to it.
        spellings = list(dict.fromkeys([level_id, mended_id(level_id)]))
        if given := next(filter(None, map(self._given.get, spellings)), None):
            return self._loaded(given)
        first = None
        for spelling in spellings:
            for level in filter(None, map(self._loaded, self._candidates(spelling))):
                if title is None or level.title == title:
                    return level
                if spelling == level_id:
                    first = first or level
        return first

    def _candidates(self, level_id: str) -> Iterator[Level | Path]:
        yield from list(self._found[level_id])
        for other_id, found in self._search:
            self._found[other_id].append(found)
            if other_id == level_id:
                yield found

    def _loaded(self, found: Level | Path) -> Level | None:
        try:
            return load_level(found) if isinstance(found, Path) else found
        except InputError as error:
            self.problems.append(str(error))
            return None

    def _searching(self, titles: Collection[str], among_reports: Sequence[Table]) -> _LevelsById:
        saved = [*files_in(documents_folder(), ".toml"), *assignment_files()] if titles else []
        yield from self._carried(_documents(saved), titles)
        yield from _in_folders([*campaign_folders(), *INCLUDED.glob("*")])
        yield from _in_folders([*naturally_sorted(documents_folder().glob("*/")), *kept_chapter_folders()])
        yield from self._carried(among_reports, titles)

    def _carried(self, documents: Iterable[Table], titles: Collection[str] | None) -> _LevelsById:
        for document in documents:
            # Reading one that names built-in levels reads the whole campaign, and gives nothing.
            if ASSIGNMENT_KEY not in document or (titles is not None and OWN_LEVELS_KEY not in document):
                continue
            try:
                assignment = read_assignment(document)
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
    return any(ASSIGNMENT_KEY in document for document in _documents([path]))


def _documents(files: Iterable[Path]) -> Iterator[Table]:
    for path in files:
        with suppress(InputError):
            yield read_document(path)


def _in_folders(folders: Iterable[Path]) -> _LevelsById:
    return ((_id_of(path), path) for folder in folders for path in files_in(folder, ".toml"))


def _id_of(path: Path) -> str:
    return level_id_of(path.parent.resolve() / path.name)
