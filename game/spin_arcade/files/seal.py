"""Scrambles a short text so that a glance, or a Base64 decoder, learns nothing from it. There is no key."""

import base64
import hashlib
import os
import textwrap
import zlib

from ..physics.errors import InputError

_SALT_BYTES, _CHECKSUM_BYTES = 8, 4
# Every ordinary state fits in one block, so that the length tells nothing.
_BLOCK_BYTES = 288


def seal(text: str) -> str:
    """`text` as lines of Base64, which differ each time, so that equal secrets do not look equal."""
    plain = text.encode()
    plain += b"\n" * (-len(plain) % _BLOCK_BYTES)
    salt = os.urandom(_SALT_BYTES)
    scrambled = _masked(zlib.crc32(plain).to_bytes(_CHECKSUM_BYTES) + plain, salt)
    return "\n".join(textwrap.wrap(base64.b64encode(salt + scrambled).decode(), 100))


def unseal(sealed: str) -> str:
    """The text that was sealed, with blank lines after it. Raises InputError if a letter was changed."""
    try:
        data = base64.b64decode("".join(sealed.split()), validate=True)
        checked = _masked(data[_SALT_BYTES:], data[:_SALT_BYTES])
        if checked[:_CHECKSUM_BYTES] == zlib.crc32(checked[_CHECKSUM_BYTES:]).to_bytes(_CHECKSUM_BYTES):
            return checked[_CHECKSUM_BYTES:].decode()
    except ValueError:
        pass
    raise InputError("The sealed text is damaged. Get a fresh copy of the file.")


def _masked(data: bytes, salt: bytes) -> bytes:
    return bytes(a ^ b for a, b in zip(data, hashlib.shake_256(salt).digest(len(data)), strict=True))
