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
from ...level.model import MAX_STARS
from ...physics.errors import InputError
from .checking import Check, Checker
from .library import Library, is_assignment, level_files
from .report import Assigned, LevelResult, ReportReader, unopened_line

_CLASS_PAGE_MARK = b"Spin Arcade class page"  # near the top of templates/class.html


@dataclass
class Student:
    """`lines` are by level id, and `written` is the time of the latest report.

    `checks` has each win in the levels that the gradebook covers.
    """

    name: str
    written: datetime
    files: list[str]
    lines: dict[str, LevelResult]
    assignments: list[Assigned]
    from_old_reports: set[str]
    checks: dict[str, Check] = field(default_factory=dict)

    @property
    def doubts(self) -> list[tuple[LevelResult, Check]]:
        """The wins whose stars did not all stand."""
        return [(self.lines[key], check) for key, check in self.checks.items() if check.doubt]

    @property
    def old_wins(self) -> list[LevelResult]:
        """The wins that have no bench to show, since they date from a version of the game that kept none."""
        return [self.lines[key] for key, check in self.checks.items() if check.finding == "old win"]

    @property
    def stars_upheld(self) -> int:
        return sum(check.stars for check in self.checks.values())

    def stars_in(self, level_id: str) -> int:
        """The stars that stand in one level."""
        return self.checks[level_id].stars if level_id in self.checks else 0

    def has_opened(self, level_id: str) -> bool:
        return level_id in self.lines and self.lines[level_id].status != "unopened"

    def leads_to(self, later: "Student") -> bool:
        """One player's stars, hints and misses never go down."""
        pairs = ((line, later.lines[key]) for key, line in self.lines.items() if key in later.lines)
        return all(a.stars <= b.stars and a.hints <= b.hints and a.misses <= b.misses for a, b in pairs)

    def take_in(self, later: "Student") -> None:
        """Let the `later` report of this student replace what it repeats."""
        self.written, self.files = later.written, self.files + later.files
        self.lines, self.assignments = self.lines | later.lines, self.assignments + later.assignments
        self.from_old_reports = self.from_old_reports - later.lines.keys() | later.from_old_reports


@dataclass
class Gradebook:
    """`problems` name the files that were left out, and `notes` those that want a second look.

    `levels` has a line, for its titles, of each level that is covered. To finish is to win the `required`.
    """

    library: Library = field(default_factory=Library)
    students: list[Student] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assignments: list[Assigned] = field(default_factory=list)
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
        return [student for student in self.students if not self.left_for(student)]

    @property
    def missing_levels(self) -> list[LevelResult]:
        """The levels whose wins or predictions could have been checked on the teacher's copy."""
        wanted = {
            key
            for student in self.students
            for key, line in student.lines.items()
            if (line.stars or line.first_bets) and key not in student.from_old_reports
        }
        return [line for key, line in self.levels.items() if key in wanted and not self.library.level(key)]

    def left_for(self, student: Student) -> list[LevelResult]:
        """The required levels in which `student` has no star that stands."""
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
    book, reader, reports, handed_out = Gradebook(), ReportReader(), [], []
    for path in files_in(folder, deep=True):
        if path.is_file() and not _is_a_merge(path):
            name = path.relative_to(folder).as_posix()
            try:
                reports.append(_read(reader, path, name))
            except InputError as error:
                if is_assignment(path):
                    book.notes.append(f"{name}: An assignment. It supplies any level not found elsewhere.")
                    handed_out.append(path)
                else:
                    book.problems.append(str(error).replace(str(path), name))
            yield
    if not reports:
        advice = "Students save one with Hand in or Report, on the level map."
        raise InputError(
            "\n".join([f"{source}: There are no progress reports to merge. {advice}", *book.problems])
        )
    by_name: dict[str, list[Student]] = {}
    for report in sorted(reports, key=lambda report: report.written.timestamp()):
        _add(book, report, by_name.setdefault(keyword(report.name), []))
    book.students = [student for name in sorted(by_name) for student in by_name[name]]
    _choose_assignments(book)
    book.library = Library(own_files, {one.title for one in book.assignments}, handed_out)
    yield from _choosing_levels(book, all_levels)
    checker = Checker(book.library)
    for student in book.students:
        for key in book.levels:
            if (line := student.lines.get(key)) and line.status == "won":
                student.checks[key] = checker.check(line, key in student.from_old_reports)
                yield
    book.notes += [f"Your copy of a level cannot be read. {problem}" for problem in book.library.problems]
    return book


def _is_a_merge(path: Path) -> bool:
    """An earlier merge is often kept beside the reports."""
    if path.suffix.lower() in (".html", ".htm"):
        with suppress(OSError), path.open("rb") as file:
            return _CLASS_PAGE_MARK in file.read(4000)
    return path.suffix.lower() == ".csv"


