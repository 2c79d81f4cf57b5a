"""The user's folder, and writes that never leave half a file."""

import errno
import os
import shutil
import sys
import time
import uuid
from contextlib import suppress
from pathlib import Path

import platformdirs


def home() -> Path:
    """Where progress, settings and autosaves live."""
    folder = os.environ.get("SPIN_ARCADE_HOME") or platformdirs.user_data_dir("spin-arcade", False)
    return Path(folder).expanduser()


def documents_folder() -> Path:
    """Where benches, pictures and exports go unless the user picks somewhere else."""
    if os.environ.get("SPIN_ARCADE_HOME"):
        return home() / "documents"
    return platformdirs.user_documents_path() / "Spin Arcade"


def make_folder(folder: Path) -> None:
    """Raises OSError."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise _refusal(errno.ENOTDIR, folder) from None


def write_atomic(path: Path, content: str | bytes) -> None:
    """Replace a file whole or not at all, making its folder if need be. Raises OSError.

    As with a plain write, a link is followed, permissions are kept and a read-only file is refused.
    """
    data = content.encode(errors="replace") if isinstance(content, str) else content
    if path.exists() and not path.is_file():
        # A pipe or a device is written to, never replaced. A folder raises here.
        path.write_bytes(data)
        return
    path = Path(os.path.realpath(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise _refusal(errno.EACCES, path)
    make_folder(path.parent)
    draft = path.with_name(f".{path.name[:40]}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(path, draft)
        _replace(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    # Windows refuses while a virus scanner or another copy of the game is reading the file.
    for _ in range(10 if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(0.02)
    draft.replace(path)


def _refusal(code: int, path: Path) -> OSError:
    return OSError(code, os.strerror(code), str(path))
