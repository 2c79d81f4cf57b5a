"""Numbers and formulas as people type them: 0,5  50%  1/sqrt(2)  √2/2  1-2i  (1+cos t)/2.

Some text can mean two things. From a file it keeps its usual reading, with a caution, so that the file
still opens. Where the writer is there to ask, `strict` refuses it.
"""

import cmath
import math
import re
from collections.abc import Mapping
from itertools import combinations

from ..errors import InputError, warn_about_input
from .formula_parser import SYMBOL, Formula, Parser
from .spelling import AMBIGUOUS_NUMBER, plain_spelling

MAX_LENGTH = 200
# Multiplying out tries every two symbols, so its time grows with the cube of their number.
_MOST_SYMBOLS_IN_PRODUCTS = 32


def parse_complex(text: str, strict: bool = False) -> complex:
    """The complex number in `text`. Raises InputError, as does every `parse_` function here."""
    return parse_formula(text, (), strict)(0)


def parse_real(text: str, strict: bool = False) -> float:
    """A number with no imaginary part."""
    value = parse_complex(text, strict)
    if abs(value.imag) > 1e-12:
        raise InputError(f'"{text}" is not a real number.')
    return value.real


def parse_degrees(text: str) -> float:
    """An angle. One in radians is refused: pi/2 would otherwise pass for 1.57°."""
    if re.search("pi|π|rad", text.casefold()):
        raise InputError(f'Angles are in degrees, and "{text}" looks like radians. For π/2, write 90.')
    return parse_real(possible_readings(text)[0])


def parse_whole(text: str) -> int:
    """A count: 10000, 10 000, 10,000, 1e4 or 10^4."""
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+", text.strip()):
        raise InputError(f'"{text}" could mean two things. Write a count without a point.')
    counted = _read_as_count(text)
    # Floating point would round a long one, such as a seed.
    if re.fullmatch("[0-9]{1,30}", digits := plain_spelling(counted).strip()):
        return int(digits)
    value = parse_real(counted)
    if value != round(value):
        raise InputError(f'"{text}" is not a whole number.')
    return round(value)


def parse_in_range(text: str, low: float, high: float, degrees: bool = False) -> float:
    """A number typed into a field. Where the range reaches a thousand, 10,000 is read as a count is.

    In a field of `degrees`, a multiple of π is an angle in radians, as textbooks give it.
    """
    number = parse_real(
        _read_as_count(text) if max(-low, high) >= 1000 else possible_readings(text)[0], strict=True
    )
    if degrees and re.search(r"pi|π", re.sub(r"/\s*(pi|π)", "", text.casefold())):
        number = round(math.degrees(number), 9)
    if not low <= number <= high:
        raise InputError(f"Use a number from {low:.12g} to {high:.12g}.")
    return number


def possible_readings(text: str) -> list[str]:
    """The readings of `text`: just itself or, for a number like 750,000, the decimal and the count."""
    if not _ambiguous_numbers(text):
        return [text]
    spelt = plain_spelling(text)
    return [
        AMBIGUOUS_NUMBER.sub(lambda number: number[0].replace(",", ".") + "0", spelt),
        AMBIGUOUS_NUMBER.sub(lambda number: re.sub("[.,]", "", number[0]), spelt),
    ]


def parse_formula(text: str, variables: tuple[str, ...] = ("t",), strict: bool = False) -> Formula:
    """A function of one value, named by any of `variables`. It raises InputError where it is not finite."""
    _check_length(text)
    parser = Parser(text, variables, text)
    formula = parser.read()
    for doubt in parser.doubts:
        if strict:
            raise InputError(doubt)
        warn_about_input(doubt)
    return _checked_for_finite_values(formula, text)


def parse_coefficients(around: list[str], text: str) -> dict[tuple[int, ...], complex]:
    """The factor of each term of a sum of symbols, such as kets, once it is multiplied out.

    `around` is what stands before, between and after the symbols, and `text` is the whole, for messages.
    A term is one symbol or a product of two, and its key holds their places in the text.
    """
    places = range(len(around) - 1)
    symbols = [0j for _ in places]
    parser = Parser(SYMBOL.join(around), (), text, symbols)
    formula = _checked_for_finite_values(parser.read(), text)

    def total(values: Mapping[int, complex]) -> complex:
        symbols[:] = [values.get(place, 0j) for place in places]
        return formula(0)

    def explains_the_sum(factors: dict[tuple[int, ...], complex]) -> bool:
        """The right factors give the same total as the text does at arbitrary values of the symbols."""
        trial = {place: cmath.rect(0.3 + 0.5 / (1 + place), 1 + place) for place in places}
        terms = (math.prod(map(trial.__getitem__, key), start=factor) for key, factor in factors.items())
        return _size(total(trial) - sum(terms)) <= 1e-9 * max(map(_size, factors.values()), default=0)

    factors: dict[tuple[int, ...], complex] = {(place,): total({place: 1}) for place in places}
    if not explains_the_sum(factors) and len(places) <= _MOST_SYMBOLS_IN_PRODUCTS:
        for one, other in combinations(places, 2):
            factors[one, other] = total({one: 1, other: 1}) - factors[one,] - factors[other,]
        noise = 1e-12 * max(map(_size, factors.values()))
        factors = {key: factor for key, factor in factors.items() if _size(factor) > noise}
    if not explains_the_sum(factors):
        raise InputError(f'Cannot read "{text}": each term needs exactly one ket, as in 3|+z> + 4i|-z>.')
    for doubt in parser.doubts:
        warn_about_input(doubt)
    return factors


def _size(value: complex) -> float:
    """The larger of the real and imaginary parts in size. Unlike abs, this cannot overflow."""
    return max(abs(value.real), abs(value.imag))


def _check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise InputError(f"A number or formula has at most {MAX_LENGTH} characters, not {len(text)}.")


def _ambiguous_numbers(text: str) -> list[str]:
    _check_length(text)
    return AMBIGUOUS_NUMBER.findall(plain_spelling(text))


def _read_as_count(text: str) -> str:
    for number in _ambiguous_numbers(text):
        if "." in number:
            whole = number.replace(".", "")
            raise InputError(f'"{number}" could mean two things. Write {whole} or {number}0.')
    return possible_readings(text)[-1]


def _checked_for_finite_values(formula: Formula, text: str) -> Formula:
    def checked(value: complex) -> complex:
        try:
            result = complex(formula(value))
        except ZeroDivisionError:
            raise InputError(f'"{text}" divides by zero.') from None
        except (OverflowError, ValueError):
            result = cmath.inf
        if not cmath.isfinite(result):
            raise InputError(f'"{text}" is infinite, or too large to work out.')
        return result

    return checked
