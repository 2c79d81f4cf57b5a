"""A class's progress reports, gathered student by student, with their wins judged again."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from ...campaign.level_ids import is_built_in_id
from ...campaign.progress import FIRST_PROFILE
from ...files.toml.tables import keyword
from ...host import Work
from ...level.model import Level
from .accounts import Account
from .checking import WinCheck, WinChecker
from .collecting import HandedInReport, collecting
from .library import LevelLibrary, level_files
from .mark import Mark, mark_from_stars, marking_rule
from .report import NAMESAKE_ID, AssignmentOutline, LevelResult, unopened_result

_SAME_AS_ANOTHER = "{file}: Exactly the same report as {other}, from another account. Each has a row."
_SEVERAL_ASSIGNMENTS = (
    "These reports answer different lists of levels: {titles}. Everybody is marked on all {count} levels. "
    "For a mark in each, merge their reports separately."
)
_OTHER_LEVEL = (
    "{file}: Its level {id} is called “{title}”, and yours “{own_title}”. "
    "Unless you renamed it, {name} played another teacher's level."
)


@dataclass(eq=False)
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
    account: Account | None = None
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
    def wins_with_steps_shown(self) -> list[LevelResult]:
        return [self.lines[key] for key in self.checks if self.lines[key].steps_shown]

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

    def is_someone_else_than(self, other: "Student") -> bool:
        """Whether the platform says that the two are different people."""
        return bool(self.account and other.account and self.account.is_someone_else_than(other.account))

    def update_from(self, later: "Student") -> None:
        """Let the `later` report of this student replace what it repeats."""
        self.written, self.files = later.written, self.files + later.files
        self.lines, self.assignments = self.lines | later.lines, self.assignments + later.assignments
        self.account = later.account or self.account
        self.from_old_reports = self.from_old_reports - later.lines.keys() | later.from_old_reports


@dataclass
class Gradebook:
    """`problems` name the files that were left out, and `notes` those that want a second look.

    `levels` has some student's result in each covered level, for its titles. A student has finished when
    they have won the `required` levels, which are also those that are marked. A spreadsheet has the
    `table_levels`: the same, and every other that a report of format 1 lists.
    """

    library: LevelLibrary = field(default_factory=LevelLibrary)
    students: list[Student] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assignments: list[AssignmentOutline] = field(default_factory=list)
    levels: dict[str, LevelResult] = field(default_factory=dict)
    required: list[str] = field(default_factory=list)
    table_levels: dict[str, LevelResult] = field(default_factory=dict)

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

    @property
    def marking_rule(self) -> str:
        return marking_rule(len(self.required))

    @property
    def marking_caution(self) -> str:
        """A warning if the mark spans several assignments, or versions of one, or else nothing."""
        if len({frozenset(one.levels) for one in self.assignments}) < 2:
            return ""
        titles = ", ".join(f"“{one.title}”" for one in self.assignments)
        return _SEVERAL_ASSIGNMENTS.format(titles=titles, count=len(self.required))

    def mark_of(self, student: Student) -> Mark:
        """The mark of `student`, from the stars that count after checking."""
        return mark_from_stars(map(student.stars_in, self.required))

    def checked_points(self, student: Student) -> int:
        """How much of the mark of `student` rests on benches that were judged again."""
        checks = filter(None, map(student.checks.get, self.required))
        return sum(check.stars for check in checks if check.is_checked)

    def answers_another_assignment(self, student: Student) -> bool:
        return bool(student.assignments) and set(student.assignments).isdisjoint(self.assignments)

    def unwon_required_levels(self, student: Student) -> list[LevelResult]:
        """The required levels in which `student` has no star that counts."""
        return [self.levels[key] for key in self.required if not student.stars_in(key)]


def gathering(source: Path, level_sources: Sequence[Path] = (), all_levels: bool = False) -> Work[Gradebook]:
    """Returns the reports in `source`, as `collecting` finds them. Raises InputError if none.

    It covers the levels that were assigned, or else played, unless `all_levels` are wanted. The teacher's
    own levels are looked for in `level_sources`, and then where the game keeps them.
    """
    own_files = [path for one in level_sources for path in level_files(one)]
    found = yield from collecting(source)
    book = Gradebook(problems=found.problems, notes=found.notes)
    by_name: dict[str, list[Student]] = {}
    for report in sorted(found.reports, key=lambda report: report.written.timestamp()):
        student = _student_of(report)
        _add_report(book, student, by_name.setdefault(keyword(student.name), []))
    book.students = [student for name in sorted(by_name) for student in by_name[name]]
    _choose_assignments(book)
    titles = {one.title for one in book.assignments}
    book.library = LevelLibrary(own_files, titles, found.assignments, _commonest_titles(book.students))
    _prefer_teachers_own_levels(book)
    yield from _choosing_levels(book, all_levels)
    if book.marking_caution:
        book.notes.insert(0, book.marking_caution)
    checker = WinChecker(book.library)
    for student in book.students:
        for key in book.levels:
            if (line := student.lines.get(key)) and line.status == "won":
                student.checks[key] = checker.check(line, key in student.from_old_reports)
                yield
    _note_other_teachers_levels(book)
    book.notes += [f"Your copy of a level cannot be read. {problem}" for problem in book.library.problems]
    return book


def _student_of(handed_in: HandedInReport) -> Student:
    report, written, file, account = handed_in
    lines = {line.id: line for line in report.levels}
    assignments = [report.assignment] if report.assignment and report.assignment.levels else []
    old = set(lines) if report.old else set()
    return Student(" ".join(report.student.split()), written, [file], lines, assignments, old, account)


def _add_report(book: Gradebook, new: Student, namesakes: list[Student]) -> None:
    """Add `new` to its `namesakes`, or fold it into one. Reports must come in the order of their dates."""
    file = new.files[0]
    twins = [old for old in namesakes if (old.written, old.lines) == (new.written, new.lines)]
    same_person = [old for old in namesakes if not old.is_someone_else_than(new)]
    if not new.account and any(
        old.is_someone_else_than(other) for old in namesakes for other in namesakes[:1]
    ):
        same_person = twins  # It might be from any of them.
    if twin := next((old for old in twins if old in same_person), None):
        twin.account = twin.account or new.account
        book.notes.append(f"{file}: The same report as {twin.files[-1]}. It is counted once.")
    elif twins:
        book.notes.append(_SAME_AS_ANOTHER.format(file=file, other=twins[0].files[-1]))
        namesakes.append(new)
    elif new.name == FIRST_PROFILE:
        book.notes.append(f'{file}: The student left the name as "{new.name}". It has a row of its own.')
        namesakes.append(new)
    elif old := next((old for old in same_person if old.could_precede(new)), None):
        if old.lines.keys() & new.lines.keys():
            book.notes.append(f"{file}: A later report from {new.name}. It replaces {old.files[-1]}.")
        old.update_from(new)
    else:
        if namesakes and (same_person or not new.account):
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
        if book.answers_another_assignment(student):
            book.notes.append(
                f"{student.files[-1]}: It answers “{student.assignments[-1].title}”, whose title or levels "
                f"differ from the rest. {student.name} is marked on the same levels as the class."
            )


def _commonest_titles(students: list[Student]) -> dict[str, str]:
    """The title that most reports give to each level id."""
    counts = Counter((key, line.title) for student in students for key, line in student.lines.items())
    return dict(pair for pair, _ in reversed(counts.most_common()))


def _prefer_teachers_own_levels(book: Gradebook) -> None:
    """Where a student played several teachers' levels with one id, let this teacher's have that id."""
    for student in book.students:
        for key in [key for key in student.lines if key.endswith(")")]:
            found, lines = NAMESAKE_ID.fullmatch(key), student.lines
            level = book.library.level(found[1]) if found and found[1] in lines else None
            if found and level and lines[key].title == level.title != lines[found[1]].title:
                lines[key], lines[found[1]] = (
                    replace(lines[found[1]], id=key),
                    replace(lines[key], id=found[1]),
                )


def _note_other_teachers_levels(book: Gradebook) -> None:
    for student in book.students:
        for key in student.checks:
            title, level = (
                student.lines[key].title,
                None if key in student.from_old_reports else book.library.level(key),
            )
            if level and title != level.title and not is_built_in_id(key):
                names = {"file": student.files[-1], "name": student.name, "id": key}
                book.notes.append(_OTHER_LEVEL.format(title=title, own_title=level.title, **names))


def _choosing_levels(book: Gradebook, all_levels: bool) -> Work[None]:
    """Set the levels that `book` covers, and those that a student must win to have finished."""
    known = {key: line for student in book.students for key, line in student.lines.items()}
    openers = Counter(key for student in book.students for key in filter(student.has_opened, student.lines))
    assigned = list(dict.fromkeys(key for one in book.assignments for key in one.levels))
    covered = assigned or list(filter(openers.get, known)) or list(known)
    shown = (*assigned, *known) if all_levels else covered
    book.levels = {key: known.get(key) or unopened_result(key) for key in shown}
    in_old_reports = {key for student in book.students for key in student.from_old_reports}
    old_levels = {key: line for key, line in known.items() if key in in_old_reports}
    book.table_levels = book.levels | old_levels if assigned else old_levels | book.levels
    usual = []
    for key in covered:
        optional = openers[key] and _is_optional(book.library.level(key))
        if 2 * openers[key] >= len(book.students) and not optional:
            usual.append(key)
        yield
    book.required = assigned or usual or covered


def _is_optional(level: Level | None) -> bool:
    return bool(level and level.puzzle and level.puzzle.optional)
