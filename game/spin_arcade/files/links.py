"""Links. All that a link says is in its fragment, which a browser never sends to a server.

A plain link names something that the game has: `#rush`, or `#level=ID`. A packed link carries a parcel of
named texts: `#KIND=VERSION.LENGTH.DATA`, where the length tells a cut-off link from a damaged one.
"""

import base64
import re
import zlib
from typing import NamedTuple
from urllib.parse import quote, unquote, urlsplit

from ..physics.errors import InputError
from .rewritten_links import readings
from .toml.documents import MAX_BYTES

Parcel = dict[str, str]

VERSION = 1
# Chromium takes no address beyond 2 MB, and mail and chat programs give up long before.
MAX_LINK_LENGTH = 500_000
DAMAGED = "This link is damaged: some of its letters have changed. Ask for a fresh copy."
_CUT_OFF = "This link is cut off: its end is missing. Copy the whole of it, or ask for the file instead."
_LINK = re.compile(
    r"(?:(?:https?|file)://[^\s#]*)?#([A-Za-z][A-Za-z-]*)(?:(?:=|%3[Dd])(.*)|[.,)>\s]*)", re.DOTALL
)
_PACKED_IN_TEXT = re.compile(r"#([A-Za-z][A-Za-z-]*)=([0-9]{1,4})\.([0-9]{1,9})\.([A-Za-z0-9_-]*)")
_TRACKING_QUERY = re.compile(r"[?&](?:amp;)?[\w.-]+=.*", re.DOTALL)
_PACKED = re.compile(r"([0-9]{1,4})\.([0-9]{1,9})\.(.*)")
_CHECK_BYTES = 4
# Common text, given to zlib to make links shorter. It is part of version 1: a change would break every link.
_COMPRESSION_DICTIONARY = (
    b'[[steps]]\ncaption = "\nnotes = "\nask = "\ncounter = "\nchoices = [\n[steps.bench.devices.'
    b'[level]\nsealed = """\ndebrief = "\n[[level.steps]]\nbrief = "\nhints = [\n[changes.'
    b'basis = "z"\nblocked = [\n    "down",\n]\nwatch = [\n    "up",\n]\nzero = "\nlabel = "\n'
    b'axis = "theta"\nangle = \nkind = "magnet"\naxis = "y"\ntime = \nwatch = true\n'
    b'format = 1\ntitle = "\nspin = "1/2"\nwatch = false\n\n[devices.gun]\nkind = "gun"\nstate = "random"\n'
    b'to = "first"\n\n[devices.first]\nkind = "analyzer"\naxis = "z"\nup = "second"\ndown = "\n\n'
    b'[devices.second]\nkind = "analyzer"\naxis = "x"\nup = "top"\ndown = "bottom"\n\n[devices.top]\n'
    b'[devices.bottom]\nkind = "counter"\nat = [\n    0,\n    1.5,\n]\n\n[devices.'
)


class Link(NamedTuple):
    """The `kind` of thing that a link opens, and the `value` that names or holds it."""

    kind: str
    value: str = ""

    def at(self, site: str) -> str:
        """Returns the whole address, for the game that is hosted at `site`."""
        return f"{site}#{self.kind}" + (f"={quote(self.value)}" if self.value else "")


def find_link(text: str) -> Link | None:
    """Returns the link in `text`, however a mail or chat program has rewritten it, or None.

    A packed link is found among other words too, since nothing else looks like one.
    """
    if len(text) > 4 * MAX_LINK_LENGTH:
        return _whole_text_as_link(text)
    plain, damaged = None, None
    for reading in readings(text):
        for found in _PACKED_IN_TEXT.finditer("".join(reading.split())):
            kind, version, length, data = found.groups()
            link = Link(kind.lower(), f"{version}.{length}.{data[: int(length)]}")
            if _is_intact(link):
                return link
            damaged = link if not damaged or len(link.value) > len(damaged.value) else damaged
        plain = plain or _whole_text_as_link(reading)
    return damaged or plain


