"""Turns what the player uploads or drops, or a zip, into one file or one folder."""

import errno
import re
import unicodedata
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from ..physics.errors import InputError
from .archives import opened_zip, path_parts
from .folders import is_system_file, temporary_folder
from .messages import file_error
from .storage import check_name

MOST_BYTES = 20_000_000
MOST_FILES = 2000
# A class's download holds whatever students sent, and only a little of it is ever unpacked.
_MOST_UPLOADED_BYTES = 200_000_000
_MOST_BYTES_OF_OTHER_FILE = 2_000_000
_USED_IN_FOLDERS = (".toml", ".txt")
_NEVER_READ = (".png", ".jpg", ".jpeg", ".heic", ".gif", ".webp", ".pdf", ".mp3", ".mp4", ".mov")
# Progress knows a level by its folder's name, so files that come without a folder always get this one.
LOOSE_FILES = "Your files"
_TOO_MUCH = "That is too much to open. The limits are {files} files and {megabytes} MB."
_NOTHING_TO_OPEN = "There is no bench, level or deck among these files. Their names end in .toml."
_COPY_MARKS = re.compile(r"(?: ?\([0-9]{1,2}\)|\[[0-9]{1,2}\]| - Copy| copy(?: [0-9]{1,2})?)+$")


def indexes_to_read(listing: Sequence[tuple[str, int]]) -> list[int]:
    """Returns the indexes in `listing`, of names and sizes, of the files to read. Raises InputError.

    A report may have any name, so all that is small enough is read, except pictures and the like.
    """
    if len(listing) == 1 and len(path_parts(listing[0][0])) == 1:
        name, size = listing[0]
        _check_amount([size], _MOST_UPLOADED_BYTES if _has_zip_name(name) else MOST_BYTES)
        return [0]
    indexes = [index for index, (name, size) in enumerate(listing) if _is_worth_reading(name, size)]
    _check_amount([listing[index][1] for index in indexes], _MOST_UPLOADED_BYTES)
    return indexes


def store_uploads(files: dict[str, bytes], uploads: Path, unread: Sequence[str] = ()) -> Path:
    """Write `files` under `uploads`. Returns the file, or their folder. Raises InputError.

    Those that came with them but are `unread` become empty files, so that a merge can still name them.
    """
    stand_ins = {name: b"" for name in unread if not any(map(is_system_file, path_parts(name)))}
    files = files | stand_ins
    stored = _stored(files, uploads, LOOSE_FILES)
    first = _clean_parts(next(iter(files)))
    return stored / first[0] if len(files) == 1 and len(first) == 1 else stored


def is_zip(path: Path) -> bool:
    """Whether `path` is a file that opens as a folder."""
    return _has_zip_name(path.name) and path.is_file()


def unpacked_if_zip(path: Path) -> Path:
    """Returns `path`, or for a zip a temporary folder of the game's files in it. Raises InputError."""
    if not is_zip(path):
        return path
    with opened_zip(path, path.name) as members:
        wanted = [member for member in members if member.name.lower().endswith(_USED_IN_FOLDERS)]
        _check_amount([member.size for member in wanted], MOST_BYTES)
        try:
            files = {member.name: member.read() for member in wanted}
        except InputError as error:
            raise file_error(path.name, str(error)) from None
    try:
        place = temporary_folder()
    except OSError as error:
        raise InputError(f"{path}: This zip cannot be opened: {error.strerror}.") from None
    return _stored(files, place, without_copy_mark(unicodedata.normalize("NFC", path.stem)))


def without_copy_mark(name: str) -> str:
    """Returns `name` without the "(1)" that a second download or a copy is given."""
    return _COPY_MARKS.sub("", name) or name


def _has_zip_name(name: str) -> bool:
    return name.lower().endswith(".zip")


def _is_worth_reading(name: str, size: int) -> bool:
    if any(map(is_system_file, path_parts(name))) or name.lower().endswith(_NEVER_READ):
        return False
    is_expected = name.lower().endswith(_USED_IN_FOLDERS) or _has_zip_name(name)
    return size <= (MOST_BYTES if is_expected else _MOST_BYTES_OF_OTHER_FILE)


def _check_amount(sizes: list[int], most_bytes: int) -> None:
    if not sizes:
        raise InputError(_NOTHING_TO_OPEN)
    if len(sizes) > MOST_FILES or sum(sizes) > most_bytes:
        raise InputError(_TOO_MUCH.format(files=MOST_FILES, megabytes=most_bytes // 10**6))


def _clean_parts(name: str) -> tuple[str, ...]:
    return path_parts(unicodedata.normalize("NFC", name))


def _stored(files: dict[str, bytes], place: Path, title: str) -> Path:
    """Write `files` under `place`, and return their one folder. If they have none, it is called `title`."""
    top = next(folder for number in count(1) if not (folder := place / str(number)).exists())
    names = [_clean_parts(name) for name in files]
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
    return folder / names[0][0] if in_one_folder else folder
