"""Typed, forgiving access to one table of a file. Every error names the file and the place."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from ...physics.errors import InputError, collected_input_warnings, suggestion, warn_about_input
from ...physics.parsing.expressions import parse_degrees, parse_real, parse_whole
from ...physics.parsing.spelling import PLAIN_MARKS
from ..messages import file_error
from .old_numbers import respell_old_number

T = TypeVar("T")

# No keyword is nearly this long, and Unicode normalisation can take quadratic time.
_LONGEST_KEYWORD = 1000
FLAGS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)


def keyword(text: str) -> str:
    """The plain spelling of a key or keyword: lower case, trimmed, with ordinary hyphens."""
    if len(text) > _LONGEST_KEYWORD:
        return text
    word = " ".join(unicodedata.normalize("NFKC", text).translate(PLAIN_MARKS).split()).casefold()
    return "theta" if word == "θ" else word.replace("analyser", "analyzer")


@lru_cache(maxsize=1024)
def key_spelling(text: str) -> str:
    """What all spellings of one key share: `Max atoms`, `max-atoms` and `max_atoms` are the same."""
    return re.sub("[-_ ]+", "_", keyword(text))


def as_text(value: object) -> str:
    """A file's `value` as text. Like each `as_` function, it raises InputError if that cannot be."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"Expected text in quotes, not {_described(value)}.")
    return str(value)


def as_keyword(value: object) -> str:
    return keyword(as_text(value))


def as_number(value: object) -> float:
    """`value`, which may be an expression, as a real number."""
    if type(value) is int and abs(value) < 10**9:  # Most are places and dials, and need no parsing.
        return float(value)
    return _parsed(value, parse_real)


def as_degrees(value: object) -> float:
    """`value`, which may end in a degree sign, as a number of degrees."""
    if type(value) is int and abs(value) < 10**9:
        return float(value)
    return _parsed(value, parse_degrees)


def as_whole(value: object) -> int:
    """`value`, which may have its thousands marked, as a whole number."""
    if type(value) is int and 0 <= value < 10**9:  # A class's reports hold thousands of these.
        return value
    return _parsed(value, parse_whole)


def as_flag(value: object) -> bool:
    """`value`, which may be a word such as "yes" or "off", as true or false."""
    flag = FLAGS.get(keyword(str(value)))
    if flag is None:
        raise InputError(f"Expected true or false, not {_described(value)}.")
    return flag


def _parsed(value: object, parse: Callable[[str], T]) -> T:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"Expected a number, not {_described(value)}.")
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"Expected a finite number, not {value}.")
    return parse(respell_old_number(value, parse) if isinstance(value, str) else str(value))


def _described(value: object) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    return f'"{value}"' if isinstance(value, str) else str(value).lower()


class Section(dict[str, Any]):
    """A table as it was read from text, which remembers its lines."""

    def __init__(self, *, line: int | None = None, declared: bool = False) -> None:
        self.line = line
        self.declared = declared
        self.lines: dict[str, int] = {}
        self.spellings: dict[str, str] = {}

    def spelling(self, key: str) -> str:
        """The key as this table already has it, if it does."""
        return key if key in self else self.spellings.get(key_spelling(key), key)


