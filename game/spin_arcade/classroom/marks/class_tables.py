"""A gradebook as rows for a spreadsheet.

Newer columns come last, so that the others keep their places. Reports of format 1 alone give none of them.
"""

from collections import Counter, defaultdict

from .gradebook import Gradebook, Student
from .level_summary import is_stuck
from .report import LevelResult
from .wrong_bets import BetSummary, bet_score, bet_summaries

_RESULT_COLUMNS = ("id", "chapter", "title", "status", "stars", "hints", "misses")
_NEWER_STUDENT_COLUMNS = (
    *(
        "finished",
        "stars upheld",
        "doubts",
        "mark",
        "out of",
        "per cent",
        "points checked",
        "points on trust",
    ),
    *("first predictions right", "first predictions", "wins with steps shown", "account", "marking"),
)
_NEWER_LEVEL_COLUMNS = (
    *("missed shipments", "stars upheld", "check", "basis", "outcome"),
    *("first predictions right", "first predictions", "account"),
)


def rows_by_student(book: Gradebook) -> list[list[object]]:
    """Totals, then each level's stars as reported: 0 if it was tried and not won, empty if never opened."""
    levels, has_benches, questions = book.table_levels, book.has_benches, bet_summaries(book)
    keys = list(levels)
    if not book.assignments:  # The campaign's chapters and a teacher's own each keep their order.
        keys.sort(key=lambda key: key.partition("/")[0].casefold())
    titles = [f"{levels[key].chapter}: {levels[key].title}" for key in keys]
    repeated = {title for title, times in Counter(titles).items() if times > 1}
    titles = [f"{t} ({key})" if t in repeated else t for t, key in zip(titles, keys, strict=True)]
    rows: list[list[object]] = [["student", "written", "files", "won", "stars", "hints", "misses", *titles]]
    rows[0] += _NEWER_STUDENT_COLUMNS if has_benches else ()
    for student in book.students:
        lines = student.lines.values()
        row: list[object] = [student.name, f"{student.written:%Y-%m-%d %H:%M}", " | ".join(student.files)]
        row.append(sum(line.status == "won" for line in lines))
        row += [sum(getattr(line, key) for line in lines) for key in ("stars", "hints", "misses")]
        row += [student.lines[key].stars if student.has_opened(key) else "" for key in keys]
        rows.append(row + _newer_student_cells(book, student, questions) if has_benches else row)
    return rows


def rows_by_level(book: Gradebook) -> list[list[object]]:
    """One row for each level of each student."""
    has_benches = book.has_benches
    questions: dict[str, list[BetSummary]] = defaultdict(list)
    for question in bet_summaries(book):
        questions[question.level_id].append(question)
    rows: list[list[object]] = [
        ["student", *_RESULT_COLUMNS, "parts", *(_NEWER_LEVEL_COLUMNS if has_benches else ())]
    ]
    for student in book.students:
        for key, line in student.lines.items():
            if key in book.levels or key in student.from_old_reports:
                row = [student.name, *(getattr(line, name) for name in _RESULT_COLUMNS)]
                row.append("" if line.parts is None else line.parts)
                rows.append(row + _newer_level_cells(student, key, questions[key]) if has_benches else row)
    return rows


def _newer_student_cells(book: Gradebook, student: Student, questions: list[BetSummary]) -> list[object]:
    doubts = " | ".join(f"{line.title}: {check.finding}" for line, check in student.doubts)
    mark, checked = book.mark_of(student), book.checked_points(student)
    return [
        *("no" if book.unwon_required_levels(student) else "yes", student.stars_upheld, doubts),
        *(mark.points, mark.total, f"{mark.percent:g}", checked, mark.points - checked),
        *bet_score(student, questions),
        len(student.wins_with_steps_shown),
        student.account.label if student.account else "",
        book.marking_rule,
    ]


def _newer_level_cells(student: Student, level_id: str, questions: list[BetSummary]) -> list[object]:
    line, check, bets = student.lines[level_id], student.checks.get(level_id), bet_score(student, questions)
    return [
        "" if level_id in student.from_old_reports else line.failed_runs,
        student.stars_in(level_id),
        *((check.finding, "checked" if check.is_checked else "on trust") if check else ("", "")),
        _outcome(line),
        *(bets if bets.made else ("", "")),
        student.account.label if student.account else "",
    ]


def _outcome(line: LevelResult) -> str:
    if line.status == "started":
        return "stuck" if is_stuck(line) else "left early"
    return "won with steps shown" if line.steps_shown else line.status
