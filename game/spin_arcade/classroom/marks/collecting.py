"""Reads all that a class handed in, and accounts for every file."""

from codecs import BOM_UTF8
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ...files.archives import DAMAGED_ZIP
from ...files.decoding import decode
from ...files.experiment_file import ASSIGNMENT_KEY
from ...files.folders import files_in, listing
from ...files.messages import file_error
from ...files.toml.documents import MAX_BYTES, parse_document
from ...files.toml.tables import Table
from ...files.uploads import is_zip
from ...host import Work
from ...level.model import MAX_STARS
from ...physics.errors import InputError
from .accounts import Account, account_in, account_on_receipt, receipt_stem
from .report import LevelResult, Report, ReportReader
from .report_search import reports_in
from .submissions import SubmittedFile, submitted_files

_FILES_IN_A_GLANCE = 30
_CLASS_PAGE_MARK = b"Spin Arcade class page"  # near the top of templates/class.html
_TABLE_STARTS = (b"student,written,", b"student,id,")
_NO_REPORTS = (
    "{source}: There are no progress reports to merge. "
    "Students save one with Hand in or Report, on the level map."
)
_NOT_A_REPORT = "This is not a progress report."
_PASSED_OVER = "{name}: It holds no report, and was taken for a file of your own."
_EMPTY_ATTEMPT = "This is Blackboard's receipt for an attempt that has no report."
_ASSIGNMENT_HANDED_BACK = "This is the assignment itself. Ask for the report that Hand in makes."
_ASSIGNMENT_NOTE = "{name}: An assignment. It supplies any level not found elsewhere."


class HandedInReport(NamedTuple):
    """A sound `report`, the `file` that held it, and the `account` that this came from, if known."""

    report: Report
    written: datetime
    file: str
    account: Account | None


@dataclass
class Collection:
    """`problems` name the files that were left out. `assignments` are those that lay among the reports."""

    reports: list[HandedInReport] = field(default_factory=list)
    assignments: list[Table] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def collecting(source: Path) -> Work[Collection]:
    """Returns what is in a folder, a zip or a file of pasted texts. Raises InputError if no report is."""
    if not source.is_dir() and (source.suffix.lower() == ".toml" or not source.exists()):
        raise InputError(f"{source}: This is not a folder. Put the reports in one, and name that.")
    found, reader = Collection(), ReportReader()
    names: list[str] = []
    receipts: dict[str, Account | None] = {}
    for file in submitted_files(source):
        names.append(file.name)
        if stem := receipt_stem(file.name):
            receipts[stem] = account_on_receipt(file.content.decode(errors="replace"))
        _take(found, file, reader)
        yield
    _use_receipts(found, receipts, names)
    if found.reports:
        return found
    if is_zip(source) and found.problems and all(one.endswith(DAMAGED_ZIP) for one in found.problems):
        raise file_error(str(source), DAMAGED_ZIP)
    raise InputError("\n".join([_NO_REPORTS.format(source=source), *found.problems]))


def holds_reports(source: Path) -> bool:
    """Whether a report is among the first few files in `source`, or in the folders directly inside it."""
    reader = ReportReader()
    with suppress(InputError, OSError):
        folders = [path for path, is_folder in listing(source) if is_folder] if source.is_dir() else []
        paths = chain.from_iterable(map(files_in, [source, *folders])) if source.is_dir() else [source]
        for file in islice(chain.from_iterable(map(submitted_files, paths)), _FILES_IN_A_GLANCE):
            if any(isinstance(one, Report) for one in reports_in(file.content, file.name, reader)):
                return True
    return False


