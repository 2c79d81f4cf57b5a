"""Messages about files: where the fault is, in text that is safe to show."""

from ..physics.errors import InputError

_MAX_LENGTH = 400


def file_error(source: str, cause: str, line: int | None = None, place: str = "") -> InputError:
    """An error that reads "`source`, line `line`: `place`: `cause`", for the caller to raise."""
    parts = (f"{source}, line {line}" if line else source, place, cause)
    return InputError(": ".join(printable(_shortened(part)) for part in parts if part))


def printable(text: str) -> str:
    """`text` on one line, with whatever is invisible or would drive a terminal spelled out."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def _shortened(text: str) -> str:
    # The ends matter: a cause starts with the fault and finishes with the fix.
    half = _MAX_LENGTH // 2
    return text if len(text) <= _MAX_LENGTH else f"{text[:half]}…{text[-half:]}"
