"""The TOML reader against tomllib, on text in every style that the standard allows."""

import random
import tomllib
from contextlib import suppress

from spin_arcade import InputError
from spin_arcade.files.toml.syntax import parse_toml

_NUMBERS = [
    "0",
    "-0",
    "+1_0",
    "0xaF",
    "0o17",
    "0b10",
    "1.50",
    "-2e-3",
    "1E+2",
    "1_0.0_1",
    "-inf",
    "true",
    "false",
]
_LETTERS = [*"ab é#=,.;[]{}“\t\u00a0\u2028😀", "```"]
_ESCAPES = ["\\\\", '\\"', "\\n", "\\t", "\\u00e9", "\\U0001F600", "'"]
_INSIDE = {
    '"': _ESCAPES,
    "'": ['"', "\\"],
    '"""': [*_ESCAPES, '"', '""', "\n", "\r\n", "\\\n  ", "\\ \n\n"],
    "'''": ['"', "\\", "'", "''", "\n", "\r\n"],
}


class Writer:
    """Random text that is usually TOML. Keys are few, so that tables are reopened and clash."""

    def __init__(self, seed):
        self.rng = random.Random(seed)

    def pick(self, *choices):
        return self.rng.choice(choices)

    def some(self, make, most, between=""):
        return between.join(make() for _ in range(self.rng.randint(0, most)))

    def padded(self, text):
        return self.pick("", " ", "\t ") + text + self.pick("", " ", "\t ")

    def line_end(self):
        return self.pick("", "", "#", "#1 \"a' = [", " # “b”") + self.pick("\n", "\r\n", "\n\n")

    def string(self):
        quote = self.pick(*_INSIDE)
        return quote + self.some(lambda: self.pick(*_LETTERS, *_INSIDE[quote] * 3), 5) + quote

    def key(self):
        names = ("a", "b", "c-1", "2", '"a"', "'b'", '""', '"d.#="', '"\\u0062"')
        return ".".join(self.padded(self.pick(*names)) for _ in range(self.pick(1, 1, 2, 3)))

    def value(self, depth):
        kind = self.rng.randrange(4 if depth < 3 else 2)
        if kind < 2:
            return self.padded(self.string() if kind else self.pick(*_NUMBERS))
        if kind == 2:
            return "{" + self.some(lambda: self.setting(depth + 1), 2, ",") + "}"
        items = self.some(lambda: self.value(depth + 1), 3, self.pick(",", f",{self.line_end()}", "\n,"))
        return f"[{items}{self.pick('', ',', self.line_end())}]"

    def setting(self, depth=0):
        return f"{self.key()}={self.value(depth)}"

    def line(self):
        return (
            self.pick(self.setting(), self.setting(), f"[{self.key()}]", f"[[{self.key()}]]")
            + self.line_end()
        )

    def slip(self, text):
        at = self.rng.randint(0, len(text))
        return text[:at] + self.pick("", *"\"'[]{}=,.#\\\n ") + text[at + self.pick(0, 1) :]


def agrees(text):
    """Whether the text is TOML. If it is not, it may be read or refused, but nothing else."""
    try:
        expected = tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        with suppress(InputError):
            parse_toml(text, "f")
        return False
    # repr tells true from 1 and 1.0, and checks the order.
    assert repr(parse_toml(text, "f")) == repr(expected), text
    return True


def test_whatever_tomllib_reads_is_read_alike():
    valid = 0
    for writer in map(Writer, range(1500)):
        text = writer.some(writer.line, 7)
        valid += agrees(text) + agrees(writer.slip(text))
    assert valid > 1000