def _take(found: Collection, file: SubmittedFile, reader: ReportReader) -> None:
    if file.problem:
        found.problems.append(file.problem)
        return
    account, results = account_in(file.name), reports_in(file.content, file.name, reader)
    if not any(isinstance(one, Report) for one in results) and (assignment := _assignment_in(file)):
        if account:
            found.problems.append(str(file_error(file.name, _ASSIGNMENT_HANDED_BACK)))
        else:
            found.notes.append(_ASSIGNMENT_NOTE.format(name=file.name))
            found.assignments.append(assignment)
        return
    if not results and not receipt_stem(file.name):
        if account or not _may_be_teachers_own(file):
            found.problems.append(str(file_error(file.name, _NOT_A_REPORT)))
        elif not _is_from_earlier_merge(file):
            found.notes.append(_PASSED_OVER.format(name=file.name))
    for result in results:
        if isinstance(result, InputError):
            found.problems.append(str(result))
        elif fault := _fault_in_report(result) or next(
            filter(None, map(_fault_in_result, result.levels)), ""
        ):
            found.problems.append(str(file_error(file.name, f"{fault} Ask for a fresh report.")))
        else:
            written = datetime.fromisoformat(result.written.strip())
            found.reports.append(HandedInReport(result, written, file.name, account))


def _assignment_in(file: SubmittedFile) -> Table | None:
    with suppress(InputError):
        if len(file.content) <= MAX_BYTES:
            document = parse_document(decode(file.content, file.name), file.name)
            return document if ASSIGNMENT_KEY in document else None
    return None


def _may_be_teachers_own(file: SubmittedFile) -> bool:
    """Whether it is a table, a class page, or has the name of Brightspace's list of its download."""
    name = file.name.rpartition("/")[2].lower()
    return name.endswith(".csv") or name == "index.html" or _is_from_earlier_merge(file)


def _is_from_earlier_merge(file: SubmittedFile) -> bool:
    start = file.content[:4000].removeprefix(BOM_UTF8)
    return start.startswith(_TABLE_STARTS) or _CLASS_PAGE_MARK in start


def _use_receipts(found: Collection, receipts: dict[str, Account | None], names: list[str]) -> None:
    """A receipt gives the student's name. One that came alone is all that there is to name."""
    for stem, account in receipts.items():
        for index, one in enumerate(found.reports):
            if account and one.file.startswith(stem):
                found.reports[index] = one._replace(account=account)
        is_accounted_for = any(one.file.startswith(stem) for one in found.reports) or any(
            text.startswith((f"{stem}_", f"{stem}.txt:")) for text in (*names, *found.problems)
        )
        if not is_accounted_for:
            found.problems.append(str(file_error(f"{stem}.txt", _EMPTY_ATTEMPT)))


def _fault_in_report(report: Report) -> str:
    try:
        datetime.fromisoformat(report.written.strip()).timestamp()
    except (ValueError, OverflowError, OSError):
        return f'"{report.written}" is not a date and time like 2026-03-09T14:30:00.'
    ids = {line.id for line in report.levels}
    if not report.student.strip():
        return "It names no student."
    if not ids or len(ids) < len(report.levels):
        return "It lists a level twice." if ids else "It lists no levels."
    if report.assignment and not ids >= set(report.assignment.levels):
        return "It lacks some of its assignment's levels, so it may have been cut short."
    return ""


def _fault_in_result(line: LevelResult) -> str:
    if line.status == "unopened" and not (line.stars or line.hints or line.misses):
        return ""
    possible = range(1, MAX_STARS + 1) if line.status == "won" else range(1)
    if line.stars not in possible or min(line.hints, line.misses) < 0:
        counts = f"{line.stars} stars, {line.hints} hints and {line.misses} misses"
        return f"“{line.title}” cannot be {line.status} with {counts}."
    if line.parts is not None and line.parts < 0:
        return f"“{line.title}” cannot be won with {line.parts} parts."
    if not 0 <= line.old_stars <= line.stars:
        return f"“{line.title}” cannot have {line.old_stars} old stars among {line.stars}."
    if line.failed_runs < 0:
        return f"“{line.title}” cannot have {line.failed_runs} missed shipments."
    if not all(0 <= share <= 1 for bet in line.first_bets.values() for share in bet.values()):
        return f"A prediction in “{line.title}” has a share that is not from 0 to 1."
    return ""
