"""Typed, forgiving access to one table of a file. Every error names the file and the place."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from ..physics.errors import InputError, suggestion
from .expressions import parse_complex, parse_real, parse_whole

T = TypeVar("T")

_SYNONYMS = {"analyser": "analyzer", "θ": "theta"}
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def keyword(text: str) -> str:
    """The plain spelling of a key or keyword: lower case, trimmed, with ordinary hyphens."""
    word = " ".join(text.split()).casefold().replace("−", "-").replace("–", "-")
    return _SYNONYMS.get(word, word)


def as_text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError("Expected text in quotes.")
    return str(value)


def as_keyword(value: object) -> str:
    return keyword(as_text(value))


def as_number(value: object) -> float:
    return parse_real(_numeral(value))


def as_whole(value: object) -> int:
    return parse_whole(_numeral(value))


def as_complex(value: object) -> complex:
    return parse_complex(_numeral(value))


def as_flag(value: object) -> bool:
    flag = _FLAGS.get(keyword(str(value)))
    if flag is None:
        raise InputError("Expected true or false.")
    return flag


def _numeral(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError("Expected a number.")
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"Expected a finite number, not {value}.")
    return str(value)


class Table:
    """Keys match in any letter case. A getter without a default requires its key."""

    def __init__(self, data: Mapping[str, Any], source: str, place: str = "") -> None:
        self.data = data
        self.source = source
        self.place = place

    def __contains__(self, key: str) -> bool:
        return bool(self._spellings(key))

    def error(self, cause: str, key: str | None = None) -> InputError:
        place = self._place_of(key) if key else self.place
        return InputError(f"{self.source}: {place}: {cause}" if place else f"{self.source}: {cause}")

    def allow(self, *keys: str) -> None:
        """Refuse any other key, so that a misspelt one is never skipped in silence."""
        for key in self.data:
            if keyword(key) not in keys:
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
            raise self.error(f'"{spellings[0]}" and "{spellings[1]}" are the same setting. Keep one.', key)
        return self.data[spellings[0]] if spellings else None

    def get(self, key: str, convert: Callable[[Any], T], default: T | None = None) -> T:
        value = self.raw(key)
        if value is None:
            if default is None:
                raise self.error(f'"{key}" is missing. Add a line {key} = …')
            return default
        try:
            return convert(value)
        except InputError as error:
            raise self.error(str(error), key) from None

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
        if key in self and word not in choices:
            raise self.error(f'There is no {key} "{word}". {suggestion(word, choices)}', key)
        return word

    def each(self, key: str, convert: Callable[[Any], T]) -> tuple[T, ...]:
        """A list. A missing key is an empty one, and a single value a list of one."""
        return self.get(
            key, lambda value: tuple(map(convert, value if isinstance(value, list) else [value])), ()
        )

    def table(self, key: str) -> Table:
        """A missing key is an empty table."""
        return self._child(self.raw(key) if key in self else {}, self._place_of(key))

    def tables(self, key: str) -> list[Table]:
        """An array of tables, counted from 1 in messages."""
        values = self.each(key, lambda value: value)
        return [
            self._child(value, f"{self._place_of(key)}[{number}]") for number, value in enumerate(values, 1)
        ]

    def children(self) -> dict[str, Table]:
        """The tables inside this one, under the names that the user gave them."""
        return {name: self._child(value, self._place_of(name)) for name, value in self.data.items()}

    def _child(self, value: object, place: str) -> Table:
        child = Table(value if isinstance(value, dict) else {}, self.source, place)
        if not isinstance(value, dict):
            raise child.error(f"Expected a table. Start it with a line [{place}].")
        return child

    def _spellings(self, key: str) -> list[str]:
        return [spelling for spelling in self.data if keyword(spelling) == key]

    def _place_of(self, key: str) -> str:
        return f"{self.place}.{key}" if self.place else key
