"""Every text that a built-in level, rule, deck, preset or exhibit shows, with the place that it stands in."""

import tomllib
from functools import cache
from typing import NamedTuple

from spin_arcade.files.resources import LEVELS

# What the game reads as data. Any other string counts as text, so a new key cannot slip past the check.
DATA_KEYS = {"state", "states", "id", "file", "from", "bench", "spin", "curve", "value", "also", "wrong"}
DATA_KEYS |= {"start", "answer", "time", "mixture", "each", "to", "up", "zero", "down", "left", "right"}
DATA_KEYS |= {"action", "point", "controls", "at", "open", "through", "uses", "bombs", "cover", "beside"}
DATA_KEYS |= {"levels", "sweep"}
DATA_TABLES = {"exactly", "at_least", "at_most", "state"}


class Text(NamedTuple):
    """`words`, at the keys and list positions `path` of a `file` that is named as in `claims.txt`."""

    file: str
    path: tuple
    words: str

    @property
    def key(self):
        return next(part for part in reversed(self.path) if isinstance(part, str))

    def position_in(self, key):
        """The text's position in the list `key`, or None if it is in no such list."""
        return self.path[self.path.index(key) + 1] if key in self.path else None


def _strings(value, path=()):
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _strings(inner, (*path, key))


def _name(path):
    in_chapter = path.parent.name[0].isdigit()
    return path.stem if in_chapter and path.stem != "chapter" else f"{path.parent.name}/{path.stem}"


FILES = {_name(path): path for path in sorted(LEVELS.glob("*/*.toml"))}


@cache
def texts_of(file):
    source = FILES[file].read_text("utf-8")
    found = [Text(file, *each) for each in _strings(tomllib.loads(source))]
    if file.startswith("presets/"):  # The gallery shows a preset's first comment.
        found.append(Text(file, ("blurb",), source.partition("\n")[0].removeprefix("# ")))
    return [text for text in found if text.key not in DATA_KEYS and DATA_TABLES.isdisjoint(text.path)]
