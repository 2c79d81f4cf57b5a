"""The progress report that a student hands in: a TOML file that people and programs can both read."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

import tomli_w

from ..files.documents import read_document
from . import schema
from .chapters import Chapter
from .progress import Profile, Record

FORMAT = 1
_KEY = "report"

Status = Literal["won", "skipped", "started", "unopened"]


@dataclass(frozen=True)
class Line:
    """How far a student got in one level. `parts` is the size of their best machine, in a puzzle."""

    id: str
    chapter: str
    title: str
    status: Status
    stars: int
    hints: int
    misses: int
    parts: int | None = None


@dataclass(frozen=True)
class Report:
    """`written` is an ISO date and time."""

    student: str
    written: str
    levels: tuple[Line, ...] = ()


def make_report(student: str, profile: Profile, chapters: Iterable[Chapter]) -> Report:
    """The report of `student`, with a line from `profile` for every level of `chapters`."""
    lines = []
    for chapter in chapters:
        for entry in chapter.entries:
            record = profile.record(entry.id)
            status = _status(record) if entry.id in profile.levels else "unopened"
            lines.append(
                Line(
                    entry.id,
                    chapter.title,
                    entry.level.title,
                    status,
                    record.stars,
                    record.hints,
                    record.misses,
                    record.best.parts if record.best else None,
                )
            )
    return Report(student, datetime.now().astimezone().isoformat(timespec="seconds"), tuple(lines))


def _status(record: Record) -> Status:
    return "won" if record.stars else "skipped" if record.skipped else "started"


def report_text(report: Report) -> str:
    """`report` as the text of its file."""
    won = sum(line.status == "won" for line in report.levels)
    stars = sum(line.stars for line in report.levels)
    summary = f"# Spin Arcade progress: {won} of {len(report.levels)} levels won, {stars} stars.\n"
    return summary + tomli_w.dumps({"format": FORMAT, _KEY: schema.plain(report)})


def load_report(path: Path) -> Report:
    """The report in the file at `path`. Raises InputError if it holds none."""
    document = read_document(path)
    document.check_format(FORMAT)
    if _KEY not in document:
        raise document.error("This is not a progress report. Export one from the level map.")
    return schema.read(Report, document.table(_KEY))
