"""Where a player's copies of teachers' levels are, and which levels those are."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..files.experiment_file import ASSIGNMENT_KEY
from ..files.folders import files_in
from ..files.storage import assignment_files, home
from ..files.toml.documents import read_document
from ..level.level_file import load_level, read_level, with_default_title
from ..physics.errors import InputError, collected_input_warnings
from .fingerprint import OwnLevelId, fingerprint_of, own_level_id
from .level_ids import level_id_of, with_accents_composed

OWN_LEVELS_KEY = "own"  # the table of an assignment that holds the levels that it carries


def shelf_folder() -> Path:
    """Where copies of chapters are kept."""
    return home() / "chapters"


def kept_level_ids() -> list[OwnLevelId]:
    """Returns the id of each readable level on the shelf and in the kept assignments."""
    with collected_input_warnings():  # They were shown when the levels arrived.
        return [*_shelved(), *_assigned()]


def _shelved() -> Iterator[OwnLevelId]:
    for path in files_in(shelf_folder(), ".toml", deep=True):
        with suppress(InputError):
            yield own_level_id(level_id_of(path), fingerprint_of(load_level(path)))


def _assigned() -> Iterator[OwnLevelId]:
    for path in assignment_files():
        with suppress(InputError):
            document = read_document(path)
            title = " ".join(document.table(ASSIGNMENT_KEY).text("title").split())
            for level_id, table in document.table(OWN_LEVELS_KEY).children().items():
                with suppress(InputError):
                    level = with_default_title(read_level(table), Path(f"{level_id}.toml"))
                    yield own_level_id(with_accents_composed(level_id), fingerprint_of(level, title))
