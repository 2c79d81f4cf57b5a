"""Turns what the player uploads or drops, or a zip, into one file or one folder."""

import errno
import io
import zipfile
import zlib
from collections.abc import Sequence
from itertools import count
from pathlib import Path, PurePosixPath

from ..physics.errors import InputError
from .folders import is_system_file, temporary_folder
from .storage import check_name

MOST_BYTES = 20_000_000
MOST_FILES = 2000
_USED_IN_FOLDERS = (".toml", ".txt")
# Progress knows a level by its folder's name, so files that come without a folder always get this one.
LOOSE_FILES = "Your files"
_TOO_MUCH = f"That is too much to open. The limits are {MOST_FILES} files and 20 MB."
_BAD_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


def indexes_to_read(listing: Sequence[tuple[str, int]]) -> list[int]:
    """Returns the indexes in `listing`, of names and sizes, of the files to read. Raises InputError."""
    alone = len(listing) == 1 and len(_parts(listing[0][0])) == 1
    indexes = [
        index
        for index, (name, _) in enumerate(listing)
        if alone or (name.lower().endswith(_USED_IN_FOLDERS) and not any(map(is_system_file, _parts(name))))
    ]
    if not indexes:
        raise InputError("There is no bench, level or deck among these files. Their names end in .toml.")
    if len(indexes) > MOST_FILES or sum(listing[index][1] for index in indexes) > MOST_BYTES:
        raise InputError(_TOO_MUCH)
    return indexes


def store_uploads(files: dict[str, bytes], uploads: Path) -> Path:
    """Write `files`, or a zip's, under `uploads`. Returns the file or their folder. Raises InputError."""
    top = next(folder for number in count(1) if not (folder := uploads / str(number)).exists())
    first = _parts(next(iter(files)))
    title, alone = LOOSE_FILES, len(files) == 1 and len(first) == 1
    if alone and first[0].lower().endswith(".zip"):
        title, alone, files = Path(first[0]).stem, False, _unzipped(first[0], *files.values())
    names = [_parts(name) for name in files]
    in_one_folder = all(len(parts) > 1 and parts[0] == names[0][0] for parts in names)
    folder = top if in_one_folder else top / title
    try:
        for parts, content in zip(names, files.values(), strict=True):
            path = folder.joinpath(*parts)
            if not path.is_relative_to(top):
                raise OSError(errno.EINVAL, "A name in them starts with a drive's letter")
            check_name(path)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
    except OSError as error:
        raise InputError(f"The files cannot be opened: {error.strerror}.") from None
    return folder / names[0][0] if alone or in_one_folder else folder


def is_zip(path: Path) -> bool:
    """Whether `path` is a file that opens as a folder."""
    return path.suffix.lower() == ".zip" and path.is_file()


def unpacked_if_zip(path: Path) -> Path:
    """Returns `path`, or for a zip a temporary folder of its files. Raises InputError."""
    if not is_zip(path):
        return path
    try:
        if path.stat().st_size > MOST_BYTES:
            raise InputError(_TOO_MUCH)
        return store_uploads({path.name: path.read_bytes()}, temporary_folder())
    except OSError as error:
        raise InputError(f"{path}: This zip cannot be opened: {error.strerror}.") from None


def _parts(name: str) -> tuple[str, ...]:
    return PurePosixPath(name.replace("\\", "/").lstrip("/")).parts


def _unzipped(name: str, content: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # Under the zip's own name, a lone member is sifted like any other. ".." counts as clutter.
            members = archive.infolist()
            indexes = indexes_to_read([(f"zip/{member.filename}", member.file_size) for member in members])
            return {members[index].filename: archive.read(members[index]) for index in indexes}
    except InputError:
        raise
    except _BAD_ZIP:
        raise InputError(f"{name}: This zip is damaged, or needs a password.") from None
