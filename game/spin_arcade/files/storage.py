"""The user's folder, and writes that never leave half a file."""

import errno
import os
import shutil
import sys
import time
import uuid
from contextlib import suppress
from itertools import count
from pathlib import Path

from .. import host as hosts
from .file_names import windows_name_problem
from .folders import files_in

ON_WINDOWS = sys.platform == "win32"
_LONGEST_WINDOWS_PATH = 259
_RETRY_PAUSES_SECONDS = [0.005 * attempt for attempt in range(20)]
_ADVICE = {
    errno.EBUSY: "Close it there and try again, or choose another name.",
    errno.EINVAL: "Choose another name.",
    errno.ENAMETOOLONG: "Choose a shorter name.",
    errno.ENOSPC: "Make some room, or choose another drive.",
}


def home() -> Path:
    """Where progress, settings and autosaves live."""
    folder = os.environ.get("SPIN_ARCADE_HOME") or hosts.host().home
    return Path(folder).expanduser()


def documents_folder() -> Path:
    """Where benches, pictures and exports go unless the user picks somewhere else."""
    return home() / "documents" if os.environ.get("SPIN_ARCADE_HOME") else hosts.host().documents


def assignments_folder() -> Path:
    """Where a student's assignments are kept."""
    return home() / "assignments"


def assignment_files() -> list[Path]:
    """The files of the student's assignments, newest first."""
    return sorted(files_in(assignments_folder(), ".toml"), key=_changed_at, reverse=True)


def _changed_at(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0


def check_name(path: Path) -> None:
    """Raises OSError if this system would refuse `path`, or would take it for something else."""
    if ON_WINDOWS and (objection := windows_name_problem(path)):
        raise OSError(errno.EINVAL, objection, str(path))


def write_error_text(error: OSError) -> str:
    """Why a file could not be written, and what to do about it, in two sentences."""
    return f"{error.strerror}. {_ADVICE.get(error.errno or 0, 'Try another folder.')}"


def write_atomic(path: Path, content: str | bytes) -> None:
    """Replace a file whole or not at all, making its folder if need be.

    As with a plain write, a link is followed, permissions are kept and a read-only file is refused.
    Raises an OSError whose `strerror` is the cause, in words for the user.
    """
    data = content.encode(errors="replace") if isinstance(content, str) else content
    if str(path).lower() != os.devnull:
        check_name(path)
    if path.exists() and not path.is_file():
        # A pipe or a device is written to, never replaced. A folder raises here.
        path.write_bytes(data)
        return
    path = Path(os.path.realpath(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "The file is read-only", str(path))
    temporary = path.with_name(f".{path.name[:40]}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        # If a file stands in the folder's place, opening the temporary file says so.
        with suppress(FileExistsError):
            path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(path, temporary)
        _replace(temporary, path)
        if hosts.current:  # A script that only saves an experiment has no host, and loads no pygame.
            hosts.current.keep(path)
    except OSError as error:
        raise _real_cause(error, path, temporary) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def set_aside(path: Path) -> Path:
    """Rename a damaged file, so that it is neither read nor overwritten. Returns its new path."""
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
    aside = path.rename(next(name for name in names if not name.exists()))
    hosts.host().keep(aside)
    hosts.host().keep(path)
    return aside


def _replace(temporary: Path, path: Path) -> None:
    if not ON_WINDOWS:
        temporary.replace(path)
        return
    # Windows refuses while any program has the file open. A virus scanner soon lets go, and Excel does not.
    for pause in _RETRY_PAUSES_SECONDS:
        with suppress(PermissionError):
            temporary.replace(path)
            return
        time.sleep(pause)
    raise PermissionError(errno.EBUSY, "Another program, such as Excel, has the file open")


def _real_cause(error: OSError, path: Path, temporary: Path) -> OSError:
    """`error` with its true cause, and naming `path` in place of the temporary file."""
    code, cause = error.errno, error.strerror or str(error)
    if code == errno.EINVAL:
        # A USB stick keeps to Windows' rules on any system.
        cause = windows_name_problem(path) or cause
    elif code == errno.ENOENT and any(folder.is_file() for folder in path.parents):
        # Windows says only that the path was not found.
        code, cause = errno.ENOTDIR, os.strerror(errno.ENOTDIR)
    elif (
        ON_WINDOWS
        and code == errno.ENOENT
        and max(len(str(path)), len(str(temporary))) > _LONGEST_WINDOWS_PATH
    ):
        code, cause = errno.ENAMETOOLONG, "The name and its folders are together too long for Windows"
    kind = PermissionError if isinstance(error, PermissionError) else OSError
    return kind(code, cause, str(path))
