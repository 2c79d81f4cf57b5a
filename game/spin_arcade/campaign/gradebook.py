"""A class's progress reports, gathered into one table."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from ..files.folders import files_in
from ..files.messages import file_error
from ..files.tables import keyword
from ..physics.errors import InputError
from .level import MAX_STARS
from .progress import FIRST_PROFILE
from .report import Line, load_report


@dataclass
class Student:
    """`lines` are by level id, and `written` is the time of the latest report."""

    name: str
    written: datetime
    files: list[str]
    lines: dict[str, Line]

    def leads_to(self, later: "Student") -> bool:
        """One player's stars, hints and misses never go down."""
        pairs = ((line, later.lines[key]) for key, line in self.lines.items() if key in later.lines)
        return all(a.stars <= b.stars and a.hints <= b.hints and a.misses <= b.misses for a, b in pairs)


@dataclass
class Gradebook:
    """`problems` name the files that were left out, and `notes` those that want a second look."""

    students: list[Student] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add(self, new: Student) -> None:
        """Reports must come in the order in which they were written."""
        file = new.files[0]
        namesakes = [old for old in self.students if keyword(old.name) == keyword(new.name)]
        if twin := next((o for o in namesakes if (o.written, o.lines) == (new.written, new.lines)), None):
            self.notes.append(f"{file}: The same report as {twin.files[-1]}. It is counted once.")
        elif new.name == FIRST_PROFILE:
            self.notes.append(f'{file}: The student left the name as "{new.name}". It has a row of its own.')
            self.students.append(new)
        elif old := next((old for old in namesakes if old.leads_to(new)), None):
            if old.lines.keys() & new.lines.keys():
                self.notes.append(f"{file}: A later report from {new.name}. It replaces {old.files[-1]}.")
            old.written, old.files, old.lines = new.written, [*old.files, file], old.lines | new.lines
        else:
            if namesakes:
                self.notes.append(
                    f"{file}: Also from {new.name}, but no sequel to {namesakes[-1].files[-1]}. "
                    "They may be two people or two computers, so each has a row."
                )
            self.students.append(new)

    def by_student(self) -> list[list[object]]:
        """Totals, then each level's stars: 0 if it was tried and not won, and empty if never opened."""
        levels = {key: line for student in self.students for key, line in student.lines.items()}
        # The campaign's chapters and a teacher's own each keep their order.
        keys = sorted(levels, key=lambda key: key.partition("/")[0].casefold())
        titles = [f"{levels[key].chapter}: {levels[key].title}" for key in keys]
        repeated = {title for title, times in Counter(titles).items() if times > 1}
        titles = [f"{t} ({key})" if t in repeated else t for t, key in zip(titles, keys, strict=True)]
        rows: list[list[object]] = [
            ["student", "written", "files", "won", "stars", "hints", "misses", *titles]
        ]
        for student in self.students:
            lines = student.lines.values()
            opened = {key: line.stars for key, line in student.lines.items() if line.status != "unopened"}
            rows.append(
                [
                    student.name,
                    f"{student.written:%Y-%m-%d %H:%M}",
                    " | ".join(student.files),
                    sum(line.status == "won" for line in lines),
                    *(sum(getattr(line, key) for line in lines) for key in ("stars", "hints", "misses")),
                    *(opened.get(key, "") for key in keys),
                ]
            )
        return rows

    def by_level(self) -> list[list[object]]:
        keys = ("id", "chapter", "title", "status", "stars", "hints", "misses")
        return [
            ["student", *keys, "parts"],
            *(
                [
                    student.name,
                    *(getattr(line, key) for key in keys),
                    "" if line.parts is None else line.parts,
                ]
                for student in self.students
                for line in student.lines.values()
            ),
        ]


def gather(folder: Path) -> Gradebook:
    """The reports in `folder` and below it, whatever their names. Raises InputError if it has no file."""
    if not folder.is_dir():
        raise InputError(f"{folder}: This is not a folder. Put the reports in one, and name that.")
    book, reports = Gradebook(), []
    for path in files_in(folder, deep=True):
        name = path.relative_to(folder)
        # An earlier merge is often kept beside the reports.
        if path.suffix.lower() == ".csv" or not path.is_file():
            continue
        try:
            reports.append(_read(path, name.as_posix()))
        except InputError as error:
            book.problems.append(str(error))
    if not reports:
        advice = "Students save one with Report, on the level map."
        raise InputError(
            "\n".join([f"{folder}: There are no progress reports to merge. {advice}", *book.problems])
        )
    for report in sorted(reports, key=lambda report: report.written.timestamp()):
        book.add(report)
    book.students.sort(key=lambda student: keyword(student.name))
    return book


def _read(path: Path, name: str) -> Student:
    def fault(cause: str) -> InputError:
        return file_error(str(path), f"{cause} Ask for a fresh report.")

    try:
        report = load_report(path)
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
    for line in report.levels:
        possible = range(1, MAX_STARS + 1) if line.status == "won" else range(1)
        if line.stars not in possible or min(line.hints, line.misses) < 0:
            counts = f"{line.stars} stars, {line.hints} hints and {line.misses} misses"
            raise fault(f"“{line.title}” cannot be {line.status} with {counts}.")
        if line.parts is not None and line.parts < 0:
            raise fault(f"“{line.title}” cannot be won with {line.parts} parts.")
    return Student(" ".join(report.student.split()), written, [name], lines)
