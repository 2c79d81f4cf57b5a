"""Numbers and formulas as people type them: 0,5  50%  1/sqrt(2)  √2/2  1-2i  (1+cos t)/2.

A small recursive-descent parser. All arithmetic is floating point, so nothing can run away.
"""

import cmath
import operator
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from .errors import InputError, suggestion

Formula: TypeAlias = Callable[[complex], complex]

MAX_LENGTH = 200
_MAX_NESTING = 30
MINUS_SIGNS = "−–—‐‑‒﹣－"

# Stands for a ket while the sum around it is read.
_SYMBOL = "|"

_FUNCTIONS: dict[str, Formula] = {
    "sqrt": lambda value: cmath.sqrt(value + 0),
    "sin": cmath.sin,
    "cos": cmath.cos,
    "tan": cmath.tan,
    "exp": cmath.exp,
    "ln": cmath.log,
    "abs": lambda value: complex(abs(value)),
}
_CONSTANTS: dict[str, complex] = {"pi": cmath.pi, "e": cmath.e, "i": 1j, "j": 1j}
_OPERATORS: dict[str, Callable[[complex, complex], complex]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
_TAKE_RADIANS = ("sin", "cos", "tan", "exp")
_FRACTIONS = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4", "⅛": "1/8"}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_SPELLINGS = str.maketrans(
    dict.fromkeys(MINUS_SIGNS, "-")
    | dict.fromkeys("×·⋅", "*")
    | dict.fromkeys("÷⁄", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {"π": " pi ", "θ": " theta "}
    | {fraction: f"({value})" for fraction, value in _FRACTIONS.items()}
)
_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[+-]?[0-9]+)?")


def parse_complex(text: str) -> complex:
    return parse_formula(text, ())(0)


def parse_real(text: str) -> float:
    value = parse_complex(text)
    if abs(value.imag) > 1e-12:
        raise InputError(f'"{text}" is not a real number.')
    return value.real


def parse_degrees(text: str) -> float:
    """An angle. One in radians is refused: pi/2 would otherwise pass for 1.57°."""
    if re.search("pi|π|rad", text.casefold()):
        raise InputError(f'Angles are in degrees, and "{text}" looks like radians. For π/2, write 90.')
    return parse_real(text)


def parse_whole(text: str) -> int:
    """A count: 10000, 10 000, 10,000, 1e4 or 10^4."""
    if re.fullmatch(r"[0-9]{1,30}|[1-9][0-9]{0,2}([,_'’\s][0-9]{3}){1,9}", text.strip()):
        return int(re.sub(r"\D", "", text))
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+", text.strip()):
        raise InputError(f'"{text}" could mean two things. Write a count without a point.')
    value = parse_real(text)
    if value != round(value):
        raise InputError(f'"{text}" is not a whole number.')
    return round(value)


