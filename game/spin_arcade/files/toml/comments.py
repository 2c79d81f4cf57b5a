"""Carries a hand-written file's comments over to the text that replaces it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import TypeAlias

from ...physics.errors import InputError
from ..storage import home, write_atomic
from .documents import read_text
from .syntax import Comment, parse_with_comments
from .tables import Section, key_spelling

# The keys that lead to a heading or a setting.
_Place: TypeAlias = tuple[str, ...]


def back_up_if_commented(path: Path) -> Path | None:
    """Before a write that cannot carry the comments at `path`, copy that file to the user's folder.

    Returns the copy, or None if there are no comments to lose. Raises OSError.
    """
    if not _read(path)[1]:
        return None
    copies = (home() / "replaced" / f"{path.stem}-{number}{path.suffix}" for number in count(1))
    copy = next(copy for copy in copies if not copy.exists())
    write_atomic(copy, path.read_bytes())
    return copy


def with_comments_from(path: Path, text: str) -> str:
    """The TOML `text`, with every comment of the file at `path`, if there is one.

    A comment stays above or beside its heading or setting. If a setting has gone, its comment moves to the
    heading, and if that has gone too, to the end.
    """
    old, comments = _read(path)
    if not comments:
        return text
    lines = text.removesuffix("\n").split("\n")
    # Where several places share a line, the last and innermost one names it.
    old_places = {line: place for place, line in _places(old)}
    new_lines = dict(_places(parse_with_comments(text, str(path))[0]))
    above: dict[int, list[str]] = defaultdict(list)
    statements, end = iter(sorted(old_places)), len(lines) + 1
    following = first = next(statements, 0)
    for comment in comments:
        while 0 < following < comment.line:
            following = next(statements, 0)
        place = old_places.get(following, ())
        line = new_lines.get(place)
        if comment.line < first:
            above[1].append(comment.text)
        elif line and following == comment.line and '"""' not in lines[line - 1]:
            lines[line - 1] += f"  {comment.text}"
        else:
            above[line or (len(place) > 2 and new_lines.get(place[:-1])) or end].append(comment.text)
    merged = [part for number, line in enumerate(lines, 1) for part in (*above[number], line)]
    return "\n".join([*merged, "", *above[end]] if above[end] else merged) + "\n"


def _read(path: Path) -> tuple[Section, list[Comment]]:
    try:
        # Reading a pipe or a terminal would wait for input.
        return parse_with_comments(read_text(path) if path.is_file() else "", str(path))
    except (InputError, OSError):
        return Section(), []


def _places(section: Section, outer: _Place = ()) -> Iterator[tuple[_Place, int]]:
    """Every heading and setting, with its line."""
    for key, value in section.items():
        place = (*outer, key_spelling(key))
        yield place, section.lines[key]
        if isinstance(value, Section):
            yield from _places(value, place)
        elif isinstance(value, list):
            tables = [item for item in value if isinstance(item, Section)]
            for name, table in zip(_names(tables), tables, strict=True):
                yield (*place, name), table.line or section.lines[key]
                yield from _places(table, (*place, name))


def _names(tables: list[Section]) -> Iterator[str]:
    """A name for each of `tables`, from its title, so that a comment follows a slide that is moved."""
    seen: dict[str, int] = defaultdict(int)
    for table in tables:
        title = str(table.get(table.spelling("title"), ""))
        seen[title] += 1
        yield f"{title} {seen[title]}"