def _whole_text_as_link(text: str) -> Link | None:
    address, mark, fragment = text.strip().strip('<>"').partition("#")
    found = _LINK.fullmatch(address + mark + _TRACKING_QUERY.sub("", fragment))
    return Link(found[1].lower(), unquote("".join((found[2] or "").split()))) if found else None


def _is_intact(link: Link) -> bool:
    try:
        return bool(_checked_bytes(link))
    except InputError:
        return False


def site_address(text: str) -> str:
    """Returns the address in `text`, without any fragment. Raises InputError if it is not a web address."""
    site = text.strip().partition("#")[0]
    try:
        parts = urlsplit(site)
        well_formed = site.startswith(("http://", "https://")) and parts.hostname and "@" not in parts.netloc
    except ValueError:
        well_formed = False
    if not (well_formed and site.isprintable() and " " not in site):
        raise InputError("Give the whole address, with no spaces or password, like https://example.org/spin/")
    return site


def pack(kind: str, parcel: Parcel) -> Link:
    """Returns the link of this `kind` that carries `parcel`. Raises InputError if that is too large."""
    plain = "\0".join(part for entry in parcel.items() for part in entry).encode(errors="replace")
    packer = zlib.compressobj(9, wbits=-zlib.MAX_WBITS, zdict=_COMPRESSION_DICTIONARY)
    packed = packer.compress(plain) + packer.flush()
    data = base64.urlsafe_b64encode(_checksum(kind, packed) + packed).decode().rstrip("=")
    if len(plain) > MAX_BYTES or len(data) > MAX_LINK_LENGTH:
        raise InputError("This is too large for a link. Hand it out as a file instead.")
    return Link(kind, f"{VERSION}.{len(data)}.{data}")


def unpack(link: Link) -> Parcel:
    """Returns what `link` carries. Raises InputError if it is cut off, damaged, too new or too large."""
    unpacker = zlib.decompressobj(-zlib.MAX_WBITS, zdict=_COMPRESSION_DICTIONARY)
    packed = _checked_bytes(link)
    try:
        plain = unpacker.decompress(packed, MAX_BYTES + 1)
        parts = plain[:MAX_BYTES].decode(errors="strict" if unpacker.eof else "ignore").split("\0")
        parcel = dict(zip(parts[::2], parts[1::2], strict=len(plain) <= MAX_BYTES))
    except (zlib.error, ValueError):
        raise InputError(DAMAGED) from None
    if len(plain) > MAX_BYTES:
        raise InputError("This link unpacks to more than the limit of 1 MB, so it was not opened.")
    if not unpacker.eof:
        raise InputError(DAMAGED)
    return parcel


def _checked_bytes(link: Link) -> bytes:
    found = _PACKED.fullmatch(link.value)
    if not found:
        raise InputError(_CUT_OFF if re.fullmatch(r"[0-9.]*(…)?", link.value) else DAMAGED)
    # A sentence's full stop or bracket is often copied along with a link.
    version, length, data = int(found[1]), int(found[2]), found[3].rstrip(".,;:!?)]'…")
    if version > VERSION:
        raise InputError("This link was made by a newer Spin Arcade. Update this one to open it.")
    if length > MAX_LINK_LENGTH:
        raise InputError(f"This link is longer than the limit of {MAX_LINK_LENGTH:,} letters.")
    if len(data) < length:
        raise InputError(_CUT_OFF)
    try:
        raw = base64.b64decode(data + "=" * (-len(data) % 4), b"-_", validate=True)
    except ValueError:
        raise InputError(DAMAGED) from None
    if version != VERSION or raw[:_CHECK_BYTES] != _checksum(link.kind, raw[_CHECK_BYTES:]):
        raise InputError(DAMAGED)
    return raw[_CHECK_BYTES:]


def _checksum(kind: str, packed: bytes) -> bytes:
    return zlib.crc32(kind.encode() + packed).to_bytes(_CHECK_BYTES)
