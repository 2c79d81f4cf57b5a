"""Undoes what mail filters, chat programs and search pages do to an address. Nothing is ever fetched."""

import base64
import html
import re
import string
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

_MOST_WRAPPINGS = 6
_MOST_READINGS = 60
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
# A reply's quotation marks, and the soft line breaks of a mail's source.
_MAIL_LINE_BREAK = re.compile(r"=?\r?\n[ \t>]*")
_INNER_ADDRESS = re.compile(r"[?&/=]((?:https?)(?:%(?:25)*3A|://)[^&\s]*)", re.IGNORECASE)
_BASE64_ADDRESS = re.compile(r"aHR0c[\w-]+", re.ASCII)  # "http" in Base64
_PROOFPOINT_2 = re.compile(r"[?&]u=(https?-3A[^&\s]*)")
_PROOFPOINT_3 = re.compile(r"/v3/__(\S+?)__;([\w-]*)!")
_RUN_LENGTHS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "-_"


def readings(text: str) -> Iterator[str]:
    """Yields `text`, and then whatever it may have been before it was rewritten, once or several times."""
    seen, layer = {text}, [text]
    for _ in range(_MOST_WRAPPINGS):
        yield from layer
        inner = dict.fromkeys(reading for outer in layer for reading in _unwrapped_once(outer))
        layer = [reading for reading in inner if reading not in seen][: _MOST_READINGS - len(seen)]
        seen.update(layer)


def _unwrapped_once(text: str) -> Iterator[str]:
    if (plain := _INVISIBLE.sub("", _MAIL_LINE_BREAK.sub("", text))) != text:
        yield plain
        return
    if found := _PROOFPOINT_3.search(text):
        yield _with_stars_filled_in(found[1], _from_base64(found[2]))
    if found := _PROOFPOINT_2.search(text):
        yield unquote(found[1].replace("-", "%").replace("_", "/"))
    if found := _INNER_ADDRESS.search(text):
        yield unquote(found[1])
    if found := _BASE64_ADDRESS.search(text):
        yield _from_base64(found[0])
    # Only complete entities, since a query such as "&reg=1" holds none.
    yield re.sub(r"&(?:#\d{1,6}|#x[0-9a-fA-F]{1,5}|[a-z]+);", lambda entity: html.unescape(entity[0]), text)
    yield unquote(text)
    yield text.replace("=3D", "=").replace("\\_", "_").replace("\\-", "-")


def _from_base64(text: str) -> str:
    with suppress(ValueError):
        return base64.urlsafe_b64decode(text + "==").decode(errors="replace")
    return ""


def _with_stars_filled_in(address: str, taken_out: str) -> str:
    """Proofpoint puts a star for each sign that it takes out, or two stars and a length for a run of them."""
    signs = iter(taken_out)

    def original(stars: re.Match[str]) -> str:
        count = _RUN_LENGTHS.index(stars[1]) + 2 if stars[1] else 1
        return "".join(next(signs, "") for _ in range(count))

    return re.sub(r"\*(?:\*([A-Za-z0-9_-]))?", original, address)
