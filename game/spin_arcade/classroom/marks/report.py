"""The progress report that a student hands in: a TOML file that people and programs can both read."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Literal, cast

import tomli_w

from ...campaign.chapters import Chapter, ChapterEntry
from ...campaign.fingerprint import OwnLevelId
from ...campaign.progress import Profile, Record, id_in_key
from ...files.toml import schema
from ...files.toml.documents import parse_document, read_text
from ...files.toml.tables import Table
from ...level.level_file import title_from
from ...physics.errors import InputError

FORMAT = 3
_FIRST_FORMAT_WITH_BENCHES = 2
_KEY = "report"
_LINE_HEADING = f"\n[[{_KEY}.levels]]\n"
# A report lists an id once, so a second teacher's level with the same id gets a number after it.
NAMESAKE_ID = re.compile(r"(.+) \([0-9]+\)")
_BENCH = re.compile(r'\nbench = (".*")$', re.MULTILINE)
# A level's result, less its bench, exactly as the game writes the usual ones.
_TEXT, _COUNT = r'"([^"\\\x00-\x1f\x7f-\x9f]*)"', "(0|[1-9][0-9]{0,8})"
_COUNTER = '(?:[a-z0-9_]+|"[a-z0-9_]+ & [a-z0-9_]+")'
_USUAL_RESULT = re.compile(
    rf'id = {_TEXT}\nchapter = {_TEXT}\ntitle = {_TEXT}\nstatus = "(won|skipped|started|unopened)"\n'
    rf"stars = {_COUNT}\nhints = {_COUNT}\nmisses = {_COUNT}(?:\nparts = {_COUNT})?"
    rf"(?:\nfailed_runs = {_COUNT})?(?:\nold_stars = {_COUNT})?(?:\nstep = {_COUNT})?"
    rf"((?:\n\n\[report\.levels\.first_bets\.[0-9]+\](?:\n{_COUNTER} = [01]\.[0-9]{{1,20}})+)*)"
)

Status = Literal["won", "skipped", "started", "unopened"]


@dataclass(frozen=True)
class LevelResult:
    """How far a student got in one level.

    In a level that is built, `bench` is their best machine, as its changes in JSON, and `parts` is its size.
    `step` is where they left a level that is not won, counted from 1. With `steps_shown`, it was won only
    by Show me a step. The rest is as in a `Record`.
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
    steps_shown: bool = False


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
    entries = [(chapter.title, entry) for chapter in chapters for entry in chapter.entries]
    if assignment:
        listed = [_named_level(level_id, entries) for level_id in assignment.levels]
    else:
        listed = [(entry.id, chapter, entry.level.title) for chapter, entry in entries]
    played = [(one.id, chapter, one.level.title) for chapter, one in entries if profile.has_opened(one.id)]
    lines: dict[str, LevelResult] = {}
    reported_keys = set()
    for level_id, chapter, title in (
        *listed,
        *played,
        *((key, *_titles_from(id_in_key(key))) for key in profile.levels),
    ):
        record, name = profile.levels.get(key := profile.key_for(level_id)), id_in_key(level_id)
        if record is None:
            lines.setdefault(name, _result(name, chapter, title, None))
        elif key not in reported_keys:
            reported_keys.add(key)
            names = (f"{name} ({number})" if number > 1 else name for number in count(1))
            name = next(one for one in names if one not in lines)
            lines[name] = _result(name, chapter, title, record)
    written = datetime.now().astimezone().isoformat(timespec="seconds")
    return Report(student, written, tuple(lines.values()), assignment)


def _named_level(level_id: str, entries: list[tuple[str, ChapterEntry]]) -> tuple[str, str, str]:
    """The id, chapter and title of the first of `entries` that is this level, and not just its namesake."""
    for chapter, entry in entries:
        if entry.id != level_id:
            continue
        if not isinstance(level_id, OwnLevelId):
            return entry.id, chapter, entry.level.title
        if isinstance(entry.id, OwnLevelId) and entry.id.fingerprint.is_version_of(level_id.fingerprint):
            return level_id, chapter, level_id.fingerprint.title
    return level_id, *_titles_from(level_id)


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
        steps_shown=record.won_with_steps_shown or bool(record.stars == 1 and best and best.was_shown),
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
    # The last release reads a report that needs nothing newer.
    version = FORMAT if any(line.steps_shown for line in report.levels) else _FIRST_FORMAT_WITH_BENCHES
    return summary + tomli_w.dumps({"format": version, _KEY: data | levels})


def load_report(path: Path) -> Report:
    """The report in the file at `path`. Raises InputError if it holds none."""
    return ReportReader().read(read_text(path), str(path))


class ReportReader:
    """Reads many reports. A level's result that recurs word for word, as most do, is parsed only once."""

    def __init__(self) -> None:
        self._results: dict[str, LevelResult] = {}

    def read(self, text: str, source: str) -> Report:
        """Returns the report in `text`. Raises InputError, which calls it `source`, if there is none."""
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
            self._results[block] = _usual_result(block) or _any_result(block, source)
        result = self._results[block]
        return _with_bench(result, json.loads(bench[1])) if bench else result


def _with_bench(result: LevelResult, bench: str) -> LevelResult:
    """As `replace`, which is too slow for the tens of thousands of benches in a large class."""
    new = object.__new__(LevelResult)
    vars(new).update(vars(result), bench=bench)
    return new


def _usual_result(block: str) -> LevelResult | None:
    """What `_any_result` gives, but many times faster. Returns None unless the game wrote `block`."""
    if not (found := _USUAL_RESULT.fullmatch(block)):
        return None
    level_id, chapter, title, status, stars, hints, misses, parts, failed, old, step, tables = found.groups()
    bets: dict[str, dict[str, float]] = {}
    for table in tables.split("\n\n")[1:]:
        heading, *lines = table.split("\n")
        number = heading[:-1].rpartition(".")[2]
        bet = {name.strip('"'): float(share) for name, share in (line.split(" = ") for line in lines)}
        if number in bets or len(bet) < len(lines):
            return None
        bets[number] = bet
    return LevelResult(
        *(level_id, chapter, title, cast(Status, status), int(stars), int(hints), int(misses)),
        parts=int(parts) if parts else None,
        failed_runs=int(failed or 0),
        old_stars=int(old or 0),
        step=int(step) if step else None,
        first_bets=bets,
    )


def _any_result(block: str, source: str) -> LevelResult:
    return schema.read(LevelResult, parse_document(block.replace(f"\n[{_KEY}.levels.", "\n["), source))


def _report(document: Table) -> Report:
    version = document.check_format(FORMAT)
    if _KEY not in document:
        raise document.error("This is not a progress report. Export one from the level map.")
    return schema.read(Report, document.table(_KEY), old=version < _FIRST_FORMAT_WITH_BENCHES)
