"""A learning platform's export of its gradebook: who is in it, and the table with one more column."""

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path

from ...files.archives import ZIP_START
from ...files.csv_text import Verbatim, csv_text
from ...files.decoding import decode
from ...files.messages import file_error
from ...files.toml.tables import keyword
from .accounts import Platform

_MOST_BYTES = 20_000_000
_MOST_LINES_ABOVE_HEADINGS = 10
# Headings in English, Spanish, German, French and Chinese. "Nombre" and "Nom" are a whole name when alone.
_GIVEN_NAME = ("first name", "firstname", "given name", "nombre", "vorname", "prénom", "名")
_FAMILY_NAME = (
    *("last name", "lastname", "surname", "family name", "apellido(s)", "apellidos"),
    *("nachname", "nom de famille", "nom", "姓"),
)
_FULL_NAME = (
    *("student", "full name", "student name", "name", "nombre completo", "estudiante", "nombre"),
    *("vollständiger name", "nom complet", "étudiant", "nom", "全名", "姓名", "学生"),
)
_LOGIN = (
    "username",
    "sis login id",
    "nombre de usuario",
    "anmeldename",
    "benutzername",
    "nom d'utilisateur",
    "用户名",
)
_PARTICIPANT = ("identifier", "identificador", "id", "identifiant", "标识符")
_MOODLE_PARTICIPANT = re.compile(r"(?:participant|teilnehmer|参与者)\D*([0-9]+)", re.IGNORECASE)
_NUMBER_OR_DASH = re.compile(r"\s*-?(?:[0-9]+(?:[.,][0-9]+)? ?%?)?\s*")
_NOT_CSV = (
    "This is a spreadsheet's own file. Export the gradebook as CSV, which Moodle calls a plain text file."
)
_NO_NAMES = (
    "This is not a gradebook's export: no column is headed “Student”, “Full name”, or “First name” and "
    "“Last name”. Export it again as CSV, or give the column of names one of these headings."
)


@dataclass(frozen=True)
class RosterEntry:
    """A student in the export: their `row`, counted from 0, and the id by which each platform knows them."""

    row: int
    name: str
    ids: dict[Platform, str]


@dataclass(frozen=True)
class PlatformExport:
    """All the `rows` of the file. Canvas has one, at `points_row`, with what each column is out of."""

    rows: list[list[str]]
    delimiter: str
    heading_row: int
    points_row: int | None
    roster: list[RosterEntry]

    @property
    def is_moodle_worksheet(self) -> bool:
        """Whether it is one assignment's grading worksheet, of which Moodle reads only the column Grade."""
        return any("Moodle" in entry.ids for entry in self.roster)

    def text_with_column(self, title: str, percent_by_row: Mapping[int, float]) -> str:
        """Returns the export with a last column of marks in per cent, named for `title`."""
        headings = self.rows[self.heading_row]
        # Canvas would take a number in brackets, at the end, for the id of an assignment that it has.
        names = (f"{title} (%)" if number == 1 else f"{title}, merge {number} (%)" for number in count(1))
        added: dict[int, str] = {row: self._number(percent) for row, percent in percent_by_row.items()}
        added[self.heading_row] = next(name for name in names if name not in headings)
        if self.points_row is not None:
            added[self.points_row] = self._number(100)
        width = max(map(len, self.rows[self.heading_row :]))
        rows = []
        for index, row in enumerate(self.rows):
            is_in_table = index >= self.heading_row and any(row)
            cells = [*row, *[""] * (width - len(row)), added.get(index, "")] if is_in_table else row
            rows.append([Verbatim(cell) if _NUMBER_OR_DASH.fullmatch(cell) else cell for cell in cells])
        return csv_text(rows, self.delimiter)

    def _number(self, percent: float) -> str:
        return f"{percent:.2f}".replace(".", self._decimal_mark)

    @cached_property
    def _decimal_mark(self) -> str:
        """That of the export's own numbers. With none, semicolons between the cells suggest a comma."""
        numbers = (re.fullmatch(r"[0-9]+([.,])[0-9]{1,2}", cell) for row in self.rows for cell in row)
        return next((number[1] for number in numbers if number), "," if self.delimiter == ";" else ".")


