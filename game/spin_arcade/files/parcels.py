"""Packing experiments and folders into links. A link's parcel holds the text of each file, by name."""

from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from ..physics.errors import InputError
from ..physics.experiment import Experiment
from .experiment_file import experiment_text
from .file_names import windows_name_problem
from .folders import is_system_file, temporary_folder
from .links import DAMAGED, Link, Parcel, pack
from .messages import printable
from .toml.documents import parse_document, read_text
from .toml.tables import Table

# The key of the text that a link opens. Any others are files that go with it.
MAIN = ""
MOST_FILES = 100
_LONGEST_NAME_BYTES = 120


def experiment_link(experiment: Experiment) -> Link:
    """Returns the link that opens `experiment` in the laboratory. A sealed unknown stays sealed."""
    return pack("bench", {MAIN: experiment_text(experiment)})


def main_document(parcel: Parcel) -> Table:
    """Returns the top table of the `parcel`'s main text. Raises InputError."""
    if MAIN not in parcel:
        raise InputError(DAMAGED)
    return parse_document(parcel[MAIN], "The link")


def parcel_of(paths: Iterable[Path]) -> Parcel:
    """Returns the files at `paths`, each under its own name and its folder's. Raises InputError."""
    parcel = {f"{path.parent.name}/{path.name}": read_text(path) for path in paths}
    _check_names(list(parcel))
    return parcel


def unpacked_files(parcel: Parcel) -> list[Path]:
    """Write the `parcel`'s files into a new folder that lasts until the game ends, and return their paths.

    Raises InputError if a name is not that of a file in one plain folder, or if they cannot be written.
    """
    names = [name for name in parcel if name != MAIN]
    _check_names(names)
    try:
        root = temporary_folder()
        (root / names[0]).parent.mkdir()
        for name in names:
            # Not write_atomic, since a host would offer these passing files as downloads.
            (root / name).write_bytes(parcel[name].encode())
    except OSError as error:
        raise InputError(f"The link's files could not be unpacked: {error.strerror}.") from None
    return [root / name for name in names]


def _check_names(names: list[str]) -> None:
    if not 1 <= len(names) <= MOST_FILES:
        raise InputError(f"A link holds from 1 to {MOST_FILES} files, not {len(names)}.")
    folder = names[0].partition("/")[0]
    for name in names:
        parts = name.split("/")
        placed = len(parts) == 2 and parts[0] == folder and name.lower().endswith((".toml", ".txt"))
        if not (placed and all(map(_is_portable_name, parts))):
            raise InputError(f"A link cannot hold a file called “{printable(name[:80])}”. Rename it.")
    if len({name.casefold() for name in names}) < len(names):
        raise InputError("A link cannot hold two files whose names differ only in their capitals.")


def _is_portable_name(name: str) -> bool:
    """Whether `name` is an ordinary one on every system. Clutter includes "." and ".."."""
    fits = 0 < len(name.encode(errors="replace")) <= _LONGEST_NAME_BYTES
    return fits and not is_system_file(name) and not windows_name_problem(PurePosixPath(name))
