"""What is in a folder, without what operating systems leave there for themselves."""

import atexit
import os
import re
import shutil
import stat
import string
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

_SYSTEM_NAMES = {"__macosx", "$recycle.bin", "system volume information", "thumbs.db", "desktop.ini"}
_MOUNT_FOLDERS = ("/Volumes", "/media", "/run/media", "/mnt")


def is_system_file(name: str) -> bool:
    """Whether `name` is a system's own, such as the `._level.toml` that a Mac writes on a USB stick."""
    # A platform gives a student with only one name a dot for the other, as in ". Ann_31_assignsubmission".
    is_dotted = name.startswith(".") and not name.startswith((". ", "., "))
    return is_dotted or name.startswith("~$") or name.casefold() in _SYSTEM_NAMES


def natural_sort_key(name: str) -> str:
    """A sort key for `name` that orders its numbers by value: 2 before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


def naturally_sorted(paths: Iterable[Path]) -> list[Path]:
    """`paths` sorted by name, with 2 before 10."""
    return sorted(paths, key=lambda path: natural_sort_key(str(path)))


def listing(folder: Path) -> list[tuple[Path, bool]]:
    """Each path in `folder` that a person put there, and whether it is a folder. Raises OSError."""
    with os.scandir(folder) as entries:
        return [(folder / entry.name, _is_folder(entry)) for entry in entries if not _is_hidden(entry)]


def files_in(folder: Path, suffix: str = "", *, deep: bool = False) -> list[Path]:
    """The files in `folder` whose names end with `suffix`, in either case, in order.

    With `deep`, the folders inside it are searched too. A folder that cannot be read holds nothing.
    """
    return naturally_sorted(path for path in _files(folder, deep) if path.name.lower().endswith(suffix))


def temporary_folder() -> Path:
    """Returns a new folder that lasts until the game ends. Raises OSError."""
    folder = Path(tempfile.mkdtemp(prefix="spin-arcade-")).resolve()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def drives() -> list[Path]:
    """The top folder of each disk, USB stick and network share on this computer."""
    if sys.platform == "win32":
        import ctypes

        # Asking each letter whether it exists would wait for empty card readers and absent servers.
        present = ctypes.windll.kernel32.GetLogicalDrives()
        letters = enumerate(string.ascii_uppercase)
        return [Path(f"{letter}:/") for bit, letter in letters if present >> bit & 1]
    found = [Path("/")]
    for mounts in map(Path, _MOUNT_FOLDERS):
        # Linux desktops mount a stick one level further down, in a folder named after the user.
        for folder in (mounts, mounts / os.environ.get("USER", "")):
            with suppress(OSError):
                found += sorted(path for path, _ in listing(folder) if os.path.ismount(path))
    return list(dict.fromkeys(found))


def _files(folder: Path, deep: bool) -> Iterator[Path]:
    waiting = [folder]  # Folders may be nested more deeply than calls can be.
    while waiting:
        with suppress(OSError):
            for path, is_folder in listing(waiting.pop()):
                if not is_folder:
                    yield path
                elif deep and not path.is_symlink():
                    waiting.append(path)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:
        return False


def _is_hidden(entry: os.DirEntry[str]) -> bool:
    if sys.platform == "win32":
        protected = stat.FILE_ATTRIBUTE_HIDDEN | stat.FILE_ATTRIBUTE_SYSTEM
        if entry.stat(follow_symlinks=False).st_file_attributes & protected == protected:
            return True
    return is_system_file(entry.name)
