"""The progress report that a student hands in: a TOML file that people and programs can both read."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import Literal

import tomli_w

from ...campaign.chapters import Chapter
from ...campaign.progress import Profile, Record
from ...files.toml import schema
from ...files.toml.documents import parse_document, read_text
from ...files.toml.tables import Table
from ...level.level_file import title_from
from ...physics.errors import InputError

FORMAT = 2
_KEY = "report"
_LINE_HEADING = f"\n[[{_KEY}.levels]]\n"
_BENCH = re.compile(r'\nbench = (".*")$', re.MULTILINE)

Status = Literal["won", "skipped", "started", "unopened"]


@dataclass(frozen=True)
class LevelResult:
    """How far a student got in one level.

    In a level that is built, `bench` is their best machine, as its changes in JSON, and `parts` is its size.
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
    old_stars: int = 0
    step: int | None = None
    bench: str = ""
    first_bets: dict[str, dict[str, float]] = field(default_factory=dict)


@dataclass(frozen=True)
class AssignmentOutline:
    """The assignment that a report answers: its `title`, and the ids of its `levels` in order."""

    title: str
    levels: tuple[str, ...]


@dataclass(frozen=True)
class Report:
    """`written` is an ISO date and time. An `old` report is of format 1, which has no benches or bets."""

    student: str
    written: str
    levels: tuple[LevelResult, ...] = ()
    assignment: AssignmentOutline | None = None
    old: bool = field(default=False, metadata=schema.DERIVED)


def make_report(
    student: str, profile: Profile, chapters: Iterable[Chapter], assignment: AssignmentOutline | None = None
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
        _result(key, *(titles.get(key) or _titles_from(key)), profile.levels.get(key))
        for key in dict.fromkeys((*listed, *played))
    )
    written = datetime.now().astimezone().isoformat(timespec="seconds")
    return Report(student, written, tuple(lines), assignment)


def unopened_result(level_id: str) -> LevelResult:
    """Returns the result in a level of which only the id is known."""
    return _result(level_id, *_titles_from(level_id), None)


def _titles_from(level_id: str) -> tuple[str, str]:
    path = PurePosixPath(level_id)
    return title_from(path.parent.name), title_from(path.name)


def _result(level_id: str, chapter: str, title: str, record: Record | None) -> LevelResult:
    if record is None:
        return LevelResult(level_id, chapter, title, "unopened", 0, 0, 0)
    best = record.best if record.stars else None
    return LevelResult(
        level_id,
        chapter,
        title,
        "won" if record.stars else "skipped" if record.skipped else "started",
        record.stars,
        record.hints,
        record.misses,
        parts=best.parts if best else None,
        failed_runs=record.failed_runs,
        old_stars=record.old_stars,
        step=record.bookmark.step + 1 if record.bookmark and not record.stars else None,
        bench=json.dumps(best.changes, separators=(",", ":")) if best else "",
        first_bets=record.first_bets,
    )


def report_text(report: Report) -> str:
    """`report` as the text of its file."""
    won = sum(line.status == "won" for line in report.levels)
    stars = sum(line.stars for line in report.levels)
    summary = f"# Spin Arcade progress: {won} of {len(report.levels)} levels won, {stars} stars.\n"
    data = schema.plain(report)
    levels = {
        "levels": data.pop("levels", [])
    }  # They come last, which lets `ReportReader` take its short cut.
    return summary + tomli_w.dumps({"format": FORMAT, _KEY: data | levels})


def load_report(path: Path) -> Report:
    """The report in the file at `path`. Raises InputError if it holds none."""
    return ReportReader().read(path)


class ReportReader:
    """Reads many reports. A level's result that recurs word for word, as most do, is parsed only once."""

    def __init__(self) -> None:
        self._results: dict[str, LevelResult] = {}

    def read(self, path: Path) -> Report:
        """As `load_report`."""
        text, source = read_text(path), str(path)
        head, *blocks = text.replace("\r\n", "\n").split(_LINE_HEADING)
        with suppress(InputError, json.JSONDecodeError):
            if not (report := _report(parse_document(head, source))).levels:
                return replace(report, levels=tuple(self._result(block.strip(), source) for block in blocks))
        # Read whole, a file may be laid out in any way, and a fault is given its right line.
        return _report(parse_document(text, source))

    def _result(self, block: str, source: str) -> LevelResult:
        if block in self._results:
            return self._results[block]
        # No two students lay a bench out alike, so that is read apart. Its TOML string is JSON too.
        bench = _BENCH.search(block)
        block = block[: bench.start()] + block[bench.end() :] if bench else block
        if block not in self._results:
            table = parse_document(block.replace(f"\n[{_KEY}.levels.", "\n["), source)
            self._results[block] = schema.read(LevelResult, table)
        return replace(self._results[block], bench=json.loads(bench[1])) if bench else self._results[block]


def _report(document: Table) -> Report:
    version = document.check_format(FORMAT)
    if _KEY not in document:
        raise document.error("This is not a progress report. Export one from the level map.")
    return schema.read(Report, document.table(_KEY), old=version < FORMAT)
