"""A gun's state as people write it: a name, amplitudes, kets or a mixture."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import SupportsComplex, SupportsFloat, TypeAlias

from ..errors import BenchError, warn_about_input
from ..pair_states import pair_name
from ..states import SIGNS, Amplitudes, Mixture, MixtureShare, Sealed, State
from .expressions import parse_complex, parse_real
from .kets import Kets, check_length, has_kets, parse_kets
from .spelling import PLAIN_MARKS, plain_spelling

WrittenState: TypeAlias = State | Iterable[complex | str] | Mapping[str, float | str]

PERCENT_AMPLITUDES_WARNING = (
    "These percentages are read as amplitudes, which are squared to give the chances. "
    'For a mixture, write state = { "z+" = "70%", "z-" = "30%" }, or "70% z+, 30% z-".'
)
_WEIGHT = r"(?P<weight>[0-9.,/]+\s*%?)"
_NAMES = "random|unknown|spins|up|down|singlet|triplet|psi|phi|ψ|φ|hardy|opposite"
_STATE = rf"(?P<state>.*[|>⟩].*|[-+]?[xyz].*|(?:{_NAMES}).*)"
_SHARE_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (rf"{_STATE}[=:]\s*{_WEIGHT}", rf"{_WEIGHT}\s*(?:of\s)?\s*{_STATE}")
]


def read_state(written: object) -> State:
    """The state that text, a list of amplitudes or a table of weights stands for.

    A state that was read already is returned as it is. Raises InputError for what cannot be read, and
    gives a caution for what was probably meant otherwise. `check_state` says whether it suits a spin.
    """
    if isinstance(written, Amplitudes | Kets | Mixture | Sealed):
        return written
    if isinstance(written, str):
        shares = mixture_shares_in(written)
        return read_mixture(shares) if shares else _named_or_kets(written)
    if isinstance(written, Mapping):
        return read_mixture(written.items())
    if isinstance(written, Iterable):
        return _amplitudes(list(written))
    raise BenchError(
        f'A state is a name like "z+", kets like "|+z> + i|-z>", a list of amplitudes or a mixture, '
        f"not {written}."
    )


def read_mixture(shares: Iterable[tuple[object, object]]) -> Mixture:
    """The mixture of these states, each a name or kets, with these weights. Raises InputError."""
    mixture = Mixture(tuple(_share(name, weight) for name, weight in shares))
    total = sum(share.weight for share in mixture.shares)
    if any(_in_per_cent(share.text) for share in mixture.shares) and abs(total - 1) > 0.015:
        scaled = ", ".join(f"{100 * chance:.3g}%" for chance in mixture.chances)
        warn_about_input(f"The weights add up to {100 * total:.4g}%, not 100%, so they are read as {scaled}.")
    return mixture


def mixture_shares_in(text: str) -> list[tuple[str, str]]:
    """The states and weights of a mixture on one line, like 70% z+, 30% z-. Empty for any other text."""
    check_length(text)
    text = re.sub("""["']""", "", text).strip()
    # A plus between kets is a superposition, and a comma inside a ket or between digits is no separator.
    between = r"(?:;|(?<![0-9]),|,(?![0-9])|(?<=[xyz]0),)(?![^|]*[>⟩])|\s(?:and|with)\s"
    table = re.fullmatch(r"\{(.*)\}", text)
    parts = re.split(between + ("" if has_kets(text) else r"|\s\+\s"), table[1] if table else text)
    forms = _SHARE_FORMS if parts[1:] or table else []
    found = [next(filter(None, (form.fullmatch(part.strip()) for form in forms)), None) for part in parts]
    shares = [(share["state"].strip(), share["weight"]) for share in found if share]
    return shares if len(shares) == len(parts) else []


def _in_per_cent(text: str | None) -> bool:
    """True for 70%, but not for √70%, which is the amplitude that gives that chance."""
    return text is not None and "%" in (spelt := plain_spelling(text)) and not re.search("√|sqrt", spelt)


def _named_or_kets(text: str) -> str | Kets:
    check_length(text)
    if has_kets(text):
        kets = parse_kets(text)
        if _in_per_cent(text):
            warn_about_input(PERCENT_AMPLITUDES_WARNING)
        return kets
    name = "".join(unicodedata.normalize("NFKC", text).split()).translate(PLAIN_MARKS).casefold()
    if of_a_pair := pair_name(name):
        return of_a_pair
    if "," in name:
        raise BenchError('Write amplitudes as a list, like ["1", "i"], or a mixture like "70% z+, 30% z-".')
    if name in SIGNS:
        raise BenchError(f'The state "{name}" needs an axis, as in "z {name}".')
    if eigenstate := re.fullmatch("([xyz])[-_]?(up|zero|down)", name):
        return eigenstate[1] + SIGNS[eigenstate[2]]
    return re.sub(r"^(unknown|spins)[-_#]*", r"\1-", re.sub("^([-+])([xyz])$", r"\2\1", name))


def _amplitudes(values: list[object]) -> Amplitudes:
    texts = [value if isinstance(value, str) else None for value in values]
    amplitudes = Amplitudes(map(_amplitude, values), texts)
    if any(map(_in_per_cent, texts)):
        warn_about_input(PERCENT_AMPLITUDES_WARNING)
    return amplitudes


def _amplitude(value: object) -> complex:
    if isinstance(value, SupportsComplex | SupportsFloat) and not isinstance(value, int):
        return complex(value)
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise BenchError(f"Expected a number for each amplitude, not {value}.")
    return parse_complex(str(value))


def _share(name: object, weight: object) -> MixtureShare:
    if not isinstance(name, str):
        raise BenchError(f'Each state of a mixture is a name or kets in quotes, like "z+", not {name}.')
    if isinstance(weight, bool) or not isinstance(weight, str | SupportsFloat):
        raise BenchError(f'The weight of "{name}" must be a number, like 0.7 or "70%".')
    typed = weight if isinstance(weight, str) else None
    return MixtureShare(_named_or_kets(name), parse_real(str(weight)), typed)
