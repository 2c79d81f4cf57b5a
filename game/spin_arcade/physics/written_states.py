"""A gun's state as people write it: a name, amplitudes, kets or a mixture."""

import re
import unicodedata
import warnings
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import TypeAlias

from .errors import BenchError, InputWarning
from .expressions import MAX_LENGTH, MINUS_SIGNS, parse_complex, parse_real
from .kets import Kets, has_kets, parse_kets
from .states import SIGNS, Amplitudes, Mixture, Share, State

WrittenState: TypeAlias = State | Iterable[complex | str] | Mapping[str, float | str]

_PLAIN_MARKS = str.maketrans(
    dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys(" \u00ad\u200b\u200e\u200f\ufeff")
)
_PER_CENT = "[%％٪]"


def read_state(written: object) -> State:
    """The state that text, a list of amplitudes or a table of weights stands for.

    A state that was read already is returned as it is. Raises InputError for what cannot be read, and
    gives an InputWarning for what was probably meant otherwise. `check_state` says whether it suits a spin.
    """
    if isinstance(written, Amplitudes | Kets | Mixture):
        return written
    state: State
    if isinstance(written, str):
        state = _named_or_kets(written)
    elif isinstance(written, Mapping):
        state = Mixture(tuple(_share(name, weight) for name, weight in written.items()))
    elif isinstance(written, Iterable):
        state = _amplitudes(list(written))
    else:
        raise BenchError(
            f'A state is a name like "z+", kets like "|+z> + i|-z>", a list of amplitudes or a mixture, '
            f"not {written}."
        )
    if doubt := doubt_about(state):
        warnings.warn(doubt, InputWarning, stacklevel=4)
    return state


def doubt_about(state: State) -> str:
    """A caution for amplitudes in per cent, which were probably meant as a mixture. Otherwise ""."""
    texts = state.texts if isinstance(state, Amplitudes) else (state.text,) if isinstance(state, Kets) else ()
    if not any(text and re.search(_PER_CENT, text) for text in texts):
        return ""
    return (
        "These percentages are read as amplitudes, which are squared to give the chances. "
        'For a mixture of 70% up with 30% down, write { "z+" = "70%", "z-" = "30%" }.'
    )


def _named_or_kets(text: str) -> str | Kets:
    if has_kets(text):
        return parse_kets(text)
    if len(text) > MAX_LENGTH:
        raise BenchError(f"A state has at most {MAX_LENGTH} characters, not {len(text)}.")
    name = "".join(unicodedata.normalize("NFKC", text).split()).translate(_PLAIN_MARKS).casefold()
    if "," in name:
        raise BenchError('Write amplitudes as a list, like ["1", "i"].')
    if eigenstate := re.fullmatch("([xyz])[-_]?(up|zero|down)", name):
        return eigenstate[1] + SIGNS[eigenstate[2]]
    return re.sub(r"^(unknown|spins)[-_#]*", r"\1-", re.sub("^([-+])([xyz])$", r"\2\1", name))


def _amplitudes(values: list[object]) -> Amplitudes:
    numbers = []
    for value in values:
        if isinstance(value, bool) or not isinstance(value, str | Number):
            raise BenchError(f"Expected a number for each amplitude, not {value}.")
        numbers.append(parse_complex(value) if isinstance(value, str) else complex(value))  # type: ignore[call-overload]
    return Amplitudes(numbers, [value if isinstance(value, str) else None for value in values])


def _share(name: object, weight: object) -> Share:
    if not isinstance(name, str):
        raise BenchError(f'Each state of a mixture is a name or kets in quotes, like "z+", not {name}.')
    if isinstance(weight, bool) or not isinstance(weight, str | Number):
        raise BenchError(f'The weight of "{name}" must be a number, like 0.7 or "70%".')
    text = weight if isinstance(weight, str) else None
    return Share(_named_or_kets(name), parse_real(str(weight)), text)
