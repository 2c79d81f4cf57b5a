"""CSV in which the user's text stays text."""

import csv
import io
from collections.abc import Iterable

_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """`rows` as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(map(_never_a_formula, row) for row in rows)
    return output.getvalue()


def csv_file(text: str) -> bytes:
    """CSV `text` as a file's bytes. Without the byte-order mark, Excel garbles accents and Greek letters."""
    return text.encode("utf-8-sig", errors="replace")


def _never_a_formula(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    text = cell.replace("\r\n", "\n").replace("\r", "\n")
    return "'" + text if text.startswith(("\t", "\n")) or text.lstrip().startswith(_FORMULA_STARTS) else text
