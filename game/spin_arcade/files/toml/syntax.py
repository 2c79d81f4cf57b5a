"""TOML as people type it.

tomllib alone cannot say which line a key was on, has no limits, and refuses `axis = θ` or `angle = −22,5°`
without saying why. So the structure is read here, and tomllib decodes the strings and numbers.
A value without quotes that is no TOML number is kept as text, for Table to interpret. So is a date.
"""

import re
import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...physics.errors import InputError
from ...physics.experiment import MAX_DEVICES
from ...physics.parsing.expressions import MAX_LENGTH
from ..messages import file_error
from .tables import Section, key_spelling

MAX_ITEMS = 30_000
MAX_DEPTH = 20
MAX_NAME = 200

# What pasting from a web page or a word processor leaves between words.
_BLANKS = " \t\u00a0\u1680\u202f\u205f\u2060\u3000\ufeff" + "".join(map(chr, range(0x2000, 0x2010)))
_CURLY = "“”„‟‘’‚‛«»‹›″`´"
_CURLY_CAUSE = 'This line has typographic quotes. Retype them as straight ones ("), with smart quotes off.'

# Repeats are bounded, and matched again and again, because re keeps memory for each one.
_SPACE = re.compile(f"[{_BLANKS}]+")
_GAP = re.compile(rf"(?:[{_BLANKS}\n]+|#[^\n]*){{1,500}}")
_STRINGS = {
    '"""': (re.compile(r'(?:[^"\\]+|\\[\s\S]|"(?!"")){1,500}'), re.compile('"{3,5}')),
    "'''": (re.compile(r"(?:[^']+|'(?!'')){1,500}"), re.compile("'{3,5}")),
    '"': (re.compile(r'(?:[^"\\\n]+|\\.){1,500}'), re.compile('"')),
    "'": (re.compile(r"[^'\n]+"), re.compile("'")),
}
_QUOTE = re.compile("|".join(_STRINGS))
_BARE_KEY = re.compile(r"""[^\n#=.,:;"'\[\]{}]+""")
_BARE_VALUE = re.compile(r"[^\n#]+")
_BARE_ITEM = re.compile(r"[^\n#,\[\]{}]+")
# Comes along when an example is copied from a Markdown page or a chat.
_FENCE = re.compile("```[a-z]*$", re.MULTILINE)
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


class Comment(NamedTuple):
    line: int
    text: str


def parse_toml(text: str, source: str) -> Section:
    """The top section of `text`. A mistake raises InputError, which names the file as `source`."""
    return _TomlReader(text, source).read()


def parse_with_comments(text: str, source: str) -> tuple[Section, list[Comment]]:
    """The data in `text`, and its comments in order. `source` names the text in messages."""
    reader = _TomlReader(text, source)
    return reader.read(), list(reader.comments())


