"""Which characters a font file has. pygame cannot say: it measures a missing one like any other."""

import struct
from bisect import bisect_left
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import BinaryIO

_OUTLINES = {b"glyf", b"CFF ", b"CFF2"}
# Emoji fonts made of pictures come in one size only.
_PICTURES = {b"CBDT", b"sbix"}
# A character map's platform and encoding, with those that reach past U+FFFF first.
_UNICODE_MAPS = ((3, 10), (0, 4), (3, 1), (0, 3), (0, 1), (0, 0))
_LARGEST_MAP = 4_000_000


def covers(path: Path, character: str) -> bool:
    """Whether the font at `path` can draw `character` at any size. A damaged file covers nothing."""
    try:
        return _lookup(path)(ord(character))
    except struct.error:
        return False


@cache
def _lookup(path: Path) -> Callable[[int], bool]:
    try:
        with path.open("rb") as file:
            table = _character_map(file)
        kind = int.from_bytes(table[:2])
        if kind in (4, 12):
            return _segments(table) if kind == 4 else _groups(table)
    except (OSError, KeyError, struct.error):
        pass
    return lambda code: False


def _read(file: BinaryIO, offset: int, count: int) -> bytes:
    file.seek(offset)
    return file.read(min(count, _LARGEST_MAP))


def _character_map(file: BinaryIO) -> bytes:
    """Of a collection this reads the first font, which is the one that pygame opens."""
    start = int.from_bytes(_read(file, 12, 4)) if file.read(4) == b"ttcf" else 0
    directory = _read(file, start + 12, 16 * int.from_bytes(_read(file, start + 4, 2)))
    tables = {tag: (offset, size) for tag, offset, size in struct.iter_unpack(">4s4xII", directory)}
    if _OUTLINES.isdisjoint(tables) or not _PICTURES.isdisjoint(tables):
        return b""
    cmap = _read(file, *tables[b"cmap"])
    records = struct.iter_unpack(">HHI", cmap[4 : 4 + 8 * int.from_bytes(cmap[2:4])])
    maps = {(platform, encoding): offset for platform, encoding, offset in records}
    return next((cmap[maps[kind] :] for kind in _UNICODE_MAPS if kind in maps), b"")


def _segments(table: bytes) -> Callable[[int], bool]:
    """OpenType's format 4: ranges of characters, which may have holes."""
    count = int.from_bytes(table[6:8]) // 2
    ends = struct.unpack_from(f">{count}H", table, 14)

    def has(code: int) -> bool:
        index = bisect_left(ends, code)
        if index == count:
            return False
        places = [16 + 2 * (column * count + index) for column in (1, 2, 3)]
        start, delta, jump = (struct.unpack_from(">H", table, place)[0] for place in places)
        if code < start:
            return False
        if jump:
            return bool(struct.unpack_from(">H", table, places[2] + jump + 2 * (code - start))[0])
        return bool((code + delta) % 0x10000)

    return has


def _groups(table: bytes) -> Callable[[int], bool]:
    """OpenType's format 12: whole ranges of characters."""
    count = int.from_bytes(table[12:16])

    def group(index: int) -> tuple[int, ...]:
        return struct.unpack_from(">II", table, 16 + 12 * index)

    def has(code: int) -> bool:
        index = bisect_left(range(count), code, key=lambda index: group(index)[1])
        return index < count and group(index)[0] <= code

    return has