def load_export(path: Path) -> PlatformExport:
    """Returns the gradebook export in the CSV file at `path`. Raises InputError if it is not one."""
    text, source = _text_of(path), str(path)
    for delimiter in ",;\t":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
        rows: list[list[str]] = []
        fault = None
        try:
            rows.extend(reader)
        except csv.Error:
            fault = file_error(
                source, "A quotation mark here is out of place. Export the gradebook again.", reader.line_num
            )
        for index, row in enumerate(rows[:_MOST_LINES_ABOVE_HEADINGS]):
            headings = [keyword(cell).replace("_", " ") for cell in row]
            if sum(map(bool, headings)) > 1 and _name_columns(headings):
                if fault:
                    raise fault
                return _export(rows, delimiter, index, headings, source)
    raise file_error(source, _NO_NAMES)


def _text_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise file_error(str(path), f"The gradebook's export cannot be opened: {error.strerror}.") from None
    if len(content) > _MOST_BYTES:
        raise file_error(str(path), "The file is larger than the limit of 20 MB. Is it the right one?")
    if content.startswith((ZIP_START, b"\xd0\xcf\x11\xe0")):
        raise file_error(str(path), _NOT_CSV)
    return decode(content, str(path))


def _column(headings: list[str], spellings: tuple[str, ...]) -> int | None:
    return next((headings.index(one) for one in spellings if one in headings), None)


def _name_columns(headings: list[str]) -> tuple[int, ...]:
    given, family = _column(headings, _GIVEN_NAME), _column(headings, _FAMILY_NAME)
    if given is not None and family is not None:
        return given, family
    full = _column(headings, _FULL_NAME)
    return () if full is None else (full,)


def _export(
    rows: list[list[str]], delimiter: str, heading_row: int, headings: list[str], source: str
) -> PlatformExport:
    roster: list[RosterEntry] = []
    names, points_row = _name_columns(headings), None
    is_canvas = (
        len(names) == 1
        and "id" in headings
        and any(one in headings for one in ("section", "sis user id", "sis login id"))
    )
    for index, row in enumerate(rows[heading_row + 1 :], heading_row + 1):
        if any(cell.strip() for cell in row[len(headings) :]):
            cause = "This row has more cells than there are headings. Export the gradebook again."
            raise file_error(source, cause, place=f"row {index + 1}")
        cells = [cell.strip() for cell in row] + [""] * len(headings)
        name = " ".join(cells[column] for column in names).strip()
        # In any language, Canvas indents the name of this row and gives it no id.
        is_indented = is_canvas and not roster and row[:1] != [name] and not cells[headings.index("id")]
        if keyword(name) == "points possible" or (name and is_indented):
            points_row = index
        elif name:
            roster.append(RosterEntry(index, name, _ids(cells, headings, is_canvas)))
    if not roster:
        raise file_error(source, "This gradebook's export lists no students.")
    return PlatformExport(rows, delimiter, heading_row, points_row, roster)


def _ids(cells: list[str], headings: list[str], is_canvas: bool) -> dict[Platform, str]:
    ids: dict[Platform, str] = {}
    # A spreadsheet may have saved the number with zeros before it, or with decimals.
    if is_canvas and (number := re.fullmatch(r"'?0*([0-9]+)(?:[.,]0{1,2})?", cells[headings.index("id")])):
        ids["Canvas"] = number[1]
    column = _column(headings, _PARTICIPANT)
    if column is not None and (participant := _MOODLE_PARTICIPANT.fullmatch(cells[column])):
        ids["Moodle"] = participant[1]
    if (column := _column(headings, _LOGIN)) is not None and cells[column]:
        ids["Blackboard"] = cells[column].casefold()
    return ids