def parse_formula(text: str, variables: tuple[str, ...] = ("t",)) -> Formula:
    """A function of one value, which every name in `variables` stands for.

    Reading it, or calling it where it has no finite value, raises InputError.
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"A number or formula has at most {MAX_LENGTH} characters, not {len(text)}.")
    return _finite(_Parser(text, variables, text).read(), text)


def _finite(formula: Formula, text: str) -> Formula:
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


def parse_coefficients(around: list[str], text: str) -> list[complex]:
    """The factor of each symbol in a sum of symbols, such as kets.

    `around` is what stands before, between and after them, and `text` is the whole, for messages.
    """

    def total(values: list[complex]) -> complex:
        return _finite(_Parser(_SYMBOL.join(around), (), text, values).read(), text)(0)

    count = len(around) - 1
    factors = [total([complex(here == there) for there in range(count)]) for here in range(count)]
    trial = [cmath.rect(0.3 + 0.5 / (1 + index), 1 + index) for index in range(count)]
    expected = sum(map(operator.mul, factors, trial))
    if abs(total(trial) - expected) > 1e-9 * max(map(abs, factors)):
        raise InputError(f'Cannot read "{text}": each term needs exactly one ket, as in 3|+z> + 4i|-z>.')
    return factors


def _plain(text: str) -> str:
    """One spelling for each symbol."""
    # 22½ is a sum, though ½i is a product.
    text = re.sub(f"([0-9]+) ?([{''.join(_FRACTIONS)}])", r"(\1+\2)", text.casefold())
    text = re.sub("⁻?[⁰¹²³⁴-⁹]+", lambda power: f"^({power[0].translate(_SUPERSCRIPTS)})", text)
    text = unicodedata.normalize("NFKC", text.translate(_SPELLINGS)).replace("**", "^")
    return re.sub(r"deg(rees?)?\b", "°", text)


def _combine(symbol: str, left: Formula, right: Formula) -> Formula:
    operate = _OPERATORS[symbol]
    return lambda value: operate(left(value), right(value))


def _constant(number: complex) -> Formula:
    return lambda value: complex(number)


class _Parser:
    def __init__(
        self, text: str, variables: tuple[str, ...], shown: str, symbols: Iterable[complex] = ()
    ) -> None:
        self._text = shown
        self._symbols = list(symbols)[::-1]
        self._variables = variables
        self._nesting = 0
        self._in_radians = False
        plain = _plain(text)
        if not plain.strip():
            raise InputError("A number is missing.")
        if re.fullmatch(r"\s*[+-]?(nan|inf|infinity|∞)\s*", plain):
            raise InputError(f"Expected a finite number, not {text}.")
        names = sorted([*_FUNCTIONS, *_CONSTANTS, *variables], key=len, reverse=True)
        known = "|".join(map(re.escape, names))
        for word in re.findall(r"[^\W\d]+", _NUMBER.sub(" ", plain)):
            if re.sub(known, "", word):
                raise self._error(f'"{word}" is not a known name. {suggestion(word, names)}')
        self._tokens = re.findall(rf"{_NUMBER.pattern}|{known}|\S", plain)[::-1]

    def read(self) -> Formula:
        formula = self._sum()
        if self._tokens:
            raise self._error(f'"{self._next}" is out of place.')
        return formula

    @property
    def _next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _error(self, cause: str) -> InputError:
        return InputError(f'Cannot read "{self._text}": {cause}')

    def _sum(self) -> Formula:
        formula = self._product()
        while self._next in ("+", "-"):
            formula = _combine(self._tokens.pop(), formula, self._product())
        return formula

    def _product(self) -> Formula:
        formula = self._signed()
        while True:
            if self._next in ("*", "/"):
                formula = _combine(self._tokens.pop(), formula, self._signed())
            elif self._next in ("(", "√", _SYMBOL) or self._next.isalpha():
                formula = _combine("*", formula, self._signed())
            else:
                return formula

    def _signed(self) -> Formula:
        self._nesting += 1
        if self._nesting > _MAX_NESTING:
            raise self._error(f"it is nested more than {_MAX_NESTING} deep.")
        if self._next in ("+", "-"):
            formula = _combine(self._tokens.pop(), _constant(0), self._signed())
        else:
            formula = self._power()
        self._nesting -= 1
        return formula

    def _power(self) -> Formula:
        formula = self._atom()
        if self._next == "%":
            self._tokens.pop()
            formula = _combine("/", formula, _constant(100))
        if self._next == "°":
            self._tokens.pop()
            formula = _combine("*", formula, _constant(cmath.pi / 180 if self._in_radians else 1))
        if self._next == "^":
            formula = _combine(self._tokens.pop(), formula, self._angle(self._signed))
        return formula

    def _angle(self, read: Callable[[], Formula]) -> Formula:
        """60° is plain 60, except where radians are due: in cos 60° or e^(i 60°)."""
        outer, self._in_radians = self._in_radians, True
        formula = read()
        self._in_radians = outer
        return formula

    def _atom(self) -> Formula:
        if not self._tokens:
            raise self._error("a number is missing at the end.")
        token = self._tokens.pop()
        if _NUMBER.fullmatch(token):
            return _constant(float(token.replace(",", ".")))
        if token == _SYMBOL and self._symbols:
            return _constant(self._symbols.pop())
        if token in self._variables:
            return complex
        if token in ("i", "j") and _NUMBER.fullmatch(self._next):
            return _combine("*", _constant(1j), self._power())
        if token in _CONSTANTS:
            return _constant(_CONSTANTS[token])
        if token in _FUNCTIONS or token == "√":
            return self._call(token)
        if token != "(":
            raise self._error(f'"{token}" is out of place.')
        formula = self._sum()
        if self._next != ")":
            raise self._error('a ")" is missing.')
        self._tokens.pop()
        return formula

    def _call(self, name: str) -> Formula:
        """Reads cos(t), cos t, cos 2t, cos²(t) and √2."""
        function = _FUNCTIONS["sqrt" if name == "√" else name]
        exponent = _constant(1)
        if self._next == "^":
            self._tokens.pop()
            exponent = self._atom()
        read = partial(self._argument, name)
        argument = self._angle(read) if name in _TAKE_RADIANS else read()
        return _combine("^", lambda value: function(argument(value)), exponent)

    def _argument(self, function: str) -> Formula:
        if self._next == "(":
            return self._atom()
        argument = self._signed()
        while function not in ("√", "sqrt") and self._next in (*self._variables, "pi"):
            argument = _combine("*", argument, self._power())
        return argument
