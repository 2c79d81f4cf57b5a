"""The progress report that a student hands in: a TOML file that people and programs can both read."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import Literal

import tomli_w

from ..files.documents import read_document
from . import schema
from .chapters import Chapter
from .level_file import title_from
from .progress import Profile, Record

FORMAT = 2
_KEY = "report"

Status = Literal["won", "skipped", "started", "unopened"]


@dataclass(frozen=True)
class Line:
    """How far a student got in one level.

    In a puzzle, `bench` is their best machine, as its changes in JSON, and `parts` is its size.
    `step` is where they left a level that is not won, counted from 1. The rest is as in a `Record`.
    """

    id: str
    chapter: str
    title: str
    status: Status
    stars: int
    hints: int
    misses: int
    parts: int | None = None
    failed_runs: int = 0
    step: int | None = None
    bench: str = ""
    first_bets: dict[str, dict[str, float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Assigned:
    """The assignment that a report answers: its `title`, and the ids of its `levels` in order."""

    title: str
    levels: tuple[str, ...]


@dataclass(frozen=True)
class Report:
    """`written` is an ISO date and time. An `old` report is of format 1, which has no benches or bets."""

    student: str
    written: str
    levels: tuple[Line, ...] = ()
    assignment: Assigned | None = None
    old: bool = field(default=False, metadata=schema.DERIVED)


def make_report(
    student: str, profile: Profile, chapters: Iterable[Chapter], assignment: Assigned | None = None
) -> Report:
    """The report of `student`, with a line for every level that `profile` has played, wherever it is from.

    Unopened levels are listed too: those of the `assignment` if there is one, or else all of `chapters`.
    A level takes its titles from the first of `chapters` that has it, or else from its id.
    """
    titles: dict[str, tuple[str, str]] = {}
    for chapter in chapters:
        for entry in chapter.entries:
            titles.setdefault(entry.id, (chapter.title, entry.level.title))
    listed = assignment.levels if assignment else titles
    played = [key for key in (*titles, *profile.levels) if key in profile.levels]
    lines = (
        _line(key, *(titles.get(key) or _titles_from(key)), profile.levels.get(key))
        for key in dict.fromkeys((*listed, *played))
    )
    written = datetime.now().astimezone().isoformat(timespec="seconds")
    return Report(student, written, tuple(lines), assignment)


def _titles_from(level_id: str) -> tuple[str, str]:
    path = PurePosixPath(level_id)
    return title_from(path.parent.name), title_from(path.name)


def _line(level_id: str, chapter: str, title: str, record: Record | None) -> Line:
    if record is None:
        return Line(level_id, chapter, title, "unopened", 0, 0, 0)
    best = record.best if record.stars else None
    return Line(
        level_id,
        chapter,
        title,
        "won" if record.stars else "skipped" if record.skipped else "started",
        record.stars,
        record.hints,
        record.misses,
        parts=best.parts if best else None,
        failed_runs=record.failed_runs,
        step=record.bookmark.step + 1 if record.bookmark and not record.stars else None,
        bench=json.dumps(best.changes, separators=(",", ":")) if best else "",
        first_bets=record.first_bets,
    )


def report_text(report: Report) -> str:
    """`report` as the text of its file."""
    won = sum(line.status == "won" for line in report.levels)
    stars = sum(line.stars for line in report.levels)
    summary = f"# Spin Arcade progress: {won} of {len(report.levels)} levels won, {stars} stars.\n"
    return summary + tomli_w.dumps({"format": FORMAT, _KEY: schema.plain(report)})


def load_report(path: Path) -> Report:
    """The report in the file at `path`. Raises InputError if it holds none."""
    document = read_document(path)
    version = document.check_format(FORMAT)
    if _KEY not in document:
        raise document.error("This is not a progress report. Export one from the level map.")
    return schema.read(Report, document.table(_KEY), old=version < FORMAT)
