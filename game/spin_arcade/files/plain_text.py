"""The words in a web page, a word processor's file or rich text, without the formatting."""

import html
import re
from collections.abc import Sequence

from .archives import ZipMember

# Where Word, LibreOffice and Excel keep a document's words.
_DOCUMENT_PARTS = ("word/document.xml", "content.xml", "xl/sharedStrings.xml")
_MARKUP = re.compile(r"<(?:/(?:html|body|p|div|pre|span|td|w:p|text:p|si)|br ?/?)>", re.IGNORECASE)
_LINE_ENDS = re.compile(
    r"<(?:/?(?:p|div|pre|li|tr|td|h[1-6])|br|/w:p|w:br|/text:p|text:line-break)\b[^<>]*+>", re.I
)
_TAG = re.compile(r"<[A-Za-z/!?][^<>]*+>")
_RICH_TEXT_CODE = re.compile(
    r"\\(?:u(-?[0-9]{1,5}) ?(?:\\'..|\?)?|'([0-9a-f]{2})|([a-z]+)-?[0-9]* ?|(.))|[{}\n]", re.S
)


def document_part(members: Sequence[ZipMember]) -> ZipMember | None:
    """Returns the member with the words, if `members` are those of an office document."""
    by_name = {member.name: member for member in members}
    is_document = "[Content_Types].xml" in by_name or "mimetype" in by_name
    return next((by_name[name] for name in _DOCUMENT_PARTS if is_document and name in by_name), None)


def without_formatting(text: str) -> str:
    """Returns the words of `text`, line by line, if it is HTML, XML or RTF. Other text is unchanged."""
    if text.lstrip().startswith("{\\rtf"):
        return _RICH_TEXT_CODE.sub(_rich_text_letter, text)
    if _MARKUP.search(text):
        text = _TAG.sub("", _LINE_ENDS.sub("\n", text))
    elif not re.search("&(?:gt|nbsp|quot|#[0-9]+);", text):
        return text
    # `html` refuses a number of thousands of digits, which names no letter anyway.
    return html.unescape(re.sub("&#[0-9]{8,}", "", text)).replace("\xa0", " ")


def _rich_text_letter(found: re.Match[str]) -> str:
    number, byte, word, sign = found.groups()
    if number:
        return chr(int(number) % 0x10000)
    if byte:
        return bytes.fromhex(byte).decode("cp1252", "replace")
    return "\n" if word in ("par", "line") else sign or ""
