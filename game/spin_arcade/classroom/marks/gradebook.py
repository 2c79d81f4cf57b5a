"""A class's progress reports, gathered student by student, with their wins judged again."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from ...campaign.progress import FIRST_PROFILE
from ...files.folders import files_in
from ...files.messages import file_error
from ...files.toml.tables import keyword
from ...files.uploads import unpacked_if_zip
from ...host import Work
from ...level.model import MAX_STARS, Level
from ...physics.errors import InputError
from .checking import WinCheck, WinChecker
from .library import LevelLibrary, is_assignment, level_files
from .report import AssignmentOutline, LevelResult, Report, ReportReader, unopened_result

_CLASS_PAGE_MARK = b"Spin Arcade class page"  # near the top of templates/class.html


@dataclass
class Student:
    """What one student handed in. `lines` are their results by level id, and `written` is the latest date.

    `checks` has the verdict on each win in a covered level. `from_old_reports` are ids with no bench.
    """

    name: str
    written: datetime
    files: list[str]
    lines: dict[str, LevelResult]
    assignments: list[AssignmentOutline]
    from_old_reports: set[str]
    checks: dict[str, WinCheck] = field(default_factory=dict)

    @property
    def doubts(self) -> list[tuple[LevelResult, WinCheck]]:
        """The wins that lost some or all of their stars when they were judged again."""
        return [(self.lines[key], check) for key, check in self.checks.items() if check.doubt]

    @property
    def old_wins(self) -> list[LevelResult]:
        """The wins that have no bench to show, since they date from a version of the game that kept none."""
        return [self.lines[key] for key, check in self.checks.items() if check.finding == "old win"]

    @property
    def stars_upheld(self) -> int:
        return sum(check.stars for check in self.checks.values())

    def stars_in(self, level_id: str) -> int:
        """The stars that count in one level, after checking."""
        return self.checks[level_id].stars if level_id in self.checks else 0

    def has_opened(self, level_id: str) -> bool:
        return level_id in self.lines and self.lines[level_id].status != "unopened"

    def could_precede(self, later: "Student") -> bool:
        """Whether `later` could be from the same player, whose stars, hints and misses never go down."""
        pairs = ((line, later.lines[key]) for key, line in self.lines.items() if key in later.lines)
        return all(a.stars <= b.stars and a.hints <= b.hints and a.misses <= b.misses for a, b in pairs)

    def update_from(self, later: "Student") -> None:
        """Let the `later` report of this student replace what it repeats."""
        self.written, self.files = later.written, self.files + later.files
        self.lines, self.assignments = self.lines | later.lines, self.assignments + later.assignments
        self.from_old_reports = self.from_old_reports - later.lines.keys() | later.from_old_reports


@dataclass
class Gradebook:
    """`problems` name the files that were left out, and `notes` those that want a second look.

    `levels` has some student's result in each covered level, for its titles. A student has finished when
    they have won the `required` levels.
    """

    library: LevelLibrary = field(default_factory=LevelLibrary)
    students: list[Student] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assignments: list[AssignmentOutline] = field(default_factory=list)
    levels: dict[str, LevelResult] = field(default_factory=dict)
    required: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return " and ".join(dict.fromkeys(one.title for one in self.assignments)) or "Class report"

    @property
    def has_benches(self) -> bool:
        """Whether any report is recent enough to hold benches and predictions."""
        return any(student.lines.keys() - student.from_old_reports for student in self.students)

    @property
    def finishers(self) -> list[Student]:
        return [student for student in self.students if not self.unwon_required_levels(student)]

    @property
    def missing_levels(self) -> list[LevelResult]:
        """The levels that have wins or predictions to check, but of which no copy was found."""
        wanted = {
            key
            for student in self.students
            for key, line in student.lines.items()
            if (line.stars or line.first_bets) and key not in student.from_old_reports
        }
        return [line for key, line in self.levels.items() if key in wanted and not self.library.level(key)]

    def unwon_required_levels(self, student: Student) -> list[LevelResult]:
        """The required levels in which `student` has no star that counts."""
        return [self.levels[key] for key in self.required if not student.stars_in(key)]


def gathering(source: Path, level_sources: Sequence[Path] = (), all_levels: bool = False) -> Work[Gradebook]:
    """Returns the reports in `source`, a folder or a zip, whatever their names. Raises InputError if none.

    It covers the levels that were assigned, or else played, unless `all_levels` are wanted. The teacher's
    own levels are looked for in `level_sources`, and then where the game keeps them.
    """
    folder = unpacked_if_zip(source)
    if not folder.is_dir():
        raise InputError(f"{source}: This is not a folder. Put the reports in one, and name that.")
    own_files = [path for one in level_sources for path in level_files(one)]
    book = Gradebook()
    reports, handed_out = yield from _reading_folder(book, folder)
    if not reports:
        advice = "Students save one with Hand in or Report, on the level map."
        summary = f"{source}: There are no progress reports to merge. {advice}"
        raise InputError("\n".join([summary, *book.problems]))
    by_name: dict[str, list[Student]] = {}
    for report in sorted(reports, key=lambda report: report.written.timestamp()):
        _add_report(book, report, by_name.setdefault(keyword(report.name), []))
    book.students = [student for name in sorted(by_name) for student in by_name[name]]
    _choose_assignments(book)
    book.library = LevelLibrary(own_files, {one.title for one in book.assignments}, handed_out)
    yield from _choosing_levels(book, all_levels)
    checker = WinChecker(book.library)
    for student in book.students:
        for key in book.levels:
            if (line := student.lines.get(key)) and line.status == "won":
                student.checks[key] = checker.check(line, key in student.from_old_reports)
                yield
    book.notes += [f"Your copy of a level cannot be read. {problem}" for problem in book.library.problems]
    return book


def _reading_folder(book: Gradebook, folder: Path) -> Work[tuple[list[Student], list[Path]]]:
    """Returns the reports in `folder` and the assignments among them. Other files are noted in `book`."""
    reader, reports, assignments = ReportReader(), [], []
    for path in files_in(folder, deep=True):
        if path.is_file() and not _is_merge_output(path):
            name = path.relative_to(folder).as_posix()
            try:
                reports.append(_read_student(reader, path, name))
            except InputError as error:
                if is_assignment(path):
                    book.notes.append(f"{name}: An assignment. It supplies any level not found elsewhere.")
                    assignments.append(path)
                else:
                    book.problems.append(str(error).replace(str(path), name))
            yield
    return reports, assignments


def _is_merge_output(path: Path) -> bool:
    """Whether it is a table or a class page from an earlier merge, which is often kept beside the reports."""
    if path.suffix.lower() in (".html", ".htm"):
        with suppress(OSError), path.open("rb") as file:
            return _CLASS_PAGE_MARK in file.read(4000)
    return path.suffix.lower() == ".csv"


def _add_report(book: Gradebook, new: Student, namesakes: list[Student]) -> None:
    """Add `new` to its `namesakes`, or fold it into one. Reports must come in the order of their dates."""
    file = new.files[0]
    if twin := next((o for o in namesakes if (o.written, o.lines) == (new.written, new.lines)), None):
        book.notes.append(f"{file}: The same report as {twin.files[-1]}. It is counted once.")
    elif new.name == FIRST_PROFILE:
        book.notes.append(f'{file}: The student left the name as "{new.name}". It has a row of its own.')
        namesakes.append(new)
    elif old := next((old for old in namesakes if old.could_precede(new)), None):
        if old.lines.keys() & new.lines.keys():
            book.notes.append(f"{file}: A later report from {new.name}. It replaces {old.files[-1]}.")
        old.update_from(new)
    else:
        if namesakes:
            book.notes.append(
                f"{file}: Also from {new.name}, but no sequel to {namesakes[-1].files[-1]}. "
                "They may be two people or two computers, so each has a row."
            )
        namesakes.append(new)


def _choose_assignments(book: Gradebook) -> None:
    """Keep the assignments that many reports name, so that a stray one leaves nobody unfinished."""
    named = Counter(one for student in book.students for one in dict.fromkeys(student.assignments))
    book.assignments = [one for one, count in named.items() if 2 * count > max(named.values())]
    for student in book.students:
        if student.assignments and set(student.assignments).isdisjoint(book.assignments):
            book.notes.append(
                f"{student.files[-1]}: It answers “{student.assignments[-1].title}”, whose title or levels "
                f"differ from the rest. {student.name} is marked on the same levels as the class."
            )


def _choosing_levels(book: Gradebook, all_levels: bool) -> Work[None]:
    """Set the levels that `book` covers, and those that a student must win to have finished."""
    known = {key: line for student in book.students for key, line in student.lines.items()}
    openers = Counter(key for student in book.students for key in filter(student.has_opened, student.lines))
    assigned = list(dict.fromkeys(key for one in book.assignments for key in one.levels))
    covered = assigned or list(filter(openers.get, known)) or list(known)
    shown = (*assigned, *known) if all_levels else covered
    book.levels = {key: known.get(key) or unopened_result(key) for key in shown}
    usual = []
    for key in covered:
        optional = openers[key] and _is_optional(book.library.level(key))
        if 2 * openers[key] >= len(book.students) and not optional:
            usual.append(key)
        yield
    book.required = assigned or usual or covered


def _is_optional(level: Level | None) -> bool:
    return bool(level and level.puzzle and level.puzzle.optional)


def _read_student(reader: ReportReader, path: Path, name: str) -> Student:
    try:
        report = reader.read(path)
    except InputError:
        # Advice on mending its syntax is no help with an essay or a picture.
        if ".toml" in path.name.lower():
            raise
        raise file_error(str(path), "This is not a progress report.") from None
    if fault := _fault_in_report(report) or next(filter(None, map(_fault_in_result, report.levels)), ""):
        raise file_error(str(path), f"{fault} Ask for a fresh report.")
    lines, written = {line.id: line for line in report.levels}, datetime.fromisoformat(report.written.strip())
    assignments = [report.assignment] if report.assignment and report.assignment.levels else []
    old = set(lines) if report.old else set()
    return Student(" ".join(report.student.split()), written, [name], lines, assignments, old)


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
