"""A gradebook as rows for a spreadsheet.

The columns on checking come last, and only if some report has benches, so that the others keep their places.
"""

from collections import Counter

from .gradebook import Gradebook

_OF_A_LINE = ("id", "chapter", "title", "status", "stars", "hints", "misses")
_FINDINGS = ("finished", "stars upheld", "doubts")


def by_student(book: Gradebook) -> list[list[object]]:
    """Totals, then each level's stars as reported: 0 if it was tried and not won, empty if never opened."""
    keys = list(book.levels)
    if not book.assignments:  # The campaign's chapters and a teacher's own each keep their order.
        keys.sort(key=lambda key: key.partition("/")[0].casefold())
    titles = [f"{book.levels[key].chapter}: {book.levels[key].title}" for key in keys]
    repeated = {title for title, times in Counter(titles).items() if times > 1}
    titles = [f"{t} ({key})" if t in repeated else t for t, key in zip(titles, keys, strict=True)]
    checked = book.has_benches
    rows: list[list[object]] = [
        ["student", "written", "files", "won", "stars", "hints", "misses", *titles, *_FINDINGS * checked]
    ]
    for student in book.students:
        lines = student.lines.values()
        opened = {key: line.stars for key, line in student.lines.items() if line.status != "unopened"}
        findings: list[object] = [
            "no" if book.left_for(student) else "yes",
            student.stars_upheld,
            " | ".join(f"{line.title}: {check.finding}" for line, check in student.doubts),
        ]
        rows.append(
            [
                student.name,
                f"{student.written:%Y-%m-%d %H:%M}",
                " | ".join(student.files),
                sum(line.status == "won" for line in lines),
                *(sum(getattr(line, key) for line in lines) for key in ("stars", "hints", "misses")),
                *(opened.get(key, "") for key in keys),
                *findings * checked,
            ]
        )
    return rows


def by_level(book: Gradebook) -> list[list[object]]:
    """One row for each level of each student."""
    checked = book.has_benches
    rows: list[list[object]] = [
        ["student", *_OF_A_LINE, "parts", *["missed shipments", "stars upheld", "check"] * checked]
    ]
    for student in book.students:
        for key, line in student.lines.items():
            if key not in book.levels:
                continue
            check = student.checks.get(key)
            findings: list[object] = [
                "" if key in student.from_old_reports else line.failed_runs,
                student.stars_in(key),
                check.finding if check else "",
            ]
            rows.append(
                [
                    student.name,
                    *(getattr(line, name) for name in _OF_A_LINE),
                    "" if line.parts is None else line.parts,
                    *findings * checked,
                ]
            )
    return rows
