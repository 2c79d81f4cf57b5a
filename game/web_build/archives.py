"""Sets of files held in memory, and the archives that they come from and go into."""

import io
import tarfile
import zipfile
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TypeAlias

from spin_arcade.files.folders import files_in

# The content of each file, by its path with forward slashes.
Files: TypeAlias = dict[str, bytes]


def read_folder(folder: Path, prefix: str = "") -> Files:
    """Returns the files in and below `folder`, hidden ones apart, with `prefix` before each name."""
    paths = [path for path in files_in(folder, deep=True) if "__pycache__" not in path.parts]
    return {prefix + path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def read_zip(content: bytes) -> Files:
    """Returns the files in a zip or a wheel."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {entry.filename: archive.read(entry) for entry in archive.infolist() if not entry.is_dir()}


def read_tar(path: Path, *patterns: str) -> Files:
    """Returns the files of a source archive that match any of `patterns`, named from below its top folder."""
    files = {}
    with tarfile.open(path) as archive:
        for entry in archive:
            name = entry.name.partition("/")[2]
            if entry.isfile() and _matches(name, patterns) and (file := archive.extractfile(entry)):
                files[name] = file.read()
    return files


def only(files: Files, *patterns: str) -> Files:
    """Returns the `files` whose names match any of `patterns`, in which a star also matches slashes."""
    return {name: content for name, content in files.items() if _matches(name, patterns)}


def without(files: Files, *patterns: str) -> Files:
    """Returns the `files` that `only` leaves out."""
    return {name: content for name, content in files.items() if not _matches(name, patterns)}


def zipped(files: Files) -> bytes:
    """Returns a zip of `files`. The same files always give the same bytes, so browsers keep their copies."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
    return content.getvalue()


def write_folder(files: Files, folder: Path) -> None:
    """Writes `files` into `folder`."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _matches(name: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)
