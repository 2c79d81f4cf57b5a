"""A gradebook as rows for a spreadsheet.

The columns on checking come last, and only if some report has benches, so that the others keep their places.
"""

from collections import Counter

from .gradebook import Gradebook

_RESULT_COLUMNS = ("id", "chapter", "title", "status", "stars", "hints", "misses")


def rows_by_student(book: Gradebook) -> list[list[object]]:
    """Totals, then each level's stars as reported: 0 if it was tried and not won, empty if never opened."""
    keys = list(book.levels)
    if not book.assignments:  # The campaign's chapters and a teacher's own each keep their order.
        keys.sort(key=lambda key: key.partition("/")[0].casefold())
    titles = [f"{book.levels[key].chapter}: {book.levels[key].title}" for key in keys]
    repeated = {title for title, times in Counter(titles).items() if times > 1}
    titles = [f"{t} ({key})" if t in repeated else t for t, key in zip(titles, keys, strict=True)]
    rows: list[list[object]] = [["student", "written", "files", "won", "stars", "hints", "misses", *titles]]
    rows[0] += ["finished", "stars upheld", "doubts"]
    for student in book.students:
        lines = student.lines.values()
        row: list[object] = [student.name, f"{student.written:%Y-%m-%d %H:%M}", " | ".join(student.files)]
        row.append(sum(line.status == "won" for line in lines))
        row += [sum(getattr(line, key) for line in lines) for key in ("stars", "hints", "misses")]
        row += [student.lines[key].stars if student.has_opened(key) else "" for key in keys]
        doubts = " | ".join(f"{line.title}: {check.finding}" for line, check in student.doubts)
        rows.append(
            [*row, "no" if book.unwon_required_levels(student) else "yes", student.stars_upheld, doubts]
        )
    return _without_unchecked(book, rows)


def rows_by_level(book: Gradebook) -> list[list[object]]:
    """One row for each level of each student."""
    rows: list[list[object]] = [
        ["student", *_RESULT_COLUMNS, "parts", "missed shipments", "stars upheld", "check"]
    ]
    for student in book.students:
        for key, line in student.lines.items():
            if key in book.levels:
                row = [student.name, *(getattr(line, name) for name in _RESULT_COLUMNS)]
                row.append("" if line.parts is None else line.parts)
                failed_runs = "" if key in student.from_old_reports else line.failed_runs
                finding = student.checks[key].finding if key in student.checks else ""
                rows.append([*row, failed_runs, student.stars_in(key), finding])
    return _without_unchecked(book, rows)


def _without_unchecked(book: Gradebook, rows: list[list[object]]) -> list[list[object]]:
    """`rows`, less their three columns on checking if no report has benches to check."""
    return rows if book.has_benches else [row[:-3] for row in rows]
