"""CSV in which the user's text stays text."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA_STARTS = ("=", "+", "-", "@")
# A spreadsheet that splits on another sign than ours ignores our quotes, and starts a cell after that sign.
_LATER_FORMULA = r'(?<=[{signs}])(?=(?:"|[^\S\t\n])*+[=+@-])'


class Verbatim(str):
    """A cell that is known to be no formula, such as a number as another program wrote it."""


def csv_text(rows: Iterable[Iterable[object]], delimiter: str = ",") -> str:
    """`rows` as CSV. Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    output = io.StringIO()
    later_formula = re.compile(_LATER_FORMULA.format(signs=";\t\n" if delimiter == "," else ",;\t\n"))
    safe_rows = ([_never_a_formula(cell, later_formula) for cell in row] for row in rows)
    csv.writer(output, delimiter=delimiter, lineterminator="\n").writerows(safe_rows)
    return output.getvalue()


def csv_file(text: str) -> bytes:
    """CSV `text` as a file's bytes. Without the byte-order mark, Excel garbles accents and Greek letters."""
    return text.encode("utf-8-sig", errors="replace")


def _never_a_formula(cell: object, later_formula: re.Pattern[str]) -> object:
    if not isinstance(cell, str) or isinstance(cell, Verbatim) or not cell:
        return cell
    text = cell.replace("\r\n", "\n").replace("\r", "\n")
    is_formula = text.startswith(("\t", "\n")) or text.lstrip().startswith(_FORMULA_STARTS)
    text = later_formula.sub("'", text)
    return "'" + text if is_formula else text
