"""Keeps what is slow to make in the user's cache folder, where every checkout can use it."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock, Timeout
from platformdirs import user_cache_path

from .tools import say


def cache_folder() -> Path:
    """Returns the cache's folder. It can be deleted whenever no build is running."""
    chosen = os.environ.get("SPIN_ARCADE_CACHE")
    folder = Path(chosen) if chosen else user_cache_path("spin-arcade", appauthor=False)
    folder.mkdir(parents=True, exist_ok=True)
    return folder.resolve()


def sha256(content: bytes | Path) -> str:
    """Returns the hash of some bytes or of a file, in hexadecimal."""
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    with content.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def fingerprint(*parts: str | bytes | Path) -> str:
    """Returns a short name that changes when any text, or the content of any file, in `parts` does."""
    hashes = (sha256(part.encode() if isinstance(part, str) else part) for part in parts)
    return sha256("".join(hashes).encode())[:16]


def cached(name: str, key: str, fill: Callable[[Path], None]) -> Path:
    """Returns the folder for this `name` and `key`, which `fill` is asked to fill only the first time.

    The folder appears whole or not at all, so an interrupted build leaves nothing that looks finished.
    """
    folder = cache_folder() / f"{name}-{key}"
    if folder.is_dir():
        return folder
    lock = FileLock(folder.with_name(f"{folder.name}.lock"))
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say(f"Waiting for another build to finish {name}.")
        lock.acquire()
    try:
        if not folder.is_dir():
            with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
                draft = Path(scratch, name)
                draft.mkdir()
                fill(draft)
                draft.rename(folder)
    finally:
        lock.release()
    return folder
