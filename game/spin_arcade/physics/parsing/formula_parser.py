"""A small recursive-descent parser. All arithmetic is floating point, so nothing can run away."""

import cmath
import operator
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from ..errors import InputError, suggestion
from .spelling import AMBIGUOUS_NUMBER, plain_spelling

Formula: TypeAlias = Callable[[complex], complex]

# Stands for a ket while the sum around it is read.
SYMBOL = "|"
_MAX_NESTING = 30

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
_IMAGINARY = ("i", "j")
# A comma before anything but a digit is no decimal sign: "1,-1" is a list, not 1 - 1.
_NUMBER = re.compile(r"(?:[0-9]+(?:\.[0-9]*|,[0-9]+|,$)?|[.,][0-9]+)(?:e[+-]?[0-9]+)?")


def _combine(symbol: str, left: Formula, right: Formula) -> Formula:
    operate = _OPERATORS[symbol]
    return lambda value: operate(left(value), right(value))


def _constant(number: complex) -> Formula:
    return lambda value: complex(number)


class Parser:
    """Reads one formula. After `read`, `doubts` has a warning for each part that could be meant otherwise.

    Messages quote `shown`. The nth SYMBOL in the text has the value that `symbols[n]` has when the
    formula is worked out.
    """

    def __init__(
        self, text: str, variables: tuple[str, ...], shown: str, symbols: Sequence[complex] = ()
    ) -> None:
        self._text = shown
        self._symbols = symbols
        self._variables = variables
        self._nesting = 0
        self.doubts: list[str] = []
        self._in_radians = False
        spelt = plain_spelling(text)
        if not spelt.strip():
            raise InputError("A number is missing.")
        if re.fullmatch(r"\s*[+-]?(nan|inf|infinity|∞)\s*", spelt):
            raise InputError(f"Expected a finite number, not {text}.")
        names = sorted([*_FUNCTIONS, *_CONSTANTS, *variables], key=len, reverse=True)
        known = "|".join(map(re.escape, names))
        for word in re.findall(r"[^\W\d]+", _NUMBER.sub(" ", spelt)):
            if re.sub(known, "", word):
                raise self._error(f'"{word}" is not a known name. {suggestion(word, names)}')
        self._tokens = re.findall(rf"{_NUMBER.pattern}|{known}|\S", spelt)[::-1]
        self._all_tokens = self._tokens[::-1]
        for number in AMBIGUOUS_NUMBER.findall(spelt):
            if "," in number:
                self._note_ambiguity(f"{float(number.replace(',', '.')):g}", number.replace(",", ""))

    def read(self) -> Formula:
        formula = self._sum()
        if self._tokens:
            raise self._error(f'"{self._next}" is out of place.')
        return formula

    @property
    def _next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _take(self, token: str) -> str:
        """Remove and return the next token if it is `token`. Otherwise return nothing."""
        return self._tokens.pop() if self._next == token else ""

    def _error(self, cause: str) -> InputError:
        return InputError(f'Cannot read "{self._text}": {cause}')

    def _note_ambiguity(self, taken: str, other: str) -> None:
        self.doubts.append(
            f'"{self._text}" could mean two things. As written it is like {taken}, not {other}. '
            "Write it in one of those ways."
        )

    @property
    def _after_next(self) -> str:
        return self._tokens[-2] if len(self._tokens) > 1 else ""

    @property
    def _position(self) -> int:
        return len(self._all_tokens) - len(self._tokens)

    def _tokens_since(self, place: int) -> list[str]:
        return self._all_tokens[place : self._position]

    def _sum(self) -> Formula:
        formula = self._product()
        while self._next in ("+", "-"):
            formula = _combine(self._tokens.pop(), formula, self._product())
        return formula

    def _product(self) -> Formula:
        formula = self._signed()
        while True:
            if self._next in ("*", "/"):
                symbol, start = self._tokens.pop(), self._position
                formula = _combine(symbol, formula, self._signed())
                if (
                    symbol == "/"
                    and len(self._tokens_since(start)) == 1
                    and self._next in ("√", "sqrt", "pi")
                ):
                    self._note_ambiguity("(1/2)√3", "1/(2√3)")
            elif self._next in ("(", "√", SYMBOL) or self._next.isalpha():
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
        is_e = self._next == "e"
        formula = self._primary()
        if is_e and (self._next in ("(", *_IMAGINARY) or (self._next, self._after_next) == ("-", "i")):
            self._note_ambiguity("e*(2i)", "e^(2i)")
        if self._take("%"):
            formula = _combine("/", formula, _constant(100))
        if self._take("°"):
            formula = _combine("*", formula, _constant(cmath.pi / 180 if self._in_radians else 1))
        if self._take("^"):
            read = partial(self._argument, "e") if is_e else self._signed
            formula = _combine("^", formula, self._angle(read, exponent=True))
        return formula

    def _angle(self, read: Callable[[], Formula], exponent: bool) -> Formula:
        """Read an argument in radians, as in cos 60° or e^(i 60°). Anywhere else, 60° is plain 60."""
        outer, self._in_radians, start = self._in_radians, True, self._position
        formula = read()
        self._in_radians = outer
        tokens = self._tokens_since(start)
        is_angle = not exponent or any(token in _IMAGINARY for token in tokens)
        looks_like_degrees = any(re.fullmatch("[1-9][0-9]?[05]", token) for token in tokens)
        if is_angle and looks_like_degrees and not self._has_unit(tokens):
            self.doubts.append(
                f'The angle in "{self._text}" has no degree sign, so it is in radians. '
                "For degrees, write 60° or 60 deg. For radians, write 60.0."
            )
        return formula

    def _has_unit(self, tokens: list[str]) -> bool:
        return any(token in ("pi", "°", *self._variables) for token in tokens)

    def _primary(self) -> Formula:
        if not self._tokens:
            raise self._error("a number is missing at the end.")
        token = self._tokens.pop()
        if _NUMBER.fullmatch(token):
            return _constant(float(token.replace(",", ".")))
        if token == SYMBOL and self._symbols:
            index = self._tokens_since(0).count(SYMBOL) - 1
            return lambda value: self._symbols[index]
        if token in self._variables:
            return complex
        if token in _IMAGINARY and _NUMBER.fullmatch(self._next):
            return _combine("*", _constant(1j), self._power())
        if token in _CONSTANTS:
            return _constant(_CONSTANTS[token])
        if token in _FUNCTIONS or token == "√":
            return self._function_call(token)
        if token != "(":
            raise self._error(f'"{token}" is out of place.')
        formula = self._sum()
        if not self._take(")"):
            raise self._error('a ")" is missing.')
        return formula

    def _function_call(self, name: str) -> Formula:
        """Reads cos(t), cos t, cos 2t, cos²(t) and √2."""
        function = _FUNCTIONS["sqrt" if name == "√" else name]
        exponent = _constant(1)
        if self._take("^"):
            start = self._position
            exponent = self._primary()
            if "-" in self._tokens_since(start):
                doubt = f'In "{self._text}", the power gives 1/{name}(…). There are no inverse functions.'
                self.doubts.append(doubt)
        read = partial(self._argument, name)
        argument = self._angle(read, exponent=name == "exp") if name in _TAKE_RADIANS else read()
        return _combine("^", lambda value: function(argument(value)), exponent)

    def _argument(self, function: str) -> Formula:
        """What a function, or a power of "e", applies to. Without brackets: cos 2t, e^-it, e^iπ/3."""
        if self._next == "(":
            return self._signed() if function == "e" else self._primary()
        start = self._position
        argument = self._signed()
        if function in ("√", "sqrt") or ")" in self._tokens_since(start):
            return argument
        exponent = function in ("e", "exp")
        while self._argument_continues(self._tokens_since(start), exponent):
            self._take("*")
            argument = _combine("*", argument, self._power())
        tokens = self._tokens_since(start)
        is_angle = any(token in _IMAGINARY for token in tokens) if exponent else function in _TAKE_RADIANS
        name = "e^" if function == "e" else function
        if is_angle and self._next == "/" and _NUMBER.fullmatch(self._after_next):
            if "pi" in tokens:
                return _combine(self._tokens.pop(), argument, self._primary())
            opening = f"{name}({''.join(tokens)}"
            self._note_ambiguity(f"{opening})/{self._after_next}", f"{opening}/{self._after_next})")
        elif not exponent and self._next == "(" and _NUMBER.fullmatch("".join(tokens)):
            self._note_ambiguity(f"{name}(2)*(…)", f"{name}(…)^2")
        return argument

    def _argument_continues(self, tokens: list[str], exponent: bool) -> bool:
        """Whether the next factor belongs to an argument without brackets, of which `tokens` are read."""
        angles = (*self._variables, "pi")
        if self._next != "*":
            return self._next in angles or (exponent and self._next in _IMAGINARY)
        # Nobody means cos(2)*t or (e^i)*π.
        if self._has_unit(tokens):
            return False
        if exponent:
            imaginary = any(token in _IMAGINARY for token in tokens)
            return imaginary and (self._after_next in angles or bool(_NUMBER.fullmatch(self._after_next)))
        return self._after_next in angles
