"""Bytes to text, whichever editor or system saved them."""

import codecs
import re

from .messages import file_error

_SAVE_AS_TEXT = "Save it as plain text in UTF-8."
# UTF-32 first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_MESSAGES_BY_SIGNATURE = {
    b"{\\rtf": f"This is rich text (RTF). {_SAVE_AS_TEXT}",
    b"PK\x03\x04": "This is a ZIP archive or an office document. Unpack it, or save it as plain text.",
    b"\x00\x05\x16\x07": 'This is a side file that a Mac made. Choose the one whose name has no "._".',
    b"%PDF": "This is a PDF document. Choose a .toml file.",
    **dict.fromkeys((b"\x89PNG", b"GIF8", b"\xff\xd8\xff"), "This is a picture. Choose a .toml file."),
    **dict.fromkeys((b"<!DOCTYPE", b"<!doctype", b"<html"), "This is a web page. Download the raw file."),
}
_UTF8_LETTER = re.compile(rb"[\xc2-\xc3\xce-\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_OTHER_CODE_PAGE = re.compile(
    # Western words have few accents in a row; in Cyrillic, Greek or East Asian code pages every byte is high.
    rb"(?!(.)\1\1)[\x81-\x84\x86-\x90\x98-\x9f\xa1-\xff]{4}"
    rb"|(?<![A-Za-z\xc0-\xff])[\xc0-\xd6\xd8-\xf6\xf8-\xff]{2,3}(?![A-Za-z\xc0-\xff])"
    # Japanese kana and punctuation are pairs that start with 81 to 83.
    rb"|(?:[\x81-\x83].){2}"
    # Central European, DOS and Mac letters would be signs in the middle of a word: Ma³y, Caf‚ or CafŽ.
    rb"|[a-z][\x81-\x84\x86-\x8f\xa1-\xa5\xbf]|[a-z][\xb3\xb9][a-z]|\xa3[a-z\xf3]"
)


def decode(data: bytes, source: str) -> str:
    """The text, with plain line ends. Nothing is replaced or skipped: a byte that does not fit is refused."""
    for start, cause in _MESSAGES_BY_SIGNATURE.items():
        if data.lstrip().startswith(start):
            raise file_error(source, cause)
    encoding = _detect_encoding(data)
    if encoding in ("UTF-8", "Windows-1252") and b"\0" in data:
        raise file_error(source, f"This is not a text file. {_SAVE_AS_TEXT}")
    if encoding == "Windows-1252" and (word := _OTHER_CODE_PAGE.search(data)):
        cause = f"These letters are in an old code page, and the file does not say which. {_SAVE_AS_TEXT}"
        raise file_error(source, cause, data.count(b"\n", 0, word.start()) + 1)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"A character here is damaged, or not in {encoding}. Retype it, and save the file in UTF-8."
        raise file_error(source, cause, line) from None
    # Old Windows tools end a file with Ctrl+Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _detect_encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by the zero that goes with each ASCII letter.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4 and min(even, odd) < len(data) / 20:
        return "UTF-16BE" if even > odd else "UTF-16LE"
    try:
        data.decode("UTF-8")
    except UnicodeDecodeError:
        # In a mixture of the two, Windows-1252 would garble the UTF-8 letters in silence.
        return "UTF-8" if _UTF8_LETTER.search(data) else "Windows-1252"
    return "UTF-8"
