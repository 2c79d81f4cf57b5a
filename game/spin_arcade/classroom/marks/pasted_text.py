"""A report as a short text, for a student to paste into a text box or an e-mail.

After a line for people comes the code `SpinArcadeReport1L<length>D<data>`. It has only letters and digits,
so everything else can be ignored in reading: line breaks, quoting marks and whatever an editor adds.
"""

import base64
import re
import textwrap
import zlib
from dataclasses import replace

from ...files.toml.documents import MAX_BYTES
from ...physics.errors import InputError
from .mark import mark_from_report
from .report import Report, report_text

_VERSION = 1
CODE_START = "SpinArcadeReport"
_HEAD = re.compile(r"([0-9]{1,3})L([0-9]{1,7})D")
_CODE_PATTERN = re.compile(CODE_START + "(?=[0-9]{1,3}L)")
_LINE_LENGTH = 60
_CHECK_BYTES = 4
# Base64's two signs are written with letters. Z is the escape, so it is replaced first and restored last.
_ESCAPES = (("Z", "Za"), ("+", "Zb"), ("/", "Zc"))
_SUMMARY = "Spin Arcade: {student} has {points} of {total} stars. Paste all of this text."
_SUMMARY_PATTERN = re.compile(r"Spin Arcade: (.{1,200}?) has [0-9]+ of [0-9]+ stars", re.IGNORECASE)
_CUT_OFF = "The pasted report is cut off: its end is missing. Ask for the whole text, or for the file."
_DAMAGED = "The pasted report is cut off, or some of its letters have changed. Ask for a fresh copy."
# Common text, given to zlib to make the code shorter. A change would break every code of version 1.
_COMPRESSION_DICTIONARY = (
    b'steps_shown = true\nfailed_runs = 1\nstep = 2\nstatus = "skipped"\nstatus = "started"\n'
    b'parts = 2\nbench = "{\\"gun\\":{\\"to\\":\\"analyzer1\\"},\\"magnet1\\":{\\"kind\\":\\"magnet\\",'
    b'\\"axis\\":\\"y\\",\\"time\\":18,\\"to\\":\\"analyzer2\\":{\\"kind\\":\\"analyzer\\",\\"axis\\":'
    b'\\"theta\\",\\"angle\\":\\"x\\",\\"up\\":\\"down\\":\\"at\\":[\n\n[report.levels.first_bets.1]\n'
    b"up = 0.5\ndown = 0.5\n# Spin Arcade progress: 5 of 5 levels won, 15 stars.\nformat = 2\n\n[report]\n"
    b'student = "\nwritten = "2027-01-01T10:00:00+01:00"\n\n[report.assignment]\ntitle = "Week 1"\n'
    b'levels = [\n    "1-first-atoms/",\n]\nstatus = "unopened"\nstars = 0\n\n[[report.levels]]\nid = "'
    b'"\nchapter = "First atoms"\ntitle = "The "\nstatus = "won"\nstars = 3\nhints = 0\nmisses = 0\n'
)


def report_as_pasted_text(report: Report) -> str:
    """Returns the text to paste. If `report` answers an assignment, it holds only that one's levels."""
    if assignment := report.assignment:
        report = replace(report, levels=tuple(one for one in report.levels if one.id in assignment.levels))
    packer = zlib.compressobj(9, wbits=-zlib.MAX_WBITS, zdict=_COMPRESSION_DICTIONARY)
    packed = packer.compress(report_text(report).encode(errors="replace")) + packer.flush()
    data = base64.b64encode(_checksum(packed) + packed).decode().rstrip("=")
    for sign, escape in _ESCAPES:
        data = data.replace(sign, escape)
    mark = mark_from_report(report)
    summary = _SUMMARY.format(student=report.student, points=mark.points, total=mark.total)
    return (
        "\n".join([summary, *textwrap.wrap(f"{CODE_START}{_VERSION}L{len(data)}D{data}", _LINE_LENGTH)])
        + "\n"
    )


def pasted_codes(text: str) -> list[str]:
    """Returns what follows the start of each code in `text`, for `text_of_code`."""
    return _CODE_PATTERN.split(re.sub(r"[^A-Za-z0-9]+", "", text))[1:]


def students_without_code(text: str) -> list[str]:
    """Returns the name in each line for people, in `text`, that no start of a code follows."""
    _, *pieces = _SUMMARY_PATTERN.split(" ".join(text.split()))
    return [name for name, rest in zip(pieces[::2], pieces[1::2], strict=True) if not pasted_codes(rest)]


def text_of_code(code: str) -> str:
    """Returns the text of the report's file that `code` holds. Raises InputError if it is not whole."""
    if not (head := _HEAD.match(code)):
        raise InputError(_CUT_OFF)
    if int(head[1]) > _VERSION:
        raise InputError("The pasted report is from a newer Spin Arcade. Update this one to read it.")
    length = int(head[2])
    if len(data := code[head.end() : head.end() + length]) < length:
        raise InputError(_CUT_OFF)
    for sign, escape in reversed(_ESCAPES):
        data = data.replace(escape, sign)
    unpacker = zlib.decompressobj(-zlib.MAX_WBITS, zdict=_COMPRESSION_DICTIONARY)
    try:
        raw = base64.b64decode(data + "=" * (-len(data) % 4))
        checksum, packed = raw[:_CHECK_BYTES], raw[_CHECK_BYTES:]
        text = unpacker.decompress(packed, MAX_BYTES).decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if checksum != _checksum(packed) or not unpacker.eof:
        raise InputError(_DAMAGED)
    return text


def _checksum(packed: bytes) -> bytes:
    return zlib.crc32(packed).to_bytes(_CHECK_BYTES)