def _add(book: Gradebook, new: Student, namesakes: list[Student]) -> None:
    """Reports must come in the order in which they were written."""
    file = new.files[0]
    if twin := next((o for o in namesakes if (o.written, o.lines) == (new.written, new.lines)), None):
        book.notes.append(f"{file}: The same report as {twin.files[-1]}. It is counted once.")
    elif new.name == FIRST_PROFILE:
        book.notes.append(f'{file}: The student left the name as "{new.name}". It has a row of its own.')
        namesakes.append(new)
    elif old := next((old for old in namesakes if old.leads_to(new)), None):
        if old.lines.keys() & new.lines.keys():
            book.notes.append(f"{file}: A later report from {new.name}. It replaces {old.files[-1]}.")
        old.take_in(new)
    else:
        if namesakes:
            book.notes.append(
                f"{file}: Also from {new.name}, but no sequel to {namesakes[-1].files[-1]}. "
                "They may be two people or two computers, so each has a row."
            )
        namesakes.append(new)


def _choose_assignments(book: Gradebook) -> None:
    """A stray report from another week must not leave the whole class unfinished."""
    named = Counter(one for student in book.students for one in dict.fromkeys(student.assignments))
    book.assignments = [one for one, count in named.items() if 2 * count > max(named.values())]
    for student in book.students:
        if student.assignments and set(student.assignments).isdisjoint(book.assignments):
            book.notes.append(
                f"{student.files[-1]}: It answers “{student.assignments[-1].title}”, whose title or levels "
                f"differ from the rest. {student.name} is marked on the same levels as the class."
            )


def _choosing_levels(book: Gradebook, all_levels: bool) -> Work[None]:
    known = {key: line for student in book.students for key, line in student.lines.items()}
    openers = Counter(key for student in book.students for key in student.lines if student.has_opened(key))
    assigned = list(dict.fromkeys(key for one in book.assignments for key in one.levels))
    covered = assigned or [key for key in known if openers[key]] or list(known)
    shown = (*assigned, *known) if all_levels else covered
    book.levels = {key: known.get(key) or unopened_line(key) for key in shown}
    optional = set()
    for key in covered:
        if openers[key] and (level := book.library.level(key)) and level.puzzle and level.puzzle.optional:
            optional.add(key)
        yield
    usual = [key for key in covered if 2 * openers[key] >= len(book.students) and key not in optional]
    book.required = assigned or usual or covered


def _read(reader: ReportReader, path: Path, name: str) -> Student:
    def fault(cause: str) -> InputError:
        return file_error(str(path), f"{cause} Ask for a fresh report.")

    try:
        report = reader.read(path)
    except InputError:
        # Advice on mending its syntax is no help with an essay or a picture.
        if ".toml" in path.name.lower():
            raise
        raise file_error(str(path), "This is not a progress report.") from None
    try:
        written = datetime.fromisoformat(report.written.strip())
        written.timestamp()
    except (ValueError, OverflowError, OSError):
        raise fault(f'"{report.written}" is not a date and time like 2026-03-09T14:30:00.') from None
    lines = {line.id: line for line in report.levels}
    if not report.student.strip():
        raise fault("It names no student.")
    if not lines or len(lines) < len(report.levels):
        raise fault("It lists a level twice." if lines else "It lists no levels.")
    if report.assignment and not lines.keys() >= set(report.assignment.levels):
        raise fault("It lacks some of its assignment's levels, so it may have been cut short.")
    for line in report.levels:
        if line.status == "unopened" and not (line.stars or line.hints or line.misses):
            continue
        possible = range(1, MAX_STARS + 1) if line.status == "won" else range(1)
        if line.stars not in possible or min(line.hints, line.misses) < 0:
            counts = f"{line.stars} stars, {line.hints} hints and {line.misses} misses"
            raise fault(f"“{line.title}” cannot be {line.status} with {counts}.")
        if line.parts is not None and line.parts < 0:
            raise fault(f"“{line.title}” cannot be won with {line.parts} parts.")
        if not 0 <= line.old_stars <= line.stars:
            raise fault(f"“{line.title}” cannot have {line.old_stars} old stars among {line.stars}.")
        if line.failed_runs < 0:
            raise fault(f"“{line.title}” cannot have {line.failed_runs} missed shipments.")
        if not all(0 <= share <= 1 for bet in line.first_bets.values() for share in bet.values()):
            raise fault(f"A prediction in “{line.title}” has a share that is not from 0 to 1.")
    assignments = [report.assignment] if report.assignment and report.assignment.levels else []
    old = set(lines) if report.old else set()
    return Student(" ".join(report.student.split()), written, [name], lines, assignments, old)
