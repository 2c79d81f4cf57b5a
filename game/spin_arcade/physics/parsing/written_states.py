"""A gun's state as people write it: a name, amplitudes, kets, a mixture or a matrix."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, SupportsComplex, SupportsFloat, TypeAlias

import numpy as np

from ..density_matrices import state_of_matrix
from ..errors import BenchError, warn_about_input
from ..pair_states import bell_name, pair_name
from ..states import SIGNS, Amplitudes, Mixture, MixtureShare, Sealed, State
from .expressions import MAX_LENGTH, parse_complex, parse_real
from .kets import Kets, check_length, has_kets, parse_kets
from .latex import from_latex, with_backslashes_restored
from .spelling import CLOSERS, PLAIN_MARKS, plain_spelling


class HasFullMatrix(Protocol):
    """A ket or an operator from another library, such as QuTiP's Qobj."""

    def full(self) -> Any:
        """Returns its matrix, in the textbook Z basis."""


Numbers: TypeAlias = Iterable[complex | str]
WrittenState: TypeAlias = State | Numbers | Iterable[Numbers] | Mapping[str, Any] | HasFullMatrix

# A file holds a density matrix as state = { density = [[…], […]] }.
DENSITY_KEY = "density"
PERCENT_AMPLITUDES_WARNING = (
    "These percentages are read as amplitudes, which are squared to give the chances. "
    'For a mixture, write state = { "z+" = "70%", "z-" = "30%" }, or "70% z+, 30% z-".'
)
_WEIGHT = r"(?P<weight>[0-9.,/]+\s*%?)"
_NAMES = "random|unknown|spins|up|down|singlet|triplet|psi|phi|ψ|φ|ϕ|β|beta|hardy|opposite"
_STATE = rf"(?P<state>.*[|{CLOSERS}↑↓].*|[-+]?[xyz].*|(?:{_NAMES}).*)"
_SHARE_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (rf"{_STATE}[=:]\s*{_WEIGHT}", rf"{_WEIGHT}\s*(?:of\s)?\s*{_STATE}")
]


def read_state(written: object) -> State:
    """The state that text, a list of amplitudes, a table of weights or a matrix stands for.

    A state that was read already is returned as it is. Raises InputError for what cannot be read, and
    gives a warning for what was probably meant otherwise. `check_state` says whether it suits a spin.
    """
    if isinstance(written, Amplitudes | Kets | Mixture | Sealed):
        return written
    if isinstance(written, str):
        return _state_in_text(written)
    if (rows := _matrix_rows(written)) is not None:
        return state_of_matrix([Amplitudes(map(_amplitude, row), map(_typed_text, row)) for row in rows])
    if isinstance(written, Mapping):
        return read_mixture(written.items())
    if isinstance(written, Iterable):
        return _amplitudes(list(written))
    raise BenchError(
        f'A state is a name like "z+", kets like "|+z> + i|-z>", a list of amplitudes, a mixture or a '
        f"density matrix, not {written}."
    )


def is_in_z_basis(written: object) -> bool:
    """Whether `written` is in the textbook Z basis whatever the gun's basis: a square matrix or a Qobj."""
    return hasattr(written, "full") or any(len(row) > 1 for row in _matrix_rows(written) or ())


def is_column(written: object) -> bool:
    """Whether `written` is a matrix with one column, which is read like a list of amplitudes."""
    return _matrix_rows(written) is not None and not is_in_z_basis(written)


def _matrix_rows(written: Any) -> list[list[object]] | None:
    """The entries of `written`, row by row, or None if it is not a matrix."""
    if isinstance(written, Mapping):
        keys = [key for key in written if str(key).strip().casefold() == DENSITY_KEY]
        if not keys:
            return None
        rows = _matrix_rows(written[keys[0]])
        if len(written) > 1 or not rows or len(rows[0]) == 1:
            raise BenchError(
                'A density matrix stands alone, row by row: { density = [["1/2", 0], [0, "1/2"]] }.'
            )
        return rows
    if hasattr(written, "full"):
        # A superoperator, or an operator stacked into a column, can have the shape of a pair's state.
        if (kind := getattr(written, "type", "")) in ("super", "operator-ket", "operator-bra"):
            raise BenchError(f'An object of type "{kind}" is not a state. Give a ket or a density matrix.')
        written = np.asarray(written.full())
        written = written[:, None] if written.ndim == 1 else written
    if hasattr(written, "__array__"):
        written = np.asarray(written).tolist()
    if not (isinstance(written, list | tuple) and written):
        return None
    is_matrix = all(isinstance(row, list | tuple) or getattr(row, "ndim", 0) for row in written)
    return [list(row) for row in written] if is_matrix else None


def _state_in_text(text: str) -> State:
    if "matrix}" in text:
        raise BenchError('A LaTeX matrix is not read. Write its amplitudes as a list, and add basis = "z".')
    if not (shares := mixture_shares_in(text)):
        return _named_or_kets(text)
    if len(shares) == 1 and re.match(r"\s*\{\s*[0-9.,/]+[^%=]*\|.*\|", text):
        warn_about_input(
            f'"{text}" is read as a mixture, whose first number is a weight and not an amplitude. '
            "For a sum of kets, leave out the braces."
        )
    return read_mixture(shares)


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
    text = re.sub("""["']""", "", with_backslashes_restored(text)).strip()
    is_latex, text = "\\" in text, from_latex(text)
    # A plus between kets is a superposition, and a comma inside a ket or between digits is no separator.
    between = rf"(?:;|(?<![0-9]),|,(?![0-9])|(?<=[xyz]0),)(?![^|]*[{CLOSERS}])|\s(?:and|with)\s"
    table = None if is_latex else re.fullmatch(r"\{(.*)\}", text)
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
    if bell := bell_name(text):
        return bell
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
    texts = list(map(_typed_text, values))
    amplitudes = Amplitudes(map(_amplitude, values), texts)
    if any(map(_in_per_cent, texts)):
        warn_about_input(PERCENT_AMPLITUDES_WARNING)
    return amplitudes


def _typed_text(value: object) -> str | None:
    return value if isinstance(value, str) else None


def _amplitude(value: object) -> complex:
    if getattr(value, "size", 1) != 1:
        raise BenchError("Expected a number for each amplitude, not an array.")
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
    if len(name) > MAX_LENGTH:
        raise BenchError(f"A state in a mixture has at most {MAX_LENGTH} characters, not {len(name)}.")
    typed = weight if isinstance(weight, str) else None
    return MixtureShare(_named_or_kets(name), parse_real(str(weight)), typed)
