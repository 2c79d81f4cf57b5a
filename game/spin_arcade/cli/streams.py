"""Standard input and output that behave alike on every system."""

import codecs
import errno
import io
import os
import sys

from ..files.messages import printable
from ..files.storage import ON_WINDOWS

_AS_WINDOWS_1252 = "spin-arcade-windows-1252"


def complain(message: str) -> None:
    """Print `message` on standard error, under the program's name."""
    print("spin-arcade:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)


def write_utf8() -> None:
    """Write redirected output as UTF-8. Windows would use a code page that has no Greek letters."""
    for stream, errors in ((sys.stdout, "replace"), (sys.stderr, "backslashreplace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors=errors)


def read_any_encoding() -> None:
    """Read piped input as UTF-8, as UTF-16 if it is marked so, and as Windows-1252 where it is neither."""
    if not isinstance(sys.stdin, io.TextIOWrapper):
        return
    if sys.stdin.isatty():
        sys.stdin.reconfigure(errors="replace")
        return
    buffer = sys.stdin.buffer
    start = buffer.peek(2) if isinstance(buffer, io.BufferedReader) else b""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        sys.stdin.reconfigure(encoding="utf-16", errors="replace")
    else:
        codecs.register_error(_AS_WINDOWS_1252, _as_windows_1252)
        sys.stdin.reconfigure(encoding="utf-8", errors=_AS_WINDOWS_1252)


def reader_has_gone(error: OSError) -> bool:
    """Whether `error` came from writing to a closed pipe, as with `| head`."""
    # Windows calls that an invalid argument.
    invalid = ON_WINDOWS and error.errno == errno.EINVAL and error.filename is None
    return invalid or isinstance(error, BrokenPipeError)


def abandon_output() -> None:
    """Stop Python complaining again as it exits, if standard output is what failed."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end
