"""Finds reports in a file by its content: whole, pasted as a code, or among other text."""

import re

from ...files.decoding import decode
from ...files.messages import file_error
from ...files.plain_text import without_formatting
from ...files.toml.documents import MAX_BYTES
from ...physics.errors import InputError
from .pasted_text import pasted_codes, students_without_code, text_of_code
from .report import Report, ReportReader

_REPORT_START = re.compile(
    r"# Spin Arcade progress: [0-9]+ of ([0-9]{1,5}) levels|^format = [0-9]+\s+\[report\]", re.M
)
_QUOTING = re.compile(r"^[> \t]+", re.MULTILINE)
_REPORT_LINE = re.compile(r"""\[+report\b|(?:[\w-]+|".*") = |"|\]""")
_PICTURE_STARTS = (b"\x89PNG", b"GIF8", b"\xff\xd8\xff")
_NO_CODE = "The code in the text of {student} is missing, or has lost its start. Ask for the whole text."
_CUT_SHORT = "The report in it lacks some of its levels, so it may have been cut short. Ask for the file."


def reports_in(content: bytes, name: str, reader: ReportReader) -> list[Report | InputError]:
    """Returns each report in the file called `name`, or the error that keeps it from being read."""
    if content.startswith(_PICTURE_STARTS):
        return []
    try:
        text = _decoded(content, name)
    except InputError as error:
        # A code has only ASCII letters, which show in any encoding. Other letters might be misread.
        text = without_formatting(content.decode("latin-1"))
        return _pasted_reports(text, name, reader) or ([error] if _is_meant_as_report(text, name) else [])
    try:
        if len(content) > MAX_BYTES:
            raise file_error(name, "The file is larger than the limit of 1 MB. Is it the right one?")
        return [reader.read(text, name)]
    except InputError as error:
        found = _reports_among_text(without_formatting(text), name, reader)
        # The error in the whole file has the right line number.
        is_one_damaged_file = (
            len(found) == 1 and isinstance(found[0], InputError) and _REPORT_START.match(text)
        )
        return [error] if is_one_damaged_file or (_is_meant_as_report(text, name) and not found) else found


def _decoded(content: bytes, name: str) -> str:
    """As `decode`, which turns pages and rich text away by their first letters alone."""
    is_formatted = content.lstrip().startswith((b"<", b"{\\rtf"))
    return decode(b"." + content, name)[1:] if is_formatted else decode(content, name)


def _is_meant_as_report(text: str, name: str) -> bool:
    """Advice on mending its syntax is no help with an essay."""
    return ".toml" in name.rpartition("/")[2].lower() or "[report]" in text


def _reports_among_text(text: str, name: str, reader: ReportReader) -> list[Report | InputError]:
    return _pasted_reports(text, name, reader) + _quoted_files(text, name, reader)


def _pasted_reports(text: str, name: str, reader: ReportReader) -> list[Report | InputError]:
    found: list[Report | InputError] = []
    codes = pasted_codes(text)
    for number, code in enumerate(codes, 1):
        try:
            found.append(reader.read(text_of_code(code), "The pasted report"))
        except InputError as error:
            found.append(file_error(name, str(error), place=f"report {number}" if len(codes) > 1 else ""))
    # A subject line or a reply may repeat the first line of a text that is there in full.
    read = {" ".join(one.student.split()) for one in found if isinstance(one, Report)}
    lost = dict.fromkeys(student for student in students_without_code(text) if student not in read)
    return found + [file_error(name, _NO_CODE.format(student=student)) for student in lost]


def _quoted_files(text: str, name: str, reader: ReportReader) -> list[Report | InputError]:
    """The reports whose whole file was put into `text`, perhaps with words before and after."""
    text = _QUOTING.sub("", text)
    starts: list[re.Match[str]] = []
    for start in _REPORT_START.finditer(text):
        follows_its_summary = (
            starts and starts[-1][1] and not start[1] and start.start() - starts[-1].end() < 40
        )
        if not follows_its_summary:
            starts.append(start)
    found: list[Report | InputError] = []
    for start, end in zip(starts, [*(later.start() for later in starts[1:]), len(text)], strict=False):
        lines = text[start.start() : end].split("\n")
        while lines and not _REPORT_LINE.match(lines[-1]):
            lines.pop()
        try:
            report = reader.read("\n".join(lines), name)
            is_whole = not start[1] or int(start[1]) == len(report.levels)
            found.append(report if is_whole else file_error(name, _CUT_SHORT))
        except InputError:
            found.append(
                file_error(name, "The report in it is damaged. Ask for the file, or the text to paste.")
            )
    return found