class Table:
    """One table of a file. Keys match in any letter case, and a getter without a default requires its key."""

    def __init__(self, data: Mapping[str, Any], source: str, place: str = "") -> None:
        self.data = data
        self.source = source
        self.place = place

    def __contains__(self, key: str) -> bool:
        return bool(self._spellings(key))

    def error(self, cause: str, key: str | None = None) -> InputError:
        place = self._place_of(key) if key else self.place
        return file_error(self.source, cause, self._line_of(key), place)

    def allow(self, *keys: str) -> None:
        """Refuse any other key, so that a misspelt one is never skipped in silence."""
        allowed = set(map(key_spelling, keys))
        for key in self.data:
            if key_spelling(key) not in allowed:
                raise self.error(f'There is no setting "{key}" here. {suggestion(keyword(key), keys)}', key)

    def check_format(self, newest: int) -> int:
        version = self.whole("format", 1)
        if version > newest:
            cause = f"This file has format {version}, newer than this program reads ({newest})."
            raise self.error(f"{cause} Update Spin Arcade.", "format")
        if version < 1:
            raise self.error(f"Formats start at 1. Write format = {newest}.", "format")
        return version

    def raw(self, key: str) -> Any:
        """The value as the file has it, or None."""
        spellings = self._spellings(key)
        if len(spellings) > 1:
            first, second, *_ = spellings
            raise self.error(f'"{first}" and "{second}" are the same setting. Keep one.', second)
        return self.data[spellings[0]] if spellings else None

    def get(self, key: str, convert: Callable[[Any], T], default: T | None = None) -> T:
        value = self.raw(key)
        if value is None:
            if default is None:
                raise self.error(f'"{key}" is missing. Add a line {key} = …')
            return default
        try:
            with collected_input_warnings() as doubts:
                converted = convert(value)
        except InputError as error:
            raise self.error(str(error), key) from None
        for doubt in doubts:
            # A table inside this one has named its own place already.
            warn_about_input(doubt if doubt.startswith(self.source) else str(self.error(doubt, key)))
        return converted

    def text(self, key: str, default: str | None = None) -> str:
        return self.get(key, as_text, default)

    def number(self, key: str, default: float | None = None) -> float:
        return self.get(key, as_number, default)

    def whole(self, key: str, default: int | None = None) -> int:
        return self.get(key, as_whole, default)

    def flag(self, key: str, default: bool | None = None) -> bool:
        return self.get(key, as_flag, default)

    def choice(self, key: str, options: Iterable[str], default: str | None = None) -> str:
        word = self.get(key, as_keyword, default)
        choices = list(options)
        if key not in self or word in choices:
            return word
        for option in choices:
            if key_spelling(option) == key_spelling(word):
                return option
        raise self.error(f'There is no {key} "{word}". {suggestion(word, choices)}', key)

    def each(self, key: str, convert: Callable[[Any], T]) -> tuple[T, ...]:
        """The list at `key`, converted. A missing key is an empty list, and a single value a list of one."""
        items = value if isinstance(value := self.raw(key), list) else [value]
        return self.get(key, lambda _: tuple(map(convert, items)), ())

    def table(self, key: str) -> Table:
        """The table at `key`, which is empty if the key is missing."""
        return self._child(self.raw(key) if key in self else {}, key, self._place_of(key))

    def tables(self, key: str) -> list[Table]:
        """An array of tables, counted from 1 in messages."""
        values, place = self.each(key, lambda value: value), self._place_of(key)
        return [self._child(value, key, f"{place}[{number}]") for number, value in enumerate(values, 1)]

    def children(self) -> dict[str, Table]:
        """The tables inside this one, under the names that the user gave them."""
        return {name: self._child(value, name, self._place_of(name)) for name, value in self.data.items()}

    def _child(self, value: object, key: str, place: str) -> Table:
        if not isinstance(value, dict):
            heading = f"[[{self._place_of(key)}]]" if place != self._place_of(key) else f"[{place}]"
            cause = f"Expected a table, not {_described(value)}. Start it with a line {heading}."
            raise file_error(self.source, cause, self._line_of(key), place)
        return Table(value, self.source, place)

    def _spellings(self, key: str) -> list[str]:
        return self._keys.get(key_spelling(key), [])

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        keys: dict[str, list[str]] = {}
        for spelling in self.data:
            keys.setdefault(key_spelling(spelling), []).append(spelling)
        return keys

    def _line_of(self, key: str | None) -> int | None:
        if not isinstance(self.data, Section):
            return None
        return self.data.lines.get(self.data.spelling(key), self.data.line) if key else self.data.line

    def _place_of(self, key: str) -> str:
        return f"{self.place}.{key}" if self.place else key
