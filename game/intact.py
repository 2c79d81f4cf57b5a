"""Whether installed packages are still as pip left them. Standard library only, for the launcher.

Cleaners, cloud drives and virus scanners remove files, and the older pygame overwrites those of pygame-ce.
"""

import csv
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

# A requirement with a condition, after a semicolon, may rightly be absent.
_ALWAYS_NEEDED = re.compile(r"^Requires-Dist: ([^;\n]+)$", re.MULTILINE)


def damaged(requirements: Iterable[str], packages: Path) -> list[str]:
    """The names of the `requirements`, and of theirs, that have a file missing or changed in `packages`."""
    waiting = [_name(requirement) for requirement in requirements if ";" not in requirement]
    found: dict[str, bool] = {}
    _sizes.cache_clear()
    while waiting:
        if (name := waiting.pop()) not in found:
            # Installing over a half-written release leaves its record behind, so any whole one will do.
            whole = next((about for about in records(name, packages) if _is_whole(about)), None)
            found[name] = whole is not None
            if whole:
                waiting += map(_name, _ALWAYS_NEEDED.findall((whole / "METADATA").read_text("utf-8")))
    return sorted(name for name, is_whole in found.items() if not is_whole)


def records(name: str, packages: Path) -> list[Path]:
    """The folders in `packages` where pip describes each installed release of `name`."""
    return [about for about in packages.glob("*.dist-info") if _name(about.name.partition("-")[0]) == name]


def _name(requirement: str) -> str:
    return re.sub(r"[-_.]+", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


def _is_whole(about: Path) -> bool:
    try:
        rows = [row for row in csv.reader((about / "RECORD").read_text("utf-8").splitlines()) if row]
        for file, _, size in rows:
            folder, _, name = file.rpartition("/")
            if not file.startswith("..") and not file.endswith(".pyc"):
                actual = _sizes(about.parent, folder)[name]
                if size and actual != int(size):
                    return False
    except (OSError, ValueError, KeyError, csv.Error):
        return False
    return bool(rows)


@cache
def _sizes(packages: Path, folder: str) -> dict[str, int]:
    """A folder at a time, which on Windows is far quicker than a file at a time."""
    with suppress(OSError), os.scandir(packages / folder) as entries:
        return {entry.name: entry.stat().st_size for entry in entries}
    return {}
