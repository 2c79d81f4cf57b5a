"""Numbers that release 1.0 read, though they are refused when typed. Files that hold them must open."""

import re
import unicodedata
from collections.abc import Callable

from ...physics.errors import InputError, collected_input_warnings, warn_about_input
from ...physics.parsing.expressions import MAX_LENGTH
from ...physics.parsing.spelling import AMBIGUOUS_NUMBER


def respell_old_number(text: str, parse: Callable[[str], object]) -> str:
    """`text` from a file, or, if `parse` refuses it, a spelling of what release 1.0 took it for.

    That comes with a caution. Text that cannot be read in either way is returned as it is.
    """
    if len(text) > MAX_LENGTH or _can_be_parsed(text, parse):
        return text
    former = _former_reading(text)
    if not _can_be_parsed(former, parse):
        return text
    warn_about_input(
        f'"{text}" is not a well-formed number. It is read as {former}. Rewrite it if that is wrong.'
    )
    return former


def _can_be_parsed(text: str, parse: Callable[[str], object]) -> bool:
    try:
        with collected_input_warnings():
            parse(text)
    except InputError:
        return False
    return True


def _former_reading(text: str) -> str:
    """`text` as 1.0 read it: only raised digits made a power, and any comma after a digit was decimal."""
    text = re.sub("⁻?[⁰¹²³⁴-⁹]+", lambda power: f"^({_flat(power[0])})", text)
    text = "".join(letter if letter in "½⅓⅔¼¾⅛º˚" else _flat(letter) for letter in text).strip()
    text = re.sub("(?<=[0-9]),(?![0-9])", ".0", text)
    # A count that is only 10.000 was always refused, but not one like 2*10.000.
    return text if AMBIGUOUS_NUMBER.fullmatch(text) else AMBIGUOUS_NUMBER.sub(r"\g<0>0", text)


def _flat(text: str) -> str:
    return unicodedata.normalize("NFKC", text)