class _TomlReader:
    def __init__(self, text: str, source: str) -> None:
        self._text = text.replace("\r\n", "\n")
        self._source = source
        self._at = 0
        self._last_counted_line = (0, 1)
        self._items = 0
        self._path: list[str] = []
        self._gaps: list[tuple[int, str]] = []

    def read(self) -> Section:
        self._refuse_control_characters()
        root = section = Section()
        while self._skip_gap():
            if self._match(_FENCE):
                self._count_item()
            elif self._next_is("["):
                self._path = []
                section = self._heading(root)
            else:
                self._setting(section)
            self._expect_end_of_line()
        return root

    def comments(self) -> Iterator[Comment]:
        for first_line, gap in self._gaps:
            for line, text in enumerate(gap.split("\n"), first_line):
                if "#" in text:
                    yield Comment(line, text.strip(_BLANKS))

    def _refuse_control_characters(self) -> None:
        if found := _CONTROL.search(self._text):
            self._at = found.start()
            raise self._error(f"There is an invisible control character ({found[0]}). Retype the line.")

    def _heading(self, root: Section) -> Section:
        closing = "]]" if self._next_is("[[") else "]"
        self._at += len(closing)
        *parents, name = self._key()
        if not self._take(closing):
            raise self._error(f'This heading lacks its closing "{closing}".')
        parent = root
        for step in parents:
            parent = self._descend(parent, step)
        if closing == "]]":
            return self._next_in_array(parent, name)
        known = parent.get(parent.spelling(name))
        if isinstance(known, Section) and not known.declared:
            section = self._descend(parent, name)
        else:
            self._path.append(name)
            self._add(parent, name, section := Section(), self._line)
        section.declared, section.line = True, self._line
        return section

    def _next_in_array(self, parent: Section, name: str) -> Section:
        name = parent.spelling(name)
        self._path.append(name)
        if not isinstance(parent.get(name), list):
            self._add(parent, name, [], self._line)
        section = Section(line=self._line, declared=True)
        parent[name].append(section)
        return section

    def _descend(self, parent: Section, name: str) -> Section:
        """[Devices.gun] and [devices.split] share one table."""
        name = parent.spelling(name)
        self._path.append(name)
        if name not in parent:
            self._add(parent, name, Section(line=self._line), self._line)
        child = parent[name][-1] if isinstance(parent[name], list) and parent[name] else parent[name]
        if not isinstance(child, Section):
            raise self._error(f"Line {parent.lines[name]} gives this a value, so it cannot be a table too.")
        return child

    def _add(self, section: Section, name: str, value: object, line: int) -> None:
        if name in section:
            cause = f'"{name}" appears twice, here and on line {section.lines[name]}. Rename or remove one.'
            raise self._error(cause, line)
        section[name] = value
        section.lines[name] = line
        section.spellings.setdefault(key_spelling(name), name)

    def _setting(self, section: Section, bare: re.Pattern[str] = _BARE_VALUE, depth: int = 0) -> None:
        line, outer = self._line, len(self._path)
        *parents, name = self._key()
        if not self._take("="):
            if self._next_is(":"):
                raise self._error(f'Write "=" after {name}, not ":".')
            raise self._error('Expected a line like name = value. Start a comment with "#".')
        for step in parents:
            section = self._descend(section, step)
        self._path.append(name)
        self._add(section, name, self._value(bare, depth), line)
        del self._path[outer:]

    def _key(self) -> list[str]:
        names = [self._name()]
        while self._take("."):
            names.append(self._name())
            self._check_depth(len(names))
        return names

    def _name(self) -> str:
        self._count_item()
        self._skip(_SPACE)
        name = self._string()
        if name is None:
            name = self._match(_BARE_KEY).strip(_BLANKS)
            if not name:
                raise self._error('Expected a [heading] or name = value. Start a comment with "#".')
            if name[0] in _CURLY:
                raise self._error(_CURLY_CAUSE)
        if len(name) > MAX_NAME:
            raise self._error(f"A name has at most {MAX_NAME} characters, not {len(name)}.")
        self._skip(_SPACE)
        return name

    def _value(self, bare: re.Pattern[str], depth: int) -> object:
        self._count_item()
        self._check_depth(depth)
        self._skip(_SPACE)
        line = self._line
        if self._take("["):
            values = []
            while self._has_more_items("]", line):
                values.append(self._value(_BARE_ITEM, depth + 1))
                self._expect_comma("]", line)
            return values
        if self._take("{"):
            section = Section(line=line, declared=True)
            while self._has_more_items("}", line):
                self._setting(section, _BARE_ITEM, depth + 1)
                self._expect_comma("}", line)
            return section
        text = self._string()
        return self._unquoted(bare) if text is None else text

    def _has_more_items(self, closing: str, line: int) -> bool:
        if not self._skip_gap():
            raise self._error(f'The closing "{closing}" is missing.', line)
        return not self._take(closing)

    def _expect_comma(self, closing: str, line: int) -> None:
        if self._skip_gap() and not self._take(",") and not self._next_is(closing):
            raise self._error(f'A comma, or the closing "{closing}", is missing.', line)

    def _string(self) -> str | None:
        start, line = self._at, self._line
        quote = self._match(_QUOTE)
        if not quote:
            return None
        body, closing = _STRINGS[quote]
        self._skip(body)
        if not self._match(closing):
            curly = len(quote) == 1 and any(mark in self._text[start : self._at] for mark in _CURLY)
            raise self._error(_CURLY_CAUSE if curly else f"The closing quote ({quote}) is missing.", line)
        token = self._text[start : self._at]
        if len(quote) == 1 and "\\" not in token:
            return token[1:-1]
        text: str | None = _toml_value(token)
        if text is None or "\0" in text:
            advice = "Write \\\\ for a backslash, or use single quotes."
            raise self._error(f"A backslash here starts no known escape. {advice}", line)
        return text

    def _unquoted(self, bare: re.Pattern[str]) -> object:
        text = self._match(bare).strip(_BLANKS)
        if not text:
            raise self._error("A value is missing.")
        if text[0] in _CURLY or text[-1] in _CURLY:
            raise self._error(_CURLY_CAUSE)
        if "=" in text:
            raise self._error('There is a second "=". Close any list above, and write one setting a line.')
        if '"' in text or text[-1] == "'":
            raise self._error("An opening quote is missing. Put the whole value in quotes.")
        if ";" in text:
            raise self._error('A ";" means nothing here. Separate with commas, or put the value in quotes.')
        value = _toml_value(text) if len(text) <= MAX_LENGTH and text.isascii() else None
        if isinstance(value, int | float):
            return value
        if self._next_is("#") and self._text[self._at + 1 : self._at + 2].isdigit():
            raise self._error('A "#" starts a comment. Put the whole value in quotes.')
        return text

    def _expect_end_of_line(self) -> None:
        if self._skip(_SPACE) and not self._next_is(("\n", "#")):
            extra = self._match(_BARE_VALUE).strip()
            raise self._error(
                f"The line should end before {extra[:40]}. Write one setting a line, a list in [ ], "
                'and a quote inside quotes as \\".'
            )

    def _count_item(self) -> None:
        self._items += 1
        if self._items > MAX_ITEMS:
            raise self._error(
                f"A file holds at most {MAX_ITEMS:,} names and values, and a bench {MAX_DEVICES} devices."
            )

    def _check_depth(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self._error(f"This is nested deeper than the limit of {MAX_DEPTH}.")

    def _next_is(self, text: str | tuple[str, ...]) -> bool:
        return self._text.startswith(text, self._at)

    def _take(self, text: str) -> bool:
        found = self._next_is(text)
        self._at += len(text) if found else 0
        return found

    def _match(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self._text, self._at)
        if not found:
            return ""
        self._at = found.end()
        return found[0]

    def _skip(self, pattern: re.Pattern[str]) -> bool:
        """True unless that reaches the end of the text."""
        while self._match(pattern):
            pass
        return self._at < len(self._text)

    def _skip_gap(self) -> bool:
        """Pass over blank lines and comments. True unless that reaches the end of the text."""
        start, line = self._at, self._line
        more = self._skip(_GAP)
        self._gaps.append((line, self._text[start : self._at]))
        return more

    @property
    def _line(self) -> int:
        at, line = self._last_counted_line
        self._last_counted_line = self._at, line + self._text.count("\n", at, self._at)
        return self._last_counted_line[1]

    def _error(self, cause: str, line: int | None = None) -> InputError:
        return file_error(self._source, cause, line or self._line, ".".join(self._path))


class _FloatAsTyped(float):
    """A float that prints as it was typed: 10.000 is doubtful as a count, and 1.10 may be a title."""

    def __init__(self, text: str) -> None:
        self._text = text.replace("_", "")

    def __str__(self) -> str:
        return self._text


def _toml_value(token: str) -> Any:
    try:
        return tomllib.loads(f"value = {token}", parse_float=_FloatAsTyped)["value"]
    except ValueError:
        return None
