"""The one place where a TOML file becomes data, however it was saved."""

import os
from difflib import get_close_matches
from pathlib import Path

from ..decoding import decode
from ..folders import listing
from ..messages import file_error
from .syntax import parse_toml
from .tables import Table

MAX_BYTES = 1_000_000


def read_document(path: Path) -> Table:
    """The top table of the file at `path`. Raises InputError if it cannot be read."""
    return parse_document(read_text(path), str(path))


def parse_document(text: str, source: str) -> Table:
    """The top table of the TOML `text`, which messages call `source`. Raises InputError."""
    data = parse_toml(text, source)
    if not data:
        raise file_error(source, "The file is empty. Check that it was saved, or copied whole.")
    return Table(data, source)


def read_text(path: Path) -> str:
    """The text of the file at `path`, which may be in any common encoding. Raises InputError."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise file_error(str(path), _why_unopened(path, error)) from None
    if len(data) > MAX_BYTES:
        raise file_error(str(path), "The file is larger than the limit of 1 MB. Is it the right one?")
    return decode(data, str(path))


def _why_unopened(path: Path, error: OSError | ValueError) -> str:
    # Windows reports a folder as a matter of permission; os.path.isdir never raises.
    if os.path.isdir(path):  # noqa: PTH112
        return "This is a folder. Choose a file inside it."
    if isinstance(error, FileNotFoundError):
        return f"There is no such file. {_similar_file(path)}"
    if isinstance(error, PermissionError):
        return "You have no permission to read it. Check its owner, and close any program that has it open."
    reason = error.strerror if isinstance(error, OSError) else error
    return f"Cannot open it: {reason}. Check the name and the folder."


def _similar_file(path: Path) -> str:
    """A sentence that suggests a similar name. Windows hides extensions, as in bench.toml.txt."""
    try:
        names = [other.name for other, _ in listing(path.parent) if other != path]
    except OSError:
        names = []
    near = get_close_matches(path.name, names, n=1, cutoff=0.65)
    return f'Did you mean "{near[0]}"?' if near else "Check the name and the folder."
