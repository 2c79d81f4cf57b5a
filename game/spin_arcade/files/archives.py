"""Reads zips from anywhere: whatever their names' encoding, and never past the size that they declare."""

import copy
import io
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import dropwhile
from pathlib import Path, PurePosixPath

from ..physics.errors import InputError
from .folders import is_system_file
from .messages import file_error

ZIP_START = b"PK\x03\x04"
_MOST_NESTED_FOLDERS = 30
_ENCRYPTED_FLAG, _UTF8_FLAG = 0x1, 0x800
_UNICODE_NAME_FIELD = 0x7075
DAMAGED_ZIP = "This zip is damaged, or needs a password."
_TOO_DEEP = "This zip has folders more than {limit} deep, so it was not opened."
_UNKNOWN_METHOD = "This zip is compressed in a way that cannot be read here. Unpack it, and open the folder."
_BAD_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, RuntimeError, ValueError, OSError)


class ZipMember:
    """One file of an open zip. `name` is its path there, and `size` is what the zip says of it."""

    def __init__(self, archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> None:
        self._archive, self._info = archive, info
        # A file that was zipped from a folder above starts with "..".
        self.name = "/".join(dropwhile(lambda part: part == "..", path_parts(_member_name(info))))
        self.size = info.file_size

    def read(self) -> bytes:
        """Returns the content, using little more memory than its `size`. Raises InputError."""
        info = self._info
        # No method makes a file much larger, so this keeps the packed bytes in proportion too.
        if info.flag_bits & _ENCRYPTED_FLAG or info.compress_size > 2 * self.size + 1000:
            raise InputError(DAMAGED_ZIP)
        # `zipfile` would unpack all that there is before it looked at the size, so it is asked only to copy.
        packed = copy.copy(info)
        packed.compress_type, packed.file_size = zipfile.ZIP_STORED, info.compress_size
        del packed.CRC
        try:
            content = _unpacked(self._archive.read(packed), info.compress_type, self.size + 1)
        except (ImportError, NotImplementedError):
            raise InputError(_UNKNOWN_METHOD) from None
        except _BAD_ZIP_ERRORS:
            raise InputError(DAMAGED_ZIP) from None
        if len(content) != self.size or zlib.crc32(content) != info.CRC:
            raise InputError(DAMAGED_ZIP)
        return content


@contextmanager
def opened_zip(file: Path | bytes, source: str) -> Iterator[list[ZipMember]]:
    """Gives the files in a zip, less a system's own. Raises InputError, which calls the zip `source`."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(file) if isinstance(file, bytes) else file)
    except (PermissionError, FileNotFoundError) as error:
        raise file_error(source, f"This zip cannot be opened: {error.strerror}.") from None
    except _BAD_ZIP_ERRORS:
        raise file_error(source, DAMAGED_ZIP) from None
    with archive:
        files = (info for info in archive.infolist() if not info.filename.endswith(("/", "\\")))
        members = [ZipMember(archive, info) for info in files]
        if any(member.name.count("/") > _MOST_NESTED_FOLDERS for member in members):
            raise file_error(source, _TOO_DEEP.format(limit=_MOST_NESTED_FOLDERS))
        # ".." counts as a system's name, so no member leads out of its folder.
        yield [one for one in members if one.name and not any(map(is_system_file, one.name.split("/")))]


def path_parts(name: str) -> tuple[str, ...]:
    """Returns the folders and the file in `name`, a relative path from any system."""
    return PurePosixPath(name.replace("\\", "/").lstrip("/")).parts


def with_accents_mended(name: str) -> str:
    """Returns `name` with its accents composed, and read again as UTF-8 if it was misread as DOS letters."""
    with suppress(UnicodeError):
        name = name.encode("cp437").decode()
    return unicodedata.normalize("NFC", name)


def _member_name(info: zipfile.ZipInfo) -> str:
    """A Mac writes UTF-8 without saying so. Windows tools write DOS letters, and may add the real name."""
    if info.flag_bits & _UTF8_FLAG:
        return unicodedata.normalize("NFC", info.filename)
    extra = info.extra
    while len(extra) >= 4:
        kind, length = struct.unpack_from("<HH", extra)
        field, extra = extra[4 : 4 + length], extra[4 + length :]
        if kind == _UNICODE_NAME_FIELD and (name := field[5:].decode(errors="replace")).isprintable():
            return unicodedata.normalize("NFC", name)
    return with_accents_mended(info.filename)


def _unpacked(packed: bytes, method: int, limit: int) -> bytes:
    """The first `limit` bytes. A browser may lack the modules for the two rare methods."""
    match method:
        case zipfile.ZIP_STORED:
            return packed
        case zipfile.ZIP_DEFLATED:
            return zlib.decompressobj(-zlib.MAX_WBITS).decompress(packed, limit)
        case zipfile.ZIP_BZIP2:
            import bz2

            return bz2.BZ2Decompressor().decompress(packed, limit)
        case zipfile.ZIP_LZMA:
            return _unpacked_lzma(packed, limit)
    raise NotImplementedError


def _unpacked_lzma(packed: bytes, limit: int) -> bytes:
    import lzma

    # After four bytes of the zip's own come LZMA's settings and its window, which need not exceed the file.
    settings, window = struct.unpack_from("<BI", packed, 4)
    header = struct.pack("<BIq", settings, min(window, limit), -1)
    try:
        return lzma.LZMADecompressor(lzma.FORMAT_ALONE).decompress(header + packed[9:], limit)
    except lzma.LZMAError as error:
        raise zipfile.BadZipFile from error
