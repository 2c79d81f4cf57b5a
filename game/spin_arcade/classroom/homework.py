"""The assignments that a student has opened. Each is kept as the text in which it came."""

import zlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..campaign.chapters import Chapter
from ..campaign.progress import store_fingerprints_of_old_records
from ..campaign.shelf import chapters_with_kept, check_room
from ..files.file_names import file_name
from ..files.storage import assignment_files, assignments_folder, write_atomic
from ..files.toml.documents import parse_document, read_text
from ..physics.errors import InputError, collected_input_warnings
from .assignment import Assignment, read_assignment


class KeptAssignment(NamedTuple):
    """A kept file and its `assignment`, or else the `problem` that stops it from being read."""

    path: Path
    assignment: Assignment | None
    problem: str = ""


def kept_assignments() -> list[KeptAssignment]:
    """Returns the kept assignments, with the one that came last first."""
    found = []
    for path in assignment_files():
        try:
            found.append(KeptAssignment(path, _read(read_text(path), path.name)))
        except InputError as error:
            found.append(KeptAssignment(path, None, str(error)))
    return found


def path_for(assignment: Assignment, text: str) -> Path:
    """Returns where `assignment`, read from `text`, is kept. The name has a checksum of the text."""
    checksum = zlib.crc32("".join(text.split()).encode(errors="replace"))
    return assignments_folder() / file_name(assignment.title[:40], f"-{checksum:08x}.toml")


def keep_assignment(path: Path, text: str) -> None:
    """Keep the `text` of an assignment at `path`. Raises OSError."""
    content = text.encode(errors="replace")
    check_room({path: content})
    store_fingerprints_of_old_records()
    write_atomic(path, content)


def known_chapters() -> Iterator[Chapter]:
    """Yields the chapters on the map, and then each kept assignment as a chapter."""
    yield from chapters_with_kept()
    yield from (one.assignment.chapter for one in kept_assignments() if one.assignment)


@lru_cache(maxsize=32)
def _read(text: str, source: str) -> Assignment:
    with collected_input_warnings():  # They were shown when it arrived.
        return read_assignment(parse_document(text, source))
