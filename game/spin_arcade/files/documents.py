"""The one place where a TOML file becomes data, however it was saved."""

import codecs
import tomllib
from pathlib import Path

from ..physics.errors import InputError
from .tables import Table

MAX_BYTES = 1_000_000


def read_document(path: Path) -> Table:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"{path}: Cannot open it: {error.strerror}. Check the name and the folder."
        ) from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: The file is larger than the limit of 1 MB.")
    return parse_document(_decode(data), str(path))


def parse_document(text: str, source: str) -> Table:
    """`source` names the text in messages."""
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source}: This is not valid TOML: {error}.") from None
    if not data:
        raise InputError(f"{source}: The file is empty.")
    return Table(data, source)


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
